// A site's audience and records.
import assert from "node:assert/strict";
import { addRecord } from "../../../lib/features/records/actions.ts";
import { RECORD } from "../../../lib/features/records/record.ts";
import { ALICE, BOB, cast } from "../../support/cast.ts";

Deno.test("a blank audience is the owner alone, a member called me is not, and a site's records go with it", async () => {
  using community = await cast({ admin: "me" });
  const { store, ask } = community;
  for (const audience of [" ", ",", [""]]) {
    assert.deepEqual(
      (await ask(BOB, "POST", "/api/sites", { name: "s.bob", to: "pc.bob:80", audience })).json.site.audience,
      [],
    );
    await addRecord(store, "operator", { name: "news", type: "CNAME", value: "s.bob" });
    await ask(BOB, "DELETE", "/api/sites/s.bob");
    assert.deepEqual(RECORD.of(store.read().community), []);
  }
  assert.equal((await ask(BOB, "GET", `/api/auth?address=${ALICE}`)).status, 403);
});

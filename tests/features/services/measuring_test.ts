// Mail is held to the last measurement of a member's storage, so no measurement may outlive what it counted.
import assert from "node:assert/strict";
import { measuringChore } from "../../../lib/features/services/measuring.ts";
import { limitedSpaces } from "../../../lib/features/services/spaces.ts";
import { forgetUsage, knownUsage, usageOf } from "../../../lib/features/services/storage.ts";
import { edit, setTable, until } from "../../support/basics.ts";
import { ALICE, cast } from "../../support/cast.ts";

Deno.test("room that was taken and given back between two rounds of measuring is free again", async () => {
  using c = await cast();
  edit(c.path("wagonet.toml"), (text) => text.replace(/# data = .*/, `data = "${c.scratch}/data"`));
  setTable(c.path(), "services", { quota: "5M" });
  assert.equal((await c.ask(ALICE, "PUT", "/api/admin/services/files", { enabled: true })).status, 200);
  const current = c.store.read();
  const [space] = limitedSpaces(current.settings, current.community);
  Deno.mkdirSync(space.folders.files, { recursive: true });
  const store = { current, isLive: () => true };
  const chore = measuringChore(store);
  await chore.run();

  /** A refused upload measures the space while it is full. */
  async function fillAndEmpty() {
    Deno.writeFileSync(`${space.folders.files}/big`, new Uint8Array(5e6));
    assert.ok((await usageOf(store, space)).total >= 5e6);
    Deno.removeSync(`${space.folders.files}/big`);
  }

  await fillAndEmpty();
  forgetUsage(space);
  await chore.run();
  assert.ok(knownUsage(space).total < 1e6, "after the bin was emptied, the next round measures");

  await fillAndEmpty();
  await until("it is noticed without a word too", async () => {
    await chore.run();
    return knownUsage(space).total < 1e6;
  });
});

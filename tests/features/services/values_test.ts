import assert from "node:assert/strict";
import { posix } from "node:path";
import * as fc from "fast-check";
import { parseSize, writeSize } from "../../../lib/core/model/sizes.ts";
import { allowsRequest } from "../../../lib/features/files/places.ts";
import { namesIn, pathOf } from "../../../lib/features/services/paths.ts";
import { SEEDED } from "../../support/basics.ts";
import { ALICE, BOB, cast } from "../../support/cast.ts";

Deno.test("a size is read as people type it, and written so that it reads back", () => {
  const table = {
    "10G": 1e10,
    "10 gb": 1e10,
    "1.5T": 1.5e12,
    "1,5 GB": 1.5e9,
    "512MiB": 2 ** 29,
    " None ": Infinity,
  };
  for (const [typed, bytes] of Object.entries(table)) assert.equal(parseSize(typed, "quota"), bytes, typed);
  for (const typed of ["10", "0G", "-1G", "1,500M", "10X", "G", "1e3G", "1000T"]) {
    assert.throws(() => parseSize(typed, "quota"), /is not a size/, typed);
  }
  const sizes = fc.tuple(fc.integer({ min: 1, max: 900_000 }), fc.constantFrom(1, 1000, 1024, 1e9, 2 ** 30))
    .map(([a, b]) => a * b);
  fc.assert(fc.property(sizes, (bytes) => parseSize(writeSize(bytes), "quota") === bytes), SEEDED);
});

Deno.test("a name of any bytes survives a path, and no path that is let in leaves the member's two folders", () => {
  const name = fc.uint8Array({ minLength: 1, min: 1 }).map((bytes) => String.fromCharCode(...bytes)).filter((
    text,
  ) => !/\/|^\.\.?$/.test(text));
  fc.assert(
    fc.property(fc.array(name), (names) => assert.deepEqual(namesIn(pathOf(names)), [...names])),
    SEEDED,
  );
  const parts = fc.constantFrom(
    "/",
    "/",
    "/",
    "bob",
    "shared",
    "alice",
    "..",
    ".",
    "%2e",
    "%2F",
    "%252e",
    "%",
    "#",
    ";",
    "x",
  );
  let allowed = 0;
  const isSafe = (tail) => {
    const path = `/bob/${tail.join("")}`;
    if (!allowsRequest("bob", { method: "GET", path, headers: new Headers() })) return;
    allowed++;
    assert.match(posix.normalize(decodeURIComponent(path)), /^\/bob\//);
  };
  fc.assert(fc.property(fc.array(parts, { maxLength: 6 }), isSafe), { ...SEEDED, numRuns: 2000 });
  assert.ok(allowed > 100);
});

Deno.test("only an admin sets a quota, and it is stored in the member's line", async () => {
  using c = await cast();
  const set = (who, quota) => c.ask(who, "PATCH", "/api/admin/users/bob", { quota });
  assert.deepEqual([(await set(BOB, "none")).status, (await set(ALICE, "lots")).json.field], [403, "quota"]);
  assert.equal((await set(ALICE, "1.5 GB")).json.user.quota, "1500M");
  assert.match(c.store.read().confBytes.toString(), /member bob .* quota=1500M/);
  assert.deepEqual([(await set(ALICE, "none")).json.user.quota, (await set(ALICE, null)).json.user.quota], [
    "none",
    null,
  ]);
});

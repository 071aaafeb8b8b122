// Which versions the bin keeps, and how changes to files take turns.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { sortInBatches } from "../../../lib/core/system/long_work.ts";
import { takeTurn } from "../../../lib/features/files/turns.ts";
import { NEWEST_KEPT, surplusVersions } from "../../../lib/features/files/versions.ts";
import { SEEDED } from "../../support/basics.ts";

const [MINUTE, DAY] = [60_000, 86_400_000];

function thinned(versions, now) {
  const surplus = new Set(surplusVersions(versions, now));
  return versions.filter((version) => !surplus.has(version));
}

Deno.test("a file that is saved every minute for a month keeps a bounded number of versions, from every day", () => {
  let kept = [];
  for (let time = 0; time < 30 * DAY; time += MINUTE) {
    kept.push({ time, by: "bob", size: time });
    if (time % (10 * MINUTE) === 0) kept = thinned(kept, time);
  }
  assert.ok(kept.length <= 2 * NEWEST_KEPT + 2 * 25 + 2 * 30, `${kept.length} are kept`);
  assert.equal(new Set(kept.map(({ time }) => Math.floor(time / DAY))).size, 30);
});

Deno.test("thinning keeps the newest, the oldest, the largest, and whatever another member had saved", async () => {
  const version = fc.record({
    time: fc.nat(3 * DAY),
    by: fc.constantFrom("a", "a", "a", "b"),
    size: fc.nat(1000),
  });
  await fc.assert(
    fc.property(
      fc.uniqueArray(version, { selector: ({ time }) => time, minLength: 1, size: "large" }),
      (versions) => {
        const inOrder = versions.toSorted((a, b) => a.time - b.time);
        const kept = thinned(versions, 3 * DAY);
        const others = inOrder.filter(({ by }, at) => by !== inOrder[at - 1]?.by);
        for (const one of [...inOrder.slice(-NEWEST_KEPT), ...others]) assert.ok(kept.includes(one));
        const largest = (list) => Math.max(...list.map(({ size }) => size));
        assert.equal(largest(kept), largest(versions));
      },
    ),
    SEEDED,
  );
});

Deno.test("changes wait for earlier ones on the same path, above it or below it, and for no others", async () => {
  const begun = [];
  const take = (...paths) => takeTurn(...paths).then((turn) => (begun.push(String(paths)), turn));
  const file = await take("/a/b/c");
  const [folder, inner, beside] = [take("/x", "/a/b"), take("/a/b/d"), take("/a/bb")];
  (await beside)[Symbol.dispose]();
  assert.deepEqual(begun, ["/a/b/c", "/a/bb"]);
  file[Symbol.dispose]();
  const whole = await folder;
  assert.equal(begun.at(-1), "/x,/a/b");
  whole[Symbol.dispose]();
  (await inner)[Symbol.dispose]();
});

Deno.test("sorting in batches gives what sorting gives", async () => {
  for (const length of [0, 1, 999, 1000, 1001, 5300]) {
    const items = (await fc.sample(fc.nat(50), { seed: SEEDED.seed, numRuns: length })).map((
      key,
      at,
    ) => [key, at]);
    const compare = (a, b) => a[0] - b[0];
    assert.deepEqual(await sortInBatches(items, compare), items.toSorted(compare));
  }
});

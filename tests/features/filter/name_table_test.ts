import assert from "node:assert/strict";
import * as fc from "fast-check";
import { NameTable } from "../../../lib/features/filter/lists/name_table.ts";
import { SEEDED } from "../../support/basics.ts";

function assertSame(pairs) {
  const [table, map] = [new NameTable(), new Map()];
  for (const [name, value] of pairs) {
    table.update(name, (old) => old ^ value);
    map.set(name, (map.get(name) ?? 0) ^ value);
  }
  assert.equal(table.size, map.size);
  assert.equal(JSON.stringify([...table]), JSON.stringify([...map].filter(([, value]) => value !== 0)));
  assert.ok(map.entries().every(([name, value]) => table.get(name) === value && table.get(`${name}!`) === 0));
}

Deno.test("the table of names holds what a Map would, in the same order", async () => {
  const pair = fc.tuple(
    fc.string({ unit: fc.constantFrom("a", "b", "."), minLength: 1, maxLength: 5 }),
    fc.constantFrom(1, 33, 2 ** 20 - 1),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(pair, { maxLength: 200, size: "max" }),
      (pairs) => Promise.resolve(assertSame(pairs)),
    ),
    SEEDED,
  );
});

Deno.test("it does so across many pages, for names of every length", () => {
  assertSame(
    Array.from(
      { length: 60_000 },
      (_, at) => [String(at % 50_000).padEnd(at % 50_000 % 231, "x"), at % 1000 + 1],
    ),
  );
});

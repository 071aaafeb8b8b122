// What passes between the processes.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { CROWDED_LOOK_MS, SharedLooks } from "../../lib/core/processes/looks.ts";
import { decodeValue, encodeValue } from "../../lib/core/processes/values.ts";
import { SEEDED } from "../support/basics.ts";

const passed = (value) => decodeValue(JSON.parse(JSON.stringify(encodeValue(value))));

Deno.test("a value arrives as it was sent, with its fields that hold nothing", () => {
  const key = fc.oneof(fc.constantFrom("$", "value", "result", "__proto__"), fc.string());
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { depthSize: "small" },
      fc.constantFrom(undefined, null, true, NaN, Infinity, "undefined"),
      fc.integer(),
      fc.string({ unit: "binary" }),
      fc.uint8Array(),
      fc.array(tie("value"), { maxLength: 3 }),
      fc.array(fc.tuple(key, tie("value")), { maxLength: 3 }).map((pairs) => Object.fromEntries(pairs)),
      fc.array(fc.tuple(key, tie("value")), { maxLength: 3 }).map((pairs) => new Map(pairs)),
    ),
  }));
  fc.assert(fc.property(value, (sent) => assert.deepEqual(passed(sent), sent)), SEEDED);
});

Deno.test("a device's keys stay behind, however deep it lies in an answer", () => {
  const answer = new Map([["peers", [{ name: "pc", presharedKey: "secret", privateKey: "secret" }]]]);
  assert.deepEqual(passed(answer), new Map([["peers", [{ name: "pc" }]]]));
});

Deno.test("a request waits for a look that is asked for after it came, unless requests crowd in", async () => {
  let [time, asked] = [0, 0];
  const looks = new SharedLooks(() => Promise.resolve(asked++), () => time);
  const arrive = (count) => Promise.all(Array.from({ length: count }, () => looks.next()));
  for (let request = 0; request < 10; request++) await arrive(1);
  assert.equal(asked, 10);
  for (let crowd = 0; crowd < 10; crowd++) await arrive(16);
  assert.equal(asked, 12);
  time += CROWDED_LOOK_MS;
  await arrive(16);
  assert.equal(asked, 13);
  time += 1000;
  for (let request = 0; request < 10; request++) await arrive(1);
  assert.equal(asked, 23);
});

// The one supervisor, with a stand-in for a process. The lab's tests have it keep the real ones.
import assert from "node:assert/strict";
import {
  awaitReady,
  forgetStarts,
  startUnlessRunning,
  supervise,
} from "../../lib/core/daemons/supervisor.ts";
import { backOff } from "../../lib/core/system/waiting.ts";
import { until } from "../support/basics.ts";

function standIn({ staysUp }) {
  const process = {
    name: "stand-in",
    log: crypto.randomUUID(),
    starts: [],
    isRunning: () => staysUp && process.starts.length > 0,
    start: () => Promise.resolve(void process.starts.push(performance.now())),
  };
  return process;
}

Deno.test("those who ask at the same time share one start", async () => {
  const process = standIn({ staysUp: true });
  await Promise.all([supervise(process), startUnlessRunning(process), supervise(process)]);
  assert.deepEqual([await supervise(process), process.starts.length], [false, 1]);
});

Deno.test("one that keeps ending is reported, and started after ever longer pauses", async () => {
  const process = standIn({ staysUp: false });
  assert.deepEqual([await supervise(process), await supervise(process)], [true, true]);
  await until("it was started five times", async () => {
    await assert.rejects(supervise(process), /stand-in does not stay up/);
    return process.starts.length === 5;
  });
  const [, , third, fourth, fifth] = process.starts;
  assert.ok(fourth - third >= 1000 && fifth - fourth >= 2000);
  forgetStarts(process);
  assert.equal(await supervise(process), true);
  assert.deepEqual([0, 1, 2, 6, 2000].map((count) => backOff(count, 1000, 30_000)), [
    0,
    1000,
    2000,
    30_000,
    30_000,
  ]);
});

Deno.test("the reason for a failed start is given during the pause too", async () => {
  const process = {
    ...standIn({ staysUp: false }),
    start: () => Promise.reject(new Error("The port is taken")),
  };
  for (let look = 0; look < 5; look++) await assert.rejects(supervise(process), /The port is taken/);
});

Deno.test("nobody waits for the answer of one that has ended", async () => {
  assert.equal(await awaitReady({ isRunning: () => false }, () => false, Infinity), false);
  let asked = 0;
  assert.equal(await awaitReady({ isRunning: () => true }, () => ++asked === 3, Infinity), true);
});

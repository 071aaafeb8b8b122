// Tells linear work from worse, by comparing the cost of two sizes. No duration can fail a test, however busy the machine.
import assert from "node:assert/strict";
import process from "node:process";

/** Each step is 16 times the one before it. The first stops cubic work early, and the second lies below most caps. */
const STEPS = [[60, 960], [450, 7200], [3000, 48_000]];
/** Per character, linear work costs the same at both sizes, and quadratic work costs 16 times as much. */
const MARGIN = 6;
const PER_DOUBLING = 1.3;
const TRIES = 3;
const NEGLIGIBLE_MS = 5;

/** This thread's alone, since other test files run in the same process. It advances in ticks of 10 ms. */
function cpuMilliseconds() {
  const { user, system } = process.threadCpuUsage();
  return (user + system) / 1000;
}

async function costOf(work) {
  const start = cpuMilliseconds();
  for (let rounds = 1;; rounds++) {
    await work();
    const spent = cpuMilliseconds() - start;
    if (spent >= 50) return spent / rounds;
  }
}

/** How many times as much a unit costs at the larger size. It is measured again while that is above `enough`. */
async function growth(workFor, small, large, enough) {
  const [smallWork, largeWork] = [await workFor(small), await workFor(large)];
  let ratio = Infinity;
  for (let tries = 0; tries < TRIES && ratio > enough; tries++) {
    ratio = (await costOf(largeWork) / large) / (await costOf(smallWork) / small);
  }
  return ratio;
}

/** `workFor(size)` prepares an input of about that size, and gives a function that parses it. */
export async function assertLinear(what, workFor, steps = STEPS) {
  for (const [small, large] of steps) {
    const work = await workFor(large);
    const start = performance.now();
    await work();
    // Nearly every input is through at once, and needs no closer look. A busy machine only causes a second look.
    if (performance.now() - start < NEGLIGIBLE_MS || await costOf(work) < NEGLIGIBLE_MS) continue;
    const ratio = await growth(workFor, small, large, MARGIN);
    if (ratio <= MARGIN) continue;
    // A parser may take a slower but linear path from some size on. Real growth shows at every doubling.
    const growsUpTo = async (size) => await growth(workFor, size / 2, size, PER_DOUBLING) > PER_DOUBLING;
    if (await growsUpTo(large) && await growsUpTo(large / 2)) {
      assert.fail(
        `${what}: each unit costs ${ratio.toFixed(0)} times as much among ${large} as among ${small}.`,
      );
    }
  }
}

/** The prefix, the unit repeated up to the size, and the suffix. */
export function pumped([prefix, unit, suffix = ""], size) {
  return prefix + unit.repeat(Math.ceil(size / unit.length)) + suffix;
}

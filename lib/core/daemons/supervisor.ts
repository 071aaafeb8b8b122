// The one supervisor. It keeps the children, named, nginx and the services' daemons running, and only the server calls it.
import { unavailable } from "../model/refusal.ts";
import { backOff, eventually } from "../system/waiting.ts";

export interface Supervised {
  readonly name: string;
  /** The file in which it says why it has ended. */
  readonly log: string;
  isRunning(): boolean | Promise<boolean>;
  start(): Promise<void>;
}

interface Starts {
  /** How often it was started since it last stayed up. */
  count: number;
  lastAt: number;
  /** What the last start threw. */
  failure?: unknown;
  underWay?: Promise<boolean>;
}

/** A daemon may try for seconds before it gives up, so only after this long has it stayed up. */
const STEADY_MS = 5000;

/** So many starts in a row come without a pause. */
const QUICK_STARTS = 3;
const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [1000, 30_000];

const allStarts = new Map<string, Starts>();

function startsOf({ log }: Pick<Supervised, "log">): Starts {
  return allStarts.getOrInsert(log, { count: 0, lastAt: -Infinity });
}

/** For one that was stopped on purpose, or has a new config. */
export function forgetStarts(process: Pick<Supervised, "log">): void {
  Object.assign(startsOf(process), { count: 0, failure: undefined });
}

/** It was started a moment ago, and is worth looking at more often. */
export function isUnsteady(process: Pick<Supervised, "log">): boolean {
  return startsOf(process).count > 0;
}

/** Chores and changes may ask at the same time, and share one start. Tells whether there was one. */
export function startUnlessRunning(process: Supervised): Promise<boolean> {
  const starts = startsOf(process);
  const startIfDue = async () => {
    if (await process.isRunning()) return false;
    Object.assign(starts, { count: starts.count + 1, failure: undefined });
    await process.start().catch((error) => Promise.reject(starts.failure = error))
      .finally(() => starts.lastAt = performance.now());
    return true;
  };
  return starts.underWay ??= startIfDue().finally(() => starts.underWay = undefined);
}

/** One look at a process that should run. Tells whether it was started, and refuses for as long as it keeps ending. */
export async function supervise(process: Supervised): Promise<boolean> {
  const starts = startsOf(process);
  const age = performance.now() - starts.lastAt;
  const isDue = age >= backOff(starts.count + 1 - QUICK_STARTS, FIRST_PAUSE_MS, LONGEST_PAUSE_MS);
  const wasStarted = isDue && await startUnlessRunning(process);
  if (!wasStarted && age > STEADY_MS && (isDue || await process.isRunning())) forgetStarts(process);
  if (starts.count < QUICK_STARTS) return wasStarted;
  throw starts.failure ?? unavailable(`${process.name} does not stay up. ${process.log} says why.`);
}

/** Whether its process is still there is asked less often, since that may mean asking systemd. */
const LIFE_SIGN_MS = 200;

/** A process is ready once it answers as it would to a client. This is false if it ends first, or takes too long. */
export async function awaitReady(
  { isRunning }: Pick<Supervised, "isRunning">,
  answers: () => boolean | Promise<boolean>,
  patienceMs: number,
): Promise<boolean> {
  let [isReady, lookAt] = [false, performance.now() + LIFE_SIGN_MS];
  await eventually(async () => {
    isReady = await answers();
    if (isReady || performance.now() < lookAt) return isReady;
    lookAt = performance.now() + LIFE_SIGN_MS;
    return !await isRunning();
  }, patienceMs);
  return isReady;
}

// Runs the chores. Waking the process costs more than most of them do, so all share one timer and one look at the files.
import { join } from "node:path";
import type { BareFeature } from "../model/bare_feature.ts";
import { messageOf } from "../model/refusal.ts";
import { runningFeatures, SETTINGS_FILE } from "../settings/settings.ts";
import type { FileStore } from "../store/file_store.ts";
import type { FileSnapshot } from "../store/reader.ts";
import type { Store } from "../store/store.ts";
import { memoryReturner } from "../system/memory.ts";
import { Alarm } from "./alarm.ts";

/** A job that comes round again and again. What it throws is reported as a problem, until a run succeeds. */
export interface Chore {
  readonly name: string;
  /**
   * How often it runs while nothing happens, in milliseconds, from 1000 up. It may be a getter. Every chore also
   * runs within a second of any change, and every two seconds while something is wrong.
   */
  readonly every: number;
  run(): Promise<void>;
}

const TICK_MS = 2000;

function filesOf({ settings, confFile, zones }: FileSnapshot): string[] {
  return [join(settings.paths.dir, SETTINGS_FILE), confFile.path, ...zones.map(({ path }) => path)];
}

export function runChore(store: FileStore, chore: Chore): Promise<void> {
  return chore.run().then(
    () => store.report(chore.name, undefined),
    (error) => store.report(chore.name, messageOf(error)),
  );
}

export function memoryChore(): Chore {
  const giveBack = memoryReturner();
  return { name: "memory", every: 6000, run: () => Promise.try(giveBack) };
}

/** No chore waits for another, so one that hangs delays only itself. Ends when the signal says so. */
export async function runChores(
  store: FileStore,
  chores: readonly Chore[],
  signal: AbortSignal,
): Promise<void> {
  const running = new Map<Chore, Promise<void>>();
  /** Those that have not run since the last change. */
  let behind = new Set(chores);
  let [seen, last] = [store.current, performance.now()];
  const stopListening = store.onChange(() => behind = new Set(chores));
  using alarm = new Alarm(signal);
  const runOnce = async (chore: Chore) => {
    behind.delete(chore);
    await runChore(store, chore);
    running.delete(chore);
  };
  /** Gives the pause until the next tick. */
  const tick = () => {
    const now = performance.now();
    if (seen !== (seen = store.current)) behind = new Set(chores);
    // A zone file is not a part of the snapshot, and its edit shows only by the alarm.
    if (alarm.hasRung()) behind = new Set(chores);
    let pause = behind.size > 0 || !alarm.watch(() => filesOf(seen)) ? TICK_MS / 2 : TICK_MS;
    for (const chore of chores) {
      const every = store.problems.size > 0 ? Math.min(TICK_MS, chore.every) : chore.every;
      // All count from the same moment, so chores with the same pause run together.
      const isDue = behind.has(chore) || Math.floor(now / every) > Math.floor(last / every);
      if (isDue && !running.has(chore)) running.set(chore, runOnce(chore));
      pause = Math.min(pause, every);
    }
    last = now;
    return pause;
  };
  for (let pause = TICK_MS / 8; await alarm.sleep(pause - performance.now() % pause + 5);) {
    pause = store.withOneLook(tick);
  }
  stopListening();
  await Promise.all(running.values());
}

/** Spaces out a job that costs more at larger sizes, so that it takes only a fixed share of the time. */
export class Pace {
  #notBefore: number;

  /** The pause is `factor` times as long as the job took, but within these bounds in milliseconds. */
  constructor(readonly factor: number, readonly shortest: number, readonly longest: number) {
    this.#notBefore = performance.now() + shortest;
  }

  get isDue(): boolean {
    return performance.now() >= this.#notBefore;
  }

  async time(job: () => Promise<unknown>, longest = this.longest): Promise<void> {
    const start = performance.now();
    await job();
    const end = performance.now();
    this.#notBefore = end +
      Math.min(this.longest, longest, Math.max(this.shortest, this.factor * (end - start)));
  }
}

/** Whether the files are a read-only copy is in the settings, which may change while the server runs. */
export function whileRunning(store: Store, feature: BareFeature, chores: readonly Chore[] = []): Chore[] {
  const isRunning = () => runningFeatures(store.current.settings).includes(feature);
  return chores.map((chore) => ({
    name: chore.name,
    get every() {
      return chore.every;
    },
    async run() {
      if (isRunning()) await chore.run();
    },
  }));
}

// Runs the probes in a running server, reports what they find, and replaces a daemon that hangs.
import { messageOf } from "../model/refusal.ts";
import type { Chore } from "../server/schedule.ts";
import type { Settings } from "../settings/settings.ts";
import type { FileStore } from "../store/file_store.ts";
import { ask } from "../system/http.ts";
import { withDeadline } from "../system/waiting.ts";
import { tunnelIsUp } from "../wireguard/live.ts";
import { type Probe, probesOf, runProbe, type Situation } from "./probes.ts";

/** A daemon that is only busy gets this many tries in a row. */
const HANGS_BEFORE_REPLACING = 3;

/** How old an answer to /healthz may be, and how long it waits for a slow probe before it gives the last result. */
const [FRESH_MS, WAIT_MS] = [1000, 1500];

export function situationOf(store: FileStore, thorough: boolean): Situation {
  const snapshot = store.current;
  return { ...snapshot, now: store.now(), live: store.isLive(snapshot.settings), thorough };
}

class Watch {
  #askedAt = -Infinity;
  #running?: Promise<void>;
  #hangs = 0;

  constructor(readonly store: FileStore, readonly probe: Probe) {}

  /** Asks, unless that is under way or was done within this time. */
  refresh(age: number): Promise<void> | undefined {
    if (Math.abs(this.store.now() - this.#askedAt) < age) return this.#running;
    return this.#running ??= this.#ask().catch((error) =>
      this.store.report(this.probe.name, messageOf(error))
    )
      .finally(() => this.#running = undefined);
  }

  async #ask(): Promise<void> {
    const { store, probe } = this;
    const situation = situationOf(store, store.problems.has(probe.name));
    const found = await runProbe(probe, situation);
    this.#askedAt = store.now();
    store.report(probe.name, found && `${found.withoutSecrets ?? found.problem} ${found.remedy}`);
    this.#hangs = found?.hangs ? this.#hangs + 1 : 0;
    if (this.#hangs < HANGS_BEFORE_REPLACING) return;
    this.#hangs = 0;
    if (await probe.replace?.(situation)) store.log(`replacing a daemon that hangs: ${found!.problem}`);
  }
}

const watches = new WeakMap<FileStore, Watch[]>();

function watchesOf(store: FileStore): Watch[] {
  return watches.getOrInsertComputed(
    store,
    () => probesOf(store.features).map((probe) => new Watch(store, probe)),
  );
}

/** Brings `store.problems` up to date, for someone who is about to read them. */
export async function refreshHealth(store: FileStore): Promise<void> {
  const all = Promise.all(watchesOf(store).map((watch) => watch.refresh(FRESH_MS)));
  await withDeadline(all, WAIT_MS, () => new Error("A probe is slow")).catch(() => {});
}

export function healthChore(store: FileStore): Chore {
  return {
    name: "probes",
    every: 6000,
    // They are not waited for, so that one that hangs delays no other. One that has found a problem is asked more often.
    run: () =>
      Promise.try(() => {
        for (const watch of watchesOf(store)) {
          watch.refresh(store.problems.has(watch.probe.name) ? 0 : watch.probe.every - 1000);
        }
      }),
  };
}

/** What the running server knows to be wrong. */
export async function askServer(
  settings: Settings,
): Promise<{ problems: string[]; subjects?: string[]; version?: string }> {
  return JSON.parse((await ask(settings.network.server.ipv4, "/healthz")).body);
}

/** The same, with the reason if there is no server to ask. */
export async function askHealth(settings: Settings): Promise<readonly string[]> {
  // Without the tunnel, the address would be someone else's.
  if (!tunnelIsUp(settings)) return [`The interface ${settings.interface} is not up.`];
  try {
    return (await askServer(settings)).problems;
  } catch (error) {
    return [`The dashboard does not answer: ${messageOf(error)}.`];
  }
}

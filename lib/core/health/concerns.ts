// A concern needs the operator, though the network works: a disk is filling, or an app stays down. `check` lists it, and
// the running server keeps an eye on it, so that it becomes an event and an alert. /healthz does not hear of it.
import type { BareFeature } from "../model/bare_feature.ts";
import type { Concern } from "../model/finding.ts";
import { endingRoot } from "../pki/check.ts";
import type { Chore } from "../server/schedule.ts";
import { runningFeatures } from "../settings/settings.ts";
import type { FileStore } from "../store/file_store.ts";
import { fillingDisks } from "./filling.ts";

export interface HasConcerns extends BareFeature {
  /** `standing` has those that were found the last time. */
  concerns?(
    store: FileStore,
    standing: ReadonlyMap<string, Concern>,
  ): readonly Concern[] | Promise<readonly Concern[]>;
}

const CORE: readonly HasConcerns[] = [{
  name: "disks",
  concerns: ({ current: { settings: { paths } } }, standing) =>
    fillingDisks([paths.dir, paths.data], standing),
}, {
  name: "root",
  concerns: ({ current: { settings, authority }, now }) =>
    settings.copyOf ? [] : endingRoot(authority, now()),
}];

const found = new WeakMap<FileStore, Map<HasConcerns, readonly Concern[]>>();

export function standingConcerns(store: FileStore): Map<string, Concern> {
  return new Map([...found.get(store)?.values() ?? []].flat().map((concern) => [concern.name, concern]));
}

/** One function for each part that has concerns, so that one's failure hides no other's. */
export function concernFinders(store: FileStore): (() => Promise<readonly Concern[]>)[] {
  const [known, standing] = [found.getOrInsertComputed(store, () => new Map()), standingConcerns(store)];
  const parts: HasConcerns[] = [...CORE, ...runningFeatures(store.current.settings)];
  return parts.filter(({ concerns }) => concerns).map((part) => async () => {
    const concerns = await part.concerns!(store, standing);
    known.set(part, concerns);
    return concerns;
  });
}

/** All that is wrong in a running server, by name: its problems and its concerns. */
export function troublesOf(store: FileStore): Map<string, string> {
  const concerns = standingConcerns(store).values().map(({ name, problem, withoutSecrets, remedy }) =>
    [name, `${withoutSecrets ?? problem} ${remedy}`] as const
  );
  return new Map([...concerns, ...store.problems]);
}

/** A chore also runs after each change, and a run of changes need not pay for this one every time. */
const SHORTEST_PAUSE_MS = 5000;

export function concernsChore(store: FileStore): Chore {
  let lookedAt = -Infinity;
  return {
    name: "concerns",
    every: 30_000,
    async run() {
      if (performance.now() - lookedAt < SHORTEST_PAUSE_MS) return;
      lookedAt = performance.now();
      // A part that cannot read its files keeps its last concerns, and a probe tells of the disk.
      await Promise.allSettled(concernFinders(store).map((find) => find()));
    },
  };
}

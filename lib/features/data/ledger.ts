// Which folders of members' and apps' data exist. The list lies with the state, and not on the data's own disk. So a
// folder that has gone, as with a disk that is not mounted, is told from one that was never made, and is not made again.
import { dirname, join, relative } from "node:path";
import type { Feature } from "../../core/feature.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import { listIfThere, readTextIfThere, writeIfChanged } from "../../core/system/files.ts";

export interface DataFeature extends Feature {
  /** The folders below `paths.data` that it keeps someone's only copy in, whether or not they have been made yet. */
  dataFolders?(state: State): readonly string[];
}

/** For each folder, by its path below `paths.data`: whether a disk of its own is mounted on it. */
type Ledger = ReadonlyMap<string, boolean>;

const HEADING =
  "# Made by wagonet: the folders of data that exist. If one is missing, it is not made again.\n";
const MOUNTED = " mounted";

export function ledgerPath({ paths }: Settings): string {
  return join(paths.dir, "data-folders");
}

function readLedger(settings: Settings): Ledger {
  const lines = (readTextIfThere(ledgerPath(settings)) ?? "").split(/\r?\n/).filter((line) =>
    /^\w/.test(line)
  );
  return new Map(lines.map((line) => [line.split(" ")[0]!, line.endsWith(MOUNTED)]));
}

async function writeLedger(settings: Settings, ledger: Ledger): Promise<void> {
  if (ledger.size === 0 && readTextIfThere(ledgerPath(settings)) === undefined) return;
  const lines = [...ledger].map(([name, isMounted]) => `${name}${isMounted ? MOUNTED : ""}\n`);
  await writeIfChanged(ledgerPath(settings), HEADING + lines.join(""), { mode: 0o644 });
}

/** A disk that is failing gives errors of all kinds, and each means that the folder cannot be had. */
export function isFolder(path: string): boolean {
  try {
    return Deno.statSync(path).isDirectory;
  } catch {
    return false;
  }
}

function isMountPoint(path: string): boolean {
  return Deno.statSync(path).dev !== Deno.statSync(dirname(Deno.realPathSync(path))).dev;
}

/** Without its disk, a mount point is still there, and empty. */
function isGone(path: string, wasMounted: boolean): boolean {
  return !isFolder(path) || (wasMounted && !isMountPoint(path) && listIfThere(path).length === 0);
}

/** Gives a test for whether a folder has existed, and is gone. It reads the list once. */
export function missingTest(settings: Settings): (path: string) => boolean {
  const ledger = readLedger(settings);
  return (path) => {
    const wasMounted = ledger.get(relative(settings.paths.data, path));
    return wasMounted !== undefined && isGone(path, wasMounted);
  };
}

export function keptFolders(state: State): string[] {
  return state.settings.features.flatMap((feature: DataFeature) => feature.dataFolders?.(state) ?? []);
}

export function missingFolders(state: State): string[] {
  return keptFolders(state).filter(missingTest(state.settings));
}

/**
 * Writes down the folders that are there now. One that is missing stays on the list for as long as a feature keeps it,
 * unless it is given up. Call it under the lock.
 */
export async function noteDataFolders(state: State, givenUp: readonly string[] = []): Promise<void> {
  const { settings } = state;
  const old = readLedger(settings);
  const rows = keptFolders(state).filter((path) => !givenUp.includes(path)).flatMap((path) => {
    const name = relative(settings.paths.data, path);
    if (!isGone(path, old.get(name) ?? false)) return [[name, isMountPoint(path)] as const];
    return old.has(name) ? [[name, old.get(name)!] as const] : [];
  });
  await writeLedger(settings, new Map(rows));
}

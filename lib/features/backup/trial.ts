// A backup is called good only once something has been restored from it.
import { join } from "node:path";
import { unavailable } from "../../core/model/refusal.ts";
import { DAY } from "../../core/model/time.ts";
import type { Settings } from "../../core/settings/settings.ts";
import { pathInSnapshot } from "./linked.ts";
import { attemptRestic, dumpEquals, type Repository, resticFailure } from "./restic.ts";
import type { Survey } from "./survey.ts";

export interface Sample {
  /** Its path on this machine, and in the snapshot. */
  readonly file: string;
  readonly stored: string;
  /** It changes whenever the file is written, replaced or moved. */
  readonly stamp: string | undefined;
}

function stampOf(file: string): string | undefined {
  try {
    const { ino, size, ctime } = Deno.lstatSync(file);
    return `${ino} ${size} ${ctime?.getTime()}`;
  } catch {
    return undefined;
  }
}

/** Call it before the snapshot is taken. `state` is the archive of the state. */
export function samplesOf(settings: Settings, state: string, { samples }: Survey): Sample[] {
  const files = samples.map(({ root, path }) => ({
    file: join(root.folder, path),
    stored: join(root.name ? pathInSnapshot(settings, root) : "/", path),
  }));
  return [{ file: state, stored: state }, ...files].map((one) => ({ ...one, stamp: stampOf(one.file) }));
}

/** Restores each sample, and compares it with the file, unless that has changed since. Nothing is written to a disk. */
export async function tryRestoring(
  repository: Repository,
  snapshot: string,
  samples: readonly Sample[],
): Promise<void> {
  for (const [at, { file, stored, stamp }] of samples.entries()) {
    if (
      stamp === undefined || await dumpEquals(repository, snapshot, stored, file) || stampOf(file) !== stamp
    ) continue;
    throw unavailable(
      `The backup ${snapshot} was written, but ${
        at === 0 ? "the state" : "one of the members' or apps' files"
      } did not come back from it unchanged. ` +
        "The repository may be damaged: `restic check --read-data` tells more.",
    );
  }
}

/** A repository up to this size is read whole at every run. */
const BYTES_AT_ONCE = 500e6;
const READ_ALL_WITHIN = 30 * DAY;
/** restic cuts a repository into this many parts at most. */
const MOST_PARTS = 256;

/** Into how many parts a repository is cut, so that all of it is read within about a month. */
export function partsOf(bytes: number, every: number): number {
  return Math.max(
    1,
    Math.min(Math.ceil(bytes / BYTES_AT_ONCE), Math.floor(READ_ALL_WITHIN / every), MOST_PARTS),
  );
}

/** Checks the structure of all snapshots, and reads one part of the data. `turn` counts the runs that have done so. */
export async function readPart(repository: Repository, turn: number, parts: number): Promise<void> {
  const outcome = await attemptRestic(repository, [
    "check",
    `--read-data-subset=${turn % parts + 1}/${parts}`,
  ]);
  if (outcome.ok) return;
  throw unavailable(
    `${resticFailure("check", outcome).message} Some of what the repository holds may not be restorable. ` +
      "Repair it as `restic check --read-data` advises, or start a new repository.",
  );
}

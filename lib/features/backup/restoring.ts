// The way back from a restic repository, onto an empty machine.
import { basename, dirname, join } from "node:path";
import { conflict, invalid, notFound, quote } from "../../core/model/refusal.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { FileSnapshot } from "../../core/store/reader.ts";
import type { Done } from "../../core/store/store.ts";
import {
  listIfThere,
  makeFolder,
  readTextIfThere,
  removeIfThere,
  statIfThere,
} from "../../core/system/files.ts";
import { restoreState } from "./archive.ts";
import { linkedIn, restoreLinked } from "./linked.ts";
import { STATE_FILE } from "./repository.ts";
import {
  attemptRestic,
  listSnapshots,
  onlyTooLong,
  type Repository,
  restic,
  resticFailure,
  type ResticSnapshot,
} from "./restic.ts";
import { withoutPasswords } from "./settings.ts";

function chooseSnapshot(
  all: readonly ResticSnapshot[],
  wanted: string | undefined,
  name: string,
): ResticSnapshot {
  const fitting = all.filter(({ id }) => id.startsWith(wanted?.toLowerCase() ?? ""));
  if (fitting.length === 0) {
    throw notFound(
      wanted ? `${name} has no backup ${quote(wanted)}.` : `${name} holds no backup of wagonet's.`,
    );
  }
  const latest = [...new Map(fitting.map((one) => [wanted ? one.id : one.hostname, one])).values()];
  if (latest.length === 1) return latest[0]!;
  const choices = latest.map(({ short_id, hostname }) => `${short_id} (${hostname})`).join(", ");
  throw invalid(`${name} holds several backups that could be meant. Choose one with --snapshot: ${choices}.`);
}

/** Restores members' data and then the state. If it is cut off, the same command goes on. */
export async function restoreFromRepository(
  store: FileStore,
  repository: Repository,
  wanted: string | undefined,
  second?: FileSnapshot,
): Promise<Done<void>> {
  const name = withoutPasswords(repository.location);
  const { id, paths } = chooseSnapshot(await listSnapshots(repository), wanted, name);
  const staged = paths.find((path) => basename(path) === STATE_FILE) ?? STATE_FILE;
  const tar = Buffer.from(
    await restic(repository, ["dump", "--no-lock", id, staged], { encoding: "latin1" }),
    "latin1",
  );
  let marker: string | undefined;
  const notices = new Set<string>();
  async function fetch(target: string, ...which: string[]): Promise<void> {
    const outcome = await attemptRestic(repository, [
      "restore",
      "--no-lock",
      id,
      "--target",
      target,
      ...which,
    ]);
    if (outcome.ok) return;
    if (!onlyTooLong(outcome)) throw resticFailure("restore", outcome);
    notices.add(
      "Some files were left out, since their paths are too long for Linux. `restic dump` can still read them.",
    );
  }
  async function restoreData({ paths: { data } }: Settings): Promise<void> {
    marker = join(data, ".restoring");
    // A file system of its own has this folder from the start.
    if (listIfThere(data).some(({ name }) => name !== "lost+found") && readTextIfThere(marker) !== id) {
      throw conflict(`${data} is not empty, and restore never overwrites. Move it away first.`);
    }
    for (const folder of [dirname(data), data]) makeFolder(folder, 0o755, false);
    Deno.writeTextFileSync(marker, id);
    store.progress("Restoring members' data");
    // A run that was cut off later has put folders where the snapshot has links.
    if (!statIfThere(`${marker}-links`)) await fetch(data, "--exclude", "/run");
    Deno.writeTextFileSync(`${marker}-links`, "");
    for (const linked of linkedIn(paths)) {
      const pattern = linked.path.replace(/[\\*?[]/g, "\\$&");
      const home = await restoreLinked(data, linked, (into) => fetch(into, "--include", pattern));
      notices.add(`${linked.name} was linked to another place, and is restored in ${home}.`);
    }
  }
  const done = await restoreState(store, name, tar, { second, restoreData });
  for (const path of [`${marker}-links`, marker!]) removeIfThere(path);
  return { ...done, notices: [...done.notices, ...notices] };
}

// Folders that are linked to other disks, in a snapshot and back. restic follows a link only on the way to what it is
// told to back up. So each such folder is named through a link to its parent, at a path that tells where it belongs:
// /run/wagonet/wg0/linked/WHERE/=/FOLDER.
import { basename, dirname, join } from "node:path";
import { unavailable } from "../../core/model/refusal.ts";
import { runtimeFolder, type Settings } from "../../core/settings/settings.ts";
import { run } from "../../core/system/command.ts";
import { linkTarget, listIfThere, makeFolder, statIfThere } from "../../core/system/files.ts";
import { isFolder } from "../data/mod.ts";
import type { Root } from "./survey.ts";

const MARK = "=";

export function clearLinks(settings: Settings): void {
  const folder = runtimeFolder(settings, "linked");
  if (statIfThere(folder)) Deno.removeSync(folder, { recursive: true });
}

/** The path that a linked folder has in a snapshot. */
export function pathInSnapshot(settings: Settings, { name, folder }: Root): string {
  return join(runtimeFolder(settings, "linked"), name, MARK, basename(folder));
}

/** Makes that path lead to the folder, and gives it. */
export function stageLink(settings: Settings, root: Root): string {
  const path = pathInSnapshot(settings, root);
  makeFolder(dirname(dirname(path)), 0o700, false);
  Deno.symlinkSync(dirname(root.folder), dirname(path));
  return path;
}

/** Refuses if one of these links, which an earlier backup has followed, is still there and now leads nowhere. */
export function requireLinked({ paths }: Settings, names: readonly string[]): void {
  const link = names.map((name) => join(paths.data, name)).find((path) =>
    linkTarget(path) && !isFolder(path)
  );
  if (link) {
    throw unavailable(
      `The linked folder ${linkTarget(link)} is missing. Mount its disk, or remove the link ${link}.`,
    );
  }
}

/** A snapshot's linked folders, each with its place below the data folder. One that lies within another comes after it. */
export function linkedIn(paths: readonly string[]): { path: string; name: string }[] {
  return paths.flatMap((path) => {
    const name = new RegExp(`^/run/[^/]+/[^/]+/linked/(.+)/${MARK}/[^/]+$`, "s").exec(path)?.[1];
    return name && !name.split("/").includes("..") ? [{ path, name }] : [];
  }).sort((a, b) => a.name.length - b.name.length);
}

const STAGE = ".wagonet-restoring";

/**
 * Restores a linked folder to where its link leads, if the operator has made that folder and it is empty. Otherwise it
 * takes the link's place. `fetch` restores the folder below a given one. It returns where the folder now is.
 */
export async function restoreLinked(
  data: string,
  { path, name }: { path: string; name: string },
  fetch: (into: string) => Promise<unknown>,
): Promise<string> {
  const place = join(data, name);
  const isPrepared = isFolder(place) && (
    !linkTarget(place) || statIfThere(join(place, STAGE)) !== undefined ||
    listIfThere(place).every(({ name }) => name === "lost+found")
  );
  if (!isPrepared) {
    if (linkTarget(place)) Deno.removeSync(place);
    makeFolder(place, 0o700, false);
  }
  const [home, stage] = [Deno.realPathSync(place), join(place, STAGE)];
  await fetch(stage);
  const fetched = join(stage, path);
  // Names are bytes, which only a program of the system's can take as they are.
  await run("sh", ["-ec", MOVE_UP, "sh", fetched, home, stage], { timeout: 3_600_000 });
  return home;
}

/** A run that was cut off may have moved some of it already. */
const MOVE_UP = `chown --reference="$1" "$2"; chmod --reference="$1" "$2"
find "$1" -mindepth 1 -maxdepth 1 ! -name lost+found -exec mv -n -t "$2" {} + || true
[ -z "$(cd "$1"; find . -mindepth 1 -maxdepth 1 ! -name lost+found ! -exec test -e "$2/{}" -o -L "$2/{}" ';' -print)" ]
rm -rf --one-file-system "$3"`;

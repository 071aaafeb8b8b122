// One walk through the data before a backup. It finds the folders that are linked to other disks, which restic would
// not follow, whatever could not be restored, and a few files to restore as a trial.
import { isUtf8 } from "node:buffer";
import { dirname, join, resolve } from "node:path";
import { some } from "../../core/model/finding.ts";
import { quote } from "../../core/model/refusal.ts";
import { DAY } from "../../core/model/time.ts";
import { RUNTIME, type Settings } from "../../core/settings/settings.ts";
import { attempt } from "../../core/system/command.ts";
import { linkTarget } from "../../core/system/files.ts";
import { isFolder } from "../data/mod.ts";
import { UNFINISHED } from "../services/mod.ts";

/** Unfinished uploads, locks and the mail queue, all of which are over within minutes, and what Tor has cached. */
export const LEFT_OUT = ["uploads", "file-locks", "mail-queue", "mail-state", "tor", "lost+found"];

/** A folder that is backed up: the data folder itself, or one that a link in it leads to. */
export interface Root {
  /** Where members find it, below the data folder. It is empty for that one. */
  readonly name: string;
  readonly folder: string;
}

export interface Survey {
  readonly roots: readonly Root[];
  readonly samples: readonly { readonly root: Root; readonly path: string }[];
  /** What the backup will lack. */
  readonly gaps: readonly string[];
}

const SAMPLES = 3;

/** Linux opens no longer path, and restic restores each file by its whole path. */
const LONGEST_PATH = 4095;

/** Each row is a letter and a path: L for a link of root's, l for another, D for what is too deep, and F for a sample. */
const WALK = `cd "$1"; deep=$2; shift 2
find . -ignore_readdir_race \\( "$@" -name '${UNFINISHED}' \\) -prune -o -path "$deep" -printf 'D%P\\0' -prune \\
  -o -type l \\( -uid 0 -printf 'L%P\\0' -o -printf 'l%P\\0' \\) \\
  -o -type f -size +0 -size -200M -fprintf /dev/fd/3 'F%P\\0' 3>&1 >&4 | shuf -z -n ${SAMPLES}`;

async function walk({ paths }: Settings, { name, folder }: Root): Promise<string[]> {
  // find's paths start with "./", and a restore puts the data folder and this root's name in that place.
  const deep = `${"?".repeat(LONGEST_PATH + 2 - Buffer.byteLength(join(paths.data, name)))}*`;
  const skipped = name ? [] : [...LEFT_OUT, "by-name"].flatMap((one) => ["-path", `./${one}`, "-o"]);
  // What cannot be read here cannot be read by restic either, which then says so.
  const { stdout } = await attempt("sh", ["-c", `exec 4>&1; ${WALK}`, "sh", folder, deep, ...skipped], {
    env: { LC_ALL: "C" },
    encoding: "latin1",
    timeout: DAY,
  });
  return stdout.split("\0").map((row) => Buffer.from(row, "latin1"))
    .filter((row) => isUtf8(row) || row[0] === "D".charCodeAt(0)).map(String);
}

/** Admins read it, so it names a member's or an app's folder, and nothing in that. */
function ownerFolder(path: string): string {
  return path.split("/").slice(0, /^(members|removed|apps)\//.test(path) ? 3 : 1).join("/");
}

export async function surveyData(settings: Settings): Promise<Survey> {
  const { data } = settings.paths;
  const roots: Root[] = isFolder(data) ? [{ name: "", folder: Deno.realPathSync(data) }] : [];
  const samples: Survey["samples"][number][] = [];
  const [deep, unfollowed, broken] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const isCovered = (target: string) =>
    [RUNTIME, ...roots.map(({ folder }) => folder)].some((folder) => `${target}/`.startsWith(`${folder}/`));
  for (const root of roots) {
    for (const row of await walk(settings, root)) {
      const [kind, path] = [row[0], row.slice(1)];
      const [name, link] = [join(root.name, path), join(root.folder, path)];
      if (kind === "F") samples.push({ root, path });
      if (kind === "D") deep.add(ownerFolder(name));
      if (kind?.toLowerCase() !== "l") continue;
      if (!isFolder(link)) {
        const leadsOutside = !isCovered(resolve(dirname(link), linkTarget(link) ?? ""));
        if (leadsOutside && !name.startsWith("apps/")) broken.add(ownerFolder(name));
        continue;
      }
      const folder = Deno.realPathSync(link);
      if (isCovered(folder)) continue;
      // Only the operator's links are followed. An app's lead to places within its container.
      if (kind === "L" && folder !== "/") roots.push({ name, folder });
      else if (!name.startsWith("apps/")) unfollowed.add(ownerFolder(name));
    }
  }
  const naming = (folders: Set<string>) => some([...folders].map((name) => quote(join(data, name))));
  return {
    roots,
    samples,
    gaps: [
      ...deep.size > 0
        ? [
          `Some paths in ${
            naming(deep)
          } are too long to be restored. Their owner can delete that folder, and empty the bin.`,
        ]
        : [],
      ...broken.size > 0
        ? [
          `A link in ${
            naming(broken)
          } leads to no folder, so what is behind it is left out. Mount its disk, or remove the link.`,
        ]
        : [],
      ...unfollowed.size > 0
        ? [
          `A link in ${
            naming(unfollowed)
          } is not root's, so the folder behind it is left out. Run chown -h root on the link.`,
        ]
        : [],
    ],
  };
}

// The disks that the data lies on. An operator may move a folder to another one, and leave a link.
import { join } from "node:path";
import { messageOf } from "../../core/model/refusal.ts";
import type { Settings } from "../../core/settings/settings.ts";
import { requireWritable } from "../../core/system/check.ts";
import { listIfThere, readTextIfThere } from "../../core/system/files.ts";
import { isFolder } from "./ledger.ts";

/** Only root can write into the data folder, into these two, and into the folders right below these. */
const ROOTS_OWN = ["members", "apps"];

/** Where the operator's links in those folders lead, if that is outside the data folder. */
export function linkedFolders({ paths: { data } }: Settings): string[] {
  if (!isFolder(data)) return [];
  const inside = (folder: string) =>
    (isFolder(folder) ? listIfThere(folder) : []).map((entry) => ({
      ...entry,
      path: join(folder, entry.name),
    }));
  const owners = ROOTS_OWN.flatMap((name) => inside(join(data, name)));
  const top = `${Deno.realPathSync(data)}/`;
  return [...inside(data), ...owners, ...owners.flatMap(({ path }) => inside(path))]
    .filter(({ isSymlink, path }) => isSymlink && isFolder(path))
    .map(({ path }) => Deno.realPathSync(path)).filter((target) => !target.startsWith(top));
}

interface Mount {
  readonly point: string;
  readonly device: string;
  readonly options: readonly string[];
}

/** See proc_pid_mountinfo(5). Of two mounts on one point, the later lies on top. */
function mountOf(folder: string): Mount | undefined {
  const path = `${Deno.realPathSync(folder)}/`;
  const mounts = (readTextIfThere("/proc/self/mountinfo") ?? "").split("\n").filter(Boolean).map((line) => {
    const [own, ofDisk] = line.split(" - ").map((half) => half.split(" "));
    const point = own![4]!.replace(/\\(\d{3})/g, (_, octal) => String.fromCharCode(parseInt(octal, 8)));
    return { point, device: ofDisk![1]!, options: ofDisk![2]!.split(",") };
  });
  return mounts.filter(({ point }) => path.startsWith(join(point, "/")))
    .sort((a, b) => a.point.length - b.point.length).at(-1);
}

export function isReadOnly(folder: string): boolean {
  try {
    requireWritable(folder, false);
    return false;
  } catch (error) {
    return /read-only/i.test(messageOf(error));
  }
}

/** The name of this folder's disk, if nothing can be written to it. After an error, ext4 may say so only in its options. */
export function readOnlyDisk(folder: string): string | undefined {
  const mount = mountOf(folder);
  if (!isReadOnly(folder) && !mount?.options.includes("emergency_ro")) return undefined;
  return mount ? `${mount.device}, mounted on ${mount.point}` : folder;
}

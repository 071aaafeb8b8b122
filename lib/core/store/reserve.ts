// What keeps a server working on a full disk: a file that holds space back, so that a stolen device can still be shut
// out, and a folder in memory for generated files.
import { createHash } from "node:crypto";
import { basename, dirname, join } from "node:path";
import { RUNTIME, type Settings } from "../settings/settings.ts";
import { requireRoom } from "../system/check.ts";
import { giveToFolderOwner, removeIfThere, statIfThere } from "../system/files.ts";

/** Beside wg0.conf only where that is on another file system than the community's folder. */
interface Stored {
  readonly settings: Settings;
  readonly confBytes: Uint8Array;
}

function reservePath({ settings: { paths } }: Stored): string {
  const [run, folder] = [join(paths.dir, "run"), dirname(paths.wireguard)];
  return statIfThere(run)?.dev === statIfThere(folder)?.dev
    ? join(run, "reserve")
    : join(folder, `.${basename(paths.wireguard)}.reserve`);
}

/** Enough to write wg0.conf, its copy, the zones and the revocation list anew. */
function needed({ confBytes }: Stored): number {
  return 2 * confBytes.length + 256 * 1024;
}

/** A compressing file system would store zeros in no space. */
function noise(offset: number): Uint8Array {
  return createHash("shake256", { outputLength: 64 * 1024 }).update(String(offset)).digest();
}

/** Tops the reserve up, as far as the disk allows. */
export function keepReserve(snapshot: Stored): void {
  try {
    const path = reservePath(snapshot);
    const size = statIfThere(path)?.size ?? 0;
    if (size >= needed(snapshot)) return;
    using file = Deno.openSync(path, { append: true, create: true, mode: 0o600 });
    giveToFolderOwner(path);
    // A quarter more spares doing this often.
    for (let done = size; done < needed(snapshot) * 1.25;) done += file.writeSync(noise(done));
  } catch {
    // The disk is full or read-only, which the probe for it reports. The next reconcile tries again.
  }
}

/** Gives the reserve up if the disk is too full for a change. Tells whether it was. */
export function releaseReserve(snapshot: Stored): boolean {
  try {
    requireRoom(dirname(snapshot.settings.paths.wireguard), needed(snapshot), true);
    return false;
  } catch {
    try {
      removeIfThere(reservePath(snapshot));
    } catch {
      // The disk is read-only, and the change itself will say so.
    }
    return true;
  }
}

export function spareFolder(dir: string): string {
  return join(RUNTIME, `spare-${createHash("sha256").update(dir).digest("hex").slice(0, 12)}`);
}

/** The folder for generated files: the spare one while it exists, and else run/. */
export function runFolder(dir: string): string {
  const spare = spareFolder(dir);
  const isSpare = Deno.permissions.querySync({ name: "read", path: spare }).state === "granted" &&
    statIfThere(spare);
  return isSpare ? spare : join(dir, "run");
}

/** A lock needs no writing, so the one in run/ serves wherever it exists. */
export function lockPath(dir: string): string {
  const own = join(dir, "run", "lock");
  return statIfThere(own) ? own : join(runFolder(dir), "lock");
}

// The one atomic writer, and the few other things that are done to files.
import { basename, dirname, join } from "node:path";
import { messageOf, Refusal, unavailable } from "../model/refusal.ts";

const LARGE = 1 << 20;

export interface WriteOptions {
  /** For a new file. A replaced file keeps its owner and mode. */
  readonly mode: number;
  /** False for files that can be made again from others: they are still never torn, but skip the fsync. */
  readonly durable?: boolean;
  /** Runs right before the rename, and may throw to call it off. */
  readonly beforeRename?: () => void;
  /** Runs right after the rename, with nothing else in between. */
  readonly afterRename?: () => void;
}

/**
 * Replaces a file so that a crash leaves the old content or the new. Callers hold the lock, so the temporary
 * name is fixed, and the next write clears what a crash left.
 */
export async function writeAtomic(
  path: string,
  content: string | Uint8Array | AsyncIterable<string | Uint8Array>,
  options: WriteOptions,
): Promise<void> {
  const { mode, durable = true } = options;
  const old = statIfThere(path);
  // Renaming over a symbolic link would replace the link and leave its target stale.
  const target = old && Deno.lstatSync(path).isSymlink ? Deno.realPathSync(path) : path;
  const temporary = join(dirname(target), `.${basename(target)}.new`);
  try {
    using file = createAnew(temporary);
    if (typeof content === "string" || content instanceof Uint8Array) await writePiece(file, content);
    else for await (const piece of content) await writePiece(file, piece);
    inherit(temporary, file, old, mode);
    if (durable) await file.sync();
    options.beforeRename?.();
    Deno.renameSync(temporary, target);
  } catch (error) {
    try {
      Deno.removeSync(temporary);
    } catch {
      // Never made, or the folder is read-only. The error that matters is the first one.
    }
    throw writeFailure(path, error);
  }
  options.afterRename?.();
  if (durable) await syncFolder(dirname(target));
}

function createAnew(path: string): Deno.FsFile {
  const create = () => Deno.openSync(path, { write: true, createNew: true, mode: 0o600 });
  try {
    return create();
  } catch (error) {
    if (!(error instanceof Deno.errors.AlreadyExists)) throw error;
    Deno.removeSync(path);
    return create();
  }
}

async function writePiece(file: Deno.FsFile, piece: string | Uint8Array): Promise<void> {
  const bytes = typeof piece === "string" ? new TextEncoder().encode(piece) : piece;
  for (let done = 0; done < bytes.length;) {
    // A large write would keep requests waiting; a small one is quicker than a trip to another thread.
    done += bytes.length > LARGE
      ? await file.write(bytes.subarray(done))
      : file.writeSync(bytes.subarray(done));
  }
}

function inherit(path: string, file: Deno.FsFile, old: Deno.FileInfo | undefined, mode: number): void {
  const made = file.statSync();
  if (!old) giveToFolderOwner(path, made);
  else if (old.uid !== made.uid || (old.gid !== made.gid && made.uid === 0)) {
    Deno.chownSync(path, old.uid, old.gid);
  }
  Deno.chmodSync(path, (old?.mode ?? mode) & 0o7777);
  // File times are coarse, and named skips a zone whose time has not risen.
  if (old?.mtime && made.mtime && made.mtime <= old.mtime) {
    file.utimeSync(made.mtime, new Date(+old.mtime + 2));
  }
}

/** What root makes in someone else's folder is theirs, so that one `sudo` does not lock them out of it. */
export function giveToFolderOwner(path: string, made = Deno.statSync(path)): void {
  const folder = made.uid === 0 ? Deno.statSync(dirname(path)) : made;
  if (folder.uid !== made.uid) Deno.chownSync(path, folder.uid, folder.gid);
}

export function writeFailure(path: string, error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  const cause = messageOf(error).replace(/ \(os error \d+\).*/s, "");
  const remedy = /space|quota/i.test(cause)
    ? "Free some space"
    : /permission/i.test(cause)
    ? "Run as the folder's owner (usually with sudo), or choose another --dir"
    : "Make the folder writable";
  return unavailable(`Cannot write ${path}: ${cause}. ${remedy}, then try again.`);
}

export async function writeIfChanged(path: string, text: string, options: WriteOptions): Promise<boolean> {
  if (readTextIfThere(path) === text) return false;
  await writeAtomic(path, text, options);
  return true;
}

export async function syncFolder(path: string): Promise<void> {
  using folder = Deno.openSync(path);
  await folder.sync();
}

/** Makes a folder and its parents, whatever the umask. Tells whether it was new. */
export function makeFolder(path: string, mode: number, inherits = true): boolean {
  if (statIfThere(path)) return false;
  try {
    if (!statIfThere(dirname(path))) Deno.mkdirSync(dirname(path), { recursive: true });
    Deno.mkdirSync(path, { recursive: true, mode });
    Deno.chmodSync(path, mode);
    if (inherits) giveToFolderOwner(path);
  } catch (error) {
    throw writeFailure(path, error);
  }
  return true;
}

/** In a child, it would hide that the reading belongs into a job. */
const MAY_BE_NARROW = Deno.args[0] !== "--child";

/** A file that Deno may not read, as outside the checkout under `deno task start`, is as good as absent. */
function unlessMissing<T>(get: () => T): T | undefined {
  try {
    return get();
  } catch (error) {
    if (error instanceof Deno.errors.NotFound || (error instanceof Deno.errors.NotCapable && MAY_BE_NARROW)) {
      return undefined;
    }
    throw error;
  }
}

export function statIfThere(path: string): Deno.FileInfo | undefined {
  return unlessMissing(() => Deno.statSync(path));
}

export function readTextIfThere(path: string): string | undefined {
  return unlessMissing(() => Deno.readTextFileSync(path));
}

export function listIfThere(folder: string): Deno.DirEntry[] {
  return unlessMissing(() => [...Deno.readDirSync(folder)]) ?? [];
}

export function removeIfThere(path: string): void {
  unlessMissing(() => Deno.removeSync(path));
}

/** Where a symbolic link leads, or nothing if there is none. */
export function linkTarget(path: string): string | undefined {
  try {
    return Deno.readLinkSync(path);
  } catch {
    return undefined;
  }
}

/** The first bytes of a file, as text. It is empty if there is no file. */
export function readStart(path: string, length: number): string {
  using file = unlessMissing(() => Deno.openSync(path));
  const start = new Uint8Array(length);
  return new TextDecoder().decode(start.subarray(0, file?.readSync(start) ?? 0));
}

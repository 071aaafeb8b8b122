// The one lock: flock on a file. The kernel releases it with the process, so a crash never leaves it behind.
import { dirname } from "node:path";
import { unavailable } from "../model/refusal.ts";
import { giveToFolderOwner, makeFolder, statIfThere, writeFailure } from "./files.ts";
import { eventually, Queue, withDeadline } from "./waiting.ts";

const PATIENCE_MS = 60_000;

/** Opens a lock file. Its mode is 0600, since whoever can read it can hold it. */
function openLockFile(path: string): Deno.FsFile {
  try {
    if (statIfThere(path)) return Deno.openSync(path);
    makeFolder(dirname(path), 0o755);
    const file = Deno.openSync(path, { write: true, create: true, mode: 0o600 });
    giveToFolderOwner(path);
    return file;
  } catch (error) {
    throw writeFailure(path, error);
  }
}

export function isLockHeld(path: string): boolean {
  if (!statIfThere(path)) return false;
  using file = openLockFile(path);
  return !file.tryLockSync(false);
}

/** For work that is left undone if someone else is at it. The lock is held until the file is closed. */
export async function tryLock(path: string, patienceMs = 0): Promise<Deno.FsFile | undefined> {
  const file = openLockFile(path);
  // Someone may hold it for an instant, only to see whether it is held.
  if (file.tryLockSync(true) || await eventually(() => file.tryLockSync(true), patienceMs)) return file;
  file.close();
}

const queues = new Map<string, Queue>();

/** For work that waits for its turn. Within this process, turns come in the order in which they were asked for. */
export function withLock<T>(path: string, work: () => Promise<T>, waitsForEver = false): Promise<T> {
  return queues.getOrInsertComputed(path, () => new Queue()).run(async () => {
    // Closing the file unlocks it, also when a wait that was given up succeeds later.
    using file = openLockFile(path);
    if (!file.tryLockSync(true)) {
      const busy = `Another wagonet process has held ${path} for a minute. End it, then try again.`;
      const turn = file.lock(true);
      await (waitsForEver ? turn : withDeadline(turn, PATIENCE_MS, () => unavailable(busy)));
    }
    return await work();
  });
}

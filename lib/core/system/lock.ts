// The one lock: flock on a file. The kernel releases it with the process, so a crash never leaves it behind.
import { dirname } from "node:path";
import { unavailable } from "../model/refusal.ts";
import { giveToFolderOwner, makeFolder, statIfThere, writeFailure } from "./files.ts";
import { Queue, withDeadline } from "./waiting.ts";

const PATIENCE_MS = 60_000;

/** Opens a lock file. Its mode is 0600, since whoever can read it can hold it. */
export function openLockFile(path: string): Deno.FsFile {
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

export class Lock {
  readonly #queue = new Queue();

  constructor(readonly locate: () => string) {}

  hold<T>(work: () => Promise<T>): Promise<T> {
    return this.#queue.run(async () => {
      // Closing the file unlocks it, also when a wait that was given up succeeds later.
      const path = this.locate();
      using file = openLockFile(path);
      if (!file.tryLockSync(true)) {
        const busy = `Another wagonet process has held ${path} for a minute. End it, then try again.`;
        await withDeadline(file.lock(true), PATIENCE_MS, () => unavailable(busy));
      }
      return await work();
    });
  }
}

// What `stat` says of a file, as far as it tells whether the file has changed.
import { endianness } from "node:os";
import { statIfThere } from "./files.ts";
import { libc } from "./libc.ts";

export interface Stamp {
  readonly inode: number;
  readonly size: number;
  /** In milliseconds. An editor can set the first of these times, and nobody can set the second. */
  readonly modified: number;
  readonly changed: number;
}

// From linux/fcntl.h and linux/stat.h. `struct statx` has the same layout on every processor.
const [AT_FDCWD, STATX_BASIC_STATS] = [-100, 0x7ff];
const [INODE_AT, SIZE_AT, CHANGED_AT, MODIFIED_AT] = [32, 40, 96, 112];
const answer = new Uint32Array(64);
const canAsk = endianness() === "LE";

const wideAt = (offset: number) => answer[offset / 4]! + answer[offset / 4 + 1]! * 2 ** 32;
const timeAt = (offset: number) => wideAt(offset) * 1000 + answer[offset / 4 + 2]! / 1e6;

/**
 * Gives a function that stamps the file, or says that it is missing. Every request calls it, and Deno's own `stat` takes
 * four times as long and cuts the time of the last change to whole seconds. Deno's still words each failure.
 */
export function stamper(path: string): () => Stamp | undefined {
  const name = new TextEncoder().encode(`${path}\0`);
  const statx = canAsk && !path.includes("\0") ? libc?.statx : undefined;
  return () => {
    if (statx?.(AT_FDCWD, name, 0, STATX_BASIC_STATS, answer) === 0) {
      return {
        inode: wideAt(INODE_AT),
        size: wideAt(SIZE_AT),
        modified: timeAt(MODIFIED_AT),
        changed: timeAt(CHANGED_AT),
      };
    }
    const info = statIfThere(path);
    return info &&
      {
        inode: info.ino ?? 0,
        size: info.size,
        modified: Number(info.mtime),
        changed: Number(info.ctime ?? Infinity),
      };
  };
}

export function sameStamp(a: Stamp, b: Stamp): boolean {
  return a.inode === b.inode && a.size === b.size && a.modified === b.modified && a.changed === b.changed;
}

/**
 * Whether any later edit will give another stamp. The kernel's clock for files moves in steps of up to 10 ms, and a
 * second edit within the same step looks like none. Where times come in whole seconds, the step is a second.
 */
export function isSettled({ changed }: Stamp, now: number): boolean {
  return now - changed > (changed % 1000 === 0 ? 1020 : 20);
}

import { Buffer } from "node:buffer";
import { messageOf, unavailable } from "../model/refusal.ts";
import { statIfThere } from "./files.ts";

/**
 * Deno reports a file's change time in whole seconds. Until that second is over, a second edit of the same size
 * could leave `stat` looking the same, so the bytes are compared instead. The rest is for the kernel's coarse clock.
 */
const UNSETTLED_MS = 1020;

const scratch = Buffer.allocUnsafe(256 * 1024);

/** A file's bytes, read again only when they may have changed. The same bytes come back as the same object. */
export class CachedFile {
  #bytes: Buffer | undefined;
  /** Set only while an equal `stat` proves equal bytes. */
  #settled: Deno.FileInfo | undefined;

  constructor(readonly path: string) {}

  /** Undefined if the file does not exist. */
  read(): Buffer | undefined {
    try {
      const now = Date.now();
      const info = statIfThere(this.path);
      if (info && this.#settled && sameStat(info, this.#settled)) return this.#bytes;
      this.#settled = undefined;
      if (!info) return this.#bytes = undefined;
      if (info.size !== this.#bytes?.length || !this.holds(this.#bytes)) {
        const data = Deno.readFileSync(this.path);
        this.#bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
      }
      if (info.ctime && now - info.ctime.getTime() > UNSETTLED_MS) this.#settled = info;
      return this.#bytes;
    } catch (error) {
      const cause = messageOf(error).replace(/ \(os error \d+\).*/s, "");
      throw unavailable(`Cannot read ${this.path}: ${cause}. Run as its owner (usually with sudo).`);
    }
  }

  /** Whether the file holds exactly these bytes, and was neither written nor replaced during the comparison. */
  holds(bytes: Buffer): boolean {
    const before = statIfThere(this.path);
    if (before?.size !== bytes.length) return false;
    using file = Deno.openSync(this.path);
    let offset = 0;
    for (let count; (count = file.readSync(scratch)) !== null; offset += count) {
      if (!scratch.subarray(0, count).equals(bytes.subarray(offset, offset + count))) return false;
    }
    const after = statIfThere(this.path);
    return offset === bytes.length && after !== undefined && sameStat(before, after);
  }

  /** Takes note of bytes that this process has just written there. */
  wrote(bytes: Buffer): void {
    this.#bytes = bytes;
    this.#settled = undefined;
  }
}

function sameStat(a: Deno.FileInfo, b: Deno.FileInfo): boolean {
  return a.ino === b.ino && a.size === b.size && a.mtime?.getTime() === b.mtime?.getTime() &&
    a.ctime?.getTime() === b.ctime?.getTime();
}

export function readAll(file: Deno.FsFile): Buffer {
  const chunks = [];
  file.seekSync(0, Deno.SeekMode.Start);
  for (let count; (count = file.readSync(scratch)) !== null;) {
    chunks.push(Buffer.from(scratch.subarray(0, count)));
  }
  return Buffer.concat(chunks);
}

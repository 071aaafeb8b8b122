import { Buffer } from "node:buffer";
import { messageOf, unavailable } from "../model/refusal.ts";
import { isSettled, sameStamp, type Stamp, stamper } from "./file_stamp.ts";

const scratch = Buffer.allocUnsafe(256 * 1024);

/** A file's bytes, read again only when they may have changed. The same bytes come back as the same object. */
export class CachedFile {
  #bytes: Buffer | undefined;
  /** Set only while an equal stamp proves equal bytes. Until then, the bytes are compared. */
  #settled: Stamp | undefined;
  readonly #stamp: () => Stamp | undefined;

  constructor(readonly path: string) {
    this.#stamp = stamper(path);
  }

  /** Undefined if the file does not exist. */
  read(): Buffer | undefined {
    try {
      const now = Date.now();
      const info = this.#stamp();
      if (info && this.#settled && sameStamp(info, this.#settled)) return this.#bytes;
      this.#settled = undefined;
      if (!info) return this.#bytes = undefined;
      if (info.size !== this.#bytes?.length || !this.holds(this.#bytes)) {
        const data = Deno.readFileSync(this.path);
        this.#bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
      }
      if (isSettled(info, now)) this.#settled = info;
      return this.#bytes;
    } catch (error) {
      const cause = messageOf(error).replace(/ \(os error \d+\).*/s, "");
      throw unavailable(`Cannot read ${this.path}: ${cause}. Run as its owner (usually with sudo).`);
    }
  }

  /** Whether the file holds exactly these bytes, and was neither written nor replaced during the comparison. */
  holds(bytes: Buffer): boolean {
    const before = this.#stamp();
    if (before?.size !== bytes.length) return false;
    if (bytes === this.#bytes && this.#settled && sameStamp(before, this.#settled)) return true;
    using file = Deno.openSync(this.path);
    let offset = 0;
    for (let count; (count = file.readSync(scratch)) !== null; offset += count) {
      if (!scratch.subarray(0, count).equals(bytes.subarray(offset, offset + count))) return false;
    }
    const after = this.#stamp();
    return offset === bytes.length && after !== undefined && sameStamp(before, after);
  }

  /** Takes note of bytes that this process has just written there. */
  wrote(bytes: Buffer): void {
    this.#bytes = bytes;
    this.#settled = undefined;
  }
}

export function readAll(file: Deno.FsFile): Buffer {
  const chunks = [];
  file.seekSync(0, Deno.SeekMode.Start);
  for (let count; (count = file.readSync(scratch)) !== null;) {
    chunks.push(Buffer.from(scratch.subarray(0, count)));
  }
  return Buffer.concat(chunks);
}

// The query log for a named that was built without dnstap. It writes to a small file in memory, which is followed here.
import { basename, dirname, join } from "node:path";
import { listIfThere, removeIfThere, statIfThere } from "../../core/system/files.ts";

export class QueryFile {
  /** It is kept open, so that the end of a file that named has rotated away is still read. */
  #file?: Deno.FsFile;
  #rest = "";

  constructor(readonly path: string) {}

  /** The lines that have come since the last call. */
  read(): string[] {
    let text = this.#rest + this.#drain();
    const current = statIfThere(this.path);
    if (current?.isFile && current.ino !== this.#file?.statSync().ino) {
      this.#file?.close();
      this.#file = Deno.openSync(this.path);
      text += this.#drain();
    }
    const lines = text.split("\n");
    this.#rest = lines.pop()!.slice(0, 4096);
    return lines;
  }

  #drain(): string {
    const [buffer, decoder] = [new Uint8Array(64 * 1024), new TextDecoder("latin1")];
    let text = "";
    for (let count; text.length < 4 << 20 && (count = this.#file?.readSync(buffer));) {
      text += decoder.decode(buffer.subarray(0, count));
    }
    return text;
  }

  /** Stops, and removes the file with the copies that named has rotated. */
  forget(): void {
    this.#file?.close();
    const folder = dirname(this.path);
    for (const { name } of listIfThere(folder)) {
      if (name.startsWith(basename(this.path))) removeIfThere(join(folder, name));
    }
  }
}

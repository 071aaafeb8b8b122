// The query log for a named that was built without dnstap. It writes to a small file in memory, which is followed here.
import { basename, dirname, join } from "node:path";
import { parseAddress } from "../../core/model/ip.ts";
import { listIfThere, removeIfThere, statIfThere } from "../../core/system/files.ts";
import type { Query } from "./query_log.ts";

/** Like `client @0x7f 10.11.1.1#40000 (example.org): query: example.org IN A +E(0)K (10.11.0.1)`. Blanks in a name are escaped. */
function readQueryLine(line: string): Query | undefined {
  const words = line.split(" ");
  const at = words.indexOf("query:");
  const address = parseAddress(words[2]?.split("#")[0] ?? "");
  const [name, , type] = words.slice(at + 1);
  if (words[0] !== "client" || at < 0 || !address || !name || !type) return undefined;
  const plain = (text: string) => text.slice(0, 253).replace(/[^\x21-\x7e]/g, "?");
  return { at: Date.now(), address, name: plain(name).toLowerCase(), type: plain(type) };
}

export class QueryFile {
  /** It is kept open, so that the end of a file that named has rotated away is still read. */
  #file?: Deno.FsFile;
  #rest = "";

  constructor(readonly path: string) {}

  /** The questions that have come since the last call. */
  read(): Query[] {
    let text = this.#rest + this.#drain();
    const current = statIfThere(this.path);
    if (current?.isFile && current.ino !== this.#file?.statSync().ino) {
      this.#file?.close();
      this.#file = Deno.openSync(this.path);
      text += this.#drain();
    }
    const lines = text.split("\n");
    this.#rest = lines.pop()!.slice(0, 4096);
    return lines.flatMap((line) => readQueryLine(line) ?? []);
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

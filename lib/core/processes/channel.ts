// Messages over a Unix socket: one line of JSON for each.
import { Buffer } from "node:buffer";
import { lineSplitter, writeAll } from "../system/sockets.ts";
import { decodeValue, encodeValue } from "./values.ts";

/** A side that sends questions and reads no answers must not fill the other's memory. */
const MOST_UNSENT_BYTES = 256 << 20;

export class Channel implements Disposable {
  #unsent: Buffer[] = [];
  #unsentBytes = 0;
  #writing?: Promise<void>;

  /** A longer message than `maxBytes` ends the channel. */
  constructor(readonly connection: Deno.Conn, readonly maxBytes = Infinity) {}

  /** Messages arrive in the order in which they were sent. A failure to write ends the channel. */
  send(message: unknown): void {
    const line = Buffer.from(`${JSON.stringify(encodeValue(message))}\n`);
    if (this.#unsentBytes > MOST_UNSENT_BYTES) return this[Symbol.dispose]();
    this.#unsent.push(line);
    this.#unsentBytes += line.length;
    this.#writing ??= this.#write();
  }

  async #write(): Promise<void> {
    do {
      const lines = this.#unsent;
      [this.#unsent, this.#unsentBytes] = [[], 0];
      await writeAll(this.connection, lines.length === 1 ? lines[0]! : Buffer.concat(lines))
        .catch(() => this[Symbol.dispose]());
    } while (this.#unsent.length > 0);
    this.#writing = undefined;
  }

  /** Waits until all that was sent has been written. */
  async flush(): Promise<void> {
    await this.#writing;
  }

  /** Hands over each message, until either side closes. It throws at one that is too long, or is no JSON. */
  async receive(take: (message: unknown) => void): Promise<void> {
    const buffer = Buffer.allocUnsafe(64 * 1024);
    const linesIn = lineSplitter(this.maxBytes);
    for (let count; (count = await this.connection.read(buffer).catch(() => null)) !== null;) {
      for (const line of linesIn(buffer.subarray(0, count))) take(decodeValue(JSON.parse(line)));
    }
  }

  [Symbol.dispose](): void {
    this.connection[Symbol.dispose]();
  }
}

// The live query log. named sends each question over a socket (dnstap), so none ever reaches a disk.
import { Buffer } from "node:buffer";
import { removeIfThere } from "../../core/system/files.ts";

/** One question as named has logged it: a frame of dnstap, or a line. The privileged process keeps it without reading it. */
export interface LogRecord {
  readonly number: number;
  readonly at: number;
  readonly isLine: boolean;
  readonly bytes: Uint8Array;
}

const KEPT = 10_000;

/** The asker and the name come within this many bytes. */
const KEPT_BYTES = 1024;
/** A frame holds a DNS message, which has at most 64 KiB, and a few small fields. */
const MAX_FRAME_BYTES = 256 * 1024;

// Frame Streams: a frame is its length and its bytes. The length 0 announces a control frame, which starts with its type.
const [ACCEPT, STOP, READY, FINISH] = [1, 3, 4, 5];

function controlFrame(type: number, fields: Uint8Array): Buffer {
  const frame = Buffer.concat([Buffer.alloc(12), fields]);
  frame.writeUInt32BE(4 + fields.length, 4);
  frame.writeUInt32BE(type, 8);
  return frame;
}

export class QueryLog {
  /** Oldest first. */
  records: LogRecord[] = [];
  #count = 0;
  #listener?: Deno.Listener;

  /** Listens at this path, or with none, stops and forgets. */
  listenAt(path: string | undefined, group: number | undefined): void {
    if (!path) {
      this.#listener?.close();
      [this.#listener, this.records] = [undefined, []];
    } else if (!this.#listener) {
      removeIfThere(path);
      const listener = this.#listener = Deno.listen({ transport: "unix", path });
      if (group !== undefined) Deno.chownSync(path, null, group);
      Deno.chmodSync(path, 0o660);
      (async () => {
        for await (const connection of listener) this.#receive(connection).catch(() => {});
      })();
    }
  }

  add(data: Uint8Array, isLine: boolean): void {
    const record = {
      number: ++this.#count,
      at: Date.now(),
      isLine,
      bytes: Uint8Array.from(data.subarray(0, KEPT_BYTES)),
    };
    if (this.records.push(record) > 1.2 * KEPT) this.records = this.records.slice(-KEPT);
  }

  async #receive(connection: Deno.Conn): Promise<void> {
    let pending = Buffer.alloc(0);
    for await (const chunk of connection.readable) {
      if (!this.#listener) return;
      pending = Buffer.concat([pending, chunk]);
      while (pending.length >= 8) {
        const start = pending.readUInt32BE() === 0 ? 8 : 4;
        const end = start + pending.readUInt32BE(start - 4);
        // Returning closes the connection, and named opens a new one.
        if (end > MAX_FRAME_BYTES) return;
        if (pending.length < end) break;
        const frame = pending.subarray(start, end);
        pending = pending.subarray(end);
        if (start === 4) this.add(frame, false);
        if (start === 8 && frame.readUInt32BE() === READY) {
          await connection.write(controlFrame(ACCEPT, frame.subarray(4)));
        }
        if (start === 8 && frame.readUInt32BE() === STOP) {
          await connection.write(controlFrame(FINISH, new Uint8Array()));
        }
      }
    }
  }
}

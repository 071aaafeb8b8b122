// The live query log. named sends each question over a socket (dnstap), so none ever reaches a disk.
import { Buffer } from "node:buffer";
import { addressFrom } from "../../core/model/ip.ts";
import { removeIfThere } from "../../core/system/files.ts";

export interface Query {
  readonly at: number;
  readonly address: string;
  readonly name: string;
  readonly type: string;
}

const KEPT = 10_000;
/** A frame holds a DNS message, which has at most 64 KiB, and a few small fields. */
const MAX_FRAME_BYTES = 256 * 1024;
const HEADER_BYTES = 12;
const MAX_NAME_BYTES = 255;
const TYPES: Record<number, string> = {
  1: "A",
  2: "NS",
  5: "CNAME",
  6: "SOA",
  12: "PTR",
  15: "MX",
  16: "TXT",
  28: "AAAA",
  33: "SRV",
  65: "HTTPS",
};

/** A protocol buffer's fields of bytes, by number. */
function fieldsOf(bytes: Buffer | undefined): Map<number, Buffer> {
  const fields = new Map<number, Buffer>();
  let at = 0;
  const varint = () => {
    let value = 0;
    for (let shift = 1;; shift *= 128) {
      value += (bytes![at]! & 127) * shift;
      if (!(bytes![at++]! & 128)) return value;
    }
  };
  while (bytes && at < bytes.length) {
    const key = varint();
    const length = key % 8 === 0 ? varint() * 0 : key % 8 === 2 ? varint() : key % 8 === 1 ? 8 : 4;
    fields.set(key >> 3, bytes.subarray(at, at += length));
  }
  return fields;
}

/** In dnstap's schema, field 14 is the message, and within it 4 is the asker and 10 the question as it was sent. */
export function readQuery(frame: Buffer): Query | undefined {
  const message = fieldsOf(fieldsOf(frame).get(14));
  const [address, packet] = [message.get(4), message.get(10)];
  if (!packet || (address?.length !== 4 && address?.length !== 16)) return undefined;
  const labels = [];
  let at = HEADER_BYTES;
  while (packet[at]! > 0 && packet[at]! < 64) {
    labels.push(packet.toString("latin1", at + 1, at += packet[at]! + 1));
    if (at - HEADER_BYTES >= MAX_NAME_BYTES) return undefined;
  }
  if (at + 3 > packet.length) return undefined;
  const type = packet.readUInt16BE(at + 1);
  return {
    at: Date.now(),
    address: addressFrom(address),
    name: labels.join(".").toLowerCase().replace(/[^\x21-\x7e]/g, "?"),
    type: TYPES[type] ?? String(type),
  };
}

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
  queries: Query[] = [];
  #listener?: Deno.Listener;

  /** Listens at this path, or with none, stops and forgets. */
  listenAt(path: string | undefined, group: number | undefined): void {
    if (!path) {
      this.#listener?.close();
      [this.#listener, this.queries] = [undefined, []];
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

  add(query: Query): void {
    if (this.queries.push(query) > 1.2 * KEPT) this.queries = this.queries.slice(-KEPT);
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
        const query = start === 4 ? readQuery(frame) : undefined;
        if (query) this.add(query);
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

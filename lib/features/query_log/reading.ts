// Reads the members' questions out of what named has logged. Only the web process does this.
import { Buffer } from "node:buffer";
import { addressFrom, parseAddress } from "../../core/model/ip.ts";
import type { LogRecord } from "./query_log.ts";

const HEADER_BYTES = 12;
const MAX_NAME_BYTES = 255;

export interface Query {
  readonly at: number;
  readonly address: string;
  readonly name: string;
  readonly type: string;
}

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

export function readRecord({ at, isLine, bytes }: LogRecord): Query | undefined {
  const data = Buffer.from(bytes);
  const query = isLine ? readQueryLine(data.toString("latin1")) : readQuery(data);
  return query && { ...query, at };
}

// Sends a dynamic update (RFC 2136), signed with a shared key (RFC 8945). nsupdate would do the same, but it comes in a
// package of its own, and starting it takes longer than all the rest of adding a device.
import { Buffer } from "node:buffer";
import { createHmac, randomInt } from "node:crypto";
import { writeAll } from "../system/sockets.ts";
import { withDeadline } from "../system/waiting.ts";

/** Names are full, without the last dot. */
export interface UpdateRecord {
  readonly owner: string;
  readonly type: keyof typeof TYPES;
  readonly data: Buffer;
}

export interface Update {
  readonly zone: string;
  /** The server refuses the update unless it has exactly this record. */
  readonly requires: UpdateRecord;
  readonly remove: readonly UpdateRecord[];
  readonly add: readonly UpdateRecord[];
  readonly ttl: number;
}

export interface UpdateKey {
  readonly name: string;
  /** For HMAC-SHA256, in base64. */
  readonly secret: string;
}

const TYPES = { A: 1, CNAME: 5, SOA: 6, PTR: 12, AAAA: 28 } as const;
const [TSIG, IN, CLASS_NONE, ANY] = [250, 1, 254, 255];
const UPDATE_FLAGS = 5 << 11;
/** How many seconds the two clocks may differ. */
const FUDGE = 300;

export function numbers(width: 2 | 4 | 6, ...values: number[]): Buffer {
  const bytes = Buffer.alloc(width * values.length);
  values.forEach((value, at) => bytes.writeUIntBE(value, at * width, width));
  return bytes;
}

export function wireName(name: string): Buffer {
  const labels = name.split(".").map((label) => String.fromCharCode(label.length) + label);
  return Buffer.from(`${labels.join("")}\0`, "latin1");
}

function wireRecord(owner: string, type: number, kind: number, ttl: number, data: Buffer): Buffer {
  return Buffer.concat([
    wireName(owner),
    numbers(2, type, kind),
    numbers(4, ttl),
    numbers(2, data.length),
    data,
  ]);
}

function signedMessage({ zone, requires, remove, add, ttl }: Update, key: UpdateKey): Buffer {
  const id = randomInt(2 ** 16);
  const header = (extra: number) => numbers(2, id, UPDATE_FLAGS, 1, 1, remove.length + add.length, extra);
  const records = (all: readonly UpdateRecord[], kind: number, ttl: number) =>
    all.map(({ owner, type, data }) => wireRecord(owner, TYPES[type], kind, ttl, data));
  const body = Buffer.concat([
    wireName(zone),
    numbers(2, TYPES.SOA, IN),
    ...records([requires], IN, 0),
    ...records(remove, CLASS_NONE, 0),
    ...records(add, IN, ttl),
  ]);
  const terms = Buffer.concat([
    wireName("hmac-sha256"),
    numbers(6, Math.floor(Date.now() / 1000)),
    numbers(2, FUDGE),
  ]);
  const signed = [
    header(0),
    body,
    wireName(key.name),
    numbers(2, ANY),
    numbers(4, 0),
    terms,
    numbers(2, 0, 0),
  ];
  const mac = createHmac("sha256", Buffer.from(key.secret, "base64")).update(Buffer.concat(signed)).digest();
  const signature = Buffer.concat([terms, numbers(2, mac.length), mac, numbers(2, id, 0, 0)]);
  return Buffer.concat([header(1), body, wireRecord(key.name, TSIG, ANY, 0, signature)]);
}

/** It waits for the answer, but does not read it. The zone's serial tells whether the update was made. */
export async function sendUpdate(
  address: string,
  key: UpdateKey,
  update: Update,
  patience: number,
): Promise<void> {
  const message = signedMessage(update, key);
  const late = () => new Error("The name server gave no answer to an update");
  using connection = await withDeadline(Deno.connect({ hostname: address, port: 53 }), patience, late);
  await writeAll(connection, Buffer.concat([numbers(2, message.length), message]));
  await withDeadline(connection.read(new Uint8Array(512)), patience, late);
}

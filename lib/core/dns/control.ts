// A client for named's control channel, the one that rndc speaks. Starting rndc takes longer than all the rest of
// adding a device, and BIND's client libraries are for C and Python.
//
// A packet is its length, the version 1, and a table. A table is a run of entries: a short name, a type, and a value
// with its length. The first entry signs the others. A connection opens with a "null" command, whose answer holds a
// nonce that the real command must repeat.
import { Buffer } from "node:buffer";
import { createHmac, randomInt, timingSafeEqual } from "node:crypto";
import { messageOf, Refusal, unavailable } from "../model/refusal.ts";
import { writeAll } from "../system/sockets.ts";
import { withDeadline } from "../system/waiting.ts";

export interface Control {
  readonly port: number;
  readonly secret: string;
  /** After how many milliseconds of silence named counts as hung. */
  readonly patience: number;
}

interface Table {
  readonly [name: string]: Table | string;
}

const [BINARY, TABLE] = [1, 2];
const HMAC_SHA256 = 163;

/** named did not take the command: it is not running, hangs, or has another key. */
class NamedUnreachable extends Refusal {
  constructor(port: number, cause: string) {
    super("unavailable", `named does not answer on its control port ${port} (${cause}).`);
  }
}

// Packets are put together as Latin-1 text, one character a byte, which is several times quicker than joining buffers.
function uint32(value: number): string {
  return String.fromCharCode(value >>> 24, value >>> 16 & 255, value >>> 8 & 255, value & 255);
}

function encode(table: Table): string {
  return Object.entries(table).map(([name, value]) => {
    const [type, bytes] = typeof value === "string" ? [BINARY, value] : [TABLE, encode(value)];
    return String.fromCharCode(name.length) + name + String.fromCharCode(type) + uint32(bytes.length) + bytes;
  }).join("");
}

function decode(bytes: Buffer): Table {
  const entries: [string, Table | string][] = [];
  for (let at = 0; at < bytes.length;) {
    const typeAt = at + 1 + bytes[at]!;
    const value = bytes.subarray(typeAt + 5, typeAt + 5 + bytes.readUInt32BE(typeAt + 1));
    entries.push([
      bytes.toString("latin1", at + 1, typeAt),
      bytes[typeAt] === TABLE ? decode(value) : value.toString(),
    ]);
    at = typeAt + 5 + value.length;
  }
  return Object.fromEntries(entries);
}

function signature(secret: string, signed: Buffer): string {
  const mac = createHmac("sha256", Buffer.from(secret, "base64")).update(signed).digest("base64");
  return encode({ _auth: { hsha: String.fromCharCode(HMAC_SHA256) + mac.padEnd(88, "\0") } });
}

/** Nothing follows an answer, so one read mostly gets all of it. */
async function readPacket(connection: Deno.Conn): Promise<Buffer> {
  let packet = Buffer.alloc(0);
  while (packet.length < 4 || packet.length < 4 + packet.readUInt32BE()) {
    if (packet.length >= 4 && packet.readUInt32BE() > 1 << 20) {
      throw new Error("something else listens there");
    }
    const chunk = Buffer.alloc(2048);
    const count = await connection.read(chunk);
    if (count === null) throw new Error("it hung up, as it does when its key is another");
    packet = packet.length > 0 ? Buffer.concat([packet, chunk.subarray(0, count)]) : chunk.subarray(0, count);
  }
  return packet;
}

async function exchange(connection: Deno.Conn, secret: string, command: string, nonce?: string) {
  const seconds = Math.floor(Date.now() / 1000);
  const control = { _ser: String(randomInt(2 ** 32)), _tim: String(seconds), _exp: String(seconds + 60) };
  const body = encode({ _ctrl: nonce ? { ...control, _nonce: nonce } : control, _data: { type: command } });
  const signed = signature(secret, Buffer.from(body, "latin1"));
  const packet = Buffer.from(uint32(4 + signed.length + body.length) + uint32(1) + signed + body, "latin1");
  await writeAll(connection, packet);
  const answer = (await readPacket(connection)).subarray(8);
  const rest = answer.subarray(signed.length);
  if (!timingSafeEqual(answer.subarray(0, signed.length), Buffer.from(signature(secret, rest), "latin1"))) {
    throw new Error("a wrong signature");
  }
  return decode(rest) as { _ctrl?: { _nonce?: string }; _data?: { err?: string; text?: string } };
}

/** The view of all who have no view of their own. It exists only while someone has. */
export const MAIN_VIEW = "main";

/** Sends a command that names a zone. named wants the view too, but only if the zone is in several. */
export function tellOfZone(tell: Tell, verb: string, zone: string, view?: string): Promise<string> {
  if (view) return tell(`${verb} ${zone} IN ${view}`);
  return tell(`${verb} ${zone}`).catch((error) =>
    /multiple/.test(messageOf(error)) ? tellOfZone(tell, verb, zone, MAIN_VIEW) : Promise.reject(error)
  );
}

/** Sends one command, such as `reload mynet`, and returns what named says. */
export type Tell = (command: string) => Promise<string>;

/** Opens one connection for a run of commands. */
export async function talkToNamed<T>(
  { port, secret, patience }: Control,
  talk: (tell: Tell) => Promise<T>,
): Promise<T> {
  const reaching = <T>(step: Promise<T>) =>
    withDeadline(step, patience, () => new Error("it hangs")).catch((error) => {
      throw new NamedUnreachable(
        port,
        error instanceof Deno.errors.ConnectionRefused ? "not running" : messageOf(error),
      );
    });
  using connection = await reaching(Deno.connect({ hostname: "127.0.0.1", port }));
  connection.setNoDelay();
  const { _ctrl } = await reaching(exchange(connection, secret, "null"));
  return await talk(async (command) => {
    const { _data } = await reaching(exchange(connection, secret, command, _ctrl?._nonce));
    if (_data?.err) throw unavailable(`named refused "${command}": ${_data.text ?? _data.err}.`);
    return _data?.text ?? "";
  });
}

export function tellNamed(control: Control, command: string): Promise<string> {
  return talkToNamed(control, (tell) => tell(command));
}

/** The serial of the zone as named serves it, or nothing if the zone is not loaded. */
export async function serialOf(tell: Tell, zone: string, view?: string): Promise<number | undefined> {
  const status = await tellOfZone(tell, "zonestatus", zone, view).catch((error) => {
    if (error instanceof NamedUnreachable) throw error;
  });
  const serial = /^serial: (\d+)/m.exec(status ?? "")?.[1];
  return serial ? Number(serial) : undefined;
}

export function servedSerial(control: Control, zone: string): Promise<number | undefined> {
  return talkToNamed(control, (tell) => serialOf(tell, zone));
}

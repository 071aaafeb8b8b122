// A client for named's control channel, the one that rndc speaks. Starting rndc takes longer than all the rest of
// adding a device, and BIND's client libraries are for C and Python.
//
// A packet is its length, the version 1, and a table. A table is a run of entries: a short name, a type, and a value
// with its length. The first entry signs the others. A connection opens with a "null" command, whose answer holds a
// nonce that the real command must repeat.
import { Buffer } from "node:buffer";
import { createHmac, randomInt, timingSafeEqual } from "node:crypto";
import { messageOf, Refusal, unavailable } from "../model/refusal.ts";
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

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function encode(table: Table): Buffer {
  return Buffer.concat(
    Object.entries(table).flatMap(([name, value]) => {
      const [type, bytes] = typeof value === "string"
        ? [BINARY, Buffer.from(value, "latin1")]
        : [TABLE, encode(value)];
      return [Buffer.of(name.length), Buffer.from(name), Buffer.of(type), uint32(bytes.length), bytes];
    }),
  );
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

function signature(secret: string, signed: Buffer): Buffer {
  const mac = createHmac("sha256", Buffer.from(secret, "base64")).update(signed).digest("base64");
  return encode({ _auth: { hsha: String.fromCharCode(HMAC_SHA256) + mac.padEnd(88, "\0") } });
}

async function readExactly(connection: Deno.Conn, length: number): Promise<Buffer> {
  if (length > 1 << 20) throw new Error("something else listens there");
  const bytes = Buffer.alloc(length);
  for (let done = 0; done < length;) {
    const count = await connection.read(bytes.subarray(done));
    if (count === null) throw new Error("it hung up, as it does when its key is another");
    done += count;
  }
  return bytes;
}

async function exchange(connection: Deno.Conn, secret: string, command: string, nonce?: string) {
  const seconds = Math.floor(Date.now() / 1000);
  const control = { _ser: String(randomInt(2 ** 32)), _tim: String(seconds), _exp: String(seconds + 60) };
  const body = encode({ _ctrl: nonce ? { ...control, _nonce: nonce } : control, _data: { type: command } });
  const signed = signature(secret, body);
  const packet = Buffer.concat([uint32(4 + signed.length + body.length), uint32(1), signed, body]);
  for (let done = 0; done < packet.length;) done += await connection.write(packet.subarray(done));

  const answer = (await readExactly(connection, (await readExactly(connection, 4)).readUInt32BE())).subarray(
    4,
  );
  const rest = answer.subarray(signed.length);
  if (!timingSafeEqual(answer.subarray(0, signed.length), signature(secret, rest))) {
    throw new Error("a wrong signature");
  }
  return decode(rest) as { _ctrl?: { _nonce?: string }; _data?: { err?: string; text?: string } };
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
export async function serialOf(tell: Tell, zone: string): Promise<number | undefined> {
  const status = await tell(`zonestatus ${zone}`).catch((error) => {
    if (error instanceof NamedUnreachable) throw error;
  });
  const serial = /^serial: (\d+)/m.exec(status ?? "")?.[1];
  return serial ? Number(serial) : undefined;
}

export function servedSerial(control: Control, zone: string): Promise<number | undefined> {
  return talkToNamed(control, (tell) => serialOf(tell, zone));
}

// Just enough DER (X.690) to write what wagonet signs, and to read its own files. A general ASN.1 library takes
// thirty times as long for a certificate. What members send is parsed by such a library: see request.ts.
import { Buffer } from "node:buffer";

export type Part = Uint8Array | false;

export function tagged(tag: number, ...parts: readonly Part[]): Uint8Array {
  return joined(tag, parts.filter((part) => part !== false));
}

export function joined(tag: number, parts: readonly Uint8Array[]): Uint8Array {
  const size = parts.reduce((sum, part) => sum + part.length, 0);
  const head = size < 0x80 ? [tag, size] : [tag, 0x80 | unsigned(size).length, ...unsigned(size)];
  const bytes = new Uint8Array(head.length + size);
  let offset = 0;
  for (const part of [head, ...parts]) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}

export function unsigned(value: number): Uint8Array {
  const hex = value.toString(16);
  return Uint8Array.fromHex(hex.length % 2 ? `0${hex}` : hex);
}

export const sequence = (...parts: readonly Part[]) => tagged(0x30, ...parts);
export const sequenceOf = (parts: readonly Uint8Array[]) => joined(0x30, parts);
export const set = (...parts: readonly Part[]) => tagged(0x31, ...parts);
export const octets = (bytes: Uint8Array) => tagged(0x04, bytes);
export const utf8 = (text: string) => tagged(0x0c, Buffer.from(text));
export const bits = (bytes: Uint8Array, unused = 0) => tagged(0x03, Uint8Array.of(unused), bytes);
export const TRUE = tagged(0x01, Uint8Array.of(0xff));
export const NULL = tagged(0x05);

/** A positive integer, from a number or from hexadecimal digits. */
export function integer(value: number | string): Uint8Array {
  const hex = (typeof value === "number" ? value.toString(16) : value).replace(/^0+(?=.)/, "");
  const bytes = Uint8Array.fromHex(hex.length % 2 ? `0${hex}` : hex);
  // A leading one bit would make it negative.
  return tagged(0x02, bytes[0]! >= 0x80 && Uint8Array.of(0), bytes);
}

export function oid(dotted: string): Uint8Array {
  const [first, second, ...rest] = dotted.split(".").map(Number);
  const base128 = (
    value: number,
    more = 0,
  ): number[] => [...value >= 128 ? base128(value >> 7, 0x80) : [], value & 0x7f | more];
  return tagged(0x06, Uint8Array.from([40 * first! + second!, ...rest].flatMap((arc) => base128(arc))));
}

/** UTCTime through 2049, GeneralizedTime after (RFC 5280, 4.1.2.5). */
export function time(at: number): Uint8Array {
  const digits = `${new Date(at).toISOString().replace(/\D/g, "").slice(0, 14)}Z`;
  return digits < "2050" ? tagged(0x17, Buffer.from(digits.slice(2))) : tagged(0x18, Buffer.from(digits));
}

export interface Element {
  readonly tag: number;
  readonly whole: Buffer;
  readonly content: Buffer;
}

/** The elements that stand one after another in these bytes. */
export function elements(bytes: Uint8Array | undefined): Element[] {
  const source = Buffer.from(bytes ?? []);
  const found = [];
  for (let at = 0; at + 2 <= source.length;) {
    const extra = source[at + 1]! >= 0x80 ? source[at + 1]! & 0x7f : 0;
    if (extra > 4 || at + 2 + extra > source.length) break;
    const end = at + 2 + extra + (extra ? source.readUIntBE(at + 2, extra) : source[at + 1]!);
    if (end > source.length) break;
    found.push({
      tag: source[at]!,
      whole: source.subarray(at, end),
      content: source.subarray(at + 2 + extra, end),
    });
    at = end;
  }
  return found;
}

/** The fields of the signed part of a certificate or a revocation list. */
export function signedFields(der: Uint8Array): Element[] {
  return elements(elements(elements(der)[0]?.content)[0]?.content);
}

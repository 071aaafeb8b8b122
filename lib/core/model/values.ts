// Small values that people type. Each parser returns the canonical form, or refuses with the way out.
import { bracketed, parseAddress, unpadded } from "./ip.ts";
import { isDomain } from "./names.ts";
import { phrase } from "./phrases.ts";
import { invalid, quote } from "./refusal.ts";

// 32 bytes fill 42 digits and four bits of the 43rd; wg insists that the other two bits are zero.
const KEY = /^[A-Za-z0-9+/]{42}[AEIMQUYcgkosw048]=$/;
export const ZERO_KEY = `${"A".repeat(43)}=`;

export function isKey(text: string): boolean {
  return KEY.test(text);
}

export function parsePublicKey(typed: string): string {
  // `curl -d pubkey=…` sends "+" as it is, and a form decoder turns that into a space.
  const key = [typed.trim(), typed.trimEnd()].map((text) => text.replaceAll(" ", "+")).find(isKey);
  if (key && key !== ZERO_KEY) return key;
  // Not echoed: it may be a private key with a typo.
  throw invalid(
    'The public key is malformed: it must be the 44 characters that `wg pubkey` prints, ending in "=".',
    "pubkey",
  );
}

/** The text of a value from JSON. `String` throws on an object with a "toString" field, and on deeply nested lists. */
export function scalarText(value: unknown): string {
  return typeof value === "object" && value !== null ? "(a list or an object)" : String(value);
}

export function parseWhole(typed: string | number, field: string, least: number, most: number): number {
  const text = String(typed).trim();
  if (/^\d{1,9}$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw invalid(
    phrase("{field} must be a whole number from {least} to {most}, not {typed}.", {
      field,
      least,
      most,
      typed: quote(text),
    }),
    field,
  );
}

/** Below 1280, IPv6 stops working on an interface. */
export function parseMtu(typed: string | number): number {
  return parseWhole(typed, "mtu", 1280, 9000);
}

export function parseKeepalive(typed: string | number): number {
  return typed === "off" ? 0 : parseWhole(typed, "keepalive", 0, 65535);
}

/** A device's own resolvers. `none` gives an empty list: the device keeps the resolver that it has. */
export function parseResolvers(typed: string): string[] {
  const words = unpadded(typed).split(/[ \t,]+/).filter(Boolean);
  if (words.length === 1 && words[0]!.toLowerCase() === "none") return [];
  const addresses = words.map(parseAddress);
  if (words.length >= 1 && words.length <= 8 && addresses.every((address) => address !== undefined)) {
    return addresses;
  }
  throw invalid(
    phrase('dns must be up to 8 IP addresses, or "none", not {typed}.', { typed: quote(typed) }),
    "dns",
  );
}

export interface Endpoint {
  /** An IPv6 address has no brackets here. */
  readonly host: string;
  readonly text: string;
  readonly port: number;
}

/** Reads HOST, HOST:PORT, [IPV6]:PORT or a bare IPv6 address. */
export function parseEndpoint(typed: string): Endpoint {
  const text = typed.trim().toLowerCase();
  const [, name = text, digits = "51820"] = /^\[(.*)\](?::(\d+))?$/.exec(text) ??
    /^([^:]*):(\d+)$/.exec(text) ?? [];
  const host = parseAddress(unpadded(name)) ??
    (isDomain(name) && !/(^|\.)\d+$/.test(name) ? name : undefined);
  const port = Number(digits);
  if (host && port >= 1 && port <= 65535) {
    return { text: `${bracketed(host)}:${port}`, host, port };
  }
  throw invalid(
    `${quote(typed)} is not an endpoint: give this server's public name or address and a UDP port, ` +
      "like vpn.example.org:51820 or [2001:db8::1]:51820.",
    "endpoint",
  );
}

/** Whether a host, or an address in brackets, is followed by a port. */
export function namesPort(text: string): boolean {
  return /^(\[.*\]|[^:]*):\d+$/.test(text);
}

/** The same endpoint, at another port. */
export function withPort(endpoint: string, port: number): string {
  return endpoint.replace(/\d+$/, String(port));
}

/** Reads what people copy from a browser's address bar, like `http://pc.bob:8080/`. */
export function parseWebAddress(
  typed: string,
): { isSecure: boolean; host: string; port: string; path: string } | undefined {
  const [, secure, host, port, path = ""] =
    /^http(s)?:\/\/(\[[^\]]+\]|[^:/?#]+)(?::(\d+))?([/?#].*)?$/i.exec(typed.trim()) ?? [];
  return host ? { isSecure: Boolean(secure), host, port: port ?? (secure ? "443" : "80"), path } : undefined;
}

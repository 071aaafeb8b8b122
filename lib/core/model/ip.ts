// Addresses are held as canonical text (RFC 5952 for IPv6), so that equal addresses are equal map keys.
import ipaddr from "ipaddr.js";

const OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
// Stricter than ipaddr.js, which also reads "10.1" and octal.
const IPV4 = new RegExp(`^${OCTET}(?:\\.${OCTET}){3}$`);
const STEM_AND_TAIL = /^([0-9a-f:]+:)([1-9][0-9]{0,3}:[1-9][0-9]{0,3})$/;
/** A regular IPv6 address has at most 45 characters. The rest is room for leading zeros. */
const MAX_ADDRESS_LENGTH = 64;

export function isIpv6(addressOrRange: string): boolean {
  return addressOrRange.includes(":");
}

// All devices share their first six groups. Remembering the last such stem spares a parse for each.
let stem = { typed: "", canonical: "" };

/** The canonical form of an address. A dual-stack socket's `::ffff:10.11.1.1` becomes `10.11.1.1`. */
export function parseAddress(text: string): string | undefined {
  if (text.length > MAX_ADDRESS_LENGTH) return undefined;
  if (!isIpv6(text)) return IPV4.test(text) ? text : undefined;
  const [, typed, tail] = STEM_AND_TAIL.exec(text) ?? [];
  if (typed === stem.typed) return stem.typed === stem.canonical ? text : stem.canonical + tail;
  if (text.includes("%") || !ipaddr.IPv6.isValid(text)) return undefined;
  const parsed = ipaddr.IPv6.parse(text);
  if (parsed.isIPv4MappedAddress()) return parsed.toIPv4Address().toString();
  const canonical = parsed.toRFC5952String();
  if (typed && tail) stem = { typed, canonical: canonical.slice(0, -tail.length) };
  return canonical;
}

/** An address or a name as it stands before a port, or in a URL. */
export function bracketed(host: string): string {
  return isIpv6(host) ? `[${host}]` : host;
}

/** Printers and routers show an address as 192.168.001.006, and mean decimal numbers. Use it on what people type. */
export function unpadded(typed: string): string {
  return typed.replace(
    /(?<![\w.])\d{1,3}(?:\.\d{1,3}){3}(?![\w.])/g,
    (address) => address.split(".").map(Number).join("."),
  );
}

/** Reads `address/bits`, or a bare address as one host. Host bits are cleared, as WireGuard clears them. */
export function parseRange(text: string): string | undefined {
  const [typed = "", length, extra] = text.split("/", 3);
  const address = parseAddress(typed);
  if (!address || extra !== undefined || isIpv6(address) !== isIpv6(typed)) return undefined;
  const width = isIpv6(address) ? 128 : 32;
  if (length !== undefined && !/^\d{1,3}$/.test(length)) return undefined;
  const bits = Number(length ?? width);
  if (bits === width) return address === typed && length === String(width) ? text : `${address}/${bits}`;
  if (bits > width) return undefined;
  const family = isIpv6(address) ? ipaddr.IPv6 : ipaddr.IPv4;
  return `${parseAddress(family.networkAddressFromCIDR(`${address}/${bits}`).toString())}/${bits}`;
}

export function hostRange(address: string): string {
  return `${address}/${isIpv6(address) ? 128 : 32}`;
}

/** The address, if the range holds exactly one. */
export function hostOf(range: string): string | undefined {
  const suffix = isIpv6(range) ? "/128" : "/32";
  return range.endsWith(suffix) ? range.slice(0, -suffix.length) : undefined;
}

export function prefixLength(range: string): number {
  return Number(range.slice(range.indexOf("/") + 1));
}

export function contains(range: string, address: string): boolean {
  return isIpv6(range) === isIpv6(address) && ipaddr.parse(address).match(ipaddr.parseCIDR(range));
}

export function overlap(a: string, b: string): boolean {
  return contains(a, b.split("/")[0]!) || contains(b, a.split("/")[0]!);
}

/** The eight groups of an IPv6 address, four digits each. */
export function ipv6Groups(address: string): string[] {
  return ipaddr.IPv6.parse(address).parts.map((part) => part.toString(16).padStart(4, "0"));
}

/** RFC 1918. */
export const PRIVATE_IPV4 = ["10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16"];

export function isInternet(address: string): boolean {
  return !NOT_INTERNET.some((range) => contains(range, address));
}

export function addressBytes(address: string): Uint8Array {
  return Uint8Array.from(ipaddr.parse(address).toByteArray());
}

export function maskBytes(range: string): Uint8Array {
  const family = isIpv6(range) ? ipaddr.IPv6 : ipaddr.IPv4;
  return Uint8Array.from(family.subnetMaskFromPrefixLength(prefixLength(range)).toByteArray());
}

/** The first host of a network, given the network's own address. */
export function nextAddress(address: string): string {
  const bytes = [...addressBytes(address)];
  bytes[bytes.length - 1]!++;
  return addressFrom(bytes);
}

export function addressFrom(bytes: Iterable<number>): string {
  return parseAddress(ipaddr.fromByteArray([...bytes]).toString())!;
}

/** What `internet` leaves out: private, shared, loopback, link-local and multicast addresses (RFC 6890). */
export const NOT_INTERNET = [
  ...[
    "0.0.0.0/8",
    "10.0.0.0/8",
    "100.64.0.0/10",
    "127.0.0.0/8",
    "169.254.0.0/16",
    "172.16.0.0/12",
    "192.168.0.0/16",
    "224.0.0.0/3",
  ],
  ...["::/3", "4000::/2", "8000::/1"],
];

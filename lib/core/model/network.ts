// The address scheme: 10.X.Y.Z and P:Y:Z, for community X, member Y and device Z. Member 0 holds the servers.
import { contains, ipv6Groups, parseAddress } from "./ip.ts";

export const HIGHEST_NUMBER = 254;

/**
 * Where the dashboard and the features really listen for ports 80 and 443, which the firewall hands to them. Another web
 * server can then have those two on every address, whichever starts first. These are unassigned, and only root can take them.
 */
export const WEB_PORTS = { 80: 290, 443: 291 } as const;

/** A server or a device: whatever has a name, records and a certificate. */
export interface Host {
  readonly domain: string;
  readonly ipv4: string;
  readonly ipv6: string | null;
  /** It kept its addresses from another product, outside the community's ranges. */
  readonly imported?: boolean;
  /** It shares its addresses with other names, as a site does. */
  readonly shared?: boolean;
}

export interface Network {
  readonly tld: string;
  readonly number: number;
  readonly ipv4Range: string;
  readonly ipv6Range: string;
  /** What every device's IPv6 address starts with, in canonical form. */
  readonly ipv6Stem: string;
  readonly server: Host & { readonly name: string; readonly ipv6: string };
}

export function makeNetwork(
  tld: string,
  number: number,
  ipv6Range: string,
  serverName: string,
  serverNumber = 1,
): Network {
  return {
    tld,
    number,
    ipv4Range: `10.${number}.0.0/16`,
    ipv6Range,
    ipv6Stem: parseAddress(`${prefixOf(ipv6Range)}:1:1`)!.slice(0, -"1:1".length),
    server: {
      name: serverName,
      domain: `${serverName}.${tld}`,
      ...serverAddress({ number, ipv6Range }, serverNumber),
    },
  };
}

export interface AddressPair {
  readonly ipv4: string;
  readonly ipv6: string;
}

/** The addresses with this last number among those of member 0. */
export function serverAddress(
  { number, ipv6Range }: Pick<Network, "number" | "ipv6Range">,
  last: number,
): AddressPair {
  return { ipv4: `10.${number}.0.${last}`, ipv6: parseAddress(`${prefixOf(ipv6Range)}:0:${last}`)! };
}

function prefixOf(ipv6Range: string): string {
  return ipv6Groups(ipv6Range.split("/")[0]!).slice(0, 6).join(":");
}

/** A unique local prefix (RFC 4193) that ends in the community's number, so 10.11.2.3 is `fd…::11:2:3`. */
export function randomIpv6Range(number: number): string {
  const id = crypto.getRandomValues(new Uint8Array(5)).toHex();
  return `${parseAddress(`fd${id.slice(0, 2)}:${id.slice(2, 6)}:${id.slice(6)}:0:0:${number}:0:0`)}/96`;
}

export function deviceAddresses(
  network: Network,
  member: number,
  device: number,
): { ipv4: string; ipv6: string } {
  return { ipv4: `10.${network.number}.${member}.${device}`, ipv6: `${network.ipv6Stem}${member}:${device}` };
}

export function memberRanges(network: Network, member: number): { ipv4: string; ipv6: string } {
  return {
    ipv4: `10.${network.number}.${member}.0/24`,
    ipv6: `${parseAddress(`${network.ipv6Stem}${member}:0`)}/112`,
  };
}

/** Y and Z of an address that a device may have. */
export function numbersOf(network: Network, ipv4: string): { member: number; device: number } | undefined {
  const [ten, community, member = 0, device = 0] = ipv4.split(".").map(Number);
  const inside = ten === 10 && community === network.number && isNumber(member) && isNumber(device);
  return inside ? { member, device } : undefined;
}

export function isNumber(value: number): boolean {
  return Number.isInteger(value) && value >= 1 && value <= HIGHEST_NUMBER;
}

/** The last two groups of an address that starts with the stem, as is the case for all but hand-picked ones. */
export function ipv6Tail(network: Network, ipv6: string): [string, string] | undefined {
  const tail = ipv6.startsWith(network.ipv6Stem) ? ipv6.slice(network.ipv6Stem.length).split(":") : [];
  return tail.length === 2 && tail[0] && tail[1] ? [tail[0], tail[1]] : undefined;
}

export function inIpv6Range(network: Network, ipv6: string): boolean {
  return ipv6Tail(network, ipv6) !== undefined || contains(network.ipv6Range, ipv6);
}

export function addressesOf(host: Pick<Host, "ipv4" | "ipv6">): string[] {
  return host.ipv6 ? [host.ipv4, host.ipv6] : [host.ipv4];
}

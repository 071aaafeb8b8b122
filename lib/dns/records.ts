// The three zones of a community, and the records that a server or a device has in each.
import { ipv6Groups } from "../model/ip.ts";
import { type Host, ipv6Tail, type Network } from "../model/network.ts";

export interface Zone {
  readonly name: string;
  /** A host's lines, with owners relative to the zone. */
  linesOf(host: Host): string;
}

function nibbles(groups: readonly string[]): string {
  return [...groups.map((group) => group.padStart(4, "0")).join("")].reverse().join(".");
}

export function zonesOf(network: Network): [forward: Zone, reverse4: Zone, reverse6: Zone] {
  return [
    {
      name: network.tld,
      linesOf({ domain, ipv4, ipv6 }) {
        const name = domain.slice(0, -network.tld.length - 1);
        return `${name} A ${ipv4}\n${ipv6 ? `${name} AAAA ${ipv6}\n` : ""}*.${name} CNAME ${name}\n`;
      },
    },
    {
      name: `${network.number}.10.in-addr.arpa`,
      linesOf({ domain, ipv4, imported }) {
        if (imported) return "";
        const [, , member, device] = ipv4.split(".");
        return `${device}.${member} PTR ${domain}.\n`;
      },
    },
    {
      name: `${nibbles(ipv6Groups(network.server.ipv6).slice(0, 6))}.ip6.arpa`,
      linesOf: ({ domain, ipv6, imported }) =>
        ipv6 && !imported
          ? `${nibbles(ipv6Tail(network, ipv6) ?? ipv6Groups(ipv6).slice(6))} PTR ${domain}.\n`
          : "",
    },
  ];
}

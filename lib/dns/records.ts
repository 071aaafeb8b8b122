// The three zones of a community, and the records that a server or a device has in each.
import { rangesOfName } from "../model/access.ts";
import type { Community } from "../model/community.ts";
import { hostOf, ipv6Groups } from "../model/ip.ts";
import { type Host, ipv6Tail, type Network } from "../model/network.ts";
import { type DnsRecord, excludes, isAtOrBelow, recordLine } from "../model/records.ts";
import { gatewayHosts } from "../model/sites.ts";

export interface Zone {
  readonly name: string;
  /** A host's lines, with owners relative to the zone. */
  linesOf(host: Host): string;
  /** What else it holds. */
  moreLines?(community: Community): string;
}

function nibbles(groups: readonly string[]): string {
  return [...groups.map((group) => group.padStart(4, "0")).join("")].reverse().join(".");
}

/** What keeps a record from standing beside the hosts' own and these others, if anything. */
export function clashOf(
  community: Community,
  record: DnsRecord,
  others: readonly DnsRecord[],
): string | undefined {
  const { name, type, value } = record;
  const { tld } = community.network;
  if (!isAtOrBelow(name, tld) || (name === tld && type === "CNAME")) return "the zone's own records";
  const host = name.replace(/^\*\./, "");
  const isHost = hostOf(rangesOfName(community, host)?.[0] ?? "") !== undefined;
  if (isHost && (host !== name || ["A", "AAAA", "CNAME"].includes(type))) {
    return "the records that this device has anyway";
  }
  if (
    ["A", "AAAA", "CNAME"].includes(type) && gatewayHosts(community).some(({ domain }) => domain === name)
  ) return "the site of that name";
  // BIND loads no zone at all that has over 100 records of one name and type, or more than fit into an answer.
  const alike = others.filter((other) => other.name === name && other.type === type && other.value !== value);
  if (
    alike.length >= 50 ||
    new TextEncoder().encode([record, ...alike].map(({ value }) => value).join("")).length > 16_000
  ) {
    return "those of this type that it has: at most 50 fit, of 16 kB together";
  }
  const other = others.find((other) =>
    excludes(record, other) && (other.type !== type || other.value !== value)
  );
  return other && `its record of type ${other.type}`;
}

export function zonesOf(network: Network): [forward: Zone, reverse4: Zone, reverse6: Zone] {
  return [
    {
      name: network.tld,
      // A record that was typed in by hand and clashes is left out, or BIND would load nothing.
      moreLines: (community) => {
        const byName = Map.groupBy(community.entries.record, ({ name }) => name);
        const sound = [...byName.values()].flatMap((all) =>
          all.filter((record, at) => !clashOf(community, record, all.slice(0, at)))
        );
        const gateway = gatewayHosts(community).map(({ domain, ipv4, ipv6 }) =>
          `${domain}. A ${ipv4}\n${domain}. AAAA ${ipv6}\n`
        );
        return [...gateway, ...sound.map(recordLine)].join("");
      },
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

// The three zones of a community, and the records that a server or a device has in each.
import { Buffer } from "node:buffer";
import { rangesOfName } from "../model/access.ts";
import type { BareFeature } from "../model/bare_feature.ts";
import { type Community, perCommunity } from "../model/community.ts";
import { featureHost, featureHosts, sharedHosts } from "../model/hosts.ts";
import { hostOf, ipv6Groups } from "../model/ip.ts";
import { isAtOrBelow } from "../model/names.ts";
import { type Host, ipv6Tail, type Network } from "../model/network.ts";
import { Memo } from "../system/memo.ts";

export const RECORD_TYPES = ["A", "AAAA", "CNAME", "TXT", "SRV", "MX"] as const;

export interface DnsRecord {
  /** With the TLD. */
  readonly name: string;
  readonly type: typeof RECORD_TYPES[number];
  /** Names in it are full, without the last dot. */
  readonly value: string;
}

export interface Zone {
  readonly name: string;
  /** A host's lines, with owners relative to the zone. */
  linesOf(host: Host): string;
  /** What else it holds. */
  moreLines?(community: Community): Buffer;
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
  if (["A", "AAAA", "CNAME"].includes(type) && featureHost(community, name)?.shared) {
    return "the site of that name";
  }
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

const [recordHosts, lines] = [new Memo<Set<string>>(), new Memo<Buffer>()];

/** The lines of the names at a shared address, and of the records that features add. Most changes leave them as they are. */
function addedLines(community: Community): Buffer {
  const records = addedRecords(community);
  const named = recordHosts.get(records, () => new Set(records.map(({ name }) => name.replace(/^\*\./, ""))));
  const rivals = named.size > 0 ? community.devices.filter(({ domain }) => named.has(domain)) : [];
  const hosts = [...featureHosts(community), ...rivals].map(({ domain, shared }) => `${domain} ${shared}`);
  return lines.get([community.network, named, ...hosts], () => {
    // A record that was typed in by hand and clashes is left out, or BIND would load nothing.
    const sound = [...Map.groupBy(records, ({ name }) => name).values()].flatMap((all) =>
      all.filter((record, at) => !clashOf(community, record, all.slice(0, at)))
    );
    const shared = sharedHosts(community).map(({ domain, ipv4, ipv6 }) =>
      `${domain}. A ${ipv4}\n${domain}. AAAA ${ipv6}\n`
    );
    return Buffer.from([...shared, ...sound.map(recordLine)].join(""));
  });
}

export function zonesOf(network: Network): [forward: Zone, reverse4: Zone, reverse6: Zone] {
  return [
    {
      name: network.tld,
      moreLines: addedLines,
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

/** A CNAME stands alone at its name (RFC 1034, 3.6.2). */
export function excludes(
  a: Pick<DnsRecord, "name"> & { type: string },
  b: Pick<DnsRecord, "name"> & { type: string },
): boolean {
  return a.name === b.name && (a.type === "CNAME" || b.type === "CNAME");
}

export function recordLine({ name, type, value }: DnsRecord): string {
  if (type !== "TXT") return `${name}. ${type} ${value}${type === "A" || type === "AAAA" ? "" : "."}\n`;
  const escaped = [...new TextEncoder().encode(value)].map((byte) =>
    byte < 32 || byte > 126 || byte === 34 || byte === 92
      ? `\\${String(byte).padStart(3, "0")}`
      : String.fromCharCode(byte)
  );
  // One string holds 255 bytes.
  const strings = Array.from(
    { length: Math.ceil(escaped.length / 255) },
    (_, at) => `"${escaped.slice(at * 255, at * 255 + 255).join("")}"`,
  );
  return `${name}. TXT ${strings.join(" ")}\n`;
}

/** The records that features add, whether or not they can be served. */
export const addedRecords = perCommunity((community): readonly DnsRecord[] =>
  ([] as DnsRecord[]).concat(
    ...community.features.map((feature: HasRecords) => feature.records?.(community) ?? []),
  )
);

export interface HasRecords extends BareFeature {
  records?(community: Community): readonly DnsRecord[];
}

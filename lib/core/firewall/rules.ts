// wagonet's nftables table, as text.
//
// A connection is judged by where it was opened from and to (`ct original`), on every packet in both directions. So
// replies pass, and a new deny ends what is open. A map picks the sender's chain in one step, however many there are.
import type { State } from "../feature.ts";
import {
  audienceRanges,
  communityRanges,
  knownRanges,
  NOT_INTERNET,
  policyOf,
  sourceRanges,
} from "../model/access.ts";
import type { Community, Device } from "../model/community.ts";
import { hostsClosingPortsOf, serverAddressesOf } from "../model/hosts.ts";
import { hostRange } from "../model/ip.ts";
import { addressesOf, type Host, memberRanges } from "../model/network.ts";
import type { Settings } from "../settings/settings.ts";
import { ownPortChains, serviceRules } from "./own_ports.ts";
import { anyOf, block, both, chainMaps, policyChain, rangeSets } from "./syntax.ts";

/** What a feature adds to the table. */
export interface FirewallLines {
  /** Whole chains. */
  readonly chains?: readonly string[];
  /** More interfaces, in quotes, on which packets may be addressed to the community. */
  readonly interfaces?: readonly string[];
  /** Lines that come first in the base chains of these names. */
  readonly guard?: readonly string[];
  readonly input?: readonly string[];
  readonly forward?: readonly string[];
  readonly leaving?: readonly string[];
}

export function tableName(settings: Settings): string {
  return settings.interface === "wg0" ? "wagonet" : `wagonet-${settings.interface.replace(/\W/g, "_")}`;
}

/** Declaring a table first makes deleting it safe, whether or not it is there. */
export function dropTable(name: string): string {
  return `table inet ${name}\ndelete table inet ${name}\n`;
}

/** Refuses the ports of a host that are reached only through its sites. */
function closedLines(community: Community, host: Host, addresses: readonly string[]): string[] {
  const ports = [...new Set(hostsClosingPortsOf(community, host).map(({ closes }) => closes!.port))];
  return both(({ ip, has }) =>
    addresses.filter((address) => has(address) && ports.length > 0).map((address) =>
      `ct original ${ip} daddr ${address} meta l4proto tcp ct original proto-dst ${anyOf(ports)} goto refuse`
    )
  );
}

/** What a device lets in: nobody on the ports behind its sites, and on the others its visitors. */
export function guardLines(community: Community, device: Device): string[] {
  const closed = closedLines(community, device, addressesOf(device));
  const visitors = audienceRanges(community, device);
  if (!visitors) return [...closed, "accept"];
  const lets = both(({ ip, has }) => `ct original ${ip} saddr ${anyOf(visitors.filter(has))} accept`);
  return [...closed, ...lets, "goto refuse"];
}

function policies({ settings, community }: State) {
  const chains = [];
  const [byDevice, byMember, byTarget]: [string, string][][] = [[], [], []];
  const all = policyOf(community, settings.access.default);
  chains.push(policyChain("from_default", all));
  for (const member of community.members.values()) {
    const isSpecial = member.rules.length > 0 || member.internet;
    const shared = isSpecial ? `from_member_${member.number}` : "from_default";
    if (isSpecial) {
      const clauses = policyOf(community, settings.access.default, member);
      all.push(...clauses);
      chains.push(policyChain(shared, clauses));
      for (const range of Object.values(memberRanges(community.network, member.number))) {
        byMember!.push([range, shared]);
      }
    }
    for (const device of member.devices) {
      const hasOwn = device.rules.length > 0 || device.internet || device.exit !== null;
      const isGuarded = device.audience !== null || hostsClosingPortsOf(community, device).length > 0;
      if (!hasOwn && !isGuarded && !device.imported && device.routes.length === 0) continue;
      const id = device.ipv4.replaceAll(".", "_");
      const ranges = sourceRanges(community, device);
      if (hasOwn) {
        const clauses = policyOf(community, settings.access.default, member, device);
        all.push(...clauses);
        chains.push(policyChain(`from_${id}`, clauses));
      }
      // A network behind a device has that device's rights.
      for (const range of ranges) byDevice!.push([range, hasOwn ? `from_${id}` : shared]);
      if (!isGuarded) continue;
      chains.push(block(`chain to_${id}`, guardLines(community, device)));
      for (const range of ranges) byTarget!.push([range, `to_${id}`]);
    }
  }
  const maps = [
    ...chainMaps("device", byDevice!),
    ...chainMaps("member", byMember!),
    ...chainMaps("target", byTarget!),
  ];
  return {
    policyParts: [...maps, ...chains],
    leavesTunnel: all.some(({ deny, to }) => !deny && to !== "community"),
  };
}

/** `nearby` is what counts as the server's own and its LAN's although it is public. */
export function renderRules({ settings, community }: State, nearby: readonly string[]): string {
  const tunnel = `"${settings.interface}"`;
  const own = community.serverAddresses.map(hostRange);
  const { policyParts, leavesTunnel } = policies({ settings, community });
  const parts = settings.features.flatMap((feature) => feature.firewall?.({ settings, community }) ?? []);
  const added = (place: keyof FirewallLines) => parts.flatMap((lines) => lines[place] ?? []);
  const services = serviceRules(community);
  const table = [
    ...rangeSets("community", communityRanges(community)),
    ...rangeSets("known", knownRanges(community)),
    ...rangeSets("inland", [...NOT_INTERNET, ...nearby, ...knownRanges(community)]),
    ...rangeSets("server", own),
    ...rangeSets("servers", [...Object.values(memberRanges(settings.network, 0)), ...own]),
    ...services.sets,
    ...policyParts,
    ...added("chains"),
    "  # An address is an identity only if it came through the tunnel. Linux itself accepts\n" +
    "  # any source, and the tunnel's own address as a destination, on every interface.\n",
    block("chain guard", [
      "type filter hook prerouting priority raw; policy accept",
      ...added("guard"),
      `iifname ${tunnel} accept`,
      ...both(({ ip, suffix }) => `iifname "lo" ${ip} saddr @servers${suffix} accept`),
      ...both(({ ip, suffix }) => `${ip} saddr @community${suffix} drop`),
    ]),
    "  # Only replies may be addressed to the community elsewhere, such as those from a container's published port.\n",
    block("chain guard_destination", [
      "type filter hook prerouting priority mangle; policy accept",
      `iifname ${anyOf([tunnel, '"lo"', ...added("interfaces")])} accept`,
      "ct direction reply accept",
      ...both(({ ip, suffix }) => `${ip} daddr @community${suffix} drop`),
    ]),
    ...ownPortChains(community),
    block("chain input", [
      "type filter hook input priority filter; policy accept",
      ...added("input"),
      `iifname != ${tunnel} accept`,
      "ct direction reply accept",
      ...services.input,
      "# nginx holds each visitor to the rules itself, by where the site leads.",
      ...both(({ ip, has }) =>
        `${ip} daddr ${Object.values(settings.network.gateway).find(has)} tcp dport { 80, 443 } accept`
      ),
      ...both((
        { ip, suffix },
      ) => [
        `${ip} daddr @server${suffix} tcp dport { 53, 80, 443 } accept`,
        `${ip} daddr @server${suffix} udp dport 53 accept`,
      ]),
      "goto sender",
    ]),
    block("chain forward", [
      "type filter hook forward priority filter; policy accept",
      ...added("forward"),
      `iifname != ${tunnel} oifname != ${tunnel} accept`,
      "goto sender",
    ]),
    block("chain sender", [
      "ct state related accept",
      ...both(({ ip, suffix }) => `ct state { invalid, untracked } ${ip} saddr @community${suffix} drop`),
      ...both(({ ip, suffix }) => [
        `ct original ${ip} saddr vmap @device${suffix}`,
        `ct original ${ip} saddr vmap @member${suffix}`,
        `ct original ${ip} saddr @community${suffix} goto from_default`,
      ]),
      "# A peer that is not wagonet's is left alone.",
      "goto audience",
    ]),
    block("chain audience", [
      ...closedLines(community, settings.network.server, serverAddressesOf(community)),
      ...both(({ ip, suffix }) => `ct original ${ip} daddr vmap @target${suffix}`),
      "accept",
    ]),
    block("chain refuse", ["meta l4proto tcp reject with tcp reset", "reject with icmpx admin-prohibited"]),
    "  # Traffic between members leaves the way it came, which is no reason to redirect them.\n",
    block("chain output", [
      "type filter hook output priority filter; policy accept",
      `oifname ${tunnel} icmp type redirect drop`,
      `oifname ${tunnel} icmpv6 type nd-redirect drop`,
    ]),
    leavesTunnel || added("leaving").length > 0
      ? "  # Only on the way out, so that inside everyone keeps their own address.\n" +
        block("chain leaving", [
          "type nat hook postrouting priority srcnat; policy accept",
          "ct status dnat accept",
          ...added("leaving"),
          ...both(({ ip, suffix }) =>
            `iifname ${tunnel} oifname != ${tunnel} ${ip} saddr @community${suffix} masquerade`
          ),
        ])
      : "",
  ];
  const name = tableName(settings);
  const head = `# Made by wagonet. Changes here are overwritten.\n${dropTable(name)}`;
  return `${head}table inet ${name} {\n${table.join("")}}\n`;
}

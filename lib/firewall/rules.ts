// wagonet's nftables table, as text.
//
// A connection is judged by where it was opened from and to (`ct original`), on every packet in both directions. So
// replies pass, and a new deny ends what is open. A map picks the sender's chain in one step, however many there are.
import {
  audienceRanges,
  type Clause,
  communityRanges,
  deviceRanges,
  NOT_INTERNET,
  policyOf,
} from "../model/access.ts";
import type { Community } from "../model/community.ts";
import { hostRange, isIpv6 } from "../model/ip.ts";
import { memberRanges } from "../model/network.ts";
import type { Settings } from "../settings/settings.ts";

export const FAMILIES = [
  { ip: "ip", suffix: "4", type: "ipv4_addr", icmp: "icmp", has: (range: string) => !isIpv6(range) },
  { ip: "ip6", suffix: "6", type: "ipv6_addr", icmp: "ipv6-icmp", has: isIpv6 },
] as const;

type Family = typeof FAMILIES[number];

export function tableName(settings: Settings): string {
  return settings.interface === "wg0" ? "wagonet" : `wagonet-${settings.interface.replace(/\W/g, "_")}`;
}

/** Declaring a table first makes deleting it safe, whether or not it is there. */
export function dropTable(name: string): string {
  return `table inet ${name}\ndelete table inet ${name}\n`;
}

export function both(lines: (family: Family) => string | readonly string[]): string[] {
  return FAMILIES.flatMap(lines);
}

export function block(head: string, lines: readonly string[]): string {
  return `  ${head} {\n${lines.map((line) => `    ${line}\n`).join("")}  }\n`;
}

function elements(items: readonly string[]): string[] {
  return items.length > 0 ? [`elements = { ${items.join(", ")} }`] : [];
}

function rangeSets(name: string, ranges: readonly string[]): string[] {
  return both(({ suffix, type, has }) =>
    block(`set ${name}${suffix}`, [
      `type ${type}; flags interval; auto-merge`,
      ...elements(ranges.filter(has)),
    ])
  );
}

/** Maps from addresses to chains. Ranges within one map must not overlap. */
function chainMaps(name: string, entries: readonly (readonly [range: string, chain: string])[]): string[] {
  return both(({ suffix, type, has }) =>
    block(`map ${name}${suffix}`, [
      `type ${type} : verdict; flags interval`,
      ...elements(
        entries.filter(([range]) => has(range)).map(([range, chain]) => `${range} : goto ${chain}`),
      ),
    ])
  );
}

/** The name under which a rule's hits are counted. */
export function counterLabel({ owner, text }: Pick<Clause, "owner" | "text">): string {
  // A comment holds 128 characters.
  return `${owner} ${text}`.slice(-128);
}

export function clauseLines(clause: Clause): string[] {
  const { to, ports, protocol, deny } = clause;
  return both(({ ip, suffix, icmp, has }) => {
    const listed = typeof to === "string" ? [] : to.filter(has);
    if (typeof to !== "string" && listed.length === 0) return [];
    const place = to === "community"
      ? `@community${suffix}`
      : to === "internet"
      ? `!= @inland${suffix}`
      : `{ ${listed.join(", ")} }`;
    const kinds = protocol === "icmp" ? [icmp] : protocol ? [protocol] : ports ? ["tcp", "udp"] : [""];
    return kinds.map((kind) =>
      [
        `ct original ${ip} daddr ${place}`,
        kind && `meta l4proto ${kind}`,
        ports && `ct original proto-dst ${ports[0] === ports[1] ? ports[0] : ports.join("-")}`,
        `counter goto ${deny ? "refuse" : "audience"} comment "${counterLabel(clause)}"`,
      ].filter(Boolean).join(" ")
    );
  });
}

export function policyChain(name: string, clauses: readonly Clause[]): string {
  return block(`chain ${name}`, [...clauses.flatMap(clauseLines), "goto refuse"]);
}

function policies(settings: Settings, community: Community) {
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
      const hasOwn = device.rules.length > 0 || device.internet;
      if (!hasOwn && !device.audience && !device.imported && device.routes.length === 0) continue;
      const id = device.ipv4.replaceAll(".", "_");
      const ranges = [...deviceRanges(device), ...community.routed.includes(device) ? device.routes : []];
      if (hasOwn) {
        const clauses = policyOf(community, settings.access.default, member, device);
        all.push(...clauses);
        chains.push(policyChain(`from_${id}`, clauses));
      }
      // A network behind a device has that device's rights.
      for (const range of ranges) byDevice!.push([range, hasOwn ? `from_${id}` : shared]);
      const audience = audienceRanges(community, device.user, device.audience);
      if (!audience) continue;
      const lets = both(({ ip, has }) =>
        `ct original ${ip} saddr { ${[...new Set(audience)].filter(has).join(", ")} } accept`
      );
      chains.push(block(`chain to_${id}`, [...lets, "goto refuse"]));
      for (const range of ranges) byTarget!.push([range, `to_${id}`]);
    }
  }
  const maps = [
    ...chainMaps("device", byDevice!),
    ...chainMaps("member", byMember!),
    ...chainMaps("target", byTarget!),
  ];
  return {
    parts: [...maps, ...chains],
    leavesTunnel: all.some(({ deny, to }) => !deny && to !== "community"),
  };
}

/** `nearby` is what counts as the server's own and its LAN's although it is public. */
export function renderRules(settings: Settings, community: Community, nearby: readonly string[]): string {
  const tunnel = `"${settings.interface}"`;
  const own = community.serverAddresses.map(hostRange);
  const { parts, leavesTunnel } = policies(settings, community);
  const table = [
    ...rangeSets("community", communityRanges(community)),
    ...rangeSets("inland", [...NOT_INTERNET, ...nearby, ...communityRanges(community)]),
    ...rangeSets("server", own),
    ...rangeSets("servers", [...Object.values(memberRanges(settings.network, 0)), ...own]),
    ...parts,
    "  # An address is an identity only if it came through the tunnel. Linux itself accepts\n" +
    "  # any source, and the tunnel's own address as a destination, on every interface.\n",
    block("chain guard", [
      "type filter hook prerouting priority raw; policy accept",
      `iifname ${tunnel} accept`,
      ...both(({ ip, suffix }) => `iifname "lo" ${ip} saddr @servers${suffix} accept`),
      ...both(({ ip, suffix }) => `${ip} saddr @community${suffix} drop`),
      'iifname "lo" accept',
      ...both(({ ip, suffix }) => `${ip} daddr @community${suffix} drop`),
    ]),
    block("chain input", [
      "type filter hook input priority filter; policy accept",
      `iifname != ${tunnel} accept`,
      "ct direction reply accept",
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
    leavesTunnel
      ? "  # Only on the way out, so that inside everyone keeps their own address.\n" +
        block("chain leaving", [
          "type nat hook postrouting priority srcnat; policy accept",
          ...both(({ ip, suffix }) =>
            `iifname ${tunnel} oifname != ${tunnel} ${ip} saddr @community${suffix} masquerade`
          ),
        ])
      : "",
  ];
  const name = tableName(settings);
  return `# Made by wagonet. Changes here are overwritten.\n${dropTable(name)}table inet ${name} {\n${
    table.join("")
  }}\n`;
}

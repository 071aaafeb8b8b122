// Pieces of nftables text.
import type { Clause } from "../model/access.ts";
import { isIpv6 } from "../model/ip.ts";

const FAMILIES = [
  {
    ip: "ip",
    suffix: "4",
    type: "ipv4_addr",
    icmp: "icmp",
    memberMask: "255.255.255.0",
    has: (range: string) => !isIpv6(range),
  },
  {
    ip: "ip6",
    suffix: "6",
    type: "ipv6_addr",
    icmp: "ipv6-icmp",
    memberMask: `${"ffff:".repeat(7)}0`,
    has: isIpv6,
  },
] as const;

type Family = typeof FAMILIES[number];

export function both(lines: (family: Family) => string | readonly string[]): string[] {
  return FAMILIES.flatMap(lines);
}

export function block(head: string, lines: readonly string[]): string {
  return `  ${head} {\n${lines.map((line) => `    ${line}\n`).join("")}  }\n`;
}

function elements(items: readonly string[]): string[] {
  return items.length > 0 ? [`elements = { ${items.join(", ")} }`] : [];
}

export function rangeSets(name: string, ranges: readonly string[]): string[] {
  return both(({ suffix, type, has }) =>
    block(`set ${name}${suffix}`, [
      `type ${type}; flags interval; auto-merge`,
      ...elements(ranges.filter(has)),
    ])
  );
}

/** Maps from single addresses to chains. Their elements are added apart from this, and can be changed one by one. */
export function hostMaps(name: string): string[] {
  return both(({ suffix, type }) => block(`map ${name}${suffix}`, [`type ${type} : verdict`]));
}

/** Maps from ranges to chains. Ranges within one map must not overlap. */
export function chainMaps(
  name: string,
  entries: readonly (readonly [range: string, chain: string])[],
): string[] {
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

function clauseLines(clause: Clause): string[] {
  const { to, ports, protocol, deny } = clause;
  return both(({ ip, suffix, icmp, has }) => {
    const listed = typeof to === "string" ? [] : to.filter(has);
    if (typeof to !== "string" && listed.length === 0) return [];
    const place = to === "community"
      ? `@known${suffix}`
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

export function anyOf(items: readonly (string | number)[]): string {
  return `{ ${items.join(", ")} }`;
}

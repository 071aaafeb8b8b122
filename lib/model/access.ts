// What rules mean. The firewall is rendered from these policies, and "can A reach B" is answered from the same.
import type { Community, Device, Member } from "./community.ts";
import { contains, hostRange } from "./ip.ts";
import { addressesOf, memberRanges } from "./network.ts";
import { parseRule, type Rule } from "./rules.ts";
import { linkedRanges, type Neighbour, rangesOfFarName } from "./links.ts";
import { serverHosts } from "./servers.ts";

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

/** One rule, with aliases and names resolved. */
export interface Clause extends Pick<Rule, "deny" | "ports" | "protocol"> {
  /** As it is written, and whose it is: a domain, or "default". */
  readonly text: string;
  readonly owner: string;
  readonly to: "community" | "internet" | readonly string[];
}

export function deviceRanges(device: Device): string[] {
  return addressesOf(device).map(hostRange);
}

/** A member's addresses: their own ranges, and those that their imported devices kept. */
export function rangesOfMember(community: Community, member: Member): string[] {
  const imported = member.devices.filter((device) => device.imported).flatMap(deviceRanges);
  return [...Object.values(memberRanges(community.network, member.number)), ...imported];
}

/** What `community` stands for: its ranges, those of imported devices, and the networks behind devices. */
export function communityRanges({ network, entries, routed }: Community): string[] {
  return [
    network.ipv4Range,
    network.ipv6Range,
    ...entries["old-network"].map(({ range }) => range),
    ...routed.flatMap((d) => d.routes),
  ];
}

/** What the rule `community` lets a device try: what lies beyond a link is for the far side to allow. */
export function knownRanges(community: Community): string[] {
  return [...communityRanges(community), ...linkedRanges(community)];
}

/** The addresses that a full name stands for, or nothing if it is nobody's. */
export function rangesOfName(community: Community, domain: string): string[] | undefined {
  const { tld } = community.network;
  const server = [community.network.server, ...serverHosts(community)].find((server) =>
    server.domain === domain
  );
  if (server) return addressesOf(server).map(hostRange);
  if (domain === `*.${tld}`) return communityRanges(community);
  if (!domain.endsWith(`.${tld}`)) return rangesOfFarName(community, domain);
  const [user, name, ...rest] = domain.slice(0, -tld.length - 1).split(".").reverse();
  const member = community.members.get(user ?? "");
  if (!member || rest.length > 0) return undefined;
  const device = member.devices.find((device) => device.name === name);
  return name === undefined ? rangesOfMember(community, member) : device && deviceRanges(device);
}

export function clausesOf(community: Community, owner: string, texts: readonly string[]): Clause[] {
  return texts.flatMap((text) => {
    const rule = parseRule(text);
    const alias = community.entries.alias.find(({ name }) => name === rule.target);
    const rules = rule.kind === "alias"
      ? (alias?.rules.length ? alias.rules : ["nobody"]).map(parseRule)
      : [rule];
    return rules.map(({ kind, target, ports, protocol }): Clause => {
      const named = kind === "range"
        ? [target]
        : kind === "name"
        ? rangesOfName(community, target) ?? []
        : [];
      const to = kind === "keyword" && target !== "nobody" ? target as "community" | "internet" : named;
      return { text, owner, deny: rule.deny, ports, protocol, to };
    });
  });
}

/** Denies first. The first clause that matches decides, and what none matches is denied. */
export function policyOf(
  community: Community,
  defaults: readonly string[],
  member?: Member,
  device?: Device,
): Clause[] {
  const own = [
    ...device ? clausesOf(community, device.domain, device.rules) : [],
    ...member ? clausesOf(community, `${member.name}.${community.network.tld}`, member.rules) : [],
  ];
  const granter = device?.internet || device?.exit
    ? device.domain
    : member?.internet && `${member.name}.${community.network.tld}`;
  const all = [
    ...own,
    ...own.some(({ deny }) => !deny) ? [] : clausesOf(community, "default", defaults),
    ...granter ? clausesOf(community, granter, ["internet"]) : [],
  ];
  return deniesFirst(all);
}

function deniesFirst(clauses: readonly Clause[]): Clause[] {
  return [...clauses.filter(({ deny }) => deny), ...clauses.filter(({ deny }) => !deny)];
}

/** What a linked community may reach. To it, `community` is this one alone. */
export function sharePolicy(community: Community, { far, shares }: Neighbour): Clause[] {
  return deniesFirst(clausesOf(community, far.tld, shares))
    .map((clause) => clause.to === "community" ? { ...clause, to: communityRanges(community) } : clause);
}

/** The addresses that may reach a device, or nothing if everyone may. Its owner always may. */
export function audienceRanges(
  community: Community,
  user: string,
  audience: readonly string[] | null,
): string[] | undefined {
  if (!audience) return undefined;
  return outermost(
    [`${user}.${community.network.tld}`, ...audience].flatMap((name) => rangesOfName(community, name) ?? []),
  );
}

export interface Attempt {
  readonly from: Device;
  readonly to: string;
  readonly protocol: "tcp" | "udp" | "icmp";
  readonly port?: number;
}

export interface Verdict {
  readonly allowed: boolean;
  /** The rule that decides and whose it is, if one does. */
  readonly rule: string | null;
  readonly owner: string | null;
  readonly reason: string;
}

/** `nearby` is what counts as the server's own and its LAN's although it is public. */
export function firstMatch(
  community: Community,
  policy: readonly Clause[],
  nearby: readonly string[],
  { to, protocol, port = 0 }: Omit<Attempt, "from">,
): Clause | undefined {
  const within = (ranges: readonly string[]) => ranges.some((range) => contains(range, to));
  return policy.find((clause) => {
    const isInside = clause.to === "internet"
      ? !within([...NOT_INTERNET, ...nearby, ...knownRanges(community)])
      : within(clause.to === "community" ? knownRanges(community) : clause.to);
    const fitsPort = !clause.ports ||
      (protocol !== "icmp" && port >= clause.ports[0] && port <= clause.ports[1]);
    return isInside && fitsPort && (clause.protocol ?? protocol) === protocol;
  });
}

export function judge(
  community: Community,
  defaults: readonly string[],
  nearby: readonly string[],
  attempt: Attempt,
): Verdict {
  const { from, to, protocol, port = 0 } = attempt;
  const within = (ranges: readonly string[], address = to) =>
    ranges.some((range) => contains(range, address));
  const plain = (allowed: boolean, reason: string) => ({ allowed, rule: null, owner: null, reason });
  if (
    community.serverAddresses.includes(to) &&
    (port === 53 || (protocol === "tcp" && [80, 443].includes(port)))
  ) {
    return plain(true, "DNS and the dashboard are always open.");
  }
  const clause = firstMatch(
    community,
    policyOf(community, defaults, community.members.get(from.user), from),
    nearby,
    attempt,
  );
  if (!clause) return plain(false, "No rule allows it.");
  const target = community.byAddress.get(to) ?? community.routed.find((device) => within(device.routes));
  const audience = target && audienceRanges(community, target.user, target.audience);
  if (!clause.deny && audience && !within(audience, from.ipv4)) {
    return plain(false, `${target.domain} lets in only ${[target.user, ...target.audience!].join(", ")}.`);
  }
  const whose = clause.owner === "default" ? "The default rule" : `${clause.owner}'s rule`;
  return {
    allowed: !clause.deny,
    rule: clause.text,
    owner: clause.owner,
    reason: `${whose} ${clause.text} ${clause.deny ? "denies" : "allows"} it.`,
  };
}

/** What a device's config sends into the tunnel. */
export function tunnelRanges(community: Community, defaults: readonly string[], device: Device): string[] {
  const allows = policyOf(community, defaults, community.members.get(device.user), device).filter((
    { deny },
  ) => !deny);
  const ranges = [
    ...knownRanges(community),
    ...allows.flatMap(({ to }) => typeof to === "string" ? [] : to),
  ];
  // Both families even where the server has one, or the other would go around the tunnel.
  if (allows.some(({ to }) => to === "internet") || ranges.includes("0.0.0.0/0")) {
    return ["0.0.0.0/0", "::/0"];
  }
  return outermost(ranges.filter((range) => !device.routes.includes(range)));
}

/** The ranges that lie in no other. */
export function outermost(ranges: readonly string[]): string[] {
  const bits = (range: string) => Number(range.split("/")[1]);
  const distinct = [...new Set(ranges)];
  return distinct.filter((range) =>
    !distinct.some((other) => bits(other) < bits(range) && contains(other, range.split("/")[0]!))
  );
}

/** A device's own addresses and the networks behind it, which have its rights and its exit. */
export function sourceRanges(community: Community, device: Device): string[] {
  return [...deviceRanges(device), ...community.routed.includes(device) ? device.routes : []];
}

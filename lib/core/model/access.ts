// What rules and audiences mean. decision.ts judges one visit by these policies, and the firewall is rendered from them.
import { type Community, type Device, isConfined, isLimited, type Member, newMember } from "./community.ts";
import { ALIAS, OLD_NETWORK } from "./entries.ts";
import { setFields } from "./fields.ts";
import { hasOwnersRules, isGrantedInternet } from "./grants.ts";
import { featureHost, featureMachines } from "./hosts.ts";
import { hostRange, overlap, parseRange, prefixLength, PRIVATE_IPV4 } from "./ip.ts";
import { type Neighbour, neighbourRanges, neighboursOf, rangesOfFarName } from "./neighbours.ts";
import { addressesOf, memberRanges } from "./network.ts";
import { RangeSet } from "./range_set.ts";
import { parseRule, type Rule } from "./rules.ts";

/** One rule, with aliases and names resolved. */
export interface Clause extends Pick<Rule, "deny" | "ports" | "protocol"> {
  /** As it is written, and whose it is: a domain, or "default". */
  readonly text: string;
  readonly owner: string;
  readonly to: "community" | "internet" | readonly string[];
  /** For a rule that names a site. It is about no address, so the firewall has no part in it. */
  readonly site?: string;
}

function deviceRanges(device: Device): string[] {
  return addressesOf(device).map(hostRange);
}

/** A member's addresses: their own ranges, and those that their imported devices kept. */
function rangesOfMember(community: Community, member: Member): string[] {
  const imported = member.devices.filter((device) => device.imported).flatMap(deviceRanges);
  return [...Object.values(memberRanges(community.network, member.number)), ...imported];
}

/** What `community` stands for: its ranges, those of imported devices, and the networks behind devices. */
export function communityRanges(community: Community): string[] {
  const { network, routed } = community;
  return [
    network.ipv4Range,
    network.ipv6Range,
    ...OLD_NETWORK.of(community).map(({ range }) => range),
    ...routed.flatMap((d) => d.routes),
  ];
}

/** What the rule `community` lets a device try: what lies beyond a link is for the far side to allow. */
export function knownRanges(community: Community): string[] {
  return [...communityRanges(community), ...neighbourRanges(community)];
}

/** The addresses that a full name stands for, or nothing if it is nobody's. */
export function rangesOfName(community: Community, domain: string): string[] | undefined {
  const { tld } = community.network;
  const server = [community.network.server, ...featureMachines(community)].find((server) =>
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

function clausesOf(community: Community, owner: string, texts: readonly string[]): Clause[] {
  return texts.flatMap((text) => {
    const rule = parseRule(text);
    const alias = ALIAS.of(community).find(({ name }) => name === rule.target);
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
      const site = kind === "name" && named.length === 0 && featureHost(community, target)?.site;
      return { text, owner, deny: rule.deny, ports, protocol, to, ...site && { site: target } };
    });
  });
}

/** Whether this allow clause lets through all that the other does. */
function covers(wide: Clause, { to, ports, protocol }: Clause): boolean {
  if (typeof to === "string" || wide.to === "internet") return false;
  const ranges = wide.to;
  return (ranges === "community" || to.some((narrow) => ranges.some((range) => overlap(range, narrow)))) &&
    (wide.protocol ?? protocol) === protocol &&
    (!wide.ports || (ports !== undefined && wide.ports[0] <= ports[0] && ports[1] <= wide.ports[1]));
}

/** Whether a member's own devices may reach what this rule allows. It is for a rule that names one device or site. */
export function memberMayReach(
  community: Community,
  defaults: readonly string[],
  member: Member,
  rule: string,
): boolean {
  const allows = policyOf(community, defaults, member).filter(({ deny }) => !deny);
  return clausesOf(community, "", [rule]).every((clause) =>
    clause.site
      ? allows.some(({ site }) => site === clause.site) ||
        memberMayReach(community, defaults, member, featureHost(community, clause.site)!.site!.portRule)
      : allows.some((wide) => covers(wide, clause))
  );
}

/** Rules that its owner chose count only as far as the owner's own do, also after an admin has narrowed those. */
function confinedPolicy(
  community: Community,
  defaults: readonly string[],
  member: Member,
  device: Device,
): Clause[] {
  const isOwners = hasOwnersRules(device);
  const rules = device.rules.filter((rule) => !isOwners || memberMayReach(community, defaults, member, rule));
  const denies = policyOf(community, isOwners ? defaults : [], member).filter(({ deny }) => deny);
  const granted = isGrantedInternet(device) ? ["internet"] : [];
  return deniesFirst([...clausesOf(community, device.domain, [...rules, ...granted]), ...denies]);
}

/** Denies first. The first clause that matches decides, and what none matches is denied. */
export function policyOf(
  community: Community,
  defaults: readonly string[],
  member?: Member,
  device?: Device,
): Clause[] {
  if (device && isConfined(device)) {
    // A new member is not in the community yet while their first device is planned.
    return confinedPolicy(
      community,
      defaults,
      member ?? newMember(device.user, device.memberNumber, null),
      device,
    );
  }
  const own = [
    ...device ? clausesOf(community, device.domain, device.rules) : [],
    ...member ? clausesOf(community, `${member.name}.${community.network.tld}`, member.rules) : [],
  ];
  const granter = device && isGrantedInternet(device)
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
export function sharePolicy(
  community: Community,
  { tld, shares }: Pick<Neighbour, "tld" | "shares">,
): Clause[] {
  return deniesFirst(clausesOf(community, tld, shares))
    .map((clause) => clause.to === "community" ? { ...clause, to: communityRanges(community) } : clause);
}

const resolved = new WeakMap<Community, Map<string, string[]>>();

/** The addresses that may reach a device, or nothing if everyone may. Its owner always may. No two of them overlap. */
export function audienceRanges(community: Community, { user, audience }: Device): string[] | undefined {
  if (!audience) return undefined;
  const { tld } = community.network;
  const names = new Set([`${user}.${tld}`, ...audience]);
  const isCovered = (name: string) => {
    const parent = name.slice(name.indexOf(".") + 1);
    const all = name.endsWith(`.${tld}`) ? `*.${tld}` : `*.${parent}`;
    return name !== all && (names.has(all) || (parent.endsWith(`.${tld}`) && names.has(parent)));
  };
  const known = resolved.getOrInsertComputed(community, () => new Map());
  const ranges = [...names].filter((name) => !isCovered(name)).flatMap((name) =>
    known.getOrInsertComputed(name, () => outermost(rangesOfName(community, name) ?? []))
  );
  return [...new Set(ranges)];
}

/** What a device's config sends into the tunnel. */
export function tunnelRanges(community: Community, defaults: readonly string[], device: Device): string[] {
  const allows = policyOf(community, defaults, community.members.get(device.user), device)
    .filter(({ deny }) => !deny);
  const ranges = [...knownRanges(community), ...allows.flatMap(({ to }) => typeof to === "string" ? [] : to)];
  // Both families even where the server has one, or the other would go around the tunnel.
  if (allows.some(({ to }) => to === "internet") || ranges.includes("0.0.0.0/0")) {
    return ["0.0.0.0/0", "::/0"];
  }
  return outermost(ranges.filter((range) => !device.routes.includes(range)));
}

/** Whether a range that a config routes is a LAN: a private one that is no community's own. */
export function isLan(community: Community, range: string): boolean {
  const tunnels = [
    community.network.ipv4Range,
    ...OLD_NETWORK.of(community).map(({ range }) => range),
    ...neighboursOf(community).flatMap(({ ranges }) => ranges),
  ];
  return PRIVATE_IPV4.some((block) => overlap(block, range) && prefixLength(block) <= prefixLength(range)) &&
    !tunnels.some((own) => overlap(own, range));
}

/** Homes have a /24, and a few hosts of one lie within that. */
const NARROWEST_LAN_ROUTE = 23;

/**
 * A config's ranges as they are written into it. A LAN is routed as the next wider range, so that for a device which is
 * in that LAN, its own route is the narrower one, and wins. A range that cannot grow within private addresses stays.
 */
export function asRoutes(community: Community, device: Device, ranges: readonly string[]): string[] {
  return outermost(ranges.map((range) => {
    if (!isLan(community, range)) return range;
    const length = Math.min(prefixLength(range) - 1, NARROWEST_LAN_ROUTE);
    const wider = parseRange(`${range.split("/")[0]}/${length}`)!;
    return isLan(community, wider) && !device.routes.some((own) => overlap(own, wider)) ? wider : range;
  }));
}

/** The ranges that lie in no other. */
function outermost(ranges: readonly string[]): string[] {
  const distinct = [...new Set(ranges)];
  const [wider, kept] = [new RangeSet(), new Set<string>()];
  for (const range of distinct.toSorted((a, b) => prefixLength(a) - prefixLength(b))) {
    if (wider.overlapping(range)) continue;
    wider.add(range);
    kept.add(range);
  }
  return distinct.filter((range) => kept.has(range));
}

/** A device's own addresses and the networks behind it, which have its rights and its exit. */
export function sourceRanges(community: Community, device: Device): string[] {
  return [...deviceRanges(device), ...community.routed.includes(device) ? device.routes : []];
}

/** A limited device does not speak for its owner, so it has no services. An admin can also keep a member out of them. */
export function mayUseServices(community: Community, device: Device): boolean {
  const member = community.members.get(device.user)!;
  return member.enabled && !isLimited(device) && !setFields(member).some(({ barsServices }) => barsServices);
}

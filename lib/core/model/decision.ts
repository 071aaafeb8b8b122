// The one decision about access: may this visitor reach that? Whatever admits a visitor calls it, and so does
// `rules test`. The firewall cannot call a function, so it is rendered from the same policies, audiences and closed ports.
import type { Settings } from "../settings/settings.ts";
import { audienceRanges, type Clause, knownRanges, policyOf, sharePolicy } from "./access.ts";
import type { Community, Device } from "./community.ts";
import { closedPortsOf, type FeatureHost } from "./hosts.ts";
import { contains, NOT_INTERNET } from "./ip.ts";
import { routerOf } from "./lookup.ts";
import { neighbourRanges } from "./neighbours.ts";
import { addressesOf, WEB_PORTS } from "./network.ts";
import { addedAddresses, serverAddressesOf } from "./own_addresses.ts";
import { type Verdict, verdict, type World } from "./verdict.ts";
import type { Visitor } from "./visitors.ts";

/** `nearby` matters only for addresses outside the community. */
export function worldOf({ access }: Settings, community: Community, nearby: readonly string[] = []): World {
  return { community, defaults: access.default, nearby };
}

export interface Port {
  readonly kind: "port";
  readonly address: string;
  readonly protocol: "tcp" | "udp" | "icmp";
  readonly port?: number;
}

/** A port, or something with an audience of its own, such as a site. */
export type Target = Port | Required<Pick<FeatureHost, "decide">>;

/** Without a visitor, the address belongs to nobody who is let in at all. */
export function decide(world: World, visitor: Visitor | undefined, target: Target): Verdict {
  if (!visitor) return verdict(false, "It is no enabled device, here or in a linked community.");
  return "decide" in target ? target.decide(world, visitor) : decidePort(world, visitor, target);
}

function within(ranges: readonly string[], address: string): boolean {
  return ranges.some((range) => contains(range, address));
}

function matches(
  { community, nearby }: World,
  clause: Clause,
  { address, protocol, port = 0 }: Port,
): boolean {
  if ((clause.protocol ?? protocol) !== protocol) return false;
  if (clause.ports && (protocol === "icmp" || port < clause.ports[0] || port > clause.ports[1])) return false;
  if (clause.to === "internet") {
    return !within([...NOT_INTERNET, ...nearby, ...knownRanges(community)], address);
  }
  return within(clause.to === "community" ? knownRanges(community) : clause.to, address);
}

/**
 * What the visitor's own rules say, or for a visitor from a linked community, what is shared with it. With `site`, the
 * port is visited through that site, and so a rule that names the site counts too.
 */
export function byRules(world: World, { device, neighbour }: Visitor, target: Port, site?: string): Verdict {
  const { community, defaults } = world;
  const policy = device
    ? policyOf(community, defaults, community.members.get(device.user), device)
    : sharePolicy(community, neighbour!);
  const clause = policy.find((clause) => clause.site ? clause.site === site : matches(world, clause, target));
  if (!clause) {
    return verdict(false, device ? "No rule allows it." : `It is not shared with ${neighbour!.tld}.`);
  }
  const { deny, text, owner } = clause;
  const whose = owner === "default" ? "The default rule" : `${owner}'s rule`;
  return { allowed: !deny, rule: text, owner, reason: `${whose} ${text} ${deny ? "denies" : "allows"} it.` };
}

/** The refusal, if the device's owner does not let this visitor in. */
export function byVisitors({ community }: World, visitor: Visitor, device: Device): Verdict | undefined {
  const ranges = audienceRanges(community, device);
  if (!ranges || within(ranges, visitor.address)) return undefined;
  return verdict(false, `${device.domain} lets in only ${[device.user, ...device.audience!].join(", ")}.`);
}

/** What holds on the server's own addresses, whatever the rules say. */
function onServer(
  world: World,
  visitor: Visitor,
  { address, protocol, port = 0 }: Port,
): Verdict | undefined {
  const { community } = world;
  if (
    protocol === "tcp" && Object.values<number>(WEB_PORTS).includes(port) &&
    serverAddressesOf(community).includes(address)
  ) {
    return verdict(false, "wagonet keeps this port for itself.");
  }
  const isWeb = protocol === "tcp" && [80, 443].includes(port);
  const added = addedAddresses(community).find((pair) => addressesOf(pair).includes(address));
  if (added?.listener) return added.listener.decide(world, visitor, protocol, port);
  const isOpen = community.serverAddresses.includes(address) ? port === 53 || isWeb : isWeb && added;
  if (visitor.device && isOpen) {
    return verdict(true, "DNS and the dashboard are always open.");
  }
}

function decidePort(world: World, visitor: Visitor, target: Port): Verdict {
  const { community } = world;
  const fixed = onServer(world, visitor, target);
  if (fixed) return fixed;
  if (visitor.neighbour && within(neighbourRanges(community), target.address)) {
    return verdict(false, "Nobody reaches a third community through this one.");
  }
  const ruled = byRules(world, visitor, target);
  const addressed = community.byAddress.get(target.address);
  const device = addressed ?? routerOf(community, target.address);
  if (!ruled.allowed) return ruled;
  if (device && !device.enabled) return verdict(false, `${device.domain} is disabled or expired.`);
  const host = serverAddressesOf(community).includes(target.address) ? community.network.server : addressed;
  const closed = host && target.protocol === "tcp" &&
    closedPortsOf(community, host).find(({ port }) => port === target.port);
  if (closed) {
    return verdict(
      false,
      closed.site
        ? `This port is reached only through the site https://${closed.site}.`
        : "This port was reached only through a site, and stays closed until its owner opens it.",
    );
  }
  return (device && byVisitors(world, visitor, device)) ?? ruled;
}

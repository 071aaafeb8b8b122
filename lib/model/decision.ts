// The one decision about access: may this visitor reach that? The gateway, forward authentication and `rules test` call
// it. The firewall cannot call a function, so it is rendered from the same policies, audiences and closed ports.
import {
  audienceRanges,
  type Clause,
  knownRanges,
  mayUseServices,
  NOT_INTERNET,
  policyOf,
  sharePolicy,
} from "./access.ts";
import { type Community, type Device, isLimited } from "./community.ts";
import { contains } from "./ip.ts";
import { linkedRanges } from "./links.ts";
import { addressesOf, type Host, WEB_PORTS } from "./network.ts";
import { exclusiveSites, hostOfSite, serverAddressesOf, type Site } from "./sites.ts";
import { admits, type Visitor } from "./visitors.ts";

/** All that the decision depends on. */
export interface World {
  readonly community: Community;
  /** The rules for devices that have no allow rule of their own. */
  readonly defaults: readonly string[];
  /** What counts as the server's own and its LAN's although it is public. */
  readonly nearby: readonly string[];
  /** The ports on the gateway where services listen themselves. */
  readonly servicePorts: readonly (readonly ["tcp" | "udp", number])[];
}

export interface Port {
  readonly kind: "port";
  readonly address: string;
  readonly protocol: "tcp" | "udp" | "icmp";
  readonly port?: number;
}

/** An app that asks about its visitor by forward authentication. It need not say on which port it listens. */
interface App {
  readonly kind: "app";
  readonly device: Device;
  readonly audience: readonly string[];
  readonly port?: number;
}

export type Target = Port | App | { readonly kind: "site"; readonly site: Site } | {
  readonly kind: "service";
};

export interface Verdict {
  readonly allowed: boolean;
  /** The rule that decides and whose it is, if one does. */
  readonly rule: string | null;
  readonly owner: string | null;
  readonly reason: string;
}

export function verdict(allowed: boolean, reason: string): Verdict {
  return { allowed, rule: null, owner: null, reason };
}

/** Without a visitor, the address belongs to nobody who is let in at all. */
export function decide(world: World, visitor: Visitor | undefined, target: Target): Verdict {
  if (!visitor) return verdict(false, "It is no enabled device, here or in a linked community.");
  switch (target.kind) {
    case "port":
      return decidePort(world, visitor, target);
    case "site":
      return decideSite(world, visitor, target.site);
    case "app":
      return decideApp(world, visitor, target);
    case "service":
      return decideService(world, visitor);
  }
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

/** What the visitor's own rules say, or for a visitor from a linked community, what is shared with it. */
function byRules(world: World, { device, neighbour }: Visitor, target: Port): Verdict {
  const { community, defaults } = world;
  const policy = device
    ? policyOf(community, defaults, community.members.get(device.user), device)
    : sharePolicy(community, neighbour!);
  const clause = policy.find((clause) => matches(world, clause, target));
  if (!clause) {
    return verdict(false, device ? "No rule allows it." : `It is not shared with ${neighbour!.far.tld}.`);
  }
  const { deny, text, owner } = clause;
  const whose = owner === "default" ? "The default rule" : `${owner}'s rule`;
  return { allowed: !deny, rule: text, owner, reason: `${whose} ${text} ${deny ? "denies" : "allows"} it.` };
}

/** The refusal, if the device's owner does not let this visitor in. */
function byVisitors({ community }: World, visitor: Visitor, device: Device): Verdict | undefined {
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
  const { community, servicePorts } = world;
  if (
    protocol === "tcp" && Object.values<number>(WEB_PORTS).includes(port) &&
    serverAddressesOf(community).includes(address)
  ) {
    return verdict(false, "wagonet keeps this port for itself.");
  }
  const isWeb = protocol === "tcp" && [80, 443].includes(port);
  if (Object.values(community.network.gateway).includes(address)) {
    if (isWeb) {
      return verdict(true, "The gateway's web ports are open. Each site and service decides for itself.");
    }
    const isService = servicePorts.some(([kind, number]) => kind === protocol && number === port);
    if (isService || visitor.neighbour) return decideService(world, visitor);
  }
  if (visitor.device && community.serverAddresses.includes(address) && (port === 53 || isWeb)) {
    return verdict(true, "DNS and the dashboard are always open.");
  }
}

function decidePort(world: World, visitor: Visitor, target: Port): Verdict {
  const { community } = world;
  const fixed = onServer(world, visitor, target);
  if (fixed) return fixed;
  if (visitor.neighbour && within(linkedRanges(community), target.address)) {
    return verdict(false, "Nobody reaches a third community through this one.");
  }
  const ruled = byRules(world, visitor, target);
  const addressed = community.byAddress.get(target.address);
  const device = addressed ?? community.routed.find(({ routes }) => within(routes, target.address));
  if (!ruled.allowed) return ruled;
  if (device && !device.enabled) return verdict(false, `${device.domain} is disabled or expired.`);
  const host = serverAddressesOf(community).includes(target.address) ? community.network.server : addressed;
  const site = host && target.protocol === "tcp" &&
    exclusiveSites(community, host).find(({ port }) => port === target.port);
  if (site) return verdict(false, `This port is reached only through the site https://${site.domain}.`);
  return (device && byVisitors(world, visitor, device)) ?? ruled;
}

/** The rules for an app on a device. A deny on either of its addresses counts, since the visitor does not choose one. */
function byRulesForApp(world: World, visitor: Visitor, host: Host, port: number): Verdict {
  const verdicts = addressesOf(host).map((address) =>
    byRules(world, visitor, { kind: "port", address, protocol: "tcp", port })
  );
  return verdicts.find(({ allowed, rule }) => !allowed && rule !== null) ?? verdicts[0]!;
}

/** A site can be shared with a linked community by its name, without the port behind it. */
function byShareOfSite({ neighbour }: Visitor, site: Site, ruled: Verdict): Verdict {
  const isDenied = !ruled.allowed && ruled.rule !== null;
  const rule = [`!${site.domain}`, site.domain].find((rule) => neighbour?.shares.includes(rule));
  if (isDenied || !rule) return ruled;
  const [allowed, owner] = [rule === site.domain, neighbour!.far.tld];
  return { allowed, rule, owner, reason: `${owner}'s rule ${rule} ${allowed ? "allows" : "denies"} it.` };
}

function decideSite(world: World, visitor: Visitor, site: Site): Verdict {
  const { community } = world;
  const host = hostOfSite(community, site);
  if (!host) return verdict(false, `${site.domain} leads to no device.`);
  const ruled = byShareOfSite(visitor, site, byRulesForApp(world, visitor, host, site.port));
  if (!ruled.allowed) return ruled;
  const device = "user" in host ? host : undefined;
  const owners = device
    ? [device.user]
    : [...community.members.values().filter(({ admin }) => admin).map(({ name }) => name)];
  if (!admits(community, owners, site.audience, visitor)) {
    const audience = site.audience ? [...owners, ...site.audience].join(", ") : "this community";
    return verdict(false, `${site.domain} lets in only ${audience}.`);
  }
  return (device && !site.site_only ? byVisitors(world, visitor, device) : undefined) ?? ruled;
}

function decideApp(world: World, visitor: Visitor, { device, audience, port }: App): Verdict {
  if (!admits(world.community, [device.user], audience, visitor)) {
    return verdict(false, "The visitor is not in the app's audience.");
  }
  // An app behind such a site may ask about the visitor whom the gateway has passed on.
  const sites = exclusiveSites(world.community, device).filter((site) => site.port === (port ?? site.port));
  const bySite = sites.map((site) => decideSite(world, visitor, site));
  const admitted = bySite.find(({ allowed }) => allowed);
  if (admitted) return admitted;
  if (port === undefined) {
    return byVisitors(world, visitor, device) ?? verdict(true, "It is in the audience.");
  }
  const ruled = bySite[0] ?? byRulesForApp(world, visitor, device, port);
  return ruled.allowed ? byVisitors(world, visitor, device) ?? ruled : ruled;
}

function decideService({ community }: World, { device }: Visitor): Verdict {
  if (!device) return verdict(false, "The services are for this community's own members.");
  if (mayUseServices(community, device)) {
    return verdict(true, "The services are open to members' own devices.");
  }
  return verdict(
    false,
    isLimited(device)
      ? `${device.domain} is limited, so it cannot use the services.`
      : `An admin keeps ${device.user} out of the services.`,
  );
}

// Who may visit a site, or an app that asks about its visitors. Both build on the decision about the port behind them.
import type { Device } from "../../core/model/community.ts";
import { byRules, byVisitors, type Verdict, verdict, type World } from "../../core/model/decision.ts";
import { hostsClosingPortsOf } from "../../core/model/hosts.ts";
import { addressesOf, type Host } from "../../core/model/network.ts";
import { admits, type Visitor } from "../../core/model/visitors.ts";
import { hostOfSite, type Site } from "./site.ts";

/** An app that asks about its visitor by forward authentication. It need not say on which port it listens. */
interface App {
  readonly device: Device;
  readonly audience: readonly string[];
  readonly port?: number;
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
  const [allowed, owner] = [rule === site.domain, neighbour!.tld];
  return { allowed, rule, owner, reason: `${owner}'s rule ${rule} ${allowed ? "allows" : "denies"} it.` };
}

export function decideSite(world: World, visitor: Visitor, site: Site): Verdict {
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

export function decideApp(world: World, visitor: Visitor, { device, audience, port }: App): Verdict {
  if (!admits(world.community, [device.user], audience, visitor)) {
    return verdict(false, "The visitor is not in the app's audience.");
  }
  // An app behind such a site may ask about the visitor whom the gateway has passed on.
  const sites = hostsClosingPortsOf(world.community, device).filter(({ closes }) =>
    port === undefined || closes!.port === port
  );
  const bySite = sites.map((site) => site.decide!(world, visitor));
  const admitted = bySite.find(({ allowed }) => allowed);
  if (admitted) return admitted;
  if (port === undefined) {
    return byVisitors(world, visitor, device) ?? verdict(true, "It is in the audience.");
  }
  const ruled = bySite[0] ?? byRulesForApp(world, visitor, device, port);
  return ruled.allowed ? byVisitors(world, visitor, device) ?? ruled : ruled;
}

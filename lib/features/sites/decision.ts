// Who may visit a site, or an app that asks about its visitors. Both build on the decision about the port behind them.
import type { Device } from "../../core/model/community.ts";
import { byRules, byVisitors } from "../../core/model/decision.ts";
import { addressesOf } from "../../core/model/network.ts";
import { type Verdict, verdict, type World } from "../../core/model/verdict.ts";
import { admits, type Visitor } from "../../core/model/visitors.ts";
import { hostOfSite, leadsTo, SITE, type Site } from "./site.ts";

/** An app that asks about its visitor by forward authentication. It need not say on which port it listens. */
interface App {
  readonly device: Device;
  readonly audience: readonly string[];
  readonly port?: number;
}

/** The rules for an app on a device. A deny on either of its addresses counts, since the visitor does not choose one. */
function byRulesForApp(
  world: World,
  visitor: Visitor,
  addresses: readonly string[],
  port: number,
  site?: string,
): Verdict {
  const verdicts = addresses.map((address) =>
    byRules(world, visitor, { kind: "port", address, protocol: "tcp", port }, site)
  );
  return verdicts.find(({ allowed, rule }) => !allowed && rule !== null) ?? verdicts[0]!;
}

export function decideSite(world: World, visitor: Visitor, site: Site): Verdict {
  const { community } = world;
  const host = hostOfSite(community, site);
  if (!host) return verdict(false, `${site.domain} leads to no device.`);
  const ruled = byRulesForApp(
    world,
    visitor,
    site.address ? [site.address] : addressesOf(host),
    site.port,
    site.domain,
  );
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
  // An app behind a site may ask about the visitor whom the gateway has passed on.
  const sites = SITE.of(world.community).filter((site) =>
    port === undefined ? site.to === device.domain && site.site_only : leadsTo(site, device.domain, port)
  );
  const admitted = sites.map((site) => decideSite(world, visitor, site)).find(({ allowed }) => allowed);
  if (admitted) return admitted;
  if (port === undefined) {
    return byVisitors(world, visitor, device) ?? verdict(true, "It is in the audience.");
  }
  const closing = sites.find(({ site_only }) => site_only);
  const ruled = closing
    ? decideSite(world, visitor, closing)
    : byRulesForApp(world, visitor, addressesOf(device), port);
  return ruled.allowed ? byVisitors(world, visitor, device) ?? ruled : ruled;
}

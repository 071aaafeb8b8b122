// Answers "can this device reach that?" from the rules, without sending a packet.
import { policyOf, rangesOfName } from "../model/access.ts";
import { type Community, isConfined } from "../model/community.ts";
import { decide, type Target, worldOf } from "../model/decision.ts";
import { closedPortsOf, featureHosts, sharedHosts, siteNamed } from "../model/hosts.ts";
import { hostOf, parseAddress, unpadded } from "../model/ip.ts";
import { completeName, findDevice, routerOf, withLabels, withTld } from "../model/lookup.ts";
import { isAtOrBelow } from "../model/names.ts";
import { neighboursOf } from "../model/neighbours.ts";
import type { Actor } from "../model/permissions.ts";
import { invalid } from "../model/refusal.ts";
import { parseRule } from "../model/rules.ts";
import { isInternetTld } from "../model/tld.ts";
import { parseWebAddress } from "../model/values.ts";
import { type Verdict, verdict } from "../model/verdict.ts";
import { visitorAt } from "../model/visitors.ts";
import type { Store } from "../store/store.ts";
import { nearbyRanges } from "../system/host.ts";
import { fullName } from "./access.ts";
import { visibleDevice } from "./devices.ts";
import { readAs, readAsAdmin } from "./plan.ts";

/** Stands for any address on the internet. It is from the range for documentation (RFC 5737). */
const PUBLIC_ADDRESS = "203.0.113.254";

/** No name is looked up for this: one outside every community that is known here is taken to be on the internet. */
function isPublicName(community: Community, name: string): boolean {
  const tlds = [community.network.tld, ...neighboursOf(community).map(({ tld }) => tld)];
  return name.includes(".") && isInternetTld(name.split(".").at(-1)!) &&
    !tlds.some((tld) => isAtOrBelow(name, tld)) &&
    !community.members.has(name.split(".").at(-1)!);
}

function targetOf(community: Community, typed: string): Target {
  const url = parseWebAddress(typed);
  const { kind, target, ports, protocol = ports ? "tcp" : "icmp" } = parseRule(
    (url ? `${url.host}:${url.port}` : typed.replace(/\/$/, "")).replace(
      /[^:/]+/,
      (name) => withLabels(community, name),
    ),
  );
  const host = sharedHosts(community).find(({ domain }) =>
    kind === "name" && domain === withTld(community, target)
  );
  const isWeb = !ports || (protocol === "tcp" && [80, 443].includes(ports[0]));
  if (host?.decide && isWeb) return { decide: host.decide };
  if (target === "internet" || (kind === "name" && !host && isPublicName(community, target))) {
    return { kind: "port", address: PUBLIC_ADDRESS, protocol, port: ports?.[0] };
  }
  const [range = ""] = kind === "name" && !host
    ? rangesOfName(community, fullName(community, target, "to"))!
    : [target];
  const address = host?.ipv4 ?? hostOf(range);
  if (address) return { kind: "port", address, protocol, port: ports?.[0] };
  throw invalid(
    "The destination must be one device, address, site or service, like pc.alice:22, 192.168.1.5:53/udp, blog.alice or example.org.",
    "to",
  );
}

/**
 * Can this device reach that name or address, on that port? Without a port, the question is about ping. A device of a
 * linked community is given by its address.
 */
export function canReach(store: Store, actor: Actor, typedFrom: string, typedTo: string): Verdict {
  const { community, settings, now } = readAsAdmin(store, actor);
  const address = parseAddress(unpadded(typedFrom)) ??
    findDevice(community, completeName(community, typedFrom)).ipv4;
  const target = targetOf(community, unpadded(typedTo));
  // A host behind a device has that device's rules, but is nobody to a site or a service.
  const router = "address" in target ? routerOf(community, address) : undefined;
  const device = community.byAddress.get(address) ?? router;
  const known = visitorAt(community, device?.ipv4 ?? address, now);
  const visitor = known && { ...known, address };
  if (device && !visitor) return verdict(false, `${device.domain} is disabled or expired.`);
  const found = decide(worldOf(settings, community, nearbyRanges(settings.interface)), visitor, target);
  if (!("address" in target) || target.address !== PUBLIC_ADDRESS) return found;
  const rest = found.allowed
    ? "This is about the internet as a whole: the name was not looked up, and the DNS filter may still block it."
    : "So it does not reach the internet through the server. It can still use its own connection.";
  return { ...found, reason: `${found.reason} ${rest}` };
}

/** The rules that hold for a device: its own, its owner's, and perhaps the default. */
export function reachOf(store: Store, actor: Actor, typed: string): { allowed: string[]; denied: string[] } {
  const context = readAs(store, actor);
  const { community, settings } = context;
  const device = visibleDevice(context, typed);
  const clauses = policyOf(community, settings.access.default, community.members.get(device.user), device);
  const targets = (deny: boolean) =>
    [...new Set(clauses.filter((clause) => clause.deny === deny).map(({ text }) => text.replace("!", "")))]
      .filter((text) => text !== "nobody");
  const named = (rule: string) => siteNamed(community, rule) ? `https://${rule}` : rule;
  // An earlier version gave a guest the app's port in place of the site's name.
  const sitesBehind = (rule: string) =>
    featureHosts(community).filter(({ site }) =>
      isConfined(device) && site?.portRule === rule && site.admits(device.domain)
    );
  const allowed = targets(false).flatMap((rule) => {
    const sites = sitesBehind(rule).map(({ domain }) => domain);
    const isPortClosed = closedPortsOf(community, { domain: parseRule(rule).target }).some(({ site }) =>
      sites.includes(site!)
    );
    return [...sites, ...isPortClosed ? [] : [rule]].map(named);
  });
  return { allowed, denied: targets(true).map(named) };
}

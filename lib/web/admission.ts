// Whom nginx may pass on. nginx's config and the links to members' folders can be out of date when a step of the
// reconcile has failed, so each is compared with wg0.conf here, and a visitor is refused while they differ.
import { worldOf } from "../firewall/world.ts";
import { type Community, personId } from "../model/community.ts";
import { decide } from "../model/decision.ts";
import type { Site } from "../model/sites.ts";
import { type Visitor, visitorAt } from "../model/visitors.ts";
import { enabledServices } from "../services/all.ts";
import { homeOf } from "../services/data.ts";
import type { Service, WebRequest } from "../services/service.ts";
import type { Settings } from "../settings/settings.ts";
import { linkTarget } from "../system/files.ts";
import { upstreamOf } from "./nginx.ts";

export interface Visit {
  readonly address: string;
  /** The name of a site or a service. */
  readonly domain: string;
  /** For a site: where nginx's config sends the request. */
  readonly upstream: string;
}

function serviceAt(community: Community, domain: string): Service | undefined {
  return enabledServices(community).find(({ name }) => domain === `${name}.${community.network.tld}`);
}

function siteFor(settings: Settings, community: Community, { domain, upstream }: Visit): Site | undefined {
  const site = community.entries.site.find((site) => site.domain === domain);
  return site && upstreamOf(settings, community, site) === upstream ? site : undefined;
}

/** The visitor, if they may visit this site or service. */
export function admit(
  settings: Settings,
  community: Community,
  visit: Visit,
  now: number,
): Visitor | undefined {
  const visitor = visitorAt(community, visit.address, now);
  const site = siteFor(settings, community, visit);
  const target = serviceAt(community, visit.domain)
    ? { kind: "service" } as const
    : site && { kind: "site", site } as const;
  return target && decide(worldOf(settings, community), visitor, target).allowed ? visitor : undefined;
}

/** An address is an ambient credential: another site's page may link to a service, and do nothing else. */
function isFromAnotherSite(domain: string, { method, headers }: WebRequest): boolean {
  const [origin, site] = [headers.get("origin"), headers.get("sec-fetch-site")];
  const isLink = method === "GET" && headers.get("sec-fetch-dest") === "document";
  return (origin !== null && origin !== `https://${domain}`) ||
    (site !== null && !["same-origin", "none"].includes(site) && !isLink);
}

/** Whether this very request of an admitted visitor goes on. */
export function admitRequest(
  settings: Settings,
  community: Community,
  { domain }: Visit,
  { user }: Visitor,
  request: WebRequest,
): boolean {
  const service = serviceAt(community, domain);
  if (!service) return true;
  const id = personId(community.members.get(user)!);
  const link = service.nameLink?.(settings, user);
  const leadsHome = !link || (id !== undefined && linkTarget(link) === homeOf(settings, id, service.name));
  return leadsHome && !isFromAnotherSite(domain, request) && (service.allows?.(user, request) ?? true);
}

// Sites as the gateway serves them.
import type { State } from "../../core/feature.ts";
import type { Community } from "../../core/model/community.ts";
import { WEB_PORTS } from "../../core/model/network.ts";
import type { Settings } from "../../core/settings/settings.ts";
import { type GatewayHost, IDENTITY_HEADERS, NGINX, onGateway, type VirtualHost } from "../gateway/mod.ts";
import { decideSite } from "./decision.ts";
import { admitsGuest, ruleFor, setAdmitted } from "./guests.ts";
import { hostOfSite, SITE, type Site } from "./site.ts";

/** Where a site leads, as one word. It is nothing if the site leads nowhere. */
export function upstreamOf({ settings, community }: State, site: Site): string | undefined {
  const host = hostOfSite(community, site);
  if (!host || (host === community.network.server && ownPorts(settings).has(site.port))) return undefined;
  return `${host.ipv4}:${site.port}${site.loopback && host === community.network.server ? ",loopback" : ""}`;
}

function virtualHost(community: Community, domain: string, upstream: string, expires: number): VirtualHost {
  const [place, alsoLoopback] = upstream.split(",");
  const group = `site-${domain}`;
  const backup = `127.0.0.1:${place!.split(":")[1]} backup max_fails=0`;
  const http = alsoLoopback && `upstream ${group} { server ${place} fail_timeout=1s; server ${backup}; }`;
  return {
    domain,
    expires,
    upstream,
    http: http ? [http] : [],
    body: siteBody(community, alsoLoopback ? group : place!),
  };
}

function siteBody(community: Community, upstream: string): string {
  return `location / {
      proxy_pass http://${upstream};
      proxy_bind ${community.network.gateway.ipv4};
      ${IDENTITY_HEADERS}
      proxy_set_header Upgrade $http_upgrade;
      proxy_set_header Connection $connection_upgrade;
    }`;
}

export function siteHosts(community: Community): GatewayHost[] {
  return SITE.of(community).map((site) => ({
    ...onGateway(community, site.domain),
    daemons: [NGINX],
    site: {
      portRule: ruleFor(site),
      audience: site.audience,
      admits: (domain) => admitsGuest(community, site, domain),
      setAdmitted: (draft, domain, isAdmitted) => setAdmitted(draft, site, domain, isAdmitted),
    },
    runsOn: site.to,
    decide: (world, visitor) => decideSite(world, visitor, site),
    upstream: (settings) => upstreamOf({ settings, community }, site),
    configure({ snapshot: { settings } }, expires) {
      // A site whose device was deleted by hand is left out, and `check` names it.
      const upstream = upstreamOf({ settings, community }, site);
      return upstream && expires ? [virtualHost(community, site.domain, upstream, expires)] : [];
    },
  }));
}

/** The control ports of common daemons, which trust any local connection. */
const CONTROL_PORTS = { 953: "BIND", 2019: "Caddy", 2375: "Docker", 2376: "Docker", 9051: "Tor" };

/** The server's ports that no site may lead to, each with the reason. A request through a site comes from the server itself. */
export function ownPorts({ dns }: Settings): Map<number, string> {
  const all = (ports: readonly number[], reason: string) => ports.map((port) => [port, reason] as const);
  return new Map([
    ...Object.entries(CONTROL_PORTS).map(([port, daemon]) =>
      [Number(port), `${daemon}'s control port`] as const
    ),
    ...all([25, 143, 465, 587, 993], "a port for mail"),
    ...all([53, dns.update_port], "the name server's port"),
    ...all([dns.control_port], "named's control port"),
    ...all([80, 443, ...Object.values(WEB_PORTS)], "one of wagonet's own ports"),
  ]);
}

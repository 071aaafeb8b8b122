// Sites as the gateway serves them.
import type { Community } from "../../core/model/community.ts";
import type { Settings } from "../../core/settings/settings.ts";
import { type GatewayHost, IDENTITY_HEADERS, NGINX, onGateway, type VirtualHost } from "../gateway/mod.ts";
import { decideSite } from "./decision.ts";
import { ownPorts } from "./reserved_ports.ts";
import { hostOfSite, SITE, type Site } from "./site.ts";

/** Where a site leads, as one word. It is nothing if the site leads nowhere. */
export function upstreamOf(settings: Settings, community: Community, site: Site): string | undefined {
  const host = hostOfSite(community, site);
  if (!host || (host === community.network.server && ownPorts(settings).has(site.port))) return undefined;
  return `${host.ipv4}:${site.port}${site.loopback && host === community.network.server ? ",loopback" : ""}`;
}

function virtualHost(community: Community, domain: string, upstream: string, expires: number): VirtualHost {
  const [place, alsoLoopback] = upstream.split(",");
  const group = `site-${domain}`;
  const servers = `server ${place} fail_timeout=1s; server 127.0.0.1:${
    place!.split(":")[1]
  } backup max_fails=0;`;
  const http = alsoLoopback && `upstream ${group} { ${servers} }`;
  return { domain, expires, upstream, http, body: siteBody(community, alsoLoopback ? group : place!) };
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
    isShareable: true,
    closes: site.site_only ? { domain: site.to, port: site.port } : undefined,
    decide: (world, visitor) => decideSite(world, visitor, site),
    upstream: (settings) => upstreamOf(settings, community, site),
    configure(settings, expires) {
      // A site whose device was deleted by hand is left out, and `check` names it.
      const upstream = upstreamOf(settings, community, site);
      return upstream && expires ? [virtualHost(community, site.domain, upstream, expires)] : [];
    },
  }));
}

// Sites as the gateway serves them.
import type { Community } from "../../core/model/community.ts";
import { contains, isIpv6 } from "../../core/model/ip.ts";
import type { KnowsApps } from "../../core/server/destinations.ts";
import { shownName } from "../../core/server/trusted_names.ts";
import type { State } from "../../core/state.ts";
import {
  type GatewayHost,
  gatewayOf,
  identityHeaders,
  NGINX,
  onGateway,
  type VirtualHost,
} from "../gateway/mod.ts";
import { decideSite } from "./decision.ts";
import { diagnose } from "./diagnosis.ts";
import { admitsGuest, ruleFor, setAdmitted } from "./guests.ts";
import { ownPorts } from "./own_ports.ts";
import { hostAndPort, hostOfSite, SITE, type Site, targetText } from "./site.ts";

/** The addresses at which a site's app is tried, in this order. There are none if the site leads nowhere. */
function appAddresses({ settings, community }: State, site: Site): string[] {
  const [host, { address }] = [hostOfSite(community, site), site];
  if (!host) return [];
  // Without that device's route, the address would be looked for in the server's own network.
  if (address) {
    return "routes" in host && host.enabled && host.routes.some((range) => contains(range, address))
      ? [address]
      : [];
  }
  if (host !== community.network.server) return [host.ipv4];
  return ownPorts(settings).has(site.port) ? [] : [host.ipv4, ...site.loopback ? ["127.0.0.1"] : []];
}

export const appBehind: KnowsApps["appBehind"] = (state, domain) => {
  const site = SITE.of(state.community).find((site) => site.domain === domain);
  return site && { addresses: appAddresses(state, site), port: site.port, tls: site.scheme === "https" };
};

/** Where a site leads, as one word. */
export function upstreamOf(state: State, site: Site): string | undefined {
  const [address, second] = appAddresses(state, site);
  return address && targetText({ ...site, address }) + (second ? ",loopback" : "");
}

/** A web app and its gRPC service often share a port. gRPC-Web is ordinary HTTP. */
const IS_GRPC = `map $content_type $is_grpc { "~*^application/grpc([+;]|$)" 1; default 0; }`;

/** An app builds its redirects from what it knows: its own scheme and port, with the site's name or its own. */
function ownOrigins(state: State, site: Site, addresses: readonly string[]): string {
  const anyOf = (hosts: readonly string[]) =>
    `(?:${hosts.map((host) => isIpv6(host) ? `\\[${host}\\]` : host.replaceAll(".", "\\.")).join("|")})`;
  const port = `(?::${site.port})${site.port === (site.scheme === "https" ? 443 : 80) ? "?" : ""}`;
  const asSite = `${anyOf([site.domain, shownName(state, site.domain)])}(?::(?:${site.port}|443))?`;
  return `https?://(?:${asSite}|${anyOf([...addresses, ...site.address ? [] : [site.to]])}${port})`;
}

function virtualHost(state: State, site: Site, expires: number): VirtualHost {
  const { domain, port, scheme } = site;
  const addresses = appAddresses(state, site);
  const [place, backup] = addresses.map((address) => hostAndPort(address, port));
  const group = backup ? `site-${domain}` : place;
  const { ipv4, ipv6 } = gatewayOf(state.community.network);
  const modules = (["proxy", "grpc"] as const).map((module) =>
    `${module}_bind ${isIpv6(addresses[0]!) ? ipv6 : ipv4};
      ${module}_buffer_size 64k;
      ${module}_ssl_protocols TLSv1.2 TLSv1.3;
      ${module}_ssl_server_name on;
      ${module}_ssl_name $host;
      ${identityHeaders({}, module)}`
  );
  const byGrpc = `grpc_pass ${scheme === "https" ? "grpcs" : "grpc"}://${group};`;
  return {
    domain,
    expires,
    upstream: upstreamOf(state, site),
    http: [
      IS_GRPC,
      "grpc_connect_timeout 5s; grpc_read_timeout 1h; grpc_send_timeout 1h;",
      ...backup
        ? [`upstream ${group} { server ${place} fail_timeout=1s; server ${backup} backup max_fails=0; }`]
        : [],
    ],
    body: `underscores_in_headers on;
    location / {
      ${scheme === "grpc" ? byGrpc : `if ($is_grpc) { ${byGrpc} }\n      proxy_pass ${scheme}://${group};`}
      ${modules.join("\n      ")}
      proxy_buffers 4 64k;
      proxy_redirect "~*^${ownOrigins(state, site, addresses)}([/?#].*)?$" https://$host$1;
      proxy_set_header Upgrade $http_upgrade;
      proxy_set_header Connection $connection_upgrade;
    }`,
  };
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
    diagnose: (settings) => diagnose(site, appAddresses({ settings, community }, site)),
    configure({ snapshot: { settings } }, expires) {
      // A site whose device was deleted by hand is left out, and `check` names it.
      const state = { settings, community };
      return upstreamOf(state, site) && expires ? [virtualHost(state, site, expires)] : [];
    },
  }));
}

// What wagonet itself answers under a service's name: pages, their assets, and the documents that apps fetch. nginx
// passes those requests to a socket of the web process.
import { parseAddress } from "../../core/model/ip.ts";
import { phrase } from "../../core/model/phrases.ts";
import { forbidden } from "../../core/model/refusal.ts";
import { socketPath } from "../../core/processes/sockets.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import type { Store } from "../../core/store/store.ts";
import { admit, identityHeaders, type VirtualHost } from "../gateway/mod.ts";
import { tenantNamed } from "./data.ts";
import { enabledServices, type Service, type Tenant } from "./service.ts";

/** No member's name starts with a dot, so this path hides nobody's folder. */
export const PAGES_PREFIX = "/.wagonet";

export const PAGES_SOCKET = {
  name: "pages",
  account: "www-data",
  isWanted: ({ community }: State) => enabledServices(community).some(({ web }) => web),
};

/** For a `location` of a service: hands the request to wagonet. */
export const TO_PAGES = `rewrite ^ ${PAGES_PREFIX}/? last;`;

/** For a service whose daemon speaks no HTTP. */
export const onlyPages = () => ({ body: `location / { ${TO_PAGES} }` });

/**
 * Whatever a member has stored runs no script, and has no origin. Only a browser's own player keeps the origin, since it
 * could not load its video otherwise. wagonet's own answers bring their own policy.
 */
const POLICY = `map $upstream_http_content_type $player_rights {
    "~^(audio|video)/[\\w.-]+$" " allow-same-origin";
    default "";
  }
  map $upstream_http_content_security_policy $service_policy {
    "" "sandbox allow-downloads$player_rights; frame-ancestors 'none'";
    default "";
  }`;

/** A service's `server` in nginx's config, around the service's own part. No other site can embed or frame anything in it. */
export function serviceServer(
  settings: Settings,
  service: string,
  { http, body }: { http?: string; body: string },
): Pick<VirtualHost, "http" | "body"> {
  return {
    http: [POLICY, ...http ? [http] : []],
    body: `add_header Content-Security-Policy $service_policy always;
    proxy_hide_header X-Content-Type-Options;
    proxy_hide_header Cross-Origin-Resource-Policy;
    add_header X-Content-Type-Options nosniff always;
    add_header Cross-Origin-Resource-Policy same-origin always;
    location ${PAGES_PREFIX}/ {
      proxy_pass http://unix:${socketPath(settings, PAGES_SOCKET)};
      ${identityHeaders({ "X-Service": service, "X-Path": "$request_uri" })}
      # A line in the log would name a member's file.
      error_log stderr alert;
    }
    ${body}`,
  };
}

/** A member's request to a service. */
export interface ServiceVisit extends State {
  readonly store: Store;
  readonly service: Service;
  readonly member: Tenant;
  /** The address of their device. */
  readonly address: string;
  /** The path and query as the client sent them. */
  readonly target: string;
}

/** nginx has asked about this request already. It is judged again, since the files may have changed in between. */
export function visitOf(
  store: Store,
  { method, headers }: Request,
): ServiceVisit {
  const [{ settings, community }, now] = [store.current, store.now()];
  const [name, target] = [headers.get("x-service"), headers.get("x-path") ?? ""];
  const address = parseAddress(headers.get("x-real-ip") ?? "") ?? "";
  const visit = { domain: `${name}.${settings.tld}`, upstream: "", address };
  const visitor = admit({ settings, community }, visit, now, {
    method,
    path: target.split("?")[0]!,
    headers,
  });
  const service = enabledServices(community).find((service) => service.name === name);
  const member = visitor && tenantNamed(community, visitor.user);
  if (!service || !member) throw forbidden(phrase("This is not open to you"));
  return { store, settings, community, service, member, address, target };
}

// The door. An address is an ambient credential, like a cookie, so a request must also come from our own pages.
import { contains, parseAddress } from "../../lib/core/model/ip.ts";
import { phrase } from "../../lib/core/model/phrases.ts";
import { forbidden, quote } from "../../lib/core/model/refusal.ts";
import { trustedName } from "../../lib/core/server/trusted_names.ts";
import type { Settings } from "../../lib/core/settings/settings.ts";
import type { State } from "../../lib/core/state.ts";

const LOOPBACK_HOSTS = ["127.0.0.1", "localhost"];

/** HTTP/2 has no Host header: its :authority shows in the URL. */
function hostOf(request: Request): string {
  return (request.headers.get("host") ?? new URL(request.url).host).toLowerCase();
}

/** Against DNS rebinding: a foreign name that resolves to our address is not our name. */
export function requireOwnHost(request: Request, state: State, local: boolean): void {
  const { settings, community: { serverAddresses: addresses } } = state;
  const { server } = settings.network;
  const host = hostOf(request).replace(/\.?(:\d*)?$/, "");
  const known = local ? LOOPBACK_HOSTS.includes(host) : host === server.domain || addresses.includes(host) ||
    (host.startsWith("[") && addresses.includes(parseAddress(host.slice(1, -1))!)) ||
    settings.extra_hosts.includes(host) || host === trustedName(state, server.domain)?.name;
  if (known) return;
  const ours = local ? "127.0.0.1" : server.domain;
  throw forbidden(`This server does not answer to the name ${quote(host)}. Use http://${ours}/.`);
}

/** Against cross-site requests. Browsers name the page's origin with every change; curl names none. */
export function requireOwnOrigin(request: Request, viaProxy: boolean): void {
  const origin = request.headers.get("origin");
  const site = request.headers.get("sec-fetch-site");
  const host = hostOf(request);
  // A proxy may have ended the TLS.
  const schemes = viaProxy ? ["http", "https"] : [request.url.startsWith("https:") ? "https" : "http"];
  const ownOrigin = origin === null || schemes.some((scheme) => origin === `${scheme}://${host}`);
  if (ownOrigin && (site === null || site === "same-origin" || site === "none")) return;
  throw forbidden(
    phrase("A page on another site tried to make this change. Make it from the dashboard itself."),
  );
}

export function isTrustedProxy(settings: Settings, address: string): boolean {
  return settings.trusted_proxies.some((range) => contains(range, address));
}

/** The socket's address, or, from a trusted proxy, the nearest address in X-Forwarded-For that is not such a proxy. */
export function sourceAddress(request: Request, settings: Settings, socket: string): string {
  let address = socket;
  if (!isTrustedProxy(settings, address)) return address;
  // From the right: what stands further left was written by the client.
  const hops = request.headers.get("x-forwarded-for")?.split(",") ?? [];
  while (hops.length > 0 && isTrustedProxy(settings, address)) {
    const hop = parseAddress(hops.pop()!.trim());
    if (!hop) throw forbidden("The proxy's X-Forwarded-For does not end in an IP address.");
    address = hop;
  }
  return address;
}

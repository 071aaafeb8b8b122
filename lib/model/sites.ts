// The gateway: the server's second address on the tunnel, where nginx and the services listen.
import { type Community, type Device, deviceNamed } from "./community.ts";
import type { Host, Network } from "./network.ts";

export interface Site {
  readonly domain: string;
  /** A device's domain, or the server's. */
  readonly to: string;
  readonly port: number;
  /** Full names, beside the device's owner, or for the server beside the admins. Null is the whole community. */
  readonly audience: readonly string[] | null;
  /** The app's port is closed to everyone but the gateway, and the site's audience replaces the device's visitors. */
  readonly site_only: boolean;
  /** For a site on the server: it also reaches an app that listens on 127.0.0.1 alone. Only the operator can allow that. */
  readonly loopback: boolean;
}

/** Reads what people copy from a browser's address bar, like `http://pc.bob:8080/`. */
export function parseWebAddress(
  typed: string,
): { isSecure: boolean; host: string; port: string; path: string } | undefined {
  const [, secure, host, port, path = ""] =
    /^http(s)?:\/\/(\[[^\]]+\]|[^:/?#]+)(?::(\d+))?([/?#].*)?$/i.exec(typed.trim()) ?? [];
  return host ? { isSecure: Boolean(secure), host, port: port ?? (secure ? "443" : "80"), path } : undefined;
}

export function hostOfSite(community: Community, { to }: Site): Device | Network["server"] | undefined {
  return to === community.network.server.domain ? community.network.server : deviceNamed(community, to);
}

const closed = new WeakMap<object, Map<string, Site[]>>();

/** The sites that are the only way to their apps on this device or server. */
export function exclusiveSites({ entries }: Community, device: Host): readonly Site[] {
  const byDevice = closed.getOrInsertComputed(
    entries,
    () => Map.groupBy(entries.site.filter(({ site_only }) => site_only), ({ to }) => to),
  );
  return byDevice.get(device.domain) ?? [];
}

function gatewayNames({ network, entries }: Community): string[] {
  return [
    ...entries.site.map(({ domain }) => domain),
    ...entries.service.map(({ name }) => `${name}.${network.tld}`),
  ];
}

/** The server's name is in the settings, where nothing keeps it from being one that is taken. */
export function serverNameClash(community: Community): string | undefined {
  const { name, domain } = community.network.server;
  const isTaken = gatewayNames(community).includes(domain) ||
    community.entries.server.some((other) => other.name === name);
  return isTaken
    ? `${domain} is the name of the server, and also of a site, a service or another server.`
    : undefined;
}

/** Every name that leads to the gateway. */
export function gatewayHosts(community: Community): Host[] {
  const { network } = community;
  const isUsable = (domain: string) => domain.endsWith(`.${network.tld}`) && domain !== network.server.domain;
  return gatewayNames(community).filter(isUsable).map((domain) => ({
    domain,
    ...network.gateway,
    shared: true,
  }));
}

/** Every address at which a program that listens on all of the server's can be reached through the tunnel. */
export function serverAddressesOf({ serverAddresses, network }: Community): string[] {
  return [...serverAddresses, ...Object.values(network.gateway)];
}

// The gateway: the server's second address on the tunnel, where nginx and the services listen.
import type { Community } from "./community.ts";
import type { Host } from "./network.ts";

export interface Site {
  readonly domain: string;
  /** A device's domain. */
  readonly to: string;
  readonly port: number;
  /** Full names, beside the device's owner. Null is the whole community. */
  readonly audience: readonly string[] | null;
  /** The app's port is closed to everyone but the gateway, and the site's audience replaces the device's visitors. */
  readonly site_only: boolean;
}

const closed = new WeakMap<object, Map<string, Site[]>>();

/** The sites that are the only way to their apps on this device. */
export function exclusiveSites({ entries }: Community, device: Host): readonly Site[] {
  const byDevice = closed.getOrInsertComputed(
    entries,
    () => Map.groupBy(entries.site.filter(({ site_only }) => site_only), ({ to }) => to),
  );
  return byDevice.get(device.domain) ?? [];
}

/** Every name that leads to the gateway. */
export function gatewayHosts({ network, entries }: Community): Host[] {
  const domains = [
    ...entries.site.map(({ domain }) => domain),
    ...entries.service.map(({ name }) => `${name}.${network.tld}`),
  ];
  return domains.filter((domain) => domain.endsWith(`.${network.tld}`)).map((domain) => ({
    domain,
    ...network.gateway,
    shared: true,
  }));
}

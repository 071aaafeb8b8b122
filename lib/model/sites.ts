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

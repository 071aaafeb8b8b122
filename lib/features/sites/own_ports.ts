// The ports of the server that are for nobody else.
import { WEB_PORTS } from "../../core/model/network.ts";
import type { Settings } from "../../core/settings/settings.ts";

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

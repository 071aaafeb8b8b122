// Who gets in at the gateway's ports, for the decision about access and for the firewall.
import { MAX_CONNECTIONS } from "../../core/firewall/caps.ts";
import { matchPorts } from "../../core/firewall/own_ports.ts";
import type { FirewallLines } from "../../core/firewall/rules.ts";
import { block, both, rangeSets } from "../../core/firewall/syntax.ts";
import { mayUseServices } from "../../core/model/access.ts";
import { addressesOf } from "../../core/model/network.ts";
import type { Listener } from "../../core/model/own_addresses.ts";
import { verdict } from "../../core/model/verdict.ts";
import type { State } from "../../core/state.ts";
import { gatewayOf } from "./address.ts";
import { gatewayPorts, servedHosts } from "./host.ts";

/** Postfix takes 200 clients on each of its ports, and a member has this many on each address family. */
const MAX_MAIL_CONNECTIONS = 60;

export const LISTENER: Listener = {
  ports: gatewayPorts,
  caps: [
    { name: "web", ports: "{ 80, 443 }", most: MAX_CONNECTIONS },
    { name: "services", ports: "!= { 80, 443 }", most: MAX_MAIL_CONNECTIONS },
  ],
  decide(world, visitor, protocol, port) {
    if (protocol === "tcp" && [80, 443].includes(port)) {
      return verdict(true, "The gateway's web ports are open. Each site and service decides for itself.");
    }
    const host = servedHosts(world.community).find(({ ports }) =>
      ports?.some(([kind, number]) => kind === protocol && number === port)
    );
    if (host) return host.decide(world, visitor);
    if (visitor.neighbour) return verdict(false, "The services are for this community's own members.");
  },
};

/** A daemon on a port of its own does not ask who the visitor is, so the firewall refuses those who may not use it. */
export function servicePortLines({ community }: State): FirewallLines {
  const ports = gatewayPorts(community);
  if (ports.length === 0) return {};
  const unserved = community.devices.filter((device) => !mayUseServices(community, device));
  return {
    chains: [
      ...both(({ suffix, type }) => block(`set unserved${suffix}`, [`type ${type}`])),
      ...rangeSets("routed_unserved", unserved.flatMap(({ routes }) => routes)),
    ],
    elements: {
      unserved4: unserved.map(({ ipv4 }) => ipv4),
      unserved6: unserved.flatMap(({ ipv6 }) => ipv6 ?? []),
    },
    fromTunnel: both(({ ip, suffix, has }) => {
      const match = `${ip} daddr ${addressesOf(gatewayOf(community.network)).find(has)} ${matchPorts(ports)}`;
      const refusals = ["unserved", "routed_unserved"].map((set) =>
        `${match} ${ip} saddr @${set}${suffix} goto refuse`
      );
      return [...refusals, `${match} accept`];
    }),
  };
}

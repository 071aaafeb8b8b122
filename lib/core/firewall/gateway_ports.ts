// The firewall's lines for the services' own ports. Those on the web are behind nginx, which asks about each visitor.
import { mayUseServices, sourceRanges } from "../model/access.ts";
import type { Community } from "../model/community.ts";
import { gatewayPorts } from "../model/hosts.ts";
import { both, rangeSets } from "./syntax.ts";

export function serviceRules(community: Community): { sets: string[]; input: string[] } {
  const ports = gatewayPorts(community);
  if (ports.length === 0) return { sets: [], input: [] };
  const unserved = community.devices.filter((device) => !mayUseServices(community, device))
    .flatMap((device) => sourceRanges(community, device));
  const listed = `meta l4proto . th dport { ${
    ports.map(([protocol, port]) => `${protocol} . ${port}`).join(", ")
  } }`;
  return {
    sets: rangeSets("unserved", unserved),
    input: both(({ ip, suffix, has }) => {
      const match = `${ip} daddr ${Object.values(community.network.gateway).find(has)} ${listed}`;
      return [`${match} ${ip} saddr @unserved${suffix} goto refuse`, `${match} accept`];
    }),
  };
}

// The firewall's lines for the services' own ports. Those on the web are behind nginx, which asks about each visitor.
import { sourceRanges } from "../model/access.ts";
import { type Community, isLimited } from "../model/community.ts";
import { enabledServices } from "../services/all.ts";
import { both, rangeSets } from "./syntax.ts";

export function serviceRules(community: Community): { sets: string[]; input: string[] } {
  const ports = enabledServices(community).flatMap(({ ports }) => ports ?? []);
  if (ports.length === 0) return { sets: [], input: [] };
  const limited = community.devices.filter(isLimited).flatMap((
    device,
  ) => sourceRanges(community, device));
  const listed = `meta l4proto . th dport { ${
    ports.map(([protocol, port]) => `${protocol} . ${port}`).join(", ")
  } }`;
  return {
    sets: rangeSets("limited", limited),
    input: both(({ ip, suffix, has }) => {
      const match = `${ip} daddr ${Object.values(community.network.gateway).find(has)} ${listed}`;
      return [`${match} ${ip} saddr @limited${suffix} goto refuse`, `${match} accept`];
    }),
  };
}

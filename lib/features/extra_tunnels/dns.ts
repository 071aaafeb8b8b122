// A device's questions for public names leave through its exit, like the rest of its traffic, or not at all.
import { namedList, type NamedPart, type View } from "../../core/dns/named_conf.ts";
import type { State } from "../../core/feature.ts";
import { NOT_INTERNET, sourceRanges } from "../../core/model/access.ts";
import type { Device } from "../../core/model/community.ts";
import { contains, isIpv6 } from "../../core/model/ip.ts";
import { askingAddress, exitUsers, tunnelNamed } from "./tunnel.ts";

/**
 * Without a name server of the exit's own, the server's usual ones are asked if they are on the internet. They may
 * refuse the exit's address, and named then goes to the root servers.
 */
function resolverLines(nameServer: string | undefined, usual: readonly string[]): string {
  const isPublic = (address: string) =>
    !isIpv6(address) && !NOT_INTERNET.some((range) => contains(range, address));
  const forwarders = nameServer ? [nameServer] : usual.filter(isPublic);
  if (forwarders.length === 0) return "dnssec-validation auto;";
  return `forward ${nameServer ? "only" : "first"};\nforwarders { ${
    namedList(forwarders)
  } };\ndnssec-validation no;`;
}

export function exitViews({ settings, community }: State): NamedPart {
  const clientsOf = (devices: readonly Device[]) =>
    devices.flatMap((device) => sourceRanges(community, device));
  const views = [...exitUsers(community)].flatMap(([name, devices]): View[] => {
    const tunnel = settings.follows ? undefined : tunnelNamed(community, name);
    if (tunnel?.resolverFor) {
      return devices.map((device) => ({
        name: `exit-${name}-${device.ipv4}`,
        clients: clientsOf([device]),
        resolver: tunnel.resolverFor!(device),
      }));
    }
    const resolver = tunnel?.carrier && {
      source: askingAddress(settings.network, tunnel.slot),
      lines: (usual: readonly string[]) => resolverLines(tunnel.nameServer, usual),
    };
    return [{ name: `exit-${name}`, clients: clientsOf(devices), resolver }];
  });
  return { views };
}

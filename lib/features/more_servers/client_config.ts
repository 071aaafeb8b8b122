// In a device's config, each other server is one more peer and one more resolver.
import type { Device } from "../../core/model/community.ts";
import { hostRange } from "../../core/model/ip.ts";
import type { State } from "../../core/state.ts";
import { type ConfigPart, usableAddresses } from "../../core/wireguard/client_config.ts";
import { serverHosts } from "./entries.ts";

export function serversInConfig({ community }: State, device: Device): ConfigPart | undefined {
  const servers = serverHosts(community).filter(({ domain }) => domain !== community.network.server.domain);
  if (servers.length === 0) return undefined;
  return {
    peers: servers.map((server) => ({ ...server, ranges: usableAddresses(device, server).map(hostRange) })),
    resolvers: servers.flatMap((server) => usableAddresses(device, server)),
    // The Windows and Android apps block traffic around the tunnel only while it has a single peer.
    isForSplitTunnel: true,
  };
}

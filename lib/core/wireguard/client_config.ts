// The config that a device is given. It has no empty values, which phone apps refuse.
import { tunnelRanges } from "../model/access.ts";
import type { Community, Device } from "../model/community.ts";
import { KEY_PLACEHOLDER } from "../model/handover.ts";
import { expand, HOOK_NAMES, hookKey, hookValue, type HookVariables } from "../model/hooks.ts";
import { otherServers } from "../model/hosts.ts";
import { hostRange, isIpv6 } from "../model/ip.ts";
import { addressesOf } from "../model/network.ts";
import type { Settings } from "../settings/settings.ts";

/** A device's uplink and its name for the tunnel are not known here, so they are left for the device to fill in. */
export function clientVariables({ endpoint, network }: Settings): HookVariables {
  const device = "$(ip route show default | awk '{ print $5; exit }')";
  return {
    port: endpoint.split(":").at(-1)!,
    device,
    interface: "%i",
    ipv4Cidr: network.ipv4Range,
    ipv6Cidr: network.ipv6Range,
  };
}

export function clientConfig(
  settings: Settings,
  community: Community,
  serverKey: string,
  device: Device,
  privateKey?: string,
): string {
  const { network, clients, endpoint } = settings;
  // A device without an IPv6 address could not use an IPv6 resolver or route.
  const usable = <T>(both: T[]) => both.slice(0, device.ipv6 ? 2 : 1);
  const ranges = tunnelRanges(community, settings.access.default, device);
  const isFullTunnel = ranges.includes("0.0.0.0/0");
  // A full tunnel takes ::/0 all the same, or IPv6 would go around it.
  const routed = ranges.filter((range) => isFullTunnel || device.ipv6 || !isIpv6(range));
  // The Windows and Android apps block traffic around the tunnel only while it has a single peer.
  const others = isFullTunnel ? [] : otherServers(community);
  const resolvers = device.dns ??
    [network.server, ...others].flatMap((server) => usable(addressesOf(server)));
  const mtu = device.mtu ?? clients.mtu;
  const keepalive = device.keepalive ?? clients.keepalive;
  const peer = (key: string, endpoint: string, ranges: readonly string[]) => [
    "",
    "[Peer]",
    `PublicKey = ${key}`,
    device.presharedKey !== null && `PresharedKey = ${device.presharedKey}`,
    `Endpoint = ${endpoint}`,
    `AllowedIPs = ${ranges.join(", ")}`,
    keepalive > 0 && `PersistentKeepalive = ${keepalive}`,
  ];
  const lines = [
    `# ${device.domain}`,
    "[Interface]",
    privateKey ? `PrivateKey = ${privateKey}` : KEY_PLACEHOLDER,
    `Address = ${addressesOf(device).map(hostRange).join(", ")}`,
    resolvers.length > 0 && `DNS = ${[...resolvers, network.tld].join(", ")}`,
    mtu !== undefined && `MTU = ${mtu}`,
    ...HOOK_NAMES.flatMap((name) =>
      device.hooks?.[name]
        ? [`${hookKey(name)} = ${hookValue(expand(device.hooks[name], clientVariables(settings)))}`]
        : []
    ),
    ...peer(serverKey, endpoint, routed),
    ...others.flatMap((other) =>
      peer(other.pubkey, other.endpoint, usable(addressesOf(other)).map(hostRange))
    ),
  ];
  return `${lines.filter((line) => line !== false).join("\n")}\n`;
}

/** The file's name becomes the tunnel's, which has at most 15 characters. */
export function configFileName(tld: string): string {
  return `${tld.slice(0, 15).replace(/[.-]+$/, "")}.conf`;
}

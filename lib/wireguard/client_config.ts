// The config that a device is given. It has no hooks and no empty values, so phone apps accept it.
import type { Device } from "../model/community.ts";
import { KEY_PLACEHOLDER } from "../model/handover.ts";
import { hostRange } from "../model/ip.ts";
import { addressesOf } from "../model/network.ts";
import type { Settings } from "../settings/settings.ts";

export function clientConfig(
  settings: Settings,
  serverKey: string,
  device: Device,
  privateKey?: string,
): string {
  const { network, clients, endpoint } = settings;
  // A device without an IPv6 address could not use an IPv6 resolver or route.
  const usable = <T>(both: T[]) => both.slice(0, device.ipv6 ? 2 : 1);
  const resolvers = device.dns ?? usable(addressesOf(network.server));
  const mtu = device.mtu ?? clients.mtu;
  const keepalive = device.keepalive ?? clients.keepalive;
  const lines = [
    `# ${device.domain}`,
    "[Interface]",
    privateKey ? `PrivateKey = ${privateKey}` : KEY_PLACEHOLDER,
    `Address = ${addressesOf(device).map(hostRange).join(", ")}`,
    resolvers.length > 0 && `DNS = ${[...resolvers, network.tld].join(", ")}`,
    mtu !== undefined && `MTU = ${mtu}`,
    "",
    "[Peer]",
    `PublicKey = ${serverKey}`,
    device.presharedKey !== null && `PresharedKey = ${device.presharedKey}`,
    `Endpoint = ${endpoint}`,
    `AllowedIPs = ${usable([network.ipv4Range, network.ipv6Range]).join(", ")}`,
    keepalive > 0 && `PersistentKeepalive = ${keepalive}`,
  ];
  return `${lines.filter((line) => line !== false).join("\n")}\n`;
}

/** The file's name becomes the tunnel's, which has at most 15 characters. */
export function configFileName(tld: string): string {
  return `${tld.slice(0, 15).replace(/[.-]+$/, "")}.conf`;
}

// The config that a device is given. It has no empty values, which phone apps refuse.
import { tunnelRanges } from "../model/access.ts";
import type { BareFeature } from "../model/bare_feature.ts";
import type { Community, Device } from "../model/community.ts";
import { KEY_PLACEHOLDER } from "../model/handover.ts";
import { hostRange, isIpv6 } from "../model/ip.ts";
import { addressesOf, type Host } from "../model/network.ts";
import type { Settings } from "../settings/settings.ts";
import type { State } from "../state.ts";

interface ConfigPeer {
  readonly pubkey: string;
  readonly endpoint: string;
  readonly ranges: readonly string[];
}

/** What a feature adds to a device's config. */
export interface ConfigPart {
  /** Whole lines for [Interface]. */
  readonly lines: readonly string[];
  /** A config that lacks one of them is out of date. */
  readonly peers?: readonly ConfigPeer[];
  /** For peers that only some devices have: the word that says why. The lines are then shown for pasting too. */
  readonly reason?: string;
  readonly resolvers?: readonly string[];
  /** A config that sends everything through the tunnel leaves the part out. */
  readonly isForSplitTunnel?: true;
}

export interface AddsToConfigs extends BareFeature {
  configPart?(state: State, device: Device): ConfigPart | undefined;
}

export function configParts(state: State, device: Device): ConfigPart[] {
  return state.settings.features.flatMap((feature: AddsToConfigs) =>
    feature.configPart?.(state, device) ?? []
  );
}

/** A device without an IPv6 address could not use an IPv6 resolver or route. */
export function usableAddresses(device: Device, host: Host): string[] {
  return addressesOf(host).slice(0, device.ipv6 ? 2 : 1);
}

/** The parts of a config that change with the community. */
export function configPlan(
  { settings, community }: State,
  device: Device,
): { routed: string[]; others: ConfigPeer[]; resolvers: readonly string[]; parts: ConfigPart[] } {
  const ranges = tunnelRanges(community, settings.access.default, device);
  const isFullTunnel = ranges.includes("0.0.0.0/0");
  const parts = configParts({ settings, community }, device).filter(({ isForSplitTunnel }) =>
    !(isFullTunnel && isForSplitTunnel)
  );
  return {
    parts,
    // A full tunnel takes ::/0 all the same, or IPv6 would go around it.
    routed: ranges.filter((range) => isFullTunnel || device.ipv6 || !isIpv6(range)),
    others: parts.flatMap(({ peers }) => peers ?? []),
    resolvers: device.dns ??
      [
        ...usableAddresses(device, settings.network.server),
        ...parts.flatMap(({ resolvers }) => resolvers ?? []),
      ],
  };
}

export function allowedIpsLine(ranges: readonly string[]): string {
  return `AllowedIPs = ${ranges.join(", ")}`;
}

export function dnsLine({ settings }: State, resolvers: readonly string[]): string {
  return `DNS = ${[...resolvers, settings.tld].join(", ")}`;
}

export function peerLines(
  { settings }: State,
  device: Device,
  { pubkey, endpoint, ranges }: ConfigPeer,
): string[] {
  const keepalive = device.keepalive ?? settings.clients.keepalive;
  return [
    "[Peer]",
    `PublicKey = ${pubkey}`,
    device.presharedKey !== null && `PresharedKey = ${device.presharedKey}`,
    `Endpoint = ${endpoint}`,
    allowedIpsLine(ranges),
    keepalive > 0 && `PersistentKeepalive = ${keepalive}`,
  ].filter((line) => line !== false);
}

export function clientConfig(
  settings: Settings,
  community: Community,
  serverKey: string,
  device: Device,
  privateKey?: string,
): string {
  const state = { settings, community };
  const { routed, others, resolvers, parts } = configPlan(state, device);
  const mtu = device.mtu ?? settings.clients.mtu;
  const lines = [
    `# ${device.domain}`,
    "[Interface]",
    privateKey ? `PrivateKey = ${privateKey}` : KEY_PLACEHOLDER,
    `Address = ${addressesOf(device).map(hostRange).join(", ")}`,
    resolvers.length > 0 && dnsLine(state, resolvers),
    mtu !== undefined && `MTU = ${mtu}`,
    ...parts.flatMap(({ lines }) => lines),
    ...[{ pubkey: serverKey, endpoint: settings.endpoint, ranges: routed }, ...others]
      .flatMap((peer) => ["", ...peerLines(state, device, peer)]),
  ];
  return `${lines.filter((line) => line !== false).join("\n")}\n`;
}

/** The file's name becomes the tunnel's, which has at most 15 characters. */
export function configFileName(tld: string): string {
  return `${tld.slice(0, 15).replace(/[.-]+$/, "")}.conf`;
}

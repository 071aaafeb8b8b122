// The config that a device is given. It has no empty values, which phone apps refuse.
import { asRoutes, tunnelRanges } from "../model/access.ts";
import type { BareFeature } from "../model/bare_feature.ts";
import type { Community, Device } from "../model/community.ts";
import { KEY_PLACEHOLDER } from "../model/handover.ts";
import { hostRange, isIpv6 } from "../model/ip.ts";
import { addressesOf, type Host } from "../model/network.ts";
import { withPort } from "../model/values.ts";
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
  readonly lines?: readonly string[];
  /** A config that lacks one of them is out of date. */
  readonly peers?: readonly ConfigPeer[];
  /** For peers that only some devices have: the word that says why. The lines are then shown for pasting too. */
  readonly reason?: string;
  readonly resolvers?: readonly string[];
  /** Resolvers outside the community, for when none of the others answers. */
  readonly fallbacks?: readonly string[];
  /** The most that the way to the server carries. */
  readonly mtu?: number;
  /** The server's port, in place of the endpoint's. */
  readonly port?: number;
  /** Whether a range stays out of the tunnel. */
  omits?(range: string): boolean;
  /** A config that sends everything through the tunnel leaves the part out. */
  readonly isForSplitTunnel?: true;
}

/** A line of a device's present config that is out of date, and the word for why. */
export interface StaleLine {
  readonly reason: string;
  /** Another endpoint may bring another MTU, and another port of the same one does not. */
  readonly line: "endpoint" | "port" | "dns" | "allowed_ips";
}

export interface AddsToConfigs extends BareFeature {
  /** The device, with this feature's notes as they are for a config that is made now, or for the old one with its lines pasted. */
  noteConfig?(state: State, device: Device, isPasted: boolean): Device;
  staleLine?(state: State, device: Device): StaleLine | undefined;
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

export interface ConfigPlan {
  readonly endpoint: string;
  readonly mtu?: number;
  readonly routed: readonly string[];
  readonly others: readonly ConfigPeer[];
  readonly resolvers: readonly string[];
  readonly parts: readonly ConfigPart[];
}

/** The parts of a config that change with the community. */
export function configPlan({ settings, community }: State, device: Device): ConfigPlan {
  const ranges = tunnelRanges(community, settings.access.default, device);
  const isFullTunnel = ranges.includes("0.0.0.0/0");
  const parts = configParts({ settings, community }, device).filter(({ isForSplitTunnel }) =>
    !(isFullTunnel && isForSplitTunnel)
  );
  const own = [
    ...usableAddresses(device, settings.network.server),
    ...parts.flatMap(({ resolvers }) => resolvers ?? []),
  ];
  const fallbacks = parts.flatMap(({ fallbacks }) => fallbacks ?? []);
  const [port] = parts.flatMap(({ port }) => port ?? []);
  const mtus = [settings.clients, ...parts].flatMap(({ mtu }) => mtu ?? []);
  return {
    parts,
    endpoint: port ? withPort(settings.endpoint, port) : settings.endpoint,
    mtu: device.mtu ?? (mtus.length > 0 ? Math.min(...mtus) : undefined),
    // A full tunnel takes ::/0 all the same, or IPv6 would go around it.
    routed: ranges.filter((range) =>
      isFullTunnel || ((device.ipv6 || !isIpv6(range)) && !parts.some(({ omits }) => omits?.(range)))
    ),
    others: parts.flatMap(({ peers }) => peers ?? []),
    // glibc asks only three resolvers, and waits five seconds for each. So before a fallback, each server stands once.
    resolvers: device.dns ??
      (fallbacks.length > 0 ? [...own.filter((address) => !isIpv6(address)), ...fallbacks] : own),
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
  const { endpoint, mtu, routed, others, resolvers, parts } = configPlan(state, device);
  const lines = [
    `# ${device.domain}`,
    "[Interface]",
    privateKey ? `PrivateKey = ${privateKey}` : KEY_PLACEHOLDER,
    `Address = ${addressesOf(device).map(hostRange).join(", ")}`,
    resolvers.length > 0 && dnsLine(state, resolvers),
    mtu !== undefined && `MTU = ${mtu}`,
    ...parts.flatMap(({ lines }) => lines ?? []),
    ...[{ pubkey: serverKey, endpoint, ranges: asRoutes(community, device, routed) }, ...others]
      .flatMap((peer) => ["", ...peerLines(state, device, peer)]),
  ];
  return `${lines.filter((line) => line !== false).join("\n")}\n`;
}

/** The file's name becomes the tunnel's, which has at most 15 characters. */
export function configFileName(tld: string): string {
  return `${tld.slice(0, 15).replace(/[.-]+$/, "")}.conf`;
}

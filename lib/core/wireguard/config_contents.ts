// A device's config is out of the server's reach, so wg0.conf notes what went into it. That tells when it is out of date.
import { asRoutes, policyOf } from "../model/access.ts";
import { type Device, internetFields } from "../model/community.ts";
import { setFields, withoutFields } from "../model/fields.ts";
import { overlap, prefixLength } from "../model/ip.ts";
import { isKey } from "../model/values.ts";
import type { State } from "../state.ts";
import {
  type AddsToConfigs,
  allowedIpsLine,
  configParts,
  configPlan,
  dnsLine,
  peerLines,
  type StaleLine,
} from "./client_config.ts";

const EVERYTHING = "0.0.0.0/0";

/** The ranges and the further peers' keys that a config made now would hold. The community's own two ranges are in every one. */
function contentsOf(state: State, device: Device): string[] {
  const { routed, others } = configPlan(state, device);
  const { ipv4Range, ipv6Range } = state.community.network;
  if (routed.includes(EVERYTHING)) return [EVERYTHING];
  return [
    ...routed.filter((range) => range !== ipv4Range && range !== ipv6Range),
    ...others.map(({ pubkey }) => pubkey),
  ];
}

/** The device, with the note that it has the config that would be made now. */
export function withCurrentConfig(state: State, device: Device, isPasted = false): Device {
  const contents = contentsOf(state, device);
  const current = state.settings.features.reduce<Device>(
    (device, feature: AddsToConfigs) => feature.noteConfig?.(state, device, isPasted) ?? device,
    withoutFields(device, ({ outdatesConfig }) => outdatesConfig),
  );
  return { ...current, config: contents.length > 0 ? contents : null };
}

/** What a config lacks, or has that now does harm. A range that is no longer needed does none. */
export const CONFIG_CHANGES = ["internet", "no-internet", "networks", "servers"] as const;

/** One of those, or the reason that a feature's part of the config gives. */
export type ConfigChange = string;

function compare(state: State, device: Device): ConfigChange[] {
  const { community, settings } = state;
  const [wanted, held] = [contentsOf(state, device), device.config ?? []];
  if (wanted.includes(EVERYTHING)) return held.includes(EVERYTHING) ? [] : ["internet"];
  if (held.includes(EVERYTHING)) return ["no-internet"];
  const allows = policyOf(community, settings.access.default, community.members.get(device.user), device)
    .filter(({ deny }) => !deny);
  const lacking = configParts(state, device).find(({ peers, reason }) =>
    reason && peers?.some(({ pubkey }) => !held.includes(pubkey))
  );
  const isMissed = (range: string) =>
    !held.some((have) => !isKey(have) && overlap(have, range) && prefixLength(have) <= prefixLength(range)) &&
    allows.some(({ to }) =>
      to === "community" || (to !== "internet" && to.some((allowed) => overlap(allowed, range)))
    );
  return [
    // A network that has since moved behind this very device must no longer lead into the tunnel.
    ...wanted.some((word) => !isKey(word) && isMissed(word)) ||
        device.routes.some((range) => held.includes(range))
      ? ["networks"]
      : [],
    ...String(wanted.filter(isKey).sort()) === String(held.filter(isKey).sort())
      ? []
      : [lacking?.reason ?? "servers"],
  ];
}

function staleLines(state: State, device: Device): StaleLine[] {
  return state.settings.features.flatMap((feature: AddsToConfigs) =>
    feature.staleLine?.(state, device) ?? []
  );
}

/** Tells it for any device of this state. Most of a member's devices have the same answer, which is worked out once. */
export function configChanges(state: State): (device: Device) => readonly ConfigChange[] {
  const known = new Map<string, ConfigChange[]>();
  return (device) => {
    if (!device.enabled) return [];
    const marked = [
      ...setFields(device).flatMap(({ outdatesConfig }) => outdatesConfig ?? []),
      ...staleLines(state, device).map(({ reason }) => reason),
    ];
    // An imported device has another product's config, of which nothing more is known.
    if (device.imported) return marked;
    const isUsual = device.rules.length + device.routes.length === 0 && !device.internet &&
      internetFields(device).length === 0 &&
      !configParts(state, device).some(({ reason, omits }) => reason || omits);
    const key = `${isUsual ? device.user : device.domain} ${device.ipv6 === null} ${device.config}`;
    const changes = known.getOrInsertComputed(key, () => compare(state, device));
    return marked.length > 0 ? [...marked, ...changes] : changes;
  };
}

/** What to put into the config by hand. No secret is among it. */
export function linesToPaste(state: State, device: Device, changes: readonly ConfigChange[]): ConfigLines {
  const { endpoint, mtu, routed, others, resolvers, parts } = configPlan(state, device);
  const hasOtherPeers = changes.length > 0 &&
    String(others.map(({ pubkey }) => pubkey).sort()) !== String(device.config?.filter(isKey).sort() ?? "");
  const stale = changes.length > 0 ? staleLines(state, device).map(({ line }) => line) : [];
  const hasMoved = stale.includes("endpoint");
  return {
    endpoint: hasMoved || stale.includes("port") ? `Endpoint = ${endpoint}` : null,
    mtu: hasMoved && parts.some(({ mtu }) => mtu) ? `MTU = ${mtu}` : null,
    allowed_ips: stale.includes("allowed_ips") ||
        changes.some((change) => ["internet", "no-internet", "networks"].includes(change))
      ? allowedIpsLine(asRoutes(state.community, device, routed))
      : null,
    dns: (hasOtherPeers || stale.includes("dns")) && !device.dns ? dnsLine(state, resolvers) : null,
    hooks: parts.find(({ reason }) => reason && changes.includes(reason))?.lines?.join("\n") ?? null,
    // A peer that only this device has is at the server's host too.
    peers: hasOtherPeers || (hasMoved && parts.some(({ reason }) => reason))
      ? others.map((other) => peerLines(state, { ...device, presharedKey: null }, other).join("\n")).join(
        "\n\n",
      )
      : null,
  };
}

/** Each is null if that part of the config stays as it is. */
export interface ConfigLines {
  /** Replaces the line in the first [Peer]. */
  readonly endpoint: string | null;
  /** Replaces the line in [Interface], or is added there. */
  readonly mtu: string | null;
  /** Replaces the line in the first [Peer]. */
  readonly allowed_ips: string | null;
  /** Replaces the line in [Interface]. */
  readonly dns: string | null;
  /** To be added to [Interface]. */
  readonly hooks: string | null;
  /** Replaces every [Peer] after the first. Each also needs the first one's PresharedKey line. It is empty if they are to go. */
  readonly peers: string | null;
}

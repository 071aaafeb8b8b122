// What links and exits have in common: each has a slot, and mostly an interface of its own, whose far side is not trusted.
import { isOnline } from "../../core/actions/activity.ts";
import type { Draft } from "../../core/actions/draft.ts";
import type { View } from "../../core/dns/named_conf.ts";
import type { Feature } from "../../core/feature.ts";
import { allUnusualDevices, type Community, type Device, perCommunity } from "../../core/model/community.ts";
import type { Neighbour } from "../../core/model/neighbours.ts";
import type { Network } from "../../core/model/network.ts";
import { conflict } from "../../core/model/refusal.ts";
import { formatTime } from "../../core/model/time.ts";
import { parseEndpoint } from "../../core/model/values.ts";
import type { State } from "../../core/state.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Store } from "../../core/store/store.ts";
import { showInterface } from "../../core/wireguard/live.ts";
import type { Peer } from "../../core/wireguard/shapes.ts";
import { exitOf } from "./exit_field.ts";

export interface WireGuardSide {
  readonly addresses: readonly string[];
  readonly privateKey: string;
  readonly port?: number;
  readonly mtu?: number;
  readonly peer: Pick<Peer, "pubkey" | "presharedKey" | "endpoint">;
}

export interface ExtraTunnel {
  readonly slot: number;
  /** What a device calls it as its exit. */
  readonly name: string;
  /** Its interface: WireGuard, or an empty one that a daemon attaches to. Without one, no packet is routed to it. */
  readonly carrier?: WireGuardSide | "tun";
  /** The name server to ask through it, if it has one. */
  readonly nameServer?: string;
  /** For one that resolves names without an interface: the view of each device that uses it. */
  resolverFor?(device: Device): View["resolver"];
  /** The network behind it, if that may visit. Without one, the tunnel only leads to the internet. */
  readonly neighbour?: Neighbour;
  readonly offersInternet: boolean;
  /** The internet calls this server through it, and is answered the same way. `host` is what it is called by, and `address` what that once resolved to. */
  readonly wayIn?: { readonly host: string; readonly port: number; readonly address: string | null };
  /** Asks the far side for news, and tells whether it answered. Without this, the last handshake tells. */
  poll?(store: Store): Promise<boolean>;
}

export interface TunnelFeature extends Feature {
  tunnels?(community: Community): readonly ExtraTunnel[];
  /** The UDP ports that it has, or keeps for tunnels to come. */
  udpPorts?(state: State): readonly number[];
  /** Slots that are kept for tunnels to come. */
  reservedSlots?(community: Community): readonly number[];
}

export const tunnelsOf = perCommunity((community) =>
  community.features.flatMap((feature: TunnelFeature) => feature.tunnels?.(community) ?? [])
);

export function tunnelNamed(community: Community, name: string): ExtraTunnel | undefined {
  return tunnelsOf(community).find((tunnel) => tunnel.name === name && !tunnel.wayIn);
}

export const HIGHEST_SLOT = 99;

/** Links and exits share the slots, and each has an interface named after its slot. */
export function interfaceOfSlot(tunnel: string, slot: number): string {
  return `${tunnel.slice(0, 12)}-${slot}`;
}

/** The address on a slot's interface from which the resolver asks through it. Nothing from there may leave another way. */
export function askingAddress({ number }: Network, slot: number): string {
  return `169.254.${number}.${slot}`;
}

/** The devices that have an exit, by its name. */
export const exitUsers = perCommunity((community) =>
  Map.groupBy(allUnusualDevices(community).filter(exitOf), (device) => exitOf(device)!)
);

export function freeSlot({ community }: Draft): number {
  const reserved = community.features.flatMap((feature: TunnelFeature) =>
    feature.reservedSlots?.(community) ?? []
  );
  const taken = [...reserved, ...tunnelsOf(community).map(({ slot }) => slot)];
  for (let slot = 1; slot <= HIGHEST_SLOT; slot++) if (!taken.includes(slot)) return slot;
  throw conflict(`There are ${HIGHEST_SLOT} links, exits and relays. Remove one first.`);
}

/** The port for a tunnel that the far side calls: as far above the endpoint's as its slot says, or the next free one. */
export function freePort({ settings, community }: State, slot: number): number {
  const taken = community.features.flatMap((feature: TunnelFeature) =>
    feature.udpPorts?.({ settings, community }) ?? []
  );
  let port = parseEndpoint(settings.endpoint).port + slot;
  while (taken.includes(port)) port++;
  if (port > 65535) throw conflict("This takes a port above the endpoint's, and there is none.");
  return port;
}

/** Taking the exit from a device unasked would send its traffic out through this server. */
export function requireUnused({ community }: Draft, exit: string): void {
  const user = community.devices.find((device) => exitOf(device) === exit);
  if (user) throw conflict(`${user.domain} leaves through ${exit}. Give it another exit, or none, first.`);
}

export interface Handshake {
  readonly interface: string;
  readonly online: boolean;
  readonly last_seen: string | null;
  readonly endpoint: string | null;
}

export async function handshakeOf(store: FileStore, slot: number): Promise<Handshake> {
  const { settings } = store.current;
  const name = interfaceOfSlot(settings.interface, slot);
  const live = store.isLive(settings) ? await showInterface(name).catch(() => undefined) : undefined;
  const [peer] = live?.peers.values() ?? [];
  return {
    interface: name,
    online: isOnline(peer, store.now()),
    last_seen: peer?.handshake ? formatTime(peer.handshake) : null,
    endpoint: peer?.endpoint ?? null,
  };
}

/** The tunnels that a device can leave through, or still does. Links come last. */
export function usableExits(community: Community): ExtraTunnel[] {
  return tunnelsOf(community).filter(({ name, offersInternet, wayIn }) =>
    !wayIn && (offersInternet || exitUsers(community).has(name))
  )
    .toSorted((a, b) => Number(!!a.neighbour) - Number(!!b.neighbour));
}

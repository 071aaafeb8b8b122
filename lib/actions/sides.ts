// What the actions on links and on exits share.
import { communityRanges } from "../model/access.ts";
import { hostRange, overlap } from "../model/ip.ts";
import { HIGHEST_SLOT, linkedRanges, sideInterface } from "../model/links.ts";
import { Refusal } from "../model/refusal.ts";
import { formatTime } from "../model/time.ts";
import type { Store } from "../store/store.ts";
import { collision, hostResolvers, hostRoutes } from "../system/host.ts";
import { showInterface } from "../wireguard/live.ts";
import { isOnline } from "./activity.ts";
import type { Draft } from "./plan.ts";

export function freeSlot({ community: { entries } }: Draft): number {
  const taken = [...entries.link, ...entries.provider].map(({ slot }) => slot);
  for (let slot = 1; slot <= HIGHEST_SLOT; slot++) if (!taken.includes(slot)) return slot;
  throw new Refusal("conflict", `There are ${HIGHEST_SLOT} links and exits. Remove one first.`);
}

export async function requireFreeRanges(
  { community }: Draft,
  ranges: readonly string[],
  refuse: (cause: string) => Refusal,
): Promise<void> {
  const routes = await hostRoutes();
  const taken = [
    ...communityRanges(community),
    ...linkedRanges(community),
    ...hostResolvers().map(hostRange),
  ];
  for (const range of ranges) {
    const rival = taken.find((other) => overlap(other, range)) ?? collision(routes, [range])?.range;
    if (rival) throw refuse(`${range} overlaps ${rival}, which is in use here`);
  }
}

/** Taking the exit from a device unasked would send its traffic out through this server. */
export function requireUnused({ community }: Draft, exit: string): void {
  const user = community.devices.find((device) => device.exit === exit);
  if (user) {
    throw new Refusal(
      "conflict",
      `${user.domain} leaves through ${exit}. Give it another exit, or none, first.`,
    );
  }
}

export interface Handshake {
  readonly interface: string;
  readonly online: boolean;
  readonly last_seen: string | null;
  readonly endpoint: string | null;
}

export async function handshakeOf(store: Store, slot: number): Promise<Handshake> {
  const { settings } = store.readOrLastGood().snapshot;
  const name = sideInterface(settings.interface, slot);
  const live = store.isLive(settings) ? await showInterface(name).catch(() => undefined) : undefined;
  const [peer] = live?.peers.values() ?? [];
  return {
    interface: name,
    online: isOnline(peer, store.now()),
    last_seen: peer?.handshake ? formatTime(peer.handshake) : null,
    endpoint: peer?.endpoint ?? null,
  };
}

// Turns WireGuard's counters, which start again with every peer and interface, into totals that do not. This code is pure.
import * as v from "valibot";
import { type Community, type Device, personMark } from "../../core/model/community.ts";
import type { LivePeer } from "../../core/wireguard/live.ts";
import type { Conf } from "../../core/wireguard/shapes.ts";

/** What a device sent, and what it received. */
export type Bytes = readonly [sent: number, received: number];

const Pair = v.strictTuple([v.number(), v.number()]);

/** A device that has been heard from. Its names are those that it had last. */
const Account = v.object({
  /** It survives a rename and a new key, and no later device has it. */
  id: v.string(),
  domain: v.string(),
  pubkey: v.string(),
  /** Its member's id. */
  owner: v.string(),
  seen: v.number(),
  today: Pair,
  total: Pair,
});

export const Tally = v.object({
  day: v.pipe(v.string(), v.isoDate()),
  /** Tells one life of the interface from the next. */
  life: v.string(),
  /** By public key: what the interface had counted when it was last read. */
  counters: v.record(v.string(), Pair),
  accounts: v.array(Account),
});

export type Account = v.InferOutput<typeof Account>;
export type Tally = v.InferOutput<typeof Tally>;

export interface Reading {
  readonly day: string;
  readonly life: string;
  /** Empty while the interface is down. */
  readonly peers: ReadonlyMap<string, Pick<LivePeer, "handshake" | "received" | "sent">>;
}

export function plus([a, b]: Bytes, [c, d]: Bytes): [number, number] {
  return [a + c, b + d];
}

/**
 * Gives each device its id. A device that was typed in by hand has no time of creation, and is taken for the one that was
 * at its address before if it has kept its key or its name.
 */
export function identifier(accounts: readonly Account[]): (device: Device) => string {
  const undated = Map.groupBy(
    accounts.filter(({ id, pubkey }) => id.includes("@k") && pubkey),
    ({ id }) => id.split("@")[0],
  );
  return ({ ipv4, created, pubkey, domain }) =>
    created !== null
      ? `${ipv4}@${Math.floor(created / 1000)}`
      : undated.get(ipv4)?.find((account) => account.pubkey === pubkey || account.domain === domain)?.id ??
        `${ipv4}@k${pubkey.replace(/\W/g, "").slice(0, 8)}`;
}

/** The device that an id stands for, if it is still there. */
export function deviceOf(
  community: Community,
  idOf: (device: Device) => string,
  id: string,
): Device | undefined {
  const device = community.byAddress.get(id.split("@")[0]!);
  return device && idOf(device) === id ? device : undefined;
}

/**
 * Adds what was counted since the last reading. Without an earlier tally, nothing says when the counters' bytes were
 * moved, so they are only taken as the start. The caller has put the last day away, if this is a new one.
 */
export function advanced(old: Tally | undefined, { day, life, peers }: Reading, conf: Conf): Tally {
  const { community } = conf;
  const idOf = identifier(old?.accounts ?? []);
  const namesOf = ({ domain, pubkey, user }: Device) => ({
    domain,
    pubkey,
    owner: personMark(community.members.get(user)!),
  });
  const accounts = new Map<string, Account>();
  for (const account of old?.accounts ?? []) {
    const device = deviceOf(community, idOf, account.id);
    if (!device && old!.day !== day) continue;
    // One that is gone keeps its bytes, and loses its key, so that no later device is taken for it.
    accounts.set(account.id, {
      ...account,
      ...device ? namesOf(device) : { pubkey: "" },
      today: old!.day === day ? account.today : [0, 0],
    });
  }
  // A peer stays on the interface for a moment after its device has been removed or has got another key.
  const earlier = new Map(old?.accounts.map(({ pubkey, id }) => [pubkey, id]));
  const counters: Tally["counters"] = {};
  for (const [key, { handshake, received, sent }] of peers) {
    if (received + sent === 0) continue;
    const now = counters[key] = [received, sent];
    const before = !old ? now : old.life === life ? old.counters[key] : undefined;
    const moved: Bytes = before && before[0] <= now[0] && before[1] <= now[1]
      ? [now[0] - before[0], now[1] - before[1]]
      : now;
    const device = conf.peers.get(key)?.device;
    const account = device
      ? accounts.get(idOf(device)) ??
        { id: idOf(device), ...namesOf(device), seen: 0, today: [0, 0], total: [0, 0] }
      : accounts.get(earlier.get(key) ?? "");
    if (!account || !handshake) continue;
    accounts.set(account.id, {
      ...account,
      seen: handshake,
      today: plus(account.today, moved),
      total: plus(account.total, moved),
    });
  }
  return { day, life, counters, accounts: [...accounts.values()] };
}

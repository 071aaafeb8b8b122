// Lets features keep what WireGuard forgets: its counters, and its handshakes.
import type { BareFeature } from "../model/bare_feature.ts";
import type { State } from "../state.ts";
import type { LastSeen } from "../wireguard/monitor.ts";
import type { FileSnapshot } from "./reader.ts";

export interface KeepsCounters extends BareFeature {
  /** WireGuard drops a peer's counters with the peer. This is called right before and after that, and must not fail. */
  readCounters?(snapshot: FileSnapshot): Promise<void>;
  /** When each device was last seen, also before the interface was last started. It is nothing while no record is kept. */
  lastSeen?(state: State): LastSeen | undefined;
}

export function rememberedVisits(state: State): LastSeen {
  return state.settings.features.values().map((feature: KeepsCounters) => feature.lastSeen?.(state)).find(
    Boolean,
  ) ?? (() => undefined);
}

/** Runs work that removes peers or the whole interface. `after` is the state that holds afterwards. */
export async function endingCounters(
  before: FileSnapshot,
  work: () => Promise<void>,
  after = before,
): Promise<void> {
  const read = (snapshot: FileSnapshot) =>
    Promise.all(snapshot.settings.features.map((feature: KeepsCounters) => feature.readCounters?.(snapshot)));
  await read(before);
  await work();
  await read(after);
}

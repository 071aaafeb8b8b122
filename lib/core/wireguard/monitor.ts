// Live figures for all viewers from one `wg show`, which runs only while someone is looking. History is in memory.
import type { Device } from "../model/community.ts";
import type { LivePeer } from "./live.ts";

const INTERVAL_MS = 2000;
const HISTORY_LENGTH = 30;

export type LastSeen = (device: Device) => number | undefined;

export interface Sample {
  /** For a device that the interface has not heard from. */
  readonly lastSeen?: LastSeen;
  readonly at: number;
  /** Absent while no tunnel is up, or wg fails. */
  readonly peers?: ReadonlyMap<string, LivePeer>;
  /** Bytes a second in both directions, oldest first, for peers that moved any lately. */
  readonly rates: ReadonlyMap<string, readonly number[]>;
  /** Bytes a second that devices sent to the server. Traffic between members would count twice otherwise. */
  readonly inbound: readonly number[];
  readonly outbound: readonly number[];
}

export const EMPTY_SAMPLE: Sample = { at: 0, rates: new Map(), inbound: [], outbound: [] };

function extended(history: readonly number[] | undefined, rate: number): number[] {
  return [...history ?? [], Math.round(rate)].slice(-HISTORY_LENGTH);
}

function following(old: Sample, peers: ReadonlyMap<string, LivePeer> | undefined, at: number): Sample {
  const seconds = (at - old.at) / 1000;
  // After a long gap, an average would pass for the present.
  if (!peers || !old.peers || seconds > 60 || seconds <= 0) return { ...EMPTY_SAMPLE, at, peers };
  const rates = new Map<string, number[]>();
  let [inbound, outbound] = [0, 0];
  for (const [key, peer] of peers) {
    const before = old.peers.get(key);
    const received = Math.max(0, peer.received - (before?.received ?? 0)) / seconds;
    const sent = Math.max(0, peer.sent - (before?.sent ?? 0)) / seconds;
    inbound += received;
    outbound += sent;
    if (received + sent > 0 || old.rates.get(key)?.some(Boolean)) {
      rates.set(key, extended(old.rates.get(key), received + sent));
    }
  }
  return {
    at,
    peers,
    rates,
    inbound: extended(old.inbound, inbound),
    outbound: extended(old.outbound, outbound),
  };
}

export class Monitor {
  #latest = EMPTY_SAMPLE;
  #pending?: Promise<Sample>;
  /** A large interface is slow to list, and is then listed less often. */
  #interval = INTERVAL_MS;
  readonly #viewers = new Set<(sample: Sample) => void>();
  #timer?: ReturnType<typeof setTimeout>;

  constructor(readonly read: () => Promise<Pick<Sample, "peers" | "lastSeen">>) {}

  /** A recent sample. It is taken now only if the last one is older than `age`, in milliseconds. */
  sample(age = this.#interval * 0.9): Promise<Sample> {
    if (Math.abs(Date.now() - this.#latest.at) < age) return Promise.resolve(this.#latest);
    return this.#pending ??= this.#take().finally(() => this.#pending = undefined);
  }

  async #take(): Promise<Sample> {
    const start = Date.now();
    const { peers, lastSeen } = await this.read();
    this.#interval = Math.min(20_000, Math.max(INTERVAL_MS, 10 * (Date.now() - start)));
    return this.#latest = {
      ...following(this.#latest, peers, Date.now()),
      lastSeen,
    };
  }

  /** Calls the viewer with every new sample, until the returned function is called. */
  watch(viewer: (sample: Sample) => void): () => void {
    this.#viewers.add(viewer);
    this.#schedule();
    return () => void this.#viewers.delete(viewer);
  }

  #schedule(): void {
    this.#timer ??= setTimeout(async () => {
      const sample = this.#viewers.size > 0 ? await this.sample() : this.#latest;
      for (const viewer of this.#viewers) viewer(sample);
      this.#timer = undefined;
      if (this.#viewers.size > 0) this.#schedule();
    }, this.#interval);
  }
}

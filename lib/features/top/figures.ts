// The figures that `top` shows, from two readings of the interface.
import { activityOf, seenAt } from "../../core/actions/activity.ts";
import { stateOf } from "../../core/model/community.ts";
import type { State } from "../../core/state.ts";
import type { Sample } from "../../core/wireguard/monitor.ts";

export interface TopRow {
  readonly domain: string;
  readonly address: string;
  /** All that a search looks through. */
  readonly text: string;
  readonly state: "online" | "offline" | "disabled" | "expired";
  readonly seen?: number;
  /** Bytes a second, and bytes since the peer was last set. Both are as the device counts them. */
  readonly sending: number;
  readonly receiving: number;
  readonly sent: number;
  readonly received: number;
}

export interface TopFigures {
  readonly tld: string;
  readonly isUp: boolean;
  readonly now: number;
  readonly rows: readonly TopRow[];
}

export function figuresOf(
  { settings, community }: State,
  sample: Sample,
  earlier: Sample | undefined,
): TopFigures {
  const seconds = (sample.at - (earlier?.at ?? 0)) / 1000;
  const rows = community.devices.map((device): TopRow => {
    const { online, sent_bytes: sent, received_bytes: received } = activityOf(device, sample, sample.at);
    const before = earlier?.peers?.get(device.pubkey);
    const rate = (now: number, then: number | undefined) =>
      then === undefined || seconds <= 0 ? 0 : Math.max(0, now - then) / seconds;
    const standing = stateOf(device, sample.at);
    const state = standing !== "active" ? standing : online ? "online" : "offline";
    return {
      domain: device.domain,
      address: device.ipv4,
      text: `${device.domain} ${device.displayName ?? ""} ${device.ipv4} ${state}`.toLowerCase(),
      state,
      seen: seenAt(device, sample),
      sending: rate(sent, before?.received),
      receiving: rate(received, before?.sent),
      sent,
      received,
    };
  });
  return { tld: settings.tld, isUp: sample.peers !== undefined, now: sample.at, rows };
}

/** Each puts the most interesting first. */
export const ORDERS = {
  rate: (a: TopRow, b: TopRow) =>
    b.sending + b.receiving - a.sending - a.receiving || (b.seen ?? 0) - (a.seen ?? 0),
  total: (a: TopRow, b: TopRow) => b.sent + b.received - a.sent - a.received,
  seen: (a: TopRow, b: TopRow) => (b.seen ?? 0) - (a.seen ?? 0),
  name: (a: TopRow, b: TopRow) => a.domain < b.domain ? -1 : 1,
};

export type Order = keyof typeof ORDERS;

export function chosenRows(
  rows: readonly TopRow[],
  order: Order,
  isReversed: boolean,
  search: string,
): TopRow[] {
  const words = search.toLowerCase().split(" ").filter(Boolean);
  const found = rows.filter(({ text }) => words.every((word) => text.includes(word))).sort(ORDERS[order]);
  return isReversed ? found.reverse() : found;
}

// What all searches of the history share: words, and a span of time.
import { readAsAdmin } from "../../core/actions/plan.ts";
import type { Actor } from "../../core/model/permissions.ts";
import { invalid, quote } from "../../core/model/refusal.ts";
import { dayOf, parseSpan, parseTime } from "../../core/model/time.ts";
import { parseWhole } from "../../core/model/values.ts";
import type { State } from "../../core/state.ts";
import { Store } from "../../core/store/store.ts";

export interface Filter {
  /** Words that must all occur. */
  readonly q?: string;
  /** A date, a time, or a span like 2h, which means that long ago. */
  readonly since?: string;
  readonly until?: string;
  readonly limit?: string | number;
}

export interface Sieve {
  readonly words: readonly string[];
  readonly since: number;
  readonly until: number;
  readonly limit: number;
}

type Clock = Pick<State, "settings"> & { readonly now: number };

/** A date alone is the whole of that day. */
function parseMoment(
  typed: string | undefined,
  field: "since" | "until",
  { now, settings: { timezone } }: Clock,
): number | undefined {
  const text = typed?.trim().toLowerCase().replace(/ ago$/, "");
  if (!text) return undefined;
  const daysBack = ["today", "yesterday"].indexOf(text);
  const date = daysBack < 0 ? text : dayOf(now, timezone, -daysBack);
  const span = parseSpan(text, 0);
  const time = span
    ? now - span
    : parseTime(field === "since" && !date.includes(":") ? `${date} 00:00` : date, timezone);
  if (time !== undefined) return field === "until" ? time + 999 : time;
  throw invalid(
    `${field} must be a date like 2027-03-01, a time like "2027-03-01 18:00" (in ${
      timezone ?? "UTC"
    }), or a span like 2h, not ${quote(typed!)}.`,
    field,
  );
}

export function sieveOf({ q = "", since, until, limit }: Filter, clock: Clock): Sieve {
  return {
    words: q.toLowerCase().split(/\s+/).filter(Boolean).slice(0, 8),
    since: parseMoment(since, "since", clock) ?? 0,
    until: parseMoment(until, "until", clock) ?? Infinity,
    limit: limit === undefined || limit === "" ? 100 : parseWhole(limit, "limit", 1, 1_000_000),
  };
}

export function hasWords({ words }: Sieve, text: string): boolean {
  const lower = text.toLowerCase();
  return words.every((word) => lower.includes(word));
}

/** For admins. The operator gets the last good state too, since history is wanted most while the files do not parse. */
export function readHistoryAs(store: Store, actor: Actor): State & { now: number } {
  const { settings, community } = actor === "operator" ? store.current : readAsAdmin(store, actor);
  return { settings, community, now: store.now() };
}

// The kinds of value in wagonet.toml, each with the words that it is refused in.
import * as v from "valibot";
import type { BareFeature } from "../model/bare_feature.ts";
import { parseRange } from "../model/ip.ts";
import { isDomain } from "../model/names.ts";
import { parseSpan } from "../model/time.ts";

export function text<T>(expected: string, read: (typed: string) => T | undefined) {
  const tolerant = (typed: string) => {
    try {
      return read(typed.trim());
    } catch {
      return undefined;
    }
  };
  return v.pipe(
    v.string(`must be ${expected}, in quotes`),
    v.check((typed) => tolerant(typed) !== undefined, `must be ${expected}`),
    v.transform((typed) => tolerant(typed)!),
  );
}

export function whole(least: number, most: number) {
  const message = `must be a whole number from ${least} to ${most}`;
  return v.pipe(
    v.unknown(),
    v.transform((value) => typeof value === "string" && /^\d+$/.test(value) ? Number(value) : value),
    v.number(message),
    v.integer(message),
    v.minValue(least, message),
    v.maxValue(most, message),
  );
}

export function list<T extends v.GenericSchema>(item: T) {
  return v.array(item, "must be a list in [brackets]");
}

export function table<T extends v.ObjectEntries>(entries: T) {
  return v.strictObject(entries, (issue) => issue.expected === "never" ? "is not a setting" : "is missing");
}

export const lowerIf = (isValid: (text: string) => boolean) => (typed: string) =>
  [typed.toLowerCase()].find(isValid);

export const domain = text("a DNS name", (typed) => lowerIf(isDomain)(typed.replace(/\.$/, "")));

export const ranges = v.optional(list(text("an address or a range", parseRange)), []);

// These go into named.conf between quotes, where nothing can be escaped.
export const path = text(
  "a path without quotes or control characters",
  (typed) => /^[^"\\\p{Cc}]+$/u.exec(typed)?.[0],
);

export const url = text(
  "an http or https URL",
  (typed) => /^https?:$/.test(new URL(typed).protocol) ? typed : undefined,
);

const NAMED_SPANS = new Map([["hourly", "1h"], ["daily", "1d"], ["weekly", "1w"]]);

/** The time between two runs of a scheduled job, in milliseconds. */
export const interval = text('a span of an hour or more, like "6h" or "1d"', (typed) => {
  const span = parseSpan(NAMED_SPANS.get(typed.toLowerCase()) ?? typed.toLowerCase(), 0);
  return span !== undefined && span >= 3_600_000 ? span : undefined;
});

/** A feature's own table. */
export interface SettingsTable<T = unknown> {
  readonly key: string;
  readonly schema: v.GenericSchema<unknown, T>;
  /** Its lines in a new wagonet.toml, commented out. */
  readonly template: string;
  /** Without this, the web process is not shown the table. */
  readonly hasNoSecrets?: true;
  /** It is a single key, which stands before the first table. */
  readonly isOneKey?: true;
  /** If this makes the files a read-only copy: the label of the server that has the original. */
  originalOn?(value: T): string | undefined;
  /** The keys that a copy of the files needs too. Their values are texts or lists of texts, and never secret. */
  readonly copied?: readonly string[];
}

export interface HasSettings extends BareFeature {
  /** Its table in wagonet.toml. */
  readonly settings?: SettingsTable;
}

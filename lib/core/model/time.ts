// Times are milliseconds since 1970, in whole seconds. Without a zone, a typed time is UTC.
import { largestUnit, type Phrase, phrase } from "./phrases.ts";
import { invalid, quote } from "./refusal.ts";

export const DAY = 86_400_000;

const UNITS: readonly [RegExp, number][] = [
  [/^(s|secs?|seconds?)$/, 1000],
  [/^(m|mins?|minutes?)$/, 60_000],
  [/^(h|hrs?|hours?)$/, 3_600_000],
  [/^(d|days?)$/, DAY],
  [/^(w|wks?|weeks?)$/, 7 * DAY],
  [/^(mo|months?)$/, 30 * DAY],
  [/^(y|yrs?|years?)$/, 365 * DAY],
];
const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
const NUMBERS = "one two three four five six seven eight nine ten eleven twelve".split(" ");
const DATE =
  /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[t ](\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)? ?(z|utc|[+-]\d\d:?\d\d)?)?$/;
const LATEST = Date.UTC(9999, 11, 31, 23, 59, 59);

export function formatTime(time: number): string {
  return `${new Date(time).toISOString().slice(0, -".000Z".length)}Z`;
}

export function wholeSeconds(time: number): number {
  return Math.floor(time / 1000) * 1000;
}

/** A date with the year first, and perhaps a time. A date alone means the last second of that day. */
export function parseTime(text: string): number | undefined {
  const match = DATE.exec(text.toLowerCase());
  if (!match) return undefined;
  const [, year, month, day, hour, minute, second = "00", zone = "z"] = match;
  const date = `${year}-${month!.padStart(2, "0")}-${day!.padStart(2, "0")}`;
  const clock = hour === undefined ? "23:59:59" : `${hour.padStart(2, "0")}:${minute}:${second}`;
  const time = Date.parse(`${date}T${clock}${/^[+-]/.test(zone) ? zone : "Z"}`);
  // Date.parse turns 30 February into 2 March.
  const exists = new Date(`${date}T00:00:00Z`).getUTCDate() === Number(day);
  return exists && time <= LATEST && time >= 0 ? time : undefined;
}

/** Reads an expiry as people type one: `2027-03-01`, `1 March 2027`, `30d`, `2 weeks`, `never` (null). */
export function parseExpiry(typed: string, now: number): number | null {
  const text = typed.trim().toLowerCase().replace(/ +/g, " ");
  if (["", "never", "none"].includes(text)) return null;
  const refuse = ({ text }: Phrase) => invalid(phrase(text, { typed: quote(typed) }), "expires");
  const readings = readingsOfYearLast(text);
  if (readings.length > 1) {
    throw refuse(
      phrase(
        "The expiry {typed} could have the day or the month first. Put the year first, like 2027-03-01.",
      ),
    );
  }
  if (/^\d\d?[-/.]\d\d?[-/.]\d\d$/.test(text)) {
    throw refuse(
      phrase(
        "The expiry {typed} could have the day or the year first. Write the whole year, like 2027-03-01.",
      ),
    );
  }
  const time = readings[0] ?? parseTime(text) ?? parseSpelledDate(text, now) ?? parseSpan(text, now);
  if (time === undefined) {
    throw refuse(
      phrase("The expiry {typed} is not a date like 2027-03-01, a span like 30d or 12h, or never."),
    );
  }
  if (time <= now) {
    throw refuse(phrase("The expiry {typed} is in the past. To cut a device off now, disable it."));
  }
  return time;
}

/** What a date like `31.12.2027` can mean, with the day first and with the month first. */
function readingsOfYearLast(text: string): number[] {
  const [, first, second, year, clock = ""] =
    /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4})(?:,?( .+))?$/.exec(text) ?? [];
  const times = [`${year}-${second}-${first}${clock}`, `${year}-${first}-${second}${clock}`].map(parseTime);
  return [...new Set(times)].filter((time) => time !== undefined);
}

function parseSpelledDate(text: string, now: number): number | undefined {
  const ahead = ["today", "tomorrow"].indexOf(text);
  if (ahead >= 0) return parseTime(formatTime(now + ahead * DAY).slice(0, 10));
  const parts = /^(?<day>\d\d?)(?:st|nd|rd|th|\.)? (?<month>[a-z]{3,})\.?,? (?<year>\d{4})$/.exec(text) ??
    /^(?<month>[a-z]{3,})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})$/.exec(text);
  if (!parts?.groups) return undefined;
  const { year, month, day } = parts.groups;
  return parseTime(`${year}-${MONTHS.findIndex((name) => name.startsWith(month!)) + 1}-${day}`);
}

export function parseSpan(text: string, now: number): number | undefined {
  const [, digits, word = "", unit = ""] = /^(?:in |for |\+)?(?:(\d{1,6}) ?|([a-z]+) )([a-z]+)$/.exec(text) ??
    [];
  const count = digits ?? (["a", "an"].includes(word) ? 1 : NUMBERS.indexOf(word) + 1 || NaN);
  const length = UNITS.find(([pattern]) => pattern.test(unit))?.[1];
  const time = length && Math.ceil((now + Number(count) * length) / 1000) * 1000;
  return time && time <= LATEST ? time : undefined;
}

/** `1m` is a minute, and someone who meant a month should hear that at once. */
export function expiryNotices(typed: string | null | undefined): string[] {
  const [, count] = /^(?:in |for |\+)?(\d{1,6}) ?m$/i.exec(typed?.trim() ?? "") ?? [];
  if (!count) return [];
  const plural = Number(count) === 1 ? "" : "s";
  return [
    `The expiry ${count}m means ${count} minute${plural}. For ${count} month${plural}, set it to ${count}mo.`,
  ];
}

/** A span in its largest unit, for people: `3 minutes`. */
export function describeSpan(span: number): string {
  const [name, count] = largestUnit(span);
  return `${count} ${name}${count === 1 ? "" : "s"}`;
}

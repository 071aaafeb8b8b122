// Times are milliseconds since 1970, in whole seconds. A typed time that names no zone is in the community's,
// which is the setting `timezone`, or else UTC.
import { largestUnit, type Phrase, phrase } from "./phrases.ts";
import { invalid, quote } from "./refusal.ts";
import { type Remark, reworded } from "./remarks.ts";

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

/** The same with the clock of that zone, like 2027-03-01T10:00:00-08:00. */
export function formatLocalTime(time: number, zone: string | undefined): string {
  if (!zone) return formatTime(time);
  return Temporal.Instant.fromEpochMilliseconds(time).toString({ timeZone: zone, smallestUnit: "second" });
}

/** Like 2027-03-01. A day need not have 24 hours, so other days are counted on the calendar. */
export function dayOf(time: number, zone: string | undefined, daysAhead = 0): string {
  const day = formatLocalTime(time, zone).slice(0, 10);
  return daysAhead === 0 ? day : formatTime(Math.max(0, Date.parse(day) + daysAhead * DAY)).slice(0, 10);
}

/** The zone's name as the time zone database spells it, or nothing if there is no such zone. */
export function timeZoneNamed(typed: string): string | undefined {
  try {
    const { timeZoneId } = Temporal.Instant.fromEpochMilliseconds(0).toZonedDateTimeISO(typed);
    return timeZoneId.toLowerCase() === typed.toLowerCase() && /^[a-z]/i.test(typed) ? timeZoneId : undefined;
  } catch {
    return undefined;
  }
}

export function wholeSeconds(time: number): number {
  return Math.floor(time / 1000) * 1000;
}

/** A date with the year first, and perhaps a time. A date alone means the last second of that day. */
export function parseTime(text: string, zone?: string): number | undefined {
  const match = DATE.exec(text.toLowerCase());
  if (!match) return undefined;
  const [, year, month, day, hour, minute, second = "00", offset] = match;
  const date = `${year}-${month!.padStart(2, "0")}-${day!.padStart(2, "0")}`;
  const clock = hour === undefined ? "23:59:59" : `${hour.padStart(2, "0")}:${minute}:${second}`;
  const time = Date.parse(`${date}T${clock}${/^[+-]/.test(offset ?? "") ? offset : "Z"}`);
  // Date.parse turns 30 February into 2 March.
  const exists = new Date(`${date}T00:00:00Z`).getUTCDate() === Number(day);
  if (!(exists && time <= LATEST && time >= 0)) return undefined;
  if (!zone || offset) return time;
  // Where the clocks change at midnight, the last second of a day is found from the start of the next.
  const [wallClock, back] = hour === undefined ? [time + 1000, 1000] : [time, 0];
  const local = Temporal.Instant.fromEpochMilliseconds(wallClock).toZonedDateTimeISO("UTC").toPlainDateTime();
  return Math.min(LATEST, Math.max(0, local.toZonedDateTime(zone).epochMilliseconds - back));
}

/** Reads an expiry as people type one: `2027-03-01`, `1 March 2027`, `30d`, `2 weeks`, `never` (null). */
export function parseExpiry(typed: string, now: number, zone?: string): number | null {
  const text = typed.trim().toLowerCase().replace(/ +/g, " ");
  if (["", "never", "none"].includes(text)) return null;
  const refuse = ({ text }: Phrase) => invalid(phrase(text, { typed: quote(typed) }), "expires");
  const readings = readingsOfYearLast(text, zone);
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
  const time = readings[0] ?? parseTime(text, zone) ?? parseSpelledDate(text, now, zone) ??
    parseSpan(text, now);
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
function readingsOfYearLast(text: string, zone?: string): number[] {
  const [, first, second, year, clock = ""] =
    /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4})(?:,?( .+))?$/.exec(text) ?? [];
  const times = [`${year}-${second}-${first}${clock}`, `${year}-${first}-${second}${clock}`].map((date) =>
    parseTime(date, zone)
  );
  return [...new Set(times)].filter((time) => time !== undefined);
}

function parseSpelledDate(text: string, now: number, zone?: string): number | undefined {
  const ahead = ["today", "tomorrow"].indexOf(text);
  if (ahead >= 0) return parseTime(dayOf(now, zone, ahead), zone);
  const parts = /^(?<day>\d\d?)(?:st|nd|rd|th|\.)? (?<month>[a-z]{3,})\.?,? (?<year>\d{4})$/.exec(text) ??
    /^(?<month>[a-z]{3,})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})$/.exec(text);
  if (!parts?.groups) return undefined;
  const { year, month, day } = parts.groups;
  return parseTime(`${year}-${MONTHS.findIndex((name) => name.startsWith(month!)) + 1}-${day}`, zone);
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
export function expiryNotices(typed: string | null | undefined, remedy = "set it to"): Remark[] {
  const [, count] = /^(?:in |for |\+)?(\d{1,6}) ?m$/i.exec(typed?.trim() ?? "") ?? [];
  if (!count) return [];
  const plural = Number(count) === 1 ? "" : "s";
  return [reworded(
    `The expiry ${count}m means ${count} minute${plural}. For ${count} month${plural}, ${remedy} ${count}mo.`,
    phrase("{number}m means minutes. For months, write {number}mo.", { number: count }),
  )];
}

/** A span in its largest unit, for people: `3 minutes`. */
export function describeSpan(span: number): string {
  const [name, count] = largestUnit(span);
  return `${count} ${name}${count === 1 ? "" : "s"}`;
}

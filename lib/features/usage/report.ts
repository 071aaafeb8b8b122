// Who used how much, in a day, a month or a year. These field names are a contract.
import { visibleDevice } from "../../core/actions/devices.ts";
import type { ActionContext } from "../../core/actions/draft.ts";
import { readAs, readAsAdmin } from "../../core/actions/plan.ts";
import { timeView } from "../../core/actions/views.ts";
import { type Device, type Member, personMark } from "../../core/model/community.ts";
import { ownerLabel } from "../../core/model/log_entries.ts";
import { searchMember } from "../../core/model/lookup.ts";
import { type Actor, requireUnlimited } from "../../core/model/permissions.ts";
import { invalid, quote } from "../../core/model/refusal.ts";
import { dayOf, parseTime } from "../../core/model/time.ts";
import type { State } from "../../core/state.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { presentTallies, storedTally } from "./counting.ts";
import { daysOf, type MonthRow, readMonth, withTally } from "./months.ts";
import { oldestDay, usageSettings } from "./settings.ts";
import { type Bytes, deviceOf, identifier, plus } from "./tally.ts";

export interface Amounts {
  /** As the device counts them. */
  readonly sent_bytes: number;
  readonly received_bytes: number;
}

export interface DeviceUsage extends Amounts {
  readonly domain: string;
  readonly display_name: string | null;
  readonly user: string;
  readonly last_seen: string | null;
  /** A removed device keeps the names that it had last, which another may have now. */
  readonly removed: boolean;
}

export interface MemberUsage extends Amounts {
  readonly name: string;
  readonly display_name: string | null;
  readonly last_seen: string | null;
  readonly removed: boolean;
}

export interface UsageReport {
  readonly enabled: boolean;
  readonly period: string;
  /** The year's months, or the month's days. */
  readonly parts: readonly (Amounts & { readonly period: string })[];
  readonly devices: readonly DeviceUsage[];
  readonly members: readonly MemberUsage[];
}

export interface UsageQuery {
  /** Like 2027, 2027-03 or 2027-03-01. The default is this month. */
  readonly period?: string;
  readonly member?: string;
  readonly device?: string;
  /** For CSV: "member" gives each member's total for the period. */
  readonly by?: string;
}

export function parsePeriod(typed: string | undefined, now: number, zone?: string): string {
  const text = typed?.trim().toLowerCase() || "month";
  const today = dayOf(now, zone);
  const named = new Map([
    ["today", today],
    ["yesterday", dayOf(now, zone, -1)],
    ["month", today.slice(0, 7)],
    [
      "year",
      today.slice(0, 4),
    ],
  ]);
  const period = named.get(text) ?? text.replaceAll("/", "-").replace(/\b\d\b/g, "0$&");
  if (/^\d{4}(-\d\d){0,2}$/.test(period) && parseTime(`${period}-01-01`.slice(0, 10)) !== undefined) {
    return period;
  }
  throw invalid(
    `The period ${quote(typed!)} is not a year, a month or a day, like 2027, 2027-03 or 2027-03-01.`,
    "period",
  );
}

function partsOf(period: string): string[] {
  const [year, month, day] = period.split("-").map(Number);
  const count = month ? new Date(Date.UTC(year!, month, 0)).getUTCDate() : 12;
  return day
    ? [period]
    : Array.from({ length: count }, (_, at) => `${period}-${String(at + 1).padStart(2, "0")}`);
}

/** One device's figures, by part of the period. */
interface Series {
  readonly usage: Omit<DeviceUsage, keyof Amounts>;
  readonly owner: string;
  readonly parts: Map<string, Bytes>;
}

const amounts = ([sent_bytes, received_bytes]: Bytes): Amounts => ({ sent_bytes, received_bytes });

/** `own` restricts it to the caller's devices. A member is never shown a removed device of someone who had their name. */
async function gather(
  store: FileStore,
  actor: Actor,
  query: UsageQuery,
  own: boolean,
): Promise<{ period: string; context: ActionContext; series: Series[]; members: Member[] }> {
  const context = own ? readAs(store, actor) : readAsAdmin(store, actor);
  const { settings, community, caller, now } = context;
  requireUnlimited(caller);
  const period = parsePeriod(query.period, now, settings.timezone);
  const device = query.device ? visibleDevice(context, query.device) : undefined;
  const name = own ? caller.device!.user : device?.user ?? query.member;
  if (device && query.member && searchMember(community, query.member).name !== device.user) {
    throw invalid(`${device.domain} is not a device of ${quote(query.member)}.`, "device");
  }
  const members = name ? [searchMember(community, name)] : [...community.members.values()];
  const { enabled } = usageSettings(settings);
  const tallies = enabled ? await presentTallies(store, context) : [];
  const accounts = tallies.at(-1)?.accounts ?? [];
  const [idOf, seen] = [identifier(accounts), new Map(accounts.map(({ id, seen }) => [id, seen]))];

  const series = new Map<string, Series>();
  for (const member of members) {
    for (const one of member.devices.filter((one) => !device || one === device)) {
      const usage = {
        domain: one.domain,
        display_name: one.displayName,
        user: one.user,
        last_seen: timeView(seen.get(idOf(one))),
        removed: false,
      };
      series.set(idOf(one), { usage, owner: personMark(member), parts: new Map() });
    }
  }
  const owners = new Map(members.map((member) => [personMark(member), member]));
  const retired = new Set(community.retired.filter(({ device }) => device === 0).map(({ member }) => member));
  const removed = ({ id, owner, domain, seen }: MonthRow): Series | undefined => {
    // A member who was typed in by hand has no time of creation, and is known by their number and name together.
    const member = [owners.get(owner)].find((one) =>
      one &&
      (one.created !== null || (one.name === ownerLabel(community, domain) && !retired.has(one.number)))
    );
    if (device || (name && !member) || deviceOf(community, idOf, id)) return undefined;
    const user = member?.name ?? ownerLabel(community, domain);
    return {
      usage: { domain, display_name: null, user, last_seen: timeView(seen), removed: true },
      owner: member ? owner : `${owner} ${user}`,
      parts: new Map(),
    };
  };

  const oldest = oldestDay(settings, now);
  const months = enabled ? period.length === 4 ? partsOf(period) : [period.slice(0, 7)] : [];
  // The newest come first, so that a removed device gets its last names.
  for (const month of months.toReversed().filter((month) => month >= oldest.slice(0, 7))) {
    const rows = tallies.filter(({ day }) => day.startsWith(month)).reduce(
      withTally,
      readMonth(settings, month),
    );
    for (const row of rows) {
      const one = series.get(row.id) ?? removed(row);
      if (!one) continue;
      const parts: [string, Bytes][] = period.length === 4
        ? [[month, row.sum]]
        : [...daysOf(row)].map(([day, bytes]) => [`${month}-${day}`, bytes]);
      for (const [part, bytes] of parts) if (part.startsWith(period)) one.parts.set(part, bytes);
      if (one.parts.size > 0) series.set(row.id, one);
    }
  }
  return { period, context, series: [...series.values()], members };
}

const sumOf = ({ parts }: Series) => parts.values().reduce(plus, [0, 0]);

export async function usageReport(
  store: FileStore,
  actor: Actor,
  query: UsageQuery,
  own = false,
): Promise<UsageReport> {
  const { period, context, series, members } = await gather(store, actor, query, own);
  const byOwner = Map.groupBy(series, ({ owner }) => owner);
  const present = new Map(members.map((member) => [personMark(member), member]));
  const ofMember = (owner: string): MemberUsage => {
    const all = byOwner.get(owner) ?? [];
    return {
      name: present.get(owner)?.name ?? all[0]!.usage.user,
      display_name: present.get(owner)?.displayName ?? null,
      ...amounts(all.map(sumOf).reduce(plus, [0, 0])),
      last_seen: all.flatMap(({ usage }) => usage.last_seen ?? []).sort().at(-1) ?? null,
      removed: !present.has(owner),
    };
  };
  return {
    enabled: usageSettings(context.settings).enabled,
    period,
    parts: partsOf(period).map((part) => ({
      period: part,
      ...amounts(series.reduce((sum: Bytes, { parts }) => plus(sum, parts.get(part) ?? [0, 0]), [0, 0])),
    })),
    devices: series.map((one) => ({ ...one.usage, ...amounts(sumOf(one)) })),
    members: [...new Set([...present.keys(), ...byOwner.keys()])].map(ofMember),
  };
}

/**
 * A spreadsheet would run a cell that starts like a formula, and turn a name like 1-2 into a date. An apostrophe before
 * it keeps it text. Members are given by their full names, which always end in a letter.
 */
function textCell(text: string): string {
  return `"${(/^\p{L}|^$/u.test(text) ? text : `'${text}`).replaceAll('"', '""')}"`;
}

/** The mark at the start tells Excel that it is UTF-8. */
function csvOf(head: string, lines: readonly string[]): string {
  return `\ufeff${[head, ...lines].join("\r\n")}\r\n`;
}

async function totalsCsv(
  store: FileStore,
  actor: Actor,
  query: UsageQuery,
  own: boolean,
): ReturnType<typeof usageCsv> {
  const { period, members } = await usageReport(store, actor, query, own);
  const lines = members.toSorted(byAmount).map((
    { name, display_name, removed, sent_bytes, received_bytes, last_seen },
  ) =>
    [
      period,
      `"${name}.${store.current.settings.tld}"`,
      textCell(display_name ?? ""),
      removed ? "yes" : "no",
      sent_bytes,
      received_bytes,
      sent_bytes + received_bytes,
      last_seen,
    ].join(",")
  );
  const head = "period,member,display_name,removed,sent_bytes,received_bytes,total_bytes,last_seen";
  return { period, text: csvOf(head, lines) };
}

/** A line for each device and each part of the period in which it moved anything. */
export async function usageCsv(
  store: FileStore,
  actor: Actor,
  query: UsageQuery,
  own = false,
): Promise<{ period: string; text: string }> {
  if (query.by === "member") return await totalsCsv(store, actor, query, own);
  const { period, context: { settings }, series } = await gather(store, actor, query, own);
  const lines = series.flatMap(({ usage: { domain, display_name, user, removed, last_seen }, parts }) => {
    const names = [
      `"${domain}"`,
      textCell(display_name ?? ""),
      `"${user}.${settings.tld}"`,
      removed ? "yes" : "no",
    ].join(",");
    return [...parts].sort().map(([part, bytes]) => `${part},${names},${bytes.join(",")},${last_seen ?? ""}`);
  });
  const head = "period,device,display_name,member,removed,sent_bytes,received_bytes,last_seen";
  return { period, text: csvOf(head, lines) };
}

/** Each present device's bytes since it was first recorded. They come from the stored tally alone, so that they never fall. */
export function lifetimeTotals({ settings, community }: State): { device: Device; total: Bytes }[] {
  const accounts = usageSettings(settings).enabled ? storedTally(settings)?.accounts ?? [] : [];
  const idOf = identifier(accounts);
  return accounts.flatMap(({ id, total }) => {
    const device = deviceOf(community, idOf, id);
    return device ? [{ device, total }] : [];
  });
}

export function byAmount(a: Amounts, b: Amounts): number {
  return b.sent_bytes + b.received_bytes - a.sent_bytes - a.received_bytes;
}

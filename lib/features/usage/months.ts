// The finished days: one file for each month, with a line for each device that was heard from.
//
//     ID OWNER DOMAIN SEEN SENT RECEIVED DAY:SENT:RECEIVED ... .
//
// The month's sums come first, so that a year can be shown without reading its days. The final dot shows that a line is whole.
import type { Settings } from "../../core/settings/settings.ts";
import { listIfThere, readTextIfThere, removeIfThere, writeAtomic } from "../../core/system/files.ts";
import { usagePath } from "./settings.ts";
import { type Account, type Bytes, plus, type Tally } from "./tally.ts";

export interface MonthRow extends Pick<Account, "id" | "owner" | "domain" | "seen"> {
  readonly sum: Bytes;
  /** As they stand in the file. */
  readonly days: string;
}

const LINE = /^(\S+@\w+) (\d+_\d*) ([a-z\d.-]+) (\d+) (\d+) (\d+) ([\d: ]*)\.$/gm;

export function parseMonth(text: string): MonthRow[] {
  return Array.from(text.matchAll(LINE), ([, id, owner, domain, seen, sent, received, days]) => (
    {
      id: id!,
      owner: owner!,
      domain: domain!,
      seen: Number(seen) * 1000,
      sum: [Number(sent), Number(received)],
      days: days!,
    }
  ));
}

export function readMonth(settings: Settings, month: string): MonthRow[] {
  return parseMonth(readTextIfThere(usagePath(settings, `${month}.txt`)) ?? "");
}

export function storedMonths(settings: Settings): string[] {
  return listIfThere(usagePath(settings)).flatMap(({ name }) => /^(\d{4}-\d\d)\.txt$/.exec(name)?.[1] ?? [])
    .sort();
}

/** By the day of the month, in two digits. */
export function daysOf({ days }: Pick<MonthRow, "days">): Map<string, Bytes> {
  return new Map(
    Array.from(
      days.matchAll(/(\d\d):(\d+):(\d+) /g),
      ([, day, sent, received]) => [day!, [Number(sent), Number(received)]],
    ),
  );
}

export function withDays(row: Omit<MonthRow, "sum" | "days">, days: ReadonlyMap<string, Bytes>): MonthRow {
  const { id, owner, domain, seen } = row;
  return {
    id,
    owner,
    domain,
    seen,
    sum: days.values().reduce(plus, [0, 0]),
    days: [...days].map(([day, bytes]) => `${day}:${bytes.join(":")} `).join(""),
  };
}

/** The month with the tally's day in it. Doing this twice changes nothing, so a crash in between counts no byte twice. */
export function withTally(rows: readonly MonthRow[], { day, accounts }: Tally): MonthRow[] {
  const byId = new Map(rows.map((row) => [row.id, row]));
  for (const account of accounts.filter(({ today }) => today[0] + today[1] > 0)) {
    const days = daysOf(byId.get(account.id) ?? { days: "" });
    const [sent, received] = days.get(day.slice(8)) ?? [0, 0];
    days.set(day.slice(8), [Math.max(sent, account.today[0]), Math.max(received, account.today[1])]);
    byId.set(account.id, withDays(account, days));
  }
  return [...byId.values()];
}

export async function writeMonth(
  settings: Settings,
  month: string,
  rows: readonly MonthRow[],
): Promise<void> {
  const path = usagePath(settings, `${month}.txt`);
  if (rows.length === 0) return removeIfThere(path);
  const lines = rows.map(({ id, owner, domain, seen, sum, days }) =>
    `${id} ${owner} ${domain} ${Math.floor(seen / 1000)} ${sum.join(" ")} ${days}.\n`
  );
  await writeAtomic(path, lines.join(""), { mode: 0o600 });
}

/** Drops every day before this one. */
export async function forgetBefore(settings: Settings, oldest: string): Promise<void> {
  for (const month of storedMonths(settings).filter((month) => `${month}-01` < oldest)) {
    const rows = month < oldest.slice(0, 7) ? [] : readMonth(settings, month)
      .map((row) => withDays(row, new Map([...daysOf(row)].filter(([day]) => `${month}-${day}` >= oldest))));
    await writeMonth(settings, month, rows.filter(({ days }) => days));
  }
}

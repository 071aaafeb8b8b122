// run/history/: what wg0.conf no longer says. An editor that saves an old version overwrites every trace in the file
// itself, so these are kept beside it. They only ever inform people, and may be deleted at any time.
import * as v from "valibot";
import { join } from "node:path";
import type { Device } from "../model/community.ts";
import { formatTime } from "../model/time.ts";
import { listIfThere, makeFolder, readTextIfThere, removeIfThere } from "../system/files.ts";
import { appendBounded } from "../system/log_files.ts";

export type Author = "hand" | "wagonet";

/** A device's key that left wg0.conf. */
export interface Departure {
  readonly at: string;
  readonly domain: string;
  readonly ipv4: string;
  readonly pubkey: string;
}

/** For each author, so that a run of ordinary changes does not push out the version that a hand edit replaced. */
const KEPT_VERSIONS = 5;
const MAX_LOG_BYTES = 1 << 20;

export function historyPath(dir: string, name = ""): string {
  return join(dir, "run", "history", name);
}

/** History is never a reason to fail a change, as it would be on a full disk. */
function ifPossible(dir: string, write: () => void): void {
  try {
    makeFolder(historyPath(dir), 0o700);
    write();
  } catch {
    // The disk's trouble is reported by the probe for it.
  }
}

/** Appends lines to a file of the history. */
export function appendHistory(
  dir: string,
  name: string,
  lines: readonly string[],
  maxBytes = MAX_LOG_BYTES,
): void {
  if (lines.length > 0) ifPossible(dir, () => appendBounded(historyPath(dir, name), lines, maxBytes));
}

/** Keeps the file that is at this path under a second name, which costs no copying. */
export function keepVersion(dir: string, path: string, replacedBy: Author, now: number): void {
  ifPossible(dir, () => {
    const ending = `-replaced-by-${replacedBy}.conf`;
    const name = new Date(now).toISOString().replaceAll(":", "") + ending;
    const older = listIfThere(historyPath(dir)).map(({ name }) => name).filter((name) =>
      name.endsWith(ending)
    ).sort();
    for (const name of older.slice(0, 1 - KEPT_VERSIONS)) removeIfThere(historyPath(dir, name));
    Deno.linkSync(path, historyPath(dir, name));
  });
}

export function logHandEdit(dir: string, lines: readonly string[], now: number): void {
  appendHistory(dir, "hand-edits.log", lines.map((line) => `${formatTime(now)} ${line}`));
}

export function logDepartures(dir: string, devices: readonly Device[], by: Author, now: number): void {
  const at = formatTime(now);
  appendHistory(
    dir,
    `removed-by-${by}.log`,
    devices.map(({ domain, ipv4, pubkey }) => [at, domain, ipv4, pubkey].join(" ")),
  );
}

export function departures(dir: string, by: Author): Departure[] {
  return (readTextIfThere(historyPath(dir, `removed-by-${by}.log`)) ?? "").split("\n").flatMap((line) => {
    const [at, domain, ipv4, pubkey] = line.split(" ");
    return pubkey ? [{ at, domain, ipv4, pubkey } as Departure] : [];
  });
}

/** What a restore leaves: when the backup was made, and the highest member's number in it. */
export interface Restoration {
  readonly backup: string;
  readonly highestMember: number;
}

export function noteRestoration(dir: string, { backup, highestMember }: Restoration): void {
  appendHistory(dir, "restores.log", [`${backup} ${highestMember}`]);
}

export function lastRestoration(dir: string): Restoration | undefined {
  const [backup, highest] =
    readTextIfThere(historyPath(dir, "restores.log"))?.trim().split("\n").at(-1)?.split(" ") ?? [];
  return backup && highest ? { backup, highestMember: Number(highest) } : undefined;
}

/** The lines of a file that has one JSON object on each. A line that is torn, or does not fit the schema, is passed over. */
export function readJsonLines<T>(text: string, schema: v.GenericSchema<unknown, T>): T[] {
  const line = v.pipe(v.string(), v.parseJson(), schema);
  return text.split("\n").flatMap((typed) => {
    const read = typed && v.safeParse(line, typed);
    return read && read.success ? [read.output] : [];
  });
}

// run/history/: what wg0.conf no longer says. An editor that saves an old version overwrites every trace in the file
// itself, so these are kept beside it. They only ever inform people, and may be deleted at any time.
import { join } from "node:path";
import type { Device } from "../model/community.ts";
import { formatTime } from "../model/time.ts";
import {
  giveToFolderOwner,
  listIfThere,
  makeFolder,
  readTextIfThere,
  removeIfThere,
} from "../system/files.ts";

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

/** Appends lines to a file, and drops its older half once it is full. */
function append(dir: string, name: string, lines: readonly string[]): void {
  if (lines.length === 0) return;
  ifPossible(dir, () => {
    const path = historyPath(dir, name);
    Deno.writeTextFileSync(path, `${lines.join("\n")}\n`, { append: true, mode: 0o600 });
    giveToFolderOwner(path);
    if (Deno.statSync(path).size <= MAX_LOG_BYTES) return;
    const rest = Deno.readTextFileSync(path).slice(-MAX_LOG_BYTES / 2);
    Deno.writeTextFileSync(path, rest.slice(rest.indexOf("\n") + 1));
  });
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
  append(dir, "hand-edits.log", lines.map((line) => `${formatTime(now)} ${line}`));
}

export function logDepartures(dir: string, devices: readonly Device[], by: Author, now: number): void {
  const at = formatTime(now);
  append(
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
  append(dir, "restores.log", [`${backup} ${highestMember}`]);
}

export function lastRestoration(dir: string): Restoration | undefined {
  const [backup, highest] =
    readTextIfThere(historyPath(dir, "restores.log"))?.trim().split("\n").at(-1)?.split(" ") ?? [];
  return backup && highest ? { backup, highestMember: Number(highest) } : undefined;
}

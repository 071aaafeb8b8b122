// What is known of past backups. It is a plain file that may be deleted: the next backup then runs at once.
import { createHash } from "node:crypto";
import { join } from "node:path";
import * as v from "valibot";
import { conflict } from "../../core/model/refusal.ts";
import { runtimeFolder, type Settings } from "../../core/settings/settings.ts";
import { readTextIfThere, writeAtomic } from "../../core/system/files.ts";
import { isLockHeld, openLockFile } from "../../core/system/lock.ts";
import { eventually } from "../../core/system/waiting.ts";
import type { BackupPlan } from "./settings.ts";

const Stored = v.object({
  /** A digest, since a URL may hold a password. */
  repository: v.string(),
  tried: v.number(),
  problem: v.nullable(v.string()),
  good: v.nullable(v.object({ time: v.number(), snapshot: v.string(), bytes: v.number() })),
  /** What the last good one lacks. */
  gaps: v.optional(v.array(v.string()), []),
  /** The folders that it has followed a link to, by their places in the data folder. */
  linked: v.optional(v.array(v.string()), []),
  /** How many runs have read a part of the repository. */
  reads: v.optional(v.number(), 0),
});

export type BackupRecord = v.InferOutput<typeof Stored>;

function recordPath({ paths }: Settings): string {
  return join(paths.run, "backup.json");
}

/** It is empty for a repository that has not been tried. */
export function readRecord(settings: Settings, plan: BackupPlan): BackupRecord {
  const repository = createHash("sha256").update(plan.repository).digest("hex").slice(0, 16);
  const stored = v.safeParse(
    v.pipe(v.string(), v.parseJson(), Stored),
    readTextIfThere(recordPath(settings)),
  );
  return stored.success && stored.output.repository === repository
    ? stored.output
    : { repository, tried: 0, problem: null, good: null, gaps: [], linked: [], reads: 0 };
}

/** A full disk must not stop a backup, which is needed most just then. */
export async function writeRecord(settings: Settings, record: BackupRecord): Promise<void> {
  await writeAtomic(recordPath(settings), JSON.stringify(record), { mode: 0o600 }).catch(() => {});
}

/** Held while a backup runs. It is in memory, and so can be made on a full disk. */
function lockPath(settings: Settings): string {
  return runtimeFolder(settings, "backup.lock");
}

export async function whileBackingUp<T>(settings: Settings, work: () => Promise<T>): Promise<T> {
  using lock = openLockFile(lockPath(settings));
  // Someone may hold it for an instant, only to see whether a backup runs.
  if (!await eventually(() => lock.tryLockSync(true), 500)) throw conflict("A backup is running already.");
  return await work();
}

export function isBackingUp(settings: Settings): boolean {
  return isLockHeld(lockPath(settings));
}

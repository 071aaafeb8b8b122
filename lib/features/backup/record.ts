// What is known of past backups. Without this file, the next backup runs at once.
import { createHash } from "node:crypto";
import * as v from "valibot";
import { conflict } from "../../core/model/refusal.ts";
import { runtimeFolder, type Settings } from "../../core/settings/settings.ts";
import { recall, rememberSomehow } from "../../core/store/remembered.ts";
import { isLockHeld, tryLock } from "../../core/system/lock.ts";
import type { BackupPlan } from "./settings.ts";

const Stored = v.object({
  /** A digest, since a URL may hold a password. */
  repository: v.string(),
  tried: v.number(),
  problem: v.nullable(v.string()),
  /** While a backup runs, `problem` says that it was cut off, and this has why the one before it failed. */
  earlier: v.nullish(v.string(), null),
  good: v.nullable(v.object({ time: v.number(), snapshot: v.string(), bytes: v.number() })),
  /** What the last good one lacks. */
  gaps: v.optional(v.array(v.string()), []),
  /** The folders that it has followed a link to, by their places in the data folder. */
  linked: v.optional(v.array(v.string()), []),
  /** How many runs have read a part of the repository. */
  reads: v.optional(v.number(), 0),
});

export type BackupRecord = v.InferOutput<typeof Stored>;

const FILE = "backup.json";

/** It is empty for a repository that has not been tried. */
export function readRecord(settings: Settings, plan: BackupPlan): BackupRecord {
  const repository = createHash("sha256").update(plan.repository).digest("hex").slice(0, 16);
  const stored = v.safeParse(
    v.pipe(v.string(), v.parseJson(), Stored),
    recall(settings, FILE),
  );
  return stored.success && stored.output.repository === repository
    ? stored.output
    : { repository, tried: 0, problem: null, earlier: null, good: null, gaps: [], linked: [], reads: 0 };
}

/** A full disk must not stop a backup, which is needed most just then. */
export async function writeRecord(settings: Settings, record: BackupRecord): Promise<void> {
  await rememberSomehow(settings, FILE, record);
}

/** Held while a backup runs. It is in memory, and so can be made on a full disk. */
function lockPath(settings: Settings): string {
  return runtimeFolder(settings, "backup.lock");
}

export async function whileBackingUp<T>(settings: Settings, work: () => Promise<T>): Promise<T> {
  using lock = await tryLock(lockPath(settings), 500);
  if (!lock) throw conflict("A backup is running already.");
  return await work();
}

/** Why the last backup that has ended did not go through. */
export function lastFailure(settings: Settings, plan: BackupPlan): string | null {
  // A backup may start or end while the record is read.
  const [wasRunning, record] = [isBackingUp(settings), readRecord(settings, plan)];
  return wasRunning || isBackingUp(settings) ? record.earlier : record.problem;
}

export function isBackingUp(settings: Settings): boolean {
  return isLockHeld(lockPath(settings));
}

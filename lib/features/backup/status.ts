// How the backups stand, and the schedule that keeps them so.
import { dirname, join } from "node:path";
import { logAction, readAsAdmin } from "../../core/actions/plan.ts";
import { isUnitInstalled } from "../../core/daemons/daemon.ts";
import type { Probe } from "../../core/health/probes.ts";
import { type Concern, type Finding, findingOf } from "../../core/model/finding.ts";
import { formatBytes } from "../../core/model/format.ts";
import type { Actor } from "../../core/model/permissions.ts";
import { conflict, messageOf } from "../../core/model/refusal.ts";
import { dayOf, describeSpan, formatTime } from "../../core/model/time.ts";
import type { Chore } from "../../core/server/schedule.ts";
import type { State } from "../../core/state.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Done } from "../../core/store/store.ts";
import { run } from "../../core/system/command.ts";
import { statIfThere } from "../../core/system/files.ts";
import { missingFolders, requireAllData } from "../data/mod.ts";
import { BACKUP_UNIT } from "../setup/mod.ts";
import { type BackupRecord, isBackingUp, lastFailure, readRecord } from "./record.ts";
import {
  type BackupPlan,
  backupPlan,
  localFolder,
  missingRepository,
  requirePlan,
  withoutPasswords,
} from "./settings.ts";

export interface BackupStatus {
  /** Without its password. Null if none is set. */
  readonly repository: string | null;
  readonly running: boolean;
  readonly last_good: { readonly time: string; readonly snapshot: string; readonly bytes: number } | null;
  /** Why the last try failed, if it did. */
  readonly problem: string | null;
  readonly next: string | null;
  readonly warnings: readonly string[];
}

const RETRY_MS = 3_600_000;

/** A try that lies in the future is from a clock that was wrong. */
function nextTry({ tried, problem }: BackupRecord, { every }: BackupPlan, now: number): number {
  return tried > now ? now : tried + (problem ? Math.min(every, RETRY_MS) : every);
}

function warning(problem: string, remedy: string): Finding {
  return { subject: "backup", problem, remedy, isWarning: true };
}

function nearestThere(path: string): Deno.FileInfo {
  return statIfThere(path) ?? nearestThere(dirname(path));
}

const TRY_NOW = "Run `wagonet backup` to try now.";

function failure({ settings }: State): Finding | undefined {
  const plan = backupPlan(settings);
  const cause = plan && lastFailure(settings, plan);
  if (!cause) return undefined;
  const { good } = readRecord(settings, plan);
  const last = good
    ? `The last good one is from ${dayOf(good.time, settings.timezone)}.`
    : "There is no good one yet.";
  return {
    subject: "backup",
    problem: `The last backup did not go through. ${cause.replace(/[.?!]?$/, (end) => end || ".")} ${last}`,
    // restic's own words may name the repository, with its user or a token.
    withoutSecrets: `The last backup did not go through. ${
      missingRepository(plan)?.message ?? "`wagonet check` says why."
    } ${last}`,
    remedy: TRY_NOW,
  };
}

export const lastBackupProbe: Probe = {
  name: "last backup",
  subject: "backup",
  every: 30_000,
  applies: () => true,
  ask: failure,
};

/** A backup that has failed is told of as such, so this is for one that hangs or was never started. */
export function overdueBackup({ settings }: State, now: number): Concern[] {
  const plan = backupPlan(settings);
  const good = plan && readRecord(settings, plan).good;
  if (!good || now - good.time <= 2 * plan.every || lastFailure(settings, plan)) return [];
  const problem = `The last good backup is ${describeSpan(now - good.time)} old.`;
  return [{ ...warning(problem, TRY_NOW), name: "overdue backup" }];
}

export function checkBackups({ settings }: State): Finding[] {
  const [plan, { data }] = [backupPlan(settings), settings.paths];
  if (!plan) {
    const kinds = { members: "Members' files, calendars and mail", apps: "The apps' files" };
    return Object.entries(kinds).filter(([folder]) => statIfThere(join(data, folder))).map(([, what]) =>
      warning(`${what} in ${data} are in no backup.`, "Set a repository under [backup] in wagonet.toml.")
    );
  }
  const { good, problem, gaps } = readRecord(settings, plan);
  const [folder, missing] = [localFolder(plan.repository), good && missingRepository(plan)?.message];
  return [
    missing && !lastFailure(settings, plan)?.includes(missing) && findingOf("backup", missing),
    ...gaps.map((gap) => ({ ...findingOf("backup", gap), isWarning: true as const })),
    !good && !problem && !isBackingUp(settings) && warning("No backup has been made yet.", TRY_NOW),
    folder && nearestThere(folder).dev === nearestThere(data).dev &&
    warning(
      `The repository ${folder} is on the same disk as the data, and would be lost with it.`,
      "Choose another disk or another machine.",
    ),
  ].filter((finding) => typeof finding === "object" && finding !== null);
}

/** For /metrics. It is nothing while no repository is set. */
export function backupFigures(store: FileStore): { lastGood: number; hasFailed: boolean } | undefined {
  const { settings } = store.current;
  const plan = settings.copyOf ? undefined : backupPlan(settings);
  return plan && {
    lastGood: readRecord(settings, plan).good?.time ?? 0,
    hasFailed: lastFailure(settings, plan) !== null,
  };
}

export function backupStatus(store: FileStore, actor: Actor): BackupStatus {
  const state = readAsAdmin(store, actor);
  const { settings, now } = state;
  const plan = settings.copyOf ? undefined : backupPlan(settings);
  const [record, running] = [plan && readRecord(settings, plan), plan !== undefined && isBackingUp(settings)];
  return {
    repository: plan ? withoutPasswords(plan.repository) : null,
    running,
    last_good: record?.good ? { ...record.good, time: formatTime(record.good.time) } : null,
    problem: running ? null : record?.problem ?? null,
    next: record ? formatTime(Math.max(now, nextTry(record, plan!, now))) : null,
    warnings: [failure(state) ?? [], overdueBackup(state, now), checkBackups(state)].flat().map((
      { problem, remedy },
    ) => `${problem} ${remedy}`),
  };
}

/** Under systemd, a unit of its own does the work, since the server's may write only to its own folders. */
async function begin(store: FileStore): Promise<void> {
  if (isUnitInstalled(BACKUP_UNIT)) return void await run("systemctl", ["start", "--no-block", BACKUP_UNIT]);
  (await import("./repository.ts")).backUpToRepository(store).then(
    ({ snapshot, bytes }) => store.log(`backed up ${formatBytes(bytes)} as ${snapshot}`),
    (error) => store.log(`the backup did not go through: ${messageOf(error)}`),
  );
}

export async function startBackup(store: FileStore, actor: Actor): Promise<Done<void>> {
  const { settings, caller } = readAsAdmin(store, actor);
  requirePlan(settings);
  requireAllData(store.current);
  if (isBackingUp(settings)) throw conflict("A backup is running already.");
  await begin(store);
  logAction(store, caller, "started a backup");
  return { result: undefined, notices: ["The backup has started."], warnings: [] };
}

export function backupChore(store: FileStore): Chore {
  // The record cannot be written on a full disk, and must not be the only thing that spaces the tries.
  let begun: { repository?: string; at: number } = { at: 0 };
  return {
    name: "backup",
    every: 300_000,
    async run() {
      const [{ settings }, now] = [store.current, store.now()];
      const plan = backupPlan(settings);
      if (!plan || store.isFilesOnly) return;
      if (begun.repository === plan.repository && performance.now() - begun.at < RETRY_MS / 2) return;
      if (now < nextTry(readRecord(settings, plan), plan, now) || isBackingUp(settings)) return;
      if (missingFolders(store.current).length > 0) return;
      begun = { repository: plan.repository, at: performance.now() };
      await begin(store);
    },
  };
}

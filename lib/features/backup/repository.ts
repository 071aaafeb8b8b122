// A backup to a restic repository. A snapshot has members' data at its top, and below /run the state as one tar archive
// and the folders that are linked to other disks.
import { createHash, randomBytes } from "node:crypto";
import { join } from "node:path";
import { invalid, messageOf, notFound } from "../../core/model/refusal.ts";
import { runtimeFolder, type Settings } from "../../core/settings/settings.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Store } from "../../core/store/store.ts";
import type { Outcome } from "../../core/system/command.ts";
import { listIfThere, removeIfThere, statIfThere, writeAtomic } from "../../core/system/files.ts";
import { VERSION } from "../../core/version.ts";
import { requireAllData } from "../data/mod.ts";
import { announce } from "../events/mod.ts";
import { UNFINISHED } from "../services/mod.ts";
import type { Machine } from "../setup/mod.ts";
import { packState } from "./archive.ts";
import { clearLinks, requireLinked, stageLink } from "./linked.ts";
import { readRecord, whileBackingUp, writeRecord } from "./record.ts";
import {
  attemptRestic,
  installRestic,
  onlyTooLong,
  readEnvFile,
  type Repository,
  restic,
  resticFailure,
  TAG,
} from "./restic.ts";
import { type BackupPlan, localFolder, missingRepository, requirePlan } from "./settings.ts";
import { LEFT_OUT, surveyData } from "./survey.ts";
import { partsOf, readPart, samplesOf, tryRestoring } from "./trial.ts";

export const STATE_FILE = "state.tar";

const CUT_OFF = "It was cut off before it ended.";

export interface Taken {
  readonly snapshot: string;
  readonly bytes: number;
  /** What it lacks. */
  readonly warnings: readonly string[];
}

/** It is the same on every machine that the community moves to, and no other community has it. */
function hostName({ tld, ipv6_range }: Settings): string {
  return `${tld}-${createHash("sha256").update(ipv6_range).digest("hex").slice(0, 8)}`;
}

export function repositoryOf({ paths }: Settings, plan: BackupPlan): Repository {
  const env = { ...readEnvFile(plan.env_file), RESTIC_PASSWORD_FILE: plan.password_file };
  return { location: plan.repository, env, cache: join(paths.run, "restic") };
}

/**
 * A repository and its password are made only if no backup has gone there yet. After that, a missing one means that
 * a disk is not mounted, and a new one in its place would hide that.
 */
async function openRepository(
  store: Store,
  settings: Settings,
  plan: BackupPlan,
  isFirst: boolean,
): Promise<Repository> {
  const { data } = settings.paths;
  if (`${plan.repository}/`.startsWith(`${data}/`)) {
    throw invalid(`The repository cannot lie within ${data}, which it is to hold.`);
  }
  const repository = repositoryOf(settings, plan);
  if (!statIfThere(plan.password_file)) {
    if (!isFirst) {
      throw notFound(`The repository's password is missing. Put it back into ${plan.password_file}.`);
    }
    await writeAtomic(plan.password_file, `${randomBytes(18).toString("base64url")}\n`, { mode: 0o600 });
    store.log(
      `made a password for the backups in ${plan.password_file}. Keep a copy elsewhere, since nothing can be restored without it`,
    );
  }
  // This also clears the locks of a restic that was killed.
  const opened = await attemptRestic(repository, ["unlock"]);
  if (opened.ok) return repository;
  if (/wrong password/.test(opened.stderr)) {
    throw invalid(`The password in ${plan.password_file} does not open the repository.`);
  }
  if (!isFirst) throw missingRepository(plan) ?? resticFailure("unlock", opened);
  await restic(repository, ["init"]);
  return repository;
}

/** Takes a snapshot, and restores some of it as a trial. */
async function takeSnapshot(store: FileStore, repository: Repository): Promise<Taken & { linked: string[] }> {
  const { settings, tar } = await packState(store);
  const { data } = settings.paths;
  // The archive holds the root's key, so it stays in memory.
  const staged = runtimeFolder(settings, STATE_FILE);
  await writeAtomic(staged, tar, { mode: 0o600, durable: false });
  try {
    store.progress("Backing up");
    const survey = await surveyData(settings);
    const samples = samplesOf(settings, staged, survey);
    const holder = survey.roots.find(({ folder }) =>
      `${localFolder(repository.location)}/`.startsWith(`${folder}/`)
    );
    if (holder) throw invalid(`The repository cannot lie within ${holder.folder}, which it is to hold.`);
    clearLinks(settings);
    const linked = survey.roots.slice(1).map((root) => stageLink(settings, root));
    const hasData = listIfThere(data).length > 0;
    const args = [
      ...[
        "backup",
        "--json",
        "--tag",
        `${TAG},${TAG}-${VERSION}`,
        "--host",
        hostName(settings),
        "--exclude",
        UNFINISHED,
      ],
      ...[
        ...LEFT_OUT.flatMap((name) => ["--exclude", join(data, name)]),
        staged,
        ...linked,
        ...hasData ? ["."] : [],
      ],
    ];
    const backUp = () => attemptRestic(repository, args, { cwd: hasData ? data : "/" });
    const isWhole = (outcome: Outcome) => outcome.ok || (outcome.code === 3 && onlyTooLong(outcome));
    let outcome = await backUp();
    // restic ends with 3 if a file went away while it read, as a message does when someone opens it. Another try is quick.
    for (let tries = 1; outcome.code === 3 && !isWhole(outcome) && tries < 3; tries++) {
      outcome = await backUp();
    }
    if (!isWhole(outcome)) throw resticFailure("backup", outcome);
    const summary = JSON.parse(outcome.stdout.trim().split("\n").at(-1)!);
    const snapshot = summary.snapshot_id.slice(0, 8);
    try {
      requireAllData(store.current);
    } catch (error) {
      // A disk has gone meanwhile, and a restore would take this snapshot for the newest.
      await attemptRestic(repository, ["forget", snapshot]);
      throw error;
    }
    store.progress("Restoring a sample");
    await tryRestoring(repository, snapshot, samples);
    return {
      snapshot,
      bytes: summary.total_bytes_processed,
      warnings: survey.gaps,
      linked: survey.roots.slice(1).map(({ name }) => name),
    };
  } finally {
    removeIfThere(staged);
    clearLinks(settings);
  }
}

function prune(repository: Repository, settings: Settings, plan: BackupPlan): Promise<string> {
  const which = ["--tag", TAG, "--host", hostName(settings), "--group-by", "host"];
  const keep = { within: "2d", daily: plan.keep_daily, weekly: plan.keep_weekly, monthly: plan.keep_monthly };
  const kept = Object.entries(keep).map(([span, count]) => `--keep-${span}=${count}`);
  return restic(repository, ["forget", "--prune", ...which, ...kept]);
}

/** Backs up, reads a part of the repository back, prunes, and writes down how that went. */
export function backUpToRepository(
  store: FileStore,
  machine?: Machine,
): Promise<Taken> {
  const { settings } = store.current;
  const plan = requirePlan(settings);
  return whileBackingUp(settings, async () => {
    // Missing data is a problem of its own, which ends when the disk is back. A failed backup would outlast that.
    requireAllData(store.current);
    let record = { ...readRecord(settings, plan), tried: store.now() };
    await writeRecord(settings, { ...record, earlier: record.problem, problem: CUT_OFF });
    try {
      requireLinked(settings, record.linked);
      if (machine) await installRestic(machine);
      const repository = await openRepository(store, settings, plan, record.good === null);
      const { linked, ...taken } = await takeSnapshot(store, repository);
      const { snapshot, bytes, warnings } = taken;
      store.progress("Reading the repository back");
      await readPart(repository, record.reads, partsOf(bytes, plan.every));
      record = {
        ...record,
        good: { snapshot, bytes, time: record.tried },
        gaps: [...warnings],
        linked,
        reads: record.reads + 1,
      };
      await writeRecord(settings, { ...record, earlier: null, problem: null });
      store.progress("Pruning old backups");
      if (plan.prune) await prune(repository, settings, plan);
      return taken;
    } catch (error) {
      const problem = messageOf(error);
      await writeRecord(settings, { ...record, earlier: problem, problem });
      await announce(store, settings, [{ event: "backup.failed", problem }]);
      throw error;
    }
  });
}

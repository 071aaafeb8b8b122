// A backup to a restic repository, and the way back. A snapshot has members' data at its top, and the state as one tar
// archive below /run.
import { createHash, randomBytes } from "node:crypto";
import { basename, dirname, join } from "node:path";
import { conflict, invalid, messageOf, notFound, quote } from "../../core/model/refusal.ts";
import { runtimeFolder, type Settings } from "../../core/settings/settings.ts";
import type { Snapshot } from "../../core/store/reader.ts";
import { type Done, Store } from "../../core/store/store.ts";
import {
  listIfThere,
  makeFolder,
  readTextIfThere,
  removeIfThere,
  statIfThere,
  writeAtomic,
} from "../../core/system/files.ts";
import { UNFINISHED } from "../services/mod.ts";
import { Machine } from "../setup/mod.ts";
import { packState, restoreState } from "./archive.ts";
import { readRecord, whileBackingUp, writeRecord } from "./record.ts";
import {
  attemptRestic,
  installRestic,
  listSnapshots,
  readEnvFile,
  type Repository,
  restic,
  resticFailure,
  type ResticSnapshot,
  TAG,
} from "./restic.ts";
import { type BackupPlan, requirePlan, withoutPasswords } from "./settings.ts";

const STATE_FILE = "state.tar";

/** Unfinished uploads, locks and the mail queue, all of which are over within minutes, and what Tor has cached. */
const LEFT_OUT = ["uploads", "file-locks", "mail-queue", "mail-state", "tor", "lost+found"];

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
  if (!isFirst) throw resticFailure("unlock", opened);
  await restic(repository, ["init"]);
  return repository;
}

async function takeSnapshot(
  store: Store,
  repository: Repository,
): Promise<{ snapshot: string; bytes: number }> {
  const { settings, tar } = await packState(store);
  const { data } = settings.paths;
  // The archive holds the root's key, so it stays in memory.
  const staged = runtimeFolder(settings, STATE_FILE);
  await writeAtomic(staged, tar, { mode: 0o600, durable: false });
  try {
    const hasData = listIfThere(data).length > 0;
    const args = [
      ...["backup", "--json", "--tag", TAG, "--host", hostName(settings), "--exclude", UNFINISHED],
      ...[...LEFT_OUT.flatMap((name) => ["--exclude", join(data, name)]), staged, ...hasData ? ["."] : []],
    ];
    store.progress("Backing up");
    const backUp = () => attemptRestic(repository, args, { cwd: hasData ? data : "/" });
    let outcome = await backUp();
    // restic ends with 3 if a file went away while it read, as a message does when someone opens it. Another try is quick.
    for (let tries = 1; outcome.code === 3 && tries < 3; tries++) outcome = await backUp();
    if (!outcome.ok) throw resticFailure("backup", outcome);
    const summary = JSON.parse(outcome.stdout.trim().split("\n").at(-1)!);
    return { snapshot: summary.snapshot_id.slice(0, 8), bytes: summary.total_bytes_processed };
  } finally {
    removeIfThere(staged);
  }
}

function prune(repository: Repository, settings: Settings, plan: BackupPlan): Promise<string> {
  const which = ["--tag", TAG, "--host", hostName(settings), "--group-by", "host"];
  const keep = { within: "2d", daily: plan.keep_daily, weekly: plan.keep_weekly, monthly: plan.keep_monthly };
  const kept = Object.entries(keep).map(([span, count]) => `--keep-${span}=${count}`);
  return restic(repository, ["forget", "--prune", ...which, ...kept]);
}

/** Backs up and prunes, and writes down how that went. */
export function backUpToRepository(
  store: Store,
  machine?: Machine,
): Promise<{ snapshot: string; bytes: number }> {
  const { settings } = store.current;
  const plan = requirePlan(settings);
  return whileBackingUp(settings, async () => {
    let record = { ...readRecord(settings, plan), tried: store.now() };
    await writeRecord(settings, { ...record, problem: "It was cut off before it ended." });
    try {
      if (machine) await installRestic(machine);
      const repository = await openRepository(store, settings, plan, record.good === null);
      const taken = await takeSnapshot(store, repository);
      record = { ...record, good: { ...taken, time: record.tried } };
      await writeRecord(settings, { ...record, problem: null });
      store.progress("Pruning old backups");
      if (plan.prune) await prune(repository, settings, plan);
      return taken;
    } catch (error) {
      await writeRecord(settings, { ...record, problem: messageOf(error) });
      throw error;
    }
  });
}

function chooseSnapshot(
  all: readonly ResticSnapshot[],
  wanted: string | undefined,
  name: string,
): ResticSnapshot {
  const fitting = all.filter(({ id }) => id.startsWith(wanted?.toLowerCase() ?? ""));
  if (fitting.length === 0) {
    throw notFound(
      wanted ? `${name} has no backup ${quote(wanted)}.` : `${name} holds no backup of wagonet's.`,
    );
  }
  const latest = [...new Map(fitting.map((one) => [wanted ? one.id : one.hostname, one])).values()];
  if (latest.length === 1) return latest[0]!;
  const choices = latest.map(({ short_id, hostname }) => `${short_id} (${hostname})`).join(", ");
  throw invalid(`${name} holds several backups that could be meant. Choose one with --snapshot: ${choices}.`);
}

/** Restores members' data and then the state. If it is cut off, the same command goes on. */
export async function restoreFromRepository(
  store: Store,
  repository: Repository,
  wanted: string | undefined,
  second?: Snapshot,
): Promise<Done<void>> {
  const name = withoutPasswords(repository.location);
  const { id, paths } = chooseSnapshot(await listSnapshots(repository), wanted, name);
  const staged = paths.find((path) => basename(path) === STATE_FILE) ?? STATE_FILE;
  const tar = Buffer.from(
    await restic(repository, ["dump", "--no-lock", id, staged], { encoding: "latin1" }),
    "latin1",
  );
  let marker: string | undefined;
  async function restoreData({ paths: { data } }: Settings): Promise<void> {
    marker = join(data, ".restoring");
    // A file system of its own has this folder from the start.
    if (listIfThere(data).some(({ name }) => name !== "lost+found") && readTextIfThere(marker) !== id) {
      throw conflict(`${data} is not empty, and restore never overwrites. Move it away first.`);
    }
    for (const folder of [dirname(data), data]) makeFolder(folder, 0o755, false);
    Deno.writeTextFileSync(marker, id);
    store.progress("Restoring members' data");
    await restic(repository, ["restore", "--no-lock", id, "--target", data, "--exclude", "/run"]);
  }
  const done = await restoreState(store, name, tar, { second, restoreData });
  removeIfThere(marker!);
  return done;
}

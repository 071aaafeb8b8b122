// Runs restic. The repository and its secrets reach it in the environment, which no other account can read.
import { readLines } from "../../core/cli/passphrase.ts";
import { brokenFile, notFound, Refusal, unavailable } from "../../core/model/refusal.ts";
import { DAY } from "../../core/model/time.ts";
import { attempt, type Outcome, type RunOptions } from "../../core/system/command.ts";
import { statIfThere } from "../../core/system/files.ts";
import { findProgram } from "../../core/system/versions.ts";
import { installPackages, Machine, requireSystemdOnDebian } from "../setup/mod.ts";
import { withoutPasswords } from "./settings.ts";

export interface Repository {
  readonly location: string;
  readonly env: Readonly<Record<string, string>>;
  /** Without it, restic keeps no cache. */
  readonly cache?: string;
}

export interface ResticSnapshot {
  readonly id: string;
  readonly short_id: string;
  readonly time: string;
  readonly hostname: string;
  readonly tags?: readonly string[];
  readonly paths: readonly string[];
}

/** A first backup of many photos over a home's uplink takes days. */
const PATIENCE_MS = 14 * DAY;

export const TAG = "wagonet";

export function readEnvFile(path: string | undefined): Record<string, string> {
  if (path === undefined) return {};
  if (!statIfThere(path)) throw notFound(`There is no file ${path}.`);
  const pairs = readLines(path).flatMap((line, at) => {
    if (/^\s*(#|$)/.test(line)) return [];
    const [, name, value] = /^\s*(?:export )?([A-Za-z_]\w*)\s*=(.*)$/.exec(line) ?? [];
    // The line is not shown, since it holds a secret.
    if (!name) throw brokenFile(path, at + 1, "write each line like NAME=value.");
    return [[name, /^\s*(["'])(.*)\1\s*(#.*)?$/.exec(value!)?.[2] ?? value!.replace(/\s#.*/, "").trim()]];
  });
  return Object.fromEntries(pairs);
}

function commonOptions({ cache }: Repository): string[] {
  return ["--quiet", ...cache ? ["--cache-dir", cache] : ["--no-cache"]];
}

function runOptions({ location, env }: Repository): RunOptions {
  return { env: { ...env, RESTIC_REPOSITORY: location }, timeout: PATIENCE_MS };
}

export function attemptRestic(
  repository: Repository,
  args: readonly string[],
  options: RunOptions = {},
): Promise<Outcome> {
  return attempt("restic", [...args, ...commonOptions(repository)], {
    ...options,
    ...runOptions(repository),
  });
}

/** Whether a snapshot gives back exactly this file. It is compared as it comes, since it may be large. */
export async function dumpEquals(
  repository: Repository,
  snapshot: string,
  stored: string,
  file: string,
): Promise<boolean> {
  const script = 'restic dump --no-lock "$@" | cmp -s - "$0"';
  const args = ["-c", script, file, ...commonOptions(repository), snapshot, stored];
  return (await attempt("sh", args, runOptions(repository))).ok;
}

/** Whether all that restic could not read or write were paths too long for Linux. A backup has warned of those. */
export function onlyTooLong({ stderr }: Outcome): boolean {
  // A name may hold a line break, so this counts the errors by how each one starts.
  const errors = stderr.match(/^(ignoring error for |error: |scan: |\{"message_type":"error")/gm) ?? [];
  const tooLong = stderr.match(/file name too long|"Err":36\b/g) ?? [];
  return errors.length > 0 && tooLong.length >= errors.length;
}

/** restic's own reason. Admins see it, so it leaves out the lines that name members' files. */
export function resticFailure(verb: string, { stderr }: Outcome): Refusal {
  const lines = stderr.split("\n").map((line) => line.trim()).filter(Boolean);
  const fatal = lines.findLast((line) => /^Fatal|"exit_error"/.test(line)) ?? lines.at(-1) ??
    "no reason given";
  const reason = (/"message":"(.*?)(?:\\n|"})/.exec(fatal)?.[1] ?? fatal).replace(/^Fatal: /, "");
  return unavailable(`restic ${verb} failed: ${withoutPasswords(reason).slice(0, 300).replace(/\.?$/, ".")}`);
}

export async function restic(
  repository: Repository,
  args: readonly string[],
  options?: RunOptions,
): Promise<string> {
  const outcome = await attemptRestic(repository, args, options);
  if (outcome.ok) return outcome.stdout;
  throw resticFailure(args[0]!, outcome);
}

/** wagonet's snapshots, the oldest first. */
export async function listSnapshots(repository: Repository): Promise<ResticSnapshot[]> {
  const found: ResticSnapshot[] =
    JSON.parse(await restic(repository, ["snapshots", "--json", "--no-lock", "--tag", TAG])) ?? [];
  return found.sort((a, b) => Date.parse(a.time) - Date.parse(b.time));
}

/** Installs it where `setup` could. Elsewhere, running it says what to install. */
export async function installRestic(machine: Machine): Promise<void> {
  if (findProgram("restic")) return;
  try {
    requireSystemdOnDebian();
  } catch {
    return;
  }
  await installPackages(machine, { restic: [] });
}

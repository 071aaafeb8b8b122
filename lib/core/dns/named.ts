// Runs named as a child of `wagonet up`.
import { dirname } from "node:path";
import { awaitReady } from "../daemons/supervisor.ts";
import { unavailable } from "../model/refusal.ts";
import { runtimeFolder, type Settings } from "../settings/settings.ts";
import { attempt, run, start } from "../system/command.ts";
import { makeFolder, readTextIfThere, statIfThere } from "../system/files.ts";
import { keepLogLines } from "../system/log_files.ts";
import { accounts, endProcess, lastWords, runsWith } from "../system/processes.ts";
import { type Control, tellNamed } from "./control.ts";
import { hasDnstap, letNamedReadKeys, namedPaths } from "./named_conf.ts";

export function namedAnswers(control: Control): Promise<boolean> {
  return tellNamed(control, "status").then(() => true, () => false);
}

export function namedRuns(settings: Settings): boolean {
  const { pid, conf } = namedPaths(settings);
  return runsWith(Number(readTextIfThere(pid)), conf);
}

function anyoneCanEnter(folder: string): boolean {
  return (Deno.statSync(folder).mode! & 1) === 1 && (folder === "/" || anyoneCanEnter(dirname(folder)));
}

/**
 * named parses what strangers on the internet send it, so it runs as `bind` wherever that account can reach the
 * files. Elsewhere it runs as their owner: even as root it gives up the right to read other people's folders.
 */
function accountArguments(settings: Settings): string[] {
  const { work, queries } = namedPaths(settings);
  const { zones, named: run = settings.paths.run } = settings.paths;
  const bind = anyoneCanEnter(run) && anyoneCanEnter(zones) && accounts().find(({ name }) => name === "bind");
  const account = bind || accounts().find(({ uid }) => uid === Deno.statSync(run).uid);
  if (!account) return [];
  try {
    Deno.chownSync(work, account.uid, account.gid);
    letNamedReadKeys(settings, account.gid);
    // Where systemd runs, BIND's package makes this folder at boot.
    if (makeFolder(dirname(queries), 0o775, false)) Deno.chownSync(dirname(queries), null, account.gid);
  } catch {
    // In a user namespace, root is the only account.
    return [];
  }
  return account.uid === 0 ? [] : ["-u", account.name];
}

/** named also logs names that it could not resolve, and those tell what members look up. */
export function isAboutNamedItself(line: string): boolean {
  return !/resolving|validating|client @|\bquery\b|\bfetch\b|\brpz\b.*rewrite|\/(A|AAAA|HTTPS|SVCB|DS|DNSKEY|NS|PTR|TXT|MX|SRV|CNAME)\b/i
    .test(line);
}

/** Gives named's last words if it does not start. With -g it says them to us, and ignores the logging in its config. */
async function launch(settings: Settings, control: Control, flag: "-g" | "-f"): Promise<string | undefined> {
  const args = [flag, "-c", namedPaths(settings).conf, ...accountArguments(settings)];
  const child = start("named", { args, stdin: "null", stdout: "null", stderr: "piped" });
  const said = lastWords(
    child.stderr,
    (lines) => keepLogLines(runtimeFolder(settings, "named.log"), lines.filter(isAboutNamedItself)),
  );
  let ended = false;
  child.status.then(() => ended = true);
  if (await awaitReady({ isRunning: () => !ended }, () => namedAnswers(control), 30_000) && !ended) {
    return undefined;
  }
  await endProcess(child.pid);
  return (await said).slice(-4).map((line) => line.replace(/^\S+ [\d:.]+ /, "")).join("; ");
}

/** Starts named and waits until it takes commands. */
export async function startNamed(settings: Settings, control: Control): Promise<void> {
  // Without dnstap, the query log needs the logging in the config.
  if (!await hasDnstap() && await launch(settings, control, "-f") === undefined) return;
  const words = await launch(settings, control, "-g");
  if (words !== undefined) throw unavailable(`named did not start: ${words}.`);
}

/** Ends this community's named, also one that hangs or that an earlier `up` left behind. */
export async function stopNamed(settings: Settings, control: Control): Promise<void> {
  const { pid: pidFile, conf } = namedPaths(settings);
  const answer = await tellNamed(control, "stop -p").catch(() => "");
  const pid = Number(/pid: (\d+)/.exec(answer)?.[1] ?? readTextIfThere(pidFile));
  if (runsWith(pid, conf)) await endProcess(pid);
}

export const NAMED_DROP_IN = "/etc/systemd/system/named.service.d/wagonet.conf";

/** Replaces a named that hangs, if systemd runs it for wagonet. Tells whether it does. */
export async function restartNamedUnit(): Promise<boolean> {
  if (!statIfThere(NAMED_DROP_IN) || !statIfThere("/run/systemd/system")) return false;
  await attempt("systemctl", ["kill", "--signal=SIGKILL", "named"]);
  await run("systemctl", ["restart", "named"]);
  return true;
}

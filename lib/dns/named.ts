// Runs named as a child of `wagonet up`.
import { dirname } from "node:path";
import { Refusal } from "../model/refusal.ts";
import type { Settings } from "../settings/settings.ts";
import { attempt, run, start } from "../system/command.ts";
import { readTextIfThere, statIfThere } from "../system/files.ts";
import { accounts, endProcess, lastWords, runsWith } from "../system/processes.ts";
import { eventually } from "../system/waiting.ts";
import { type Control, tellNamed } from "./control.ts";
import { letNamedReadKeys, namedPaths } from "./named_conf.ts";

export function namedAnswers(control: Control): Promise<boolean> {
  return tellNamed(control, "status").then(() => true, () => false);
}

function anyoneCanEnter(folder: string): boolean {
  return (Deno.statSync(folder).mode! & 1) === 1 && (folder === "/" || anyoneCanEnter(dirname(folder)));
}

/**
 * named parses what strangers on the internet send it, so it runs as `bind` wherever that account can reach the
 * files. Elsewhere it runs as their owner: even as root it gives up the right to read other people's folders.
 */
function handOver(settings: Settings): string[] {
  const { work } = namedPaths(settings);
  const { zones, named: run = settings.paths.run } = settings.paths;
  const bind = anyoneCanEnter(run) && anyoneCanEnter(zones) && accounts().find(({ name }) => name === "bind");
  const account = bind || accounts().find(({ uid }) => uid === Deno.statSync(run).uid);
  if (!account) return [];
  try {
    Deno.chownSync(work, account.uid, account.gid);
    letNamedReadKeys(settings, account.gid);
  } catch {
    // In a user namespace, root is the only account.
    return [];
  }
  return account.uid === 0 ? [] : ["-u", account.name];
}

/** Starts named and waits until it takes commands. */
export async function startNamed(settings: Settings, control: Control): Promise<void> {
  const args = ["-g", "-c", namedPaths(settings).conf, ...handOver(settings)];
  const child = start("named", { args, stdin: "null", stdout: "null", stderr: "piped" });
  const said = lastWords(child.stderr);
  let ended = false;
  child.status.then(() => ended = true);
  if (await eventually(async () => ended || await namedAnswers(control), 30_000) && !ended) return;
  await endProcess(child.pid);
  const words = (await said).slice(-4).map((line) => line.replace(/^\S+ [\d:.]+ /, "")).join("; ");
  const hint = /permission denied/i.test(words) ? " Where AppArmor confines named, use `wagonet setup`." : "";
  throw new Refusal("unavailable", `named did not start: ${words}.${hint}`);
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

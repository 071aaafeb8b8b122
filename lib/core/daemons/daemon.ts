// The processes that the server keeps running: its own children, nginx, and the services' daemons. systemd runs one
// if `setup` wrote a unit for it. Else the server does.
import { join } from "node:path";
import type { Asking } from "../health/probing.ts";
import { featureAddresses } from "../model/own_addresses.ts";
import { unavailable } from "../model/refusal.ts";
import { makeRuntimeFolder, runtimeFolder, type Settings } from "../settings/settings.ts";
import { attempt, MissingProgram, run, start } from "../system/command.ts";
import { linkTarget, readTextIfThere, removeIfThere, statIfThere } from "../system/files.ts";
import { endProcess, startTimeOf } from "../system/processes.ts";
import { askProgram, findProgram } from "../system/versions.ts";
import { forgetStarts, supervise, type Supervised } from "./supervisor.ts";

/** What a daemon needs that starts as root, and hands its files and workers to an account of its own. */
export const DROPS_ROOT = ["CHOWN", "DAC_OVERRIDE", "FOWNER", "SETGID", "SETUID"];

export interface Daemon {
  /** One of several alike has a name like openvpn@3. They share one unit file. */
  readonly name: string;
  /** Its Debian packages, each with the units that it would start by itself. */
  readonly packages: Readonly<Record<string, readonly string[]>>;
  /** Its package may remove one that does the same job. Else installing refuses to. */
  readonly displaces?: true;
  /** The feature that lists it configures and keeps it, and leaves that to no other. */
  readonly standsAlone?: true;
  /** Runs it in the foreground. `folder` holds its config and sockets. */
  command(folder: string): readonly string[];
  /** The program whose presence shows that it is installed. */
  readonly program: string;
  /** Whether SIGHUP makes it read its config again. If not, it is restarted. */
  readonly reloads: boolean;
  /** Runs once its new files are in its folder, whether or not the daemon runs. */
  beforeReload?(folder: string): Promise<void>;
  /** What it logs once it has heeded that signal. */
  readonly logsReload?: RegExp;
  /** For a daemon that can be asked: whether every new connection now gets the newest config. */
  hasLoaded?(settings: Settings): Promise<boolean>;
  /** A command that prints its version, and perhaps how it was built. When that changes, the daemon is restarted. */
  readonly version?: readonly string[];
  /** Why the installed build cannot do the job, going by what `version` printed. */
  objection?(version: string): string | undefined;
  /** A command that reads the config in this folder without using it, and fails if it is wrong. */
  check?(folder: string): readonly string[];
  /** The config files that `check` does not read, so that a change to them alone need not wait for it. */
  readonly lists?: readonly string[];
  /** How it takes a change to those alone, if it has a gentler way: on SIGHUP, or by looking at them once a second. */
  readonly readsLists?: "on-signal" | "each-second";
  /** Only root may read its config. */
  readonly hasSecrets?: true;
  /** What its unit lets it do. It can always write to its own folder. */
  readonly confinement: {
    readonly capabilities: readonly string[];
    /** It is not shown the folder of certificates. */
    readonly needsNoCertificates?: true;
    /** It opens a tun interface. */
    readonly usesTun?: true;
    writable?(settings: Settings): readonly string[];
    /** A command that must run outside the sandbox first. */
    readonly prepare?: string;
  };
  /** Asks it as a client would, and throws unless it answers rightly. */
  probe(asking: Asking): Promise<unknown>;
}

export function unitName({ name }: Daemon): string {
  return `wagonet-${name}.service`;
}

export function logPath(settings: Settings, { name }: Pick<Daemon, "name">): string {
  return runtimeFolder(settings, `${name}.log`);
}

export function isUnitInstalled(name: string): boolean {
  return statIfThere(`/etc/systemd/system/${name}`) !== undefined &&
    statIfThere("/run/systemd/system") !== undefined;
}

export function hasUnit(daemon: Daemon): boolean {
  return isUnitInstalled(unitName(daemon).replace(/@\w+/, "@"));
}

export function requireInstalled({ program, packages }: Daemon): void {
  if (!findProgram(program)) throw new MissingProgram(program, Object.keys(packages).join(" "));
}

/** What the daemon says of its version. It refuses a build that cannot do the job. */
export async function versionOf(daemon: Daemon): Promise<string> {
  requireInstalled(daemon);
  const version = daemon.version ? await askProgram(daemon.version) : "";
  const objection = daemon.objection?.(version);
  if (objection) throw unavailable(objection);
  return version;
}

/** The process's start time stands beside its id, since an id may be someone else's by now. */
function pidOf(settings: Settings, { name }: Daemon): number | undefined {
  const [pid, since] = readTextIfThere(runtimeFolder(settings, `${name}.pid`))?.split(" ") ?? [];
  return since && startTimeOf(Number(pid)) === since ? Number(pid) : undefined;
}

/** For each unit, the run of it that systemctl last called active. */
const activeRuns = new Map<string, string>();

export async function isRunning(settings: Settings, daemon: Daemon): Promise<boolean> {
  if (!hasUnit(daemon)) return pidOf(settings, daemon) !== undefined;
  // systemd keeps this link for as long as one run of the unit lasts. Reading it spares starting systemctl each second.
  const unit = unitName(daemon);
  const present = linkTarget(`/run/systemd/units/invocation:${unit}`);
  if (present !== undefined && present === activeRuns.get(unit)) return true;
  const { ok } = await attempt("systemctl", ["is-active", "--quiet", unit]);
  if (ok && present !== undefined) activeRuns.set(unit, present);
  return ok;
}

/** Without the lines about wagonet's own probes, which come from the server's addresses. */
export function logLines(settings: Settings, name: string): string[] {
  const own = [settings.network.server, ...featureAddresses(settings)];
  const marks = own.flatMap(({ ipv4 }) => [`rip=${ipv4},`, `unknown[${ipv4}]`]);
  const lines = (readTextIfThere(logPath(settings, { name })) ?? "").split("\n");
  return lines.filter((line) => line && !marks.some((mark) => line.includes(mark)));
}

export function lastLines(settings: Settings, { name }: Daemon, count = 10): string[] {
  return logLines(settings, name).slice(-count).map((line) => line.slice(0, 300).replace(/\p{Cc}/gu, " "));
}

/** Workers outlive a parent that was killed, and hold its ports. They are in its process group. */
function endOrphans(settings: Settings, { name }: Daemon): void {
  const pid = Number(readTextIfThere(runtimeFolder(settings, `${name}.pid`))?.split(" ")[0]);
  try {
    if (pid > 1 && startTimeOf(pid) === undefined) Deno.kill(-pid, "SIGKILL");
  } catch {
    // There are none.
  }
}

export async function startDaemon(settings: Settings, daemon: Daemon): Promise<void> {
  requireInstalled(daemon);
  if (hasUnit(daemon)) return void await run("systemctl", ["start", unitName(daemon)]);
  makeRuntimeFolder(settings);
  endOrphans(settings, daemon);
  // Into a file, not a pipe: the daemon outlives a server that is killed. The script is fixed, and the rest are its arguments.
  const script = 'umask 077; exec >> "$0" 2>&1; umask 022; exec "$@"';
  const args = [
    "-c",
    script,
    logPath(settings, daemon),
    ...daemon.command(runtimeFolder(settings, daemon.name)),
  ];
  const child = start("sh", { args, stdin: "null", stdout: "null", stderr: "null", detached: true });
  Deno.writeTextFileSync(
    runtimeFolder(settings, `${daemon.name}.pid`),
    `${child.pid} ${startTimeOf(child.pid)}`,
  );
}

export function isConfigured(settings: Settings, { name }: Daemon): boolean {
  return statIfThere(join(runtimeFolder(settings, name), "configured")) !== undefined;
}

export async function stopDaemon(settings: Settings, daemon: Daemon): Promise<void> {
  if (hasUnit(daemon)) return void await run("systemctl", ["stop", unitName(daemon)]);
  const pid = pidOf(settings, daemon);
  if (pid) await endProcess(pid);
  endOrphans(settings, daemon);
  removeIfThere(runtimeFolder(settings, `${daemon.name}.pid`));
}

/** Ends a daemon that hangs, with its workers. It would not heed a polite signal. The server starts it again. */
export async function killDaemon(settings: Settings, daemon: Daemon): Promise<void> {
  if (hasUnit(daemon)) return void await run("systemctl", ["kill", "--signal=SIGKILL", unitName(daemon)]);
  const pid = pidOf(settings, daemon);
  if (pid) Deno.kill(-pid, "SIGKILL");
}

/** If it runs. Without a signal it is ended, and the server starts it again. */
export async function reloadDaemon(
  settings: Settings,
  daemon: Daemon,
  bySignal = daemon.reloads,
): Promise<void> {
  await daemon.beforeReload?.(runtimeFolder(settings, daemon.name));
  if (hasUnit(daemon)) {
    return void await run("systemctl", [
      bySignal ? "try-reload-or-restart" : "try-restart",
      unitName(daemon),
    ]);
  }
  const pid = pidOf(settings, daemon);
  if (pid && bySignal) Deno.kill(pid, "SIGHUP");
  else if (pid) await endProcess(pid);
}

/** One that has no config yet counts as running, since there is nothing to start. */
export function supervised(settings: Settings, daemon: Daemon): Supervised {
  return {
    name: daemon.name,
    log: logPath(settings, daemon),
    isRunning: async () => await isRunning(settings, daemon) || !isConfigured(settings, daemon),
    start: () => startDaemon(settings, daemon),
  };
}

export async function keepDaemon(settings: Settings, daemon: Daemon): Promise<void> {
  if (!isConfigured(settings, daemon)) return forgetStarts(supervised(settings, daemon));
  trimLog(settings, daemon);
  await supervise(supervised(settings, daemon));
}

/** The log is in memory, and only its end is ever shown. */
export function trimLog(settings: Settings, daemon: Daemon): void {
  if ((statIfThere(logPath(settings, daemon))?.size ?? 0) > 1 << 20) {
    Deno.truncateSync(logPath(settings, daemon));
  }
}

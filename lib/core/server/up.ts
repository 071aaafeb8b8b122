// `up` and `down`: the interface and the daemons, as one foreground process.
import { join } from "node:path";
import { supervise, type Supervised } from "../daemons/supervisor.ts";
import { controlOf } from "../dns/dns.ts";
import { namedAnswers, namedRuns, startNamed, stopNamed } from "../dns/named.ts";
import { runsOwnNamed } from "../dns/named_conf.ts";
import type { Feature } from "../feature.ts";
import { loadRules, removeTable, rulesFor } from "../firewall/firewall.ts";
import { enableForwarding, restoreForwarding } from "../firewall/forwarding.ts";
import { openHostFirewall } from "../firewall/host.ts";
import { conflict, messageOf, unavailable } from "../model/refusal.ts";
import { RUNTIME, runtimeFolder } from "../settings/settings.ts";
import type { State } from "../state.ts";
import { endingCounters } from "../store/counters.ts";
import { FileStore } from "../store/file_store.ts";
import type { FileSnapshot } from "../store/reader.ts";
import { lockPath, runFolder, spareFolder } from "../store/reserve.ts";
import { requireRoom } from "../system/check.ts";
import { attempt } from "../system/command.ts";
import { makeFolder, readTextIfThere, statIfThere } from "../system/files.ts";
import { interfaceAddresses } from "../system/host.ts";
import { isLockHeld, tryLock } from "../system/lock.ts";
import { endProcess } from "../system/processes.ts";
import { showOwnInterface, tunnelIsUp } from "../wireguard/live.ts";
import { lowerInterface, raiseInterface } from "../wireguard/quick.ts";
import { adjustAppArmor } from "./apparmor.ts";
import type { Chore } from "./schedule.ts";
import { serveTunnel, type Serving } from "./serve.ts";

/** Holds the id of the running `up`. It is locked while that process lives, so a stale id is never believed. */
function pidPath(store: FileStore): string {
  return join(runFolder(store.dir), "up.pid");
}

async function lockPidFile(store: FileStore): Promise<Deno.FsFile> {
  const file = await tryLock(pidPath(store), 100);
  if (file) return file;
  throw conflict(`wagonet is up already for ${store.dir}. Stop it with \`wagonet down\`.`);
}

/** On a full or read-only disk, moves the generated files into memory. It must come before the store reads anything. */
async function ensureRunFolder(store: FileStore): Promise<void> {
  const { settings, conf } = new FileStore(store.dir, store.features).readOrLastGood().snapshot;
  try {
    makeFolder(settings.paths.run, 0o755);
    return requireRoom(settings.paths.run, 0, true);
  } catch (error) {
    if (statIfThere(pidPath(store))) (await lockPidFile(store)).close();
    store.log(`keeping generated files in ${spareFolder(store.dir)}, since: ${messageOf(error)}`);
  }
  // A named that a killed `up` has left would go on reading the old folder.
  if (tunnelIsUp(settings)) await stopNamed(settings, controlOf(settings, conf));
  for (const folder of [RUNTIME, spareFolder(store.dir)]) makeFolder(folder, 0o755, false);
}

async function requireTools(command: string): Promise<void> {
  const programs = [["wg", "--version"], ["wg-quick", "--help"], ["ip", "-V"], ["nft", "--version"], [
    "named",
    "-v",
  ]];
  const results = await Promise.allSettled(programs.map(([program, flag]) => attempt(program!, [flag!])));
  const missing = results.flatMap((result) => result.status === "rejected" ? [result.reason.message] : []);
  if (missing.length > 0) throw unavailable(missing.join("\n"));
  if (Deno.uid() !== 0) throw unavailable(`${command} changes this machine's network: run it with sudo.`);
}

async function ensureInterface(store: FileStore, snapshot: FileSnapshot): Promise<boolean> {
  const { settings, conf } = snapshot;
  if (tunnelIsUp(settings)) return false;
  if ((await attempt("ip", ["link", "show", "dev", settings.interface])).ok) {
    // Ours, half raised when a process was killed, or set down by hand. Anyone else's is refused here.
    const { pubkey } = await showOwnInterface(settings, conf);
    if (pubkey === "(none)" && interfaceAddresses(settings.interface).length > 0) {
      throw unavailable(`${settings.interface} exists and is not this community's. Remove it first.`);
    }
    await endingCounters(snapshot, () => lowerInterface(settings, conf));
  }
  await store.locked(() => raiseInterface(settings, conf));
  return true;
}

/** It takes over a named that an earlier `up` left running, and replaces one that hangs. */
function supervisedNamed(store: FileStore, isTrusted: boolean): Supervised {
  const { settings, conf } = store.current;
  const control = controlOf(settings, conf);
  return {
    name: "named",
    log: runtimeFolder(settings, "named.log"),
    // Asked twice: a busy named is not a dead one.
    isRunning: async () =>
      !runsOwnNamed(settings) || (isTrusted && namedRuns(settings)) || await namedAnswers(control) ||
      await namedAnswers(control),
    async start() {
      await stopNamed(settings, control);
      await new FileStore(store.dir, store.features, { filesOnly: true }).reconcile(["dns"]);
      await startNamed(settings, control);
    },
  };
}

async function protect({ settings, community }: FileSnapshot): Promise<void> {
  await loadRules(rulesFor({ settings, community }));
  await enableForwarding(settings.interface);
}

/** What must be in force before the interface is, where systemd runs the daemons. */
export async function guard(store: FileStore): Promise<void> {
  const snapshot = store.current;
  await protect(snapshot);
  await openHostFirewall(snapshot.settings.interface);
}

/** Raises the interface with its peers, and nothing else. Under systemd it takes the place of `wg-quick up`. */
export async function raise(store: FileStore): Promise<string[]> {
  await ensureInterface(store, store.current);
  return await store.reconcile(["firewall", "wireguard", "routes"]);
}

export async function lower(store: FileStore): Promise<void> {
  const { settings, conf } = store.current;
  if (!tunnelIsUp(settings)) return;
  await showOwnInterface(settings, conf);
  await endingCounters(store.current, () => lowerInterface(settings, conf));
}

export async function up(serving: Serving): Promise<void> {
  const { store } = serving;
  const current = () => store.current;
  await requireTools("up");
  await ensureRunFolder(store);
  const { settings, conf } = current();
  using _pidFile = await lockPidFile(store);
  Deno.writeTextFileSync(pidPath(store), `${Deno.pid}\n`);
  const wasUp = tunnelIsUp(settings);
  if (wasUp) await showOwnInterface(settings, conf);

  await adjustAppArmor(settings, true, (intent, work) => {
    store.log(`going to ${intent}, for AppArmor`);
    // The profile may be switched off, or opened already in another way.
    return work().catch((error) => store.log(messageOf(error)));
  });
  await ensureInterface(store, current());
  try {
    // The guard comes before forwarding, and before anything listens.
    await protect(current());
    await supervise(supervisedNamed(store, false));
    const keepRunning: Chore = {
      name: "daemons",
      every: 6000,
      async run() {
        if (await ensureInterface(store, current())) {
          store.log(`started ${settings.interface} again`);
          await store.reconcile();
        }
        // While its process is there, only the probe's word that it does not answer is a reason to ask it.
        const isTrusted = !["resolver", "dns"].some((name) => store.problems.has(name));
        if (await supervise(supervisedNamed(store, isTrusted))) store.log("started named again");
      },
    };
    await serveTunnel({ ...serving, chores: [...serving.chores, keepRunning] });
  } catch (error) {
    // A failed start leaves the machine as it found it, and does not cut off a network that was running.
    if (!wasUp) await store.locked(() => takeDown(store, current()));
    throw error;
  }
  await store.locked(() => takeDown(store, current()));
  store.log("stopped");
}

/** Ends what the features have started. */
export async function stopFeatures(state: State): Promise<void> {
  const stops = state.settings.features.map((feature: Feature) => feature.stop?.(state));
  await Promise.allSettled(stops).then(() => Promise.all(stops));
}

async function takeDown(store: FileStore, snapshot: FileSnapshot): Promise<void> {
  const { settings, conf } = snapshot;
  await stopNamed(settings, controlOf(settings, conf));
  const isUp = tunnelIsUp(settings);
  // Another community's interface has this name, and the table is then theirs too.
  if (!isUp && interfaceAddresses(settings.interface).length > 0) return;
  if (isUp) await showOwnInterface(settings, conf);
  // What a feature cannot stop is no reason to leave the network half up.
  await stopFeatures(snapshot).catch((error) => store.log(`not all was stopped: ${messageOf(error)}`));
  if (isUp) await endingCounters(snapshot, () => lowerInterface(settings, conf));
  await removeTable(settings);
  const notice = await restoreForwarding(settings.interface);
  if (notice) store.log(notice.replace(/\.$/, ""));
  const spare = spareFolder(settings.paths.dir);
  if (statIfThere(spare)) Deno.removeSync(spare, { recursive: true });
}

/** Stops a running `up`, and clears away what a killed one left. Tells whether anything was up. */
export async function down(store: FileStore): Promise<boolean> {
  const snapshot = store.current;
  await requireTools("down");
  const wasUp = tunnelIsUp(snapshot.settings);
  if (isLockHeld(pidPath(store))) await endProcess(Number(readTextIfThere(pidPath(store))), 20_000);
  // No other `up` starts while this one clears away.
  using _pidFile = statIfThere(pidPath(store)) && await tryLock(pidPath(store));
  // An `up` that has cleared all away itself may have taken the only lock file along.
  if (tunnelIsUp(snapshot.settings) || statIfThere(lockPath(store.dir))) {
    await store.locked(() => takeDown(store, snapshot));
  } else await takeDown(store, snapshot);
  return wasUp;
}

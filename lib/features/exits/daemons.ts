// Installs, configures and keeps the daemons of the OpenVPN and Tor exits.
import { type Daemon, isUnitInstalled, keepDaemon, requireInstalled } from "../../core/daemons/daemon.ts";
import { messageOf } from "../../core/model/refusal.ts";
import type { Chore } from "../../core/server/schedule.ts";
import { runtimeFolder, type Settings } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Pass } from "../../core/store/step.ts";
import { run } from "../../core/system/command.ts";
import { listIfThere } from "../../core/system/files.ts";
import { findProgram } from "../../core/system/versions.ts";
import { configure, makeRuntimeFolders, retire, retireIfUpgraded } from "../gateway/mod.ts";
import { EXIT_INSTALL_UNIT } from "../setup/mod.ts";
import { OPENVPN, TOR } from "./entries.ts";
import { openvpnDaemon, openvpnFiles } from "./openvpn.ts";
import { makeTorFolders, TOR_DAEMON, torFiles } from "./tor.ts";

export function wantedDaemons(
  { settings, community }: State,
): { daemon: Daemon; files(): Record<string, string> }[] {
  return [
    ...OPENVPN.of(community).map((exit) => ({
      daemon: openvpnDaemon(exit.slot),
      files: () => openvpnFiles(settings, exit),
    })),
    ...TOR.of(community).map(() => ({ daemon: TOR_DAEMON, files: () => torFiles(settings) })),
  ];
}

/** After `setup`, a unit of its own installs it, since the dashboard's may not write to /usr. */
export async function ensureInstalled(store: FileStore, daemon: Daemon): Promise<void> {
  if (!store.isLive(store.current.settings) || findProgram(daemon.program)) return;
  if (!isUnitInstalled(EXIT_INSTALL_UNIT)) return requireInstalled(daemon);
  store.progress(`Installing ${daemon.program}`);
  await run("systemctl", ["start", EXIT_INSTALL_UNIT.replace("@", `@${daemon.program}`)], {
    timeout: 1_800_000,
  });
}

export async function retireDaemons(settings: Settings, kept: readonly Daemon[] = []): Promise<void> {
  const present = listIfThere(runtimeFolder(settings)).flatMap(({ name }) =>
    name === TOR_DAEMON.name
      ? TOR_DAEMON
      : /^openvpn@\d+$/.test(name)
      ? openvpnDaemon(name.split("@")[1]!)
      : []
  );
  for (const daemon of present) {
    if (!kept.some(({ name }) => name === daemon.name)) await retire(settings, daemon);
  }
}

/** One that fails does not keep the others from their config. */
export async function configureDaemons({ snapshot, known }: Pass): Promise<void> {
  const { settings } = snapshot;
  const wanted = wantedDaemons(snapshot);
  // The narrow deno tasks may not signal a daemon. The running server follows the file a moment later.
  if (Deno.permissions.querySync({ name: "run" }).state !== "granted") return;
  if (known && wanted.length + wantedDaemons(known.snapshot).length === 0) return;
  await retireDaemons(settings, wanted.map(({ daemon }) => daemon));
  const outcomes = await Promise.allSettled(wanted.map(async ({ daemon, files }) => {
    makeRuntimeFolders(settings, []);
    await retireIfUpgraded(settings, daemon);
    makeRuntimeFolders(settings, [daemon]);
    if (daemon === TOR_DAEMON) makeTorFolders(settings);
    await configure(settings, daemon, files());
  }));
  for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
}

/** An exit that is down is no fault of this server: the list of exits shows it, and /healthz does not. */
export function keepDaemons(store: FileStore): Chore {
  const failing = new Set<string>();
  return {
    name: "exit daemons",
    get every() {
      return wantedDaemons(store.current).length > 0 ? 2000 : 600_000;
    },
    async run() {
      const { settings } = store.current;
      for (const { daemon } of store.isLive(settings) ? wantedDaemons(store.current) : []) {
        await keepDaemon(settings, daemon).then(() => failing.delete(daemon.name), (error) => {
          if (!failing.has(daemon.name)) store.log(messageOf(error));
          failing.add(daemon.name);
        });
      }
    },
  };
}

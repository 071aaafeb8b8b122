// Starts a daemon that does not run, and replaces one that hangs.
import type { State } from "../../core/feature.ts";
import { causeOf, type Probe } from "../../core/health/probes.ts";
import { Hangs } from "../../core/health/probing.ts";
import type { Chore } from "../../core/server/schedule.ts";
import { runtimeFolder, type Settings } from "../../core/settings/settings.ts";
import type { Store } from "../../core/store/store.ts";
import { statIfThere } from "../../core/system/files.ts";
import { type Daemon, isRunning, keepDaemon, killDaemon, logPath } from "./daemon.ts";

export function daemonProbe(daemon: Daemon, isWanted: (state: State) => boolean): Probe {
  return {
    name: `${daemon.name}'s answers`,
    subject: "services",
    every: 120_000,
    applies: (situation) => situation.live && isWanted(situation),
    async ask({ settings, authority }) {
      try {
        await daemon.probe({ settings, root: authority.root().toString() });
      } catch (error) {
        const [runs, log] = [await isRunning(settings, daemon), logPath(settings, daemon)];
        return {
          problem: `${daemon.name} ${runs ? `does not answer: ${causeOf(error)}` : "is not running"}.`,
          remedy: `A running server starts it again. If that does not help, see ${log}.`,
          hangs: runs && error instanceof Hangs,
        };
      }
    },
    replace: ({ settings }) => killDaemon(settings, daemon).then(() => true),
  };
}

/** While it is wanted, it keeps the daemon running, and opens the socket on which the daemon asks this server. */
export function daemonChore(
  store: Store,
  daemon: Daemon,
  isWanted: (state: State) => boolean,
  socket?: {
    path(settings: Settings): string;
    open(settings: Settings): Deno.HttpServer | Promise<Deno.HttpServer>;
  },
): Chore {
  let starts = { count: 0, at: 0 };
  let server: Deno.HttpServer | undefined;
  return {
    name: daemon.name,
    get every() {
      return starts.count > 0 ? 1000 : 6000;
    },
    async run() {
      const state = store.current;
      const { settings } = state;
      if (!isWanted(state)) return void (starts = { count: 0, at: 0 });
      if (
        socket && statIfThere(runtimeFolder(settings)) && (!server || !statIfThere(socket.path(settings)))
      ) {
        await server?.shutdown().catch(() => {});
        server = await socket.open(settings);
      }
      await keepDaemon(settings, daemon, starts);
    },
  };
}

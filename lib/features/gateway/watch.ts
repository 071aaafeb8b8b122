// Starts a daemon that does not run, and replaces one that hangs.
import {
  type Daemon,
  isRunning,
  keepDaemon,
  killDaemon,
  logPath,
  supervised,
} from "../../core/daemons/daemon.ts";
import { forgetStarts, isUnsteady } from "../../core/daemons/supervisor.ts";
import { causeOf, type Probe } from "../../core/health/probes.ts";
import { Hangs } from "../../core/health/probing.ts";
import type { Chore } from "../../core/server/schedule.ts";
import type { State } from "../../core/state.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { programStamp } from "../../core/system/versions.ts";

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

/** While it is wanted, it keeps the daemon running. */
export function daemonChore(
  store: FileStore,
  daemon: Daemon,
  isWanted: (state: State) => boolean,
): Chore {
  let installed: string | undefined;
  return {
    name: daemon.name,
    get every() {
      return isUnsteady(supervised(store.current.settings, daemon)) ? 1000 : 6000;
    },
    async run() {
      const state = store.current;
      const { settings } = state;
      if (!isWanted(state)) return forgetStarts(supervised(settings, daemon));
      // A new version may need another config, and the next regular comparison can be minutes away.
      const present = programStamp(daemon.program);
      const isUpgraded = (installed ??= present) !== present;
      installed = present;
      if (isUpgraded) await store.reconcile(["gateway"]);
      await keepDaemon(settings, daemon);
    },
  };
}

// A signal returns at once, and a daemon takes its time. So whoever gives a daemon a new config leaves a note of that,
// and a change is answered only when the daemon works by it. The note is a file, since a command writes the config and
// the server starts the daemon.
import { join } from "node:path";
import {
  type Daemon,
  isConfigured,
  isRunning,
  logPath,
  reloadDaemon,
  supervised,
} from "../../core/daemons/daemon.ts";
import { forgetStarts, startUnlessRunning } from "../../core/daemons/supervisor.ts";
import { causeOf } from "../../core/health/probes.ts";
import { unavailable } from "../../core/model/refusal.ts";
import { isThisTheServer, serverRuns } from "../../core/server/presence.ts";
import { runtimeFolder, type Settings } from "../../core/settings/settings.ts";
import type { FileSnapshot } from "../../core/store/reader.ts";
import { readTextIfThere, removeIfThere, statIfThere } from "../../core/system/files.ts";
import { eventually, pause } from "../../core/system/waiting.ts";

/** How long a daemon may take, on a small and busy machine. */
export const PATIENCE_MS = 30_000;
/** A daemon that is just starting ignores the signal, so one that has not heeded it after this long gets another. */
const SIGNAL_AGAIN_MS = 2000;
const MOST_STARTS = 3;

interface Pending {
  /** When the daemon was told. */
  readonly at: number;
  /** If it got a signal: how long its log was then. */
  readonly logSize?: number;
  /** It reads the files by itself, once the clock shows this time. */
  readonly notBefore?: number;
}

function notePath(settings: Settings, { name }: Daemon): string {
  return join(runtimeFolder(settings, name), "pending");
}

/** Has the daemon take the files that were just written, in the gentlest way that it has. */
export async function tellDaemon(settings: Settings, daemon: Daemon, onlyLists = false): Promise<void> {
  const way = onlyLists && daemon.readsLists || (daemon.reloads ? "on-signal" : "restart");
  const at = Date.now();
  const earlier: Partial<Pending> = JSON.parse(readTextIfThere(notePath(settings, daemon)) || "{}");
  const pending: Pending = {
    ...earlier,
    at,
    ...way === "each-second" && { notBefore: at - at % 1000 + 1000 },
    ...way === "on-signal" && await isRunning(settings, daemon) &&
      { logSize: statIfThere(logPath(settings, daemon))?.size ?? 0 },
  };
  // Another process may be reading it.
  Deno.writeTextFileSync(`${notePath(settings, daemon)}.new`, JSON.stringify(pending));
  Deno.renameSync(`${notePath(settings, daemon)}.new`, notePath(settings, daemon));
  if (way !== "each-second") await reloadDaemon(settings, daemon, way === "on-signal");
}

async function hasHeeded(settings: Settings, daemon: Daemon, { logSize }: Pending): Promise<boolean> {
  if (daemon.hasLoaded) return await daemon.hasLoaded(settings);
  if (logSize === undefined || !daemon.logsReload) return true;
  const log = Deno.readFileSync(logPath(settings, daemon));
  // The log is emptied when it grows long.
  return daemon.logsReload.test(new TextDecoder().decode(log.subarray(logSize > log.length ? 0 : logSize)));
}

/**
 * Waits until the daemon answers by its newest config, or refuses with the reason. A daemon that fails is waited for
 * only once, and from then on its probe tells of it.
 */
export async function awaitInForce({ settings, authority }: FileSnapshot, daemon: Daemon): Promise<void> {
  const note = readTextIfThere(notePath(settings, daemon));
  if (!note || !serverRuns(settings)) return;
  const pending: Pending = JSON.parse(note);
  let [cause, starts, signalled] = ["it has not loaded its new config", 0, performance.now()];
  let isInForce = false;
  const ask = async () => {
    if (isThisTheServer() && await startUnlessRunning(supervised(settings, daemon))) starts++;
    if (await hasHeeded(settings, daemon, pending)) {
      await daemon.probe({ settings, root: authority.root().toString() });
      isInForce = true;
    } else if (performance.now() - signalled > SIGNAL_AGAIN_MS) {
      signalled = performance.now();
      await reloadDaemon(settings, daemon, true);
    }
  };
  await eventually(async () => {
    // Whoever takes the note away has seen how it ends, so one more look is enough.
    const isLastLook = starts >= MOST_STARTS || !statIfThere(notePath(settings, daemon));
    await ask().catch((error) => cause = causeOf(error));
    return isInForce || isLastLook;
  }, PATIENCE_MS);
  // Timers and the clock are not quite in step, and a daemon's clock may be a coarse one.
  if (isInForce && pending.notBefore) await pause(Math.min(1000, pending.notBefore - Date.now()) + 20);
  if (isInForce) forgetStarts(supervised(settings, daemon));
  if (readTextIfThere(notePath(settings, daemon)) === note) removeIfThere(notePath(settings, daemon));
  if (!isInForce && isConfigured(settings, daemon)) {
    throw unavailable(`${daemon.name} does not answer: ${cause}. ${logPath(settings, daemon)} may say why.`);
  }
}

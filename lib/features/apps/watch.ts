// The running server sees to it that each app is as wg0.conf says, after a crash or a reboot too.
import { isUnitInstalled } from "../../core/daemons/daemon.ts";
import { messageOf } from "../../core/model/refusal.ts";
import type { Chore } from "../../core/server/schedule.ts";
import type { State } from "../../core/state.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Done } from "../../core/store/store.ts";
import { run } from "../../core/system/command.ts";
import { findProgram } from "../../core/system/versions.ts";
import { APP_UNIT } from "../setup/mod.ts";
import { APP } from "./app.ts";
import { closeHostFirewalls } from "./machine.ts";
import { removeContainer } from "./podman.ts";
import { isBusy, namesWithFolders, readRecord } from "./record.ts";
import { jobFor, pauseAfter, syncApp } from "./sync.ts";

/** It does not wait. The server's own unit may not run podman, so another does it. */
async function startSync(store: FileStore, name: string): Promise<void> {
  const { settings } = store.current;
  if (!store.isLive(settings) || isBusy(settings, name)) return;
  if (isUnitInstalled(APP_UNIT)) {
    await run("systemctl", ["start", "--no-block", APP_UNIT.replace("@", `@${name}`)]);
  } else {syncApp(store, name).catch((error) =>
      store.log(`the app ${name} was not seen to: ${messageOf(error)}`)
    );}
}

/** For a change whose result is an app's name. The container follows in the background. */
export async function andSync(store: FileStore, change: Promise<Done<string>>): Promise<Done<string>> {
  const done = await change;
  await startSync(store, done.result);
  return done;
}

function isDue(store: FileStore, name: string): boolean {
  const job = jobFor(store.current, name);
  const { failures, crashes, started, startedAt = 0 } = readRecord(store.current.settings, name);
  const [since, count] = failures?.job === job
    ? [failures?.at ?? 0, failures?.count]
    : [startedAt, job === `start ${started}` ? crashes?.count : 0];
  return job !== undefined && Math.abs(Date.now() - since) >= pauseAfter(count ?? 0);
}

export function appsChore(store: FileStore): Chore {
  return {
    name: "apps",
    get every() {
      return APP.of(store.current.community).length > 0 ? 6000 : 600_000;
    },
    async run() {
      const { settings, community } = store.current;
      if (!store.isLive(settings)) return;
      for (
        const name of new Set([...APP.of(community).map(({ name }) => name), ...namesWithFolders(settings)])
      ) {
        if (isDue(store, name)) await startSync(store, name);
      }
    },
  };
}

/** Without the firewall table, an app would reach everything. */
export async function stopApps({ settings }: State): Promise<void> {
  await Promise.all((findProgram("podman") ? namesWithFolders(settings) : []).map(async (name) => {
    await removeContainer(settings, name);
    await closeHostFirewalls(readRecord(settings, name).interface);
  }));
}

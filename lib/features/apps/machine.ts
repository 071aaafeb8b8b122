// What an app needs of the machine. Where `setup` has run, wagonet sees to that itself.
import { isUnitInstalled } from "../../core/daemons/daemon.ts";
import { closeHostFirewall, openHostFirewall, ufwDeletion, ufwRules } from "../../core/firewall/host.ts";
import type { Store } from "../../core/store/store.ts";
import { findProgram } from "../../core/system/versions.ts";
import { APP_UNIT, installPackages, Machine } from "../setup/mod.ts";
import { type App, interfaceOf } from "./app.ts";
import { PODMAN_PACKAGES, requirePodman } from "./podman.ts";

async function tellUfw(rules: readonly string[][]): Promise<void> {
  const machine = new Machine(false, () => {});
  if (!(await machine.ask("ufw", "status"))?.includes("Status: active")) return;
  for (const rule of rules) await machine.run("ufw", ...rule);
}

/** The host's firewall hands the app's traffic over to wagonet's table, as it does the tunnel's. */
export async function prepareMachine(store: Store, app: App): Promise<void> {
  if (!isUnitInstalled(APP_UNIT)) return requirePodman();
  if (!findProgram("podman")) {
    await installPackages(new Machine(false, store.log, store.progress), PODMAN_PACKAGES);
  }
  const name = interfaceOf(store.current.settings, app);
  await openHostFirewall(name);
  await tellUfw(ufwRules(name));
}

export async function closeHostFirewalls(name: string | undefined): Promise<void> {
  if (!name || !isUnitInstalled(APP_UNIT)) return;
  await closeHostFirewall(name);
  await tellUfw(ufwRules(name).map(ufwDeletion));
}

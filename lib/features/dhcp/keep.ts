// Keeps dnsmasq running while the service is on, and never starts it beside another DHCP server.
import { keepDaemon } from "../../core/daemons/daemon.ts";
import type { Chore } from "../../core/server/schedule.ts";
import { runtimeFolder } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { FollowUp, Pass } from "../../core/store/step.ts";
import { makeFolder, readTextIfThere } from "../../core/system/files.ts";
import { routingTables } from "../../core/system/host.ts";
import { programStamp } from "../../core/system/versions.ts";
import { awaitInForce, configure, makeRuntimeFolders, retire, retireIfUpgraded } from "../gateway/mod.ts";
import { accountOf, makeOwned } from "../services/mod.ts";
import { DNSMASQ, dnsmasqConfig } from "./dnsmasq.ts";
import { isHostIn, isOn, type Lan, requireLan, servedLan } from "./lan.ts";
import { calledFolder, leasesFolder, tidiedNames } from "./leases.ts";
import { requireNoRival } from "./rivals.ts";

async function routerOf(lan: Lan): Promise<string> {
  const isOnLan = ({ dst, gateway = "" }: Record<string, string | undefined>) =>
    dst === "default" && gateway.includes(".") && isHostIn(lan.subnet, gateway);
  return lan.router ?? (await routingTables()).find(isOnLan)?.gateway ?? lan.address;
}

/** It has served this interface since the last boot, so nobody else was found to answer there. */
function isServing({ settings }: State, lan: Lan): boolean {
  const config = readTextIfThere(runtimeFolder(settings, "dnsmasq/dnsmasq.conf"));
  return config?.startsWith(`interface=${lan.interface}\n`) ?? false;
}

async function configureFor(state: State, lan: Lan): Promise<void> {
  const { settings } = state;
  makeRuntimeFolders(settings, []);
  await retireIfUpgraded(settings, DNSMASQ);
  for (const folder of [settings.paths.data, leasesFolder(settings)]) makeFolder(folder, 0o755, false);
  makeOwned(calledFolder(settings), accountOf("nobody"));
  makeRuntimeFolders(settings, [DNSMASQ]);
  await configure(settings, DNSMASQ, dnsmasqConfig(state, lan, await routerOf(lan)));
}

/** Looking for a rival takes seconds, so the chore does that, unless the change that turns the service on just has. */
export async function syncDhcp({ snapshot, live, change }: Pass): Promise<FollowUp | void> {
  // The narrow deno tasks may not signal a daemon. The running server follows the file a moment later.
  if (!live || Deno.permissions.querySync({ name: "run" }).state !== "granted") return;
  if (!isOn(snapshot)) return await retire(snapshot.settings, DNSMASQ);
  // The chore says why there is no LAN.
  const lan = servedLan(snapshot);
  if (!lan || !(isServing(snapshot, lan) || (change && !isOn(change.before)))) return;
  await configureFor(snapshot, lan);
  return () => awaitInForce(snapshot, DNSMASQ);
}

export function dhcpChore(store: FileStore): Chore {
  let namedAs: string | undefined;
  let [madeFor, refusal]: [string | undefined, { error: unknown; at: number } | undefined] = [
    undefined,
    undefined,
  ];

  /** A router's DHCP may have come back, as after a reset. So it is looked for after a boot too. */
  async function beginServing(lan: Lan): Promise<void> {
    if (refusal && performance.now() - refusal.at < 30_000) throw refusal.error;
    // Under the lock, a command that turns the service on has finished.
    const isBegun = await store.locked(async () =>
      isServing(store.current, lan) || await retire(store.current.settings, DNSMASQ)
    );
    if (isBegun) return;
    await requireNoRival(lan).catch((error) => {
      refusal = { error, at: performance.now() };
      throw error;
    });
    await store.locked(async () => isOn(store.current) && await configureFor(store.current, lan));
  }

  return {
    name: "dhcp",
    get every() {
      return isOn(store.current) ? 4000 : 600_000;
    },
    async run() {
      const state = store.current;
      if (!store.isLive(state.settings)) return;
      if (!isOn(state)) return void ([madeFor, refusal] = [undefined, undefined]);
      const lan = requireLan(state);
      if (!isServing(state, lan)) await beginServing(lan);
      // The LAN's address may have come or changed after the server has started, and dnsmasq may have been upgraded.
      const wanted = programStamp(DNSMASQ.program) + JSON.stringify(lan);
      if (wanted !== madeFor) await store.reconcile(["firewall", "dns", "dnsmasq"]);
      madeFor = wanted;
      const names = JSON.stringify(tidiedNames(state));
      if (names !== namedAs) await store.reconcile(["dnsmasq"]);
      namedAs = names;
      await keepDaemon(state.settings, DNSMASQ);
    },
  };
}

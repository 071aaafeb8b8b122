// Keeps dnsmasq running while the service is on, and never starts it beside another DHCP server.
import type { Chore } from "../../core/server/schedule.ts";
import type { Store } from "../../core/store/store.ts";
import { runtimeFolder } from "../../core/settings/settings.ts";
import { makeFolder, readTextIfThere } from "../../core/system/files.ts";
import { routingTables } from "../../core/system/host.ts";
import { programStamp } from "../../core/system/versions.ts";
import { configure, keepDaemon, makeRuntimeFolders, retire, retireIfUpgraded } from "../gateway/mod.ts";
import { DNSMASQ, dnsmasqConfig, leasesFolder } from "./dnsmasq.ts";
import { isHostIn, isOn, type Lan, requireLan } from "./lan.ts";
import { requireNoRival } from "./rivals.ts";

async function routerOf(lan: Lan): Promise<string> {
  const isOnLan = ({ dst, gateway = "" }: Record<string, string | undefined>) =>
    dst === "default" && gateway.includes(".") && isHostIn(lan.subnet, gateway);
  return lan.router ?? (await routingTables()).find(isOnLan)?.gateway ?? lan.address;
}

export function dhcpChore(store: Store): Chore {
  const starts = { count: 0, at: 0 };
  let [madeFor, refusal]: [string | undefined, { error: unknown; at: number } | undefined] = [
    undefined,
    undefined,
  ];

  /** A router's DHCP may have come back, as after a reset. So it is looked for after a boot too. */
  async function requireAlone(lan: Lan): Promise<void> {
    const { settings } = store.current;
    if (
      readTextIfThere(runtimeFolder(settings, "dnsmasq/dnsmasq.conf"))?.startsWith(
        `interface=${lan.interface}\n`,
      )
    ) return;
    if (refusal && performance.now() - refusal.at < 30_000) throw refusal.error;
    await retire(settings, DNSMASQ);
    await requireNoRival(lan).catch((error) => {
      refusal = { error, at: performance.now() };
      throw error;
    });
  }

  return {
    name: "dhcp",
    get every() {
      return isOn(store.current) ? 4000 : 600_000;
    },
    async run() {
      const state = store.current;
      const { settings } = state;
      if (!store.isLive(settings)) return;
      if (!isOn(state)) {
        [madeFor, refusal] = [undefined, undefined];
        return await retire(settings, DNSMASQ);
      }
      const lan = requireLan(state);
      const wanted = programStamp(DNSMASQ.program) + dnsmasqConfig(state, lan, lan.router ?? "");
      if (wanted !== madeFor) {
        makeRuntimeFolders(settings, []);
        await retireIfUpgraded(settings, DNSMASQ);
        await requireAlone(lan);
        for (const folder of [settings.paths.data, leasesFolder(settings)]) makeFolder(folder, 0o755, false);
        makeRuntimeFolders(settings, [DNSMASQ]);
        await configure(settings, DNSMASQ, {
          "dnsmasq.conf": dnsmasqConfig(state, lan, await routerOf(lan)),
        });
        // The LAN's address may have come after the server has started.
        await store.reconcile(["firewall", "dns"]);
        madeFor = wanted;
      }
      await keepDaemon(settings, DNSMASQ, starts);
    },
  };
}

// The running server, until the signal says stop. On a tunnel, its children do all the listening.
import type { Feature } from "../feature.ts";
import { capConnections } from "../firewall/caps.ts";
import { guardExists } from "../firewall/firewall.ts";
import { jobsOf } from "../jobs.ts";
import { findDevice } from "../model/lookup.ts";
import { addressesOf } from "../model/network.ts";
import { canAdminister } from "../model/permissions.ts";
import { messageOf, notFound, unavailable } from "../model/refusal.ts";
import { keepChildren } from "../processes/children.ts";
import type { FileStore } from "../store/file_store.ts";
import { stampFiles } from "../store/stamp.ts";
import type { Store } from "../store/store.ts";
import type { Handler } from "../system/http.ts";
import { becomePrivilegedProcess } from "../system/privilege.ts";
import { hasAccount } from "../system/processes.ts";
import { tunnelIsUp } from "../wireguard/live.ts";
import { coreChores } from "./chores.ts";
import { listen } from "./listeners.ts";
import { announceServer } from "./presence.ts";
import { type Chore, runChores, whileRunning } from "./schedule.ts";
import { childrenOf } from "./web.ts";
import { WEB_ID } from "./web_daemon.ts";

export interface Serving {
  readonly store: FileStore;
  readonly signal: AbortSignal;
  /** More chores, for a server on the tunnel. */
  readonly chores: readonly Chore[];
}

export async function serveTunnel(
  { store, signal, chores }: Serving,
): Promise<void> {
  becomePrivilegedProcess();
  const { settings, community } = store.current;
  if (!tunnelIsUp(settings)) {
    throw unavailable(
      `The interface ${settings.interface} is not up with this community's addresses. Use \`wagonet up\`, which ` +
        "starts it, or `wagonet serve --local` to work on the files alone.",
    );
  }
  // Without the table, an address proves nothing.
  const [unguarded] = await store.reconcile(["firewall"]);
  if (unguarded && !await guardExists(settings)) {
    throw unavailable(`Not serving, since the firewall is not in place: ${unguarded}`);
  }
  await capConnections({ settings, community }).catch((error) =>
    store.log(`connections are not capped: ${messageOf(error)}`)
  );
  const { server } = settings.network;
  await using children = keepChildren(store, childrenOf(store.features), jobsOf(store.features));
  if (!hasAccount(WEB_ID)) {
    store.log("the web process gets no account of its own, since this process has none to give");
  }
  await Promise.all([children.start(), store.reconcile()]);
  await store.locked(() => stampFiles(store.dir));
  await announceServer(settings);
  store.log(`serving ${settings.tld} at http://${server.domain} (${addressesOf(server).join(", ")})`);
  await runChores(store, [
    ...coreChores(store),
    ...store.features.flatMap((feature: Feature) => whileRunning(store, feature, feature.chores?.(store))),
    ...children.chores,
    ...chores,
  ], signal);
}

/** The device that `serve --local` acts as: the one named, or the first admin's first. */
export function localDevice(store: Store, typed: string | undefined): { domain: string; ipv4: string } {
  const { community } = store.current;
  if (typed) return findDevice(community, typed);
  const devices = [...community.members.values()].flatMap((member) => member.admin ? member.devices : []);
  const device = devices.find((device) => canAdminister(device, store.now()));
  if (device) return device;
  throw notFound("No admin has an enabled, unlimited device to act as. Name a device with --as.");
}

export async function serveLocal(
  { store, signal }: Serving,
  handler: Handler,
  port: number,
  domain: string,
): Promise<void> {
  const { addr } = await listen(handler, "127.0.0.1", port);
  await store.reconcile();
  store.log(`serving http://127.0.0.1:${addr.port} as ${domain}, changing files only`);
  await runChores(store, coreChores(store), signal);
}

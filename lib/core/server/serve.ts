// Serves the dashboard until the signal says stop.
import { capConnections } from "../firewall/caps.ts";
import { guardExists } from "../firewall/firewall.ts";
import { findDevice } from "../model/lookup.ts";
import { addressesOf, WEB_PORTS } from "../model/network.ts";
import { canAdminister } from "../model/permissions.ts";
import { messageOf, notFound, unavailable } from "../model/refusal.ts";
import { type Store, tunnelIsUp } from "../store/store.ts";
import { coreChores } from "./chores.ts";
import { type Handler, keepHttps, listen } from "./listeners.ts";
import { announceServer } from "./presence.ts";
import { type Chore, choresOf, runChores } from "./schedule.ts";

export interface Serving {
  readonly store: Store;
  readonly handler: Handler;
  readonly signal: AbortSignal;
  /** More chores, for a server on the tunnel. */
  readonly chores: readonly Chore[];
}

export async function serveTunnel(
  { store, handler, signal, chores }: Serving,
): Promise<void> {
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
  for (const address of community.serverAddresses) await listen(handler, address, WEB_PORTS[80]);
  await store.reconcile();
  const https = keepHttps(store, handler);
  await https.run().catch((error) => store.report(https.name, messageOf(error)));
  announceServer(settings);
  store.log(`serving ${settings.tld} at http://${server.domain} (${addressesOf(server).join(", ")})`);
  await runChores(store, [
    ...coreChores(store),
    ...store.features.flatMap((feature) => choresOf(store, feature, handler)),
    https,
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
  { store, handler, signal }: Serving,
  port: number,
  domain: string,
): Promise<void> {
  const { addr } = await listen(handler, "127.0.0.1", port);
  await store.reconcile();
  store.log(`serving http://127.0.0.1:${addr.port} as ${domain}, changing files only`);
  await runChores(store, coreChores(store), signal);
}

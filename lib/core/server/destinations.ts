// Where the server's own calls go. This machine's resolver need not know the community's names, and a site admits only
// members. So such a name is looked up here, and a site's app is called directly, which also works while nginx is down.
import type { BareFeature } from "../model/bare_feature.ts";
import { deviceNamed } from "../model/lookup.ts";
import { isAtOrBelow } from "../model/names.ts";
import type { Snapshot } from "../store/store.ts";
import type { State } from "../state.ts";
import type { Destination } from "../system/outgoing.ts";

export interface KnowsApps extends BareFeature {
  /** Where the app behind the site with this full name listens. */
  appBehind?(
    state: State,
    domain: string,
  ): Required<Pick<Destination, "addresses" | "port" | "tls">> | undefined;
}

async function addressesOfName({ settings, community }: State, name: string): Promise<string[]> {
  const device = deviceNamed(community, name);
  if (device) return [device.ipv4];
  const options = { nameServer: { ipAddr: settings.network.server.ipv4 }, signal: AbortSignal.timeout(5000) };
  return await Deno.resolveDns(`${name}.`, "A", options).catch(() => []);
}

/**
 * It is nothing for a name outside the TLD, which is called as any program would call it. That holds for a site's public
 * name too, or whoever adds a site called `smtp` would get the password that is meant for smtp.example.org.
 */
export async function destinationOf(snapshot: Snapshot, url: string): Promise<Destination | undefined> {
  const { settings } = snapshot;
  const name = new URL(url).hostname.toLowerCase().replace(/\.$/, "");
  if (!isAtOrBelow(name, settings.tld)) return undefined;
  const app = settings.features.values().map((feature: KnowsApps) => feature.appBehind?.(snapshot, name))
    .find(Boolean);
  return app ?? { addresses: await addressesOfName(snapshot, name), root: snapshot.root().toString() };
}

// A daemon on a port of its own, such as Dovecot, learns who a device is when a session starts. This ends the sessions
// of the devices that have since lost any of what they were.
import { runtimeFolder } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import { readTextIfThere, writeIfChanged } from "../../core/system/files.ts";
import { pause } from "../../core/system/waiting.ts";
import { endConnections } from "../gateway/mod.ts";
import { servedAddresses, tenantsOf } from "./data.ts";
import type { Service } from "./service.ts";

/** For each member: their devices' addresses, and who these are to the service. */
type Users = (readonly [addresses: string[], identities: string[]])[];

/** How long a daemon may go on with its old config after it was told to reload. Dovecot looks at files once a second. */
const RELOAD_MS = 1500;

function byAddress(users: Users): Map<string, string[]> {
  return new Map(
    users.flatMap(([addresses, identities]) => addresses.map((address) => [address, identities] as const)),
  );
}

/** Call it once the daemons have their new config. What it returns, if anything, is to be run afterwards. */
export async function endStaleSessions(
  { settings, community }: State,
  { name, ports = [], identitiesOf }: Service,
): Promise<(() => Promise<void>) | undefined> {
  if (!identitiesOf) return undefined;
  const users: Users = tenantsOf(community).map((tenant) => [
    servedAddresses(community, tenant),
    [tenant.id, ...identitiesOf(tenant, community)],
  ]);
  const [path, text] = [runtimeFolder(settings, `${name}.users`), JSON.stringify(users)];
  const stored = readTextIfThere(path);
  if (stored === text) return undefined;
  const present = byAddress(users);
  const stale = new Set<string>();
  for (const [address, identities] of byAddress(JSON.parse(stored ?? "[]"))) {
    if (!identities.every((identity) => present.get(address)?.includes(identity))) stale.add(address);
  }
  const end = () =>
    endConnections(
      settings,
      ({ address, gatewayPort }) => stale.has(address) && ports.some(([, port]) => port === gatewayPort),
    );
  if (stale.size > 0) await end();
  await writeIfChanged(path, text, { mode: 0o600, durable: false });
  // A client that is still let in connects again at once, and may be quicker than the reload.
  return [...stale].some((address) => present.has(address)) ? () => pause(RELOAD_MS).then(end) : undefined;
}

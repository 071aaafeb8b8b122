// The gateway's part of the reconcile: its address, its certificates, and the configs of nginx and the services.
import { createHash } from "node:crypto";
import { join } from "node:path";
import {
  type Daemon,
  reloadDaemon,
  requireInstalled,
  RUNTIME,
  runtimeFolder,
  stopDaemon,
} from "../daemons/daemon.ts";
import { type Community, deviceNamed } from "../model/community.ts";
import { hostRange } from "../model/ip.ts";
import { gatewayHosts } from "../model/sites.ts";
import type { Authority } from "../pki/authority.ts";
import { issueCredentials, storedCredentials } from "../pki/certificates.ts";
import { enabledServices, SERVICES } from "../services/all.ts";
import { makeHomes, syncData, tenantsOf } from "../services/data.ts";
import type { Context, Service, Tenant } from "../services/service.ts";
import type { Settings } from "../settings/settings.ts";
import { run } from "../system/command.ts";
import { makeFolder, readTextIfThere, removeIfThere, statIfThere, writeIfChanged } from "../system/files.ts";
import { interfaceAddresses } from "../system/host.ts";
import { NGINX, SERVICE_HEADERS, siteBody, syncNginx, upstreamOf, type VirtualHost } from "./nginx.ts";
import { Refusal } from "../model/refusal.ts";
import { endStaleSessions } from "../services/sessions.ts";
import { endWithdrawnVisits } from "./open_visits.ts";

export const DAEMONS: readonly Daemon[] = [NGINX, ...SERVICES.flatMap(({ daemons }) => daemons)];

export function daemonsOf({ daemons, web }: Service): Daemon[] {
  return [...daemons, ...web ? [NGINX] : []];
}

export function wantedDaemons(community: Community): Daemon[] {
  return [
    ...community.entries.site.length > 0 ? [NGINX] : [],
    ...enabledServices(community).flatMap(daemonsOf),
  ];
}

/** The stamp is written last: a daemon is started only once it is there, and a crash before it repeats the reload. */
async function configure(settings: Settings, daemon: Daemon, files: Record<string, string>): Promise<void> {
  const folder = runtimeFolder(settings, daemon.name);
  const digest = createHash("sha256").update(JSON.stringify(files)).digest("hex");
  if (readTextIfThere(join(folder, "configured")) === digest) return;
  requireInstalled(daemon);
  for (const [name, text] of Object.entries(files)) {
    await writeIfChanged(join(folder, name), text, { mode: 0o644, durable: false });
  }
  await reloadDaemon(settings, daemon);
  Deno.writeTextFileSync(join(folder, "configured"), digest);
}

async function addAddresses({ network, interface: name }: Settings): Promise<void> {
  const present = interfaceAddresses(name);
  for (const address of Object.values(network.gateway).filter((address) => !present.includes(address))) {
    // Deprecated, so that the server's own connections keep coming from its own address.
    await run("ip", ["address", "add", hostRange(address), "dev", name, "preferred_lft", "0"]);
  }
}

/** Runs steps that must not stop each other, and remembers why they failed. */
class Steps {
  readonly #failures: unknown[] = [];

  async attempt<T>(step: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await step();
    } catch (error) {
      this.#failures.push(error);
    }
  }

  conclude(): undefined {
    if (this.#failures.length > 0) throw this.#failures[0];
  }
}

/** Without its folder, a daemon counts as not configured, and so the server does not start it again. */
async function retire(settings: Settings, daemon: Daemon): Promise<void> {
  const folder = runtimeFolder(settings, daemon.name);
  if (!statIfThere(folder)) return;
  removeIfThere(join(folder, "configured"));
  await stopDaemon(settings, daemon);
  Deno.removeSync(folder, { recursive: true });
}

function makeRuntimeFolders(settings: Settings, daemons: readonly Daemon[]): void {
  const folders = [
    RUNTIME,
    runtimeFolder(settings),
    ...daemons.map(({ name }) => runtimeFolder(settings, name)),
  ];
  for (const folder of folders) makeFolder(folder, 0o755, false);
  // A config would read a $ or a space in a path as syntax, so certificates are reached through a link with a plain path.
  const certs = runtimeFolder(settings, "certs");
  if (!statIfThere(certs)) Deno.symlinkSync(settings.paths.certs, certs);
}

/** When each host's certificate expires. One that cannot be renewed serves on while it is valid. */
async function certifyHosts({ settings, community, authority, now }: GatewayState, steps: Steps) {
  const expiries = new Map<string, number>();
  for (const host of gatewayHosts(community)) {
    const stored = (margin?: number) => storedCredentials(authority, settings, host, "ec", now, margin);
    const credentials = await steps.attempt(() =>
      stored() ?? issueCredentials(authority, settings, host, "ec", now)
    ) ??
      await steps.attempt(() => stored(0));
    if (credentials) expiries.set(host.domain, credentials.expires);
  }
  return expiries;
}

/** A site whose device was deleted by hand is left out, and `check` names it. */
function siteHosts(community: Community, expiries: ReadonlyMap<string, number>): VirtualHost[] {
  return community.entries.site.flatMap((site) => {
    const [device, expires] = [deviceNamed(community, site.to), expiries.get(site.domain)];
    if (!device || !expires) return [];
    const upstream = upstreamOf(device, site);
    return [{ domain: site.domain, expires, upstream, body: siteBody(community, upstream) }];
  });
}

/** Configures a service's daemons, and gives its part of nginx's config. */
async function setUpService(
  { settings, community }: GatewayState,
  service: Service,
  tenants: readonly Tenant[],
  expires: number | undefined,
): Promise<VirtualHost[]> {
  const domain = `${service.name}.${settings.tld}`;
  if (!expires) throw new Refusal("unavailable", `${domain} has no certificate.`);
  const [certificate, key] = ["server.crt", "server.key"].map((name) =>
    runtimeFolder(settings, join("certs", domain, name))
  );
  const folderOf = ({ name }: Daemon) => runtimeFolder(settings, name);
  const context: Context = {
    settings,
    community,
    domain,
    tenants,
    tls: { certificate: certificate!, key: key!, expires },
    folderOf,
  };
  service.prepare?.(context);
  for (const daemon of service.daemons) {
    await configure(settings, daemon, service.config?.(context, daemon) ?? {});
  }
  const part = service.web?.(context);
  return part ? [{ ...part, domain, expires, body: `${SERVICE_HEADERS}\n    ${part.body}` }] : [];
}

interface GatewayState {
  readonly settings: Settings;
  readonly community: Community;
  readonly authority: Authority;
  readonly now: number;
}

/**
 * A step that fails stops no other, and closes what depends on it: a host without a certificate is left out, and a
 * service that cannot be told who its members are now is stopped. What it returns is run after the lock.
 */
export async function syncGateway(state: GatewayState): Promise<(() => Promise<void>) | undefined> {
  // The narrow tasks may not signal a daemon. The running server follows the file a moment later.
  if (Deno.permissions.querySync({ name: "run" }).state !== "granted") return;
  const { settings, community, now } = state;
  const [steps, wanted, tenants] = [new Steps(), wantedDaemons(community), tenantsOf(community)];
  const later: (() => Promise<void>)[] = [];
  // This comes before any link changes, so that no upload ends in a namesake's folder.
  await steps.attempt(() => endWithdrawnVisits(settings, community, now));
  for (const daemon of DAEMONS) {
    if (!wanted.includes(daemon)) await steps.attempt(() => retire(settings, daemon));
  }
  await steps.attempt(() => syncData(settings, tenants));

  if (gatewayHosts(community).length > 0) {
    await steps.attempt(() => addAddresses(settings));
    await steps.attempt(() => makeRuntimeFolders(settings, wanted));
    const expiries = await certifyHosts(state, steps);
    const hosts = siteHosts(community, expiries);
    for (const service of enabledServices(community)) {
      await steps.attempt(() => makeHomes(settings, tenants, service));
      const expires = expiries.get(`${service.name}.${settings.tld}`);
      const parts = await steps.attempt(() => setUpService(state, service, tenants, expires));
      if (parts) hosts.push(...parts);
      else for (const daemon of service.daemons) await steps.attempt(() => retire(settings, daemon));
      const again = await steps.attempt(() => endStaleSessions(settings, community, service));
      if (again) later.push(again);
    }
    if (wanted.includes(NGINX)) await steps.attempt(() => syncNginx(settings, community, hosts));
  }
  if (later.length === 0) return steps.conclude();
  return () => Promise.all(later.map((step) => steps.attempt(step))).then(() => steps.conclude());
}

// The gateway's part of the reconcile: its address, its certificates, and the configs of nginx and the services.
import { join } from "node:path";
import { configure, requireAccepted, retire, retireIfUpgraded } from "../daemons/config.ts";
import { type Daemon, RUNTIME, runtimeFolder, versionOf } from "../daemons/daemon.ts";
import type { Community } from "../model/community.ts";
import { hostRange } from "../model/ip.ts";
import { Refusal } from "../model/refusal.ts";
import { gatewayHosts } from "../model/sites.ts";
import type { Authority } from "../pki/authority.ts";
import { issueCredentials, storedCredentials } from "../pki/certificates.ts";
import { enabledServices, SERVICES } from "../services/all.ts";
import { makeHomes, syncData, tenantsOf } from "../services/data.ts";
import type { Context, Service } from "../services/service.ts";
import { endStaleSessions } from "../services/sessions.ts";
import type { Settings } from "../settings/settings.ts";
import { run } from "../system/command.ts";
import { makeFolder, statIfThere } from "../system/files.ts";
import { interfaceAddresses, portsTakenEverywhere } from "../system/host.ts";
import { NGINX, SERVICE_HEADERS, siteHost, syncNginx, upstreamOf, type VirtualHost } from "./nginx.ts";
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
function siteHosts(
  { settings, community }: GatewayState,
  expiries: ReadonlyMap<string, number>,
): VirtualHost[] {
  return community.entries.site.flatMap((site) => {
    const [upstream, expires] = [upstreamOf(settings, community, site), expiries.get(site.domain)];
    return upstream && expires ? [siteHost(community, site.domain, upstream, expires)] : [];
  });
}

/** `holder` is the name whose certificate the daemons are given. */
function contextOf(
  settings: Settings,
  community: Community,
  service: Service,
  holder: string,
  expires: number,
): Context {
  const [certificate, key] = ["server.crt", "server.key"].map((name) =>
    runtimeFolder(settings, join("certs", holder, name))
  );
  return {
    settings,
    community,
    domain: `${service.name}.${settings.tld}`,
    tenants: tenantsOf(community),
    tls: { certificate: certificate!, key: key!, expires },
    folderOf: ({ name }) => runtimeFolder(settings, name),
  };
}

/** Configures a service's daemons, and gives its part of nginx's config. */
async function setUpService(
  { settings, community }: GatewayState,
  service: Service,
  expires: number | undefined,
): Promise<VirtualHost[]> {
  const domain = `${service.name}.${settings.tld}`;
  if (!expires) throw new Refusal("unavailable", `${domain} has no certificate.`);
  const context = contextOf(settings, community, service, domain, expires);
  service.prepare?.(context);
  for (const daemon of service.daemons) {
    await configure(settings, daemon, service.config?.(context, daemon, await versionOf(daemon)) ?? {});
  }
  const part = service.web?.(context);
  return part ? [{ ...part, domain, expires, body: `${SERVICE_HEADERS}\n    ${part.body}` }] : [];
}

/** Refuses a service that could not run here. The dashboard's certificate, which must exist, stands in for its own. */
export async function requireRunnable(
  settings: Settings,
  community: Community,
  service: Service,
): Promise<void> {
  if (Deno.permissions.querySync({ name: "run" }).state !== "granted") return;
  makeRuntimeFolders(settings, []);
  const context = contextOf(settings, community, service, settings.network.server.domain, 0);
  for (const daemon of daemonsOf(service)) {
    const version = await versionOf(daemon);
    if (daemon !== NGINX) {
      await requireAccepted(settings, daemon, service.config?.(context, daemon, version) ?? {});
    }
  }
  const taken = await portsTakenEverywhere();
  const [, port] = service.ports?.find(([protocol, port]) => protocol === "tcp" && taken.includes(port)) ??
    [];
  if (!port) return;
  throw new Refusal(
    "conflict",
    `Another program listens on port ${port} of every address, and ${service.name} needs that port of ` +
      `${settings.network.gateway.ipv4}. Keep that program to its own addresses. To see which it is: ss -tlpn sport = ${port}`,
  );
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
    await steps.attempt(() => makeRuntimeFolders(settings, []));
    await Promise.all(
      [...new Set(wanted)].map((daemon) => steps.attempt(() => retireIfUpgraded(settings, daemon))),
    );
    await steps.attempt(() => makeRuntimeFolders(settings, wanted));
    const expiries = await certifyHosts(state, steps);
    const hosts = siteHosts(state, expiries);
    for (const service of enabledServices(community)) {
      await steps.attempt(() => makeHomes(settings, tenants, service));
      const expires = expiries.get(`${service.name}.${settings.tld}`);
      const parts = await steps.attempt(() => setUpService(state, service, expires));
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

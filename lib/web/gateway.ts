// The gateway's part of the reconcile: its address, its certificates, and the configs of nginx and the services.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { type Daemon, reloadDaemon, requireInstalled, runtimeFolder, stopDaemon } from "../daemons/daemon.ts";
import type { Community } from "../model/community.ts";
import { hostRange } from "../model/ip.ts";
import { gatewayHosts } from "../model/sites.ts";
import type { Authority } from "../pki/authority.ts";
import { issueCredentials, storedCredentials } from "../pki/certificates.ts";
import { enabledServices, SERVICES } from "../services/all.ts";
import { makeHomes, syncData, tenantsOf } from "../services/data.ts";
import type { Context, Service } from "../services/service.ts";
import type { Settings } from "../settings/settings.ts";
import { run } from "../system/command.ts";
import { makeFolder, readTextIfThere, statIfThere, writeIfChanged } from "../system/files.ts";
import { interfaceAddresses } from "../system/host.ts";
import { NGINX, SERVICE_HEADERS, siteBody, syncNginx, type VirtualHost } from "./nginx.ts";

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

export async function syncGateway(
  settings: Settings,
  community: Community,
  authority: Authority,
  now: number,
): Promise<void> {
  // The narrow tasks may not signal a daemon. The running server follows the file a moment later.
  if (Deno.permissions.querySync({ name: "run" }).state !== "granted") return;
  const [hosts, services, wanted] = [
    gatewayHosts(community),
    enabledServices(community),
    wantedDaemons(community),
  ];
  const folderOf = ({ name }: Daemon) => runtimeFolder(settings, name);
  const tenants = tenantsOf(community);
  for (
    const daemon of DAEMONS.filter((daemon) => !wanted.includes(daemon) && statIfThere(folderOf(daemon)))
  ) {
    await stopDaemon(settings, daemon);
    Deno.removeSync(folderOf(daemon), { recursive: true });
  }
  syncData(settings, tenants);
  if (hosts.length === 0) return;

  await addAddresses(settings);
  const expiries = new Map<string, number>();
  for (const host of hosts) {
    const { expires } = storedCredentials(authority, settings, host, "ec", now) ??
      await issueCredentials(authority, settings, host, "ec", now);
    expiries.set(host.domain, expires);
  }
  for (const folder of ["/run/wagonet", runtimeFolder(settings), ...wanted.map(folderOf)]) {
    makeFolder(folder, 0o755, false);
  }
  // A config would read a $ or a space in a path as syntax, so certificates are reached through a link with a plain path.
  const certs = runtimeFolder(settings, "certs");
  if (!statIfThere(certs)) Deno.symlinkSync(settings.paths.certs, certs);

  // A site whose device was deleted by hand is left out. `check` names it.
  const web: VirtualHost[] = community.entries.site.filter(({ to }) =>
    community.devices.some(({ domain }) => domain === to)
  )
    .map((site) => ({
      domain: site.domain,
      expires: expiries.get(site.domain)!,
      body: siteBody(community, site),
    }));
  const failures = [];
  for (const service of services) {
    const domain = `${service.name}.${settings.tld}`;
    const expires = expiries.get(domain)!;
    const tls = {
      certificate: join(certs, domain, "server.crt"),
      key: join(certs, domain, "server.key"),
      expires,
    };
    const context: Context = { settings, community, domain, tenants, tls, folderOf };
    // One service that fails takes neither the others nor the sites with it.
    try {
      makeHomes(settings, tenants, service);
      service.prepare?.(context);
      for (const daemon of service.daemons) {
        await configure(settings, daemon, service.config?.(context, daemon) ?? {});
      }
      const part = service.web?.(context);
      if (part) web.push({ ...part, domain, expires, body: `${SERVICE_HEADERS}\n    ${part.body}` });
    } catch (error) {
      failures.push(error);
    }
  }
  if (wanted.includes(NGINX)) await syncNginx(settings, web);
  if (failures.length > 0) throw failures[0];
}

// The gateway's part of the reconcile: its address, its certificates, and nginx's config.
import { NGINX, siteBody, syncNginx } from "./nginx.ts";
import { type Daemon, runtimeFolder } from "../daemons/daemon.ts";
import type { Community } from "../model/community.ts";
import { hostRange } from "../model/ip.ts";
import { gatewayHosts } from "../model/sites.ts";
import type { Authority } from "../pki/authority.ts";
import { issueCredentials, storedCredentials } from "../pki/certificates.ts";
import type { Settings } from "../settings/settings.ts";
import { run } from "../system/command.ts";
import { makeFolder } from "../system/files.ts";
import { interfaceAddresses } from "../system/host.ts";

export const DAEMONS: readonly Daemon[] = [NGINX];

export function wantedDaemons(community: Community): Daemon[] {
  return gatewayHosts(community).length > 0 ? [NGINX] : [];
}

export async function syncGateway(
  settings: Settings,
  community: Community,
  authority: Authority,
  now: number,
): Promise<void> {
  const hosts = gatewayHosts(community);
  if (hosts.length === 0) return;
  const present = interfaceAddresses(settings.interface);
  for (
    const address of Object.values(settings.network.gateway).filter((address) => !present.includes(address))
  ) {
    // Deprecated, so that the server's own connections keep coming from its own address.
    await run("ip", ["address", "add", hostRange(address), "dev", settings.interface, "preferred_lft", "0"]);
  }
  const expiries = new Map<string, number>();
  for (const host of hosts) {
    const { expires } = storedCredentials(authority, settings, host, "ec", now) ??
      await issueCredentials(authority, settings, host, "ec", now);
    expiries.set(host.domain, expires);
  }
  for (const folder of ["/run/wagonet", runtimeFolder(settings)]) makeFolder(folder, 0o755, false);
  // A site whose device was deleted by hand is left out. `check` names it.
  const sites = community.entries.site.filter(({ to }) =>
    community.devices.some(({ domain }) => domain === to)
  );
  await syncNginx(
    settings,
    sites.map((site) => ({
      domain: site.domain,
      expires: expiries.get(site.domain)!,
      body: siteBody(community, site),
    })),
  );
}

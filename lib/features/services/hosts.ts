// Services as the gateway serves them.
import { join } from "node:path";
import { shownName, type State, trustedName } from "../../core/feature.ts";
import { mayUseServices } from "../../core/model/access.ts";
import { type Community, isLimited, personId } from "../../core/model/community.ts";
import { type Verdict, verdict, type World } from "../../core/model/decision.ts";
import { conflict, unavailable } from "../../core/model/refusal.ts";
import type { Visitor } from "../../core/model/visitors.ts";
import { runtimeFolder } from "../../core/settings/settings.ts";
import type { Pass } from "../../core/store/reconcile.ts";
import { linkTarget } from "../../core/system/files.ts";
import { portsTakenEverywhere } from "../../core/system/host.ts";
import {
  configure,
  type Daemon,
  type GatewayHost,
  makeRuntimeFolders,
  NGINX,
  onGateway,
  requireAccepted,
  retire,
  versionOf,
  type VirtualHost,
  type WebRequest,
} from "../gateway/mod.ts";
import { foldersAreInPlace, homeOf, makeHomes, tenantsOf } from "./data.ts";
import { enabledServices, type Service, type ServiceContext } from "./service.ts";
import { endStaleSessions } from "./sessions.ts";

function decideService({ community }: World, { device }: Visitor): Verdict {
  if (!device) return verdict(false, "The services are for this community's own members.");
  if (mayUseServices(community, device)) {
    return verdict(true, "The services are open to members' own devices.");
  }
  return verdict(
    false,
    isLimited(device)
      ? `${device.domain} is limited, so it cannot use the services.`
      : `An admin keeps ${device.user} out of the services.`,
  );
}

export function daemonsOf({ daemons, web }: Service): Daemon[] {
  return [...daemons, ...web ? [NGINX] : []];
}

/** `holder` is the name whose certificate the daemons are given. */
function contextOf(
  { settings, community }: State,
  service: Service,
  holder: string,
  expires: number,
): ServiceContext {
  const [certificate, key] = ["server.crt", "server.key"].map((name) =>
    runtimeFolder(settings, join("certs", holder, name))
  );
  const trusted = trustedName({ settings, community }, `${service.name}.${settings.tld}`);
  return {
    settings,
    community,
    domain: `${service.name}.${settings.tld}`,
    tenants: tenantsOf(community),
    tls: { certificate: certificate!, key: key!, expires },
    trusted: trusted && { ...trusted, file: runtimeFolder(settings, join("certs", trusted.file)) },
    folderOf: ({ name }) => runtimeFolder(settings, name),
  };
}

/** Configures a service's daemons, and gives its part of nginx's config. */
async function setUpService(
  pass: Pass,
  service: Service,
  expires: number | undefined,
): Promise<VirtualHost[]> {
  const { settings, community } = pass.snapshot;
  const domain = `${service.name}.${settings.tld}`;
  if (!expires) throw unavailable(`${domain} has no certificate.`);
  const context = contextOf({ settings, community }, service, domain, expires);
  if (!foldersAreInPlace(pass)) service.prepare?.(context);
  for (const daemon of service.daemons) {
    await configure(settings, daemon, service.config?.(context, daemon, await versionOf(daemon)) ?? {});
  }
  const part = service.web?.(context);
  return part ? [{ ...part, domain, expires, body: `${SERVICE_HEADERS}\n    ${part.body}` }] : [];
}

/** Refuses a service that could not run here. The dashboard's certificate, which must exist, stands in for its own. */
export async function requireRunnable({ settings, community }: State, service: Service): Promise<void> {
  if (Deno.permissions.querySync({ name: "run" }).state !== "granted") return;
  makeRuntimeFolders(settings, []);
  const context = contextOf({ settings, community }, service, settings.network.server.domain, 0);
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
  throw conflict(
    `Another program listens on port ${port} of every address, and ${service.name} needs that port of ` +
      `${settings.network.gateway.ipv4}. Keep that program to its own addresses. To see which it is: ss -tlpn sport = ${port}`,
  );
}

/** An address is an ambient credential: another site's page may link to a service, and do nothing else. */
function isFromAnotherSite(state: State, domain: string, { method, headers }: WebRequest): boolean {
  const [origin, site] = [headers.get("origin"), headers.get("sec-fetch-site")];
  const isLink = method === "GET" && headers.get("sec-fetch-dest") === "document";
  return (origin !== null && origin !== `https://${domain}` &&
    origin !== `https://${shownName(state, domain)}`) ||
    (site !== null && !["same-origin", "none"].includes(site) && !isLink);
}

function allows(
  service: Service,
  { settings, community }: State,
  { user }: Visitor,
  request: WebRequest,
): boolean {
  const id = personId(community.members.get(user)!);
  const link = service.nameLink?.(settings, user);
  const leadsHome = !link || (id !== undefined && linkTarget(link) === homeOf(settings, id, service.name));
  const domain = `${service.name}.${settings.tld}`;
  return leadsHome && !isFromAnotherSite({ settings, community }, domain, request) &&
    (service.allows?.(user, request) ?? true);
}

export function serviceHosts(community: Community): GatewayHost[] {
  return enabledServices(community).map((service) => ({
    ...onGateway(community, `${service.name}.${community.network.tld}`),
    daemons: daemonsOf(service),
    ports: service.ports,
    decide: decideService,
    upstream: () => "",
    allows: (settings, visitor, request) => allows(service, { settings, community }, visitor, request),
    async configure(pass, expires, tasks) {
      const { settings } = pass.snapshot;
      if (!foldersAreInPlace(pass)) {
        await tasks.attempt(() => makeHomes(settings, tenantsOf(community), service));
      }
      const parts = await tasks.attempt(() => setUpService(pass, service, expires));
      if (!parts) {
        for (const daemon of service.daemons) {
          await tasks.attempt(() => retire(settings, daemon));
        }
      }
      const again = await tasks.attempt(() => endStaleSessions({ settings, community }, service));
      if (again) tasks.later.push(again);
      return parts ?? [];
    },
  }));
}

/** Whatever a member has stored there runs no script, and has no origin. No other site can embed or frame it. */
const SERVICE_HEADERS =
  `add_header Content-Security-Policy "sandbox allow-downloads; frame-ancestors 'none'" always;
    add_header X-Content-Type-Options nosniff always;
    add_header Cross-Origin-Resource-Policy same-origin always;`;

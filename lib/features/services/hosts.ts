// Services as the gateway serves them.
import { join } from "node:path";
import { type Daemon, isConfigured, versionOf } from "../../core/daemons/daemon.ts";
import { addedRecords, type DnsRecord } from "../../core/dns/records.ts";
import { mayUseServices } from "../../core/model/access.ts";
import { type Community, isLimited } from "../../core/model/community.ts";
import { allEntries } from "../../core/model/entries.ts";
import { conflict, unavailable } from "../../core/model/refusal.ts";
import { type Verdict, verdict, type World } from "../../core/model/verdict.ts";
import type { Visitor } from "../../core/model/visitors.ts";
import { shownName, trustedName } from "../../core/server/trusted_names.ts";
import { runtimeFolder, type Settings } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import type { Pass } from "../../core/store/step.ts";
import { linkTarget } from "../../core/system/files.ts";
import { portsTakenEverywhere } from "../../core/system/host.ts";
import { Memo } from "../../core/system/memo.ts";
import { isFolder, missingTest, noteDataFolders } from "../data/mod.ts";
import {
  configure,
  type GatewayHost,
  gatewayOf,
  makeRuntimeFolders,
  NGINX,
  onGateway,
  requireAccepted,
  retire,
  type VirtualHost,
  type WebRequest,
} from "../gateway/mod.ts";
import { commonFolders, foldersAreInPlace, homeOf, makeHomes, tenantNamed, tenantsOf } from "./data.ts";
import { onlyPages, serviceServer } from "./pages.ts";
import {
  enabledServices,
  memberServices,
  type Service,
  type ServiceContext,
  type Tenant,
} from "./service.ts";
import { endStaleSessions } from "./sessions.ts";
import { memberSpace, type Part, sharedSpace } from "./spaces.ts";
import { knownRoom } from "./storage.ts";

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
  isPrepared: boolean,
): Promise<VirtualHost[]> {
  const { settings, community } = pass.snapshot;
  const domain = `${service.name}.${settings.tld}`;
  if (!expires) throw unavailable(`${domain} has no certificate.`);
  const context = contextOf({ settings, community }, service, domain, expires);
  if (!isPrepared) service.prepare?.(context);
  for (const daemon of service.daemons) {
    await configure(settings, daemon, service.config?.(context, daemon, await versionOf(daemon)) ?? {});
  }
  const part = service.web?.(context);
  return part ? [{ ...serviceServer(settings, service.name, part), domain, expires }] : [];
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
      `${
        gatewayOf(settings.network).ipv4
      }. Keep that program to its own addresses. To see which it is: ss -tlpn sport = ${port}`,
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

/** It is asked at every request, so that a disk that has just gone is noticed at once. */
function lacksData(settings: Settings, service: Service, { id }: Tenant): boolean {
  return service.account !== undefined &&
    ![...commonFolders(settings, service), homeOf(settings, id, service.name)].every(isFolder);
}

function allows(
  service: Service,
  state: State,
  domain: string,
  { user }: Visitor,
  request: WebRequest,
): boolean {
  const { settings, community } = state;
  const tenant = tenantNamed(community, user);
  // A mail app may call itself another site. No page can read the answer, and asking changes nothing.
  if (tenant && request.method === "GET" && Object.hasOwn(service.documents ?? {}, request.path)) return true;
  if (!tenant || isFromAnotherSite(state, domain, request)) return false;
  if (request.method === "GET" && /^\/\.wagonet\/assets\/\w[\w.-]*$/.test(request.path)) return true;
  const link = service.nameLink?.(settings, user);
  const home = homeOf(settings, tenant.id, service.name);
  // A service that is stopped has no links, and its visitor is told that the data is missing.
  const leadsHome = !link || linkTarget(link) === home || lacksData(settings, service, tenant);
  return leadsHome && (service.allows?.(user, request) ?? true);
}

/** What a service's own name and its second name have in common. */
function hostAt(community: Community, service: Service, label: string): Omit<GatewayHost, "configure"> {
  const domain = `${label}.${community.network.tld}`;
  return {
    ...onGateway(community, domain),
    daemons: [NGINX],
    decide: decideService,
    upstream: () => "",
    allows: (settings, visitor, request) =>
      allows(service, { settings, community }, domain, visitor, request),
  };
}

function ownHost(community: Community, service: Service): GatewayHost {
  const domain = `${service.name}.${community.network.tld}`;
  const isStopped = (settings: Settings) => commonFolders(settings, service).some(missingTest(settings));
  return {
    ...hostAt(community, service, service.name),
    daemons: daemonsOf(service),
    ports: service.ports,
    lacksRoom(settings, { user }, request) {
      const whose = service.stores?.(request);
      const space = () =>
        whose === "shared" ? sharedSpace(settings) : memberSpace(settings, tenantNamed(community, user)!);
      return whose !== undefined && knownRoom(settings, space(), service.name as Part) <= 0;
    },
    passFor: (settings, { user }) => service.passFor?.(settings, tenantNamed(community, user)!.id),
    isStopped,
    lacksData: (settings, { user }) => lacksData(settings, service, tenantNamed(community, user)!),
    async configure(pass, expires, tasks) {
      const { settings } = pass.snapshot;
      const retireAll = async () => {
        for (const daemon of service.daemons) await tasks.attempt(() => retire(settings, daemon));
      };
      if (isStopped(settings)) {
        await retireAll();
        // The name stays, so that members are told why.
        return expires ? [{ ...serviceServer(settings, service.name, onlyPages()), domain, expires }] : [];
      }
      const isPrepared = foldersAreInPlace(pass) &&
        service.daemons.every((one) => isConfigured(settings, one));
      if (!isPrepared) await tasks.attempt(() => makeHomes(pass.snapshot, service));
      const parts = await tasks.attempt(() => setUpService(pass, service, expires, isPrepared));
      if (!parts) await retireAll();
      if (!isPrepared && service.account && !pass.degraded) {
        await tasks.attempt(() => noteDataFolders(pass.snapshot));
      }
      const again = await tasks.attempt(() => endStaleSessions({ settings, community }, service));
      if (again) tasks.later.push(again);
      return parts ?? [];
    },
  };
}

/** A member, a site or a record may have had the name before the service was turned on, and keeps it. */
function isTaken(community: Community, label: string): boolean {
  const domain = `${label}.${community.network.tld}`;
  return community.members.has(label) || addedRecords(community).some(({ name }) => name === domain) ||
    allEntries(community).some(({ kind, value }) => kind.name?.(value) === domain) ||
    community.network.server.domain === domain;
}

function secondHost(community: Community, service: Service): GatewayHost[] {
  if (!service.secondName || isTaken(community, service.secondName)) return [];
  const host = hostAt(community, service, service.secondName);
  return [{
    ...host,
    hasNoPublicName: true,
    configure: ({ snapshot }, expires) =>
      expires
        ? [{ ...serviceServer(snapshot.settings, service.name, onlyPages()), domain: host.domain, expires }]
        : [],
  }];
}

export function serviceHosts(community: Community): GatewayHost[] {
  return memberServices(community).flatMap((
    service,
  ) => [ownHost(community, service), ...secondHost(community, service)]);
}

const records = new Memo<readonly DnsRecord[]>();

/** They stay the same objects from change to change, so that the zone need not be written anew. */
export function serviceRecords(community: Community): readonly DnsRecord[] {
  const [services, { tld }] = [enabledServices(community), community.network];
  return records.get([tld, ...services], () => services.flatMap(({ discovery }) => discovery?.(tld) ?? []));
}

// The names that features take under the TLD. Each is at an address of this server, or is a machine of its own.
import type { BareFeature } from "./bare_feature.ts";
import { type Community, type Edit, perCommunity } from "./community.ts";
import type { Host } from "./network.ts";
import { Remark } from "./remarks.ts";
import type { Verdict, World } from "./verdict.ts";
import type { Visitor } from "./visitors.ts";

/** What `setAdmitted` uses of the change that is being planned. */
export interface AudienceChange {
  readonly community: Community;
  readonly edits: Edit[];
  did(what: Remark, about: string): void;
}

export interface FeatureHost extends Host {
  /** For a name at a shared address: who may visit it. */
  decide?(world: World, visitor: Visitor): Verdict;
  /** It gets no second name under the public domain, where that name may already have a use. */
  readonly hasNoPublicName?: true;
  /** For a site: a name that a rule can allow or deny, and that a guest can be let in to. */
  readonly site?: {
    /** The rule for the app's own port. Whoever has that may visit the site too. */
    readonly portRule: string;
    /** Full names, beside its owner. Null is the whole community. */
    readonly audience: readonly string[] | null;
    /** Whether its audience takes in the limited device with this full name. */
    admits(domain: string): boolean;
    /** Puts a device into its audience, or takes it out. */
    setAdmitted(
      change: AudienceChange,
      domain: string,
      isAdmitted: boolean,
    ): void;
  };
  /** For a machine of its own: where the internet finds it. */
  readonly endpoint?: string;
  /** The community's zones name it as one of their name servers. */
  readonly isNameServer?: true;
}

/** A TCP port of a device or of the server, which only this server itself may reach. */
export interface ClosedPort {
  readonly domain: string;
  readonly port: number;
  /** The site that leads there, while there is one. */
  readonly site?: string;
}

export interface HasHosts extends BareFeature {
  /** The names that it owns under the TLD. Each gets DNS records and keeps its certificate, and nobody else can take it. */
  hosts?(community: Community): readonly FeatureHost[];
  closedPorts?(community: Community): readonly ClosedPort[];
}

/** This includes hosts whose names cannot be served. */
export const claimedHosts = perCommunity((community) =>
  community.features.flatMap((feature: HasHosts) => feature.hosts?.(community) ?? [])
);

export const featureHosts = perCommunity((community) => {
  const { tld, server } = community.network;
  return claimedHosts(community).filter(({ domain }) =>
    domain.endsWith(`.${tld}`) && domain !== server.domain
  );
});

const byDomain = perCommunity((community) =>
  new Map(featureHosts(community).toReversed().map((host) => [host.domain, host]))
);

export function featureHost(community: Community, domain: string): FeatureHost | undefined {
  return byDomain(community).get(domain);
}

export const sharedHosts = perCommunity((community) =>
  featureHosts(community).filter(({ shared }) => shared)
);

export const featureMachines = perCommunity((community) =>
  featureHosts(community).filter(({ shared }) => !shared)
);

/** The site with this full name, or with this name before the TLD. */
export function siteNamed(community: Community, name: string): FeatureHost | undefined {
  return [name, `${name}.${community.network.tld}`].map((domain) => featureHost(community, domain))
    .find((host) => host?.site);
}

const byClosedHost = perCommunity((community) =>
  Map.groupBy(
    community.features.flatMap((feature: HasHosts) => feature.closedPorts?.(community) ?? []),
    ({ domain }) => domain,
  )
);

export function hostsWithClosedPorts(community: Community): string[] {
  return [...byClosedHost(community).keys()];
}

export function closedPortsOf(community: Community, { domain }: Pick<Host, "domain">): readonly ClosedPort[] {
  return byClosedHost(community).get(domain) ?? [];
}

/** The server's name is in the settings, where nothing keeps it from being one that is taken. */
export function serverNameClash(community: Community): string | undefined {
  const { domain } = community.network.server;
  return claimedHosts(community).some((host) => host.domain === domain)
    ? `${domain} is the name of the server, and also of a site, a service or another server.`
    : undefined;
}

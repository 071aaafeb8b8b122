// What the features that have names on the gateway tell it.
import type { Daemon } from "../../core/daemons/daemon.ts";
import type { Feature } from "../../core/feature.ts";
import { type Community, perCommunity } from "../../core/model/community.ts";
import { claimedHosts, type FeatureHost, sharedHosts } from "../../core/model/hosts.ts";
import type { Host } from "../../core/model/network.ts";
import type { Ports } from "../../core/model/own_addresses.ts";
import type { Phrase } from "../../core/model/phrases.ts";
import type { Verdict, World } from "../../core/model/verdict.ts";
import type { Visitor } from "../../core/model/visitors.ts";
import type { GivesTrustedNames } from "../../core/server/trusted_names.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import type { Pass } from "../../core/store/step.ts";
import { gatewayOf } from "./address.ts";
import { NGINX, type VirtualHost } from "./nginx.ts";
import type { Tasks } from "./tasks.ts";

export interface GatewayFeature extends Feature, GivesTrustedNames {
  /** All that it may run, beside nginx. */
  readonly daemons?: readonly Daemon[];
  /** The same for those of which several run, each named like openvpn@%i. The feature itself stops them. */
  readonly daemonTemplates?: readonly Daemon[];
  /** Runs at every reconcile, after withdrawn visits have ended and before any daemon is configured. */
  prepareGateway?(pass: Pass): void;
}

/** As the client sent it. Of the headers, only Origin, Destination and two Sec-Fetch ones are there. */
export interface WebRequest {
  readonly method: string;
  readonly path: string;
  readonly headers: Headers;
}

/** What a feature gives as a host with the gateway's addresses. */
export interface GatewayHost extends FeatureHost {
  /** The daemons that this host needs. */
  readonly daemons: readonly Daemon[];
  /** The ports where it listens itself, beside 80 and 443. */
  readonly ports?: Ports;
  decide(world: World, visitor: Visitor): Verdict;
  /** For a site: the full name of the device or server that its app runs on. */
  readonly runsOn?: string;
  /** Where nginx should send its requests; empty for a service. They are refused while nginx reports another place. */
  upstream(settings: Settings): string | undefined;
  /** For a site: asks its app why it does not answer. Only its owner and the admins are told. */
  diagnose?(settings: Settings): Promise<Phrase | undefined>;
  /** Whether this very request of an admitted visitor goes on. */
  allows?(settings: Settings, visitor: Visitor, request: WebRequest): boolean;
  /** Whether its own daemons are kept stopped, since their data is missing. A probe of the data says so. */
  isStopped?(settings: Settings): boolean;
  /** Whether data is missing that this visitor's requests would need. */
  lacksData?(settings: Settings, visitor: Visitor): boolean;
  /** Whether this request would store more, and there is no room for that. */
  lacksRoom?(settings: Settings, visitor: Visitor, request: WebRequest): boolean;
  /** What nginx gets as $visitor_pass, to hand to a daemon. */
  passFor?(settings: Settings, visitor: Visitor): string | undefined;
  /** Configures its daemons, and gives its part of nginx's config. Without a certificate, `expires` is missing. */
  configure(
    pass: Pass,
    expires: number | undefined,
    tasks: Tasks,
  ): Promise<VirtualHost[]> | VirtualHost[];
}

export function onGateway({ network }: Community, domain: string): Host {
  return { domain, ...gatewayOf(network), shared: true };
}

export function servedHosts(community: Community): readonly GatewayHost[] {
  return sharedHosts(community) as GatewayHost[];
}

export const gatewayPorts = perCommunity((community): Ports =>
  claimedHosts(community).flatMap(({ ports }: FeatureHost & Pick<GatewayHost, "ports">) => ports ?? [])
);

const byDomain = perCommunity((community) =>
  new Map(servedHosts(community).toReversed().map((host) => [host.domain, host]))
);

export function servedHost(community: Community, domain: string): GatewayHost | undefined {
  return byDomain(community).get(domain);
}

export function allDaemons(features: readonly GatewayFeature[]): Daemon[] {
  return [NGINX, ...features.flatMap(({ daemons }) => daemons ?? [])];
}

export function gatewayDaemons(features: readonly GatewayFeature[]): Daemon[] {
  return allDaemons(features).filter(({ standsAlone }) => !standsAlone);
}

export const wantedDaemons = perCommunity((
  community,
): readonly Daemon[] => [...new Set(servedHosts(community).flatMap(({ daemons }) => daemons))]);

/** The wanted daemons, but for those that are kept stopped. */
export function dueDaemons({ settings, community }: State): Daemon[] {
  const stopped = servedHosts(community).filter((host) => host.isStopped?.(settings)).flatMap(({ daemons }) =>
    daemons
  );
  return wantedDaemons(community).filter((daemon) => daemon === NGINX || !stopped.includes(daemon));
}

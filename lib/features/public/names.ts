// The community's names under the public domain: hub.mynet also answers as hub.example.org, inside the tunnel.
import { dirname, join } from "node:path";
import { type NamedPart, namedPaths } from "../../core/dns/named_conf.ts";
import { ZONE_TTL } from "../../core/dns/zone_file.ts";
import type { Community } from "../../core/model/community.ts";
import { featureMachines, sharedHosts } from "../../core/model/hosts.ts";
import { isAtOrBelow, isDomain } from "../../core/model/names.ts";
import { type AddressPair, type Network, serverAddress } from "../../core/model/network.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import { writeIfChanged } from "../../core/system/files.ts";
import { gatewayOf } from "../gateway/mod.ts";
import { publicOf, splitSocketAddress } from "./settings.ts";

/** The domain, unless it lies within the TLD: one name cannot have both a private and a public certificate. */
export function publicDomain(settings: Settings): string | undefined {
  const domain = publicOf(settings)?.domain;
  return domain && !isAtOrBelow(domain, settings.tld) ? domain : undefined;
}

export function hostOfUrl(url: string): string {
  return new URL(url).hostname;
}

/** The names that must go on resolving as they do on the internet. */
function keptPublic({ settings, community }: State): string[] {
  const { url, keep_public = [] } = publicOf(settings)!;
  const endpoints = [settings, ...featureMachines(community)].flatMap(({ endpoint }) =>
    endpoint ? splitSocketAddress(endpoint).address : []
  );
  return [...endpoints, ...url ? [hostOfUrl(url)] : [], ...keep_public];
}

/** The dashboard's address under a public name. A listener holds one certificate, so that name needs an address of its own. */
export function trustedDashboard(network: Network): AddressPair {
  return serverAddress(network, 255);
}

/** On a second server, this is the first one's. */
export function dashboardDomain({ copyOf, network }: Settings): string {
  return copyOf ?? network.server.domain;
}

const known = new WeakMap<Community, ReadonlyMap<string, string>>();

/** Each private name that has a public twin, with that twin. */
export function publicNames(state: State): ReadonlyMap<string, string> {
  const { settings, community } = state;
  return known.getOrInsertComputed(community, () => {
    const domain = publicDomain(settings);
    if (!domain) return new Map();
    // A name that is answered inside hides all names below it too.
    const outside = [...keptPublic(state), settings.tld];
    const hosts = sharedHosts(community).filter(({ hasNoPublicName }) => !hasNoPublicName);
    const pairs = [dashboardDomain(settings), ...hosts.map(({ domain }) => domain)]
      .map((own) => [own, own.slice(0, -settings.tld.length) + domain] as const);
    return new Map(
      pairs.filter(([, twin]) => isDomain(twin) && !outside.some((name) => isAtOrBelow(name, twin))),
    );
  });
}

/** The wildcard whose certificate covers this name. */
export function wildcardOver(name: string): string {
  return `*${name.slice(name.indexOf("."))}`;
}

/**
 * Each name is a zone of its own, so that named goes on asking the internet about all other names of the domain.
 * The names that share an address share a file.
 */
export async function namedPart(state: State): Promise<NamedPart> {
  const { settings } = state;
  const names = publicNames(state);
  if (names.size === 0) return {};
  const { network } = settings;
  const { server } = network;
  const pathOf = (kind: string) => join(dirname(namedPaths(settings).conf), `public-${kind}.db`);
  for (
    const [kind, { ipv4, ipv6 }] of Object.entries({
      gateway: gatewayOf(network),
      dashboard: trustedDashboard(network),
    })
  ) {
    const text =
      `$TTL ${ZONE_TTL}\n@ SOA ${server.domain}. hostmaster.${settings.tld}. 1 300 60 1209600 5\n` +
      `@ NS ${server.domain}.\n@ A ${ipv4}\n@ AAAA ${ipv6}\n`;
    await writeIfChanged(pathOf(kind), text, { mode: 0o644, durable: false });
  }
  const kindOf = (own: string) => own === dashboardDomain(settings) ? "dashboard" : "gateway";
  return { fixedZones: Array.from(names, ([own, name]) => ({ name, path: pathOf(kindOf(own)) })) };
}

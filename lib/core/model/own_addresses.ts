// The server's own addresses in the tunnel: those in wg0.conf, and those that features add.
import type { BareFeature } from "./bare_feature.ts";
import { type Community, perCommunity } from "./community.ts";
import { addressesOf, type AddressPair, type Network } from "./network.ts";
import type { Verdict, World } from "./verdict.ts";
import type { Visitor } from "./visitors.ts";

export type Ports = readonly (readonly ["tcp" | "udp", number])[];

/** How many connections one allowance may hold to these TCP ports, which are in nft's syntax. */
export interface Cap {
  readonly name: string;
  readonly ports: string;
  readonly most: number;
}

/** What a feature runs at its address. */
export interface Listener {
  /** Its ports beside 80 and 443. */
  ports(community: Community): Ports;
  readonly caps: readonly Cap[];
  /** What holds there, whatever the rules say. Without an answer, the rules decide. */
  decide(world: World, visitor: Visitor, protocol: string, port: number): Verdict | undefined;
}

/** One more address of the server. The firewall lets the tunnel reach its ports 80 and 443. */
export interface FeatureAddress extends AddressPair {
  /** Without this, the dashboard answers there. */
  readonly listener?: Listener;
}

export interface HasAddress extends BareFeature {
  address?(network: Network): FeatureAddress;
}

export function featureAddresses(
  { features, network }: { readonly features: readonly HasAddress[]; readonly network: Network },
): FeatureAddress[] {
  return features.flatMap((feature) => feature.address?.(network) ?? []);
}

export const addedAddresses = perCommunity((community): readonly FeatureAddress[] =>
  featureAddresses(community)
);

/** The further addresses at which the dashboard answers. */
export function moreDashboardAddresses(community: Community): FeatureAddress[] {
  return addedAddresses(community).filter(({ listener }) => !listener);
}

/** Every address at which a program that listens on all of the server's can be reached through the tunnel. */
export function serverAddressesOf(community: Community): string[] {
  return [...community.serverAddresses, ...addedAddresses(community).flatMap(addressesOf)];
}

// Other networks whose devices may visit this one, such as linked communities.
import type { BareFeature } from "./bare_feature.ts";
import { type Community, perCommunity } from "./community.ts";
import { contains, parseAddress } from "./ip.ts";
import { memberRanges, type Network } from "./network.ts";

export interface Neighbour {
  readonly tld: string;
  /** The key that its server has for this link. */
  readonly pubkey: string;
  readonly network: Network;
  /** Its own two ranges: the only sources from which it may open a connection. */
  readonly ranges: readonly string[];
  /** Its LANs that an admin here has chosen to route. */
  readonly routes: readonly string[];
  /** The address of its name server. */
  readonly resolver: string;
  /** The rules that say what it may reach here. */
  readonly shares: readonly string[];
  /** `limited` has the numbers of a member's devices that do not speak for them. */
  readonly members: readonly {
    readonly name: string;
    readonly number: number;
    readonly limited: readonly number[];
    /** When they joined, in seconds. An older server does not say. */
    readonly created?: number;
  }[];
}

export interface HasNeighbours extends BareFeature {
  /** Other networks whose devices may visit, and whose members can be named in rules and audiences. */
  neighbours?(community: Community): readonly Neighbour[];
}

export const neighboursOf = perCommunity((community) =>
  community.features.flatMap((feature: HasNeighbours) => feature.neighbours?.(community) ?? [])
);

/** All of the neighbours' addresses. */
export function neighbourRanges(community: Community): string[] {
  return neighboursOf(community).flatMap(({ ranges, routes }) => [...ranges, ...routes]);
}

export function neighbourAt(community: Community, address: string): Neighbour | undefined {
  return parseAddress(address)
    ? neighboursOf(community).find(({ ranges }) => ranges.some((range) => contains(range, address)))
    : undefined;
}

/** `*.other` is that whole community, and `carol.other` one of its members. */
export function rangesOfFarName(community: Community, name: string): string[] | undefined {
  const [, label, tld] = /^([^.]+)\.(.*)$/.exec(name) ?? [];
  const neighbour = neighboursOf(community).find((neighbour) => neighbour.tld === tld);
  if (label === "*") return neighbour && [...neighbour.ranges];
  const member = neighbour?.members.find(({ name }) => name === label);
  return member && Object.values(memberRanges(neighbour!.network, member.number));
}

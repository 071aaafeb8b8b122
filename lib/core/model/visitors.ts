// Who a visitor is to a member's app, and whether an audience takes them in.
import { type Community, type Device, isActive, isLimited } from "./community.ts";
import { type Neighbour, neighbourAt } from "./neighbours.ts";

export interface Visitor {
  /** A member's name. For a limited device, which does not speak for its owner, a name with a dot: `tv.bob`. */
  readonly user: string;
  readonly domain: string;
  readonly address: string;
  /** The names by which an audience can mean this visitor. */
  readonly answersTo: readonly string[];
  /** One of these two is given. */
  readonly device?: Device;
  readonly neighbour?: Neighbour;
}

/** The name has an @ in it, so it is never a member's here. Who is not known to be a member there is its guest. */
function farVisitorAt(community: Community, address: string): Visitor | undefined {
  const neighbour = neighbourAt(community, address);
  if (!neighbour) return undefined;
  const { tld } = neighbour;
  const [number, device] = address.split(/[.:]/).slice(-2).map(Number);
  const member = neighbour.members.find((member) =>
    member.number === number && !member.limited.includes(device!)
  );
  if (!member) return { user: `@${tld}`, domain: address, address, neighbour, answersTo: [`*.${tld}`] };
  return {
    user: `${member.name}@${tld}`,
    domain: address,
    address,
    neighbour,
    answersTo: [`*.${tld}`, `${member.name}.${tld}`],
  };
}

export function visitorAt(community: Community, address: string, now: number): Visitor | undefined {
  const device = community.byAddress.get(address);
  if (!device) return farVisitorAt(community, address);
  if (!isActive(community, device, now)) return undefined;
  const all = `*.${community.network.tld}`;
  const { name, user, domain } = device;
  if (isLimited(device)) {
    return { user: `${name}.${user}`, domain, address, device, answersTo: [domain, all] };
  }
  return { user, domain, address, device, answersTo: [domain, all, `${user}.${community.network.tld}`] };
}

/** A null audience is the whole community. Any other has the owners in it. */
export function admits(
  community: Community,
  owners: readonly string[],
  audience: readonly string[] | null,
  visitor: Visitor,
): boolean {
  if (!audience) return visitor.device !== undefined;
  return [...owners.map((owner) => `${owner}.${community.network.tld}`), ...audience].some((name) =>
    visitor.answersTo.includes(name)
  );
}

export function describeAudience(audience: readonly string[] | null): string {
  return audience ? audience.join(", ") || "me" : "community";
}

// Who a visitor is to a member's app, and whether an audience takes them in.
import { type Community, type Device, isLimited, stateOf } from "./community.ts";

export interface Visitor {
  /** A member's name. For a limited device, which does not speak for its owner, a name with a dot: `tv.bob`. */
  readonly user: string;
  readonly domain: string;
  /** The names by which an audience can mean this visitor. */
  readonly answersTo: readonly string[];
  readonly device?: Device;
}

export function visitorAt(community: Community, address: string, now: number): Visitor | undefined {
  const device = community.byAddress.get(address);
  if (!device || stateOf(device, now) !== "active") return undefined;
  const { name, user, domain } = device;
  if (isLimited(device)) return { user: `${name}.${user}`, domain, device, answersTo: [domain] };
  return { user, domain, device, answersTo: [domain, `${user}.${community.network.tld}`] };
}

/** A null audience is the whole community. Any other has the owner in it. */
export function admits(
  community: Community,
  owner: string,
  audience: readonly string[] | null,
  visitor: Visitor,
): boolean {
  if (!audience) return visitor.device !== undefined;
  return [`${owner}.${community.network.tld}`, ...audience].some((name) => visitor.answersTo.includes(name));
}

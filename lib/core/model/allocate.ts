// Members' firewalls trust addresses, so a number that was in use is given out again only as the last resort.
import type { Community, Member, Retired } from "./community.ts";
import { contains, isIpv6, overlap, prefixLength } from "./ip.ts";
import { deviceAddresses, HIGHEST_NUMBER, memberRanges } from "./network.ts";
import { phrase } from "./phrases.ts";
import { conflict } from "./refusal.ts";

export interface Allocation {
  readonly number: number;
  readonly reused?: Retired;
}

/** Free numbers, best first: upward from the highest ever used, then skipped ones, then the longest retired. */
function freeNumbers(
  highest: number,
  retired: ReadonlyMap<number, Retired>,
  isTaken: (number: number) => boolean,
): Allocation[] {
  const top = Math.max(highest, ...retired.keys());
  const upward = Array.from({ length: HIGHEST_NUMBER }, (_, step) => (top + step) % HIGHEST_NUMBER + 1);
  const fresh = upward.filter((number) => !retired.has(number)).map((number) => ({ number }));
  const old = [...retired].sort(([, a], [, b]) => a.at - b.at).map(([number, reused]) => ({
    number,
    reused,
  }));
  return [...fresh, ...old].filter(({ number }) => !isTaken(number));
}

/** Other peers' ranges within the community. A wider one, such as a default route, claims no single address. */
function claimedRanges(community: Community): string[] {
  const { ipv4Range, ipv6Range } = community.network;
  return community.otherRanges.filter((range) => {
    const ours = isIpv6(range) ? ipv6Range : ipv4Range;
    return prefixLength(range) > prefixLength(ours) && overlap(range, ours);
  });
}

export function allocateMembers(community: Community, count: number): Allocation[] {
  const used = new Set([...community.members.values()].map((member) => member.number));
  const claimed = claimedRanges(community);
  const retired = new Map(community.retired.filter((r) => r.device === 0).map((r) => [r.member, r]));
  const free = freeNumbers(Math.max(community.highestMember, ...used), retired, (number) => {
    if (used.has(number)) return true;
    return claimed.some((range) =>
      Object.values(memberRanges(community.network, number)).some((r) => overlap(r, range))
    );
  });
  if (free.length >= count) return free.slice(0, count);
  throw conflict(
    `The community is full: it holds ${HIGHEST_NUMBER} members, and has room for ${free.length} more. ` +
      "Remove a member first.",
  );
}

export function allocateDevices(community: Community, member: Member, count: number): Allocation[] {
  const used = new Set(member.devices.map((device) => device.number));
  const ranges = memberRanges(community.network, member.number);
  const claimed = claimedRanges(community).filter((r) => overlap(r, ranges.ipv4) || overlap(r, ranges.ipv6));
  const retired = new Map(
    community.retired.filter((r) => r.member === member.number && r.device > 0).map((r) => [r.device, r]),
  );
  const free = freeNumbers(Math.max(member.highest, ...used), retired, (number) => {
    if (used.has(number)) return true;
    const { ipv4, ipv6 } = deviceAddresses(community.network, member.number, number);
    return community.byAddress.has(ipv6) ||
      claimed.some((range) => contains(range, ipv4) || contains(range, ipv6));
  });
  if (free.length >= count) return free.slice(0, count);
  throw conflict(
    phrase(
      "{user}'s range {range} is full: it holds {most} devices, and has room for {free} more. Remove a device first.",
      { user: member.name, range: ranges.ipv4, most: HIGHEST_NUMBER, free: free.length },
    ),
  );
}

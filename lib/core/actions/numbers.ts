// Numbers for new members and devices. After a restore or an editor's stale save, wg0.conf has forgotten those who came later,
// while other people's firewalls still trust their ranges. So whatever else remembers them is asked too.
import { allocateDevices, allocateMembers, type Allocation } from "../model/allocate.ts";
import type { Member } from "../model/community.ts";
import { deviceAddresses, isNumber, memberRanges, numbersOf } from "../model/network.ts";
import { phrase } from "../model/phrases.ts";
import { remark } from "../model/remarks.ts";
import { wholeSeconds } from "../model/time.ts";
import type { Draft } from "./draft.ts";

/** How many members may plausibly have joined between a backup and its restore. */
const DOUBTFUL_AFTER_RESTORE = 20;

function forgottenNumbers({ community, surroundings }: Draft): number[] {
  const traces = [
    ...surroundings.departedAddresses().flatMap((ipv4) => numbersOf(community.network, ipv4)?.member ?? []),
    ...surroundings.numbersWithData(),
  ];
  const known = new Set([
    ...community.members.values().map(({ number }) => number),
    ...community.retired.filter(({ device }) => device === 0).map(({ member }) => member),
  ]);
  return [...new Set(traces)].filter((number) =>
    isNumber(number) && number > community.highestMember && !known.has(number)
  );
}

export function allocateNewMembers(draft: Draft, count: number): Allocation[] {
  const { community, surroundings, edits, notices, now } = draft;
  const rangeOf = (number: number) => memberRanges(community.network, number).ipv4;
  const notice = (text: string) => notices.includes(text) || notices.push(text);
  const retired = forgottenNumbers(draft).map((member) => ({ member, device: 0, at: wholeSeconds(now) }));
  const allocations = allocateMembers({ ...community, retired: [...community.retired, ...retired] }, count);
  for (const one of retired.filter((one) => !allocations.some(({ reused }) => reused === one))) {
    edits.push({ kind: "retire", retired: one });
    const cause = "it belonged to a member whom wg0.conf has forgotten, as after a restore";
    notice(`${rangeOf(one.member)} is skipped: ${cause}.`);
  }
  const restored = surroundings.restoration();
  for (const { number } of allocations) {
    if (
      !restored || number <= restored.highestMember ||
      number > restored.highestMember + DOUBTFUL_AFTER_RESTORE
    ) continue;
    notice(
      `This community was restored from a backup of ${restored.backup}. If anyone joined after that, ` +
        `${rangeOf(number)} may have been theirs: check firewalls that still allow it.`,
    );
  }
  return allocations;
}

export function allocateNewDevices(
  { community, surroundings, notices }: Draft,
  member: Member,
  count: number,
): Allocation[] {
  const lost = surroundings.departedAddresses().flatMap((ipv4) => numbersOf(community.network, ipv4) ?? [])
    .filter((numbers) => numbers.member === member.number).map(({ device }) => device);
  const allocations = allocateDevices(community, {
    ...member,
    highest: lost.reduce((a, b) => Math.max(a, b), member.highest),
  }, count);
  const restored = surroundings.restoration();
  const isFirstSince = restored && member.devices.length > 0 &&
    member.devices.every(({ created }) => (created ?? 0) <= Date.parse(restored.backup));
  if (isFirstSince) {
    const { ipv4 } = deviceAddresses(community.network, member.number, allocations[0]!.number);
    notices.push(
      remark(
        phrase(
          "This community was restored from a backup of {time}. If {name} added devices after that, {address} may have been one of theirs.",
          { time: { time: restored.backup }, name: member.name, address: ipv4 },
        ),
      ),
    );
  }
  return allocations;
}

/** A member's time of creation names their data, so it must differ from that of the last one with their number. */
export function creationTime({ now }: Draft, { reused }: Allocation): number {
  return Math.max(wholeSeconds(now), (reused?.at ?? 0) + 1000);
}

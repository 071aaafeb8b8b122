// Gives the same index as `indexPeers`, but checks only the peers that an edit touched. Whatever is unusual or wrong is
// left to `indexPeers`, which also words the errors.
import type { Device, MemberRecord } from "../model/community.ts";
import { OLD_NETWORK } from "../model/entries.ts";
import { LayeredMap } from "../model/layered_map.ts";
import { addressesOf } from "../model/network.ts";
import { byNumber, type Facts, type Index, PeerIndex, type Places } from "./peers.ts";
import { editedSections } from "./sections.ts";
import type { Conf, Section } from "./shapes.ts";

/** It has its own addresses, and no other range. */
function isPlainDevice({ peer, device }: Section): boolean {
  return device !== undefined && peer!.allowedIps.length === addressesOf(device).length;
}

export function updateIndex(
  known: Conf,
  sections: readonly Section[],
  records: ReadonlyMap<string, MemberRecord>,
  facts: Facts,
  at: Places,
): Index | undefined {
  const before = known.community;
  const [gone, come] = Object.values(editedSections(known, { sections })).map((all) =>
    all.filter(({ peer }) => peer)
  ) as [Section[], Section[]];
  const oldRanges = (community: Facts) =>
    `${community.serverAddresses} ${OLD_NETWORK.of(community).map(({ range }) => range)}`;
  const isUsual = known.isWhole && oldRanges(before) === oldRanges(facts) &&
    before.network.server.name === facts.network.server.name &&
    gone.every(isPlainDevice) &&
    come.every((section) =>
      isPlainDevice(section) && !section.peer!.allowedIps.some((range) => before.otherRanges.includes(range))
    );
  if (!isUsual) return undefined;

  const [peers, byAddress] = [new LayeredMap(known.peers), new LayeredMap(before.byAddress)];
  const index = new PeerIndex(records, facts, at, peers, byAddress);
  const leaving = new Set(gone.map(({ device }) => device!));
  for (const device of leaving) {
    peers.set(device.pubkey, undefined);
    for (const address of addressesOf(device)) byAddress.set(address, undefined);
  }

  // A member's line may have changed. One of their devices stands for all that stay, as those agree with each other.
  const touched = new Set([...gone, ...come].map(({ device }) => device!.user));
  for (const { name, devices } of before.members.values()) {
    const staying = touched.has(name) ? devices.filter((device) => !leaving.has(device)) : devices;
    const [first, last] = [staying[0], staying.at(-1)];
    if (!first || !last) continue;
    // Imported devices have the number 0, so they come first.
    if ((first.imported && !records.has(name)) || (!last.imported && index.ownerClash(last))) {
      return undefined;
    }
    Object.assign(index.ownerOf(last), { devices: staying });
  }
  for (const section of come) {
    if ((section.device!.imported && !records.has(section.device!.user)) || index.clash(section)) {
      return undefined;
    }
    index.admit(section);
  }

  const [enabled, disabled]: [Device[], Device[]] = [[], []];
  for (const { device } of sections) if (device) (device.enabled ? enabled : disabled).push(device);
  if (disabled.some((device) => index.isRetired(device))) return undefined;
  const devices = disabled.length > 0 ? enabled.concat(disabled) : enabled;
  for (const name of touched) {
    const member = index.members.get(name);
    if (!member) continue;
    // Imported devices have no numbers to be sorted by, and keep the order of the file.
    const own = member.devices.some(({ imported }) => imported)
      ? devices.filter(({ user }) => user === name)
      : member.devices;
    Object.assign(member, { devices: own.sort(byNumber) });
  }
  const { routed, otherRanges } = before;
  return { peers, isWhole: true, members: index.sortedMembers(), devices, routed, byAddress, otherRanges };
}

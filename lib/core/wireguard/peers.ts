// Checks the peers of wg0.conf against each other, and finds the devices among them.
import { type Device, type Member, newMember, type Retired } from "../model/community.ts";
import { type Entries, OLD_NETWORK } from "../model/entries.ts";
import { hostOf, hostRange } from "../model/ip.ts";
import { addressesOf, type Network } from "../model/network.ts";
import { RangeSet } from "../model/range_set.ts";
import type { Refusal } from "../model/refusal.ts";
import type { Section } from "./section.ts";

export interface Places {
  /** No section stands for what follows the last one. */
  lineOf(section: Section | undefined, index?: number): number;
  fault(section: Section | undefined, cause: string, index?: number): Refusal;
}

export interface GrowingMember extends Member {
  readonly devices: Device[];
}

export function indexPeers(
  sections: readonly Section[],
  members: Map<string, GrowingMember>,
  { retired, entries, serverAddresses }: {
    retired: readonly Retired[];
    entries: Entries;
    serverAddresses: readonly string[];
  },
  network: Network,
  at: Places,
) {
  const peers = new Map<string, Section>();
  const byAddress = new Map<string, Device>();
  const otherRanges = new Map<string, Section>();
  const byNumber = new Map([...members.values()].map((member) => [member.number, member]));
  const names = new Map<string, Map<string, Device>>();
  const routed: Device[] = [];
  const [routes, routers] = [new RangeSet(), new Map<string | undefined, Device>()];
  const oldNetworks = new RangeSet(OLD_NETWORK.of({ entries }).map(({ range }) => range));
  const serverRanges = serverAddresses.map(hostRange);
  const lineOf = (device: Device) => at.lineOf(peers.get(device.pubkey));

  const holderOf = (range: string): Section | undefined => {
    const device = byAddress.get(hostOf(range) ?? "");
    return device ? peers.get(device.pubkey) : otherRanges.get(range);
  };

  const clash = ({ peer, device }: Section): string | undefined => {
    const twin = peers.get(peer!.pubkey);
    if (twin) return `this peer has the same PublicKey as the one on line ${at.lineOf(twin)}.`;
    // The usual device, with nothing but its own two addresses and no rival for them, needs no closer look.
    const isUsual = device?.ipv6 && !device.imported && peer!.allowedIps.length === 2 &&
      !byAddress.has(device.ipv4) &&
      !byAddress.has(device.ipv6) && device.ipv6 !== network.server.ipv6 &&
      (otherRanges.size === 0 || !peer!.allowedIps.some((range) => otherRanges.has(range)));
    for (const range of isUsual ? [] : peer!.allowedIps) {
      if (serverRanges.includes(range)) return `${range} is the server's own address.`;
      const holder = holderOf(range);
      // wg would hand the address to the later peer without a word, and the identity with it.
      if (holder) {
        return `${range} belongs to the peer on line ${at.lineOf(holder)} already. Give this one another.`;
      }
    }
    if (!device) return undefined;
    const { user, memberNumber, domain } = device;
    if (user === network.server.name) return `${user} is the server's name, so no member can have it.`;
    const namesake = names.get(user)?.get(device.name);
    if (namesake) return `${domain} is on line ${lineOf(namesake)} already. Give this one another name.`;
    for (const route of device.routes) {
      const other = routers.get(routes.overlapping(route));
      if (other) return `${route} overlaps a network behind ${other.domain}, on line ${lineOf(other)}.`;
    }
    if (device.imported) {
      // The firewall guards the old networks, so only within them is an address an identity.
      const stray = addressesOf(device).find((address) => !oldNetworks.overlapping(hostRange(address)));
      if (stray) return `${stray} lies in no "# wagonet: old-network" range.`;
      return members.has(user)
        ? undefined
        : `an imported device needs a "# wagonet: member" line for ${user}.`;
    }
    const owner = byNumber.get(memberNumber) ?? members.get(user);
    if (owner && (owner.name !== user || owner.number !== memberNumber)) {
      return `${domain} has the address ${device.ipv4}, but member ${owner.number} is ${owner.name}. ` +
        "A member's devices share one name and one /24.";
    }
  };

  const admit = (section: Section) => {
    const { peer, device } = section;
    peers.set(peer!.pubkey, section);
    const own = device ? addressesOf(device) : [];
    if (peer!.allowedIps.length > own.length) {
      for (const range of peer!.allowedIps) {
        if (!own.includes(hostOf(range)!)) otherRanges.set(range, section);
      }
    }
    if (!device) return;
    for (const address of own) byAddress.set(address, device);
    const { user: name, memberNumber: number } = device;
    if (!members.has(name)) members.set(name, { ...newMember(name, number, null), devices: [] });
    if (!names.has(name)) {
      names.set(name, new Map());
      byNumber.set(members.get(name)!.number, members.get(name)!);
    }
    if (device.routes.length > 0) routed.push(device);
    for (const route of device.routes) {
      routes.add(route);
      routers.set(route, device);
    }
    names.get(name)!.set(device.name, device);
    members.get(name)!.devices.push(device);
  };

  const disabled = [];
  for (const section of sections) {
    if (section.device?.enabled === false) disabled.push(section);
    else if (section.peer) {
      const cause = clash(section);
      if (cause) throw at.fault(section, cause);
      admit(section);
    }
  }
  // A commented-out peer that clashes with another is an old copy that someone kept: a comment, not a device. It must
  // stay one when the real device is deleted, so a retired number counts as a clash.
  const gone = new Set(retired.map(({ member, device }) => `${member}.${device}`));
  for (const section of disabled) {
    const { memberNumber, number } = section.device!;
    if (!gone.has(`${memberNumber}.0`) && !gone.has(`${memberNumber}.${number}`) && !clash(section)) {
      admit(section);
    }
  }

  const devices: Device[] = [];
  for (const { device } of peers.values()) if (device) devices.push(device);
  return { peers, devices, routed, byAddress, otherRanges: [...otherRanges.keys()] };
}

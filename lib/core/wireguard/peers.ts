// Checks the peers of wg0.conf against each other, and finds the devices among them.
import {
  type Community,
  type Device,
  type Member,
  type MemberRecord,
  newMember,
} from "../model/community.ts";
import { OLD_NETWORK } from "../model/entries.ts";
import { hostOf, hostRange } from "../model/ip.ts";
import type { GrowingLookup } from "../model/layered_map.ts";
import { addressesOf } from "../model/network.ts";
import { RangeSet } from "../model/range_set.ts";
import type { Refusal } from "../model/refusal.ts";
import type { Conf, Section } from "./shapes.ts";

export interface Places {
  /** No section stands for what follows the last one. */
  lineOf(section: Section | undefined, index?: number): number;
  fault(section: Section | undefined, cause: string, index?: number): Refusal;
}

/** What the peers are checked against, beside each other and the members' lines. */
export type Facts = Pick<Community, "network" | "retired" | "entries" | "serverAddresses">;

export type Index =
  & Pick<Conf, "peers" | "isWhole">
  & Pick<Community, "members" | "devices" | "routed" | "byAddress" | "otherRanges">;

interface GrowingMember extends Member {
  readonly devices: Device[];
}

/** Admits one peer after the other. */
export class PeerIndex {
  readonly members: Map<string, GrowingMember>;
  readonly routed: Device[] = [];
  readonly otherRanges = new Map<string, Section>();
  readonly #byNumber: Map<number, GrowingMember>;
  readonly #names = new Map<string, Map<string, Device>>();
  readonly #routes = new RangeSet();
  readonly #routers = new Map<string | undefined, Device>();
  readonly #oldNetworks: RangeSet;
  readonly #retired: Set<string>;

  /** The maps may hold the peers of an earlier reading, which are then taken to agree with each other. */
  constructor(
    records: ReadonlyMap<string, MemberRecord>,
    readonly facts: Facts,
    readonly at: Places,
    readonly peers: GrowingLookup<Section> = new Map(),
    readonly byAddress: GrowingLookup<Device> = new Map(),
  ) {
    this.members = new Map(records.values().map((record) => [record.name, { ...record, devices: [] }]));
    this.#byNumber = new Map(this.members.values().map((member) => [member.number, member]));
    this.#oldNetworks = new RangeSet(OLD_NETWORK.of(facts).map(({ range }) => range));
    this.#retired = new Set(facts.retired.map(({ member, device }) => `${member}.${device}`));
  }

  isRetired({ memberNumber, number }: Device): boolean {
    return this.#retired.has(`${memberNumber}.0`) || this.#retired.has(`${memberNumber}.${number}`);
  }

  /** Why this peer cannot stand beside those that are admitted, if it cannot. */
  clash({ peer, device }: Section): string | undefined {
    const { peers, byAddress, otherRanges, at, facts: { network, serverAddresses } } = this;
    const twin = peers.get(peer!.pubkey);
    if (twin) return `this peer has the same PublicKey as the one on line ${at.lineOf(twin)}.`;
    // The usual device, with nothing but its own two addresses and no rival for them, needs no closer look.
    const isUsual = device?.ipv6 && !device.imported && peer!.allowedIps.length === 2 &&
      !byAddress.has(device.ipv4) && !byAddress.has(device.ipv6) && device.ipv6 !== network.server.ipv6 &&
      (otherRanges.size === 0 || !peer!.allowedIps.some((range) => otherRanges.has(range)));
    for (const range of isUsual ? [] : peer!.allowedIps) {
      if (serverAddresses.includes(hostOf(range)!)) return `${range} is the server's own address.`;
      const owner = byAddress.get(hostOf(range) ?? "");
      const holder = owner ? peers.get(owner.pubkey) : otherRanges.get(range);
      // wg would hand the address to the later peer without a word, and the identity with it.
      if (holder) {
        return `${range} belongs to the peer on line ${at.lineOf(holder)} already. Give this one another.`;
      }
    }
    return device && this.#deviceClash(device);
  }

  #deviceClash(device: Device): string | undefined {
    const { user, domain } = device;
    const lineOf = (other: Device) => this.at.lineOf(this.peers.get(other.pubkey));
    if (user === this.facts.network.server.name) {
      return `${user} is the server's name, so no member can have it.`;
    }
    const namesake = this.#namesOf(user).get(device.name);
    if (namesake) return `${domain} is on line ${lineOf(namesake)} already. Give this one another name.`;
    for (const route of device.routes) {
      const other = this.#routers.get(this.#routes.overlapping(route));
      if (other) return `${route} overlaps a network behind ${other.domain}, on line ${lineOf(other)}.`;
    }
    if (!device.imported) return this.ownerClash(device);
    // The firewall guards the old networks, so only within them is an address an identity.
    const stray = addressesOf(device).find((address) => !this.#oldNetworks.overlapping(hostRange(address)));
    if (stray) return `${stray} lies in no "# wagonet: old-network" range.`;
    return this.members.has(user)
      ? undefined
      : `an imported device needs a "# wagonet: member" line for ${user}.`;
  }

  ownerClash({ user, memberNumber, domain, ipv4 }: Device): string | undefined {
    const owner = this.#byNumber.get(memberNumber) ?? this.members.get(user);
    if (!owner || (owner.name === user && owner.number === memberNumber)) return undefined;
    return `${domain} has the address ${ipv4}, but member ${owner.number} is ${owner.name}. ` +
      "A member's devices share one name and one /24.";
  }

  #namesOf(user: string): Map<string, Device> {
    return this.#names.getOrInsertComputed(
      user,
      () => new Map(this.members.get(user)?.devices.map((device) => [device.name, device])),
    );
  }

  /** A member without a line is known by their devices. */
  ownerOf({ user, memberNumber }: Device): GrowingMember {
    return this.members.getOrInsertComputed(user, () => {
      const member = { ...newMember(user, memberNumber, null), devices: [] };
      this.#byNumber.set(memberNumber, member);
      return member;
    });
  }

  admit(section: Section): void {
    const { peer, device } = section;
    this.peers.set(peer!.pubkey, section);
    const own = device ? addressesOf(device) : [];
    if (peer!.allowedIps.length > own.length) {
      for (const range of peer!.allowedIps) {
        if (!own.includes(hostOf(range)!)) this.otherRanges.set(range, section);
      }
    }
    if (!device) return;
    for (const address of own) this.byAddress.set(address, device);
    if (device.routes.length > 0) this.routed.push(device);
    for (const route of device.routes) {
      this.#routes.add(route);
      this.#routers.set(route, device);
    }
    this.#namesOf(device.user).set(device.name, device);
    this.ownerOf(device).devices.push(device);
  }

  /** By name, in the order of their numbers. */
  sortedMembers(): Map<string, Member> {
    return new Map([...this.members].sort(([, a], [, b]) => a.number - b.number));
  }
}

export function byNumber(a: Device, b: Device): number {
  return a.number - b.number;
}

export function indexPeers(
  sections: readonly Section[],
  records: ReadonlyMap<string, MemberRecord>,
  facts: Facts,
  at: Places,
): Index {
  const index = new PeerIndex(records, facts, at);
  const disabled = [];
  for (const section of sections) {
    if (section.device?.enabled === false) disabled.push(section);
    else if (section.peer) {
      const cause = index.clash(section);
      if (cause) throw at.fault(section, cause);
      index.admit(section);
    }
  }
  // A commented-out peer that clashes with another is an old copy that someone kept: a comment, not a device. It must
  // stay one when the real device is deleted, so a retired number counts as a clash.
  let isWhole = true;
  for (const section of disabled) {
    if (index.isRetired(section.device!) || index.clash(section)) isWhole = false;
    else index.admit(section);
  }

  const { peers, routed, byAddress, otherRanges } = index;
  const devices: Device[] = [];
  for (const { device } of peers.values()) if (device) devices.push(device);
  for (const member of index.members.values()) member.devices.sort(byNumber);
  return {
    peers,
    isWhole,
    members: index.sortedMembers(),
    devices,
    routed,
    byAddress,
    otherRanges: [...otherRanges.keys()],
  };
}

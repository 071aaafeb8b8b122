// wg0.conf as a whole: its sections, checked against each other, and the community that they describe.
import { Buffer } from "node:buffer";
import type { Community, Device, Member, Retired } from "../model/community.ts";
import { hostOf, hostRange } from "../model/ip.ts";
import { addressesOf, type Network } from "../model/network.ts";
import { brokenFile, type Refusal } from "../model/refusal.ts";
import { plainBytes } from "../system/text.ts";
import { LineFault, SECTION_START } from "./lines.ts";
import { type InterfaceSettings, readSection, type Section } from "./section.ts";

export interface Conf {
  readonly path: string;
  readonly sections: readonly Section[];
  readonly interface: InterfaceSettings;
  /** The sections that count as peers, by public key. */
  readonly peers: ReadonlyMap<string, Section>;
  readonly community: Community;
}

/** `known` is an earlier reading of the same file, whose unchanged sections need not be read again. */
export function parseConf(path: string, file: Buffer, network: Network, known?: Conf): Conf {
  const bytes = plainBytes(file);
  const reusable = known?.community.network.server.ipv6 === network.server.ipv6 &&
    known.community.network.tld === network.tld && known.community.network.number === network.number;
  const before = new Map(reusable ? known.sections.map((section) => [section.text, section]) : []);
  const starts = [0, ...bytes.toString("latin1").matchAll(SECTION_START).map((match) => match.index + 1)];
  // Each text is decoded by itself: a slice of one big string would keep all of it in memory.
  const texts = starts.map((start, index) => bytes.toString("latin1", start, starts[index + 1]));
  return assemble(path, texts.map((text) => before.get(text) ?? text), network);
}

/** For each section of an edited file, its place among the sections before the edit, or -1 if it is new. */
function placesIn(old: readonly Section[], sections: readonly Section[]): number[] {
  let next = 0;
  return sections.map((section) => {
    const at = old[next] === section ? next : old.indexOf(section, next);
    if (at >= 0) next = at + 1;
    return at;
  });
}

/** The sections that an edit took out and put in. A changed one is in both lists. */
export function editedSections(before: Conf, after: Conf): { gone: Section[]; come: Section[] } {
  const places = placesIn(before.sections, after.sections);
  const kept = new Uint8Array(before.sections.length);
  for (const at of places) if (at >= 0) kept[at] = 1;
  return {
    gone: before.sections.filter((_, at) => !kept[at]),
    come: after.sections.filter((_, at) => places[at]! < 0),
  };
}

/** `from` is the file that this one was edited from. Copying its unchanged stretches beats encoding them again. */
export function confBytes({ sections }: Conf, from?: { conf: Conf; confBytes: Buffer }): Buffer {
  const startsOf = (all: readonly Section[]) => {
    const starts = new Uint32Array(all.length + 1);
    all.forEach(({ text }, at) => starts[at + 1] = starts[at]! + text.length);
    return starts;
  };
  const old = from?.conf.sections ?? [];
  const [places, starts, oldStarts] = [placesIn(old, sections), startsOf(sections), startsOf(old)];
  const bytes = Buffer.allocUnsafe(starts.at(-1)!);
  const oldBytes = from && plainBytes(from.confBytes);
  for (let at = 0; at < sections.length; at++) {
    const first = at;
    if (places[first]! < 0) bytes.write(sections[at]!.text, starts[at]!, "latin1");
    else {
      while (places[at + 1] === places[at]! + 1) at++;
      bytes.set(oldBytes!.subarray(oldStarts[places[first]!], oldStarts[places[at]! + 1]), starts[first]);
    }
  }
  return bytes;
}

/** Builds a Conf from sections that were read before and texts that were not, or refuses with file and line. */
export function assemble(path: string, parts: readonly (Section | string)[], network: Network): Conf {
  const sections: Section[] = [];
  const lineOf: Places["lineOf"] = (section, index = 0) => {
    const before = sections.slice(0, section ? sections.indexOf(section) : undefined);
    return before.reduce((line, { text }) => line + text.split("\n").length - 1, 1 + index);
  };
  const places: Places = {
    lineOf,
    fault: (section, cause, index) => brokenFile(path, lineOf(section, index), cause),
  };
  for (const part of parts) {
    try {
      sections.push(typeof part === "string" ? readSection(part, network) : part);
    } catch (error) {
      throw error instanceof LineFault ? places.fault(undefined, error.message, error.index) : error;
    }
  }
  const settings = findInterface(sections, network, places);
  const { members, ...noted } = readNotes(sections, network, places);
  const { peers, ...indexed } = indexPeers(sections, members, noted.retired, network, places);
  const sorted = [...members.values()].sort((a, b) => a.number - b.number);
  for (const member of sorted) member.devices.sort((a, b) => a.number - b.number);
  const community = {
    network,
    members: new Map(sorted.map((m) => [m.name, m])),
    keys: peers,
    ...noted,
    ...indexed,
  };
  return { path, sections, interface: settings, peers, community };
}

interface Places {
  /** No section stands for what follows the last one. */
  lineOf(section: Section | undefined, index?: number): number;
  fault(section: Section | undefined, cause: string, index?: number): Refusal;
}

interface GrowingMember extends Member {
  readonly devices: Device[];
}

function findInterface(sections: readonly Section[], network: Network, { fault }: Places): InterfaceSettings {
  const [first, second] = sections.filter((section) => section.interface);
  if (!first) throw fault(sections[0], "there is no [Interface] section: the file is empty or cut off.");
  if (second) throw fault(second, "this is a second [Interface] section. Keep one.");
  const missing = addressesOf(network.server).find((address) =>
    !first.interface!.addresses.includes(address)
  );
  if (missing) {
    throw fault(first, `Address lacks ${missing}, which is this server's address according to wagonet.toml.`);
  }
  return first.interface!;
}

function readNotes(sections: readonly Section[], network: Network, { fault }: Places) {
  const members = new Map<string, GrowingMember>();
  const numbers = new Set<number>();
  const retired: Retired[] = [];
  const seen = new Set<string>();
  let highestMember = 0;
  for (const section of sections) {
    for (const { note, index } of section.notes) {
      seen.add(note.word);
      if (note.word === "retired") retired.push(note.retired);
      if (note.word === "highest-member") highestMember = Math.max(highestMember, note.number);
      if (note.word !== "member") continue;
      const { name, number } = note.member;
      if (name === network.server.name) {
        throw fault(section, `${name} is the server's name. Choose another.`, index);
      }
      if (members.has(name) || numbers.has(number)) {
        throw fault(
          section,
          `another member line has the name ${name} or the number ${number}. Keep one.`,
          index,
        );
      }
      members.set(name, { ...note.member, devices: [] });
      numbers.add(number);
    }
  }
  // A file that is cut off between two lines would otherwise read as a community with fewer members.
  if (seen.has("format") && !seen.has("end")) {
    throw fault(
      undefined,
      'the file looks cut off: the line "# wagonet: end" is gone. If all is there, add it again.',
    );
  }
  return { members, retired, highestMember };
}

function indexPeers(
  sections: readonly Section[],
  members: Map<string, GrowingMember>,
  retired: readonly Retired[],
  network: Network,
  at: Places,
) {
  const peers = new Map<string, Section>();
  const byAddress = new Map<string, Device>();
  const otherRanges = new Map<string, Section>();
  const byNumber = new Map([...members.values()].map((member) => [member.number, member]));
  const names = new Map<string, Map<string, Device>>();
  const serverRanges = addressesOf(network.server).map(hostRange);
  const lineOf = (device: Device) => at.lineOf(peers.get(device.pubkey));

  const holderOf = (range: string): Section | undefined => {
    const device = byAddress.get(hostOf(range) ?? "");
    return device ? peers.get(device.pubkey) : otherRanges.get(range);
  };

  const clash = ({ peer, device }: Section): string | undefined => {
    const twin = peers.get(peer!.pubkey);
    if (twin) return `this peer has the same PublicKey as the one on line ${at.lineOf(twin)}.`;
    // The usual device, with nothing but its own two addresses and no rival for them, needs no closer look.
    const isUsual = device?.ipv6 && peer!.allowedIps.length === 2 && !byAddress.has(device.ipv4) &&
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
    if (!members.has(name)) {
      members.set(name, { name, number, admin: false, highest: 0, created: null, devices: [] });
    }
    if (!names.has(name)) {
      names.set(name, new Map());
      byNumber.set(number, members.get(name)!);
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
  return { peers, devices, byAddress, otherRanges: [...otherRanges.keys()] };
}

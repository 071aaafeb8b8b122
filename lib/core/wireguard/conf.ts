// wg0.conf as a whole: its sections, checked against each other, and the community that they describe.
import { Buffer } from "node:buffer";
import type { Community, Retired, Scope } from "../model/community.ts";
import { type Entry, groupEntries, OLD_NETWORK } from "../model/entries.ts";
import { contains } from "../model/ip.ts";
import { addressesOf, type Network } from "../model/network.ts";
import { brokenFile } from "../model/refusal.ts";
import { plainBytes, splitLines } from "../system/text.ts";
import { LineFault, readLine, SECTION_START } from "./lines.ts";
import { type GrowingMember, indexPeers, type Places } from "./peers.ts";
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
export function parseConf(path: string, file: Buffer, scope: Scope, known?: Conf): Conf {
  const { network } = scope;
  const bytes = plainBytes(file);
  const reusable = known?.community.network.server.ipv6 === network.server.ipv6 &&
    known.community.network.tld === network.tld && known.community.network.number === network.number;
  const before = new Map(reusable ? known.sections.map((section) => [section.text, section]) : []);
  const starts = [0, ...bytes.toString("latin1").matchAll(SECTION_START).map((match) => match.index + 1)];
  // Each text is decoded by itself: a slice of one big string would keep all of it in memory.
  const texts = starts.map((start, index) => bytes.toString("latin1", start, starts[index + 1]));
  return assemble(path, texts.map((text) => before.get(text) ?? text), scope);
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
export function assemble(path: string, parts: readonly (Section | string)[], scope: Scope): Conf {
  const { network, features } = scope;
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
      sections.push(typeof part === "string" ? readSection(part, scope) : part);
    } catch (error) {
      throw error instanceof LineFault ? places.fault(undefined, error.message, error.index) : error;
    }
  }
  const settings = findInterface(sections, network, places);
  const { members, ...notes } = readNotes(sections, network, places);
  const old = settings.addresses.filter((address) =>
    OLD_NETWORK.of(notes).some(({ range }) => contains(range, address))
  );
  const noted = { ...notes, serverAddresses: [...addressesOf(network.server), ...old] };
  const { peers, ...indexed } = indexPeers(sections, members, noted, network, places);
  const sorted = [...members.values()].sort((a, b) => a.number - b.number);
  for (const member of sorted) member.devices.sort((a, b) => a.number - b.number);
  const community = {
    network,
    features,
    members: new Map(sorted.map((m) => [m.name, m])),
    keys: peers,
    ...noted,
    ...indexed,
  };
  return { path, sections, interface: settings, peers, community };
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
  const entries: Entry[] = [];
  const seen = new Set<string>();
  let highestMember = 0;
  for (const section of sections) {
    for (const { note, index } of section.notes) {
      seen.add(note.word);
      if (note.word === "entry") entries.push(note.entry);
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
  return { members, retired, highestMember, entries: groupEntries(entries) };
}

/** The values of a key under [Interface]. */
export function interfaceValues(conf: Conf, key: string): string[] {
  const lines = splitLines(conf.sections.find((section) => section.interface)!.text).map(readLine);
  return lines.flatMap((line) =>
    line.kind === "setting" && line.key === key && line.value
      ? [Buffer.from(line.value, "latin1").toString()]
      : []
  );
}

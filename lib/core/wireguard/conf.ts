// wg0.conf as a whole: its sections, checked against each other, and the community that they describe.
import { Buffer } from "node:buffer";
import type { MemberRecord, Retired, Scope } from "../model/community.ts";
import { type Entry, groupEntries, OLD_NETWORK } from "../model/entries.ts";
import { contains } from "../model/ip.ts";
import { addressesOf, type Network } from "../model/network.ts";
import { brokenFile } from "../model/refusal.ts";
import { plainBytes, splitLines } from "../system/text.ts";
import { LineFault, readLine, SECTION_START } from "./lines.ts";
import type { FileNote } from "./notes.ts";
import { updateIndex } from "./peer_update.ts";
import { indexPeers, type Places } from "./peers.ts";
import { readSection } from "./section.ts";
import type { Conf, InterfaceSettings, Section } from "./shapes.ts";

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
  // A section that was pasted twice is read anew the second time, so that an error can tell the two apart.
  const parts = texts.map((text) => {
    const section = before.get(text);
    before.delete(text);
    return section ?? text;
  });
  return assemble(path, parts, scope, reusable ? known : undefined);
}

/**
 * Builds a Conf from sections that were read before and texts that were not, or refuses with file and line. `known` is
 * the Conf that those sections come from. What has not changed is taken from it, as the very same objects.
 */
export function assemble(
  path: string,
  parts: readonly (Section | string)[],
  scope: Scope,
  known?: Conf,
): Conf {
  const { network, features } = scope;
  const sections: Section[] = [];
  const knownNotes = new Map<string, FileNote>();
  for (const { notes } of known?.noted ?? []) for (const { line, note } of notes) knownNotes.set(line, note);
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
      sections.push(typeof part === "string" ? readSection(part, scope, knownNotes) : part);
    } catch (error) {
      throw error instanceof LineFault ? places.fault(undefined, error.message, error.index) : error;
    }
  }
  const settings = findInterface(sections, network, places);
  const noted = sections.filter(({ notes }) => notes.length > 0);
  const { records, ...notes } = readNotes(noted, network, places, known);
  const old = settings.addresses.filter((address) =>
    OLD_NETWORK.of(notes).some(({ range }) => contains(range, address))
  );
  const facts = { ...notes, network, serverAddresses: [...addressesOf(network.server), ...old] };
  const { peers, isWhole, ...indexed } = (known && updateIndex(known, sections, records, facts, places)) ??
    indexPeers(sections, records, facts, places);
  const community = { ...facts, ...indexed, listenPort: settings.port, features, keys: peers };
  return { path, sections, noted, interface: settings, peers, isWhole, community };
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

function readNotes(sections: readonly Section[], network: Network, { fault }: Places, known?: Conf) {
  const members = new Map<string, MemberRecord>();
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
      members.set(name, note.member);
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
  const knownEntries = known?.noted.flatMap(({ notes }) => notes).filter(({ note }) => note.word === "entry");
  const isSame = knownEntries?.length === entries.length &&
    knownEntries.every(({ note }, at) => "entry" in note && note.entry === entries[at]);
  return {
    records: members,
    retired,
    highestMember,
    entries: isSame ? known!.community.entries : groupEntries(entries),
  };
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

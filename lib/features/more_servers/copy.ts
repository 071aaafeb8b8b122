// The part of wg0.conf that a second server gets: members, devices and entries, without the first one's secrets.
import { createHmac } from "node:crypto";
import type { MemberRecord } from "../../core/model/community.ts";
import { setFields, withoutFields } from "../../core/model/fields.ts";
import { hostRange } from "../../core/model/ip.ts";
import { addressesOf, type Host, type Network } from "../../core/model/network.ts";
import { Refusal } from "../../core/model/refusal.ts";
import { splitLines } from "../../core/system/text.ts";
import { type Line, readLine } from "../../core/wireguard/lines.ts";
import { type FileNote, writeFileNote } from "../../core/wireguard/notes.ts";
import type { Conf, Section } from "../../core/wireguard/shapes.ts";
import { type OtherServer, SERVER } from "./entries.ts";

/** The two servers' preshared key is the root of what else they share, so that is no state of its own. */
export function sharedSecret(
  conf: Conf,
  { name, pubkey }: OtherServer,
  purpose: "transfer" | "copy",
): string {
  return createHmac("sha256", presharedKeyOf(conf, { name, pubkey })).update(`wagonet ${purpose}`).digest(
    "base64",
  );
}

export function presharedKeyOf(conf: Conf, { name, pubkey }: Pick<OtherServer, "name" | "pubkey">): string {
  const key = conf.peers.get(pubkey)?.peer?.presharedKey;
  if (key) return key;
  throw new Refusal(
    "broken-file",
    `${conf.path} has no [Peer] with a PresharedKey for the server ${name}. Remove that server, and add it again.`,
  );
}

/** Only the second server has an endpoint to call, so that its name is never a fault of the first. */
export function serverPeerLines(
  server: Pick<OtherServer, "pubkey"> & Host,
  presharedKey: string,
  endpoint?: string,
): string[] {
  return [
    "[Peer]",
    `# The server ${server.domain}`,
    `PublicKey = ${server.pubkey}`,
    `PresharedKey = ${presharedKey}`,
    ...endpoint ? [`Endpoint = ${endpoint}`] : [],
    `AllowedIPs = ${addressesOf(server).map(hostRange).join(", ")}`,
    "PersistentKeepalive = 25",
  ];
}

/** These entries belong to one machine. */
function isOwn(note: FileNote): boolean {
  return note.word === "entry" && note.entry.kind.isLocal === true;
}

function withoutNotes({ text, notes }: Section): string {
  const kept = notes.length === 0
    ? text
    : splitLines(text).filter((_, at) => !notes.some(({ index }) => index === at)).join("");
  return `${kept.trimEnd()}\n\n`;
}

function notesOf(conf: Conf): FileNote[] {
  return conf.sections.flatMap(({ notes }) => notes.map(({ note }) => note)).filter(({ word }) =>
    word !== "format" && word !== "end"
  );
}

function textOf(notes: readonly FileNote[], sections: readonly Section[], network: Network): string {
  const lines = notes.map((note) => `${writeFileNote(note, network)}\n`);
  return [...lines, "\n", ...sections.map(withoutNotes)].join("");
}

/**
 * Which notes a second server can read, as it says in its request. One that says nothing reads only those of level 1,
 * and would refuse the whole copy over any other. It needs none of them to serve: they matter if it is promoted.
 */
export const NOTES_LEVEL = 8;
export const NOTES_HEADER = "wagonet-notes";

function memberAt(level: number, member: MemberRecord): MemberRecord {
  const known = withoutFields(member, (field) => level < (field.level ?? 0));
  return level < 2 ? { ...known, enabled: true, displayName: null } : known;
}

function copied(note: FileNote, level: number): FileNote[] {
  if (note.word === "member") return [{ ...note, member: memberAt(level, note.member) }];
  if (note.word !== "entry") return [note];
  const { kind, value } = note.entry;
  if (!kind.copy) return kind.isLocal ? [] : [note];
  const copy = kind.copy(value, level);
  return copy === undefined ? [] : [{ ...note, entry: { kind, value: copy } }];
}

/** The level from which a second server can read each of these notes of a device, in all its forms. */
const DEVICE_NOTE_LEVELS = new Map([["display", 2], ["voluntary", 3], ["config", 3], ["confined", 3]]);

function sectionAt(level: number, section: Section): Section {
  const fields = setFields(section.device!).filter((field) => level < (field.level ?? 0)).map(({ word }) =>
    word
  );
  if (fields.length === 0 && !/display|voluntary|config|confined/i.test(section.text)) return section;
  const isNewer = (line: Line) =>
    line.kind === "note" && (fields.includes(line.word) || level < (DEVICE_NOTE_LEVELS.get(line.word) ?? 0));
  const lines = splitLines(withoutNotes(section)).filter((text) => !isNewer(readLine(text)));
  if (level >= 5) return { ...section, text: lines.join(""), notes: [] };
  // Below level 5, a server knows no exit that an owner has picked.
  const text = lines.join("").replace(/^([#\s]*wagonet: voluntary\b.*?) exit\b/m, "$1").replace(
    /^[# ]*wagonet: voluntary\s*\n/m,
    "",
  );
  return { ...section, text, notes: [] };
}

/** `first` is this server, as the second one will know it. */
export function copyFor(conf: Conf, first: OtherServer & Host, presharedKey: string, level: number): string {
  const notes = notesOf(conf).flatMap((note) => copied(note, level));
  notes.push({ word: "entry", entry: { kind: SERVER, value: first } });
  const sections = conf.sections.filter(({ device }) => device);
  const text = textOf(
    notes,
    level < NOTES_LEVEL ? sections.map((section) => sectionAt(level, section)) : sections,
    conf.community.network,
  );
  return `${text}${serverPeerLines(first, presharedKey, first.endpoint).join("\n")}\n\n`;
}

function whole(head: readonly Section[], rest: string, network: Network): string {
  const [format, end] = (["format", "end"] as const).map((word) => writeFileNote({ word }, network));
  return `${format}\n${head.map(withoutNotes).join("").trimStart()}${rest}${end}\n`;
}

/** The second server's file: its own [Interface], and then the copy. */
export function withCopy(own: Conf, copy: string): string {
  return whole(own.sections.filter((section) => section.interface), copy, own.community.network);
}

/** The first server's file from a backup, with the members, devices and entries that a second server knew last. */
export function broughtUpToDate(old: Conf, copy: Conf): string {
  const { network } = old.community;
  const notes = [...notesOf(old).filter(isOwn), ...notesOf(copy).filter((note) => !isOwn(note))];
  return whole(
    old.sections.filter(({ device }) => !device),
    textOf(notes, copy.sections.filter(({ device }) => device), network),
    network,
  );
}

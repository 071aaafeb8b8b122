// Applies edits to wg0.conf line by line, so that every byte that they do not concern stays as it is.
import type { Device, Edit, Scope } from "../model/community.ts";
import { type EntryKind, entryKinds } from "../model/entries.ts";
import { hostRange, parseRange } from "../model/ip.ts";
import { addressesOf, type Network } from "../model/network.ts";
import { lineEndOf, splitLines } from "../system/text.ts";
import { assemble } from "./conf.ts";
import { deviceNoteLines, isDeviceWord } from "./device_notes.ts";
import { listOf, NO_BREAK_SPACE, readLine, withValue } from "./lines.ts";
import { type FileNote, subjectOf, writeFileNote } from "./notes.ts";
import { isUntidy } from "./section.ts";
import type { Conf, Section } from "./shapes.ts";

/** Makes text into a line of the file. */
type ToLine = (text: string) => string;

export function newConfText(
  network: Network,
  privateKey: string,
  port: number,
  more: readonly string[] = [],
): string {
  return `${writeFileNote({ word: "format" }, network)}
# Members and devices of ${network.tld}. You may edit this file: wagonet follows it, and keeps your comments.

[Interface] # ${network.server.domain}
PrivateKey = ${privateKey}
Address = ${network.server.ipv4}/16, ${network.server.ipv6}/96
ListenPort = ${port}${more.map((line) => `\n${line}`).join("")}

${writeFileNote({ word: "end" }, network)}
`;
}

/** The result is read back like any other file, so what is written is known to parse. */
export function editConf(conf: Conf, edits: readonly Edit[]): Conf {
  const { network } = conf.community;
  const lineEnd = lineEndOf(conf.sections[0]!.text);
  const toLine: ToLine = (text) => {
    // wg-quick runs hooks as root, so a line break in any value, comments included, would be a root shell.
    if (/[^\x20-\x7e]/.test(text)) {
      throw new Error("Cannot write wg0.conf: a value holds a control character");
    }
    return text + lineEnd;
  };

  const changed = new Map<Device, Device | undefined>();
  const added: { device: Device; more: readonly string[] }[] = [];
  const settings: { key: string; value: string }[] = [];
  const notes = new Map<string, string | undefined>();
  const peers = new Map<string | undefined, readonly string[] | undefined>();
  for (const edit of edits) {
    if (edit.kind === "setting") settings.push(edit);
    else if (edit.kind === "peer") peers.set(edit.pubkey, edit.lines);
    else if (edit.kind !== "device") {
      const [note, stays] = noteFor(edit);
      notes.set(subjectOf(note), stays ? toLine(writeFileNote(note, network)) : undefined);
    } else if (edit.before) changed.set(edit.before, edit.after);
    else if (edit.after) {
      const { endpoint, keepalive } = edit.calling ?? {};
      const more = [
        ...endpoint ? [`Endpoint = ${endpoint}`] : [],
        ...keepalive ? [`PersistentKeepalive = ${keepalive}`] : [],
      ];
      added.push({ device: edit.after, more });
    }
  }

  // The end line moves behind whatever was appended, by hand or here.
  notes.set("end", undefined);
  const noted = new Set(conf.noted.flatMap((section) => section.notes.map(({ note }) => subjectOf(note))));
  const newNotes = [...notes].flatMap(([subject, line]) => line && !noted.has(subject) ? [line] : []);

  const parts: (Section | string)[] = [];
  const append = (text: string) => parts.push(endLine(textOf(parts.pop()), lineEnd) + text);
  for (const section of conf.sections) {
    const isChanged = section.device ? changed.has(section.device) : peers.has(section.peer?.pubkey);
    if (!isChanged && !section.untidy && !section.interface && section.notes.length === 0) {
      parts.push(section);
      continue;
    }
    let lines = replaceNotes(section, notes);
    if (section.untidy) lines = lines.flatMap(tidyLine);
    if (section.interface) {
      lines = withNewNotes(
        settings.reduce((lines, setting) => withSetting(lines, setting, toLine), lines),
        newNotes,
        entryKinds(conf.community),
        lineEnd,
      );
    }
    const after = isChanged ? changed.get(section.device!) : undefined;
    if (after) lines = changeDevice(lines, section.device!, after, toLine, conf.community);
    if (isChanged && !after) {
      append(
        withoutDevice(lines, conf.community).filter((line) => !line.startsWith("# The server ")).join(""),
      );
    } else parts.push(lines.join("") === section.text ? section : lines.join(""));
  }

  const blankLine = () => /(^|\n)[ \t\r]*\n$/.test(textOf(parts.at(-1))) || append(lineEnd);
  for (const { device, more } of added) {
    blankLine();
    parts.push(newDevice(device, more, toLine, conf.community).join(""));
  }
  for (const lines of peers.values()) {
    if (!lines) continue;
    blankLine();
    parts.push(lines.map(toLine).join(""));
  }
  if (added.length + peers.size > 0) blankLine();
  append(toLine(writeFileNote({ word: "end" }, network)));
  if (!noted.has("format")) {
    const format = toLine(writeFileNote({ word: "format" }, network));
    const [first] = splitLines(textOf(parts[0]));
    if (readLine(first ?? "").kind === "header") parts.unshift(format);
    else parts[0] = format + textOf(parts[0]);
  }
  return assemble(conf.path, parts, conf.community, conf);
}

function noteFor(
  edit: Exclude<Edit, { kind: "device" | "setting" | "peer" }>,
): [note: FileNote, stays: boolean] {
  if (edit.kind === "member") {
    return [{ word: "member", member: (edit.after ?? edit.before)! }, Boolean(edit.after)];
  }
  if ("entry" in edit) return [{ word: "entry", entry: edit.entry }, edit.kind === "put"];
  if (edit.kind === "highest-member") return [{ word: edit.kind, number: edit.number }, true];
  return [{ word: "retired", retired: edit.retired }, edit.kind === "retire"];
}

function textOf(part: Section | string | undefined): string {
  return typeof part === "object" ? part.text : part ?? "";
}

function endLine(text: string, lineEnd: string): string {
  return text === "" || text.endsWith("\n") ? text : text + lineEnd;
}

function replaceNotes(section: Section, notes: ReadonlyMap<string, string | undefined>): string[] {
  const lines = splitLines(section.text);
  for (const { note, index } of section.notes) {
    if (notes.has(subjectOf(note))) lines[index] = notes.get(subjectOf(note)) ?? "";
  }
  return lines.filter(Boolean);
}

/** wg refuses an empty value or a stray comma. They are read, but never written back. */
function tidyLine(typed: string): string[] {
  const line = readLine(typed);
  const text = line.kind === "setting"
    ? typed.replace(/^[^#]*/, (part) => part.replace(NO_BREAK_SPACE, " "))
    : typed;
  if (line.kind !== "setting" || !isUntidy(line)) return [text];
  const value = listOf(line.value).filter(Boolean).join(", ");
  return value ? [withValue(text, value)] : [`# ${text}`];
}

function withSetting(
  lines: readonly string[],
  { key, value }: { key: string; value: string },
  toLine: ToLine,
): string[] {
  const keys = lines.map(readLine).map((line) => line.kind === "setting" && !line.off ? line.key : "");
  const at = keys.includes(key.toLowerCase())
    ? keys.indexOf(key.toLowerCase())
    : keys.findLastIndex(Boolean) + 1;
  const kept = lines.filter((_, index) => keys[index] !== key.toLowerCase()).map((text) =>
    endLine(text, toLine(""))
  );
  return value ? kept.toSpliced(at, 0, toLine(`${key} = ${value}`)) : kept;
}

/** New notes join those of their kind below [Interface], so that the members read as one table. */
function withNewNotes(
  old: readonly string[],
  notes: readonly string[],
  kinds: readonly EntryKind[],
  lineEnd: string,
): string[] {
  const lines = [...old];
  const wordOf = (text: string) => {
    const line = readLine(text);
    return line.kind === "note" ? line.word : line.kind;
  };
  const order = ["setting", "highest-member", "member", ...kinds.map(({ word }) => word), "retired"];
  for (const [rank, word] of order.entries()) {
    const group = notes.filter((note) => wordOf(note) === word);
    if (group.length === 0) continue;
    const last = lines.findLastIndex((text) => order.slice(0, rank + 1).includes(wordOf(text)));
    const gap = wordOf(lines[last]!) === "setting" ? [lineEnd] : [];
    lines.splice(last, 1, endLine(lines[last]!, lineEnd), ...gap, ...group);
  }
  return lines;
}

function isOwn(text: string, scope: Scope): boolean {
  const line = readLine(text);
  return line.kind === "header" || line.kind === "setting" ||
    (line.kind === "note" && isDeviceWord(line.word, scope));
}

/** What is left of a device's section: notes about the community, and comments that lead into the next section. */
function withoutDevice(lines: readonly string[], scope: Scope): string[] {
  const end = lines.findLastIndex((text) => isOwn(text, scope)) + 1;
  const kept = lines.slice(0, end).filter((text) => readLine(text).kind === "note" && !isOwn(text, scope));
  const rest = lines.slice(end);
  return [...kept, ...rest[0] && readLine(rest[0]).kind === "blank" ? rest.slice(1) : rest];
}

function allowedIps(device: Device): string[] {
  return [...addressesOf(device).map(hostRange), ...device.routes];
}

function newDevice(device: Device, more: readonly string[], toLine: ToLine, scope: Scope): string[] {
  const lines = [
    `[Peer] # ${device.domain}`,
    ...deviceNoteLines(device, scope).values(),
    `PublicKey = ${device.pubkey}`,
    ...device.presharedKey ? [`PresharedKey = ${device.presharedKey}`] : [],
    `AllowedIPs = ${allowedIps(device).join(", ")}`,
    ...more,
  ].map(toLine);
  return device.enabled ? lines : commentOut(lines);
}

function changeDevice(
  old: readonly string[],
  before: Device,
  after: Device,
  toLine: ToLine,
  scope: Scope,
): string[] {
  let lines = old.map((text) => endLine(text, toLine("")));
  if (!before.enabled && after.enabled) lines = commentIn(lines);
  const off = !before.enabled && !after.enabled;

  if (after.domain !== before.domain) {
    const at = lines[0]!.toLowerCase().indexOf(before.domain);
    lines[0] = lines[0]!.slice(0, at) + toLine(after.domain).trim() +
      lines[0]!.slice(at + before.domain.length);
  }

  const lastSetting = (key: string) =>
    lines.findLastIndex((text) => {
      const line = readLine(text);
      return line.kind === "setting" && line.off === off && line.key === key;
    });
  const set = (key: string, value: string) => {
    const at = lastSetting(key.toLowerCase());
    if (at >= 0) lines[at] = withValue(lines[at]!, toLine(value).trim());
    else lines.splice(lastSetting("publickey") + 1, 0, toLine(`${off ? "# " : ""}${key} = ${value}`));
  };
  if (after.pubkey !== before.pubkey) set("PublicKey", after.pubkey);
  if (after.presharedKey && after.presharedKey !== before.presharedKey) {
    set("PresharedKey", after.presharedKey);
  }

  const [gone, come] = [[before, after], [after, before]].map(([a, b]) =>
    allowedIps(a!).filter((r) => !allowedIps(b!).includes(r))
  );
  if (gone!.length + come!.length > 0) {
    const last = lastSetting("allowedips");
    lines = lines.flatMap((text, index) => {
      const line = readLine(text);
      if (line.kind !== "setting" || line.off !== off || line.key !== "allowedips") return [text];
      const kept = listOf(line.value).filter((range) => !gone!.includes(parseRange(range)!));
      const value = [...kept, ...index === last ? come! : []].join(", ");
      return value ? [withValue(text, toLine(value).trim())] : [];
    });
  }

  const [oldNotes, notes] = [deviceNoteLines(before, scope), deviceNoteLines(after, scope)];
  for (const word of new Set([...notes.keys(), ...oldNotes.keys()])) {
    const note = notes.get(word);
    if (note === oldNotes.get(word)) continue;
    const words = lines.map(readLine).map((line) => line.kind === "note" ? line.word : "");
    const at = words.includes(word)
      ? words.indexOf(word)
      : Math.max(0, words.findLastIndex((other) => isDeviceWord(other, scope))) + 1;
    lines = lines.filter((_, index) => words[index] !== word);
    if (note) lines.splice(at, 0, toLine(note));
  }
  return before.enabled && !after.enabled ? commentOut(lines) : lines;
}

/** Whether a line is a peer's setting, under however many comment marks. */
function isSwitchedSetting(text: string): boolean {
  return readLine(text.replace(/^[# \t]*/, "#")).kind === "setting";
}

/** A setting that was commented out already gets a second mark, so that enabling the device leaves it off. */
function commentOut(lines: readonly string[]): string[] {
  return lines.map((text, index) => index === 0 || isSwitchedSetting(text) ? `# ${text}` : text);
}

function commentIn(lines: readonly string[]): string[] {
  return lines.map((text, index) => index === 0 || isSwitchedSetting(text) ? text.replace(/# ?/, "") : text);
}

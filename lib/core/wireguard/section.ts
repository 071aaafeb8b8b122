// One section of wg0.conf: its text, kept whole, and what that text means. A section is read without its neighbours,
// so a change to a large file reads only the sections that it touched.
import { Buffer } from "node:buffer";
import type { Scope } from "../model/community.ts";
import { parseAddress, parseRange } from "../model/ip.ts";
import { invalid, quote, Refusal } from "../model/refusal.ts";
import { isKey, parseKeepalive, parseWhole, ZERO_KEY } from "../model/values.ts";
import { splitLines } from "../system/text.ts";
import { type DeviceNotes, isDeviceWord, NO_NOTES, withDeviceNote } from "./device_notes.ts";
import { hasOnlyOwnAddresses, NONE, PlainSection, readDevice } from "./device_section.ts";
import { HOOK_KEYS, type Line, LineFault, listOf, PEER_KEYS, readLine } from "./lines.ts";
import { type FileNote, readFileNote } from "./notes.ts";
import type { InterfaceSettings, Peer, Section } from "./shapes.ts";

export interface Setting {
  readonly index: number;
  readonly key: string;
  readonly value: string;
}

const INTERFACE_KEYS = [
  "privatekey",
  "listenport",
  "fwmark",
  "address",
  "dns",
  "mtu",
  "table",
  "saveconfig",
  ...HOOK_KEYS,
];

const READ_BEFORE: Line = { kind: "comment" };

/** `known` has notes that were read before, by their lines. [Interface] may hold thousands, and a change concerns few. */
export function readSection(text: string, scope: Scope, known?: ReadonlyMap<string, FileNote>): Section {
  const texts = splitLines(text);
  const lines = texts.map((line) => known?.has(line) ? READ_BEFORE : readLine(line));
  const header = lines[0]?.kind === "header" ? lines[0] : undefined;
  if (header && !["interface", "peer"].includes(header.section)) {
    throw new LineFault(0, "a section must be [Interface] or [Peer].");
  }
  const settings: Setting[] = [];
  const notes: Section["notes"][number][] = [];
  const rules: string[] = [];
  let deviceNotes: DeviceNotes | undefined;
  let untidy = false;
  lines.forEach((line, index) => {
    if (line === READ_BEFORE) notes.push({ index, line: texts[index]!, note: known!.get(texts[index]!)! });
    else if (line.kind === "junk" || texts[index]!.includes("\0")) {
      throw new LineFault(index, 'this is not a [section], a "Key = value" line or a # comment.');
    } else if (line.kind === "note" && isDeviceWord(line.word, scope)) {
      if (header?.section !== "peer") {
        throw new LineFault(index, "this note belongs below a device's [Peer] line.");
      }
      const { word, args } = line;
      const read = onLine(index, () => withDeviceNote(deviceNotes ?? NO_NOTES, word, args.join(" "), scope));
      // Rules add up over lines, so that a second line cannot quietly undo the first.
      for (const rule of word === "rules" ? read.rules : NONE) rules.push(rule);
      deviceNotes = { ...read, rules: rules.length > 0 ? rules : NO_NOTES.rules };
    } else if (line.kind === "note") {
      // The note outlives this text. A slice of the text would keep all of it in memory, so its words are copied.
      const args = line.args.map((word) => Buffer.from(word, "latin1").toString("latin1"));
      const note = onLine(index, () => readFileNote([...line.word].join(""), args, scope));
      notes.push({ index, line: texts[index]!, note });
    } else if (line.kind === "setting" && (!line.off || header?.off)) {
      checkPlace(line, header, index);
      untidy ||= isUntidy(line) || /^[^#]*\xa0/.test(texts[index]!);
      if (line.value) settings.push({ index, key: line.key, value: line.value });
    }
  });

  const section = { text, notes: notes.length ? notes : NONE, untidy };
  if (!header) return section;
  if (header.section === "interface") return { ...section, interface: readInterface(settings) };
  try {
    const peer = readPeer(settings);
    const device = readDevice(header, peer, deviceNotes, scope.network);
    if (device && hasOnlyOwnAddresses(device, peer) && notes.length === 0 && !untidy) {
      return new PlainSection(text, device);
    }
    return device || !header.off ? { text, notes: section.notes, untidy, peer, device } : section;
  } catch (error) {
    // A commented-out example that wagonet did not write is just a comment.
    if (header.off && !deviceNotes && error instanceof LineFault) return section;
    throw error;
  }
}

export function isUntidy({ key, value }: { key: string; value: string }): boolean {
  return value === "" ? !HOOK_KEYS.includes(key) : key === "allowedips" && listOf(value).includes("");
}

function checkPlace(
  line: Line & { kind: "setting" },
  header: (Line & { kind: "header" }) | undefined,
  index: number,
) {
  if (!header) throw new LineFault(index, "this line stands before any [Interface] or [Peer] line.");
  if (header.off && !line.off) {
    throw new LineFault(
      index,
      "the [Peer] line above is commented out and this line is not, so wg would apply it to the section before. " +
        "Comment out the whole peer, or none of it.",
    );
  }
  if (!(header.section === "peer" ? PEER_KEYS : INTERFACE_KEYS).includes(line.key)) {
    const name = line.key.length <= 24 ? quote(line.key) : "this";
    const place = header.section === "peer" ? "[Peer]" : "[Interface]";
    throw new LineFault(
      index,
      `${name} is not a key that wg knows under ${place}. Correct it or comment it out.`,
    );
  }
}

function onLine<T>(index: number, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof Refusal ? new LineFault(index, error.message) : error;
  }
}

/** As in wg, the last of a repeated key wins, but each of them must be valid. */
function last<T>(settings: readonly Setting[], key: string, read: (value: string) => T): T | undefined {
  let found;
  for (const setting of settings) {
    if (setting.key === key) found = onLine(setting.index, () => read(setting.value));
  }
  return found;
}

function all(
  settings: readonly Setting[],
  key: string,
  read: (item: string) => string | undefined,
): string[] {
  return settings.filter((setting) => setting.key === key).flatMap(({ index, value }) =>
    listOf(value).filter(Boolean).map((item) => {
      const parsed = read(item);
      if (!parsed) throw new LineFault(index, `${quote(item)} is not an address or a range.`);
      return parsed;
    })
  );
}

function readKey(value: string): string {
  if (isKey(value)) return value;
  throw invalid('this key is malformed: a key is 44 characters of base64, ending in "=".');
}

function readEndpoint(value: string): string {
  if (/^[\w.:%[\]-]+:\d{1,5}$/.test(value)) return value;
  throw invalid("an Endpoint must be HOST:PORT.");
}

export function readInterface(settings: readonly Setting[]): InterfaceSettings {
  const privateKey = last(settings, "privatekey", readKey);
  if (!privateKey) throw new LineFault(0, "[Interface] has no PrivateKey.");
  last(settings, "mtu", (value) => parseWhole(value, "MTU", 1280, 65535));
  return {
    privateKey,
    port: last(settings, "listenport", (value) => parseWhole(value, "ListenPort", 0, 65535)) ?? null,
    addresses: all(settings, "address", (item) => parseRange(item) && parseAddress(item.split("/")[0]!)),
  };
}

export function readPeer(settings: readonly Setting[]): Peer {
  const pubkey = last(settings, "publickey", readKey);
  if (!pubkey) throw new LineFault(0, "this peer has no PublicKey.");
  const presharedKey = last(settings, "presharedkey", readKey) ?? ZERO_KEY;
  return {
    pubkey,
    presharedKey: presharedKey === ZERO_KEY ? null : presharedKey,
    allowedIps: [...new Set(all(settings, "allowedips", parseRange))],
    endpoint: last(settings, "endpoint", readEndpoint) ?? null,
    keepalive: last(settings, "persistentkeepalive", parseKeepalive) ?? 0,
  };
}

// The `# wagonet:` lines within a device's section: the core's own, and those for the features' fields.
import type { Device, Scope } from "../model/community.ts";
import {
  type Codec,
  type Field,
  fieldsOf,
  FLAG,
  NO_FIELDS,
  withField,
  writtenValue,
} from "../model/fields.ts";
import { parseRange } from "../model/ip.ts";
import { isWho } from "../model/names.ts";
import { quoteValue } from "../model/quoting.ts";
import { invalid, quote } from "../model/refusal.ts";
import { splitWords, tidyRules } from "../model/rules.ts";
import { formatTime } from "../model/time.ts";
import { isKey, parseKeepalive, parseMtu, parseResolvers } from "../model/values.ts";
import { noteLine, readDisplayName, readTime } from "./notes.ts";

/** What the notes within a device's section say. */
export type DeviceNotes = Pick<Device, keyof typeof NO_NOTES>;

export const NO_NOTES = {
  displayName: null,
  created: null,
  expires: null,
  limited: false,
  lapsed: false,
  mtu: null,
  keepalive: null,
  dns: null,
  imported: false,
  rules: [],
  confined: false,
  internet: false,
  audience: null,
  voluntary: null,
  config: null,
  featureFields: NO_FIELDS,
} as const;

function readAudience(text: string): string[] {
  const names = splitWords(text.toLowerCase());
  if (names.length > 0 && names.every((name) => name === "me" || (isWho(name) && name.includes(".")))) {
    return names.filter((name) => name !== "me");
  }
  throw invalid('an audience is "me", or full names like alice.mynet.');
}

const TIME: Codec<number> = { read: readTime, write: formatTime };

type OwnNote = Exclude<keyof DeviceNotes, "featureFields">;

type OwnCodec<T> = Pick<Codec<T>, "write"> & { read(text: string, scope: Scope): T };

const DEVICE_NOTES: { [Name in OwnNote]: OwnCodec<DeviceNotes[Name]> } = {
  displayName: { read: readDisplayName, write: quoteValue },
  created: TIME,
  expires: TIME,
  limited: FLAG,
  lapsed: FLAG,
  mtu: { read: parseMtu, write: String },
  keepalive: { read: parseKeepalive, write: String },
  dns: { read: parseResolvers, write: (addresses) => addresses.join(" ") || "none" },
  imported: FLAG,
  rules: { read: (text) => tidyRules(splitWords(text || "?")), write: (rules) => rules.join(" ") },
  confined: FLAG,
  internet: FLAG,
  voluntary: {
    read(text, scope) {
      const granting = fieldsOf("device", scope).filter(({ grantsInternet }) => grantsInternet);
      const [known, bounds] = [
        ["expires", "disabled", "rules", ...granting.map(({ word }) => word)],
        splitWords(text),
      ];
      if (bounds.length > 0 && bounds.every((word) => known.includes(word))) return bounds;
      throw invalid(`this note takes one or more of ${known.map(quote).join(", ")}.`);
    },
    write: (bounds) => bounds.join(" "),
  },
  config: {
    read(text) {
      const words = splitWords(text).map((word) => isKey(word) ? word : parseRange(word));
      if (words.length > 0 && words.every((word) => word !== undefined)) return words;
      throw invalid(
        "this note takes the ranges and the further peers' public keys that are in the device's config.",
      );
    },
    write: (words) => words.join(" "),
  },
  audience: { read: readAudience, write: (names) => names.join(" ") || "me" },
};

/** The word that starts a note is the name of its field, but for the display name. */
const OWN_WORDS = new Map(
  (Object.keys(DEVICE_NOTES) as OwnNote[]).map((
    field,
  ) => [field === "displayName" ? "display" : field, field]),
);

function fieldFor(word: string, scope: Scope): Field | undefined {
  return fieldsOf("device", scope).find((field) => field.word === word);
}

export function isDeviceWord(word: string, scope: Scope): boolean {
  return OWN_WORDS.has(word) || fieldFor(word, scope) !== undefined;
}

/** The notes with one more line. */
export function withDeviceNote(notes: DeviceNotes, word: string, text: string, scope: Scope): DeviceNotes {
  const [own, field] = [OWN_WORDS.get(word), fieldFor(word, scope)];
  if (own) return { ...notes, [own]: DEVICE_NOTES[own].read(text, scope) };
  return withField(notes, field!, field!.read(text));
}

function writtenNote<Name extends OwnNote>(name: Name, notes: DeviceNotes): string | undefined {
  const value = notes[name];
  const isUnset = value === null || value === false || (name === "rules" && notes.rules.length === 0);
  return isUnset ? undefined : DEVICE_NOTES[name].write(value!);
}

/** The lines for a device's notes, by their words. */
export function deviceNoteLines(notes: DeviceNotes, scope: Scope): Map<string, string> {
  const texts = [
    ...OWN_WORDS.entries().map(([word, name]) => [word, writtenNote(name, notes)] as const),
    ...fieldsOf("device", scope).map((field) => [field.word, writtenValue(notes, field)] as const),
  ];
  return new Map(texts.flatMap(([word, text]) => text === undefined ? [] : [[word, noteLine(word, text)]]));
}

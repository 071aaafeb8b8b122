// The `# wagonet:` comment lines, which hold all that WireGuard has no key for. docs/files.md has their grammar.
import { Buffer, isUtf8 } from "node:buffer";
import type { Device, MemberRecord, Retired, Scope } from "../model/community.ts";
import { parseDisplayName } from "../model/display_names.ts";
import { type Entry, entryKey, entryKinds } from "../model/entries.ts";
import { readHooks } from "../model/hooks.ts";
import { parseRange } from "../model/ip.ts";
import { isDomain, isLabel, isWho } from "../model/names.ts";
import { type Network, numbersOf } from "../model/network.ts";
import { quoteValue, unquoteValue } from "../model/quoting.ts";
import { invalid, quote } from "../model/refusal.ts";
import { splitWords, tidyRules } from "../model/rules.ts";
import { parseSize, writeSize } from "../model/sizes.ts";
import { formatTime, parseTime } from "../model/time.ts";
import { isKey, parseKeepalive, parseMtu, parseResolvers, parseWhole } from "../model/values.ts";

const CONF_FORMAT = 1;

/** A note about the whole file or community. It may stand anywhere. */
export type FileNote =
  | { readonly word: "format" | "end" }
  | { readonly word: "member"; readonly member: MemberRecord }
  | { readonly word: "highest-member"; readonly number: number }
  | { readonly word: "entry"; readonly entry: Entry }
  | { readonly word: "retired"; readonly retired: Retired };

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
  unfiltered: false,
  hooks: null,
  voluntary: null,
  exit: null,
  config: null,
} as const;

interface Codec<T> {
  read(text: string): T;
  write(value: NonNullable<T>): string;
}

function readTime(text: string): number {
  const time = parseTime(text);
  if (time === undefined) {
    throw invalid(`${quote(text)} is not a time like 2027-03-01 or 2027-03-01T18:00:00Z.`);
  }
  return time;
}

function readAudience(text: string): string[] {
  const names = splitWords(text.toLowerCase());
  if (names.length > 0 && names.every((name) => name === "me" || (isWho(name) && name.includes(".")))) {
    return names.filter((name) => name !== "me");
  }
  throw invalid('an audience is "me", or full names like alice.mynet.');
}

/** wagonet writes it in ASCII with escapes. By hand, it may be typed in UTF-8. */
function readDisplayName(text: string): string | null {
  const bytes = Buffer.from(text, "latin1");
  if (!isUtf8(bytes)) throw invalid("this display name is not in UTF-8. Save the file as UTF-8.");
  const name = unquoteValue([bytes.toString()]);
  if (typeof name !== "string") throw invalid('a display name stands in quotes, like "Anna Maria".');
  return parseDisplayName(name);
}

const TIME: Codec<number> = { read: readTime, write: formatTime };
const FLAG: Codec<boolean> = {
  read(text) {
    if (text) throw invalid("this note takes no value. To turn it off, delete the line.");
    return true;
  },
  write: () => "",
};

const DEVICE_NOTES: { [Field in keyof DeviceNotes]: Codec<DeviceNotes[Field]> } = {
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
  unfiltered: FLAG,
  exit: {
    read(text) {
      if (isDomain(text)) return text;
      throw invalid("an exit is named by one word: its own name, or a link's TLD.");
    },
    write: String,
  },
  voluntary: {
    read(text) {
      const bounds = splitWords(text);
      if (
        bounds.length > 0 &&
        bounds.every((word) =>
          word === "expires" || word === "disabled" || word === "rules" || word === "exit"
        )
      ) {
        return bounds;
      }
      throw invalid('this note takes one or more of "expires", "disabled", "rules" and "exit".');
    },
    write: (bounds) => bounds.join(" "),
  },
  config: {
    read(text) {
      const words = splitWords(text).map((word) => isKey(word) ? word : parseRange(word));
      if (words.length > 0 && words.every((word) => word !== undefined)) return words;
      throw invalid(
        "this note takes the ranges and the other servers' public keys that are in the device's config.",
      );
    },
    write: (words) => words.join(" "),
  },
  hooks: { read: (text) => readHooks(unquoteValue([text])), write: quoteValue },
  audience: { read: readAudience, write: (names) => names.join(" ") || "me" },
};

/** The word that starts a note is the name of its field, but for the display name. */
export type DeviceWord = Exclude<keyof DeviceNotes, "displayName"> | "display";

export const DEVICE_WORDS = Object.keys(DEVICE_NOTES)
  .map((field) => field === "displayName" ? "display" : field) as DeviceWord[];

function fieldOf(word: DeviceWord): keyof DeviceNotes {
  return word === "display" ? "displayName" : word;
}

export function isDeviceWord(word: string): word is DeviceWord {
  return (DEVICE_WORDS as string[]).includes(word);
}

export function readDeviceNote(word: DeviceWord, args: readonly string[]): Partial<DeviceNotes> {
  return { [fieldOf(word)]: DEVICE_NOTES[fieldOf(word)].read(args.join(" ")) };
}

/** The line for one of a device's notes, or nothing if it has no such note. */
export function writeDeviceNote(word: DeviceWord, notes: DeviceNotes): string | undefined {
  const text = textOfField(fieldOf(word), notes);
  return text === undefined ? undefined : noteLine(word, text);
}

function textOfField<Field extends keyof DeviceNotes>(field: Field, notes: DeviceNotes): string | undefined {
  const value = notes[field];
  const isUnset = value === null || value === false || (field === "rules" && notes.rules.length === 0);
  return isUnset ? undefined : DEVICE_NOTES[field].write(value!);
}

export function readFileNote(word: string, args: readonly string[], scope: Scope): FileNote {
  const [first = "", ...rest] = args;
  switch (word) {
    case "end":
      return { word };
    case "format":
      if (first === String(CONF_FORMAT)) return { word };
      throw invalid(
        `format ${quote(first)} is not one that this wagonet reads (${CONF_FORMAT}). Upgrade wagonet.`,
      );
    case "highest-member":
      return { word, number: parseWhole(first, word, 0, 254) };
    case "member":
      return { word, member: readMember(first.toLowerCase(), rest) };
    case "retired":
      return { word, retired: readRetired(first, rest.join(" "), scope.network) };
  }
  const kind = entryKinds(scope).find((kind) => kind.word === word);
  if (kind) return { word: "entry", entry: { kind, value: kind.read(args) } };
  // An unknown word is an error, or a typo in "expires" or "limited" would quietly widen someone's access.
  throw invalid(
    `${quote(word)} is not a wagonet note. Correct it, or drop "wagonet:" to make it a plain comment.`,
  );
}

/** An admin's decisions about a member: the value that restricts, and the one that does not. A typo in one is an error. */
const MEMBER_SWITCHES = {
  disabled: ["yes", "no"],
  filter: ["locked", "free"],
  services: ["no", "yes"],
} as const;

/** The one field of a member's line that may hold blanks and capitals. */
const DISPLAY_FIELD = /(?:^| )display=("(?:[^"\\]|\\.){0,1000}")(?= |$)/i;

function readMember(name: string, words: readonly string[]): MemberRecord {
  const display = DISPLAY_FIELD.exec(words.join(" "))?.[1];
  const args = words.join(" ").replace(DISPLAY_FIELD, "").split(" ").filter(Boolean);
  const fields = new Map(args.map((arg) => arg.toLowerCase().split("=", 2) as [string, string]));
  if (fields.has("display")) {
    throw invalid('a member has one display name, written like display="Anna Maria".');
  }
  const role = fields.get("role") ?? "member";
  const known = [...fields].every(([key, value]) =>
    (value && ["number", "role", "highest", "created", "rules", "internet", "quota"].includes(key)) ||
    Object.hasOwn(MEMBER_SWITCHES, key)
  );
  const isSet = (key: keyof typeof MEMBER_SWITCHES) => {
    const [restricted, plain] = MEMBER_SWITCHES[key];
    const value = fields.has(key) ? fields.get(key) : plain;
    if (value === restricted || value === plain) return value === restricted;
    throw invalid(`write ${key}=${restricted} or ${key}=${plain}.`);
  };
  if (!isLabel(name) || !known || !["admin", "member"].includes(role)) {
    throw invalid('write a member like "member alice number=1 role=admin"; the role may be left out.');
  }
  const created = fields.get("created");
  return {
    name,
    displayName: display ? readDisplayName(display) : null,
    number: parseWhole(fields.get("number") ?? "", "number", 1, 254),
    admin: role === "admin",
    highest: parseWhole(fields.get("highest") ?? 0, "highest", 0, 254),
    rules: tidyRules(splitWords(fields.get("rules") ?? "")),
    internet: fields.get("internet") === "yes",
    created: created ? readTime(created) : null,
    enabled: !isSet("disabled"),
    filterLocked: isSet("filter"),
    services: !isSet("services"),
    quota: fields.has("quota") ? parseSize(fields.get("quota")!, "quota") : null,
  };
}

function readRetired(address: string, time: string, network: Network): Retired {
  const isMember = address.endsWith(".0/24");
  const numbers = numbersOf(network, address.replace(/\.0\/24$/, ".1"));
  if (!numbers) {
    throw invalid(`${quote(address)} is neither a device's address nor a member's /24 in this community.`);
  }
  return { member: numbers.member, device: isMember ? 0 : numbers.device, at: readTime(time) };
}

export function writeFileNote(note: FileNote, network: Network): string {
  switch (note.word) {
    case "end":
      return noteLine("end");
    case "format":
      return noteLine("format", String(CONF_FORMAT));
    case "highest-member":
      return noteLine(note.word, String(note.number));
    case "member": {
      const { name, number, admin, highest, created, rules, internet, enabled, filterLocked, services } =
        note.member;
      const since = created === null ? "" : `created=${formatTime(created)}`;
      return noteLine(
        "member",
        name,
        `number=${number}`,
        admin ? "role=admin" : "",
        `highest=${highest}`,
        since,
        enabled ? "" : "disabled=yes",
        filterLocked ? "filter=locked" : "",
        services ? "" : "services=no",
        note.member.quota === null ? "" : `quota=${writeSize(note.member.quota)}`,
        internet ? "internet=yes" : "",
        rules.length > 0 ? `rules=${rules.join(",")}` : "",
        note.member.displayName === null ? "" : `display=${quoteValue(note.member.displayName)}`,
      );
    }
    case "entry":
      return noteLine(note.entry.kind.word, ...note.entry.kind.write(note.entry.value));
    case "retired": {
      const { member, device, at } = note.retired;
      return noteLine("retired", `10.${network.number}.${member}.${device || "0/24"}`, formatTime(at));
    }
  }
}

/** Two notes with the same subject speak of the same thing, so the one replaces the other. */
export function subjectOf(note: FileNote): string {
  if (note.word === "entry") return entryKey(note.entry);
  if (note.word === "member") return `member ${note.member.number}`;
  return note.word === "retired" ? `retired ${note.retired.member}.${note.retired.device}` : note.word;
}

function noteLine(...words: string[]): string {
  return `# wagonet: ${words.filter(Boolean).join(" ")}`;
}

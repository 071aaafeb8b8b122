// The `# wagonet:` comment lines, which hold all that WireGuard has no key for. docs/files.md has their grammar.
import { Buffer, isUtf8 } from "node:buffer";
import type { MemberRecord, Retired, Scope } from "../model/community.ts";
import { parseDisplayName } from "../model/display_names.ts";
import { type Entry, entryKey, entryKinds } from "../model/entries.ts";
import { fieldsOf, NO_FIELDS, setFields, switchCodec, withField, writtenValue } from "../model/fields.ts";
import { isLabel } from "../model/names.ts";
import { type Network, numbersOf } from "../model/network.ts";
import { quoteValue, unquoteValue } from "../model/quoting.ts";
import { invalid, quote } from "../model/refusal.ts";
import { splitWords, tidyRules } from "../model/rules.ts";
import { formatTime, parseTime } from "../model/time.ts";
import { parseWhole } from "../model/values.ts";
import { fromNewerVersion } from "../version.ts";

const CONF_FORMAT = 1;

/** A note about the whole file or community. It may stand anywhere. */
export type FileNote =
  | { readonly word: "format" | "end" }
  | { readonly word: "member"; readonly member: MemberRecord }
  | { readonly word: "highest-member"; readonly number: number }
  | { readonly word: "entry"; readonly entry: Entry }
  | { readonly word: "retired"; readonly retired: Retired };

export function readTime(text: string): number {
  const time = parseTime(text);
  if (time === undefined) {
    throw invalid(`${quote(text)} is not a time like 2027-03-01 or 2027-03-01T18:00:00Z.`);
  }
  return time;
}

/** wagonet writes it in ASCII with escapes. By hand, it may be typed in UTF-8. */
export function readDisplayName(text: string): string | null {
  const bytes = Buffer.from(text, "latin1");
  if (!isUtf8(bytes)) throw invalid("this display name is not in UTF-8. Save the file as UTF-8.");
  const name = unquoteValue([bytes.toString()]);
  if (typeof name !== "string") throw invalid('a display name stands in quotes, like "Anna Maria".');
  return parseDisplayName(name);
}

export function readFileNote(word: string, args: readonly string[], scope: Scope): FileNote {
  const [first = "", ...rest] = args;
  switch (word) {
    case "end":
      return { word };
    case "format":
      if (first === String(CONF_FORMAT)) return { word };
      throw invalid(
        /^\d{1,6}$/.test(first) && Number(first) > CONF_FORMAT
          ? fromNewerVersion("This file", `format ${first}`)
          : `format ${quote(first)} is not one that this wagonet reads (${CONF_FORMAT}).`,
      );
    case "highest-member":
      return { word, number: parseWhole(first, word, 0, 254) };
    case "member":
      return { word, member: readMember(first.toLowerCase(), rest, scope) };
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

const DISABLED = switchCodec("disabled", "yes", "no");

/** The one field of a member's line that may hold blanks and capitals. */
const DISPLAY_FIELD = /(?:^| )display=("(?:[^"\\]|\\.){0,1000}")(?= |$)/i;

function readMember(name: string, words: readonly string[], scope: Scope): MemberRecord {
  const display = DISPLAY_FIELD.exec(words.join(" "))?.[1];
  const args = words.join(" ").replace(DISPLAY_FIELD, "").split(" ").filter(Boolean);
  const fields = new Map(args.map((arg) => arg.toLowerCase().split("=", 2) as [string, string]));
  if (fields.has("display")) {
    throw invalid('a member has one display name, written like display="Anna Maria".');
  }
  const role = fields.get("role") ?? "member";
  const ofFeatures = fieldsOf("member", scope).filter(({ word }) => fields.has(word));
  const known = [...fields].every(([key, value]) =>
    (value && ["number", "role", "highest", "created", "rules", "internet"].includes(key)) ||
    key === "disabled" || ofFeatures.some(({ word }) => word === key)
  );
  if (!isLabel(name) || !known || !["admin", "member"].includes(role)) {
    throw invalid('write a member like "member alice number=1 role=admin"; the role may be left out.');
  }
  const created = fields.get("created");
  const member: MemberRecord = {
    name,
    displayName: display ? readDisplayName(display) : null,
    number: parseWhole(fields.get("number") ?? "", "number", 1, 254),
    admin: role === "admin",
    highest: parseWhole(fields.get("highest") ?? 0, "highest", 0, 254),
    rules: tidyRules(splitWords(fields.get("rules") ?? "")),
    internet: fields.get("internet") === "yes",
    created: created ? readTime(created) : null,
    enabled: !(fields.has("disabled") && DISABLED.read(fields.get("disabled") ?? "")),
    featureFields: NO_FIELDS,
  };
  return ofFeatures.reduce(
    (all, field) => withField(all, field, field.read(fields.get(field.word) ?? "")),
    member,
  );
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
      const { name, number, admin, highest, created, rules, internet, enabled } = note.member;
      const since = created === null ? "" : `created=${formatTime(created)}`;
      return noteLine(
        "member",
        name,
        `number=${number}`,
        admin ? "role=admin" : "",
        `highest=${highest}`,
        since,
        enabled ? "" : "disabled=yes",
        ...setFields(note.member).map((field) => `${field.word}=${writtenValue(note.member, field)}`).sort(),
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

export function noteLine(...words: string[]): string {
  return `# wagonet: ${words.filter(Boolean).join(" ")}`;
}

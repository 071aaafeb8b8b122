// Lists of people's names, as they are pasted from a mail program, a spreadsheet or a note.
import { splitNames } from "./handover.ts";

const ADDRESS = /(?:mailto:)?([^\s<>()"@,;]+)@[^\s<>()"@,;]+/gi;
const SUFFIX = /^(jr|sr|ii|iii|iv|ph\.?d|m\.?d|esq)\.?$/i;

/** The name beside a mail address, or else the words before its @. Any other text stays as it is. */
export function withoutAddress(typed: string): string {
  const [found] = typed.length > 1000 ? [] : typed.matchAll(ADDRESS);
  if (!found) return typed;
  const beside = typed.replace(ADDRESS, "").replace(/[<("']\s*[>)"']|^\s*["']|["']\s*$/g, "").replace(
    /^\s*["']|["']\s*$/g,
    "",
  ).trim();
  return beside || found[1]!.replace(/\+.*/, "").replace(/[._]+/g, " ").trim();
}

/** "Lee, Ann" is Ann Lee, and "Lee, Ann, Jr." is Ann Lee Jr. */
function firstNameFirst(parts: readonly string[]): string {
  const { suffixes = [], words = [] } = Object.groupBy(
    parts,
    (part) => SUFFIX.test(part) ? "suffixes" : "words",
  );
  return [...words.slice(1), ...words.slice(0, 1), ...suffixes].join(" ");
}

const HEADING =
  /^((first|last|full|given|family|sur) ?)?name$|^e-?mail( address)?$|^(phone|mobile)( number)?$/i;

/** A spreadsheet's row without its phone numbers and dates. A row of headings gives nothing. */
function cellsOf(row: string): string {
  const cells = row.split("\t").map((cell) => cell.trim()).filter(Boolean);
  if (cells.length > 1 && cells.every((cell) => HEADING.test(cell))) return "";
  return cells.filter((cell) => cells.length === 1 || /\p{L}/u.test(cell)).join(" ");
}

export interface NameList {
  readonly names: readonly string[];
  /** It may have been meant otherwise, so a page shows this reading first. */
  readonly isAmbiguous: boolean;
}

/** Line breaks and semicolons part people. Commas do too, except within quotes, and in a list that has semicolons. */
export function readNameList(text: string): NameList {
  const unquoted = text.replace(
    /"[^"\n,]*,[^"\n]*"/g,
    (quoted) => firstNameFirst(splitNames(quoted.slice(1, -1))),
  );
  const hasSemicolons = /[;；]/.test(unquoted);
  let isAmbiguous = false;
  const names = unquoted.split(/[\r\n;；]+/).flatMap((entry) => {
    const parts = splitNames(cellsOf(entry.replace(/^\s*(?:[-*•]|\d{1,3}[.)])\s/, "")));
    const words = parts.filter((part, at) => at === 0 || !SUFFIX.test(part));
    const isPair = words.length === 2 && !words[0]!.includes("@");
    isAmbiguous ||= isPair || /\s(and|&)\s|\S\t+\S/.test(entry);
    if (isPair && hasSemicolons) return firstNameFirst(parts.map(withoutAddress));
    return parts.reduce<string[]>(
      (all, part) =>
        all.length > 0 && SUFFIX.test(part)
          ? all.with(-1, `${all.at(-1)} ${part}`)
          : [...all, withoutAddress(part)],
      [],
    );
  });
  return { names: names.map((name) => name.replace(/^"(.+)"$/, "$1").replace(/ +/g, " ")), isAmbiguous };
}

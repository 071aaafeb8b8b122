import anyAscii from "any-ascii";
import { phrase } from "./phrases.ts";
import { invalid, quote } from "./refusal.ts";

const LABEL = /^[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?$/;
const MAX_TYPED_LENGTH = 200;
/** Unicode normalization takes quadratic time on a run of accents, so `tidy` reads no more than this. */
const MAX_TIDIED_LENGTH = 1000;

/** Latin letters that Unicode does not split into a base letter and an accent. */
const SPELLED: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  đ: "d",
  ð: "d",
  þ: "th",
  ł: "l",
  ı: "i",
};

export function isLabel(text: string): boolean {
  return LABEL.test(text);
}

export function isDomain(text: string): boolean {
  return text.length <= 253 && text.split(".").every(isLabel);
}

export function refuseControls(text: string, field: string): void {
  if (/[\p{Cc}\p{Zl}\p{Zp}]/u.test(text)) {
    throw invalid(
      phrase("The {field} holds a line break or another control character. Remove it.", { field }),
      field,
    );
  }
}

/** The label that the Latin letters and the digits of a text make. Every other character only separates words. */
export function latinLabel(typed: string): string {
  return labelOf(withoutApostrophes(typed));
}

function labelOf(text: string): string {
  return text.normalize("NFKD").toLowerCase().replace(/\p{M}/gu, "")
    .replace(/[^a-z0-9]/g, (letter) => SPELLED[letter] ?? "-")
    .replace(/-+/g, "-")
    .replace(/^-|-$/g, "");
}

function withoutApostrophes(typed: string): string {
  return typed.slice(0, MAX_TIDIED_LENGTH).replace(/['’ʼ`´]/g, "");
}

/** The same letters in one form, however a keyboard or a file system encodes them. */
function composed(typed: string): string {
  return withoutApostrophes(typed).replace(/[\p{L}\p{M}]+/gu, (word) => word.normalize("NFKC"));
}

/** A letter or digit beyond ASCII, with its marks. The block of modifier letters is left out: they serve as punctuation. */
const LETTER = /(?![\p{ASCII}\u02b0-\u02ff])[\p{L}\p{Nd}]\p{M}*/gu;

/** The DNS label for what someone typed: `Dad's iPhone` becomes `dads-iphone`, and `Иван` `ivan`. It may be empty or too long. */
export function tidy(typed: string): string {
  if (isLabel(typed)) return typed;
  const spelled = composed(typed).replace(
    LETTER,
    (letter) => latinLabel(letter) ? letter : anyAscii(letter).replace(/[^a-z0-9]/gi, ""),
  );
  return labelOf(spelled);
}

/**
 * A name without its case, its punctuation and the accents of its Latin letters. Other scripts and emoji stay as they
 * are, since transliteration gives different names one label: 张伟 and 章伟 are both `zhangwei`.
 */
export function spelling(typed: string): string {
  return composed(typed).toLowerCase().replace(LETTER, (letter) => latinLabel(letter) || letter)
    .replace(/(?<![^\p{ASCII}])\p{M}+|\ufe0f/gu, "")
    .replace(/[^\p{L}\p{M}\p{N}\p{So}]+/gu, "-")
    .replace(/^-|-$/g, "");
}

export function isTransliterated(typed: string): boolean {
  return !isLabel(typed) && tidy(typed) !== latinLabel(typed);
}

/** Whether these are two different names that only transliteration makes the same. */
export function onlySoundAlike(typed: string, other: string | null): boolean {
  return other !== null && isTransliterated(typed) && isTransliterated(other) &&
    tidy(typed) === tidy(other) &&
    spelling(typed) !== spelling(other);
}

export function parseName(typed: string, field = "name"): string {
  refuseControls(typed, field);
  const name = typed.length > MAX_TYPED_LENGTH ? typed : tidy(typed);
  if (name.length > 63) {
    throw invalid(
      phrase("{name} is too long: a name has at most 63 characters.", { name: quote(typed) }),
      field,
    );
  }
  if (name === "") {
    throw invalid(
      typed.trim() === ""
        ? phrase("The name is empty: use at least one letter or digit.")
        : phrase("{name} cannot be a name: use at least one letter or digit.", { name: quote(typed) }),
      field,
    );
  }
  return name;
}

/** A dot in `iPad 10.2` or `Dr. Who` parts no labels. */
const INNER_DOT = /(?<=\d)\.(?=\d)|\.(?= )/;
/** Nor does one after an initial, as in `J.R.R. Tolkien`. */
const INITIAL = /(?<=(?:^|[ .])\p{Lu})\.(?=\p{Lu})/u;

/** Whether this is written like a device with its member, and not like one name. */
export function hasTwoParts(typed: string, isMember: (name: string) => boolean): boolean {
  const last = typed.split(".").slice(1).at(-1);
  if (last === undefined) return false;
  // `Ned J. Stone` is no device of a member called stone.
  return typed.split(INITIAL).join("").split(INNER_DOT).join("").replace(/\.$/, "").includes(".") ||
    (!last.startsWith(" ") && isMember(tidy(last)));
}

/** Splits `phone.bob` or `phone.bob.mynet` into its two parts, as typed. */
export function splitDeviceName(typed: string, tld: string): { name: string; user: string } {
  refuseControls(typed, "name");
  const parts = typed.slice(0, MAX_TIDIED_LENGTH).replace(/\.$/, "").split(".");
  const isWhole = () => parts.length < 3 || parts.slice(2).join(".").toLowerCase() === tld;
  while (!isWhole() && INNER_DOT.test(`${parts[0]!.slice(-1)}.${parts[1]![0]}`)) {
    parts.splice(0, 2, `${parts[0]}.${parts[1]}`);
  }
  const [name = "", user, ...rest] = parts;
  if (user === undefined || (rest.length > 0 && rest.join(".").toLowerCase() !== tld)) {
    throw invalid(
      phrase("{name} names no device: write it like phone.bob or phone.bob.{tld}.", {
        name: quote(typed),
        tld,
      }),
      "name",
    );
  }
  return { name, user };
}

/** A name in a rule or an audience. `*.other` is a whole community. */
export function isWho(text: string): boolean {
  return isDomain(text.replace(/^\*\./, ""));
}

export function isAtOrBelow(name: string, domain: string): boolean {
  return name === domain || name.endsWith(`.${domain}`);
}

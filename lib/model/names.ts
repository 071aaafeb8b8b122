import { quote, Refusal } from "./refusal.ts";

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
    throw new Refusal(
      "invalid",
      `The ${field} holds a line break or another control character. Remove it.`,
      field,
    );
  }
}

/** The DNS label for what someone typed: `Dad's iPhone` becomes `dads-iphone`. It may be empty or too long. */
export function tidy(typed: string): string {
  if (isLabel(typed)) return typed;
  return typed
    .slice(0, MAX_TIDIED_LENGTH)
    .replace(/['’ʼ`´]/g, "")
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .replace(/[^a-z0-9]/g, (letter) => SPELLED[letter] ?? "-")
    .replace(/-+/g, "-")
    .replace(/^-|-$/g, "");
}

export function parseName(typed: string, field = "name"): string {
  refuseControls(typed, field);
  const name = typed.length > MAX_TYPED_LENGTH ? typed : tidy(typed);
  if (name.length > 63) {
    throw new Refusal("invalid", `${quote(typed)} is too long: a name has at most 63 characters.`, field);
  }
  if (name === "") {
    const cause = typed.trim() === "" ? "The name is empty" : `${quote(typed)} cannot be a name`;
    throw new Refusal("invalid", `${cause}: use at least one letter from a to z, or a digit.`, field);
  }
  return name;
}

/** Splits `phone.bob` or `phone.bob.mynet` into its two parts, as typed. */
export function splitDeviceName(typed: string, tld: string): { name: string; user: string } {
  refuseControls(typed, "name");
  const [name = "", user, ...rest] = typed.replace(/\.$/, "").split(".");
  if (user === undefined || (rest.length > 0 && rest.join(".").toLowerCase() !== tld)) {
    throw new Refusal(
      "invalid",
      `${quote(typed)} names no device: write it like phone.bob or phone.bob.${tld}.`,
      "name",
    );
  }
  return { name, user };
}

/** A name in a rule or an audience. `*.other` is a whole community. */
export function isWho(text: string): boolean {
  return isDomain(text.replace(/^\*\./, ""));
}

import { domainToASCII } from "node:url";

/** Encoding takes quadratic time, and no longer text can become a name of 253 characters. */
const MAX_TYPED_LENGTH = 1000;

export function isAscii(text: string): boolean {
  return !/[^\p{ASCII}]/u.test(text);
}

/**
 * The name that a browser asks for: `Bücher.example` becomes `xn--bcher-kva.example`. It does not judge the name.
 * One that cannot be encoded stays as it is, for the caller to refuse.
 */
export function toPunycode(typed: string): string {
  return isAscii(typed) || typed.length > MAX_TYPED_LENGTH ? typed : domainToASCII(typed) || typed;
}

// A TXT value as people paste it from a zone file, from dig, or from a provider's instructions.
import { Buffer, isUtf8 } from "node:buffer";
import { invalid, type Refusal } from "../../core/model/refusal.ts";

const STRING = String.raw`"(?:[^"\\]|\\[^])*"`;
const STRINGS = String.raw`(?:${STRING}\s*)+`;
/** One or more strings. In brackets, as opendkim-genkey writes them, a comment may follow. */
const QUOTED = new RegExp(String.raw`^(?:(${STRINGS})|\(\s*(${STRINGS})\)\s*(?:;.*)?)$`);
/** A value has at most 2,000 characters of four bytes, and each byte may be an escape of four characters. */
const MAX_TYPED_LENGTH = 40_000;

function refuseEscapes(): Refusal {
  const message =
    "The escapes in this TXT value do not spell UTF-8 text. Write the text itself, and \\\\ for a backslash.";
  return invalid(message, "value");
}

/** `\DDD` is the byte with that decimal number, and `\X` is X (RFC 1035, 5.1). The text has one character a byte. */
function withoutEscapes(text: string): string {
  return text.replace(/\\(\d{3}|[^])/g, (_, escaped: string) => {
    if (escaped.length === 1) return escaped;
    if (Number(escaped) > 255) throw refuseEscapes();
    return String.fromCharCode(Number(escaped));
  });
}

/**
 * The text in a value that is wholly in quotes. Its parts are joined with nothing between them, as SPF and DKIM
 * read them. Any other value is text already, with whatever quotes and backslashes it has.
 */
export function unquoteTxt(typed: string): string {
  const [, bare, bracketed] = typed.length > MAX_TYPED_LENGTH ? [] : QUOTED.exec(typed.trim()) ?? [];
  const strings = bare ?? bracketed;
  if (!strings) return typed;
  const parts = Buffer.from(strings).toString("latin1").match(new RegExp(STRING, "g"))!;
  const bytes = Buffer.from(parts.map((part) => withoutEscapes(part.slice(1, -1))).join(""), "latin1");
  if (!isUtf8(bytes)) throw refuseEscapes();
  return bytes.toString();
}

// One line of a WireGuard file, read the way wg and wg-quick read it.

/** A mistake on a line of a section, counted from the section's first line. conf.ts adds the file and the offset. */
export class LineFault extends Error {
  constructor(readonly index: number, message: string) {
    super(message);
  }
}

export type Line =
  | { readonly kind: "blank" | "comment" | "junk" }
  /** `off` marks a line that is commented out. */
  | { readonly kind: "header"; readonly off: boolean; readonly section: string; readonly label: string }
  | { readonly kind: "setting"; readonly off: boolean; readonly key: string; readonly value: string }
  | { readonly kind: "note"; readonly word: string; readonly args: readonly string[] };

export const PEER_KEYS = ["publickey", "presharedkey", "allowedips", "endpoint", "persistentkeepalive"];
export const HOOK_KEYS = ["preup", "postup", "predown", "postdown"];

/** Where sections start. It must agree with `readLine`; the multiline flag is avoided, as it also splits at a CR. */
export const SECTION_START = /\n[ \t]*(?:\[|#[ \t]*\[[ \t]*peer[ \t]*\][ \t\r]*(?=#|\n|$))/gi;

// Only ASCII blanks: the text is Latin-1, where JavaScript's \s would also match half of a UTF-8 character.
const HEADER = /^[ \t]*(#[ \t]*)?\[[ \t]*([a-z]+)[ \t]*\][ \t\r]*(?:#([^\n]*))?\n?$/i;
const SETTING = /^[ \t]*(#[ \t]*)?([a-z]+)[ \t]*=([^#\n]*)/i;
// The notes that restrict a device count without the colon too: forgetting it must not widen access.
const NOTE = /^[ \t]*#[# \t]*wagonet[ \t]*(?::|(?=(?:limited|expires|rules|audience)\b))([^#\n]*)/i;

/** A no-break space in UTF-8 or Latin-1, as in a line copied from a web page. Its byte is also part of letters like Р and à. */
export const NO_BREAK_SPACE = /\xc2\xa0|\xa0(?<![\xc3-\xf4][\x80-\xbf]{0,2}\xa0)/g;

export function readLine(typed: string): Line {
  const text = typed.replace(NO_BREAK_SPACE, " ");
  const setting = SETTING.exec(text);
  if (setting) {
    const [off, key] = [setting[1] !== undefined, setting[2]!.toLowerCase()];
    return off && !PEER_KEYS.includes(key)
      ? { kind: "comment" }
      : { kind: "setting", off, key, value: setting[3]!.trim() };
  }
  const note = NOTE.exec(text);
  if (note) {
    const [word = "", ...args] = words(note[1]!);
    return { kind: "note", word: word.toLowerCase(), args };
  }
  const header = HEADER.exec(text);
  if (header) {
    const [off, section] = [header[1] !== undefined, header[2]!.toLowerCase()];
    if (!off || section === "peer") {
      return { kind: "header", off, section, label: words(header[3] ?? "")[0] ?? "" };
    }
  }
  if (/^[ \t\r\n]*$/.test(text)) return { kind: "blank" };
  return { kind: /^[ \t]*#/.test(text) ? "comment" : "junk" };
}

function words(text: string): string[] {
  return text.split(/[ \t\r]+/).filter(Boolean);
}

export function listOf(value: string): string[] {
  return value.split(",").map((item) => item.trim());
}

/** The line with another value. Its spelling, spacing and trailing comment stay. */
export function withValue(text: string, value: string): string {
  const start = text.indexOf("=") + 1;
  const old = /^[^#\n]*/.exec(text.slice(start))![0];
  const at = start + old.indexOf(old.trim());
  return text.slice(0, at) + value + text.slice(at + old.trim().length);
}

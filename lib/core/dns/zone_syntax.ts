// Reads the records of a zone file (RFC 1035, section 5). It checks the syntax only; what a record means is for named.
import { Buffer } from "node:buffer";
import { basename, dirname, join, resolve } from "node:path";
import { brokenFile, quote } from "../model/refusal.ts";
import { statIfThere } from "../system/files.ts";
import { plainBytes } from "../system/text.ts";

export interface ZoneRecord {
  /** Absolute, in lower case, without the last dot. */
  readonly owner: string;
  /** The owner as this line spells it, if it does. */
  readonly typedOwner?: string;
  /** In upper case. A directive such as $INCLUDE counts as a type. */
  readonly type: string;
  readonly data: readonly string[];
  /** What relative names in the data are relative to. */
  readonly origin: string;
  readonly line: number;
}

interface Entry {
  readonly words: string[];
  readonly line: number;
  /** A line that starts with a blank has the owner of the one before. */
  readonly indented: boolean;
}

const TOKEN = /;[^\n]*|"(?:[^"\\\n]|\\[^])*"|(?:[^ \t\r\n;()"\\]|\\[^])+|[ \t\r]+|[^]/g;
/** A name has at most 255 bytes, and each may be written as an escape of four characters. */
const MAX_NAME_LENGTH = 1024;

function* entries(text: string, path: string, firstLine: number): Generator<Entry> {
  let [line, depth] = [firstLine, 0];
  let entry: Entry | undefined;
  for (const [token] of text.matchAll(TOKEN)) {
    entry ??= { words: [], line, indented: /^[ \t]/.test(token) };
    if (token === '"' || token === "\\") throw brokenFile(path, line, "a quote or an escape is not closed.");
    if (token === "(") depth++;
    else if (token === ")") depth--;
    else if (!/^[; \t\r\n]/.test(token)) entry.words.push(token);
    if (depth < 0) throw brokenFile(path, line, 'this ")" closes nothing.');
    if (token.includes("\n")) line += token.split("\n").length - 1;
    if (token === "\n" && depth === 0) {
      if (entry.words.length > 0) yield entry;
      entry = undefined;
    }
  }
  if (depth > 0) throw brokenFile(path, entry!.line, 'a "(" is not closed.');
  if (entry?.words.length) yield entry;
}

export function absolute(name: string, origin: string): string {
  if (name === "@") return origin;
  return (name.endsWith(".") ? name.slice(0, -1) : origin ? `${name}.${origin}` : name).toLowerCase();
}

export function parseZone(text: string, zone: string, path: string, firstLine = 1): ZoneRecord[] {
  const records: ZoneRecord[] = [];
  let [origin, owner] = [zone, zone];
  for (const { words, line, indented } of entries(text, path, firstLine)) {
    const first = words[0]!.toUpperCase();
    if (first.startsWith("$") && !indented) {
      if (words.length < 2) throw brokenFile(path, line, "this directive needs a value.");
      if (first === "$ORIGIN") origin = absolute(words[1]!, origin);
      else if (first !== "$TTL") {
        records.push({ owner: origin, type: first, data: words.slice(1), origin, line });
      }
      if (origin.length > MAX_NAME_LENGTH) {
        throw brokenFile(path, line, "this origin is too long for a name.");
      }
      continue;
    }
    const typedOwner = indented ? undefined : words.shift()!;
    if (typedOwner) owner = absolute(typedOwner, origin);
    const at = words.findIndex((word) => !/^(\d\w*|in)$/i.test(word));
    if (at < 0 || at === words.length - 1) {
      throw brokenFile(path, line, "a record needs a name, a type and a value.");
    }
    records.push({
      owner,
      typedOwner,
      type: words[at]!.toUpperCase(),
      data: words.slice(at + 1),
      origin,
      line,
    });
  }
  return records;
}

/** The text with each $INCLUDE replaced by the file that it names, relative to the including one. */
export function withIncludes(text: string, zone: string, path: string, depth = 0): string {
  const lines = text.split("\n");
  for (
    const { data, origin, line } of parseZone(text, zone, path).filter(({ type }) => type === "$INCLUDE")
  ) {
    const name = data[0]!.replace(/^"(.*)"$/, "$1");
    // The second place is for a file whose path was written for another machine, or for named's own folder.
    const found = [resolve(dirname(path), name), join(dirname(path), basename(name))].find(statIfThere);
    if (!found || depth > 8) {
      throw brokenFile(path, line, `${quote(name)} ${found ? "includes itself" : "is not there"}.`);
    }
    const inner = data[1] ? absolute(data[1], origin) : origin;
    const included = withIncludes(
      plainBytes(Buffer.from(Deno.readFileSync(found))).toString("latin1"),
      inner,
      found,
      depth + 1,
    );
    lines[line - 1] = `$ORIGIN ${inner}.\n${included}\n$ORIGIN ${origin}.`;
  }
  return lines.join("\n");
}

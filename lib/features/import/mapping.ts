// A mapping file says whose the imported peers are. A line is: the peer's name, address or key; the member; perhaps
// a new name. Commas, semicolons or tabs may part them, as spreadsheets differ in that.
import { brokenFile, quote } from "../../core/model/refusal.ts";
import { decodeText } from "../../core/system/text.ts";
import { doubtIn, hasLostLetters, SAVE_AS_UTF8 } from "./code_page.ts";
import type { Mapping } from "./source.ts";

const MAX_LINE_LENGTH = 100_000;

function cellsOf(line: string, separator: string): string[] {
  const cell = new RegExp(`(?:^|[${separator}]) *(?:"((?:[^"]|"")*)" *|([^${separator}]*))`, "g");
  return [...line.matchAll(cell)].map(([, quoted, plain = ""]) =>
    (quoted?.replaceAll('""', '"') ?? plain).trim()
  );
}

/** Where the peer, the member and the new name are, if this row is a heading. It may name them in any order. */
function headingColumns(cells: readonly string[]): number[] | undefined {
  const columnOf = (pattern: RegExp) => cells.findIndex((cell) => pattern.test(cell.replace(/[ _-]/g, "")));
  const [nameAt, newNameAt] = [columnOf(/^name$/i), columnOf(/^newname$/i)];
  const peerAt = [
    /^(peer|client|device)(name)?$|^oldname$/i,
    /^(ip|ipv4|(ip)?address|(pub|public)?key)$/i,
    /^name$/i,
  ]
    .map(columnOf).find((at) => at >= 0);
  const userAt = columnOf(/^(member|owner|user|person)(name)?$/i);
  if (peerAt === undefined || userAt < 0) return undefined;
  return [peerAt, userAt, newNameAt >= 0 || nameAt === peerAt ? newNameAt : nameAt];
}

export function readMapping(bytes: Uint8Array, path: string): Mapping[] {
  const lines = decodeText(bytes).split(/\r?\n/).map((text, index) => ({ text, line: index + 1 }))
    .filter(({ text }) => !/^\s*(#|sep=.$)|^[\s,;|"]*$/i.test(text));
  const long = lines.find(({ text }) => text.length > MAX_LINE_LENGTH);
  if (long) throw brokenFile(path, long.line, "this line has more than 100,000 characters.");
  const splits = (separator: string) =>
    lines.filter(({ text }) => text.includes(separator) && cellsOf(text, separator).length > 1).length;
  const [separator = ","] = [",", ";", "\t", "|"].sort((a, b) => splits(b) - splits(a));
  const rows = lines.map(({ text, line }) => ({ cells: cellsOf(text, separator), line }));
  const heading = headingColumns(rows[0]?.cells ?? []);
  const inDoubt = doubtIn(bytes);
  const isDoubtful = (cell = "") => inDoubt(cell) || hasLostLetters(cell);
  if (lines.length === 0) throw brokenFile(path, 1, "the file is empty.");
  return rows.slice(heading ? 1 : 0).map(({ cells, line }) => {
    const [peer, user, name] = (heading ?? [0, 1, 2]).map((at) => cells[at]?.split(/\s#\s/, 1)[0]?.trimEnd());
    if (!peer || !user) {
      throw brokenFile(path, line, "a line is a peer's name, address or key, a comma, and the member.");
    }
    // A peer's name is checked against the old files, but nothing would show a new name to be wrong.
    const garbled = [user, name].find(isDoubtful);
    if (garbled) {
      throw brokenFile(
        path,
        line,
        `the letters of ${quote(garbled)} may have been misread or lost. ${SAVE_AS_UTF8}`,
      );
    }
    return { peer, user, name: name || undefined, doubtful: isDoubtful(peer), place: `${path}:${line}` };
  });
}

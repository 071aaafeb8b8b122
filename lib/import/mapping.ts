// A mapping file says whose the imported peers are. A line is: the peer's name, address or key; the member; perhaps
// a new name. Commas, semicolons or tabs may part them, as spreadsheets differ in that.
import { brokenFile } from "../model/refusal.ts";
import { decodeText } from "../system/text.ts";

export interface Mapping {
  readonly peer: string;
  readonly user: string;
  readonly name?: string;
  /** `FILE:LINE` */
  readonly place: string;
}

const MAX_LINE_LENGTH = 100_000;

function cellsOf(line: string, separator: string): string[] {
  const cell = new RegExp(`(?:^|[${separator}]) *(?:"((?:[^"]|"")*)" *|([^${separator}]*))`, "g");
  return [...line.matchAll(cell)].map(([, quoted, plain = ""]) =>
    (quoted?.replaceAll('""', '"') ?? plain).trim()
  );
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
  // A heading may name the columns in any order.
  const columnOf = (pattern: RegExp) => rows[0]?.cells.findIndex((cell) => pattern.test(cell)) ?? -1;
  const [peerAt, userAt] = [columnOf(/^(peer|client|device)$/i), columnOf(/^(member|owner|user)$/i)];
  const hasHeading = peerAt >= 0 && userAt >= 0;
  const columns = hasHeading ? [peerAt, userAt, columnOf(/^(new[ _-]?)?name$/i)] : [0, 1, 2];
  if (lines.length === 0) throw brokenFile(path, 1, "the file is empty.");
  return rows.slice(hasHeading ? 1 : 0).map(({ cells, line }) => {
    const [peer, user, name] = columns.map((at) => cells[at]?.split(/\s#\s/, 1)[0]?.trimEnd());
    if (!peer || !user) {
      throw brokenFile(path, line, "a line is a peer's name, address or key, a comma, and the member.");
    }
    return { peer, user, name: name || undefined, place: `${path}:${line}` };
  });
}

// What `top` puts on the screen, as lines of text. This code is pure.
import { formatBytes } from "../../core/model/format.ts";
import { describeSpan } from "../../core/model/time.ts";
import type { TopFigures, TopRow } from "./figures.ts";

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

/** On a narrow terminal, the columns with the highest rank go first. */
const COLUMNS: readonly {
  head: string;
  width: number;
  rank: number;
  cell(row: TopRow, now: number): string;
}[] = [
  { head: "ADDRESS", width: 15, rank: 5, cell: ({ address }) => address },
  { head: "STATE", width: 8, rank: 0, cell: ({ state }) => state },
  { head: "SEEN", width: 10, rank: 2, cell: ({ seen }, now) => seen ? describeSpan(now - seen) : "-" },
  { head: "SENDS", width: 8, rank: 1, cell: ({ sending }) => `${formatBytes(sending)}/s` },
  { head: "RECEIVES", width: 8, rank: 1, cell: ({ receiving }) => `${formatBytes(receiving)}/s` },
  { head: "SENT", width: 6, rank: 3, cell: ({ sent }) => formatBytes(sent) },
  { head: "RECEIVED", width: 8, rank: 3, cell: ({ received }) => formatBytes(received) },
];

/** The heading, and a line for each row. */
export function tableLines(rows: readonly TopRow[], now: number, columns = Infinity): string[] {
  const widthOf = (shown: typeof COLUMNS) => shown.reduce((sum, { width }) => sum + width + 2, 0);
  const shown = [5, 3, 2, 1, 0].map((most) => COLUMNS.filter(({ rank }) => rank <= most))
    .find((shown, at) => widthOf(shown) + 18 <= columns || at === 4)!;
  const longest = rows.reduce((most, { domain }) => Math.max(most, domain.length), 6);
  const room = Math.max(6, Math.min(longest, columns - widthOf(shown)));
  const line = (name: string, cell: (column: typeof COLUMNS[number]) => string) =>
    [
      (name.length > room ? `${name.slice(0, room - 1)}…` : name).padEnd(room),
      ...shown.map((column) => cell(column).padEnd(column.width)),
    ].join("  ").trimEnd();
  return [
    line("DEVICE", ({ head }) => head),
    ...rows.map((row) => line(row.domain, ({ cell }) => cell(row, now))),
  ];
}

/** `problems` is missing until the server has been asked. */
export function summaryLines(
  { tld, isUp, rows }: TopFigures,
  problems: readonly string[] | undefined,
): string[] {
  const sum = (of: "sending" | "receiving") => formatBytes(rows.reduce((sum, row) => sum + row[of], 0));
  const online = rows.filter(({ state }) => state === "online").length;
  return [
    `${tld}: ${
      isUp
        ? `${online} of ${rows.length} devices online, ${sum("sending")}/s in, ${sum("receiving")}/s out`
        : "the tunnel is down"
    }`,
    !problems
      ? "Health: asking the server"
      : problems.length === 0
      ? "Health: all is well"
      : `Problems (${problems.length}): ${problems.join(" ")}`,
  ];
}

/** Text from files and daemons must not steer the terminal. */
export function fitted(text: string, columns: number): string {
  return [...text.replace(/\p{C}/gu, " ")].slice(0, columns).join("");
}

export function wrapped(text: string, columns: number): string[] {
  return text.split("\n").flatMap((line) =>
    line.match(new RegExp(`.{1,${columns}}(?= |$)|.{1,${columns}}`, "gu")) ?? [""]
  )
    .map((line) => fitted(line.trimStart(), columns));
}

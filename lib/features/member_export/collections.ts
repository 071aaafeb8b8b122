// Radicale's folders as one .ics file for each calendar, and one .vcf file for each address book.
import { Buffer } from "node:buffer";
import * as v from "valibot";
import { asFileName, runsOf, type Stored, type Zipped } from "./entries.ts";

const Props = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ "tag": v.optional(v.string()), "D:displayname": v.optional(v.string()) }),
);

/** With one byte to a character, so that nothing in it is changed. */
async function linesOf({ body }: Stored): Promise<string[]> {
  return Buffer.from(await new Response(body).bytes()).toString("latin1").split(/\r?\n/).filter(Boolean);
}

function bytesOf(lines: readonly string[]): Uint8Array {
  return Buffer.from(lines.map((line) => `${line}\r\n`).join(""), "latin1");
}

/** The events, tasks and time zones within a calendar, each as its lines. */
function componentsIn(lines: readonly string[]): string[][] {
  const components: string[][] = [];
  let depth = 0;
  for (const line of lines) {
    if (/^BEGIN:/i.test(line) && ++depth === 2) components.push([]);
    if (depth >= 2) components.at(-1)!.push(line);
    if (/^END:/i.test(line)) depth--;
  }
  return components;
}

/** Each item is stored with its own copy of the time zones that it uses, and a calendar may have each only once. */
async function* calendarOf(items: AsyncIterable<Stored>): AsyncGenerator<Uint8Array> {
  const zones = new Set<string>();
  yield bytesOf(["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//wagonet//Export//EN"]);
  for await (const item of items) {
    if (item.names[1] === PROPS) continue;
    for (const lines of componentsIn(await linesOf(item))) {
      const zone = /^BEGIN:VTIMEZONE/i.test(lines[0]!) &&
        /\nTZID[;:].*(\n[ \t].*)*/i.exec(lines.join("\n"))?.[0];
      if (!zone || !zones.has(zone)) yield bytesOf(lines);
      if (zone) zones.add(zone);
    }
  }
  yield bytesOf(["END:VCALENDAR"]);
}

async function* addressBookOf(items: AsyncIterable<Stored>): AsyncGenerator<Uint8Array> {
  for await (const item of items) if (item.names[1] !== PROPS) yield bytesOf(await linesOf(item));
}

/** It comes first in each folder. */
const PROPS = ".Radicale.props";

export async function* collectionEntries(stored: AsyncIterable<Stored>): AsyncGenerator<Zipped> {
  for await (const [first, run] of runsOf(stored, ({ names }) => names[0]!)) {
    const read = v.safeParse(Props, await new Response(first.body).text());
    const props = read.success ? read.output : {};
    const name = asFileName(props["D:displayname"] || first.names[0]!);
    yield props.tag === "VADDRESSBOOK"
      ? { name: `Contacts/${name}.vcf`, input: addressBookOf(run) }
      : { name: `Calendars/${name}.ics`, input: calendarOf(run) };
  }
}

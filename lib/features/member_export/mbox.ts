// A Maildir as one mbox file for each folder, which Thunderbird, Apple Mail and most other mail programs import.
import { Buffer } from "node:buffer";
import { asFileName, runsOf, type Stored, type Zipped } from "./entries.ts";

/** IMAP's own encoding of names, from RFC 3501, section 5.1.3. */
export function fromModifiedUtf7(name: string): string {
  return name.replace(
    /&([\w+,]*)-/g,
    (_, code: string) =>
      code ? new TextDecoder("utf-16be").decode(Buffer.from(code.replaceAll(",", "/"), "base64")) : "&",
  );
}

/** The folder Work/2027 is stored as .Work.2027, and the inbox has no folder of its own. */
function boxOf({ names }: Stored): string {
  return names[0]!.startsWith(".") ? names[0]!.slice(1) : "Inbox";
}

/** The line that starts a message, and the headers in which an mbox keeps what a Maildir has in a file's name. */
function startOf({ names, time }: Stored): string {
  const [day, date, month, year, clock] = time.toUTCString().replace(",", "").split(" ");
  const flags = /:2,(\w*)$/.exec(names.at(-1)!)?.[1] ?? "";
  const more = Object.entries({ R: "A", F: "F", D: "T", T: "D" }).filter(([flag]) => flags.includes(flag));
  return `From MAILER-DAEMON ${day} ${month} ${date!.replace(/^0/, " ")} ${clock} ${year}\n` +
    (flags.includes("S") ? "Status: RO\n" : "") +
    (more.length > 0 ? `X-Status: ${more.map(([, letter]) => letter).join("")}\n` : "");
}

/** A line that starts with "From " would pass for the next message. It gets a ">", as do those that have some already. */
export async function* quotedForMbox(body: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  // It holds the line break before a line whose start is not yet known, or else any other character.
  let held = "\n";
  for await (const chunk of body) {
    const text = (held + Buffer.from(chunk).toString("latin1")).replace(/\n(?=>*From )/g, "\n>");
    const last = text.lastIndexOf("\n");
    const cut =
      last >= 0 && "From ".startsWith(text.slice(last + 1).replace(/^>*/, "")) && !text.endsWith("From ")
        ? last
        : text.length - 1;
    yield Buffer.from(text.slice(1, cut + 1), "latin1");
    held = text[cut] === "\n" || cut < text.length - 1 ? text.slice(cut) : "x";
  }
  yield Buffer.from(`${held.slice(1)}${held === "\n" ? "" : "\n"}\n`, "latin1");
}

async function* mboxOf(messages: AsyncIterable<Stored>): AsyncGenerator<Uint8Array> {
  for await (const message of messages) {
    if (message.isFolder) continue;
    yield Buffer.from(startOf(message));
    yield* quotedForMbox(message.body);
  }
}

export async function* mailEntries(stored: AsyncIterable<Stored>): AsyncGenerator<Zipped> {
  for await (const [first, run] of runsOf(stored, boxOf)) {
    const path = boxOf(first).split(".").map((name) => asFileName(fromModifiedUtf7(name))).join("/");
    yield { name: `Mail/${path}.mbox`, input: mboxOf(run) };
  }
}

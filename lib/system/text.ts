import { Buffer } from "node:buffer";

/**
 * Undoes what Windows editors do to a text file: drops a byte-order mark, and turns UTF-16 into UTF-8. Any other
 * file comes back as it is. Parsers then read it as Latin-1, one character a byte, so that comments in any
 * encoding survive.
 */
export function plainBytes(bytes: Buffer): Buffer {
  const [a, b, c] = bytes;
  const little = (a === 0xff && b === 0xfe) || (a !== 0 && b === 0);
  const big = (a === 0xfe && b === 0xff) || (a === 0 && b !== 0 && b !== undefined);
  const unmarked = a === 0xef && b === 0xbb && c === 0xbf ? bytes.subarray(3) : bytes;
  const plain = little || big
    ? Buffer.from(new TextDecoder(little ? "utf-16le" : "utf-16be").decode(bytes))
    : unmarked;
  const start = plain.subarray(0, 4096);
  // Lines that end in a carriage return alone.
  return start.includes(13) && !start.includes(10)
    ? Buffer.from(plain.map((byte) => byte === 13 ? 10 : byte))
    : plain;
}

/** For files that are only read. What is not UTF-8 is taken to be Windows-1252, which covers Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  const plain = plainBytes(Buffer.from(bytes));
  const decode = (piece: Uint8Array, otherwise: () => string) => {
    try {
      return new TextDecoder("utf-8", { fatal: true }).decode(piece);
    } catch {
      return otherwise();
    }
  };
  // Run by run, so that one stray byte does not garble every other name.
  const byRuns = (run: string) =>
    decode(
      Buffer.from(run, "latin1"),
      () => new TextDecoder("windows-1252").decode(Buffer.from(run, "latin1")),
    );
  return decode(plain, () => plain.toString("latin1").replace(/[\x80-\xff]+/g, byRuns));
}

/** Lines with their line ends, so that joining them gives the text back. */
export function splitLines(text: string): string[] {
  const lines = [];
  for (let start = 0; start < text.length;) {
    const end = text.indexOf("\n", start) + 1 || text.length;
    lines.push(text.slice(start, end));
    start = end;
  }
  return lines;
}

export function lineEndOf(text: string): string {
  return text[text.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n";
}

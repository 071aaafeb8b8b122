import { Buffer, isUtf8 } from "node:buffer";

/** A file's first bytes of UTF-8 show how its lines end. */
const SAMPLE_BYTES = 4096;
const BLOCK_BYTES = 64 * 1024;

function utf16Decoder([a, b]: Uint8Array): TextDecoder | undefined {
  if ((a === 0xff && b === 0xfe) || (a !== 0 && b === 0)) return new TextDecoder("utf-16le");
  if ((a === 0xfe && b === 0xff) || (a === 0 && b !== 0 && b !== undefined)) {
    return new TextDecoder("utf-16be");
  }
}

function withoutMark(bytes: Buffer): Buffer {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

/** Whether the lines end in a carriage return alone. */
function hasBareReturns(plain: Buffer): boolean {
  const start = plain.subarray(0, SAMPLE_BYTES);
  return start.includes(13) && !start.includes(10);
}

function withLineFeeds(plain: Buffer): Buffer {
  return Buffer.from(plain.map((byte) => byte === 13 ? 10 : byte));
}

/**
 * Undoes what Windows editors do to a text file: drops a byte-order mark, and turns UTF-16 into UTF-8. Any other
 * file comes back as it is. Parsers then read it as Latin-1, one character a byte, so that comments in any
 * encoding survive.
 */
export function plainBytes(bytes: Buffer): Buffer {
  const utf16 = utf16Decoder(bytes);
  const plain = utf16 ? Buffer.from(utf16.decode(bytes)) : withoutMark(bytes);
  return hasBareReturns(plain) ? withLineFeeds(plain) : plain;
}

/** For files that are only read. What is not UTF-8 is taken to be Windows-1252, which covers Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  return decodePlain(plainBytes(Buffer.from(bytes)));
}

function decodePlain(plain: Buffer): string {
  if (isUtf8(plain)) return withoutMark(plain).toString();
  // Windows-1252 has one character for each byte, so a place in this text is the same place in the bytes.
  const windows = new TextDecoder("windows-1252").decode(plain);
  // Run by run, so that one stray byte does not garble every other name. No single byte above 127 is UTF-8.
  return windows.replace(/[^\p{ASCII}]{2,}/gu, (run, at) => {
    const bytes = plain.subarray(at, at + run.length);
    return isUtf8(bytes) ? withoutMark(bytes).toString() : run;
  });
}

/** The same bytes in blocks of one size, and then the rest, which may be empty. */
async function* inBlocks(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Buffer> {
  let [block, filled] = [Buffer.alloc(BLOCK_BYTES), 0];
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length;) {
      const part = chunk.subarray(at, at + BLOCK_BYTES - filled);
      block.set(part, filled);
      at += part.length;
      if ((filled += part.length) < BLOCK_BYTES) continue;
      yield block;
      [block, filled] = [Buffer.alloc(BLOCK_BYTES), 0];
    }
  }
  yield block.subarray(0, filled);
}

/** `decodeText` for a stream. Each piece of text is made of whole lines. */
export async function* decodeStream(
  chunks: AsyncIterable<Uint8Array>,
  maxLineBytes: number,
  lineTooLong: () => Error,
): AsyncGenerator<string> {
  let utf16: TextDecoder | undefined;
  let bareReturns: boolean | undefined;
  let unfinished = Buffer.alloc(0);
  for await (const block of inBlocks(chunks)) {
    const isFirst = bareReturns === undefined;
    if (isFirst) utf16 = utf16Decoder(block);
    const unmarked = utf16
      ? Buffer.from(utf16.decode(block, { stream: block.length === BLOCK_BYTES }))
      : isFirst
      ? withoutMark(block)
      : block;
    bareReturns ??= hasBareReturns(unmarked);
    const plain = Buffer.concat([unfinished, bareReturns ? withLineFeeds(unmarked) : unmarked]);
    const firstLine = plain.includes(10) ? plain.indexOf(10) : plain.length;
    if (firstLine > maxLineBytes) throw lineTooLong();
    const end = plain.lastIndexOf(10) + 1;
    unfinished = plain.subarray(end);
    yield decodePlain(plain.subarray(0, end));
  }
  yield decodePlain(unfinished);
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

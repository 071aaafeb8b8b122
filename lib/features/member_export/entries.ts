// What goes into the zip, and what it is made from.

/** A file or folder as it is stored. Its body must be read to the end before the next is asked for. */
export interface Stored {
  readonly names: readonly string[];
  readonly isFolder: boolean;
  readonly time: Date;
  readonly body: ReadableStream<Uint8Array>;
}

export interface Zipped {
  /** A folder's ends with a slash. */
  readonly name: string;
  readonly lastModified?: Date;
  readonly input?: AsyncIterable<Uint8Array>;
}

/** Gives each run of items with the same key. A run must be read to its end before the next is asked for. */
export async function* runsOf<T>(
  items: AsyncIterable<T>,
  keyOf: (item: T) => string,
): AsyncGenerator<[first: T, run: AsyncIterable<T>]> {
  const iterator = items[Symbol.asyncIterator]();
  let next = await iterator.next();
  async function* runOf(key: string) {
    for (; !next.done && keyOf(next.value) === key; next = await iterator.next()) yield next.value;
  }
  while (!next.done) yield [next.value, runOf(keyOf(next.value))];
}

/** A name that a member gave to a calendar or a mail folder, as one that Windows takes for a file. */
export function asFileName(text: string): string {
  return [...text.replace(/[\p{Cc}<>:"/\\|?*]/gu, "_").replace(/^[. ]+|[. ]+$/g, "")].slice(0, 60).join("") ||
    "_";
}

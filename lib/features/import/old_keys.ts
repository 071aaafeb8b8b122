import { checkWord, entryKind } from "../../core/model/entries.ts";

/** The start of an imported key that was given up. A second import of the old files must not let it in again. */
export const OLD_KEY = entryKind<{ readonly start: string }>({
  word: "old-key",
  read: ([start]) => ({
    start: checkWord(start, (word) => /^[\w+/]{16}$/.test(word), "the first 16 characters of a key"),
  }),
  write: ({ start }) => [start],
  key: ({ start }) => start,
});

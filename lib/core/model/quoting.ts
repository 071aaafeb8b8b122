// Free text in a `# wagonet:` line: JSON, with all escaped that such a line cannot hold.
import { invalid } from "./refusal.ts";

export function quoteValue(value: unknown): string {
  return JSON.stringify(value).replace(
    /[^\x20-\x7e]|#|(?<= ) /g,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function unquoteValue(words: readonly string[]): unknown {
  try {
    return JSON.parse(words.join(" "));
  } catch {
    throw invalid('this value must be JSON, such as "a text in quotes".');
  }
}

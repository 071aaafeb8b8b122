// The filter's lines in wg0.conf.
import type { Community } from "../../core/model/community.ts";
import { checkWord, entryKind } from "../../core/model/entries.ts";
import { parseAddress, unpadded } from "../../core/model/ip.ts";
import { isDomain } from "../../core/model/names.ts";
import { quoteValue, unquoteValue } from "../../core/model/quoting.ts";
import { scalarText } from "../../core/model/values.ts";
import { sourceName } from "./lists/source.ts";

export const BLOCKLIST = entryKind<{ readonly source: string }>({
  word: "blocklist",
  web: "reads",
  read(words) {
    const isSource = (source: string) => /^(https?:\/)?\/[^\p{Cc}]+$/u.test(source);
    return { source: checkWord(scalarText(unquoteValue(words)), isSource, "a URL or a full path") };
  },
  write: ({ source }) => [quoteValue(source)],
  key: ({ source }) => source,
  describe: () => "a blocklist",
  withoutSecrets: ({ source }) => ({ source: sourceName(source) }),
});

/** `answer` is allow, block, or an address. */
export const EXCEPTION = entryKind<{ readonly name: string; readonly answer: string }>({
  word: "filter",
  web: "changes",
  read: ([name, answer = ""]) => ({
    name: checkWord(
      name,
      (name) => isDomain(name.replaceAll("_", "x")) && name.length <= 230 && !/(^|\.)rpz-/.test(name),
      "a domain",
    ),
    answer: parseAddress(unpadded(answer)) ??
      checkWord(answer, (word) => word === "allow" || word === "block", "allow, block or an address"),
  }),
  write: ({ name, answer }) => [name, answer],
  key: ({ name }) => name,
});

/** Firefox turns to its own DNS over HTTPS, and so passes the filter, unless this name does not resolve. */
const FIREFOX_CANARY = "use-application-dns.net";

/** What is answered for each name, whatever the lists say. While anything is blocked, so is Firefox's way around that. */
export function fixedAnswers(community: Community): Map<string, string> {
  const exceptions = EXCEPTION.of(community).map(({ name, answer }) => [name, answer] as const);
  const isFiltering = BLOCKLIST.of(community).length > 0 ||
    exceptions.some(([, answer]) => answer !== "allow");
  return new Map([...isFiltering ? [[FIREFOX_CANARY, "block"] as const] : [], ...exceptions]);
}

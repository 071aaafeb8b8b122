// What the filter does with names, by the lists and exceptions as they are now. named itself keeps no record of that.
import { isAtOrBelow } from "../../core/model/names.ts";
import type { State } from "../../core/state.ts";
import { attempt } from "../../core/system/command.ts";
import { BLOCKLIST, fixedAnswers } from "./entries.ts";
import { KNOWN_LISTS } from "./known_lists.ts";
import { copyPath } from "./lists/copies.ts";
import { NameTable } from "./lists/name_table.ts";
import { addRule, blockedAlong, pathTo, rulesIn } from "./lists/rules.ts";
import { isUrl } from "./lists/source.ts";

export interface Blocking {
  /** The lists that block the name. There are none if an admin's exception does. */
  readonly lists: readonly string[];
}

/** Members read this, and a list's URL may hold a token. So it is only the host, or the name of the file. */
function titleOf(source: string): string {
  return KNOWN_LISTS.find((list) => list.source === source)?.title ??
    (isUrl(source) ? new URL(source).hostname : source.split("/").at(-1)!);
}

/** The rules of a list that bear on these names. A list may have millions, so another process reads it. */
async function rulesFor(path: string, names: readonly string[]): Promise<NameTable> {
  const program = "NR == FNR { wanted[$0]; next } $1 in wanted";
  const input = `${[...new Set(names.flatMap(pathTo))].join("\n")}\n`;
  const rules = new NameTable();
  for (const [name, marks] of rulesIn((await attempt("awk", [program, "-", path], { input })).stdout)) {
    addRule(rules, name, marks);
  }
  return rules;
}

/** Those of the names that are blocked for a device that has the filter on. */
export async function blockedAmong(
  { settings, community }: State,
  asked: readonly string[],
): Promise<Map<string, Blocking>> {
  const answers = fixedAnswers(community);
  const answerFor = (name: string) => pathTo(name).map((step) => answers.get(step)).findLast(Boolean);
  const names = asked.filter((name) => !isAtOrBelow(name, settings.tld));
  const blocked = new Map(
    names.filter((name) => answerFor(name) === "block").map((name) => [name, { lists: [] as string[] }]),
  );
  const open = [...new Set(names.filter((name) => !answerFor(name)))];
  for (const { source } of open.length > 0 ? BLOCKLIST.of(community) : []) {
    using rules = await rulesFor(copyPath(settings, source), open);
    for (const name of open.filter((name) => blockedAlong([rules], pathTo(name)).at(-1)!.name)) {
      blocked.getOrInsert(name, { lists: [] }).lists.push(titleOf(source));
    }
  }
  return blocked;
}

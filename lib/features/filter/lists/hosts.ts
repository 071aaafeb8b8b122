// Hosts files, and lists with one name on each line.
import { parseAddress } from "../../../core/model/ip.ts";
import { leadsNowhere, type Reading, type Rule, ruleFor } from "./line.ts";
import { marksOf, type Scope } from "./rules.ts";

/** The machine's own names, with which most hosts files begin. */
const OWN_NAME = /^(localhost\d?(\.localdomain\d?)?|local|broadcasthost|ip6-\w+|0\.0\.0\.0)$/;

/**
 * Publishers write `*.example.org` or `.example.org` for that name and all below it. A word without a dot is more
 * likely prose than a top-level domain, which therefore needs the star.
 */
export function readName(word: string, scope: Scope): Rule | "unreadable" {
  const bare = word.replace(/^\*?\./, "");
  const rule = ruleFor(bare, marksOf("block", bare === word ? scope : "both"));
  return rule === "unreadable" || rule.name.includes(".") || word.startsWith("*.") ? rule : "unreadable";
}

export function isHostsLine([first = "", second]: readonly string[]): boolean {
  return second !== undefined && (first === "0" || parseAddress(first.split("%")[0]!) !== undefined);
}

export function readHostsLine(line: string, scope: Scope): Reading {
  const [address = "", ...words] = line.split("#", 1)[0]!.trim().split(/\s+/);
  const names = words.filter((word) => !OWN_NAME.test(word));
  if (leadsNowhere(address)) return names.map((name) => readName(name, scope));
  return names.length > 0 ? ["redirect"] : [];
}

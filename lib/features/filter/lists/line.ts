// What the readers of all syntaxes share. Each is given one line, in lower case.
import { toPunycode } from "../../../core/dns/punycode.ts";
import { parseAddress } from "../../../core/model/ip.ts";
import { isBlockable, type Marks } from "./rules.ts";
import type { Reason } from "./skipped.ts";

export interface Rule {
  readonly name: string;
  readonly marks: Marks;
}

/** What a line says. It is empty for a comment or a heading. */
export type Reading = readonly (Rule | Reason)[];

/** The rule for a name as a list spells it, if it is a name. */
export function ruleFor(typed: string, marks: Marks): Rule | "unreadable" {
  const name = toPunycode(typed).replace(/\.$/, "");
  return isBlockable(name) ? { name, marks } : "unreadable";
}

/** Whether this is one of the addresses that lists give a name in order to block it. */
export function leadsNowhere(word: string): boolean {
  return word === "0" || word === "0.0.0.0" || /^(0\.|127\.|::1?$)/.test(parseAddress(word) ?? "");
}

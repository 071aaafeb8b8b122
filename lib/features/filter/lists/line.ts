// What the readers of all syntaxes share. Each is given one line, in lower case.
import { toPunycode } from "../../../core/dns/punycode.ts";
import { parseAddress } from "../../../core/model/ip.ts";
import { isDomain } from "../../../core/model/names.ts";
import type { Marks } from "./rules.ts";

export interface Rule {
  readonly name: string;
  readonly marks: Marks;
}

/** Why a line, or a part of one, is passed over. */
export type Reason = "redirect" | "pattern" | "unreadable";

/** What a line says. It is empty for a comment or a heading. */
export type Reading = readonly (Rule | Reason)[];

/** With `*.` before it and a policy zone's name after it, a name still has to fit into 253 characters. */
const MAX_NAME_LENGTH = 230;

/** The rule for a name as a list spells it, if it is a name. */
export function ruleFor(typed: string, marks: Marks): Rule | "unreadable" {
  const name = toPunycode(typed).replace(/\.$/, "");
  // A last label of digits belongs to an address, and one like rpz-ip would make named read a rule of another kind.
  const isName = name.length <= MAX_NAME_LENGTH && isDomain(name.replaceAll("_", "x")) &&
    !/^(\d+|rpz-.*|localhost|localdomain)$/.test(name.slice(name.lastIndexOf(".") + 1));
  return isName ? { name, marks } : "unreadable";
}

/** Whether this is one of the addresses that lists give a name in order to block it. */
export function leadsNowhere(word: string): boolean {
  return word === "0" || word === "0.0.0.0" || /^(0\.|127\.|::1?$)/.test(parseAddress(word) ?? "");
}

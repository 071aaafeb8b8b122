// What a blocklist says, whichever syntax it came in, and which names it blocks.
import { isDomain } from "../../../core/model/names.ts";
import type { NameTable } from "./name_table.ts";

/**
 * From weakest to strongest. Of all the rules that cover a name, the strongest decides, as in Adblock syntax.
 * `pass` is the exception of dnsmasq, unbound and RPZ: between it and `block`, the rule for the longer name decides.
 */
const KINDS = ["pass", "block", "allow", "important block", "important allow"] as const;
export type Kind = typeof KINDS[number];

/** A rule covers its name, the names below it, or both. */
export type Scope = "name" | "below" | "both";

/**
 * All the rules for one name, as bits, since a list has hundreds of thousands. There are four groups, each with one
 * bit for each kind: rules for the name, rules for what is below it, and the same two for rules that are cancelled.
 * Stored copies hold these numbers, so their meaning must not change.
 */
export type Marks = number;
export type Rules = NameTable;

const GROUP = KINDS.length;

export function marksOf(kind: Kind, scope: Scope): Marks {
  const bit = 1 << KINDS.indexOf(kind);
  return (scope === "below" ? 0 : bit) | (scope === "name" ? 0 : bit << GROUP);
}

/** Marks that take these others out of a list, wherever in it they stand. */
export function cancelling(marks: Marks): Marks {
  return marks << 2 * GROUP;
}

export function afterCancellations(marks: Marks): Marks {
  return marks % cancelling(1) & ~(marks >> 2 * GROUP);
}

export function addRule(rules: Rules, name: string, marks: Marks): void {
  rules.update(name, (old) => old | marks);
}

const BLOCKING = marksOf("block", "both") | marksOf("important block", "both");

export function hasBlock(marks: Marks): boolean {
  return (marks & BLOCKING) !== 0;
}

export function hasException(marks: Marks): boolean {
  return (marks & ~BLOCKING) !== 0;
}

/** The kind that decides, given the one from further up and a group of bits. */
function prevailing(above: Kind, bits: number): Kind {
  const kind = KINDS[31 - Math.clz32(bits % (1 << GROUP))];
  if (kind === undefined) return above;
  return above === "block" || KINDS.indexOf(kind) > KINDS.indexOf(above) ? kind : above;
}

/** `a.example.org` gives `org`, `example.org` and `a.example.org`. */
export function pathTo(name: string): string[] {
  const path = [name];
  for (let at = name.indexOf("."); at >= 0; at = name.indexOf(".", at + 1)) path.push(name.slice(at + 1));
  return path.reverse();
}

/**
 * For each name on a path: whether it is blocked, and whether the names below it are that no rule mentions.
 * Each list is asked by itself, so the exceptions of one never open what another blocks.
 */
export function blockedAlong(
  lists: readonly Rules[],
  path: readonly string[],
): { name: boolean; below: boolean }[] {
  const blocked = path.map(() => ({ name: false, below: false }));
  const blocks = (kind: Kind) => kind === "block" || kind === "important block";
  for (const rules of lists) {
    let above: Kind = "pass";
    for (const [at, step] of blocked.entries()) {
      const marks = rules.get(path[at]!);
      step.name ||= blocks(prevailing(above, marks));
      above = prevailing(above, marks >> GROUP);
      step.below ||= blocks(above);
    }
  }
  return blocked;
}

const BLOCK_BOTH = marksOf("block", "both");

/** One line for each name. A name alone is blocked with all below it, as in the first release's copies. */
export function* ruleLines(rules: Iterable<readonly [name: string, marks: Marks]>): Generator<string> {
  for (const [name, marks] of rules) yield marks === BLOCK_BOTH ? `${name}\n` : `${name} ${marks}\n`;
}

/** Reads what `ruleLines` wrote. */
export function* rulesIn(text: string): Generator<[name: string, marks: Marks]> {
  for (const [, name, marks] of text.matchAll(/^([\w.-]+)(?: (\d+))?$/gm)) {
    yield [name!, marks ? Number(marks) : BLOCK_BOTH];
  }
}

/** With `*.` before it and a policy zone's name after it, a name still has to fit into 253 characters. */
const MAX_NAME_LENGTH = 230;

export const MAX_NAMES = 5_000_000;

export function isBlockable(name: string): boolean {
  // A last label of digits belongs to an address, and one like rpz-ip would make named read a rule of another kind.
  return name.length <= MAX_NAME_LENGTH && isDomain(name.replaceAll("_", "x")) &&
    !/^(\d+|rpz-.*|localhost|localdomain)$/.test(name.slice(name.lastIndexOf(".") + 1));
}

/** Whether `ruleLines` could have written this. */
export function isRuleLines(text: string): boolean {
  const lines = text.split("\n");
  return lines.pop() === "" && lines.every((line) => isBlockable(line.replace(/ \d{1,4}$/, "")));
}

// The records of the two policy zones.
//
// A wildcard in DNS stops at every name that exists, and a name exists once there is a record at or below it
// (RFC 4592, 2.2). A record for `ads.eu.example` thus takes `eu.example`, and all below that, out of `*.example`.
// So the names in between get records of their own.
import { isIpv6 } from "../../core/model/ip.ts";
import { NameTable } from "./lists/name_table.ts";
import { blockedAlong, pathTo, type Rules } from "./lists/rules.ts";

const PASS = "CNAME rpz-passthru.";
const BLOCK = "CNAME .";

function actionFor(answer: string): string {
  if (answer === "allow" || answer === "block") return answer === "allow" ? PASS : BLOCK;
  return `${isIpv6(answer) ? "AAAA" : "A"} ${answer}`;
}

/** Each answer is for a name and all below it, and the one for the longest name decides. */
export function exceptionLines(answers: ReadonlyMap<string, string>): string[] {
  const actions = new Map<string, string>();
  for (const name of answers.keys()) {
    let answer;
    for (const step of pathTo(name)) {
      answer = answers.get(step) ?? answer;
      if (answer) actions.set(step, actionFor(answer));
    }
  }
  return [...actions].map(([name, action]) => `${name} ${action}\n*.${name} ${action}\n`);
}

type Blocked = ReturnType<typeof blockedAlong>;

/** Whether the wildcard above the name at this place of a path would give a wrong answer at or below it. */
function differsFromAbove(blocked: Blocked, at: number): boolean {
  const above = blocked[at - 1]?.below ?? false;
  return blocked[at]!.name !== above || blocked[at]!.below !== above;
}

function linesAt(name: string, blocked: Blocked[number]): string {
  const lines = (blocked.name ? `${name} ${BLOCK}\n` : "") + (blocked.below ? `*.${name} ${BLOCK}\n` : "");
  // An open name is made to exist by a record below it, at a label that no list can hold. PASS at the name itself
  // would also keep named from checking where its CNAME leads, and so open a name that another list blocks.
  return lines || `-open.${name} ${PASS}\n`;
}

/** It gives an empty string for a name that needs no record, so that the caller can pause at even intervals. */
export function* blockedLines(lists: readonly Rules[]): Generator<string> {
  const between = new NameTable();
  for (const [index, rules] of lists.entries()) {
    const earlier = lists.slice(0, index);
    for (const [name] of rules) {
      const path = pathTo(name);
      const blocked = blockedAlong(lists, path);
      if (earlier.some((other) => other.get(name)) || !differsFromAbove(blocked, path.length - 1)) {
        yield "";
        continue;
      }
      yield linesAt(name, blocked.at(-1)!);
      for (const [at, step] of path.entries()) {
        if (!blocked[at]!.name || differsFromAbove(blocked, at) || between.get(step)) continue;
        between.update(step, () => 1);
        yield linesAt(step, blocked[at]!);
      }
    }
  }
}

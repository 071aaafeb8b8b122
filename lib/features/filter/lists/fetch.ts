// Fetches a blocklist from a URL or a path, within limits on its size.
import { setImmediate as letOthersRun } from "node:timers/promises";
import { Refusal, unavailable } from "../../../core/model/refusal.ts";
import { decodeStream } from "../../../core/system/text.ts";
import { describeSkipped, ListReader, type Skipped } from "./reader.ts";
import {
  addRule,
  applyCancellations,
  hasBlock,
  hasException,
  ruleLines,
  type Rules,
  rulesIn,
} from "./rules.ts";

/** After any compression is undone. */
const MAX_LIST_MIB = 64;
const MAX_LINE_MIB = 1;
const MAX_NAMES = 5_000_000;
/** Each label of an exception can add two records to the policy zone. This allows about 150,000 exceptions. */
const MAX_EXCEPTION_LABELS = 500_000;

export interface FetchedList {
  readonly rules: Rules;
  /** How many names have a rule that blocks. */
  readonly names: number;
  readonly subdomains: boolean;
  readonly skipped: Skipped;
}

export function isUrl(source: string): boolean {
  return /^https?:\/\//.test(source);
}

/** A URL's query or login may be a secret. */
export function sourceName(source: string): string {
  return isUrl(source) ? source.replace(/\/\/[^/]*@/, "//").replace(/\?.*/, "?…") : source;
}

function refuseList(source: string, cause: string): Refusal {
  return unavailable(`The list ${sourceName(source)} ${cause}.`, "source");
}

async function* download(source: string): AsyncGenerator<Uint8Array> {
  let size = 0;
  try {
    const response = isUrl(source)
      ? await fetch(source, { signal: AbortSignal.timeout(120_000) })
      : new Response(Deno.openSync(source).readable);
    if (!response.ok) {
      await response.body?.cancel();
      throw refuseList(source, `answered ${response.status}`);
    }
    for await (const chunk of response.body ?? []) {
      if ((size += chunk.length) > MAX_LIST_MIB << 20) {
        throw refuseList(source, `is larger than ${MAX_LIST_MIB} MiB`);
      }
      yield chunk;
    }
  } catch (error) {
    throw error instanceof Refusal
      ? error
      : refuseList(source, `cannot be fetched (${(error as Error).name})`);
  }
}

/** Parses the list as it arrives, and lets the server answer requests between its pieces. */
export async function fetchList(source: string, subdomains = false): Promise<FetchedList> {
  const refuse = (cause: string) => refuseList(source, cause);
  const lineTooLong = () => refuse(`has a line of more than ${MAX_LINE_MIB} MiB`);
  const reader = new ListReader(subdomains, refuse);
  // Until the list is known to fit, each piece's rules are one string. A map of them takes several times the memory.
  const pieces = [];
  for await (const text of decodeStream(download(source), MAX_LINE_MIB << 20, lineTooLong)) {
    pieces.push([...ruleLines(reader.read(text))].join(""));
    await letOthersRun();
  }
  reader.finish();
  const rules: Rules = new Map();
  for (const piece of pieces) {
    for (const [name, marks] of rulesIn(piece)) addRule(rules, name, marks);
    if (rules.size > MAX_NAMES) throw refuse(`holds more than ${MAX_NAMES / 1e6} million names`);
    await letOthersRun();
  }
  applyCancellations(rules);
  let [names, exceptionLabels] = [0, 0];
  for (const [name, marks] of rules) {
    if (hasBlock(marks)) names++;
    if (hasException(marks)) exceptionLabels += name.split(".").length;
  }
  if (exceptionLabels > MAX_EXCEPTION_LABELS) throw refuse("holds more exceptions than the filter can take");
  if (names === 0) throw refuse(whyEmpty(rules, reader.skipped));
  return { rules, names, subdomains, skipped: reader.skipped };
}

function whyEmpty(rules: Rules, skipped: Skipped): string {
  if (rules.size > 0) {
    return "holds only exceptions, and those apply to no other list. To open a name, use `wagonet filter answer NAME allow`";
  }
  const cause =
    "holds no names to block: it must be a hosts file, a list of domains, or in Adblock, dnsmasq, unbound or RPZ syntax";
  return skipped.size > 0 ? `${cause}. ${describeSkipped(skipped)}` : cause;
}

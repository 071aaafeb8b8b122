// Fetches a blocklist from a URL or a path, within limits on its size.
import { Refusal, unavailable } from "../../../core/model/refusal.ts";
import { counted, inBatches, letOthersRun, type Progress } from "../../../core/system/long_work.ts";
import { decodeStream } from "../../../core/system/text.ts";
import { NameTable } from "./name_table.ts";
import { describeSkipped, ListReader, type Skipped } from "./reader.ts";
import { addRule, afterCancellations, hasBlock, hasException, type Rules } from "./rules.ts";
import { isUrl, sourceName } from "./source.ts";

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
export async function fetchList(
  source: string,
  subdomains = false,
  progress?: Progress,
): Promise<FetchedList> {
  const refuse = (cause: string) => refuseList(source, cause);
  const lineTooLong = () => refuse(`has a line of more than ${MAX_LINE_MIB} MiB`);
  progress?.("Fetching the list");
  const reader = new ListReader(subdomains, refuse);
  const rules = new NameTable();
  for await (const text of decodeStream(download(source), MAX_LINE_MIB << 20, lineTooLong)) {
    for (const { name, marks } of reader.read(text)) addRule(rules, name, marks);
    if (rules.size > MAX_NAMES) throw refuse(`holds more than ${MAX_NAMES / 1e6} million names`);
    progress?.(`Reading the list: ${counted(rules.size)} names`);
    await letOthersRun();
  }
  reader.finish();

  let [names, exceptionLabels] = [0, 0];
  for await (const batch of inBatches(rules)) {
    for (const [name, given] of batch) {
      const marks = afterCancellations(given);
      if (marks !== given) rules.update(name, () => marks);
      if (hasBlock(marks)) names++;
      if (hasException(marks)) exceptionLabels += name.split(".").length;
    }
  }
  if (exceptionLabels > MAX_EXCEPTION_LABELS) throw refuse("holds more exceptions than the filter can take");
  if (names === 0) throw refuse(whyEmpty(exceptionLabels > 0, reader.skipped));
  return { rules, names, subdomains, skipped: reader.skipped };
}

function whyEmpty(hasExceptions: boolean, skipped: Skipped): string {
  if (hasExceptions) {
    return "holds only exceptions, and those apply to no other list. To open a name, use `wagonet filter answer NAME allow`";
  }
  const cause =
    "holds no names to block: it must be a hosts file, a list of domains, or in Adblock, dnsmasq, unbound or RPZ syntax";
  return skipped.size > 0 ? `${cause}. ${describeSkipped(skipped)}` : cause;
}

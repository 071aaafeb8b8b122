// Fetches a blocklist from a URL or a path, within limits on its size.
import { Refusal, unavailable } from "../../../core/model/refusal.ts";
import { counted, inBatches, letOthersRun } from "../../../core/system/long_work.ts";
import { decodeStream } from "../../../core/system/text.ts";
import { NameTable } from "./name_table.ts";
import { ListReader } from "./reader.ts";
import { addRule, afterCancellations, hasBlock, hasException, MAX_NAMES, type Rules } from "./rules.ts";
import { describeSkipped, type Skipped } from "./skipped.ts";
import { isUrl, sourceName } from "./source.ts";

/** After any compression is undone. */
const MAX_LIST_MIB = 64;
const MAX_LINE_MIB = 1;
/** Each label of an exception can add two records to the policy zone. This allows about 150,000 exceptions. */
const MAX_EXCEPTION_LABELS = 500_000;

export interface FetchedList {
  readonly rules: Rules;
  /** How many names have a rule that blocks. */
  readonly names: number;
  readonly skipped: Skipped;
}

function refuseList(source: string, cause: string): Refusal {
  return unavailable(`The list ${sourceName(source)} ${cause}.`, "source");
}

function cannotFetch(source: string, error: unknown): Refusal {
  return error instanceof Refusal
    ? error
    : refuseList(source, `cannot be fetched (${(error as Error).name})`);
}

/** A file is opened at once, and a URL is fetched when its first bytes are asked for. */
export function openList(source: string): AsyncIterable<Uint8Array> {
  try {
    return download(source, isUrl(source) ? undefined : Deno.openSync(source));
  } catch (error) {
    throw cannotFetch(source, error);
  }
}

async function* download(source: string, file?: Deno.FsFile): AsyncGenerator<Uint8Array> {
  let size = 0;
  try {
    const response = file
      ? new Response(file.readable)
      : await fetch(source, { signal: AbortSignal.timeout(120_000) });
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
    throw cannotFetch(source, error);
  }
}

/** Parses the list as it arrives, and says how far it is. */
export async function* readList(
  source: string,
  bytes: AsyncIterable<Uint8Array>,
  subdomains: boolean,
): AsyncGenerator<{ doing: string }, FetchedList> {
  const refuse = (cause: string) => refuseList(source, cause);
  const lineTooLong = () => refuse(`has a line of more than ${MAX_LINE_MIB} MiB`);
  yield { doing: "Fetching the list" };
  const reader = new ListReader(subdomains, refuse);
  const rules = new NameTable();
  for await (const text of decodeStream(bytes, MAX_LINE_MIB << 20, lineTooLong)) {
    for (const { name, marks } of reader.read(text)) addRule(rules, name, marks);
    if (rules.size > MAX_NAMES) throw refuse(`holds more than ${MAX_NAMES / 1e6} million names`);
    yield { doing: `Reading the list: ${counted(rules.size)} names` };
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
  return { rules, names, skipped: reader.skipped };
}

function whyEmpty(hasExceptions: boolean, skipped: Skipped): string {
  if (hasExceptions) {
    return "holds only exceptions, and those apply to no other list. To open a name, use `wagonet filter answer NAME allow`";
  }
  const cause =
    "holds no names to block: it must be a hosts file, a list of domains, or in Adblock, dnsmasq, unbound or RPZ syntax";
  return skipped.size > 0 ? `${cause}. ${describeSkipped(skipped)}` : cause;
}

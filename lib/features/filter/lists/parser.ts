// Has a blocklist fetched and parsed in a process of its own, and checks each name that comes back.
import * as v from "valibot";
import { unavailable } from "../../../core/model/refusal.ts";
import { wholeNumber } from "../../../core/model/schemas.ts";
import { parseApart, type Parser, Printable } from "../../../core/processes/parser.ts";
import { inBatches, type Progress } from "../../../core/system/long_work.ts";
import { unprivileged } from "../../../core/system/privilege.ts";
import { isRuleLines, MAX_NAMES, ruleLines } from "./rules.ts";
import { type Reason, REASONS, type Skipped } from "./skipped.ts";

const Count = wholeNumber(0, Number.MAX_SAFE_INTEGER);

/** Words on its progress, then the totals, and then the rules. */
const Piece = v.union([
  v.object({ doing: Printable }),
  v.object({
    names: Count,
    skipped: v.array(
      v.tuple([v.picklist(Object.keys(REASONS) as Reason[]), v.object({ count: Count, first: Count })]),
    ),
  }),
  v.object({ lines: v.pipe(v.string(), v.check(isRuleLines)) }),
]);

export const LIST_PARSER: Parser<[source: string, subdomains: boolean], v.InferOutput<typeof Piece>> = {
  of: "blocklists",
  fetches: true,
  gives: Piece,
  async prepare(source, subdomains) {
    const { openList, readList } = await unprivileged(() => import("./fetch.ts"));
    const bytes = openList(source);
    return async function* () {
      const { names, skipped, rules } = yield* readList(source, bytes, subdomains);
      yield { names, skipped: [...skipped] };
      for await (const batch of inBatches(ruleLines(rules))) yield { lines: batch.join("") };
    };
  },
};

/** The parser's process waits until the lines have been taken, or this is disposed of. */
export interface ParsedList extends AsyncDisposable {
  /** How many names have a rule that blocks. */
  readonly names: number;
  readonly subdomains: boolean;
  readonly skipped: Skipped;
  readonly lines: AsyncIterable<string>;
}

export async function parseList(
  source: string,
  subdomains: boolean,
  progress: Progress,
): Promise<ParsedList> {
  const pieces = parseApart(LIST_PARSER, source, subdomains);
  const confused = () => unavailable("The parser of blocklists gave something that it should not.", "source");
  async function* lines() {
    let count = 0;
    for await (const piece of pieces) {
      if (!("lines" in piece) || (count += piece.lines.split("\n").length - 1) > MAX_NAMES) throw confused();
      yield piece.lines;
    }
  }
  const end = async () => void await pieces.return();
  for (;;) {
    const { value } = await pieces.next();
    if (value && "doing" in value) progress(value.doing);
    else if (value && "names" in value) {
      return {
        ...value,
        skipped: new Map(value.skipped),
        subdomains,
        lines: lines(),
        [Symbol.asyncDispose]: end,
      };
    } else throw await end().then(confused);
  }
}

// A file from outside is parsed in a process of its own, which is nobody by the time it reads the first byte.
import * as v from "valibot";
import { Refusal, REFUSAL_KINDS, unavailable, withoutKeys } from "../model/refusal.ts";
import { conforming } from "../model/schemas.ts";
import { entryPoint } from "../system/bundle.ts";
import { mayRunAll, signal, start } from "../system/command.ts";
import { SMALL_HEAP } from "../system/memory.ts";
import { lineSplitter } from "../system/sockets.ts";

export interface Parser<Args extends readonly unknown[] = never, Piece = unknown> {
  /** For messages, as in "The parser of blocklists". */
  readonly of: string;
  /** Only one that fetches its own input may use the network. */
  readonly fetches?: true;
  /** Runs with the caller's rights: it loads code and opens files, and parses nothing. What it returns does that. */
  prepare(...args: Args): Promise<() => AsyncIterable<unknown> | Iterable<unknown>>;
  /** Each piece of the result is checked as if the parser had been taken over. */
  readonly gives: v.GenericSchema<unknown, Piece>;
}

/** The first argument of a parser's command line. */
export const PARSER_WORD = "--parser";

const PATIENCE_MS = 600_000;
const LONGEST_LINE = 256 << 20;

/** It is printed, and must not steer a terminal. */
export const Printable = v.pipe(
  v.string(),
  v.transform((text) => withoutKeys(text).replace(/[^\P{Cc}\n]/gu, " ")),
);

/** One line of a parser's output. */
const OutputLine = v.union([
  v.object({ piece: v.unknown() }),
  v.object({ isDone: v.literal(true) }),
  v.object({ kind: v.picklist(REFUSAL_KINDS), message: Printable, field: v.optional(v.string()) }),
]);

export type OutputLine = v.InferOutput<typeof OutputLine>;

async function* piecesFromProcess(of: string, args: readonly unknown[]): AsyncGenerator<unknown> {
  const what = `The parser of ${of}`;
  const child = start(Deno.execPath(), {
    args: ["run", "--quiet", "--allow-all", "--cached-only", SMALL_HEAP, entryPoint(), PARSER_WORD, of],
    // With an account given, the process starts without its parent's further groups.
    uid: Deno.uid() ?? undefined,
    stdin: "piped",
    stdout: "piped",
    stderr: "null",
  });
  const timer = setTimeout(() => signal(child, "SIGKILL"), PATIENCE_MS);
  try {
    // A list's URL may hold a token, so the arguments go by the pipe.
    new Blob([JSON.stringify(args)]).stream().pipeTo(child.stdin).catch(() => {});
    const linesIn = lineSplitter(LONGEST_LINE);
    for await (const bytes of child.stdout) {
      for (const line of linesIn(bytes)) {
        const said = conforming(v.pipe(v.string(), v.parseJson(), OutputLine), line, what);
        if ("isDone" in said) return;
        if ("kind" in said) throw new Refusal(said.kind, said.message, said.field);
        yield said.piece;
      }
    }
    throw unavailable(`${what} ended before it was done. It may have run out of memory or time.`);
  } finally {
    clearTimeout(timer);
    signal(child, "SIGKILL");
    await child.status;
  }
}

/** The arguments must survive JSON, which has null and no undefined. */
export async function* parseApart<Args extends readonly unknown[], Piece>(
  parser: Parser<Args, Piece>,
  ...args: Args
): AsyncGenerator<Piece, void> {
  // The web process is no root, and neither is `deno task start`. Deno lets them start no such process.
  const pieces = mayRunAll() ? piecesFromProcess(parser.of, args) : (await parser.prepare(...args))();
  for await (const piece of pieces) {
    yield conforming(parser.gives, piece, `What was read of the ${parser.of}`);
  }
}

/** For a parser that gives a single piece. */
export async function parseOnce<Args extends readonly unknown[], Piece>(
  parser: Parser<Args, Piece>,
  ...args: Args
): Promise<Piece> {
  for await (const piece of parseApart(parser, ...args)) return piece;
  throw unavailable(`The parser of ${parser.of} gave nothing.`);
}

// Questions on the terminal. They go to standard error, so `init > mynet.conf` still shows them.
import { invalid } from "../model/refusal.ts";
import { endProgress } from "./progress.ts";

const [INTERRUPT, END_OF_INPUT, BACKSPACE] = [3, 4, 127];

function show(text: string): void {
  endProgress();
  Deno.stderr.writeSync(new TextEncoder().encode(text));
}

function readLine(): string {
  const bytes = [];
  for (const byte = new Uint8Array(1);;) {
    if (Deno.stdin.readSync(byte) === null || byte[0] === INTERRUPT || byte[0] === END_OF_INPUT) {
      throw invalid("\nNo answer was given, so nothing was done.");
    }
    if (byte[0] === 10 || byte[0] === 13) return new TextDecoder().decode(Uint8Array.from(bytes));
    // A character in UTF-8 is a first byte and any number of bytes that start with the bits 10.
    if (byte[0] === BACKSPACE) bytes.length = Math.max(0, bytes.findLastIndex((value) => value >> 6 !== 2));
    else bytes.push(byte[0]!);
  }
}

export function ask(question: string): string {
  show(question);
  return readLine().trim();
}

export function askSecret(question: string): string {
  Deno.stdin.setRaw(true);
  try {
    show(question);
    return readLine();
  } finally {
    Deno.stdin.setRaw(false);
    show("\n");
  }
}

/** Asks again until `check` gives true. Otherwise it gives what is wrong. An empty answer takes the suggestion. */
export function askUntilValid(
  question: string,
  check: (typed: string) => true | string,
  suggestion?: string,
): string {
  for (;;) {
    const answer = ask(`${question}${suggestion ? ` [${suggestion}]` : ""}: `) || (suggestion ?? "");
    const verdict = check(answer);
    if (verdict === true) return answer;
    show(`${verdict}\n`);
  }
}

export function agrees(question: string, usually: boolean): boolean {
  const answer = askUntilValid(
    `${question} (yes or no)`,
    (typed) => /^(y|yes|n|no)$/i.test(typed) || "Answer yes or no.",
    usually ? "yes" : "no",
  );
  return /^y/i.test(answer);
}

export const CONFIRM_OPTION = { yes: { help: "Do not ask on a terminal" } } as const;

/** For a command that has just said what it is about to do. A script is not asked. */
export function confirm(question: string, flags: { readonly yes?: boolean }): void {
  if (!flags.yes && Deno.stdin.isTerminal() && !agrees(question, false)) {
    throw invalid("Nothing was changed.");
  }
}

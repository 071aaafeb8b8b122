// init's options, and its questions for those that are missing.
import type { Founding, Predecessor } from "../actions/init.ts";
import { parseName } from "../model/names.ts";
import { Refusal } from "../model/refusal.ts";
import { parseEndpoint } from "../model/values.ts";
import { usage } from "./command.ts";
import { say } from "./output.ts";
import { ask } from "./terminal.ts";

export const FOUNDING_OPTIONS = {
  tld: { value: "NAME", help: "What all names end in: mynet, home.internal, vpn.example.org" },
  number: { value: "X", help: "The community's range is 10.X.0.0/16" },
  endpoint: { value: "HOST:PORT", help: "Where devices find this server on the internet" },
  admin: { value: "NAME", help: "The first member, who is an admin" },
  device: { value: "NAME", help: "Their first device" },
} as const;

type Field = keyof typeof FOUNDING_OPTIONS;
export type FoundingFlags = Partial<Record<Field | "pubkey", string>>;

const FIELDS = Object.keys(FOUNDING_OPTIONS) as Field[];

export function needsQuestions(flags: FoundingFlags): boolean {
  return FIELDS.some((field) => flags[field] === undefined);
}

export async function completeFounding(
  flags: FoundingFlags,
  old?: Predecessor,
  suggestedTld = "mynet",
): Promise<Founding> {
  const missing = FIELDS.filter((field) => flags[field] === undefined);
  if (missing.length > 0 && !Deno.stdin.isTerminal()) {
    throw usage(
      `Without a terminal to ask on, these are needed: ${missing.map((field) => `--${field}`).join(", ")}.`,
    );
  }
  const { checkNumber, suggestNumber } = await import("../actions/init.ts");
  const { parseTld } = await import("../model/tld.ts");
  const questions: Record<Field, [question: string, check: (typed: string) => unknown, suggestion?: string]> =
    {
      tld: ["What should all names end in", parseTld, suggestedTld],
      number: [
        "Which number X for the range 10.X.0.0/16",
        (typed) => checkNumber(typed, old),
        String(await suggestNumber(old)),
      ],
      endpoint: ["This server's public name or address, and UDP port (vpn.example.org:51820)", parseEndpoint],
      admin: ["Your name, as the first admin", parseName],
      device: ["Your first device's name", parseName, "pc"],
    };
  const answers = { ...flags };
  for (const field of missing) {
    const [question, check, suggestion] = questions[field];
    while (answers[field] === undefined) {
      const answer = ask(`${question}${suggestion ? ` [${suggestion}]` : ""}: `) || (suggestion ?? "");
      try {
        await check(answer);
        answers[field] = answer;
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        say(error.message);
      }
    }
  }
  return answers as Founding;
}

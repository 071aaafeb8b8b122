import { inEnglish, type Phrase, type Translator } from "./phrases.ts";
import type { NextStep, Remark } from "./remarks.ts";

/** Why something was not done. Each kind has its HTTP status and its exit code. */
export const REFUSAL_KINDS = [
  "usage",
  "invalid",
  "forbidden",
  "not-found",
  "conflict",
  "too-large",
  "too-many",
  "no-room",
  "broken-file",
  "unavailable",
] as const;

export type RefusalKind = typeof REFUSAL_KINDS[number];

/** A remark gives a detailed message in English, and a plainer one for the other languages. */
type Cause = string | Phrase | Remark;

/** The one error that is shown to people. Its message gives the cause and the way out, and holds no secret. */
export class Refusal extends Error {
  /** Given if members can meet it, so that their pages can translate it. */
  readonly phrase?: Phrase;

  /** For a page: where to go for the way out. */
  next?: NextStep;

  constructor(readonly kind: RefusalKind, cause: Cause, readonly field?: string) {
    super(typeof cause === "string" || "line" in cause ? String(cause) : inEnglish(cause));
    if (typeof cause !== "string") this.phrase = "line" in cause ? cause.onPage[0] : cause;
  }
}

/** One that has no translation is meant for whoever runs the server, and the reader is told so. */
export function explain(t: Translator, { phrase, message }: Refusal): string {
  if (phrase && (t.language !== "en" || inEnglish(phrase) === message)) return t(phrase);
  if (t.language === "en") return message;
  return t("That did not work. Show this message to an admin: {message}", { message });
}

/** `field` is the input that was refused. */
function maker(kind: RefusalKind): (cause: Cause, field?: string) => Refusal {
  return (cause, field) => new Refusal(kind, cause, field);
}

export const invalid = maker("invalid");
export const forbidden = maker("forbidden");
export const notFound = maker("not-found");
export const conflict = maker("conflict");
export const unavailable = maker("unavailable");

export function withNextStep(refusal: Refusal, next: NextStep): Refusal {
  return Object.assign(refusal, { next });
}

export function brokenFile(path: string, line: number, cause: string): Refusal {
  return new Refusal("broken-file", `${path}:${line}: ${cause}`);
}

/** Quotes someone's text for a message: short, and unable to steer a terminal or forge a log line. */
export function quote(text: string): string {
  const short = text.length > 80 ? `${text.slice(0, 77)}...` : text;
  const visible = short.replace(
    /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu,
    (c) => `\\u{${c.codePointAt(0)!.toString(16)}}`,
  );
  return `"${withoutKeys(visible)}"`;
}

/** Hides whatever looks like a WireGuard key: people paste them in the wrong place, and wg echoes them. */
export function withoutKeys(text: string): string {
  // The lookbehind lets a match start only where a run starts, so that each run is read once.
  return text.replace(/(?<![A-Za-z0-9+/])[A-Za-z0-9+/]{40,}=/g, "(a key)");
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Something that `check` found wrong. */
export interface Finding {
  readonly subject: string;
  readonly problem: string;
  readonly remedy: string;
  /** Stands for the problem in /healthz, logs, events and alerts, if its own words may hold a secret. */
  readonly withoutSecrets?: string;
  /** It is a risk, and nothing is broken. So `check` tells of it, and still succeeds. */
  readonly isWarning?: true;
  /** Present where mending is safe: "reconcile" if that does it, or else what to run. */
  readonly fix?: "reconcile" | (() => void | Promise<void>);
}

/** A finding that a running server keeps an eye on. See health/concerns.ts. */
export interface Concern extends Finding {
  /** It stays the same for as long as the trouble lasts, whatever the words, and no other trouble has it. */
  readonly name: string;
}

/** A finding that the reconcile mends. */
export function drift(subject: string, problem: string): Finding {
  return { subject, problem, remedy: "Run `wagonet sync`.", fix: "reconcile" };
}

/** The first few of a list that may be long. */
export function some(names: readonly string[]): string {
  return names.slice(0, 3).join(", ") + (names.length > 3 ? ` and ${names.length - 3} more` : "");
}

/** A refusal's message as a finding. Its last sentence is its way out. */
export function findingOf(subject: string, message: string): Finding {
  const end = [...message.matchAll(/\. (?=[A-Z])/g)].at(-1)?.index;
  if (end === undefined) return { subject, problem: message, remedy: "Correct that, and check again." };
  return { subject, problem: message.slice(0, end + 1), remedy: message.slice(end + 2) };
}

/** A finding that lists names, or none if there are no names. */
export function findingFor(
  names: readonly string[],
  problem: string,
  remedy: string,
  fix?: Finding["fix"],
): Finding[] {
  return names.length > 0 ? [{ subject: "files", problem: `${problem}: ${some(names)}.`, remedy, fix }] : [];
}

// What an action says of its change. A command, the API and the log get a line of English. A page gets sentences that can
// be translated, and a button for what is left to do.
import { inEnglish, type Phrase, phrase } from "./phrases.ts";

/** A link to a page of the dashboard. */
export interface NextStep {
  readonly href: string;
  readonly label: Phrase | string;
}

export class Remark {
  constructor(readonly line: string, readonly onPage: readonly Phrase[], readonly next?: NextStep) {}

  toString(): string {
    return this.line;
  }

  toJSON(): string {
    return this.line;
  }
}

/** Plain text is for what only the admin's pages and the commands can cause, since those are in English. */
export type Notice = string | Remark;

/** A remark that is worded alike for pages and commands. */
export function remark(said: Phrase, next?: NextStep): Remark {
  return new Remark(inEnglish(said), [said], next);
}

/** A remark that pages word in their own way, or with an empty list leave out. */
export function reworded(line: string, onPage: Phrase | readonly Phrase[], next?: NextStep): Remark {
  return new Remark(line, [onPage].flat(), next);
}

export function toDevice({ name, domain }: { name: string; domain: string }, tail = ""): NextStep {
  return {
    href: `/devices/${domain}${tail}`,
    label: tail === "/config" ? phrase("Update {name}", { name }) : phrase("Open {name}", { name }),
  };
}

export function distinctNotices(notices: readonly Notice[]): Notice[] {
  return [...new Map(notices.map((notice) => [String(notice), notice])).values()];
}

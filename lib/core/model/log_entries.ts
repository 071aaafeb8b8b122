// Something that was done, for the log and the history.
import type { Community, Device, MemberRecord } from "./community.ts";
import type { Caller } from "./permissions.ts";
import type { Phrase } from "./phrases.ts";
import type { Notice } from "./remarks.ts";

export interface LogEntry {
  /** Like "added device phone.bob.mynet (10.11.2.2)". It holds no secret. */
  readonly text: string;
  /** The same for pages. Every log entry that concerns a member has it. */
  readonly onPage?: readonly Phrase[];
  readonly source: "web" | "command" | "edit" | "expiry" | "invitation";
  /** For the web: the device that asked. */
  readonly device?: Device;
  /** Who did it, if that was neither a device nor the operator, like "invitation 3". */
  readonly by?: string;
  /** The member whose devices or names it concerns, and who may read it. */
  readonly about?: MemberRecord;
}

export function wordsOf(what: Notice): Pick<LogEntry, "text" | "onPage"> {
  return typeof what === "string" ? { text: what } : { text: what.line, onPage: what.onPage };
}

export function logEntryOf({ device }: Caller, what: Notice, about?: MemberRecord): LogEntry {
  return { ...wordsOf(what), source: device ? "web" : "command", device, about };
}

/** A line for the log: who did what. */
export function logLine({ text, source, device, by }: LogEntry): string {
  const doer = device ? `${device.domain} (${device.ipv4})` : source === "command" ? "operator" : by;
  return doer ? `${doer} ${text}` : text;
}

/** The label that would be the owner's in a member's name or a full name: bob in bob, bob.mynet and blog.bob.mynet. */
export function ownerLabel({ network: { tld } }: Community, name: string): string {
  return (name.endsWith(`.${tld}`) ? name.slice(0, -tld.length - 1) : name).split(".").at(-1)!;
}

/** The log's "operator added device …" is, to the operator, "Added device …". */
export function logSentence(line: string): string {
  return `${line.replace(/^(?:operator )?(.)/, (_, first) => first.toUpperCase())}.`;
}

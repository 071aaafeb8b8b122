// What an action sees, and the change that it gathers.
import type { Edit, Member, MemberRecord } from "../model/community.ts";
import { type Actor, type Caller, callerOf } from "../model/permissions.ts";
import type { Phrase } from "../model/phrases.ts";
import type { Notice } from "../model/remarks.ts";
import { wholeSeconds } from "../model/time.ts";
import type { Proposal, Snapshot, Store, Told } from "../store/store.ts";
import type { Surroundings } from "../store/surroundings.ts";
import type { Progress } from "../system/long_work.ts";

export interface ActionContext extends Snapshot {
  readonly caller: Caller;
  readonly now: number;
}

export interface Draft extends ActionContext {
  readonly edits: Edit[];
  readonly notices: Notice[];
  /** What the change ends or opens, beyond what consequences.ts reads from its edits. A page asks about these first. */
  readonly consequences: (Phrase | string)[];
  /** Set it if the change shuts someone out. It is then made although the disk is full, or a zone file is broken. */
  urgent?: boolean;
  /**
   * Records a log entry, such as "added device …". `about` is a member's name, or a name below theirs: that member can read
   * the log entry too. `invitation` stands in place of the caller.
   */
  did(...logEntry: Told): void;
  readonly progress: Progress;
  readonly surroundings: Surroundings;
}

export function emptyProposal(): Omit<Proposal<never>, "result"> {
  return { edits: [], told: [], notices: [], consequences: [] };
}

/** What the draft gathers goes into the lists of the proposal. */
export function newDraft<S extends Snapshot>(
  { progress }: Pick<Store, "progress">,
  snapshot: S,
  surroundings: Surroundings,
  actor: Actor,
  now: number,
  { edits, told, notices, consequences, urgent } = emptyProposal(),
): Draft & S {
  const caller = callerOf(snapshot.community, actor, now);
  const did = (...logEntry: Told) => void told.push(logEntry);
  return { ...snapshot, surroundings, caller, now, progress, edits, notices, consequences, urgent, did };
}

/** Writes a member's line, on top of what this change has done to it already. */
export function putMember(draft: Draft, member: MemberRecord, change: Partial<MemberRecord> = {}): void {
  const last = draft.edits.findLast((edit) => edit.kind === "member" && edit.after?.number === member.number);
  const planned = last?.kind === "member" ? last.after : undefined;
  draft.edits.push({ kind: "member", after: { ...planned ?? member, ...change } });
}

/** `personId` rests on a member's time of creation, which one without a line in wg0.conf lacks. This gives it, or them one. */
export function dateMember(draft: Draft, member: Member): number {
  if (member.created !== null) return member.created;
  const created = draft.surroundings.earlierCreations().get(member.name) ?? wholeSeconds(draft.now);
  putMember(draft, member, { created });
  return created;
}

export function dateMembers(draft: Draft): void {
  for (const member of draft.community.members.values()) dateMember(draft, member);
}

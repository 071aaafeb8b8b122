// What an action sees, and the change that it gathers.
import type { Edit, Member, MemberRecord } from "../model/community.ts";
import type { Caller } from "../model/permissions.ts";
import type { Phrase } from "../model/phrases.ts";
import type { Notice, Remark } from "../model/remarks.ts";
import { wholeSeconds } from "../model/time.ts";
import { earlierCreation } from "../store/member_folders.ts";
import type { Snapshot } from "../store/reader.ts";
import type { Progress } from "../system/long_work.ts";

export interface ActionContext extends Snapshot {
  readonly caller: Caller;
  readonly now: number;
}

/** Members read what concerns them in their own language, so such a deed cannot be plain text. */
export type Told =
  | [deed: Notice, about?: undefined, invitation?: string]
  | [deed: Remark, about: string | undefined, invitation?: string];

export interface Draft extends ActionContext {
  readonly edits: Edit[];
  readonly notices: Notice[];
  /** What the change ends or opens, beyond what consequences.ts reads from its edits. A page asks about these first. */
  readonly consequences: (Phrase | string)[];
  /** Set it if the change shuts someone out. It is then made although the disk is full, or a zone file is broken. */
  urgent?: boolean;
  /**
   * Records a deed, such as "added device …". `about` is a member's name, or a name below theirs: that member can read
   * the deed too. `invitation` stands in place of the caller.
   */
  did(...deed: Told): void;
  readonly progress: Progress;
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
  const created = earlierCreation(draft.settings, member) ?? wholeSeconds(draft.now);
  putMember(draft, member, { created });
  return created;
}

export function dateMembers(draft: Draft): void {
  for (const member of draft.community.members.values()) dateMember(draft, member);
}

// What all actions share: finding out who asks, and gathering a change.
import type { Device, Edit, MemberRecord } from "../model/community.ts";
import { type Actor, type Caller, callerOf, canAdminister } from "../model/permissions.ts";
import { quote } from "../model/refusal.ts";
import type { Snapshot } from "../store/reader.ts";
import type { Done, Store } from "../store/store.ts";
import { followNames } from "./references.ts";
import { logLine } from "./views.ts";

export interface Scene extends Snapshot {
  readonly caller: Caller;
  readonly now: number;
}

export interface Draft extends Scene {
  readonly edits: Edit[];
  readonly notices: string[];
  /** Set it if the change shuts someone out. It is then made although the disk is full, or a zone file is broken. */
  urgent?: boolean;
  /** Records a deed for the log, such as "added device …". */
  did(deed: string): void;
}

/** For actions that only look. Devices are served the last good state; the operator is told what is broken. */
export function look(store: Store, actor: Actor): Scene {
  const snapshot = actor === "operator" ? store.read() : store.readOrLastGood().snapshot;
  const now = store.now();
  return { now, caller: callerOf(snapshot.community, actor, now), ...snapshot };
}

export function newDraft(snapshot: Snapshot, actor: Actor, now: number, log: string[] = []): Draft {
  const caller = callerOf(snapshot.community, actor, now);
  return { ...snapshot, caller, now, edits: [], notices: [], did: (deed) => log.push(logLine(caller, deed)) };
}

/** For actions that change something. The caller is identified under the lock: it may have been deleted while it waited. */
export function change<T>(
  store: Store,
  actor: Actor,
  plan: (draft: Draft) => T | Promise<T>,
): Promise<Done<T>> {
  return store.change(async (snapshot, now) => {
    const log: string[] = [];
    const draft = newDraft(snapshot, actor, now, log);
    const result = await plan(draft);
    followNames(draft);
    noteLostAdmins(draft);
    return { result, log, edits: draft.edits, notices: draft.notices, urgent: draft.urgent };
  });
}

/** Plans a change, and does not make it. */
export function preview<T>(store: Store, actor: Actor, plan: (draft: Draft) => T): T {
  return plan(newDraft(store.read(), actor, store.now()));
}

/** The operator may shut out the last admin device, which may have been stolen, but should know it. */
function noteLostAdmins({ caller, community, edits, notices, now }: Draft): void {
  if (caller.device) return;
  const devices = new Map(
    edits.flatMap((edit) => edit.kind === "device" && edit.before ? [[edit.before, edit.after]] : []),
  );
  const roles = new Map(
    edits.flatMap((edit) => edit.kind === "member" && edit.before ? [[edit.before.number, edit.after]] : []),
  );
  const able = (device: Device | undefined) => device !== undefined && canAdminister(device, now);
  const members = [...community.members.values()];
  const remains = members.some((member) =>
    (roles.has(member.number) ? roles.get(member.number) : member)?.admin &&
    member.devices.some((device) => able(devices.has(device) ? devices.get(device) : device))
  );
  if (!remains && members.some((member) => member.admin && member.devices.some(able))) {
    notices.push(
      "No admin has a device left that can reach the admin page. Add one with `wagonet device add`.",
    );
  }
}

/** Shows the result of tidying a name. */
export function noteTidied(draft: Draft, typed: string, name: string): void {
  if (typed !== name) draft.notices.push(`${quote(typed)} became ${name}.`);
}

/** Writes a member's line, on top of what this change has done to it already. */
export function putMember(draft: Draft, member: MemberRecord, change: Partial<MemberRecord> = {}): void {
  const last = draft.edits.findLast((edit) => edit.kind === "member" && edit.after?.number === member.number);
  const planned = last?.kind === "member" ? last.after : undefined;
  draft.edits.push({ kind: "member", after: { ...planned ?? member, ...change } });
}

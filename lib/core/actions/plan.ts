// What all actions share: finding out who asks, and gathering a change.
import type { Device } from "../model/community.ts";
import { type Deed, deedOf, ownerLabel, wordsOf } from "../model/deeds.ts";
import { type Actor, type Caller, callerOf, canAdminister, requireAdmin } from "../model/permissions.ts";
import { phrase } from "../model/phrases.ts";
import { quote } from "../model/refusal.ts";
import { reworded } from "../model/remarks.ts";
import type { Snapshot } from "../store/reader.ts";
import type { Done, Store } from "../store/store.ts";
import { askFirst, consequencesOf } from "./consequences.ts";
import type { ActionContext, Draft, Told } from "./draft.ts";
import { followNames } from "./renames.ts";

/** For actions that only look. Devices are served the last good state; the operator is told what is broken. */
export function readAs(store: Store, actor: Actor): ActionContext {
  const snapshot = actor === "operator" ? store.read() : store.current;
  const now = store.now();
  const { settings, settingsBytes, confFile, zones, authority, confBytes, conf, community } = snapshot;
  const caller = callerOf(community, actor, now);
  // Every request comes by here, and naming the fields is several times quicker than spreading them.
  return { settings, settingsBytes, confFile, zones, authority, confBytes, conf, community, caller, now };
}

export function readAsAdmin(store: Store, actor: Actor): ActionContext {
  const context = readAs(store, actor);
  requireAdmin(context.caller);
  return context;
}

export function newDraft(
  { progress }: Store,
  snapshot: Snapshot,
  actor: Actor,
  now: number,
  told: Told[] = [],
): Draft {
  const caller = callerOf(snapshot.community, actor, now);
  return {
    ...snapshot,
    caller,
    now,
    progress,
    edits: [],
    notices: [],
    consequences: [],
    did: (...deed) => void told.push(deed),
  };
}

/** A name means the member who has it now, or else the one whom this change gives it to. */
function deedsOf({ community, caller, edits }: Draft, told: readonly Told[]): Deed[] {
  const coming = new Map(
    edits.flatMap((edit) => edit.kind === "member" && edit.after ? [[edit.after.name, edit.after]] : []),
  );
  return told.map(([text, name = "", by]) => {
    const label = ownerLabel(community, name);
    const about = community.members.get(label) ?? coming.get(label);
    return by ? { ...wordsOf(text), source: "invitation", by, about } : deedOf(caller, text, about);
  });
}

/** Records a deed that is no change of wg0.conf. `about` is as for a change. */
export function recordDeed(store: Store, caller: Caller, ...[text, about = ""]: Told): void {
  const { community } = store.current;
  store.record([deedOf(caller, text, community.members.get(ownerLabel(community, about)))]);
}

/** For actions that change something. The caller is identified under the lock: it may have been deleted while it waited. */
export function change<T>(
  store: Store,
  actor: Actor,
  plan: (draft: Draft) => T | Promise<T>,
): Promise<Done<T>> {
  return store.change(async (snapshot, now) => {
    const told: Told[] = [];
    const draft = newDraft(store, snapshot, actor, now, told);
    const result = await plan(draft);
    for (const feature of store.features) feature.beforeChange?.(draft);
    const asked = actor !== "operator" && actor.approve ? consequencesOf(draft) : [];
    followNames(draft);
    askFirst(actor, [...asked, ...draft.consequences]);
    noteLostAdmins(draft);
    return {
      result,
      deeds: deedsOf(draft, told),
      edits: draft.edits,
      notices: [...new Map(draft.notices.map((notice) => [String(notice), notice])).values()],
      urgent: draft.urgent,
    };
  });
}

export function changeAsAdmin<T>(
  store: Store,
  actor: Actor,
  plan: (draft: Draft) => T | Promise<T>,
): Promise<Done<T>> {
  return change(store, actor, (draft) => {
    requireAdmin(draft.caller);
    return plan(draft);
  });
}

/** Plans a change, and does not make it. */
export function preview<T>(store: Store, actor: Actor, plan: (draft: Draft) => T): T {
  return plan(newDraft(store, store.read(), actor, store.now()));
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
  if (typed !== name) {
    draft.notices.push(
      reworded(
        `${quote(typed)} became ${name}.`,
        phrase("In addresses, {typed} is written {name}.", { typed: quote(typed), name }),
      ),
    );
  }
}

// What all actions share: finding out who asks, and gathering a change.
import { logEntryOf, ownerLabel } from "../model/log_entries.ts";
import { type Actor, type Caller, callerOf, requireAdmin } from "../model/permissions.ts";
import { phrase } from "../model/phrases.ts";
import { quote } from "../model/refusal.ts";
import { reworded } from "../model/remarks.ts";
import type { FileStore } from "../store/file_store.ts";
import type { Done, Snapshot, Store, Told } from "../store/store.ts";
import { type ActionContext, type Draft, emptyProposal, newDraft } from "./draft.ts";

/** For actions that only look. Devices are served the last good state; the operator is told what is broken. */
export function readAs<S extends Snapshot>(store: Store<S>, actor: Actor): ActionContext & S {
  const [snapshot, now] = [actor === "operator" ? store.read() : store.current, store.now()];
  // Every request comes by here, and this is several times quicker than spreading the snapshot.
  return Object.assign({ caller: callerOf(snapshot.community, actor, now), now }, snapshot);
}

export function readAsAdmin<S extends Snapshot>(store: Store<S>, actor: Actor): ActionContext & S {
  const context = readAs(store, actor);
  requireAdmin(context.caller);
  return context;
}

/** Records a log entry that is no change of wg0.conf. `about` is as for a change. */
export function logAction(store: FileStore, caller: Caller, ...[text, about = ""]: Told): void {
  const { community } = store.current;
  store.record([logEntryOf(caller, text, community.members.get(ownerLabel(community, about)))]);
}

/** For actions that change something. The caller is identified under the lock: it may have been deleted while it waited. */
export function change<T, S extends Snapshot>(
  store: Store<S>,
  actor: Actor,
  plan: (draft: Draft & S) => T | Promise<T>,
): Promise<Done<T>> {
  return store.commit(actor, async (snapshot, now, surroundings) => {
    const proposal = emptyProposal();
    const draft = newDraft(store, snapshot, surroundings, actor, now, proposal);
    const result = await plan(draft);
    return { ...proposal, result, urgent: draft.urgent };
  });
}

export function changeAsAdmin<T, S extends Snapshot>(
  store: Store<S>,
  actor: Actor,
  plan: (draft: Draft & S) => T | Promise<T>,
): Promise<Done<T>> {
  return change(store, actor, (draft) => {
    requireAdmin(draft.caller);
    return plan(draft);
  });
}

/** Plans a change, and does not make it. */
export async function preview<T>(store: Store, actor: Actor, plan: (draft: Draft) => T): Promise<Awaited<T>> {
  const surroundings = await store.surroundings();
  return await plan(newDraft(store, store.read(), surroundings, actor, store.now()));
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

// Makes a plan of what an action proposes. This runs where the files are, so the web process cannot leave any of it out.
import { askFirst, consequencesOf } from "../actions/consequences.ts";
import type { Draft } from "../actions/draft.ts";
import { followNames } from "../actions/renames.ts";
import type { BareFeature } from "../model/bare_feature.ts";
import type { Device, Edit } from "../model/community.ts";
import { type LogEntry, logEntryOf, ownerLabel, wordsOf } from "../model/log_entries.ts";
import { type Actor, canAdminister } from "../model/permissions.ts";
import { distinctNotices, type Notice } from "../model/remarks.ts";
import type { Proposal, Told } from "./store.ts";

export interface Plan<T> {
  readonly edits: readonly Edit[];
  readonly result: T;
  readonly logEntries: readonly LogEntry[];
  readonly notices?: readonly Notice[];
  /** It shuts someone out, which must not wait for a full disk or a broken zone file to be mended. */
  readonly urgent?: boolean;
}

/** A name means the member who has it now, or else the one whom this change gives it to. */
function logEntriesOf({ community, caller, edits }: Draft, told: readonly Told[]): LogEntry[] {
  const coming = new Map(
    edits.flatMap((edit) => edit.kind === "member" && edit.after ? [[edit.after.name, edit.after]] : []),
  );
  return told.map(([text, name = "", by]) => {
    const label = ownerLabel(community, name);
    const about = community.members.get(label) ?? coming.get(label);
    return by ? { ...wordsOf(text), source: "invitation", by, about } : logEntryOf(caller, text, about);
  });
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

export interface ReviewsChanges extends BareFeature {
  /** Sees every change before it is written. It may refuse it, or add edits of its own. */
  beforeChange?(draft: Draft): void;
}

export function completePlan<T>(draft: Draft, actor: Actor, { result, told }: Proposal<T>): Plan<T> {
  const features: readonly ReviewsChanges[] = draft.settings.features;
  for (const feature of features) feature.beforeChange?.(draft);
  const asked = actor !== "operator" && actor.approve ? consequencesOf(draft) : [];
  followNames(draft);
  askFirst(actor, [...asked, ...draft.consequences]);
  noteLostAdmins(draft);
  const { edits, notices, urgent } = draft;
  return { result, logEntries: logEntriesOf(draft, told), edits, notices: distinctNotices(notices), urgent };
}

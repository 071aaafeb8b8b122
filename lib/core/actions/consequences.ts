// What a page asks about before it makes a change. It is read from the edits, so that no form can forget to ask.
import { type Device, type Edit, stateOf } from "../model/community.ts";
import { personName } from "../model/display_names.ts";
import { fieldsOf } from "../model/fields.ts";
import type { Actor } from "../model/permissions.ts";
import { type Phrase, phrase } from "../model/phrases.ts";
import type { Draft } from "./draft.ts";
import type { MemberField } from "./fields.ts";

type Consequence = Phrase | string;

export function askFirst(actor: Actor, consequences: readonly Consequence[]): void {
  if (actor === "operator") return;
  const all = [...actor.reading ? [actor.reading] : [], ...consequences];
  if (all.length > 0) actor.approve?.(all);
}

function ofDevice({ community, now }: Draft, before: Device, after: Device | undefined): Consequence[] {
  const name = `${before.name}.${before.user}`;
  if (!after) return [phrase("{name} will be deleted. Its config will never work again.", { name })];
  if (after.pubkey !== before.pubkey) {
    return [phrase("The present config of {name} will stop working.", { name })];
  }
  if (stateOf(before, now) === "active" && stateOf(after, now) !== "active") {
    return [phrase("{name} will be cut off at once.", { name })];
  }
  const hasNewOwner = after.user !== before.user && community.members.has(after.user);
  return hasNewOwner
    ? [phrase("{name} will belong to {user}.", { name, user: personName(community, after.user) })]
    : [];
}

/** Only the admin's pages change members. */
function ofMember({ community }: Draft, { before, after }: Edit & { kind: "member" }): string[] {
  if (!before) return [];
  const name = personName(community, before);
  const devices = community.members.get(before.name)!.devices.map(({ name }) => name).join(", ") || "none";
  if (!after) return [`${name} will be deleted for good, with all their devices (${devices}).`];
  return [
    before.enabled && !after.enabled && `All devices of ${name} will be cut off at once (${devices}).`,
    !before.admin && after.admin &&
    `${name} will be able to manage every member and device, and to remove you.`,
    before.admin && !after.admin && `${name} will lose the admin pages. Only another admin can undo that.`,
    ...fieldsOf<MemberField>("member", community).map((field) =>
      !before.featureFields.has(field) && after.featureFields.has(field) && (field.warning?.(name) ?? false)
    ),
  ].filter((text) => text !== false);
}

/** Call it before the mentions of names have followed. What goes with those is noted where they do. */
export function consequencesOf(draft: Draft): Consequence[] {
  const leaving = new Set(
    draft.edits.flatMap((edit) =>
      edit.kind === "member" && edit.before && !edit.after?.enabled ? [edit.before.name] : []
    ),
  );
  return draft.edits.flatMap((edit) => {
    if (edit.kind === "member") return ofMember(draft, edit);
    if (edit.kind === "drop") return edit.entry.kind.loss?.(edit.entry.value) ?? [];
    return edit.kind === "device" && edit.before && !leaving.has(edit.before.user)
      ? ofDevice(draft, edit.before, edit.after)
      : [];
  });
}

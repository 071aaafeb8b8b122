// What admins do with members.
import { type Community, type Device, type Member, newMember, settled } from "../model/community.ts";
import { displayNameAfter, displayNameFor, personName, refuseHarmfulText } from "../model/display_names.ts";
import { allEntries } from "../model/entries.ts";
import { differingFields, fieldsOf, fieldValue, withField } from "../model/fields.ts";
import { findMember } from "../model/lookup.ts";
import { parseName } from "../model/names.ts";
import { memberRanges } from "../model/network.ts";
import { type Actor, requireAdmin, requireAnotherAdmin, requireOtherDevice } from "../model/permissions.ts";
import { phrase } from "../model/phrases.ts";
import { conflict } from "../model/refusal.ts";
import { type Remark, reworded } from "../model/remarks.ts";
import { wholeSeconds } from "../model/time.ts";
import type { Done, Store } from "../store/store.ts";
import { changedRules, noteDroppedRules, type RulesChange } from "./access.ts";
import type { Draft } from "./draft.ts";
import { type MemberField, wantedFor } from "./fields.ts";
import { type Handover, type NewDevice, noteReuse, planDevices } from "./new_devices.ts";
import { allocateNewMembers, creationTime } from "./numbers.ts";
import { change, changeAsAdmin, noteTidied, readAsAdmin } from "./plan.ts";
import { requireUnclaimed } from "./unclaimed.ts";
import { type UserView, userView } from "./views.ts";

export interface NewUser {
  readonly name: string;
  readonly admin?: boolean;
  readonly device: NewDevice;
}

/** It may also have the features' fields, by their names. */
export interface UserChange {
  readonly name?: string;
  /** Null or an empty text removes it. */
  readonly display_name?: string | null;
  readonly rules?: RulesChange;
  readonly internet?: boolean;
  readonly admin?: boolean;
  readonly enabled?: boolean;
}

export function listUsers(store: Store, actor: Actor): UserView[] {
  const { community } = readAsAdmin(store, actor);
  return [...community.members.values()].map((member) => userView(member, community));
}

export function showUser(store: Store, actor: Actor, typed: string): UserView {
  const { community } = readAsAdmin(store, actor);
  return userView(findMember(community, typed), community);
}

export function freeMemberName(draft: Draft, typed: string): string {
  const { members, network } = draft.community;
  const name = parseName(typed);
  refuseHarmfulText(typed, "name");
  const taken = (cause: string) => conflict(`${name} ${cause}. Choose another name.`, "name");
  if (name === network.server.name) throw taken("is the server's name");
  if (["everyone", "community"].includes(name)) throw taken("has a meaning of its own in audiences");
  for (const { kind, value } of allEntries(draft.community)) {
    const cause = kind.barsMemberName?.(value, name);
    if (cause) throw taken(cause);
  }
  if (members.has(name)) throw taken("is a member already");
  if (draft.edits.some((edit) => edit.kind === "member" && edit.after?.name === name)) {
    throw taken("is named twice");
  }
  requireUnclaimed(draft, `${name}.${network.tld}`, "name");
  noteTidied(draft, typed, name);
  return name;
}

export function planUsers(draft: Draft, requests: readonly NewUser[]): Handover[] {
  const { community } = draft;
  const allocations = allocateNewMembers(draft, requests.length);
  const handovers = [];
  for (const [index, { name: typed, admin = false, device }] of requests.entries()) {
    const { number } = allocations[index]!;
    const name = freeMemberName(draft, typed);
    const range = memberRanges(community.network, number).ipv4;
    noteReuse(draft, allocations[index]!, range);
    const joined = phrase("{name} became a member.", { name: displayNameFor(typed, name) ?? name });
    draft.did(reworded(`added ${admin ? "admin" : "member"} ${name} (${range})`, joined), name);
    const member: Member = {
      ...newMember(name, number, creationTime(draft, allocations[index]!)),
      displayName: displayNameFor(typed, name),
      admin,
    };
    handovers.push(...planDevices(draft, member, [device], "device"));
  }
  const highest = Math.max(community.highestMember, ...allocations.map(({ number }) => number));
  draft.edits.push({ kind: "highest-member", number: highest });
  return handovers;
}

export function addUsers(
  store: Store,
  actor: Actor,
  requests: readonly NewUser[],
): Promise<Done<Handover[]>> {
  return changeAsAdmin(store, actor, (draft) => planUsers(draft, requests));
}

function managedMembers(draft: Draft, typed: readonly string[]): Member[] {
  requireAdmin(draft.caller);
  return [...new Set(typed.map((name) => findMember(draft.community, name)))];
}

function changedFields(community: Community, before: Member, after: Member): MemberField[] {
  return differingFields(fieldsOf<MemberField>("member", community), before, after);
}

function withWantedFields(community: Community, member: Member, wanted: UserChange): Member {
  return fieldsOf<MemberField>("member", community).reduce((all, field) => {
    const value = wantedFor(wanted, field);
    return value === undefined ? all : withField(all, field, field.parse(value));
  }, member);
}

function logEntriesBetween(community: Community, before: Member, after: Member): Remark[] {
  const { name, rules, internet, admin, enabled } = after;
  const reach = `${rules.join(" ") || "the default"}${internet ? ", and the internet" : ""}`;
  const who = { name: personName(community, after) };
  const limits = phrase("The limits of {name} were changed.", who);
  return [
    (String(rules) !== String(before.rules) || internet !== before.internet) &&
    reworded(`set what ${name} may reach: ${reach}`, phrase("What {name} may reach was changed.", who)),
    name !== before.name &&
    reworded(
      `renamed member ${before.name} to ${name}`,
      phrase("{name} was renamed to {other}.", { name: before.name, other: name }),
    ),
    after.displayName !== before.displayName &&
    reworded(
      `changed the display name of ${name}`,
      phrase("The name that is shown for {name} was changed.", { name }),
    ),
    admin !== before.admin &&
    reworded(
      `made ${name} ${admin ? "an admin" : "a plain member"}`,
      admin ? phrase("{name} is now an admin.", who) : phrase("{name} is no longer an admin.", who),
    ),
    enabled !== before.enabled &&
    reworded(
      `${enabled ? "enabled" : "disabled"} member ${name}, with their devices`,
      enabled
        ? phrase("{name} was enabled, and can connect again.", who)
        : phrase("{name} was disabled, and is shut out.", who),
    ),
    ...changedFields(community, before, after).map((field) =>
      reworded(field.logged(name, fieldValue(after, field)), limits)
    ),
  ].filter((logEntry) => logEntry !== false);
}

/** A device as it must be after this change of its member. One that was disabled by itself stays so. */
function following(
  draft: Draft,
  device: Device,
  before: Member,
  member: Member,
): Device {
  const { community, now } = draft;
  let after = device;
  if (member.name !== before.name) {
    after = { ...after, user: member.name, domain: `${device.name}.${member.name}.${community.network.tld}` };
  }
  for (const field of changedFields(community, before, member)) {
    after = field.follow?.(draft, after, fieldValue(member, field)) ?? after;
  }
  return member.enabled === before.enabled ? after : settled(after, member, now);
}

export function changeUsers(
  store: Store,
  actor: Actor,
  typed: readonly string[],
  wanted: UserChange,
): Promise<Done<UserView[]>> {
  return change(store, actor, (draft) => {
    const { community, caller, now } = draft;
    const members = managedMembers(draft, typed);
    if (wanted.admin === false || wanted.enabled === false) {
      requireAnotherAdmin(community, caller, members, now);
    }
    draft.urgent = wanted.enabled === false && wanted.name === undefined;
    return members.map((before) => {
      if (wanted.enabled === false) {
        for (const device of before.devices) requireOtherDevice(caller, device);
      }
      const renames = wanted.name !== undefined && parseName(wanted.name) !== before.name;
      const name = renames ? freeMemberName(draft, wanted.name!) : before.name;
      const after: Member = {
        ...withWantedFields(community, before, wanted),
        name,
        displayName: displayNameAfter(before, name, wanted, true),
        rules: wanted.rules === undefined ? before.rules : changedRules(draft, before.rules, wanted.rules),
        admin: wanted.admin ?? before.admin,
        internet: wanted.internet ?? before.internet,
        enabled: wanted.enabled ?? before.enabled,
      };
      noteDroppedRules(draft, before, after);
      if (after.internet !== before.internet) {
        draft.notices.push(
          `${name}'s devices need a change in their own configs for this. Their home page and \`wagonet device show\` give the lines.`,
        );
      }
      const logEntries = logEntriesBetween(community, before, after);
      for (const logEntry of logEntries) draft.did(logEntry, before.name);
      if (logEntries.length === 0) draft.notices.push(`${after.name} is like that already.`);
      else draft.edits.push({ kind: "member", before, after });
      for (const device of before.devices) {
        const changed = following(draft, device, before, after);
        if (changed !== device) draft.edits.push({ kind: "device", before: device, after: changed });
      }
      return userView(after, community);
    });
  });
}

export function planMemberRemoval(draft: Draft, before: Member): UserView {
  const { community, caller, edits, now } = draft;
  for (const device of before.devices) {
    requireOtherDevice(caller, device);
    edits.push({ kind: "device", before: device });
  }
  // The whole /24 is retired now, which covers its single addresses.
  for (const retired of community.retired) {
    if (retired.member === before.number) edits.push({ kind: "reuse", retired });
  }
  edits.push({ kind: "member", before });
  edits.push({
    kind: "retire",
    retired: { member: before.number, device: 0, at: Math.max(wholeSeconds(now), before.created ?? 0) },
  });
  const view = userView(before, community);
  draft.did(
    reworded(
      `removed member ${before.name} (${view.ipv4_range}) and their devices (${view.device_count})`,
      phrase("{name} was removed, with all their devices.", { name: personName(community, before) }),
    ),
    before.name,
  );
  return view;
}

export function removeUsers(store: Store, actor: Actor, typed: readonly string[]): Promise<Done<UserView[]>> {
  return change(store, actor, (draft) => {
    const { community, caller, now } = draft;
    const members = managedMembers(draft, typed);
    requireAnotherAdmin(community, caller, members, now);
    draft.urgent = true;
    return members.map((before) => planMemberRemoval(draft, before));
  });
}

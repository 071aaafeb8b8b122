// What admins do with members.
import { requireUnclaimed } from "../dns/zones.ts";
import { allocateMembers } from "../model/allocate.ts";
import { findMember, type Member, newMember } from "../model/community.ts";
import { parseName } from "../model/names.ts";
import { memberRanges } from "../model/network.ts";
import { type Actor, requireAdmin, requireAnotherAdmin, requireOtherDevice } from "../model/permissions.ts";
import { Refusal } from "../model/refusal.ts";
import { wholeSeconds } from "../model/time.ts";
import type { Done, Store } from "../store/store.ts";
import { forgetImport, type Handover, type NewDevice, noteReuse, planDevices } from "./new_devices.ts";
import { change, type Draft, look, noteTidied } from "./plan.ts";
import { type UserView, userView } from "./views.ts";
import { checkRules } from "./access.ts";

export interface NewUser {
  readonly name: string;
  readonly admin?: boolean;
  readonly device: NewDevice;
}

export interface UserChange {
  readonly name?: string;
  readonly rules?: string | readonly string[];
  readonly internet?: boolean;
  readonly admin?: boolean;
}

export function listUsers(store: Store, actor: Actor): UserView[] {
  const { community, caller } = look(store, actor);
  requireAdmin(caller);
  return [...community.members.values()].map((member) => userView(member, community.network));
}

export function freeMemberName(draft: Draft, typed: string): string {
  const { members, network } = draft.community;
  const name = parseName(typed);
  const taken = (cause: string) => new Refusal("conflict", `${name} ${cause}. Choose another name.`, "name");
  if (name === network.server.name) throw taken("is the server's name");
  if (["everyone", "community"].includes(name)) throw taken("has a meaning of its own in audiences");
  if (draft.community.entries["mail-alias"].some((alias) => alias.name === name)) {
    throw taken("is a mail alias");
  }
  if (draft.community.entries.link.some(({ far }) => far?.tld === name)) throw taken("is a linked community");
  if (members.has(name)) throw taken("is a member already");
  if (draft.edits.some((edit) => edit.kind === "member" && edit.after?.name === name)) {
    throw taken("is named twice");
  }
  requireUnclaimed(draft.zones[0]!, draft.community, `${name}.${network.tld}`, "name");
  noteTidied(draft, typed, name);
  return name;
}

export async function planUsers(draft: Draft, requests: readonly NewUser[]): Promise<Handover[]> {
  const { community, now } = draft;
  const allocations = allocateMembers(community, requests.length);
  const handovers = [];
  for (const [index, { name: typed, admin = false, device }] of requests.entries()) {
    const { number } = allocations[index]!;
    const name = freeMemberName(draft, typed);
    const range = memberRanges(community.network, number).ipv4;
    noteReuse(draft, allocations[index]!, range);
    draft.did(`added ${admin ? "admin" : "member"} ${name} (${range})`);
    const member: Member = { ...newMember(name, number, wholeSeconds(now)), admin };
    handovers.push(...await planDevices(draft, member, [device], "device"));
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
  return change(store, actor, (draft) => {
    requireAdmin(draft.caller);
    return planUsers(draft, requests);
  });
}

function managedMembers(draft: Draft, typed: readonly string[]): Member[] {
  requireAdmin(draft.caller);
  return [...new Set(typed.map((name) => findMember(draft.community, name)))];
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
    if (wanted.admin === false) requireAnotherAdmin(community, caller, members, now);
    return members.map((before) => {
      const renames = wanted.name !== undefined && parseName(wanted.name) !== before.name;
      const name = renames ? freeMemberName(draft, wanted.name!) : before.name;
      const rules = wanted.rules === undefined ? before.rules : checkRules(community, wanted.rules);
      const after = {
        ...before,
        name,
        rules,
        admin: wanted.admin ?? before.admin,
        internet: wanted.internet ?? before.internet,
      };
      const reaches = String(rules) !== String(before.rules) || after.internet !== before.internet;
      if (reaches) {
        draft.did(
          `set what ${name} may reach: ${rules.join(" ") || "the default"}${
            after.internet ? ", and the internet" : ""
          }`,
        );
      }
      if (renames) {
        for (const device of before.devices) {
          const domain = `${device.name}.${name}.${community.network.tld}`;
          draft.edits.push({ kind: "device", before: device, after: { ...device, user: name, domain } });
        }
        draft.did(`renamed member ${before.name} to ${name}`);
      }
      if (after.admin !== before.admin) {
        draft.did(`made ${name} ${after.admin ? "an admin" : "a plain member"}`);
      }
      if (renames || reaches || after.admin !== before.admin) {
        draft.edits.push({ kind: "member", before, after });
      } else draft.notices.push(`${name} is like that already.`);
      return userView(after, community.network);
    });
  });
}

export function removeUsers(store: Store, actor: Actor, typed: readonly string[]): Promise<Done<UserView[]>> {
  return change(store, actor, (draft) => {
    const { community, caller, edits, now } = draft;
    const members = managedMembers(draft, typed);
    requireAnotherAdmin(community, caller, members, now);
    return members.map((before) => {
      for (const device of before.devices) {
        requireOtherDevice(caller, device, "delete");
        edits.push({ kind: "device", before: device }, ...forgetImport(device));
      }
      // The whole /24 is retired now, which covers its single addresses.
      for (const retired of community.retired) {
        if (retired.member === before.number) edits.push({ kind: "reuse", retired });
      }
      edits.push({ kind: "member", before });
      edits.push({ kind: "retire", retired: { member: before.number, device: 0, at: wholeSeconds(now) } });
      const view = userView(before, community.network);
      draft.did(
        `removed member ${before.name} (${view.ipv4_range}) and their devices (${view.device_count})`,
      );
      return view;
    });
  });
}

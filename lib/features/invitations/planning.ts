// What an invitation does to members and devices.
import { planDeviceRemoval } from "../../core/actions/devices.ts";
import type { Draft } from "../../core/actions/draft.ts";
import { type Handover, planDevices, planRekey } from "../../core/actions/new_devices.ts";
import { planMemberRemoval, planUsers } from "../../core/actions/users.ts";
import type { Device } from "../../core/model/community.ts";
import { withOwnFileNames } from "../../core/model/handover.ts";
import type { Told } from "../../core/store/store.ts";
import { deviceWithKey, type Invitation } from "./invitation.ts";

export type Invitee = Pick<Invitation, "member" | "device" | "admin" | "owner" | "replaces" | "again">;

/** Adds the invitations' devices, or gives them new keys. The result is in the order of the invitations. */
export function planJoining(
  draft: Draft,
  invitations: readonly Invitee[],
  pubkeys: readonly (string | undefined)[],
): Handover[] {
  const { conf } = draft;
  const handovers: Handover[] = [];
  const all = invitations.map((one, at) => ({
    ...one,
    at,
    wanted: { name: one.device, pubkey: pubkeys[at] },
  }));
  const place = (group: typeof all, made: readonly Handover[]) =>
    group.forEach(({ at }, index) => handovers[at] = made[index]!);
  const { rekeyed = [], members = [], devices = [] } = Object.groupBy(
    all,
    ({ replaces, owner }) => replaces ? "rekeyed" : owner ? "devices" : "members",
  );
  for (const one of rekeyed) {
    place([one], [planRekey(draft, deviceWithKey(conf, one.replaces)!, one.wanted.pubkey)]);
  }
  if (members.length > 0) {
    place(
      members,
      planUsers(
        draft,
        members.map(({ member, admin, wanted }) => ({ name: member!, admin, device: wanted })),
      ),
    );
  }
  for (const [number, group] of Map.groupBy(devices, ({ owner }) => owner![0])) {
    const owner = draft.community.members.values().find((member) => member.number === number)!;
    place(group, planDevices(draft, owner, group.map(({ wanted }) => wanted)));
  }
  return withOwnFileNames(handovers);
}

/** Removes a device that never connected, and with it a member who came with it and has no other. */
export function planRemovalOfWaiting(draft: Draft, invitation: Invitation, device: Device): void {
  const member = draft.community.members.get(device.user)!;
  if (invitation.member !== undefined && member.devices.length === 1) planMemberRemoval(draft, member);
  else planDeviceRemoval(draft, device);
  draft.urgent = true;
}

/** Records log entries as an invitation's, so that the log says where they came from. */
export function didAs(draft: Draft, invitation: string): Draft["did"] {
  return (...[logEntry, about]) => draft.did(...[logEntry, about, invitation] as Told);
}

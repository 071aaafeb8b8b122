// What people and scripts are shown of an invitation. The link is shown only when it is made.
import type { ActionContext } from "../../core/actions/draft.ts";
import { readAs } from "../../core/actions/plan.ts";
import { displayNameFor } from "../../core/model/display_names.ts";
import { type Actor, requireAdmin, requireUnlimited } from "../../core/model/permissions.ts";
import { unavailable } from "../../core/model/refusal.ts";
import { formatTime } from "../../core/model/time.ts";
import type { Store } from "../../core/store/store.ts";
import { EMPTY_SAMPLE, type Sample } from "../../core/wireguard/monitor.ts";
import type { Conf } from "../../core/wireguard/shapes.ts";
import {
  deviceWithKey,
  INVITATION,
  type Invitation,
  isForgotten,
  namesOf,
  ownerOf,
  type Standing,
  standingOf,
} from "./invitation.ts";

export interface InvitationView {
  readonly id: string;
  readonly user: string;
  /** The person's name as people write it, if that says more than `user`. */
  readonly display_name: string | null;
  /** The full name that its device has, or is going to have. */
  readonly device: string;
  /** It is for someone who was no member before. */
  readonly new_member: boolean;
  readonly kind: "link" | "config";
  readonly state: Standing;
  /** A device's full name, or "operator". It is null once that device is gone. */
  readonly invited_by: string | null;
  readonly created: string;
  readonly expires: string;
  readonly connected: string | null;
  readonly asked_for_help: string | null;
}

export function invitationView(
  conf: Conf,
  invitation: Invitation,
  now: number,
  { user, name } = namesOf(conf, invitation),
): InvitationView {
  const { id, member, hash, maker, created, expires, connected = null, asked_for_help = null } = invitation;
  return {
    id,
    user,
    display_name: conf.community.members.get(user)?.displayName ?? displayNameFor(member ?? user, user),
    device: `${name}.${user}.${conf.community.network.tld}`,
    new_member: member !== undefined,
    kind: hash ? "link" : "config",
    state: standingOf(conf, invitation, now),
    invited_by: maker ? deviceWithKey(conf, maker)?.domain ?? null : "operator",
    created,
    expires,
    connected,
    asked_for_help,
  };
}

/** An admin has all. A member has those for their own devices. */
export function mayManage({ conf, caller }: ActionContext, invitation: Invitation): boolean {
  return caller.admin || (!caller.limited && ownerOf(conf, invitation)?.name === caller.device?.user);
}

/** The invitation with its first handshake noted, if WireGuard knows of one by now. The config was then not lost after all. */
export function withHandshake(invitation: Invitation, { peers }: Sample): Invitation {
  const handshake = !invitation.connected && invitation.joined && peers?.get(invitation.joined)?.handshake;
  return handshake
    ? { ...invitation, connected: formatTime(handshake), asked_for_help: undefined }
    : invitation;
}

export async function listInvitations(store: Store, actor: Actor, all: boolean): Promise<InvitationView[]> {
  const context = readAs(store, actor);
  const { conf, caller, now } = context;
  (all ? requireAdmin : requireUnlimited)(caller);
  const own = { ...context, caller: { ...caller, admin: all } };
  const found = INVITATION.of(conf.community).filter((one) =>
    mayManage(own, one) && !isForgotten(conf, one, now)
  );
  const sample = found.some(({ joined, connected }) => joined && !connected)
    ? await store.monitor.sample()
    : undefined;
  return found.map((one) => invitationView(conf, sample ? withHandshake(one, sample) : one, now));
}

export function describeInvitation({ state, asked_for_help }: InvitationView): string {
  const words = {
    invited: "invited",
    joined: "joined, not connected yet",
    connected: "connected",
    expired: "expired",
  };
  return `${words[state]}${asked_for_help ? "; asks for help" : ""}`;
}

/** Whether a device is removed depends on this, so it asks WireGuard now. It is empty if nobody is waited for. */
export async function freshSample(store: Store, invitations: readonly Invitation[]): Promise<Sample> {
  const isAwaited = invitations.some(({ joined, connected }) => joined && !connected);
  const sample = isAwaited ? await store.monitor.sample(0) : EMPTY_SAMPLE;
  if (!isAwaited || sample.peers || !store.isLive(store.current.settings)) return sample;
  throw unavailable("wg does not say who has connected, so nothing was done. `wagonet check` says why.");
}

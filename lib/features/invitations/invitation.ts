// An invitation: its line in wg0.conf, and how it stands. It names people and devices by number and key, never by a name
// that a newcomer could take.
import { createHash } from "node:crypto";
import * as v from "valibot";
import type { Draft } from "../../core/actions/draft.ts";
import { timeView } from "../../core/actions/views.ts";
import { type Device, isActive, isLimited, type Member } from "../../core/model/community.ts";
import { entryKind } from "../../core/model/entries.ts";
import { numberedFileName, withOwnFileNames } from "../../core/model/handover.ts";
import { tidy } from "../../core/model/names.ts";
import { quoteValue, unquoteValue } from "../../core/model/quoting.ts";
import { conforming, exactly, Key, wholeNumber } from "../../core/model/schemas.ts";
import { DAY, formatTime, parseTime } from "../../core/model/time.ts";
import type { Conf } from "../../core/wireguard/shapes.ts";

const Time = exactly((text) => formatTime(parseTime(text)!));
const Typed = v.pipe(v.string(), v.maxLength(200));

const Schema = v.strictObject({
  id: v.pipe(v.string(), v.regex(/^[\da-f]{8}$/)),
  /** The SHA-256 of the link's secret. An invitation that came as a config has none. */
  hash: v.optional(v.pipe(v.string(), v.regex(/^[\da-f]{64}$/))),
  /** The public key of the device that made it. The operator's have none. */
  maker: v.optional(Key),
  /** As it was typed: the new member's name, if it is for one, and the device's. */
  member: v.optional(Typed),
  device: Typed,
  admin: v.optional(v.boolean()),
  /** For a device of someone who is a member already: their number, and when they joined. */
  owner: v.optional(v.tuple([wholeNumber(1, 254), v.nullable(Time)])),
  /** It gives a new config to the device with this key, which nobody holds. */
  replaces: v.optional(Key),
  /** That device came of an earlier invitation, and goes if this one is not used. */
  again: v.optional(v.boolean()),
  created: Time,
  expires: Time,
  /** The public key of the device that came of it. */
  joined: v.optional(Key),
  connected: v.optional(Time),
  asked_for_help: v.optional(Time),
});

export type Invitation = v.InferOutput<typeof Schema>;

export const INVITATION = entryKind<Invitation>({
  word: "invitation",
  web: "changes",
  read: (words) => conforming(Schema, unquoteValue(words), "this invitation"),
  write: (invitation) => [quoteValue(invitation)],
  key: ({ id }) => id,
  describe: ({ id }) => `invitation ${id}`,
  isLocal: true,
  // A used link gives its device's config again, with the preshared key.
  objectionToWeb: ({ hash, joined }, old) =>
    hash && joined && (hash !== old?.hash || joined !== old.joined)
      ? "a link gets its device only by being used"
      : undefined,
});

export function hashOf(secret: string): string {
  return createHash("sha256").update(secret).digest("hex");
}

export function deviceWithKey(conf: Conf, pubkey: string | undefined): Device | undefined {
  return pubkey === undefined ? undefined : conf.peers.get(pubkey)?.device;
}

export function ownerMark({ number, created }: Member): Invitation["owner"] {
  return [number, timeView(created)];
}

type Whose = Pick<Invitation, "member" | "device" | "owner" | "joined" | "replaces">;

/** The member whose device it is for, if there is one yet. */
export function ownerOf(conf: Conf, { owner, joined, replaces }: Whose): Member | undefined {
  const { members } = conf.community;
  if (joined ?? replaces) return members.get(deviceWithKey(conf, joined ?? replaces)?.user ?? "");
  return owner && members.values().find((member) => String(ownerMark(member)) === String(owner));
}

/** The names that its device has, or is going to have. */
export function namesOf(conf: Conf, invitation: Whose): { user: string; name: string } {
  const {
    user = ownerOf(conf, invitation)?.name ?? tidy(invitation.member ?? ""),
    name = tidy(invitation.device),
  } = deviceWithKey(conf, invitation.joined ?? invitation.replaces) ?? {};
  return { user, name };
}

/** Whether its maker could still make it. A device that was given new keys counts as lost, and so as gone. */
function hasMaker(conf: Conf, invitation: Invitation, now: number): boolean {
  if (!invitation.maker) return true;
  const maker = deviceWithKey(conf, invitation.maker);
  if (!maker || !isActive(conf.community, maker, now) || isLimited(maker)) return false;
  const isOwnDevice = invitation.member === undefined && ownerOf(conf, invitation)?.name === maker.user;
  return isOwnDevice || conf.community.members.get(maker.user)!.admin;
}

/** Whether there is still a place for its device. */
function hasPlace(conf: Conf, invitation: Invitation): boolean {
  const { user, name } = namesOf(conf, invitation);
  const owner = ownerOf(conf, invitation);
  if (invitation.replaces) return owner?.enabled ?? false;
  if (!invitation.owner) return !conf.community.members.has(user);
  return (owner?.enabled ?? false) && !owner!.devices.some((device) => device.name === name);
}

export type Standing = "invited" | "joined" | "connected" | "expired";

/** Whether it is past its time, or has lost its maker or its place, before it did what it is for. */
export function hasEnded(conf: Conf, invitation: Invitation, now: number): boolean {
  const { hash, joined, connected, expires } = invitation;
  if (connected || (hash && joined)) return false;
  return parseTime(expires)! <= now || !hasMaker(conf, invitation, now) ||
    (!joined && !hasPlace(conf, invitation));
}

/** One that came as a config stands as invited until its device connects, although that device exists. */
export function standingOf(conf: Conf, invitation: Invitation, now: number): Standing {
  if (invitation.connected) return "connected";
  if (hasEnded(conf, invitation, now)) return "expired";
  return invitation.hash && invitation.joined ? "joined" : "invited";
}

/** A device that came of an invitation, and goes with it: its config has not connected, or its new link was not used. */
export function waitingDevice(
  conf: Conf,
  { hash, connected, joined, replaces, again }: Invitation,
): Device | undefined {
  return connected || (hash && !again) ? undefined : deviceWithKey(conf, hash ? replaces : joined);
}

/** Whether the list has no more to say about it: its device or its member is gone, or it is a month past its time. */
export function isForgotten(conf: Conf, invitation: Invitation, now: number): boolean {
  const { joined, replaces, owner, expires } = invitation;
  if ((joined ?? replaces ?? owner) && !ownerOf(conf, invitation)) return true;
  return !waitingDevice(conf, invitation) && now > parseTime(expires)! + 30 * DAY;
}

/** The earlier invitation for a name, whose place a new one takes. */
export function earlierFor(draft: Draft, user: string, name: string | undefined): Invitation | undefined {
  return INVITATION.of(draft.community).findLast((one) => {
    const names = namesOf(draft.conf, one);
    return names.user === user && (name === undefined ? one.member !== undefined : names.name === name);
  });
}

/** A second file with the same name would be saved as "NAME (1).conf", which the apps refuse. */
export function fileNameOf(device: { user: string; name: string }, { id, again }: Invitation): string {
  const { filename } = withOwnFileNames([{ device, filename: "" }])[0]!;
  return again ? numberedFileName(filename, 10 + parseInt(id, 16) % 90) : filename;
}

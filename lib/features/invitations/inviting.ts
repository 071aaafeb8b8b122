// Makes invitations. With [public], one is a link, and nothing exists until it is used. Without, the device
// is added at once, and its config is the invitation.
import { randomBytes } from "node:crypto";
import { dateMember, type Draft } from "../../core/actions/draft.ts";
import { freeDeviceName, type Handover, planRekey } from "../../core/actions/new_devices.ts";
import { change, readAs } from "../../core/actions/plan.ts";
import { freeMemberName } from "../../core/actions/users.ts";
import { loadLanguage, parseLanguage } from "../../core/languages/languages.ts";
import { allocateDevices, allocateMembers } from "../../core/model/allocate.ts";
import type { Device } from "../../core/model/community.ts";
import { refuseHarmfulText } from "../../core/model/display_names.ts";
import { withOwnFileNames } from "../../core/model/handover.ts";
import { findDevice, findMember, partsIfDevice } from "../../core/model/lookup.ts";
import { withoutAddress } from "../../core/model/name_lists.ts";
import { parseName, tidy } from "../../core/model/names.ts";
import { HIGHEST_NUMBER } from "../../core/model/network.ts";
import {
  type Actor,
  requireAdmin,
  requireEnabled,
  requireManager,
  requireOtherDevice,
  requireUnlimited,
} from "../../core/model/permissions.ts";
import { phrase } from "../../core/model/phrases.ts";
import { conflict, invalid, quote, withoutKeys } from "../../core/model/refusal.ts";
import { remark, reworded } from "../../core/model/remarks.ts";
import { DAY, expiryNotices, formatTime, parseExpiry } from "../../core/model/time.ts";
import type { Done, Store } from "../../core/store/store.ts";
import type { Sample } from "../../core/wireguard/monitor.ts";
import { frontIsReady, publicUrl } from "../public/mod.ts";
import {
  deviceWithKey,
  earlierFor,
  hashOf,
  INVITATION,
  type Invitation,
  namesOf,
  ownerMark,
  ownerOf,
  standingOf,
  waitingDevice,
} from "./invitation.ts";
import { configMessage, linkMessage } from "./messages.ts";
import { type Invitee, planJoining } from "./planning.ts";
import { freshSample, type InvitationView, invitationView, withHandshake } from "./views.ts";

const USUAL_LIFETIME = "7d";
const [MOST_OF_A_MEMBER, MOST_IN_ALL] = [20, 1000];

export interface InvitationRequest {
  /** Each is a new member, or a device like tablet.bob. */
  readonly names: readonly string[];
  /** A new member's first device. */
  readonly device?: string;
  readonly expires?: string;
  readonly admin?: boolean;
  /** Of the message. The page behind a link follows its reader's browser. */
  readonly language?: string;
  /** Gives configs although there could be links. */
  readonly as_config?: boolean;
  /** It takes the place of the earlier invitation for each name. A new member keeps that one's spelling and role. */
  readonly renew?: boolean;
  /** For configs: the keys that a browser has made, one for each name. */
  readonly pubkeys?: readonly string[];
}

export interface NewInvitation extends InvitationView {
  /** Either the link is given, or the config with its file name. Neither can be had again. */
  readonly link: string | null;
  readonly config: string | null;
  readonly filename: string | null;
  /** Ready to be sent. */
  readonly message: string;
}

export interface Invited {
  readonly invitations: readonly NewInvitation[];
  readonly handovers: readonly Handover[];
}

function expiryOf({ now, notices, settings }: Draft, typed: string | undefined): string {
  const time = parseExpiry(typed?.trim() || USUAL_LIFETIME, now, settings.timezone);
  if (time === null || time > now + 366 * DAY) {
    throw invalid("An invitation lasts a year at most. Give a span like 7d.", "expires");
  }
  notices.push(...expiryNotices(typed, "invite again with"));
  return formatTime(time);
}

/** Finds out what a name asks for, and refuses now whatever could not be done when the link is used. */
function targetOf(draft: Draft, typed: string, request: InvitationRequest, sample: Sample): Invitee {
  const { conf, community, caller, edits, notices } = draft;
  const device = partsIfDevice(community, typed);
  if (!device) requireAdmin(caller);
  else requireManager(caller, tidy(device.user));
  const owner = device && findMember(community, device.user);
  const earlier = earlierFor(draft, owner?.name ?? parseName(typed), device && parseName(device.name));
  // Someone who lost their config before they could use it keeps their name and address, and gets a new key.
  const unused = earlier && !withHandshake(earlier, sample).connected &&
    deviceWithKey(conf, earlier.joined ?? earlier.replaces);
  if (request.renew && !earlier) {
    throw conflict(phrase("There is no invitation for {name} to renew.", { name: quote(typed) }), "name");
  }
  // Two people may have the same name. A device is named with its member, so there it is clear who is meant.
  const isOpen = unused || (earlier && standingOf(conf, earlier, draft.now) === "invited");
  if (isOpen && !device && !request.renew) {
    const name = parseName(typed);
    throw conflict(
      `${name} is invited already, and has not connected yet. Nobody was invited now. If this is someone else, give them ` +
        `another name, such as with their surname. If it is the same person, leave them out, and choose "New link" or ` +
        `"New config" in the list of invitations, or run \`wagonet invite renew ${name}\`.`,
      "name",
    );
  }
  if (earlier) edits.push(INVITATION.drop(earlier));
  if (unused) {
    const member = community.members.get(unused.user)!;
    // Otherwise a second person of that name would be handed the first one's identity.
    if (!device && member.devices.length > 1) {
      throw conflict(
        `${member.name} is a member already. For a new key for their device, invite ${unused.name}.${member.name}.`,
        "name",
      );
    }
    requireOtherDevice(caller, unused);
    requireEnabled(member);
    notices.push(
      remark(
        phrase(
          "{domain} exists and has never connected. This gives it a new key, and its earlier config no longer works.",
          { domain: unused.domain },
        ),
      ),
    );
    return {
      member: caller.admin ? earlier.member : undefined,
      device: unused.name,
      replaces: unused.pubkey,
      again: true,
    };
  }
  if (earlier && standingOf(conf, earlier, draft.now) === "invited") {
    draft.consequences.push(phrase("The link that was made for {name} will stop working.", { name: typed }));
    notices.push(remark(phrase("The earlier link for {name} no longer works.", { name: typed })));
  }
  // The checks below only refuse. Planning the device says how its name was tidied.
  draft = { ...draft, notices: [] };
  if (owner) {
    requireEnabled(owner);
    freeDeviceName(draft, owner, device.name);
    allocateDevices(community, owner, 1);
    // A member who was typed in by hand needs a time of joining, to be told from a later one with their number.
    const created = dateMember(draft, owner);
    return { device: device.name, owner: ownerMark({ ...owner, created }) };
  }
  const first = request.device?.trim() || (request.renew && earlier?.device) || "phone";
  freeMemberName(draft, typed);
  parseName(first, "device");
  refuseHarmfulText(first, "device");
  const { member = typed, admin = request.admin } = request.renew ? earlier ?? {} : {};
  return { member, device: first, ...admin && { admin } };
}

function requireRoomFor(draft: Draft, targets: readonly Invitee[]): void {
  const { community, conf, caller, edits, now } = draft;
  const kept = INVITATION.of(community).filter((one) =>
    !edits.some((edit) => edit.kind === "drop" && edit.entry.value === one)
  );
  const own = kept.filter((one) => ownerOf(conf, one)?.name === caller.device?.user);
  // Old ones make way, so that only those count that are still open.
  const isOpen = (one: Invitation) => standingOf(conf, one, now) === "invited" || waitingDevice(conf, one);
  const [counted, most] = caller.admin ? [kept, MOST_IN_ALL] : [own, MOST_OF_A_MEMBER];
  const over = counted.length + targets.length - most;
  const old = counted.filter((one) => !isOpen(one)).slice(0, Math.max(0, over));
  if (over > old.length) {
    throw conflict(
      caller.admin
        ? `There can be ${most} open invitations. Withdraw some first.`
        : phrase("There can be {most} open invitations of yours. Withdraw some first.", { most }),
      "name",
    );
  }
  edits.push(...old.map(INVITATION.drop));
  allocateMembers(community, targets.filter(({ owner, replaces }) => !owner && !replaces).length);
}

export async function invite(store: Store, actor: Actor, request: InvitationRequest): Promise<Done<Invited>> {
  const { community, caller, settings } = readAs(store, actor);
  requireUnlimited(caller);
  const t = await loadLanguage(parseLanguage(request.language), settings.timezone);
  const sample = await freshSample(store, INVITATION.of(community));
  return await change(store, actor, async (draft) => {
    const { conf, settings, caller, now } = draft;
    requireUnlimited(caller);
    if (request.names.length === 0) throw invalid(phrase("Give at least one name."), "name");
    if (request.names.length > HIGHEST_NUMBER) {
      throw invalid(`Give at most ${HIGHEST_NUMBER} names at once.`, "name");
    }
    // Everything that was typed is stored, and people paste keys into the wrong field.
    if (
      [...request.names, request.device ?? ""].some((typed) =>
        withoutKeys(typed) !== typed || typed.length > 200
      )
    ) {
      throw invalid(phrase("That is too long for a name, or looks like a key."), "name");
    }
    const url = request.as_config ? undefined : publicUrl(settings);
    const expires = expiryOf(draft, request.expires);
    const targets = request.names.map((typed) => targetOf(draft, withoutAddress(typed), request, sample));
    requireRoomFor(draft, targets);
    const handovers = url ? [] : planJoining(draft, targets, request.pubkeys ?? []);
    const ownerNamed = ({ owner }: Invitee) =>
      owner && { user: conf.community.members.values().find(({ number }) => number === owner[0])!.name };
    const names = targets.map((target, at) =>
      handovers[at]?.device ?? { ...namesOf(conf, target), ...ownerNamed(target) }
    );
    // A lost config must stop working now, and not when the new link is used. So its device gets a key that nobody holds.
    for (const target of url ? targets.filter(({ replaces }) => replaces) : []) {
      target.replaces = (planRekey(draft, deviceWithKey(conf, target.replaces)!, undefined)).device.pubkey;
    }

    const seen = new Set<string>();
    const invitations = targets.map((target, at): NewInvitation => {
      const [secret, handover] = [url && randomBytes(16).toString("hex"), handovers[at]];
      const invitation: Invitation = {
        id: randomBytes(4).toString("hex"),
        ...target,
        hash: secret && hashOf(secret),
        maker: caller.device?.pubkey,
        created: formatTime(now),
        expires,
        ...handover && { joined: handover.device.pubkey, replaces: undefined },
      };
      const view = { ...invitationView(conf, invitation, now, names[at]), state: "invited" as const };
      if (seen.has(view.device)) throw conflict(`${request.names[at]} is named twice.`, "name");
      seen.add(view.device);
      draft.edits.push(INVITATION.put(invitation));
      draft.did(
        reworded(
          `invited ${view.device}, until ${expires}`,
          phrase("An invitation was made for {name}.", { name: names[at]!.name }),
        ),
        view.device,
      );
      const link = url ? `${url}/join/${secret}` : null;
      const message = link
        ? linkMessage(t, draft, invitation, view.user, link)
        : configMessage(t, draft, invitation, view.user, handover!.filename);
      return {
        ...view,
        link,
        config: handover?.config ?? null,
        filename: handover?.filename ?? null,
        message,
      };
    });
    if (url && !await frontIsReady(store)) {
      draft.notices.push(
        reworded(
          `${url} has no valid certificate yet, so links do not open. \`wagonet check\` says why.`,
          phrase(
            "{url} has no valid certificate yet, so links do not open. An admin can see why under Check.",
            { url },
          ),
        ),
      );
    }
    return { invitations, handovers };
  });
}

/**
 * A link that gives a device a new config. Until it is used, the device stays as it is, and it stays if it never is.
 * An earlier link for the device stops working.
 */
function planLinkFor(draft: Draft, { name, pubkey }: Device, expires: string): [Invitation, link: string] {
  const secret = randomBytes(16).toString("hex");
  const invitation = {
    id: randomBytes(4).toString("hex"),
    hash: hashOf(secret),
    device: name,
    replaces: pubkey,
    created: formatTime(draft.now),
    expires,
  };
  const earlier = INVITATION.of(draft.community).filter(({ replaces }) => replaces === pubkey);
  draft.edits.push(...earlier.map(INVITATION.drop), INVITATION.put(invitation));
  return [invitation, `${publicUrl(draft.settings)}/join/${secret}`];
}

/** A link that gives the founder's first device its config, in place of the one that nobody was shown. */
export function inviteFounder(store: Store, device: string): Promise<Done<string>> {
  return change(
    store,
    "operator",
    (draft) => planLinkFor(draft, findDevice(draft.community, device), expiryOf(draft, undefined))[1],
  );
}

/** New configs for devices that exist: by links where there can be such, and otherwise at once. */
export async function planNewConfigs(
  draft: Draft,
  devices: readonly Device[],
  request: Pick<InvitationRequest, "language" | "expires" | "as_config">,
): Promise<NewInvitation[]> {
  const { conf, settings, now } = draft;
  const t = await loadLanguage(parseLanguage(request.language), settings.timezone);
  const expires = expiryOf(draft, request.expires);
  const shown = (invitation: Invitation, device: Device) => invitationView(conf, invitation, now, device);
  if (!request.as_config && publicUrl(settings)) {
    return devices.map((device) => {
      const [invitation, link] = planLinkFor(draft, device, expires);
      const message = linkMessage(t, draft, invitation, device.user, link);
      return { ...shown(invitation, device), link, config: null, filename: null, message };
    });
  }
  // These get no line in wg0.conf, since a device whose config does not connect in time would go with it.
  return withOwnFileNames(devices.map((device) => planRekey(draft, device, undefined))).map((one, at) => {
    const device = devices[at]!;
    const invitation = { id: "", device: device.name, created: formatTime(now), expires };
    const message = configMessage(t, draft, invitation, device.user, one.filename);
    return {
      ...shown(invitation, device),
      state: "invited",
      link: null,
      config: one.config,
      filename: one.filename,
      message,
    };
  });
}

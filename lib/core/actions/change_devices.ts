// Changing a device in place.
import { type Bound, type Device, isLimited, type Member, settled, stateOf } from "../model/community.ts";
import { displayNameAfter } from "../model/display_names.ts";
import { fieldsOf, withoutFields } from "../model/fields.ts";
import { changedByAdmin, changedByOwner } from "../model/grants.ts";
import { findMember } from "../model/lookup.ts";
import { tidy } from "../model/names.ts";
import { type Actor, requireAdmin, requireEnabled, requireOtherDevice } from "../model/permissions.ts";
import { phrase } from "../model/phrases.ts";
import { conflict } from "../model/refusal.ts";
import { remark, reworded, toDevice } from "../model/remarks.ts";
import { wholeSeconds } from "../model/time.ts";
import type { Done, Store } from "../store/store.ts";
import { withCurrentConfig } from "../wireguard/config_contents.ts";
import { type AccessChange, noteDroppedRules, withAccess } from "./access.ts";
import { logEntriesBetween, sentencesBetween } from "./device_log_texts.ts";
import { admitGuest } from "./device_kinds.ts";
import { managedDevices } from "./devices.ts";
import type { Draft } from "./draft.ts";
import { type DeviceField, reviewed, wantedFor } from "./fields.ts";
import { type DeviceOptions, freeDeviceName, withOptions } from "./new_devices.ts";
import { change } from "./plan.ts";
import { type DeviceView, deviceView } from "./views.ts";

export interface DeviceChange extends DeviceOptions, AccessChange {
  readonly name?: string;
  /** Null or an empty text removes it. */
  readonly display_name?: string | null;
  readonly enabled?: boolean;
  /** Says that the device's config has been brought up to date by hand. */
  readonly config_updated?: boolean;
  /** Hands an imported device to this member. */
  readonly user?: string;
}

/** The expiry "now" ends a visit at once. */
function endsNow({ expires }: DeviceChange): boolean {
  return expires?.trim().toLowerCase() === "now";
}

export function changeDevices(
  store: Store,
  actor: Actor,
  typed: readonly string[],
  wanted: DeviceChange,
): Promise<Done<DeviceView[]>> {
  return change(store, actor, async (draft) => {
    const views = [];
    draft.urgent = (wanted.enabled === false || endsNow(wanted)) && wanted.name === undefined &&
      fieldsOf<DeviceField>("device", draft.community).every((field) =>
        !field.isLong || wantedFor(wanted, field) === undefined
      );
    for (const before of managedDevices(draft, typed)) {
      const planned = draft.edits.length;
      const after = changed(draft, before, await withAccess(draft, before, wanted), wanted);
      const logEntries = logEntriesBetween(draft.community, before, after, draft.now);
      if (logEntries.length === 0 && String(after.voluntary) !== String(before.voluntary)) {
        logEntries.push("its bounds are the admin's now");
      }
      if (logEntries.length > 0) {
        draft.edits.push({ kind: "device", before, after });
        const sentences = sentencesBetween(draft.community, before, after, draft.now);
        draft.did(
          reworded(`changed device ${before.domain}: ${logEntries.join(", ")}`, sentences),
          before.user,
        );
      }
      admitGuest(draft, after.domain, wanted.reach);
      if (draft.edits.length === planned) {
        draft.notices.push(remark(phrase("{name} is like that already.", { name: before.domain })));
      }
      views.push(deviceView(after, draft));
    }
    return views;
  });
}

/** What the old owner chose for the device is not the new owner's choice, such as who may visit it. */
function withNewOwner(
  draft: Draft,
  before: Device,
  start: Device,
  owner: Member,
  wanted: DeviceChange,
): Device {
  requireAdmin(draft.caller);
  requireEnabled(owner);
  if (!before.imported) {
    throw conflict(
      `${before.domain} cannot change hands: its address says whose it is. Add a new device.`,
      "user",
    );
  }
  const after = {
    ...withoutFields(
      start,
      (field) => (field as DeviceField).staysWithOwner && wantedFor(wanted, field) === undefined,
    ),
    user: owner.name,
    ...freeDeviceName(draft, owner, wanted.name ?? before.name, "user"),
    audience: wanted.audience === undefined ? before.audience && [] : start.audience,
  };
  if (after.limited) {
    draft.notices.push(
      reworded(
        `${after.domain} is still limited.`,
        phrase("{name} does not act as its owner until you make it personal.", { name: after.name }),
        toDevice(after, "/access"),
      ),
    );
  }
  return after;
}

function changed(draft: Draft, before: Device, start: Device, wanted: DeviceChange): Device {
  const { caller, community, now } = draft;
  let after = endsNow(wanted)
    ? withOptions({ ...start, expires: Math.min(start.expires ?? Infinity, wholeSeconds(now)) }, {
      ...wanted,
      expires: undefined,
    }, draft)
    : withOptions(start, wanted, draft);
  const owner = findMember(community, wanted.user || before.user);
  if (owner.name !== before.user) after = withNewOwner(draft, before, after, owner, wanted);
  else if (wanted.name !== undefined) {
    const isSame = tidy(wanted.name) === before.name && !/\p{Cc}/u.test(wanted.name);
    if (!isSame) after = { ...after, ...freeDeviceName(draft, owner, wanted.name) };
  }
  after = { ...after, displayName: displayNameAfter(before, after.name, wanted) };
  after = reviewed(draft, owner, before, after);
  if (wanted.enabled) requireEnabled(owner, "enabled");
  const isExpired = stateOf(after, now) === "expired";
  if (wanted.enabled && isExpired) {
    throw conflict(
      phrase('{domain} has expired. Give it a later expiry, or "never".', { domain: before.domain }),
      "expires",
    );
  }
  if (wanted.enabled !== undefined) after = { ...after, enabled: wanted.enabled, lapsed: false };
  else if (after.lapsed || endsNow(wanted)) after = settled(after, owner, now);
  const touched: Bound[] = [];
  if (wanted.expires !== undefined || after.expires !== before.expires) touched.push("expires");
  if (wanted.enabled !== undefined) touched.push("disabled");
  after = caller.admin ? changedByAdmin(before, after, touched) : changedByOwner(before, after);

  if (wanted.config_updated) after = withCurrentConfig(draft, after, true);
  noteDroppedRules(draft, before, after);

  if (!after.enabled) requireOtherDevice(caller, before);
  if (isLimited(after)) requireOtherDevice(caller, before);
  if (wanted.limited === false && isLimited(after)) {
    draft.notices.push(
      remark(phrase("{domain} stays limited while it has an expiry or rules.", { domain: after.domain })),
    );
  }
  if (
    after.mtu !== before.mtu || after.keepalive !== before.keepalive ||
    String(after.dns) !== String(before.dns)
  ) {
    draft.notices.push(
      reworded(
        `MTU, keepalive and DNS live in ${after.domain}'s own config: edit it there too, or re-key.`,
        phrase(
          "To change the config that is in use, edit the tunnel in the WireGuard app, or get a new config.",
        ),
        toDevice(after, "/config"),
      ),
    );
  }
  return after;
}

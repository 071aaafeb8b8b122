// What an admin has granted to one device, and the bounds on that grant. The bounds are the admin's to change.
import type { Bound, Device } from "./community.ts";
import { forbidden } from "./refusal.ts";

/** What only an admin can give a device. Its owner could not get the same by adding a new one. */
function grantOf({ rules, internet, exit, routes }: Device): string {
  return [...rules, internet && "internet", exit, ...routes].filter(Boolean).join(" ");
}

function hasGrant(device: Device): boolean {
  return grantOf(device) !== "";
}

function isDisabled({ enabled, lapsed }: Device): boolean {
  return !enabled && !lapsed;
}

/** The bounds that a device has, which its owner cannot lift. */
export function adminBounds(device: Device): Bound[] {
  const present: Bound[] = [];
  if (device.expires !== null) present.push("expires");
  if (isDisabled(device)) present.push("disabled");
  return hasGrant(device) ? present.filter((bound) => !device.voluntary?.includes(bound)) : [];
}

function withVoluntary(device: Device, bounds: readonly Bound[]): Device {
  return { ...device, voluntary: hasGrant(device) && bounds.length > 0 ? bounds : null };
}

/** The owner's change. They may tighten any bound, and lift only those that they set themselves. */
export function changedByOwner(before: Device, after: Device): Device {
  const held = adminBounds(before);
  const refuse = (deed: string, field: string) =>
    forbidden(`An admin decided what ${before.domain} may reach, so only an admin can ${deed}.`, field);
  if (held.includes("expires") && (after.expires ?? Infinity) > before.expires!) {
    throw refuse("give it more time", "expires");
  }
  if (held.includes("disabled") && !isDisabled(after)) throw refuse("enable it again", "enabled");
  const present = adminBounds({ ...after, voluntary: null });
  return withVoluntary(after, present.filter((bound) => !held.includes(bound)));
}

/** An admin's change. The bounds that they set become theirs, and all of them do when they change the grant. */
export function changedByAdmin(before: Device, after: Device, touched: readonly Bound[]): Device {
  const kept = grantOf(before) === grantOf(after) ? before.voluntary ?? [] : [];
  return withVoluntary(after, kept.filter((bound) => !touched.includes(bound)));
}

// What an admin has granted to one device, and the bounds on that grant. The bounds are the admin's to change.
import type { Bound, Device } from "./community.ts";
import { phrase } from "./phrases.ts";
import { forbidden } from "./refusal.ts";

/** Whether its rules are those that its owner ticked for a guest, and not an admin's. */
export function hasOwnersRules({ rules, voluntary }: Device): boolean {
  return rules.length > 0 && voluntary?.includes("rules") === true;
}

/** The device with other rules, noting who chose them. */
export function withRules(device: Device, rules: readonly string[], byOwner: boolean): Device {
  const others = device.voluntary?.filter((word) => word !== "rules") ?? [];
  const voluntary = byOwner && rules.length > 0 ? [...others, "rules" as const] : others;
  return {
    ...device,
    rules,
    confined: device.confined && rules.length > 0,
    voluntary: voluntary.length > 0 ? voluntary : null,
  };
}

/** What only an admin can give a device. Its owner could not get the same by adding a new one. */
function grantOf(device: Device): string {
  const { rules, internet, exit, routes } = device;
  return [...hasOwnersRules(device) ? [] : rules, internet && "internet", exit, ...routes].filter(Boolean)
    .join(" ");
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
  const voluntary = [...hasGrant(device) ? bounds : [], ...hasOwnersRules(device) ? ["rules" as const] : []];
  return { ...device, voluntary: voluntary.length > 0 ? voluntary : null };
}

/** The owner's change. They may tighten any bound, and lift only those that they set themselves. */
export function changedByOwner(before: Device, after: Device): Device {
  const held = adminBounds(before);
  const { domain } = before;
  if (held.includes("expires") && (after.expires ?? Infinity) > before.expires!) {
    throw forbidden(
      phrase("An admin decided what {domain} may reach, so only an admin can give it more time.", { domain }),
      "expires",
    );
  }
  if (held.includes("disabled") && !isDisabled(after)) {
    throw forbidden(
      phrase("An admin decided what {domain} may reach, so only an admin can enable it again.", { domain }),
      "enabled",
    );
  }
  const present = adminBounds({ ...after, voluntary: null });
  return withVoluntary(after, present.filter((bound) => !held.includes(bound)));
}

/** An admin's change. The bounds that they set become theirs, and all of them do when they change the grant. */
export function changedByAdmin(before: Device, after: Device, touched: readonly Bound[]): Device {
  const kept = grantOf(before) === grantOf(after) ? before.voluntary ?? [] : [];
  return withVoluntary(
    after,
    kept.filter((word) => word !== "rules").filter((bound) => !touched.includes(bound)),
  );
}

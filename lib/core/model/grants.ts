// What an admin has granted to one device, and the bounds on that grant. The bounds are the admin's to change.
import { type Bound, type Device, internetFields } from "./community.ts";
import { type Field, writtenValue } from "./fields.ts";
import { phrase } from "./phrases.ts";
import { forbidden } from "./refusal.ts";

/** Whether its rules are those that its owner ticked for a guest, and not an admin's. */
export function hasOwnersRules({ rules, voluntary }: Device): boolean {
  return rules.length > 0 && voluntary?.includes("rules") === true;
}

export function isOwnersChoice({ featureFields, voluntary }: Device, field: Field): boolean {
  return featureFields.has(field) && voluntary?.includes(field.word) === true;
}

/** `choice` is "rules", or the word of a field that grants the internet. */
export function withChoice(device: Device, choice: string, byOwner: boolean): Device {
  const voluntary = [
    ...device.voluntary?.filter((word) => word !== choice) ?? [],
    ...byOwner ? [choice] : [],
  ];
  return { ...device, voluntary: voluntary.length > 0 ? voluntary : null };
}

/** The device with other rules, noting who chose them. */
export function withRules(device: Device, rules: readonly string[], byOwner: boolean): Device {
  const hasRules = rules.length > 0;
  return withChoice(
    { ...device, rules, confined: device.confined && hasRules },
    "rules",
    byOwner && hasRules,
  );
}

/** What its owner picked gives it the internet only while it has no rules of its own. */
export function isGrantedInternet(device: Device): boolean {
  return device.internet ||
    internetFields(device).some((field) => device.rules.length === 0 || !isOwnersChoice(device, field));
}

/** What only an admin can give a device. Its owner could not get the same by adding a new one. */
function grantOf(device: Device): string {
  const { rules, internet, routes } = device;
  return [
    ...hasOwnersRules(device) ? [] : rules,
    ...internet ? ["internet"] : [],
    ...internetFields(device).filter((field) => !isOwnersChoice(device, field)).map((field) =>
      writtenValue(device, field)
    ),
    ...routes,
  ].join(" ");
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
  const voluntary = [
    ...hasGrant(device) ? bounds : [],
    ...hasOwnersRules(device) ? ["rules"] : [],
    ...internetFields(device).filter((field) => isOwnersChoice(device, field)).map(({ word }) => word),
  ];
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
    kept.filter((word) => word === "expires" || word === "disabled").filter((bound) =>
      !touched.includes(bound)
    ),
  );
}

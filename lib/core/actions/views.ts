// What people and scripts are shown. These field names are a contract; secrets never pass through here.
import {
  type Bound,
  type Device,
  type DeviceKind,
  isConfined,
  isLimited,
  kindOf,
  type Member,
  type Scope,
  stateOf,
} from "../model/community.ts";
import { fieldsOf, fieldsView, shownIn } from "../model/fields.ts";
import { adminBounds } from "../model/grants.ts";
import { memberRanges } from "../model/network.ts";
import { describeSpan, formatTime } from "../model/time.ts";
import type { MemberField } from "./fields.ts";

/** What every member may know of a device. */
export interface PublicDevice extends Pick<Device, "domain" | "name" | "user" | "ipv4" | "ipv6" | "pubkey"> {
  /** Its owner's own text, which proves nothing. Show it only beside the name. */
  readonly display_name: string | null;

  /** False for an expired device too. */
  readonly enabled: boolean;
  readonly limited: boolean;
}

type Stored = "imported" | "rules" | "internet" | "audience" | "routes";

/** It also has the features' fields, as a member's has. */
export interface DeviceView extends PublicDevice, Pick<Device, Stored | "mtu" | "keepalive" | "dns"> {
  readonly kind: DeviceKind;
  readonly confined: boolean;
  readonly expired: boolean;
  /** Its expiry, or its being disabled, where that bounds an admin's grant. */
  readonly admin_bounds: readonly Bound[];
  readonly expires: string | null;
  readonly created: string | null;
}

export interface UserView
  extends Pick<Member, "name" | "number" | "admin" | "rules" | "internet" | "enabled"> {
  readonly display_name: string | null;
  readonly domain: string;
  readonly ipv4_range: string;
  readonly ipv6_range: string;
  readonly device_count: number;
  readonly created: string | null;
}

export function timeView(time: number | null | undefined): string | null {
  return time === null || time === undefined ? null : formatTime(time);
}

export function publicDevice(device: Device, now: number): PublicDevice {
  const { domain, name, user, ipv4, ipv6, pubkey } = device;
  return {
    domain,
    name,
    display_name: device.displayName,
    user,
    ipv4,
    ipv6,
    pubkey,
    enabled: stateOf(device, now) === "active",
    limited: isLimited(device),
  };
}

export interface Moment {
  readonly community: Scope;
  readonly now: number;
}

/** Formatting times is most of the cost of listing one's devices, and a Device never changes. */
const views = new WeakMap<Device, DeviceView>();

/** The same as `deviceView`, and the same object for as long as it holds. For short lists that are asked for often. */
export function keptDeviceView(device: Device, { community, now }: Moment): DeviceView {
  const kept = views.get(device);
  if (kept?.expired === (stateOf(device, now) === "expired")) return kept;
  return views.set(device, deviceView(device, { community, now })).get(device)!;
}

export function deviceView(device: Device, { community: scope, now }: Moment): DeviceView {
  return Object.assign(publicDevice(device, now), {
    kind: kindOf(device),
    confined: isConfined(device),
    expired: stateOf(device, now) === "expired",
    admin_bounds: adminBounds(device),
    imported: device.imported,
    rules: device.rules,
    internet: device.internet,
    audience: device.audience,
    routes: device.routes,
    expires: timeView(device.expires),
    created: timeView(device.created),
    mtu: device.mtu,
    keepalive: device.keepalive,
    dns: device.dns,
  }, fieldsView(fieldsOf("device", scope), device));
}

export function userView(member: Member, scope: Scope): UserView {
  const [{ name, number, admin }, { network }] = [member, scope];
  const ranges = memberRanges(network, number);
  return {
    name,
    display_name: member.displayName,
    domain: `${name}.${network.tld}`,
    number,
    admin,
    ipv4_range: ranges.ipv4,
    ipv6_range: ranges.ipv6,
    rules: member.rules,
    internet: member.internet,
    enabled: member.enabled,
    ...fieldsView(fieldsOf("member", scope), member),
    device_count: member.devices.length,
    created: timeView(member.created),
  };
}

/** A device's state in a word or two, for tables. */
export function describeState(device: DeviceView): string {
  if (!device.enabled) return device.expired ? "expired" : "disabled";
  return device.expires ? `until ${device.expires}` : device.limited ? "limited" : "enabled";
}

/** Adds a column of display names to a table, if there are any. It comes last, since scripts differ in width and direction. */
export function withDisplayNames(
  [heading = [], ...rows]: readonly string[][],
  named: readonly { readonly display_name: string | null }[],
): string[][] {
  if (named.every(({ display_name }) => display_name === null)) return [heading, ...rows];
  return [[...heading, "DISPLAY NAME"], ...rows.map((row, at) => [...row, named[at]!.display_name ?? ""])];
}

export function deviceRows(devices: readonly DeviceView[]): string[][] {
  const rows = devices
    .map((device) => [device.domain, device.ipv4, device.ipv6 ?? "-", describeState(device)]);
  return withDisplayNames([["DEVICE", "IPV4", "IPV6", "STATE"], ...rows], devices);
}

export function describeSeen({ online, last_seen }: { online: boolean; last_seen: string | null }): string {
  return last_seen
    ? `${online ? "up" : "down"}, ${describeSpan(Date.now() - Date.parse(last_seen))} ago`
    : "none yet";
}

/** What an admin has decided about a member, in a few words. */
export function describeStanding(user: UserView, fields: readonly MemberField[]): string {
  const limits = fields.filter((field) => shownIn(user, field) !== field.unset).map((field) =>
    field.standing(shownIn(user, field))
  );
  return [user.enabled ? "enabled" : "disabled", ...limits].join(", ");
}

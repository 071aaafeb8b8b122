import type { Feature } from "../feature.ts";
import type { Entries, Entry } from "./entries.ts";
import type { Hooks } from "./hooks.ts";
import type { Lookup } from "./layered_map.ts";
import {
  isAtOrBelow,
  isTransliterated,
  latinLabel,
  onlySoundAlike,
  spelling,
  splitDeviceName,
  tidy,
} from "./names.ts";
import type { Host, Network } from "./network.ts";
import { phrase } from "./phrases.ts";
import { invalid, notFound, quote } from "./refusal.ts";

export type Bound = "expires" | "disabled";

export interface Device extends Host {
  readonly name: string;
  /** See display_names.ts. */
  readonly displayName: string | null;
  readonly user: string;
  readonly imported: boolean;
  /** Y and Z of its address; 0 for an imported device. */
  readonly memberNumber: number;
  readonly number: number;
  readonly pubkey: string;
  readonly presharedKey: string | null;
  /** False while it is commented out. */
  readonly enabled: boolean;
  /** Commented out because it expired or its member is disabled. It comes back when that cause is gone. */
  readonly lapsed: boolean;
  /** Limited by choice. `isLimited` also counts an expiry. */
  readonly limited: boolean;
  readonly expires: number | null;
  readonly created: number | null;
  /** What it may reach, beside its owner's rules. See access.ts. */
  readonly rules: readonly string[];
  /** While it has rules, what its owner is allowed does not hold for it, but what its owner is denied does. For a guest. */
  readonly confined: boolean;
  readonly internet: boolean;
  /** Who may reach it beside its owner, as full names. Null is everyone. */
  readonly audience: readonly string[] | null;
  /** The networks behind it. */
  readonly routes: readonly string[];
  /** The DNS filter does not apply to it. */
  readonly unfiltered: boolean;
  /** What the owner set, and so may change again: bounds on an admin's grant, and a guest's rules. See grants.ts. */
  readonly voluntary: readonly (Bound | "rules")[] | null;
  /** What its config holds beyond the community's own ranges and this server. See config_contents.ts. */
  readonly config: readonly string[] | null;
  readonly hooks: Hooks | null;
  /** The exit or link through which it reaches the internet. */
  readonly exit: string | null;
  /** For its own config. Null takes the community's default. */
  readonly mtu: number | null;
  readonly keepalive: number | null;
  readonly dns: readonly string[] | null;
}

export interface MemberRecord {
  readonly name: string;
  readonly displayName: string | null;
  readonly number: number;
  readonly admin: boolean;
  /** The highest device number ever given out, which outlives a device that is deleted by hand. */
  readonly highest: number;
  /** For all their devices. */
  readonly rules: readonly string[];
  readonly internet: boolean;
  readonly created: number | null;
  /** False while an admin has shut them out, with all their devices. */
  readonly enabled: boolean;
  /** The DNS filter applies to all their devices, whatever each of those says. */
  readonly filterLocked: boolean;
  /** Whether they may use the community's services. */
  readonly services: boolean;
}

/** How a member stands until an admin decides otherwise. */
export const UNRESTRICTED = { enabled: true, filterLocked: false, services: true } as const;

export interface Member extends MemberRecord {
  readonly devices: readonly Device[];
}

/** A number that was in use: a device's, or a member's when `device` is 0. */
export interface Retired {
  readonly member: number;
  readonly device: number;
  readonly at: number;
}

/** What it takes to read wg0.conf. The settings have both. */
export type Scope = Pick<Community, "network" | "features">;

export interface Community {
  readonly network: Network;
  readonly features: readonly Feature[];
  /** By name, in the order of their numbers. */
  readonly members: ReadonlyMap<string, Member>;
  readonly devices: readonly Device[];
  readonly byAddress: Lookup<Device>;
  /** The devices that have networks behind them. */
  readonly routed: readonly Device[];
  readonly entries: Entries;
  /** This server's addresses on the tunnel: its own two, and those that it has in old networks. */
  readonly serverAddresses: readonly string[];
  readonly retired: readonly Retired[];
  readonly highestMember: number;
  /** Ranges in AllowedIPs that are no device's own address: other people's peers, networks behind a device. */
  readonly otherRanges: readonly string[];
  /** The public key of every peer, wagonet's or not. */
  readonly keys: { has(pubkey: string): boolean };
}

/** One step of a change. A change is a list of these, written to wg0.conf together. */
export type Edit =
  | {
    readonly kind: "device";
    readonly before?: Device;
    readonly after?: Device;
    readonly lines?: readonly string[];
  }
  /** Replaces all lines with this key under [Interface]. An empty value removes them. */
  | { readonly kind: "setting"; readonly key: string; readonly value: string }
  | { readonly kind: "put" | "drop"; readonly entry: Entry }
  /** Adds a peer that is no device, or without lines removes it. */
  | { readonly kind: "peer"; readonly pubkey: string; readonly lines?: readonly string[] }
  | { readonly kind: "member"; readonly before?: MemberRecord; readonly after?: MemberRecord }
  | { readonly kind: "retire" | "reuse"; readonly retired: Retired }
  | { readonly kind: "highest-member"; readonly number: number };

export type DeviceState = "active" | "disabled" | "expired";

export function stateOf(device: Device, now: number): DeviceState {
  if (device.expires !== null && device.expires <= now) return "expired";
  return device.enabled ? "active" : "disabled";
}

/** Whether a device has a tunnel. Its member counts too, since a hand edit may disable them and not their devices. */
export function isActive(community: Community, device: Device, now: number): boolean {
  return stateOf(device, now) === "active" && community.members.get(device.user)!.enabled;
}

/** The device, commented out if it has expired or its member is disabled, and back in if that is over. */
export function settled(device: Device, member: MemberRecord, now: number): Device {
  const isBarred = !member.enabled || stateOf(device, now) === "expired";
  if (device.enabled) return isBarred ? { ...device, enabled: false, lapsed: true } : device;
  return device.lapsed && !isBarred ? { ...device, enabled: true, lapsed: false } : device;
}

/** A device with an expiry or its own rules cannot add devices. Otherwise it could escape them through a new one. */
export function isLimited(device: Device): boolean {
  return device.limited || device.expires !== null || device.rules.length > 0;
}

export function isConfined({ confined, rules }: Device): boolean {
  return confined && rules.length > 0;
}

export const DEVICE_KINDS = ["personal", "guest", "shared"] as const;
export type DeviceKind = typeof DEVICE_KINDS[number];

/** A kind is not stored: it is a plain name for whether a device is limited, and whether it expires. */
export function kindOf(device: Device): DeviceKind {
  return device.expires !== null ? "guest" : isLimited(device) ? "shared" : "personal";
}

const unusual = new WeakMap<readonly Device[], readonly Device[]>();

/**
 * A member's devices that have rules, visitors, limits or anything else of their own for the firewall to know. The list
 * is kept while the member's devices stay the same, so that a change need not look at everyone's.
 */
export function unusualDevices({ devices }: Member): readonly Device[] {
  return unusual.getOrInsertComputed(
    devices,
    () =>
      devices.filter((device) =>
        isLimited(device) || device.internet || device.exit !== null || device.audience !== null ||
        device.imported ||
        device.routes.length > 0
      ),
  );
}

export function allUnusualDevices({ members }: Community): Device[] {
  return ([] as Device[]).concat(...members.values().map(unusualDevices));
}

export function newMember(name: string, number: number, created: number | null): Member {
  const plain = { admin: false, highest: 0, rules: [], internet: false, ...UNRESTRICTED };
  return { name, displayName: null, number, created, ...plain, devices: [] };
}

/**
 * Stands for a person: it survives a rename, and no newcomer has it, whatever their name or number. A member who was
 * typed in by hand has none until the running server gives them a time of creation.
 */
export function personId({ number, created }: MemberRecord): string | undefined {
  return created === null ? undefined : `${number}_${Math.floor(created / 1000)}`;
}

function memberCalled({ members }: Community, typed: string): Member | undefined {
  const member = members.get(tidy(typed));
  return member && !onlySoundAlike(typed, member.displayName) ? member : undefined;
}

function deviceCalled(devices: readonly Device[], typed: string): Device | undefined {
  const label = tidy(typed);
  const labelled = devices.find(({ name }) => name === label);
  if (labelled && !onlySoundAlike(typed, labelled.displayName)) return labelled;
  if (!isTransliterated(typed)) return undefined;
  // An import numbers names that share a label, and they can still be typed as they were.
  const [spelled, rival] = devices.filter(({ name, displayName }) =>
    name.startsWith(`${label}-`) && displayName !== null && spelling(displayName) === spelling(typed)
  );
  if (spelled) return rival ? undefined : spelled;
  // Version 0.1.0 left other scripts out of a label, and kept no display name.
  return devices.find(({ name, displayName }) => displayName === null && name === latinLabel(typed));
}

/** A name with the labels of its member and device in place of their display names: `www.Пётр` gives `www.petr`. */
export function withLabels(community: Community, typed: string): string {
  if (!/[^\x20-\x7e]/.test(typed)) return typed;
  const ending = typed.endsWith(`.${community.network.tld}`) ? [community.network.tld] : [];
  const labels = typed.split(".").slice(
    0,
    ending.length > 0 ? -community.network.tld.split(".").length : undefined,
  );
  const member = memberCalled(community, labels.pop()!);
  const device = member && labels.length > 0 ? deviceCalled(member.devices, labels.at(-1)!) : undefined;
  return member
    ? [...device ? labels.with(-1, device.name) : labels, member.name, ...ending].join(".")
    : typed;
}

export function findMember(community: Community, typed: string): Member {
  const { network } = community;
  const short = typed.toLowerCase().endsWith(`.${network.tld}`)
    ? typed.slice(0, -network.tld.length - 1)
    : typed;
  const member = memberCalled(community, short);
  if (member) return member;
  throw notFound(
    phrase("There is no member {name}. Check the spelling, or add them first.", { name: quote(typed) }),
    "user",
  );
}

export function findDevice(community: Community, typed: string): Device {
  const { name, user } = splitDeviceName(typed, community.network.tld);
  const device = deviceCalled(memberCalled(community, user)?.devices ?? [], name);
  if (device) return device;
  throw notFound(
    phrase("There is no device {name}. Check the spelling against the list.", { name: quote(typed) }),
  );
}

/** The device with exactly this full name, if there is one. */
export function deviceNamed(community: Community, domain: string): Device | undefined {
  return community.members.get(domain.split(".")[1] ?? "")?.devices.find((device) =>
    device.domain === domain
  );
}

/** The member below whose name this full name lies, as bob for blog.bob.mynet. */
export function memberOfName({ network }: Community, domain: string): string | undefined {
  return domain.slice(0, -network.tld.length - 1).split(".")[1];
}

/** Domains are unique, so a device that keeps its domain and addresses keeps its records and certificates. */
export function sameHost(a: Host, b: Host | undefined): boolean {
  return a === b || (a.domain === b?.domain && a.ipv4 === b.ipv4 && a.ipv6 === b.ipv6);
}

/** `www.alice` and `www.alice.mynet` are the same name, and `@` is the TLD itself. */
export function withTld(community: Community, typed: string): string {
  const { tld } = community.network;
  const name = withLabels(community, typed.trim().toLowerCase().replace(/\.$/, ""));
  return name === "@" ? tld : isAtOrBelow(name, tld) ? name : `${name}.${tld}`;
}

/**
 * Completes `nas` to the full name of this member's device. Without a member, the name must be the only one of its kind
 * in the community. Anything else comes back as it was typed.
 */
export function completeName(community: Community, typed: string, user?: string, field = "name"): string {
  if (typed.includes(".")) return typed;
  const wanted = tidy(typed);
  const devices = user === undefined ? community.devices : community.members.get(user)?.devices ?? [];
  const [first, second] = devices.filter((device) =>
    device.name === wanted && !onlySoundAlike(typed, device.displayName)
  );
  if (!first || !second) return first?.domain ?? typed;
  const cause = `More than one device is called ${quote(typed)}. ` +
    `Add its member, like ${wanted}.${first.user} or ${wanted}.${second.user}.`;
  throw invalid(cause, field);
}

import type { BareFeature } from "./bare_feature.ts";
import type { Entries, EntryEdit } from "./entries.ts";
import { type Field, type FieldValues, NO_FIELDS, setFields } from "./fields.ts";
import type { Lookup } from "./layered_map.ts";
import type { Host, Network } from "./network.ts";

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
  /** What the owner set, and so may change again: bounds on an admin's grant, a guest's rules, and fields. See grants.ts. */
  readonly voluntary: readonly string[] | null;
  /** What its config holds beyond the community's own ranges and this server. See config_contents.ts. */
  readonly config: readonly string[] | null;
  readonly featureFields: FieldValues;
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
  readonly featureFields: FieldValues;
}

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
  readonly features: readonly BareFeature[];
  /** By name, in the order of their numbers. */
  readonly members: ReadonlyMap<string, Member>;
  readonly devices: readonly Device[];
  readonly byAddress: Lookup<Device>;
  /** The devices that have networks behind them. */
  readonly routed: readonly Device[];
  readonly entries: Entries;
  /** This server's addresses on the tunnel: its own two, and those that it has in old networks. */
  readonly serverAddresses: readonly string[];
  /** The UDP port that the tunnel listens on, if wg0.conf names one. */
  readonly listenPort: number | null;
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
    /** For an imported site that the server calls itself. */
    readonly calling?: { readonly endpoint: string | null; readonly keepalive: number };
  }
  /** Replaces all lines with this key under [Interface]. An empty value removes them. */
  | { readonly kind: "setting"; readonly key: string; readonly value: string }
  | EntryEdit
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

/** Those of its features' fields that are set, and give it the internet. */
export function internetFields(device: Device): readonly Field[] {
  return setFields(device).filter(({ grantsInternet }) => grantsInternet);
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
        isLimited(device) || device.internet || internetFields(device).length > 0 ||
        device.audience !== null ||
        device.imported ||
        device.routes.length > 0
      ),
  );
}

export function allUnusualDevices({ members }: Community): Device[] {
  return ([] as Device[]).concat(...members.values().map(unusualDevices));
}

export function newMember(name: string, number: number, created: number | null): Member {
  const plain = {
    admin: false,
    highest: 0,
    rules: [],
    internet: false,
    enabled: true,
    featureFields: NO_FIELDS,
  };
  return { name, displayName: null, number, created, ...plain, devices: [] };
}

/**
 * Stands for a person: it survives a rename, and no newcomer has it, whatever their name or number. A member who was
 * typed in by hand has none until the running server gives them a time of creation.
 */
export function personId({ number, created }: MemberRecord): string | undefined {
  return created === null ? undefined : `${number}_${Math.floor(created / 1000)}`;
}

/** The same for history, which must also have one for a member without a time of creation. */
export function personMark(member: MemberRecord): string {
  return personId(member) ?? `${member.number}_`;
}

/** For three days after it was added, its owner's home page asks why it has not connected. */
export function isNew({ created }: Pick<Device, "created">, now: number): boolean {
  return (created ?? 0) > now - 3 * 86_400_000;
}

/** Remembers what follows from a community. A change of the file makes a new one. */
export function perCommunity<T>(compute: (community: Community) => T): (community: Community) => T {
  const known = new WeakMap<Community, T>();
  return (community) => known.getOrInsertComputed(community, compute);
}

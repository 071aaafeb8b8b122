// Lists for people to read: searched, sorted and paged here, so that a page stays small at any size.
import { type Community, type Device, isLimited, kindOf, type Member, stateOf } from "../model/community.ts";
import { hasOwnersRules } from "../model/grants.ts";
import { findMember } from "../model/lookup.ts";
import { type Actor, maySee, requireUnlimited } from "../model/permissions.ts";
import type { Store } from "../store/store.ts";
import { configChanges } from "../wireguard/config_contents.ts";
import type { Sample } from "../wireguard/monitor.ts";
import { isOnline, type LiveDevice, liveDevice, seenAt } from "./activity.ts";
import { visibleDevice } from "./devices.ts";
import { readAs, readAsAdmin } from "./plan.ts";
import { type UserView, userView } from "./views.ts";

const PAGE_SIZE = 50;

export interface Search {
  /** Words that must all occur. */
  readonly q?: string;
  /** A column, with "-" before it for the other direction. */
  readonly sort?: string;
  readonly page?: number;
}

export interface Page<T> {
  readonly items: readonly T[];
  readonly total: number;
  readonly page: number;
  readonly pages: number;
}

type Columns<T> = Readonly<Record<string, (item: T) => string | number>>;

/** Without a known column, the items stay in the order of their addresses. */
function search<T, View>(
  all: readonly T[],
  { q = "", sort = "", page: wanted = 1 }: Search,
  textOf: (item: T) => string,
  columns: Columns<T>,
  view: (item: T) => View,
  size = PAGE_SIZE,
): Page<View> {
  const words = q.toLowerCase().split(/\s+/).filter(Boolean).slice(0, 8);
  let found = words.length === 0
    ? all
    : all.filter((item) => words.every((word) => textOf(item).toLowerCase().includes(word)));
  const column = sort.replace(/^-/, "");
  if (Object.hasOwn(columns, column)) {
    const keyed = found.map((item) => ({ item, key: columns[column]!(item) }));
    found = keyed.sort((a, b) => a.key < b.key ? -1 : a.key > b.key ? 1 : 0).map(({ item }) => item);
  }
  if (sort.startsWith("-")) found = found.toReversed();
  const pages = Math.max(1, Math.ceil(found.length / size));
  const page = Math.min(pages, Math.max(1, wanted));
  return { items: found.slice((page - 1) * size, page * size).map(view), total: found.length, page, pages };
}

export async function ownDevicesLive(store: Store, actor: Actor): Promise<LiveDevice[]> {
  const { community, caller, now } = readAs(store, actor);
  const own = community.members.get(caller.device?.user ?? "")?.devices ?? [];
  const sample = await store.monitor.sample();
  return own.filter((device) => maySee(caller, device)).map((device) =>
    liveDevice(device, sample, { community, now })
  );
}

export async function deviceLive(
  store: Store,
  actor: Actor,
  typed: string,
): Promise<{ device: LiveDevice; owner: UserView; rulesAreOwners: boolean }> {
  const context = readAs(store, actor);
  const device = visibleDevice(context, typed);
  const owner = userView(context.community.members.get(device.user)!, context.community);
  return {
    device: liveDevice(device, await store.monitor.sample(), context),
    owner,
    rulesAreOwners: device.rules.length === 0 || hasOwnersRules(device),
  };
}

export async function searchDevices(
  store: Store,
  actor: Actor,
  query: Search,
  user?: string,
): Promise<Page<LiveDevice>> {
  const { settings, community, now } = readAsAdmin(store, actor);
  const changesOf = configChanges({ settings, community });
  const sample = await store.monitor.sample();
  const peer = (device: Device) => sample.peers?.get(device.pubkey);
  const devices = (user ? [findMember(community, user)] : [...community.members.values()]).flatMap((m) =>
    m.devices
  );
  const textOf = (device: Device) =>
    `${device.domain} ${device.displayName ?? ""} ${
      community.members.get(device.user)!.displayName ?? ""
    } ${device.ipv4} ${device.ipv6 ?? ""} ${stateOf(device, now)} ` +
    `${isOnline(peer(device), now) ? "online" : "offline"}${isLimited(device) ? " limited" : ""} ${
      kindOf(device)
    }` +
    (changesOf(device).length > 0 ? " outdated" : "");
  return search(devices, query, textOf, {
    name: (device) => device.domain,
    member: (device) => device.user,
    seen: (device) => -(seenAt(device, sample) ?? 0),
    traffic: (device) => -((peer(device)?.sent ?? 0) + (peer(device)?.received ?? 0)),
    expires: (device) => device.expires ?? Infinity,
  }, (device) => liveDevice(device, sample, { community, now }));
}

export interface LiveUser extends UserView {
  readonly online: number;
}

export function liveUser(community: Community, member: Member, sample: Sample, now: number): LiveUser {
  const online = member.devices.filter((device) => isOnline(sample.peers?.get(device.pubkey), now)).length;
  return { ...userView(member, community), online };
}

export async function searchMembers(store: Store, actor: Actor, query: Search): Promise<Page<LiveUser>> {
  const { community, now } = readAsAdmin(store, actor);
  const sample = await store.monitor.sample();
  const users = [...community.members.values()].map((member) => liveUser(community, member, sample, now));
  return search(
    users,
    query,
    (user) => `${user.domain} ${user.display_name ?? ""} ${user.ipv4_range} ${user.admin ? "admin" : ""}`,
    {
      name: (user) => user.name,
      role: (user) => Number(!user.admin),
      devices: (user) => -user.device_count,
      online: (user) => -user.online,
    },
    (user) => user,
  );
}

export interface DirectoryEntry
  extends
    Pick<UserView, "name" | "display_name" | "domain" | "number" | "admin" | "ipv4_range" | "ipv6_range"> {
  readonly devices: readonly string[];
}

/** Names and ranges, and nothing of anyone's whereabouts or activity. */
export function directory(store: Store, actor: Actor, query: Search, size?: number): Page<DirectoryEntry> {
  const { community, caller } = readAs(store, actor);
  requireUnlimited(caller);
  const textOf = (member: Member) =>
    `${member.name} ${member.displayName ?? ""} ${
      member.devices.map((d) => `${d.domain} ${d.displayName ?? ""} ${d.ipv4}`).join(" ")
    }`;
  return search([...community.members.values()], { ...query, sort: "name" }, textOf, {
    name: (member) => member.name,
  }, (member) => {
    const { name, domain, number, admin, ipv4_range, ipv6_range } = userView(member, community);
    const devices = member.devices.map((device) => device.domain);
    return { name, display_name: member.displayName, domain, number, admin, ipv4_range, ipv6_range, devices };
  }, size);
}

// What members and admins are shown of the storage. These field names are a contract.
import { readAs, readAsAdmin } from "../../core/actions/plan.ts";
import { mayUseServices } from "../../core/model/access.ts";
import type { Concern } from "../../core/model/finding.ts";
import { formatBytes } from "../../core/model/format.ts";
import { type Actor, requireUnlimited } from "../../core/model/permissions.ts";
import type { State } from "../../core/state.ts";
import type { Store } from "../../core/store/store.ts";
import { statIfThere } from "../../core/system/files.ts";
import { storesData, tenantNamed, tenantsOf } from "./data.ts";
import { memberSpace, sharedSpace, type Space } from "./spaces.ts";
import { diskOf, knownUsage, SHOWN_AGE_MS, usageOf } from "./storage.ts";

export interface StorageView {
  readonly files_bytes: number;
  readonly bin_bytes: number;
  readonly mail_bytes: number;
  readonly calendar_bytes: number;
  readonly used_bytes: number;
  /** Null is no limit. */
  readonly quota_bytes: number | null;
}

export interface DiskView {
  readonly room_bytes: number;
  readonly kept_free_bytes: number;
}

export async function storageView(store: Store, space: Space): Promise<StorageView> {
  const { parts: { files, bin, mail, calendar }, total } = await usageOf(store, space, SHOWN_AGE_MS);
  return {
    files_bytes: files,
    bin_bytes: bin,
    mail_bytes: mail,
    calendar_bytes: calendar,
    used_bytes: total,
    quota_bytes: space.limit === Infinity ? null : space.limit,
  };
}

function ownSpace(store: Store, actor: Actor): Space | undefined {
  const { settings, community, caller } = readAs(store, actor);
  requireUnlimited(caller);
  const tenant = tenantNamed(community, caller.device!.user);
  const isServed = storesData(community) && mayUseServices(community, caller.device!) && !settings.copyOf;
  return tenant && isServed ? memberSpace(settings, tenant) : undefined;
}

/** Null while no service stores anything for the caller. */
export function ownStorage(store: Store, actor: Actor): Promise<StorageView> | null {
  const space = ownSpace(store, actor);
  return space ? storageView(store, space) : null;
}

/** By the last measurement, so that the home page never waits for one. */
export function isNearlyFull(store: Store, actor: Actor): boolean {
  const space = ownSpace(store, actor);
  return space !== undefined && knownUsage(space).total >= space.limit * 0.9;
}

export async function listStorage(store: Store, actor: Actor) {
  const { settings, community } = readAsAdmin(store, actor);
  const members = [];
  for (const tenant of tenantsOf(community)) {
    members.push({ name: tenant.name, ...await storageView(store, memberSpace(settings, tenant)) });
  }
  const disk = statIfThere(settings.paths.data) && diskOf(settings);
  return {
    members,
    shared: await storageView(store, sharedSpace(settings)),
    disk: disk ? { room_bytes: Math.max(0, Math.floor(disk.room)), kept_free_bytes: disk.keptFree } : null,
  };
}

export function describeDisk({ room_bytes, kept_free_bytes }: DiskView): string {
  return `Members can store ${formatBytes(room_bytes)} more on this disk. The last ${
    formatBytes(kept_free_bytes)
  } are kept free.`;
}

export function checkRoom({ settings, community }: State): Concern[] {
  if (!storesData(community) || !statIfThere(settings.paths.data)) return [];
  const { room, keptFree } = diskOf(settings);
  if (room > 0) return [];
  return [{
    name: "no room",
    subject: "services",
    problem: `Members can store nothing more, since the disk of ${settings.paths.data} is down to the ${
      formatBytes(keptFree)
    } that are kept free.`,
    remedy:
      "Free some space, or lower keep_free under [services]. `wagonet service storage` shows who stores what.",
    isWarning: true,
  }];
}

// How much room members have. The disk is the truth: `du` measures it, and what is stored in between is added on.
import { statfsSync } from "node:fs";
import { join } from "node:path";
import type { Community } from "../../core/model/community.ts";
import { formatBytes } from "../../core/model/format.ts";
import { phrase } from "../../core/model/phrases.ts";
import { Refusal } from "../../core/model/refusal.ts";
import { type Chore, Pace } from "../../core/server/schedule.ts";
import type { Settings } from "../../core/settings/settings.ts";
import { Store } from "../../core/store/store.ts";
import { attempt } from "../../core/system/command.ts";
import { statIfThere } from "../../core/system/files.ts";
import { homeOf, storesData, tenantsOf } from "./data.ts";
import type { Tenant } from "./service.ts";
import { serviceSettings } from "./settings.ts";

/** What counts against one quota: all of a member's folders, or the shared folder with its bin. */
export interface Space {
  /** Absent for the shared folder. */
  readonly member?: Tenant;
  /** By what the member knows each as: files, bin, mail or calendar. */
  readonly folders: Readonly<Record<Part, string | undefined>>;
  readonly limit: number;
}

export type Part = "files" | "bin" | "mail" | "calendar";

export interface Usage {
  readonly parts: Readonly<Record<Part, number>>;
  readonly total: number;
}

export function memberSpace(settings: Settings, member: Tenant): Space {
  const home = (name: Part) => homeOf(settings, member.id, name);
  return {
    member,
    folders: { files: home("files"), bin: home("bin"), mail: home("mail"), calendar: home("calendar") },
    limit: member.quota ?? serviceSettings(settings).quota,
  };
}

export function sharedSpace(settings: Settings): Space {
  const { quota, shared_quota } = serviceSettings(settings);
  const [files, bin] = ["shared", "shared-bin"].map((name) => join(settings.paths.data, name));
  return { folders: { files, bin, mail: undefined, calendar: undefined }, limit: shared_quota ?? quota };
}

/** Measuring reads every folder, so a page shows figures that are up to this old, with what was uploaded since. */
export const SHOWN_AGE_MS = 60_000;

interface Tally {
  measured?: { readonly parts: Usage["parts"]; at: number };
  /** The bytes that were stored since that measurement began. */
  added: number;
  /** The bytes that are waiting to be let in. */
  wanted: number;
  measuring?: Promise<void>;
}

/** By the path of a space's files, which a rename does not change and no newcomer gets. */
const tallies = new Map<string, Tally>();

function tallyOf({ folders }: Space): Tally {
  return tallies.getOrInsertComputed(folders.files!, () => ({ added: 0, wanted: 0 }));
}

async function measure({ folders }: Space, tally: Tally): Promise<void> {
  const [at, added] = [performance.now(), tally.added];
  const paths = Object.values(folders).filter((path) => path !== undefined).filter(statIfThere);
  // du fails over a file that goes while it reads, and still gives the sums.
  const output = paths.length > 0
    ? (await attempt("du", ["-s", "-B1", ...paths], { timeout: 1_800_000 })).stdout
    : "";
  const sizes = new Map(output.split("\n").map((line) => line.split("\t").reverse() as [string, string]));
  const parts = Object.entries(folders).map(([part, path]) => [part, Number(sizes.get(path ?? "?") ?? 0)]);
  tally.measured = { parts: Object.fromEntries(parts), at };
  tally.added -= added;
}

/** As it was last measured, with what was stored since. It is empty until the first measurement. */
export function knownUsage(space: Space): Usage {
  const { measured, added } = tallyOf(space);
  const parts = { files: 0, bin: 0, mail: 0, calendar: 0, ...measured?.parts };
  parts.files += added;
  return { parts, total: Object.values(parts).reduce((sum, bytes) => sum + bytes) };
}

/** Measures anew, unless that was begun within `age` milliseconds. */
export async function usageOf(space: Space, age = 0): Promise<Usage> {
  const [tally, since] = [tallyOf(space), performance.now() - age];
  while (!tally.measured || tally.measured.at < since) {
    await (tally.measuring ??= measure(space, tally).finally(() => tally.measuring = undefined));
  }
  return knownUsage(space);
}

/** What copies that are under way have yet to write, at most. */
let promised = 0;

export interface Disk {
  /** What members may still store, all together. It is negative once the disk is fuller than it should get. */
  readonly room: number;
  readonly keptFree: number;
}

/** With this many bytes for each free inode, the two run out together on a file system that was made as usual. */
const BYTES_PER_INODE = 16_384;

export function diskOf(settings: Settings): Disk {
  const { bavail, bsize, blocks, files, ffree } = statfsSync(settings.paths.data);
  const keptFree = serviceSettings(settings).keep_free ?? Math.min(2e9, Math.floor(blocks * bsize / 10));
  // Countless tiny files would fill the disk too. A file system that makes inodes as needed reports none.
  const inodesKept = Math.min(files / 10, keptFree / BYTES_PER_INODE);
  const free = files > 0 && ffree < inodesKept ? keptFree * ffree / inodesKept : Infinity;
  return { room: Math.min(bavail * bsize - promised, free) - keptFree, keptFree };
}

/** By what is known now, which takes no time to find out. */
export function knownRoom(settings: Settings, space: Space): number {
  return Math.min(space.limit - knownUsage(space).total, diskOf(settings).room);
}

/** For showing. A space without a quota need not be measured for that. */
export async function roomIn(settings: Settings, space: Space): Promise<number> {
  if (space.limit !== Infinity) await usageOf(space, SHOWN_AGE_MS);
  return Math.max(0, Math.floor(knownRoom(settings, space)));
}

/** After something was erased or moved away, so that nobody is shown the old figure. */
export function forgetUsage(space: Space): void {
  const { measured } = tallyOf(space);
  if (measured) measured.at = -Number.MAX_VALUE;
}

export function requireDiskRoom(settings: Settings, bytes: number): void {
  if (bytes > diskOf(settings).room) throw diskIsFull();
}

export function diskIsFull(): Refusal {
  return new Refusal(
    "no-room",
    phrase("The server's disk has no room for this. Delete something and empty the bin, or ask an admin."),
  );
}

/** Nobody is refused on an old measurement. */
async function requireQuota(space: Space, bytes: number): Promise<void> {
  const { limit, member } = space;
  if (limit === Infinity || (await usageOf(space, Infinity)).total + bytes <= limit) return;
  const { total } = await usageOf(space);
  if (total + bytes <= limit) return;
  const values = { used: formatBytes(total), limit: formatBytes(limit) };
  throw new Refusal(
    "no-room",
    member
      ? phrase(
        "This does not fit: you use {used} of your {limit}. Delete files or mail and empty the bin, or ask an admin for more.",
        values,
      )
      : phrase(
        "This does not fit: the shared folder holds {used} of its {limit}. Delete files there and empty the bin, or ask an admin for more.",
        values,
      ),
  );
}

export async function requireRoomIn(settings: Settings, space: Space, bytes: number): Promise<void> {
  await requireQuota(space, bytes);
  requireDiskRoom(settings, bytes);
}

/** Counts bytes that are moved into a space, or refuses them. They take no more room on the disk. */
export async function takeQuota(space: Space, bytes: number): Promise<void> {
  const tally = tallyOf(space);
  // Counted first, so that requests that come together cannot each take the same room.
  tally.wanted += bytes;
  try {
    await requireQuota(space, tally.wanted);
    tally.added += bytes;
  } finally {
    tally.wanted -= bytes;
  }
}

/** Counts bytes that are about to be written, or refuses them. */
export async function takeRoom(settings: Settings, space: Space, bytes: number): Promise<void> {
  requireDiskRoom(settings, bytes);
  await takeQuota(space, bytes);
}

/** For work that writes many bytes out of wagonet's sight. Nobody else is given that room meanwhile. */
export async function withRoom<T>(
  settings: Settings,
  space: Space,
  bytes: number,
  work: () => Promise<T>,
): Promise<T> {
  requireDiskRoom(settings, bytes);
  promised += bytes;
  try {
    await takeQuota(space, bytes);
    return await work();
  } finally {
    promised -= bytes;
  }
}

/** Mail and calendars grow out of wagonet's sight. So members with a quota are measured again when the disk has changed. */
export function measuringChore(store: Store): Chore {
  const pace = new Pace(500, 4000, 900_000);
  let [isWanted, roomThen] = [false, NaN];
  return {
    name: "quotas",
    get every() {
      return isWanted ? 2000 : 3_600_000;
    },
    async run() {
      const { settings, community } = store.current;
      const limited = storesData(community) && store.isLive(settings)
        ? limitedSpaces(settings, community)
        : [];
      if (!(isWanted = limited.length > 0)) return;
      for (const space of limited) await usageOf(space, Infinity);
      const { room } = diskOf(settings);
      if (!pace.isDue || Math.abs(room - roomThen) < 100_000) return;
      roomThen = room;
      await pace.time(async () => {
        for (const space of limited) await usageOf(space);
      });
    },
  };
}

export function limitedSpaces(settings: Settings, community: Community): Space[] {
  const { quota } = serviceSettings(settings);
  return tenantsOf(community).filter((tenant) => (tenant.quota ?? quota) !== Infinity).map((tenant) =>
    memberSpace(settings, tenant)
  );
}

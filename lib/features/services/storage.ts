// How much room members have. The disk is the truth: `du` measures it, and what is stored in between is added on.
import { statfsSync } from "node:fs";
import { dirname } from "node:path";
import { formatBytes } from "../../core/model/format.ts";
import { phrase } from "../../core/model/phrases.ts";
import { Refusal } from "../../core/model/refusal.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { Store } from "../../core/store/store.ts";
import { isFolder } from "../data/mod.ts";
import { measureSpace } from "./measure_job.ts";
import { serviceSettings } from "./settings.ts";
import type { Part, Space } from "./spaces.ts";

export interface Usage {
  readonly parts: Readonly<Record<Part, number>>;
  readonly total: number;
}

/** Measuring reads every folder, so a page shows figures that are up to this old, with what was uploaded since. */
export const SHOWN_AGE_MS = 60_000;

interface Tally {
  /** `free` is what the disk had free when this measurement began. */
  measured?: { readonly parts: Usage["parts"]; readonly free: number; at: number };
  /** The bytes that were stored since that measurement began. */
  added: number;
  /** The bytes of requests that have not ended yet. */
  arriving: number;
  measuring?: Promise<void>;
}

/** By the path of a space's files, which a rename does not change and no newcomer gets. */
const tallies = new Map<string, Tally>();

function tallyOf({ folders }: Space): Tally {
  return tallies.getOrInsertComputed(folders.files!, () => ({ added: 0, arriving: 0 }));
}

export function freeBytes(folder: string): number {
  if (!isFolder(folder)) return 0;
  const { bavail, bsize } = statfsSync(folder);
  return bavail * bsize;
}

async function measure(store: Store, { member, root }: Space, tally: Tally): Promise<void> {
  const [at, free, { added, arriving }] = [performance.now(), freeBytes(root), tally];
  const { parts, hidden } = await measureSpace(store, member?.id);
  const found = { ...parts };
  // What is under way is counted as it arrives. Hidden files beyond that were left by a crash, and count like any other.
  found.files += Math.max(0, hidden - arriving - tally.arriving - (tally.added - added));
  tally.measured = { parts: found, free, at };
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
export async function usageOf(store: Store, space: Space, age = 0): Promise<Usage> {
  const [tally, since] = [tallyOf(space), performance.now() - age];
  while (!tally.measured || tally.measured.at < since) {
    await (tally.measuring ??= measure(store, space, tally).finally(() => tally.measuring = undefined));
  }
  return knownUsage(space);
}

/** What the copies and mails that are under way have yet to write, at most, for each disk. */
const promised = new Map<number, number>();

export interface Disk {
  /** What members may still store, all together. It is negative once the disk is fuller than it should get. */
  readonly room: number;
  readonly keptFree: number;
  /** The same for all folders on one disk. */
  readonly id: number;
}

/** With this many bytes for each free inode, the two run out together on a file system that was made as usual. */
const BYTES_PER_INODE = 16_384;

/** A folder may be linked to another disk. One that is not there would be made on the disk of its parent. */
export function diskOf(settings: Settings, folder = settings.paths.data): Disk {
  // The web process is shown nothing above the data folder.
  if (!isFolder(folder)) {
    return folder === "/" ? { room: 0, keptFree: 0, id: 0 } : diskOf(settings, dirname(folder));
  }
  const { bavail, bsize, blocks, files, ffree } = statfsSync(folder);
  const keptFree = serviceSettings(settings).keep_free ?? Math.min(2e9, Math.floor(blocks * bsize / 10));
  // Countless tiny files would fill the disk too. A file system that makes inodes as needed reports none.
  const inodesKept = Math.min(files / 10, keptFree / BYTES_PER_INODE);
  const free = files > 0 && ffree < inodesKept ? keptFree * ffree / inodesKept : Infinity;
  return { room: Math.min(bavail * bsize, free) - keptFree, keptFree, id: Deno.statSync(folder).dev };
}

/** By what is known now, which takes no time to find out. */
export function knownRoom(settings: Settings, space: Space, part: Part = "files"): number {
  return Math.min(space.limit - knownUsage(space).total, diskOf(settings, space.folders[part]).room);
}

/** For showing. A space without a quota need not be measured for that. */
export async function roomIn(store: Store, space: Space, part?: Part): Promise<number> {
  if (space.limit !== Infinity) await usageOf(store, space, SHOWN_AGE_MS);
  return Math.max(0, Math.floor(knownRoom(store.current.settings, space, part)));
}

const FORGOTTEN = -Number.MAX_VALUE;

/** After something was erased or moved away, so that nobody is shown the old figure, and mail is not held to it. */
export function forgetUsage(space: Space): void {
  const { measured } = tallyOf(space);
  if (measured) measured.at = FORGOTTEN;
}

/** What the disk had free when a space was last measured. It is undefined if that figure is known to be wrong. */
export function freeWhenMeasured(space: Space): number | undefined {
  const { measured } = tallyOf(space);
  return measured?.at === FORGOTTEN ? undefined : measured?.free;
}

function requireDiskRoom(settings: Settings, bytes: number, folder?: string): Disk {
  const disk = diskOf(settings, folder);
  if (bytes > disk.room - (promised.get(disk.id) ?? 0)) throw diskIsFull();
  return disk;
}

/** Holds room on a folder's disk for bytes that are written out of wagonet's sight, or refuses. Disposing gives it back. */
export function holdDiskRoom(settings: Settings, bytes: number, folder?: string): Disposable {
  const { id } = requireDiskRoom(settings, bytes, folder);
  const add = (more: number) => void promised.set(id, (promised.get(id) ?? 0) + more);
  add(bytes);
  return { [Symbol.dispose]: () => add(-bytes) };
}

export function diskIsFull(): Refusal {
  return new Refusal(
    "no-room",
    phrase("The server's disk has no room for this. Delete something and empty the bin, or ask an admin."),
  );
}

/** Counts what is on its way too. Nobody is refused on an old measurement. */
async function requireQuota(store: Store, space: Space, more: number): Promise<void> {
  const { limit, member } = space;
  const fits = ({ total }: Usage) => total + tallyOf(space).arriving + more <= limit;
  if (limit === Infinity || fits(await usageOf(store, space, Infinity))) return;
  const usage = await usageOf(store, space);
  if (fits(usage)) return;
  const values = { used: formatBytes(usage.total), limit: formatBytes(limit) };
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

/** The room that one request takes in a space. Requests that run together cannot each be given the same room. */
export class Claim implements Disposable {
  #taken = 0;
  #held?: Disposable;
  /** The size of the file that this request replaces. It goes into the bin, and still does not keep the new one out. */
  replaces = 0;

  constructor(readonly store: Store, readonly space: Space) {}

  /** Refuses at once what is announced as too large. It takes nothing. */
  async expect(bytes: number): Promise<void> {
    await requireQuota(this.store, this.space, bytes - this.replaces);
    requireDiskRoom(this.store.current.settings, bytes, this.space.folders.files);
  }

  /** For what is moved in from elsewhere on the disk. */
  takeQuota(bytes: number): Promise<void> {
    this.#taken += bytes;
    tallyOf(this.space).arriving += bytes;
    return requireQuota(this.store, this.space, -this.replaces);
  }

  /** For bytes that are written right away. */
  async take(bytes: number): Promise<void> {
    requireDiskRoom(this.store.current.settings, bytes, this.space.folders.files);
    await this.takeQuota(bytes);
  }

  /** For bytes that are written out of wagonet's sight. The disk's room for them is held until the request ends. */
  async reserve(bytes: number): Promise<void> {
    this.#held = holdDiskRoom(this.store.current.settings, bytes, this.space.folders.files);
    await this.takeQuota(bytes);
  }

  /** Says that what was taken is now stored. */
  keep(): void {
    tallyOf(this.space).added += this.#taken;
  }

  [Symbol.dispose](): void {
    tallyOf(this.space).arriving -= this.#taken;
    this.#held?.[Symbol.dispose]();
  }
}

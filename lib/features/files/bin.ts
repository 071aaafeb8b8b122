// The bin. Each space has one, with a folder for every deletion: TIME-MEMBER-RANDOM/, which holds the `item` and a link
// `from`, whose target is the path where the item was. For a file that was replaced, the name ends in a digest of that path.
import { join } from "node:path";
import { personName } from "../../core/model/display_names.ts";
import { numberedName } from "../../core/model/file_names.ts";
import { phrase } from "../../core/model/phrases.ts";
import { conflict, forbidden, quote } from "../../core/model/refusal.ts";
import { DAY } from "../../core/model/time.ts";
import type { Store } from "../../core/store/store.ts";
import { inBatches, sortInBatches } from "../../core/system/long_work.ts";
import { isFolder } from "../data/mod.ts";
import {
  forgetUsage,
  memberSpace,
  type ServiceVisit,
  sharedSpace,
  type Space,
  tenantsOf,
} from "../services/mod.ts";
import { placeAt, shownFileName, topFolders } from "./places.ts";
import { runAsOwner } from "./tools.ts";
import { takeTurn } from "./turns.ts";
import { NEWEST_KEPT, surplusVersions, type Version } from "./versions.ts";

export const BIN_DAYS = 30;

const ENTRY = /^(\d{13})-(\d+_\d+)-[\da-f]{8}(?:-([\da-f]{24}))?$/;

export interface BinItem {
  /** The top-level folder and the entry's name, like shared/1797… */
  readonly id: string;
  /** Where it was. */
  readonly names: readonly string[];
  readonly isFolder: boolean;
  /** It is an earlier version of a file. */
  readonly isVersion: boolean;
  readonly size: number;
  readonly deleted: number;
  /** The name of the member who deleted it, if they are still one. */
  readonly by?: string;
  /** It was in this member's own folder, or they deleted it. Emptying the bin erases only these. */
  readonly isOwn: boolean;
}

/** How often each file was replaced since its versions were last thinned out. */
const replacements = new Map<string, number>();

/** Looking through a large bin takes time, so it is done only at every few saves. */
export async function thinNowAndThen(store: Store, space: Space, digest: string, now: number): Promise<void> {
  const key = `${space.folders.bin} ${digest}`;
  const count = (replacements.get(key) ?? 0) + 1;
  if (count < NEWEST_KEPT) return void replacements.set(key, count);
  replacements.delete(key);
  await thinVersions(store, space, now, digest);
}

async function thinVersions(store: Store, space: Space, now: number, digest = "?".repeat(24)): Promise<void> {
  const listing = await runAsOwner(store, "listVersions", space.folders.bin!, digest);
  const files = new Map<string, (Version & { entry: string })[]>();
  for await (const lines of inBatches((listing ?? "").matchAll(/^\.\/(\S+) (\d+)$/gm))) {
    for (const [, entry, size] of lines) {
      const [, time, by, file] = ENTRY.exec(entry!) ?? [];
      if (file) {
        files.getOrInsert(file, []).push({ entry: entry!, time: Number(time), by: by!, size: Number(size) });
      }
    }
  }
  const surplus = files.values().filter(({ length }) => length > NEWEST_KEPT)
    .flatMap((versions) => surplusVersions(versions, now)).toArray();
  await eraseAll(store, surplus.map(({ entry }) => join(space.folders.bin!, entry)));
  if (surplus.length > 0) forgetUsage(space);
}

async function itemsOf(visit: ServiceVisit, top: string): Promise<BinItem[]> {
  const { space } = placeAt(visit, [top]);
  const listing = await runAsOwner(visit.store, "listItems", space.folders.bin!);
  const deleters = new Map(
    tenantsOf(visit.community).map(({ id, name }) => [id, personName(visit.community, name)]),
  );
  /** The part of each entry that came first, until the other comes. */
  const halves = new Map<string, RegExpExecArray>();
  const items: BinItem[] = [];
  for await (
    const rows of inBatches((listing ?? "").matchAll(/([^\0/]+)\/([^\0]+)\0(.)\0(\d+)\0([^\0]*)\0/g))
  ) {
    for (const row of rows.filter(([, , part]) => part === "item" || part === "from")) {
      const [entry, other] = [row[1]!, halves.get(row[1]!)];
      const [, time, by, digest] = ENTRY.exec(entry) ?? [];
      if (!other) halves.set(entry, row);
      if (!other || !halves.delete(entry) || !time) continue;
      const [[, , , type, size], [, , , , , from]] = row[2] === "item" ? [row, other] : [other, row];
      items.push({
        id: `${top}/${entry}`,
        names: [top, ...from!.split("/")],
        isFolder: type === "d",
        isVersion: digest !== undefined,
        size: Number(size),
        deleted: Number(time),
        by: deleters.get(by!),
        isOwn: space.member !== undefined || by === visit.member.id,
      });
    }
  }
  return items;
}

/** What the member's own bin and the shared one hold, the newest first. */
export async function listBin(visit: ServiceVisit): Promise<BinItem[]> {
  const lists = await Promise.all(topFolders(visit).map((top) => itemsOf(visit, top)));
  return await sortInBatches(lists.flat(), (a, b) => b.deleted - a.deleted);
}

function entryPath(visit: ServiceVisit, { id, names }: BinItem): string {
  return join(placeAt(visit, names.slice(0, 1)).space.folders.bin!, id.split("/")[1]!);
}

export interface Restored {
  readonly names: readonly string[];
  /** Its folder was gone, and was made again. */
  readonly isInNewFolder: boolean;
}

/** Puts an item back. It never replaces anything: if the name is taken, the item gets a number. */
export async function restoreItem(visit: ServiceVisit, item: BinItem): Promise<Restored> {
  const [folder, name] = [item.names.slice(0, -1), item.names.at(-1)!];
  // If a file now stands where its folder was, it goes to the top.
  for (const into of [folder, folder.slice(0, 1)]) {
    for (let number = 1;; number++) {
      const { path, space, names } = placeAt(visit, [...into, numberedName(name, number)]);
      using _turn = await takeTurn(path);
      const said = await runAsOwner(visit.store, "restore", entryPath(visit, item), path);
      if (said === undefined) break;
      if (said.includes("taken")) continue;
      forgetUsage(space);
      return { names, isInNewFolder: said.includes("made") };
    }
  }
  throw conflict(phrase("{name} could not be restored.", { name: quote(shownFileName(name)) }));
}

async function eraseAll(store: Store, paths: readonly string[]): Promise<void> {
  for (let at = 0; at < paths.length; at += 200) {
    await runAsOwner(store, "erase", ...paths.slice(at, at + 200));
  }
}

/** `approve` is called once it is clear that the member may erase them. */
export async function eraseItems(
  visit: ServiceVisit,
  items: readonly BinItem[],
  approve?: () => void,
): Promise<void> {
  if (!visit.member.admin && items.some(({ isOwn }) => !isOwn)) {
    throw forbidden(
      phrase(
        "Only an admin, or the member who put it into the bin, may erase something from the shared folder for good.",
      ),
    );
  }
  approve?.();
  await eraseAll(visit.store, items.map((item) => entryPath(visit, item)));
  for (const top of topFolders(visit)) forgetUsage(placeAt(visit, [top]).space);
}

/** Erases what was deleted more than 30 days ago, and thins out the versions that have grown older. */
export async function expireBins(store: Store): Promise<void> {
  const [{ settings, community }, now] = [store.current, store.now()];
  replacements.clear();
  const spaces = [
    sharedSpace(settings),
    ...tenantsOf(community).map((tenant) => memberSpace(settings, tenant)),
  ];
  for (const space of spaces.filter(({ folders }) => isFolder(folders.bin!))) {
    const [bin, expired] = [space.folders.bin!, [] as string[]];
    let versions = 0;
    const listing = await runAsOwner(store, "listEntries", bin) ?? "";
    for await (const batch of inBatches(listing.matchAll(/.+/g))) {
      for (const [name] of batch) {
        const [, time, , digest] = ENTRY.exec(name) ?? [];
        if (Number(time) < now - BIN_DAYS * DAY) expired.push(join(bin, name));
        else if (digest) versions++;
      }
    }
    await eraseAll(store, expired);
    if (versions > NEWEST_KEPT) await thinVersions(store, space, now);
  }
}

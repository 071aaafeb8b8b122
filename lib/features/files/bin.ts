// The bin. Each space has one, with a folder for every deletion: TIME-MEMBER-RANDOM/, which holds the `item` and a link
// `from`, whose target is the path where the item was.
import { randomBytes } from "node:crypto";
import { join } from "node:path";
import type { State } from "../../core/feature.ts";
import { numberedName } from "../../core/model/file_names.ts";
import { phrase } from "../../core/model/phrases.ts";
import { conflict, forbidden, quote, unavailable } from "../../core/model/refusal.ts";
import { DAY } from "../../core/model/time.ts";
import { listIfThere } from "../../core/system/files.ts";
import {
  accountOf,
  forgetUsage,
  makeOwned,
  memberSpace,
  type ServiceVisit,
  sharedSpace,
  tenantsOf,
} from "../services/mod.ts";
import { type FilePlace, OWNER, placeAt, shownFileName, topFolders } from "./places.ts";
import { runAsOwner } from "./tools.ts";

export const BIN_DAYS = 30;

const ENTRY = /^(\d{13})-(\d+_\d+)-[\da-f]{8}$/;

export interface BinItem {
  /** The top-level folder and the entry's name, like shared/1797… */
  readonly id: string;
  /** Where it was. */
  readonly names: readonly string[];
  readonly isFolder: boolean;
  readonly size: number;
  readonly deleted: number;
  /** The name of the member who deleted it, if they are still one. */
  readonly by?: string;
  /** It was in this member's own folder, or they deleted it. Emptying the bin erases only these. */
  readonly isOwn: boolean;
}

/** Hard links take no time and no room. They cannot cross file systems, so where they fail, a copy is made. */
const KEEP = `[ -e "$1" ] || exit 0
mkdir "$2"
trap '[ -L "$2/from" ] || rm -rf "$2"' EXIT
cp -alT "$1" "$2/item" || { rm -rf "$2/item"; cp -aT "$1" "$2/item"; }
ln -sT -- "$3" "$2/from"
echo kept`;

/** Apache gives these before it touches anything. After any other failure, the item may be half gone. */
const REFUSALS = [400, 404, 409, 412, 423, 424];

const erase = (...paths: string[]) => runAsOwner('rm -rf --one-file-system "$@"', ...paths);

/**
 * Links what is at a place into the bin, and then lets Apache delete or replace it. So Apache still applies its locks
 * and conditions to the client's own request. If it refuses, the bin's entry is taken back.
 */
export async function keepingInBin(
  { member }: ServiceVisit,
  { names, space, path }: FilePlace,
  now: number,
  remove: () => Promise<Response>,
): Promise<Response> {
  makeOwned(space.folders.bin!, accountOf(OWNER));
  const entry = join(space.folders.bin!, `${now}-${member.id}-${randomBytes(4).toString("hex")}`);
  const kept = await runAsOwner(KEEP, path, entry, names.slice(1).join("/"));
  if (kept === undefined) {
    throw unavailable(phrase("This could not be put into the bin, so nothing was deleted."));
  }
  const answer = await remove();
  if (kept && REFUSALS.includes(answer.status)) await erase(entry);
  else if (kept) forgetUsage(space);
  return answer;
}

async function itemsOf(visit: ServiceVisit, top: string): Promise<BinItem[]> {
  const { space } = placeAt(visit, [top]);
  const listing = await runAsOwner(
    `[ ! -d "$1" ] || find "$1" -ignore_readdir_race -mindepth 2 -maxdepth 2 -printf '%P\\0%y\\0%s\\0%l\\0' || true`,
    space.folders.bin!,
  );
  const fields = (listing ?? "").split("\0");
  const found = new Map<string, string[]>();
  for (let at = 0; at + 4 < fields.length; at += 4) found.set(fields[at]!, fields.slice(at + 1, at + 4));
  const deleters = new Map(tenantsOf(visit.community).map(({ id, name }) => [id, name]));
  return [...found].flatMap(([path, [type, size]]) => {
    const [entry, part] = path.split("/") as [string, string];
    const [[, time, by] = [], from] = [ENTRY.exec(entry) ?? undefined, found.get(`${entry}/from`)?.[2]];
    if (part !== "item" || !time || !from) return [];
    return [{
      id: `${top}/${entry}`,
      names: [top, ...from.split("/")],
      isFolder: type === "d",
      size: Number(size),
      deleted: Number(time),
      by: deleters.get(by!),
      isOwn: space.member !== undefined || by === visit.member.id,
    }];
  });
}

/** What the member's own bin and the shared one hold, the newest first. */
export async function listBin(visit: ServiceVisit): Promise<BinItem[]> {
  const lists = await Promise.all(topFolders(visit).map((top) => itemsOf(visit, top)));
  return lists.flat().sort((a, b) => b.deleted - a.deleted);
}

function entryPath(visit: ServiceVisit, { id, names }: BinItem): string {
  return join(placeAt(visit, names.slice(0, 1)).space.folders.bin!, id.split("/")[1]!);
}

/** A client that deletes a folder file by file leaves an empty folder in the bin, which need not come back twice. */
const RESTORE =
  `if [ -d "$2" ] && [ -d "$1/item" ] && [ -z "$(find "$1/item" -mindepth 1 -maxdepth 1 ! -name .DAV -printf x -quit || echo unknown)" ]; then rm -rf "$1"; exit; fi
mkdir -p "\${2%/*}"
mv -nT "$1/item" "$2" || [ -e "$2" ]
if [ -e "$1/item" ]; then echo taken; else rm -rf "$1"; fi`;

/** Puts an item back. It never replaces anything: if the name is taken, the item gets a number. */
export async function restoreItem(visit: ServiceVisit, item: BinItem): Promise<void> {
  const [folder, name] = [item.names.slice(0, -1), item.names.at(-1)!];
  // If a file now stands where its folder was, it goes to the top.
  for (const into of [folder, folder.slice(0, 1)]) {
    for (let number = 1;; number++) {
      const { path, space } = placeAt(visit, [...into, numberedName(name, number)]);
      const said = await runAsOwner(RESTORE, entryPath(visit, item), path);
      if (said === "") return forgetUsage(space);
      if (said === undefined) break;
    }
  }
  throw conflict(phrase("{name} could not be restored.", { name: quote(shownFileName(name)) }));
}

async function eraseAll(paths: readonly string[]): Promise<void> {
  for (let at = 0; at < paths.length; at += 200) await erase(...paths.slice(at, at + 200));
}

export async function eraseItems(visit: ServiceVisit, items: readonly BinItem[]): Promise<void> {
  if (!visit.member.admin && items.some(({ isOwn }) => !isOwn)) {
    throw forbidden(
      phrase(
        "Only an admin, or the member who put it into the bin, may erase something from the shared folder for good.",
      ),
    );
  }
  await eraseAll(items.map((item) => entryPath(visit, item)));
  for (const top of topFolders(visit)) forgetUsage(placeAt(visit, [top]).space);
}

/** Erases what was deleted more than 30 days ago. */
export async function expireBins({ settings, community }: State, now: number): Promise<void> {
  const spaces = [
    sharedSpace(settings),
    ...tenantsOf(community).map((tenant) => memberSpace(settings, tenant)),
  ];
  await eraseAll(
    spaces.flatMap(({ folders: { bin } }) =>
      listIfThere(bin!).filter(({ name }) => Number(ENTRY.exec(name)?.[1]) < now - BIN_DAYS * DAY).map((
        { name },
      ) => join(bin!, name))
    ),
  );
}

// Puts what is about to be deleted or replaced into the bin. bin.ts describes an entry there.
import { createHash, randomBytes } from "node:crypto";
import { join } from "node:path";
import { phrase } from "../../core/model/phrases.ts";
import { messageOf, type Refusal, unavailable } from "../../core/model/refusal.ts";
import {
  accountOf,
  diskIsFull,
  forgetUsage,
  holdDiskRoom,
  makeOwned,
  type ServiceVisit,
} from "../services/mod.ts";
import { thinNowAndThen } from "./bin.ts";
import { type FilePlace, OWNER } from "./places.ts";
import { kindAt, runAsOwner, sizeOnDisk } from "./tools.ts";

/**
 * Hard links take no time and no room. They cannot cross file systems, so where they fail, a copy is made. An upload
 * that is given up takes its file away from under `cp`, so linking gets a second try. A version is kept only of a file
 * that holds something.
 */
const KEEP = `entry=$2
if [ "$4" != deleted ] && [ -f "$1" ]; then [ -s "$1" ] || exit 0; entry=$2-$5
elif [ "$4" = written ] || [ ! -e "$1" ]; then exit 0; fi
mkdir "$entry"
trap '[ -L "$entry/from" ] || rm -rf "$entry"' EXIT
again() { rm -rf "$entry/item"; cp "$@" "$entry/item"; }
cp -alHT "$1" "$entry/item" || again -alHT "$1" || again -aHT "$1"
ln -sT -- "$3" "$entry/from"
printf %s "$entry"`;

/** Apache gives these before it touches anything. After any other failure, the item may be half gone. */
const REFUSALS = [400, 404, 409, 412, 423, 424];

/** The entry goes only if the item is still in its place: the very same file, or anything that Apache has not touched. */
const TAKE_BACK =
  `if [ "$1" -ef "$2/item" ] || { [ "$3" = refused ] && [ -e "$1" ]; }; then rm -rf --one-file-system "$2"; fi`;

const MOVE_IN = `mkdir "$2"; ln -sT -- "$3" "$2/from"; mv -T "$1" "$2/item"`;

function newEntry({ member }: ServiceVisit, { space }: FilePlace, now: number): string {
  try {
    makeOwned(space.folders.bin!, accountOf(OWNER));
  } catch (error) {
    throw /No space/.test(messageOf(error)) ? diskIsFull() : notKept();
  }
  return join(space.folders.bin!, `${now}-${member.id}-${randomBytes(4).toString("hex")}`);
}

function notKept(): Refusal {
  return unavailable(phrase("This could not be put into the bin, so nothing was deleted."));
}

export interface Kept {
  /** Its folder in the bin. */
  readonly entry: string;
  /** Call it with the status of Apache's answer. If there is none, the entry stays. */
  conclude(status: number): Promise<void>;
}

/**
 * Links what is at a place into the bin, before Apache deletes or replaces it. So Apache still applies its locks and
 * conditions to the client's own request. It gives nothing if there is nothing to keep. Call it in the place's turn.
 */
export async function keepInBin(
  visit: ServiceVisit,
  place: FilePlace,
  now: number,
  how: "deleted" | "written" | "displaced",
): Promise<Kept | undefined> {
  if (await kindAt(place) === "nothing") return undefined;
  const { names, space, path } = place;
  const from = names.slice(1).join("/");
  const digest = createHash("sha256").update(from, "latin1").digest("hex").slice(0, 24);
  const base = newEntry(visit, place, now);
  // A bin on another disk gets a copy, and that disk must not fill either.
  const isApart = Deno.statSync(space.folders.bin!).dev !== Deno.statSync(space.folders.files!).dev;
  using _room = isApart
    ? holdDiskRoom(visit.settings, await sizeOnDisk(place), space.folders.bin)
    : undefined;
  const entry = await runAsOwner(KEEP, path, base, from, how, digest);
  if (entry === undefined) throw notKept();
  if (entry === "") return undefined;
  return {
    entry,
    async conclude(status) {
      if (status >= 300) {
        await runAsOwner(TAKE_BACK, path, entry, REFUSALS.includes(status) ? "refused" : "failed");
      } else if (entry !== base) await thinNowAndThen(space, digest, now);
      if (how !== "written") forgetUsage(space);
    },
  };
}

/** Moves something into the bin by itself, without Apache and so whatever is locked in it. Call it in the place's turn. */
export async function moveIntoBin(visit: ServiceVisit, place: FilePlace, now: number): Promise<void> {
  const entry = newEntry(visit, place, now);
  if (await runAsOwner(MOVE_IN, place.path, entry, place.names.slice(1).join("/")) === undefined) {
    throw notKept();
  }
  forgetUsage(place.space);
}

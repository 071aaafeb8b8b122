// Puts what is about to be deleted or replaced into the bin. bin.ts describes an entry there.
import { createHash, randomBytes } from "node:crypto";
import { join } from "node:path";
import { phrase } from "../../core/model/phrases.ts";
import { type Refusal, unavailable } from "../../core/model/refusal.ts";
import { diskIsFull, forgetUsage, holdDiskRoom, type ServiceVisit } from "../services/mod.ts";
import { thinNowAndThen } from "./bin.ts";
import { kindAt, makeBin } from "./jobs.ts";
import type { FilePlace } from "./places.ts";
import { runAsOwner, sizeOnDisk } from "./tools.ts";

/** Apache gives these before it touches anything. After any other failure, the item may be half gone. */
const REFUSALS = [400, 404, 409, 412, 423, 424];

async function newEntry({ store, member }: ServiceVisit, { space }: FilePlace, now: number): Promise<string> {
  const outcome = await makeBin(store, space.folders.bin!);
  if (outcome !== "made") throw outcome === "disk is full" ? diskIsFull() : notKept();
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
  if (await kindAt(visit.store, place.path) === "nothing") return undefined;
  const { names, space, path } = place;
  const from = names.slice(1).join("/");
  const digest = createHash("sha256").update(from, "latin1").digest("hex").slice(0, 24);
  const base = await newEntry(visit, place, now);
  // A bin on another disk gets a copy, and that disk must not fill either.
  const isApart = Deno.statSync(space.folders.bin!).dev !== Deno.statSync(space.folders.files!).dev;
  using _room = isApart
    ? holdDiskRoom(visit.settings, await sizeOnDisk(visit.store, place), space.folders.bin)
    : undefined;
  const entry = await runAsOwner(visit.store, "keep", path, base, from, how, digest);
  if (entry === undefined) throw notKept();
  if (entry === "") return undefined;
  return {
    entry,
    async conclude(status) {
      if (status >= 300) {
        await runAsOwner(
          visit.store,
          "takeBack",
          path,
          entry,
          REFUSALS.includes(status) ? "refused" : "failed",
        );
      } else if (entry !== base) await thinNowAndThen(visit.store, space, digest, now);
      if (how !== "written") forgetUsage(space);
    },
  };
}

/** Moves something into the bin by itself, without Apache and so whatever is locked in it. Call it in the place's turn. */
export async function moveIntoBin(visit: ServiceVisit, place: FilePlace, now: number): Promise<void> {
  const entry = await newEntry(visit, place, now);
  if (
    await runAsOwner(visit.store, "moveIntoBin", place.path, entry, place.names.slice(1).join("/")) ===
      undefined
  ) {
    throw notKept();
  }
  forgetUsage(place.space);
}

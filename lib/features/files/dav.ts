// The WebDAV requests that change something. They pass through wagonet on their way to Apache, which has neither quotas
// nor a bin. Requests that only read go from nginx straight to Apache.
import { phrase } from "../../core/model/phrases.ts";
import { forbidden, quote, unavailable } from "../../core/model/refusal.ts";
import type { Store } from "../../core/store/store.ts";
import { pause } from "../../core/system/waiting.ts";
import { Claim, diskIsFull, diskOf, forgetUsage, pathOf, type ServiceVisit } from "../services/mod.ts";
import { askApache } from "./apache.ts";
import { keepInBin, moveIntoBin } from "./into_bin.ts";
import { isOnReadOnlyDisk, kindAt } from "./jobs.ts";
import {
  allowsRequest,
  destinationOf,
  type FilePlace,
  LONGEST_PATH,
  placeAt,
  shownFileName,
  tooDeep,
} from "./places.ts";
import { storedNames, withStoredNames } from "./spellings.ts";
import { clearUnfinished, hasPathOver, runAsOwner, sizeOnDisk } from "./tools.ts";
import { takeTurn } from "./turns.ts";
import { cutUploads, upload } from "./uploads.ts";
import {
  BLOCK,
  type DavRequest,
  headersForApache,
  passOn,
  readSmallBody,
  type WriteRequest,
} from "./write_request.ts";

export const CHANGING_METHODS = ["PUT", "DELETE", "MKCOL", "COPY", "MOVE", "PROPPATCH", "LOCK", "UNLOCK"];

/** Apache gives these for a folder that was not empty in the end. */
const NOT_EMPTIED = [403, 500];

async function remove(write: WriteRequest): Promise<Response> {
  const { visit, place, now } = write;
  using _turn = await takeTurn(place.path);
  // Apache would empty the folder behind an operator's link, and cannot delete what is too deep.
  if (
    await kindAt(visit.store, place.path) === "link" || await hasPathOver(visit.store, place, LONGEST_PATH)
  ) {
    cutUploads(place);
    await moveIntoBin(visit, place, now);
    return new Response(null, { status: 204 });
  }
  const kept = await keepInBin(visit, place, now, "deleted");
  let answer = await passOn(write);
  const hasCut = (answer.ok || NOT_EMPTIED.includes(answer.status)) && cutUploads(place);
  // An upload that had just been passed on has begun its hidden file meanwhile. No other can follow it.
  for (let tries = 1; hasCut && NOT_EMPTIED.includes(answer.status) && tries < 4; tries++) {
    await answer.body?.cancel();
    answer = await passOn(write);
  }
  if (kept && hasCut) await clearUnfinished(visit.store, kept.entry);
  // After a first try that got half way, the bin has the only copy of some files.
  await kept?.conclude(hasCut && !answer.ok ? 500 : answer.status);
  return answer;
}

async function copyOrMove(write: WriteRequest, to: FilePlace): Promise<Response> {
  const { visit, place, request: { method, headers }, claim, now } = write;
  using _turn = await takeTurn(place.path, to.path);
  const growth = to.path.length - place.path.length;
  if (growth > 0 && await hasPathOver(visit.store, place, LONGEST_PATH - growth)) throw tooDeep();
  const isToOtherSpace = to.names[0] !== place.names[0];
  const isToOtherDisk =
    Deno.statSync(place.space.folders.files!).dev !== Deno.statSync(to.space.folders.files!).dev;
  if (method === "COPY" || isToOtherDisk) await claim.reserve(await sizeOnDisk(visit.store, place));
  else if (isToOtherSpace) await claim.takeQuota(await sizeOnDisk(visit.store, place));
  const mayReplace = headers.get("overwrite")?.toUpperCase() !== "F";
  const kept = mayReplace ? await keepInBin(visit, to, now, "displaced") : undefined;
  const answer = await passOn(write);
  if (answer.ok && cutUploads(to) && kept) await clearUnfinished(visit.store, kept.entry);
  await kept?.conclude(answer.status);
  // The hidden files of uploads have gone along, and Apache would never finish or remove them there.
  if (answer.ok && (method === "COPY" || cutUploads(place))) await clearUnfinished(visit.store, to.path);
  if (method === "COPY" && answer.ok) await runAsOwner(visit.store, "copyTime", place.path, to.path);
  if (isToOtherSpace) forgetUsage(place.space);
  return answer;
}

async function makeFolder(write: WriteRequest): Promise<Response> {
  await write.claim.take(BLOCK);
  const body = await readSmallBody(write.request);
  using _turn = await takeTurn(write.place.path);
  return await passOn(write, body);
}

/** Locking a name that is not there makes an empty file (RFC 4918, 7.3). Apache by itself would only reserve the name. */
async function lock(write: WriteRequest): Promise<Response> {
  const { visit, place: { names, path, space }, request, claim } = write;
  // Apps lock a document to open it, so that works without room too. Locks take space, though, and the disk must not fill.
  const { room, keptFree } = diskOf(visit.settings, space.folders.files);
  if (room < -keptFree / 2) throw diskIsFull();
  const body = await readSmallBody(request);
  using _turn = await takeTurn(path);
  let isNew = false;
  if (body && (await askApache(visit, names, { method: "HEAD" })).status === 404) {
    await claim.take(BLOCK);
    const made = await askApache(visit, names, {
      method: "PUT",
      headers: [...headersForApache(request, names), ["if-none-match", "*"]],
    });
    await made.body?.cancel();
    isNew = made.status === 201;
  }
  const answer = await passOn(write, body);
  return isNew && answer.ok ? new Response(answer.body, { status: 201, headers: answer.headers }) : answer;
}

/** For a second after a file has changed, Apache takes its tag for weak, and so lets no If-Match pass. */
async function awaitStrongTag(visit: ServiceVisit, { names }: FilePlace): Promise<void> {
  const { headers } = await askApache(visit, names, { method: "HEAD" });
  // The header has whole seconds.
  if (Math.abs(Date.now() - Date.parse(headers.get("last-modified") ?? "")) < 2000) await pause(1050);
}

function carryOut(write: WriteRequest): Promise<Response> {
  const { method } = write.request;
  if (method === "DELETE") return remove(write);
  if (method === "UNLOCK") return passOn(write);
  if (write.place.path.length > LONGEST_PATH) throw tooDeep();
  return method === "MKCOL" ? makeFolder(write) : method === "LOCK" ? lock(write) : upload(write);
}

export async function requireWritable(store: Store, { space }: FilePlace): Promise<void> {
  if (!await isOnReadOnlyDisk(store, space.folders.files!)) return;
  throw unavailable(
    phrase("The server cannot write to its disk just now, so nothing was changed. Tell an admin."),
  );
}

/** Carries a request out in a member's name, and gives Apache's answer. */
export async function changeFiles(
  visit: ServiceVisit,
  names: readonly string[],
  { method, body, headers: sent }: DavRequest,
  now: number,
): Promise<Response> {
  const place = placeAt(visit, await storedNames(visit, names));
  const headers = await withStoredNames(visit, sent, place.names);
  // With the stored names, a folder may turn out to go into itself, or a file onto its own folder.
  if (!allowsRequest(visit.member.name, { method, path: pathOf(place.names), headers })) {
    throw forbidden(phrase("{name} cannot go there.", { name: quote(shownFileName(names.at(-1)!)) }));
  }
  const request = { method, headers, body };
  const to = method === "COPY" || method === "MOVE" ? placeAt(visit, destinationOf(headers)) : undefined;
  const written = method === "MOVE" ? [place, to!] : [to ?? place];
  for (const one of written) await requireWritable(visit.store, one);
  if (headers.has("if-match")) await awaitStrongTag(visit, place);
  using claim = new Claim(visit.store, (to ?? place).space);
  const write = { visit, place, request, claim, now };
  const answer = await (to ? copyOrMove(write, to) : carryOut(write));
  if (answer.ok) claim.keep();
  return answer;
}

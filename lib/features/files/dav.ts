// The WebDAV requests that change something. They pass through wagonet on their way to Apache, which has neither quotas
// nor a bin. Requests that only read go from nginx straight to Apache.
import { Refusal } from "../../core/model/refusal.ts";
import { readAnswer } from "../../core/system/http.ts";
import { pause } from "../../core/system/waiting.ts";
import { Claim, diskIsFull, diskOf, forgetUsage, pathOf, type ServiceVisit } from "../services/mod.ts";
import { APACHE_ORIGIN, askApache } from "./apache.ts";
import { keepingInBin } from "./bin.ts";
import { destinationOf, type FilePlace, placeAt } from "./places.ts";
import { runAsOwner, sizeOnDisk } from "./tools.ts";

export const CHANGING_METHODS = ["PUT", "DELETE", "MKCOL", "COPY", "MOVE", "PROPPATCH", "LOCK", "UNLOCK"];

export interface DavRequest {
  readonly method: string;
  readonly headers: Headers;
  readonly body?: ReadableStream<Uint8Array> | null;
}

/** What a new folder or an empty file takes on the disk. */
const BLOCK = 4096;

/** A client that crashes never gives its lock back. Those that live on renew it. */
const LONGEST_LOCK_S = 600;

function headersForApache({ method, headers }: DavRequest): Headers {
  const passed = [...headers].filter(([name]) =>
    /^(if(-.*)?|depth|overwrite|lock-token|content-type)$/.test(name)
  );
  const all = new Headers(passed);
  if (all.has("if")) all.set("if", all.get("if")!.replace(/<https?:\/\/[^/>]*/gi, `<${APACHE_ORIGIN}`));
  if (method === "COPY" || method === "MOVE") {
    all.set("destination", APACHE_ORIGIN + pathOf(destinationOf(headers)!));
  }
  if (method === "LOCK") {
    const asked = Number(/^Second-(\d+)/i.exec(headers.get("timeout") ?? "")?.[1]) || Infinity;
    all.set("timeout", `Second-${Math.min(asked, LONGEST_LOCK_S)}`);
  }
  return all;
}

/** One request, on its way to Apache. */
interface Change {
  readonly visit: ServiceVisit;
  readonly place: FilePlace;
  readonly request: DavRequest;
  /** In the space where it stores something. */
  readonly claim: Claim;
  readonly now: number;
}

function passOn({ visit, place, request }: Change, body?: BodyInit): Promise<Response> {
  return askApache(visit, place.names, { method: request.method, headers: headersForApache(request), body });
}

/** Counts a body as it passes, and cuts it off when the room is used up. Apache then keeps the file as it was. */
async function upload(change: Change): Promise<Response> {
  const { claim, request: { headers, body } } = change;
  if (headers.has("content-range")) {
    return new Response("A part of a file cannot be written.\n", { status: 501 });
  }
  await claim.take(BLOCK);
  // The second is what macOS sends with a body in chunks.
  await claim.expect(Number(headers.get("content-length") ?? headers.get("x-expected-entity-length")) || 0);
  let [refusal, isOver]: [unknown, boolean] = [undefined, false];
  const counted = new TransformStream<Uint8Array, Uint8Array>({
    async transform(chunk, controller) {
      // Apache may refuse before the body has ended.
      if (isOver) return controller.terminate();
      await claim.take(chunk.length).catch((error) => Promise.reject(refusal = error));
      controller.enqueue(chunk);
    },
  });
  try {
    return await passOn(change, body?.pipeThrough(counted));
  } catch (error) {
    throw refusal ?? error;
  } finally {
    isOver = true;
  }
}

/** A client may say when the file was last changed: in seconds, as ownCloud's do, or in the header Date. A time in the future would fail every If-Match until then. */
async function keepTime({ path }: FilePlace, headers: Headers): Promise<void> {
  const seconds = Number(headers.get("x-oc-mtime")) || Date.parse(headers.get("date") ?? "") / 1000;
  if (seconds > 0 && seconds < Date.now() / 1000) {
    await runAsOwner('touch -c -m -d "@$2" "$1"', path, seconds.toFixed(3));
  }
}

async function copyOrMove(change: Change, to: FilePlace): Promise<Response> {
  const { visit, place, request: { method, headers }, claim, now } = change;
  const isToOtherSpace = to.names[0] !== place.names[0];
  if (method === "COPY") await claim.reserve(await sizeOnDisk(place));
  else if (isToOtherSpace) await claim.takeQuota(await sizeOnDisk(place));
  const mayReplace = headers.get("overwrite")?.toUpperCase() !== "F";
  const answer = await (mayReplace ? keepingInBin(visit, to, now, () => passOn(change)) : passOn(change));
  if (method === "COPY" && answer.ok) await runAsOwner('touch -c -m -r "$1" "$2"', place.path, to.path);
  if (isToOtherSpace) forgetUsage(place.space);
  return answer;
}

/** Locking a name that is not there makes an empty file (RFC 4918, 7.3). Apache by itself would only reserve the name. */
async function lock(change: Change): Promise<Response> {
  const { visit, place: { names }, request, claim } = change;
  // Apps lock a document to open it, so that works without room too. Locks take space, though, and the disk must not fill.
  const { room, keptFree } = diskOf(visit.settings);
  if (room < -keptFree / 2) throw diskIsFull();
  const body = await readSmallBody(request);
  let isNew = false;
  if (body && (await askApache(visit, names, { method: "HEAD" })).status === 404) {
    await claim.take(BLOCK);
    const made = await askApache(visit, names, {
      method: "PUT",
      headers: [...headersForApache(request), ["if-none-match", "*"]],
    });
    await made.body?.cancel();
    isNew = made.status === 201;
  }
  const answer = await passOn(change, body);
  return isNew && answer.ok ? new Response(answer.body, { status: 201, headers: answer.headers }) : answer;
}

/** For a second after a file has changed, Apache takes its tag for weak, and so lets no If-Match pass. */
async function awaitStrongTag(visit: ServiceVisit, { names }: FilePlace): Promise<void> {
  const { headers } = await askApache(visit, names, { method: "HEAD" });
  // The header has whole seconds.
  if (Math.abs(Date.now() - Date.parse(headers.get("last-modified") ?? "")) < 2000) await pause(1050);
}

/** For each file that is being uploaded: the uploads, and whether each has a condition. */
const uploading = new Map<string, Set<{ isConditional: boolean }>>();

/**
 * Apache checks a condition before it reads the body, and replaces the file only at its end. In between, another upload
 * to that name would be lost. So one that has a condition runs alone.
 */
async function put(change: Change): Promise<Response> {
  const { visit, place: { path, names, space }, request: { headers }, claim } = change;
  const own = { isConditional: headers.has("if-match") || headers.has("if-none-match") };
  const others = uploading.getOrInsert(path, new Set());
  if (others.values().some(({ isConditional }) => isConditional || own.isConditional)) {
    return new Response("Someone is just uploading this file.\n", { status: own.isConditional ? 412 : 423 });
  }
  others.add(own);
  try {
    const old = space.limit === Infinity ? undefined : await askApache(visit, names, { method: "HEAD" });
    if (old?.ok) claim.replaces = Number(old.headers.get("content-length"));
    return await upload(change);
  } finally {
    others.delete(own);
    if (others.size === 0) uploading.delete(path);
  }
}

async function carryOut(change: Change): Promise<Response> {
  const { visit, place, request, claim, now } = change;
  switch (request.method) {
    case "DELETE":
      return await keepingInBin(visit, place, now, () => passOn(change));
    case "MKCOL":
      await claim.take(BLOCK);
      return await passOn(change, await readSmallBody(request));
    case "LOCK":
      return await lock(change);
    case "UNLOCK":
      return await passOn(change);
    case "PUT":
      return await put(change);
    default:
      return await upload(change);
  }
}

/** Carries a request out in a member's name, and gives Apache's answer. */
export async function changeFiles(
  visit: ServiceVisit,
  place: FilePlace,
  request: DavRequest,
  now: number,
): Promise<Response> {
  const { method, headers } = request;
  if (headers.has("if-match")) await awaitStrongTag(visit, place);
  const to = method === "COPY" || method === "MOVE" ? placeAt(visit, destinationOf(headers)) : undefined;
  using claim = new Claim(visit.settings, (to ?? place).space);
  const change = { visit, place, request, claim, now };
  const answer = await (to ? copyOrMove(change, to) : carryOut(change));
  if (answer.ok) claim.keep();
  if (answer.ok && method === "PUT") await keepTime(place, headers);
  return answer;
}

/** Nothing if it is empty. */
export async function readSmallBody({ body }: DavRequest): Promise<string | undefined> {
  const tooLarge = () => Promise.reject(new Refusal("too-large", "The body is larger than 16 KiB."));
  return await readAnswer(body ?? null, 16_384).catch(tooLarge) || undefined;
}

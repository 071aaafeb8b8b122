// The WebDAV requests that change something. They pass through wagonet on their way to Apache, which has neither quotas
// nor a bin. Requests that only read go from nginx straight to Apache.
import { Refusal } from "../../core/model/refusal.ts";
import { statIfThere } from "../../core/system/files.ts";
import { readAnswer } from "../../core/system/http.ts";
import { pause } from "../../core/system/waiting.ts";
import {
  forgetUsage,
  pathOf,
  requireDiskRoom,
  requireRoomIn,
  roomIn,
  type ServiceVisit,
  storageView,
  takeQuota,
  takeRoom,
  withRoom,
} from "../services/mod.ts";
import { APACHE_ORIGIN, askApache } from "./apache.ts";
import { keepingInBin } from "./bin.ts";
import { destinationOf, type FilePlace, placeAt, topFolders } from "./places.ts";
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

/** Counts a body as it passes, and cuts it off when the room is used up. Apache then keeps the file as it was. */
async function upload(
  visit: ServiceVisit,
  { names, space }: FilePlace,
  request: DavRequest,
): Promise<Response> {
  const { method, headers, body } = request;
  if (headers.has("content-range")) {
    return new Response("A part of a file cannot be written.\n", { status: 501 });
  }
  // The second is what macOS sends with a body in chunks.
  const announced = Number(headers.get("content-length") ?? headers.get("x-expected-entity-length")) || 0;
  await requireRoomIn(visit.settings, space, announced + BLOCK);
  await takeRoom(visit.settings, space, BLOCK);
  let refusal: unknown;
  const counted = new TransformStream<Uint8Array, Uint8Array>({
    async transform(chunk, controller) {
      await takeRoom(visit.settings, space, chunk.length).catch((error) => Promise.reject(refusal = error));
      controller.enqueue(chunk);
    },
  });
  const init = { method, headers: headersForApache(request), body: body?.pipeThrough(counted) };
  return await askApache(visit, names, init).catch((error) => Promise.reject(refusal ?? error));
}

/** A client may say when the file was last changed: in seconds, as ownCloud's do, or in the header Date. */
async function keepTime({ path }: FilePlace, headers: Headers): Promise<void> {
  const seconds = Number(headers.get("x-oc-mtime")) || Date.parse(headers.get("date") ?? "") / 1000;
  if (seconds > 0 && seconds < 2 ** 33) {
    await runAsOwner('touch -c -m -d "@$2" "$1"', path, seconds.toFixed(3));
  }
}

async function copyOrMove(
  visit: ServiceVisit,
  from: FilePlace,
  request: DavRequest,
  now: number,
): Promise<Response> {
  const to = placeAt(visit, destinationOf(request.headers));
  const ask = () =>
    askApache(visit, from.names, { method: request.method, headers: headersForApache(request) });
  const mayReplace = request.headers.get("overwrite")?.toUpperCase() !== "F";
  const carryOut = mayReplace ? () => keepingInBin(visit, to, now, ask) : ask;
  if (request.method === "COPY") {
    return await withRoom(visit.settings, to.space, await sizeOnDisk(from), carryOut);
  }
  if (to.names[0] === from.names[0]) return await carryOut();
  await takeQuota(to.space, await sizeOnDisk(from));
  return await carryOut().finally(() => forgetUsage(from.space));
}

/** Locking a name that is not there makes an empty file (RFC 4918, 7.3). Apache by itself would only reserve the name. */
async function lock(
  visit: ServiceVisit,
  { names, space }: FilePlace,
  request: DavRequest,
): Promise<Response> {
  // A member who is over their quota can still open documents.
  requireDiskRoom(visit.settings, BLOCK);
  const [headers, body] = [headersForApache(request), await readSmallBody(request) || undefined];
  let isNew = false;
  if (body && (await askApache(visit, names, { method: "HEAD" })).status === 404) {
    await takeRoom(visit.settings, space, BLOCK);
    const made = await askApache(visit, names, {
      method: "PUT",
      headers: [...headers, ["if-none-match", "*"]],
    });
    await made.body?.cancel();
    isNew = made.status === 201;
  }
  const answer = await askApache(visit, names, { method: "LOCK", headers, body });
  return isNew && answer.ok ? new Response(answer.body, { status: 201, headers: answer.headers }) : answer;
}

/** For a second after a file has changed, Apache takes its tag for weak, and so lets no If-Match pass. */
async function awaitStrongTag(visit: ServiceVisit, { names }: FilePlace): Promise<void> {
  const { headers } = await askApache(visit, names, { method: "HEAD" });
  // The header has whole seconds.
  if (Math.abs(Date.now() - Date.parse(headers.get("last-modified") ?? "")) < 2000) await pause(1050);
}

/** Carries a request out in a member's name, and gives Apache's answer. */
export async function changeFiles(
  visit: ServiceVisit,
  place: FilePlace,
  request: DavRequest,
  now: number,
): Promise<Response> {
  const { method, headers } = request;
  const ask = (body?: string) =>
    askApache(visit, place.names, { method, headers: headersForApache(request), body });
  if (headers.has("if-match")) await awaitStrongTag(visit, place);
  switch (method) {
    case "DELETE":
      return await keepingInBin(visit, place, now, ask);
    case "COPY":
    case "MOVE":
      return await copyOrMove(visit, place, request, now);
    case "MKCOL":
      await takeRoom(visit.settings, place.space, BLOCK);
      return await ask(await readSmallBody(request) || undefined);
    case "UNLOCK":
      return await ask();
    case "LOCK":
      return await lock(visit, place, request);
  }
  const answer = await upload(visit, place, request);
  if (method === "PUT" && answer.ok) await keepTime(place, headers);
  return answer;
}

export function readSmallBody({ body }: DavRequest): Promise<string> {
  return readAnswer(body ?? null, 16_384).catch(() =>
    Promise.reject(new Refusal("too-large", "The body is larger than 16 KiB."))
  );
}

/** The root is no folder on the disk, so wagonet describes it. It also tells a client that asks how much room is left (RFC 4331). */
export async function describeRoot(visit: ServiceVisit, request: DavRequest): Promise<string> {
  const wantsQuota = (await readSmallBody(request)).includes("quota-");
  const tops = topFolders(visit);
  const describe = async (path: string, top: string) => {
    const { space, path: folder } = placeAt(visit, [top]);
    const used = wantsQuota && (await storageView(space)).used_bytes;
    const quota = used === false ? "" : `<D:quota-used-bytes>${used}</D:quota-used-bytes>` +
      `<D:quota-available-bytes>${await roomIn(visit.settings, space)}</D:quota-available-bytes>`;
    const changed = (statIfThere(folder)?.mtime ?? new Date(0)).toUTCString();
    return `<D:response><D:href>${path}</D:href><D:propstat><D:prop><D:resourcetype><D:collection/></D:resourcetype>` +
      `<D:displayname>${
        path.replaceAll("/", "")
      }</D:displayname><D:getlastmodified>${changed}</D:getlastmodified>${quota}` +
      "</D:prop><D:status>HTTP/1.1 200 OK</D:status></D:propstat></D:response>\n";
  };
  const below = (request.headers.get("depth") ?? "0") === "0" ? [] : tops;
  const parts = await Promise.all([
    describe("/", tops[0]!),
    ...below.map((top) => describe(`/${top}/`, top)),
  ]);
  return `<?xml version="1.0" encoding="utf-8"?>\n<D:multistatus xmlns:D="DAV:">\n${
    parts.join("")
  }</D:multistatus>\n`;
}

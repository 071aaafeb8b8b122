// Requests with a body of any size. Apache writes an upload to a hidden file beside its place, and renames that when the
// body ends. So the body passes at any time, but its end is held back until the place's turn has come.
import { phrase } from "../../core/model/phrases.ts";
import { conflict } from "../../core/model/refusal.ts";
import { askApache } from "./apache.ts";
import { keepInBin, type Kept } from "./into_bin.ts";
import type { FilePlace } from "./places.ts";
import { keepTime, timeInHeaders, timeInProperties } from "./times.ts";
import { isAtOrWithin, takeTurn } from "./turns.ts";
import { BLOCK, passOn, type WriteRequest } from "./write_request.ts";

interface Upload {
  readonly path: string;
  readonly isConditional: boolean;
  /** It has one once Apache has been asked. */
  stop?: AbortController;
}

/** So much of a PROPPATCH is searched for a time. */
const SEARCHED_BYTES = 16_384;

const uploads = new Set<Upload>();

/** Fails the uploads to a place that was just moved or deleted. Tells whether there were any. Call it in that place's turn. */
export function cutUploads({ path }: FilePlace): boolean {
  const cut = [...uploads].filter((upload) => upload.stop && isAtOrWithin(upload.path, path));
  const cause = phrase(
    "This was not stored, because someone moved or deleted its place during the upload. Upload it again.",
  );
  for (const { stop } of cut) stop!.abort(conflict(cause));
  return cut.length > 0;
}

/** Counts a body as it passes, and cuts it off when the room is used up. Apache then keeps the file as it was. */
async function passBody(write: WriteRequest, stop: AbortController): Promise<Response> {
  const { visit, place, claim, now, request: { method, headers, body } } = write;
  let [isOver, properties] = [false, ""];
  /** What the end of the body has taken and done. */
  const end: { turn?: Disposable; kept?: Kept; prepared?: Promise<void> } = {};
  async function prepareEnd(): Promise<void> {
    const turn = await takeTurn(place.path);
    if (isOver || stop.signal.aborted) {
      turn[Symbol.dispose]();
      return stop.signal.throwIfAborted();
    }
    end.turn = turn;
    if (method === "PUT") end.kept = await keepInBin(visit, place, now, "written");
  }
  /** Apache may refuse before the body has ended, or while its end is being prepared. */
  async function settle(): Promise<void> {
    isOver = true;
    if (end.turn) await end.prepared?.catch(() => {});
  }
  const fail = (error: unknown) => {
    if (!isOver) stop.abort(error);
    throw error;
  };
  const counted = new TransformStream<Uint8Array, Uint8Array>({
    async transform(chunk, controller) {
      if (isOver) return controller.terminate();
      await claim.take(chunk.length).catch(fail);
      if (method === "PROPPATCH" && properties.length < SEARCHED_BYTES) {
        properties += Buffer.from(chunk.subarray(0, SEARCHED_BYTES)).toString("latin1");
      }
      controller.enqueue(chunk);
    },
    flush: () => end.prepared = prepareEnd().catch(fail),
  });
  try {
    if (!body) await prepareEnd();
    const answer = await passOn(write, body?.pipeThrough(counted), stop.signal);
    await settle();
    await end.kept?.conclude(answer.status);
    const time = answer.ok && (method === "PUT" ? timeInHeaders(headers) : timeInProperties(properties));
    if (!time) return answer;
    // If one property is refused, none is set.
    const report = await answer.text();
    if (!/<D:status>HTTP\/1\.1 [^2]/.test(report)) await keepTime(visit.store, place, time);
    return new Response(report || null, answer);
  } catch (error) {
    throw stop.signal.reason ?? error;
  } finally {
    await settle();
    end.turn?.[Symbol.dispose]();
  }
}

/**
 * For PUT and PROPPATCH. Apache checks a condition before it reads the body, and another upload to that name could come
 * in between. So one that has a condition runs alone.
 */
export async function upload(write: WriteRequest): Promise<Response> {
  const { visit, place: { path, names, space }, request: { method, headers }, claim } = write;
  if (headers.has("content-range")) {
    return new Response("A part of a file cannot be written.\n", { status: 501 });
  }
  const own: Upload = { path, isConditional: headers.has("if-match") || headers.has("if-none-match") };
  const isPut = method === "PUT";
  if (
    isPut &&
    uploads.values().some((other) => other.path === path && (other.isConditional || own.isConditional))
  ) {
    return new Response("Someone is just uploading this file.\n", { status: own.isConditional ? 412 : 423 });
  }
  if (isPut) uploads.add(own);
  try {
    const old = isPut && space.limit !== Infinity
      ? await askApache(visit, names, { method: "HEAD" })
      : undefined;
    if (old?.ok) claim.replaces = Number(old.headers.get("content-length"));
    await claim.take(BLOCK);
    // The second is what macOS sends with a body in chunks.
    await claim.expect(Number(headers.get("content-length") ?? headers.get("x-expected-entity-length")) || 0);
    {
      // No hidden file is begun in a folder while that is copied, moved or deleted.
      using _turn = await takeTurn(path);
      own.stop = new AbortController();
    }
    return await passBody(write, own.stop);
  } finally {
    uploads.delete(own);
  }
}

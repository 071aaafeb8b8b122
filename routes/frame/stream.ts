// Server-sent events.
import { reply } from "./reply.ts";
import type { Call } from "./route.ts";

/** A reader this many events behind has gone away without saying so. */
const MAX_BACKLOG = 1000;

/** `start` begins sending, and returns what stops it. `end` closes the stream from this side. */
export function eventStream(
  call: Call,
  start: (send: (data: unknown) => void, end: () => void) => () => void,
): Response {
  // Hono answers HEAD by dropping the body of a GET, without cancelling it.
  if (call.request.method === "HEAD") return reply(null, "text/event-stream");
  const release = call.openStream();
  let stop: (() => void) | undefined;
  let isOpen = true;
  const close = () => {
    if (isOpen) queueMicrotask(() => [stop, release].forEach((undo) => undo?.()));
    isOpen = false;
  };
  const body = new ReadableStream<Uint8Array>({
    start(controller) {
      const end = () => {
        if (isOpen) controller.close();
        close();
      };
      stop = start((data) => {
        if (controller.desiredSize! < -MAX_BACKLOG) end();
        if (isOpen) controller.enqueue(new TextEncoder().encode(`data: ${JSON.stringify(data)}\n\n`));
      }, end);
    },
    cancel: close,
  });
  // no-transform keeps it from being compressed, and so held back.
  return reply(body, "text/event-stream", 200, { "cache-control": "no-store, no-transform" });
}

type Chunks = AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>;

/** An answer that is sent as it comes, and holds one of the caller's places for streams until it ends. */
export async function countedStream(
  call: Call,
  type: string,
  open: () => Chunks | Promise<Chunks>,
  headers?: Record<string, string>,
) {
  if (call.request.method === "HEAD") return reply(null, type);
  const release = call.openStream();
  const chunks = await Promise.try(open).catch((error) => {
    release();
    throw error;
  });
  const encoding = new TransformStream({
    transform: (chunk, controller) =>
      controller.enqueue(typeof chunk === "string" ? new TextEncoder().encode(chunk) : chunk),
  });
  (chunks instanceof ReadableStream ? chunks : ReadableStream.from(chunks)).pipeTo(encoding.writable).catch(
    () => {},
  ).finally(release);
  return reply(encoding.readable, type, 200, { ...headers, "cache-control": "no-store, no-transform" });
}

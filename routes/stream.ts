// Server-sent events.
import { reply } from "./reply.ts";
import type { Call } from "./route.ts";

/** A reader this many events behind has gone away without saying so. */
const MAX_BACKLOG = 1000;

/** `start` begins sending, and returns what stops it. `end` closes the stream from this side. */
export function eventStream(
  _call: Call,
  start: (send: (data: unknown) => void, end: () => void) => () => void,
): Response {
  let stop: (() => void) | undefined;
  let isOpen = true;
  const close = () => {
    if (isOpen) queueMicrotask(() => stop?.());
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

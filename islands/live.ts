// One event stream for all the figures on a page. It is open only while the page is in view.
import type { Figures } from "../lib/core/actions/activity.ts";

const viewers = new Map<(figures: Figures) => void, string | undefined>();
let source: EventSource | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function connect(): void {
  source?.close();
  if (document.hidden || viewers.size === 0) return;
  const addresses = [...new Set(viewers.values())].filter(Boolean);
  const stream = source = new EventSource(`/api/events?devices=${addresses.join(",")}`);
  stream.onmessage = ({ data }) => {
    const figures = JSON.parse(data);
    for (const viewer of viewers.keys()) viewer(figures);
  };
  // A browser tries again by itself after a lost connection, but not after a refusal.
  stream.onerror = () => stream.readyState === EventSource.CLOSED && reconnect(10_000);
}

function reconnect(delay: number): void {
  clearTimeout(timer);
  timer = setTimeout(connect, delay);
}

/** Passes on the figures as they come, with those of the device at this address among them. It returns the way to stop. */
export function watchFigures(viewer: (figures: Figures) => void, address?: string): () => void {
  document.addEventListener("visibilitychange", connect);
  viewers.set(viewer, address);
  reconnect(20);
  return () => void viewers.delete(viewer);
}

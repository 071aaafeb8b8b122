// One event stream for all the islands on a page. It is open only while the page is in view.
import { useEffect, useState } from "preact/hooks";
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

/** The latest figures, with those of the device at this address among them. Nothing until the first arrive. */
export function useFigures(address?: string): Figures | undefined {
  const [figures, setFigures] = useState<Figures>();
  useEffect(() => {
    document.addEventListener("visibilitychange", connect);
    viewers.set(setFigures, address);
    reconnect(20);
    return () => void viewers.delete(setFigures);
  }, [address]);
  return figures;
}

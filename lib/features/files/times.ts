// A client may say when a file was last changed, and that time is kept.
import type { Store } from "../../core/store/store.ts";
import type { FilePlace } from "./places.ts";
import { runAsOwner } from "./tools.ts";

/** In seconds, as ownCloud's clients send it, or in the header Date. */
export function timeInHeaders(headers: Headers): number {
  return Number(headers.get("x-oc-mtime")) || Date.parse(headers.get("date") ?? "") / 1000;
}

/** Windows sets the first of these properties, and clients of ownCloud and Nextcloud the second. */
export function timeInProperties(xml: string): number {
  const text =
    /<(?:[\w.-]+:)?(?:Win32LastModifiedTime|lastmodified)(?:\s[^<>]*)?>\s*([^<\s][^<]*)</.exec(xml)?.[1] ??
      "";
  return Number(text) || Date.parse(text) / 1000;
}

/** A time in the future would fail every If-Match until then. */
export async function keepTime(store: Store, { path }: FilePlace, seconds: number): Promise<void> {
  if (seconds > 0 && seconds < Date.now() / 1000) {
    await runAsOwner(store, "setTime", path, seconds.toFixed(3));
  }
}

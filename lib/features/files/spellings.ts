// Unicode can write "ü" as one character or as two. Windows and Linux send the first, and Finder the second. A name is
// stored as it came, and any other spelling leads to it. Where both spellings exist, each leads to its own file.
import { isUtf8 } from "node:buffer";
import type { Store } from "../../core/store/store.ts";
import { inBatches } from "../../core/system/long_work.ts";
import { namesIn, pathOf, type ServiceVisit, withoutOrigin } from "../services/mod.ts";
import { kindAt } from "./jobs.ts";
import { placeAt } from "./places.ts";
import { runAsOwner } from "./tools.ts";

function textOf(name: string): string | undefined {
  const bytes = Buffer.from(name, "latin1");
  return isUtf8(bytes) ? bytes.toString() : undefined;
}

/** What the folder has under another spelling of this name. */
async function otherSpelling(store: Store, folder: string, text: string): Promise<string | undefined> {
  const composed = text.normalize();
  // All spellings share these ends. The last letter of the first may be joined with an accent.
  const [start, end] = [/^[\w .-]*(?=[\w .-])/, /[\w .-]*$/].map((part) =>
    part.exec(text.normalize("NFD"))?.[0] ?? ""
  );
  const listing = await runAsOwner(store, "listNonAscii", folder, `${start}*${end}`);
  for await (const batch of inBatches((listing ?? "").matchAll(/[^\0]+/g))) {
    const found = batch.find(([name]) => textOf(name)?.normalize() === composed);
    if (found) return found[0];
  }
}

/** The names as they are on the disk, as far as they are there. */
export async function storedNames(visit: ServiceVisit, names: readonly string[]): Promise<string[]> {
  const stored = [...names];
  for (const [at, name] of names.entries()) {
    const text = at > 0 && /[\x80-\xff]/.test(name) && textOf(name);
    if (!text || text.normalize("NFC") === text.normalize("NFD")) continue;
    if (await kindAt(visit.store, placeAt(visit, stored.slice(0, at + 1)).path) !== "nothing") continue;
    const other = await otherSpelling(visit.store, placeAt(visit, stored.slice(0, at)).path, text);
    if (!other) break;
    stored[at] = other;
  }
  return stored;
}

const MOST_TAGS = 8;

/** A request's headers, with the stored names in Destination and If. `from` is its own place, as it is stored. */
export async function withStoredNames(
  visit: ServiceVisit,
  headers: Headers,
  from: readonly string[],
): Promise<Headers> {
  const respelled = new Headers(headers);
  const to = namesIn(withoutOrigin(headers.get("destination") ?? ""));
  if (to) {
    const stored = await storedNames(visit, to);
    // A file may be renamed to another spelling of its own name.
    const isItself = pathOf(stored) === pathOf(from);
    respelled.set("destination", pathOf(isItself ? [...stored.slice(0, -1), to.at(-1)!] : stored));
  }
  for (
    const [tag, origin, path] of (headers.get("if") ?? "").matchAll(/<(https?:\/\/[^/>]*)?(\/[^>]*)>/gi).take(
      MOST_TAGS,
    )
  ) {
    const names = namesIn(path!);
    const stored = names && await storedNames(visit, names).catch(() => names);
    if (!stored || pathOf(stored) === pathOf(names)) continue;
    respelled.set("if", respelled.get("if")!.replace(tag, `<${origin ?? ""}${pathOf(stored)}>`));
  }
  return respelled;
}

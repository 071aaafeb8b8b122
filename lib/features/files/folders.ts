// What the page of files does: list, make, rename, move, delete, and download several things at once.
import { phrase } from "../../core/model/phrases.ts";
import { conflict, invalid, quote, Refusal } from "../../core/model/refusal.ts";
import type { Store } from "../../core/store/store.ts";
import { sortInBatches } from "../../core/system/long_work.ts";
import { pathOf, type ServiceVisit } from "../services/mod.ts";
import { notAnswering } from "./apache.ts";
import { changeFiles } from "./dav.ts";
import { kindAt } from "./jobs.ts";
import { companionOf, isLitter } from "./litter.ts";
import {
  allowsRequest,
  type FilePlace,
  isReserved,
  noSuchFile,
  placeAt,
  shownFileName,
  typedFileName,
} from "./places.ts";
import { runAsOwner, streamAsOwner } from "./tools.ts";

export interface FileEntry {
  /** As bytes, and as text. */
  readonly name: string;
  readonly shown: string;
  readonly isFolder: boolean;
  readonly size: number;
  readonly changed: number;
}

/** Folders come first, and "photo 9" before "photo 10". */
export async function listFolder(
  store: Store,
  { path }: FilePlace,
  { withLitter = false } = {},
): Promise<FileEntry[]> {
  const listing = await runAsOwner(store, "list", path);
  if (listing === undefined) throw noSuchFile();
  const { compare } = new Intl.Collator("en", { numeric: true });
  const entries = listing.matchAll(/(\w) (\d+) (\S+) ([^\0]+)\0/g).filter(([, , , , name]) =>
    !isReserved(name!) && (withLitter || !isLitter(name!))
  )
    .map(([, type, size, time, name]) => ({
      name: name!,
      shown: shownFileName(name!),
      isFolder: type === "d",
      size: Number(size),
      changed: Math.floor(Number(time) * 1000),
    }));
  return await sortInBatches(
    entries,
    (a, b) => Number(b.isFolder) - Number(a.isFolder) || compare(a.shown, b.shown),
  );
}

/** Makes a WebDAV request as any client would, so that locks, the quota and the bin apply. */
async function change(
  visit: ServiceVisit,
  method: string,
  names: readonly string[],
  now: number,
  to?: readonly string[],
): Promise<void> {
  const headers = new Headers(to ? { destination: pathOf(to), overwrite: "F" } : {});
  const name = quote(shownFileName((to ?? names).at(-1)!));
  if (!allowsRequest(visit.member.name, { method, path: pathOf(names), headers })) {
    throw invalid(phrase("{name} cannot go there.", { name }));
  }
  const answer = await changeFiles(visit, names, { method, headers }, now);
  await answer.body?.cancel();
  if (answer.status === 201 || answer.status === 204) {
    // What the pages hide must not stay behind. If it cannot follow, the file itself is still whole.
    const companion = companionOf(names);
    if (method !== "MKCOL" && await kindAt(visit.store, placeAt(visit, companion).path) === "file") {
      await change(visit, method, companion, now, to && companionOf(to)).catch(() => {});
    }
    return;
  }
  if (answer.status === 405 || answer.status === 412) {
    throw conflict(phrase("Something called {name} is there already.", { name }), "name");
  }
  if ([207, 423, 424].includes(answer.status)) {
    throw conflict(phrase("{name} is locked, because someone has it open. Try again later.", { name }));
  }
  throw answer.status < 500 ? noSuchFile() : notAnswering();
}

export function addFolder(
  visit: ServiceVisit,
  { names }: FilePlace,
  typed: string,
  now: number,
): Promise<void> {
  return change(visit, "MKCOL", [...names, typedFileName(typed)], now);
}

export async function renameEntry(
  visit: ServiceVisit,
  { names }: FilePlace,
  old: string,
  typed: string,
  now: number,
): Promise<void> {
  const name = typedFileName(typed);
  if (name !== old) await change(visit, "MOVE", [...names, old], now, [...names, name]);
}

/** What became of several things. One that fails does not keep the rest from being tried. */
export interface Tally {
  readonly done: string[];
  readonly failed: { readonly name: string; readonly refusal: Refusal }[];
}

export async function forEachEntry(
  names: readonly string[],
  work: (name: string, at: number) => Promise<unknown>,
): Promise<Tally> {
  const tally: Tally = { done: [], failed: [] };
  for (const [at, name] of names.entries()) {
    // Once the service itself is out of order, each further try would only wait for the same answer.
    const last = tally.failed.at(-1)?.refusal;
    try {
      if (last?.kind === "unavailable" && tally.failed.at(-3)?.refusal.kind === "unavailable") throw last;
      await work(name, at);
      tally.done.push(name);
    } catch (refusal) {
      if (!(refusal instanceof Refusal)) throw refusal;
      tally.failed.push({ name, refusal });
    }
  }
  return tally;
}

export function moveEntries(
  visit: ServiceVisit,
  from: FilePlace,
  picked: readonly string[],
  to: FilePlace,
  now: number,
): Promise<Tally> {
  return forEachEntry(
    from.path === to.path ? [] : picked,
    (name) => change(visit, "MOVE", [...from.names, name], now, [...to.names, name]),
  );
}

export function deleteEntries(
  visit: ServiceVisit,
  { names }: FilePlace,
  picked: readonly string[],
  now: number,
): Promise<Tally> {
  return forEachEntry(picked, (name) => change(visit, "DELETE", [...names, name], now));
}

/** With nothing picked, it holds the whole folder. `takeTurn` may refuse, and gives what is called when the download is over. */
export function zipOfEntries(
  store: Store,
  { path }: FilePlace,
  picked: readonly string[],
  takeTurn: () => () => void,
): Promise<ReadableStream<Uint8Array>> {
  return streamAsOwner(store, "zip", [path, ...picked], takeTurn());
}

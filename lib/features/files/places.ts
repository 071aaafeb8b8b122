// Which folder on the disk a path means, and which requests are let through at all.
import { isUtf8 } from "node:buffer";
import { join } from "node:path";
import { phrase } from "../../core/model/phrases.ts";
import { invalid, notFound, quote, Refusal } from "../../core/model/refusal.ts";
import type { WebRequest } from "../gateway/mod.ts";
import {
  isPlainName,
  memberSpace,
  namesIn,
  type ServiceVisit,
  sharedSpace,
  type Space,
  withoutOrigin,
} from "../services/mod.ts";
import { isLitter } from "./litter.ts";

export const OWNER = "www-data";

/** A member may be called shared. */
export function ownFolder(user: string): string {
  return user === "shared" ? "private" : user;
}

/** A file or folder within a member's own folder or the shared one. Names and paths are bytes, one to a character. */
export interface FilePlace {
  /** The first is the top-level folder. */
  readonly names: readonly string[];
  readonly space: Space;
  readonly path: string;
}

export function topFolders({ member }: ServiceVisit): string[] {
  return [ownFolder(member.name), "shared"];
}

export function noSuchFile(): Refusal {
  return notFound(phrase("There is no such file or folder. Someone may have moved or deleted it."));
}

export function placeAt(visit: ServiceVisit, names: readonly string[] | undefined): FilePlace {
  const { settings, member } = visit;
  if (!names?.every(isPlainName) || !topFolders(visit).includes(names[0]!) || names.some(isReserved)) {
    throw noSuchFile();
  }
  const space = names[0] === "shared" ? sharedSpace(settings) : memberSpace(settings, member);
  return { names, space, path: join(space.folders.files!, ...names.slice(1)) };
}

/** Apache keeps properties and unfinished uploads under these names, and lists neither. */
export function isReserved(name: string): boolean {
  return name.toUpperCase() === ".DAV" || name.startsWith(".davfs.tmp");
}

export function isWithin(names: readonly string[], folder: readonly string[]): boolean {
  return folder.every((name, at) => name === names[at]);
}

/**
 * Linux opens no path of more than 4,095 bytes, but a folder can be renamed to have such paths below it. What is left
 * here is for the longer paths in the bin and during a restore.
 */
export const LONGEST_PATH = 4095 - 200;

export function tooDeep(): Refusal {
  return invalid(
    phrase(
      "A path would become too long with this. Choose shorter names, or fewer folders within each other.",
    ),
    "name",
  );
}

export function destinationOf(headers: Headers): string[] | undefined {
  return namesIn(withoutOrigin(headers.get("destination") ?? ""));
}

/** A top-level folder stays where it is, and nothing goes into itself or onto a folder above it. */
export function allowsRequest(user: string, { method, path, headers }: WebRequest): boolean {
  const isTheirs = (names: string[]) =>
    ["shared", ownFolder(user)].includes(names[0]!) && !names.some(isReserved);
  const from = namesIn(path);
  if (!from) return false;
  if (from.length === 0) return ["GET", "HEAD", "POST", "OPTIONS", "PROPFIND"].includes(method);
  if (!isTheirs(from) || (["DELETE", "MOVE"].includes(method) && from.length < 2)) return false;
  if (!["COPY", "MOVE"].includes(method)) return true;
  const to = destinationOf(headers);
  return to !== undefined && to.length >= 2 && isTheirs(to) && !isWithin(to, from) && !isWithin(from, to);
}

/** A name that is not UTF-8 was most likely written by an older Windows or Linux. */
export function shownFileName(name: string): string {
  if (!/[\x80-\xff]/.test(name)) return name;
  const bytes = Buffer.from(name, "latin1");
  return new TextDecoder(isUtf8(bytes) ? "utf-8" : "windows-1252", { ignoreBOM: true }).decode(bytes);
}

/** The bytes of a name that someone has typed. */
export function typedFileName(typed: string): string {
  const name = Buffer.from(typed.trim()).toString("latin1");
  if (
    isPlainName(name) && !isReserved(name) && !isLitter(name) && name.length <= 255 &&
    !/\p{Cc}/u.test(typed.trim())
  ) {
    return name;
  }
  throw invalid(
    phrase("{name} cannot be the name of a file or folder. Choose a short name without a slash.", {
      name: quote(typed),
    }),
    "name",
  );
}

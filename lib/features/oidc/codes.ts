// What makes a code work only once, also across a restart: an empty file, which its use deletes. If the folder is
// lost, the codes that are out stop working.
import { join } from "node:path";
import { phrase } from "../../core/model/phrases.ts";
import { Refusal } from "../../core/model/refusal.ts";
import type { Settings } from "../../core/settings/settings.ts";
import { rememberedPath } from "../../core/store/remembered.ts";
import {
  listIfThere,
  makeFolder,
  removeIfThere,
  statIfThere,
  writeFailure,
} from "../../core/system/files.ts";
import { LIFETIMES } from "./lifetimes.ts";

/** How many unused codes one address may have. */
export const MAX_OPEN_CODES = 50;

/** One sign-in, and all tokens that come of it. */
export interface SignIn {
  readonly id: string;
  readonly address: string;
  /** When the visitor asked, in seconds. */
  readonly time: number;
}

function folderOf(settings: Settings): string {
  return rememberedPath(settings, "sign-ins");
}

function pathOf(settings: Settings, kind: "open" | "revoked", { time, address, id }: SignIn): string {
  return join(folderOf(settings), `${kind}_${time}_${address}_${id}`);
}

/** It is made early, since a full disk still takes empty files, but no new folder. */
export function makeCodesFolder(settings: Settings): void {
  makeFolder(folderOf(settings), 0o700);
}

function touch(settings: Settings, path: string): void {
  makeCodesFolder(settings);
  try {
    Deno.writeTextFileSync(path, "", { mode: 0o600 });
  } catch (error) {
    throw writeFailure(path, error);
  }
}

/** Also clears away the files that have outlived their use. */
export function openCode(settings: Settings, signIn: SignIn): void {
  const lifetimes: Record<string, number> = {
    open: LIFETIMES.code,
    revoked: LIFETIMES.refresh + LIFETIMES.access,
  };
  let open = 0;
  for (const { name } of listIfThere(folderOf(settings))) {
    const [kind = "", time, address] = name.split("_");
    // A time in the future is from a clock that was wrong.
    if (Math.abs(signIn.time - Number(time)) > lifetimes[kind]!) {
      removeIfThere(join(folderOf(settings), name));
    } else if (kind === "open" && address === signIn.address) open++;
  }
  if (open >= MAX_OPEN_CODES) {
    throw new Refusal("too-many", phrase("This device has started too many sign-ins. Wait a minute."));
  }
  touch(settings, pathOf(settings, "open", signIn));
}

/** Tells whether this was the code's first use. A second use also revokes the tokens of the first (RFC 6749, 4.1.2). */
export function useCode(settings: Settings, signIn: SignIn): boolean {
  const path = pathOf(settings, "open", signIn);
  if (!statIfThere(path)) {
    touch(settings, pathOf(settings, "revoked", signIn));
    return false;
  }
  Deno.removeSync(path);
  return true;
}

export function isRevoked(settings: Settings, signIn: SignIn): boolean {
  return statIfThere(pathOf(settings, "revoked", signIn)) !== undefined;
}

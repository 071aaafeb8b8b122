// Each app has one random seed, from which its secrets follow. It stays when the app is removed, as its data does,
// which may be encrypted with it.
import { createHmac, randomBytes } from "node:crypto";
import { join } from "node:path";
import { notFound } from "../../core/model/refusal.ts";
import type { Settings } from "../../core/settings/settings.ts";
import { readTextIfThere, statIfThere, writeAtomic } from "../../core/system/files.ts";
import { stateFolder } from "./app.ts";

function seedPath(settings: Settings, name: string): string {
  return join(stateFolder(settings), `${name}.secret`);
}

export async function ensureSeed(settings: Settings, name: string): Promise<void> {
  const path = seedPath(settings, name);
  if (!statIfThere(path)) await writeAtomic(path, `${randomBytes(32).toString("hex")}\n`, { mode: 0o600 });
}

/** The manifest's `${secret}`. */
export function ownSecret(settings: Settings, name: string): string {
  const seed = readTextIfThere(seedPath(settings, name))?.trim();
  if (seed) return seed;
  throw notFound(
    `${seedPath(settings, name)} is missing. Restore it from a backup, or run: wagonet app update ${name}`,
  );
}

/** The provider keeps only a hash of it, and the app needs it at every start. */
export function clientSecret(settings: Settings, name: string, clientId: string): string {
  return createHmac("sha256", ownSecret(settings, name)).update(clientId).digest("hex");
}

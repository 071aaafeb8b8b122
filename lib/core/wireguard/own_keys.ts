// The public keys that this folder's server has had. They tell its interface from another's with the same name, and
// show that the key in wg0.conf was changed.
import * as v from "valibot";
import { storedJson } from "../model/schemas.ts";
import type { Settings } from "../settings/settings.ts";
import { recall, rememberedPath, rememberSomehow } from "../store/remembered.ts";

const FILE = "server-keys.json";
const MOST_KEPT = 10;

/** `dir` tells this folder from a copy of it, which must not take over the original's interface. */
const Stored = v.object({ dir: v.string(), keys: v.array(v.string()) });

export function ownKeysPath(settings: Settings): string {
  return rememberedPath(settings, FILE);
}

function read(settings: Settings): v.InferOutput<typeof Stored> | undefined {
  return storedJson(Stored, recall(settings, FILE));
}

/** The one that new configs were last known to get. */
export function lastOwnKey(settings: Settings): string | undefined {
  return read(settings)?.keys[0];
}

/** Those that it has had in this very folder. */
export function ownKeys(settings: Settings): string[] {
  const stored = read(settings);
  return stored?.dir === settings.paths.dir ? stored.keys : [];
}

export async function noteOwnKey(settings: Settings, pubkey: string): Promise<void> {
  const keys = ownKeys(settings);
  if (keys[0] === pubkey) return;
  await rememberSomehow(settings, FILE, {
    dir: settings.paths.dir,
    keys: [...new Set([pubkey, ...keys])].slice(0, MOST_KEPT),
  });
}

// The public keys that this folder's server has had. They tell its interface from another's with the same name, and
// show that the key in wg0.conf was changed.
import * as v from "valibot";
import type { Settings } from "../settings/settings.ts";
import { recall, rememberSomehow } from "../store/remembered.ts";

const FILE = "server-keys.json";
/** Within the community's folder. A backup holds it too. */
export const OWN_KEYS_FILE = `state/${FILE}`;
const MOST_KEPT = 10;

/** The first is the one that new configs were last known to get. */
export function ownKeys(settings: Settings): string[] {
  const stored = v.safeParse(v.pipe(v.string(), v.parseJson(), v.array(v.string())), recall(settings, FILE));
  return stored.success ? stored.output : [];
}

export async function noteOwnKey(settings: Settings, pubkey: string): Promise<void> {
  const keys = ownKeys(settings);
  if (keys[0] !== pubkey) {
    await rememberSomehow(settings, FILE, [...new Set([pubkey, ...keys])].slice(0, MOST_KEPT));
  }
}

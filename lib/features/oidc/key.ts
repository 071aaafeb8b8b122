// The provider's one key. Deleting its file ends every token, and a new key is made at the next sign-in.
import { generateKeyPairSync } from "node:crypto";
import { join } from "node:path";
import type { Settings } from "../../core/settings/settings.ts";
import { readTextIfThere, writeAtomic } from "../../core/system/files.ts";
import { makeCodesFolder } from "./codes.ts";

export function keyPath({ paths }: Settings): string {
  return join(paths.dir, "oidc.key");
}

/** The caller holds the lock. It is RSA, since RS256 is the one algorithm that every client must know. */
export async function ensureKey(settings: Settings): Promise<string> {
  makeCodesFolder(settings);
  const stored = readTextIfThere(keyPath(settings));
  if (stored !== undefined) return stored;
  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const text = String(privateKey.export({ type: "pkcs8", format: "pem" }));
  await writeAtomic(keyPath(settings), text, { mode: 0o600 });
  return text;
}

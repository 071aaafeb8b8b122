// The provider's one key. Deleting its file ends every token, and a new key is made at the next sign-in.
import { Buffer } from "node:buffer";
import {
  createHash,
  createPrivateKey,
  createPublicKey,
  generateKeyPairSync,
  hkdfSync,
  type KeyObject,
  sign,
} from "node:crypto";
import { join } from "node:path";
import { notFound, unavailable } from "../../core/model/refusal.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Pass } from "../../core/store/step.ts";
import { readTextIfThere, statIfThere, writeAtomic } from "../../core/system/files.ts";
import { Memo } from "../../core/system/memo.ts";
import { CLIENT } from "./client.ts";
import { makeCodesFolder } from "./codes.ts";

export function keyPath({ paths }: Settings): string {
  return join(paths.dir, "oidc.key");
}

/** The caller holds the lock. It is RSA, since RS256 is the one algorithm that every client must know. */
async function ensureKey(settings: Settings): Promise<string> {
  makeCodesFolder(settings);
  const stored = readTextIfThere(keyPath(settings));
  if (stored !== undefined) return stored;
  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const text = String(privateKey.export({ type: "pkcs8", format: "pem" }));
  await writeAtomic(keyPath(settings), text, { mode: 0o600 });
  return text;
}

/** What the web process gets of it. */
export interface Keys {
  readonly publicKey: Readonly<Record<"kty" | "n" | "e" | "kid" | "use" | "alg", string>>;
  /** Encrypts codes and tokens. It is derived from the key, and tells nothing about that. */
  readonly sealing: Uint8Array;
}

function parseKey(path: string, text: string): { signing: KeyObject; shared: Keys } {
  try {
    const signing = createPrivateKey(text);
    const { kty, n, e } = createPublicKey(signing).export({ format: "jwk" });
    if (kty !== "RSA" || !n || !e) throw new Error("It is of another kind");
    // Its thumbprint (RFC 7638).
    const kid = createHash("sha256").update(JSON.stringify({ e, kty, n })).digest("base64url");
    const secret = signing.export({ type: "pkcs8", format: "der" });
    const sealing = new Uint8Array(hkdfSync("sha256", secret, "", "wagonet tokens", 32));
    return { signing, shared: { publicKey: { kty, n, e, kid, use: "sig", alg: "RS256" }, sealing } };
  } catch {
    throw unavailable(`${path} is no RSA key. Restore it, or delete it to have a new one made.`);
  }
}

const parsed = new Memo<ReturnType<typeof parseKey>>();

/** There is none until there is a client. */
async function presentKey(store: FileStore): Promise<ReturnType<typeof parseKey> | undefined> {
  const { settings, community } = store.current;
  if (CLIENT.of(community).length === 0) return undefined;
  const text = readTextIfThere(keyPath(settings)) ?? await store.locked(() => ensureKey(settings));
  return parsed.get([text], () => parseKey(keyPath(settings), text));
}

export async function keysOf(store: FileStore): Promise<Keys | undefined> {
  return (await presentKey(store))?.shared;
}

export type Claims = Readonly<Record<string, string | number | boolean | readonly string[] | undefined>>;

/** An ID token with these claims. */
export async function signClaims(store: FileStore, claims: Claims): Promise<string> {
  const key = await presentKey(store);
  if (!key) throw notFound("There is no sign-in client.");
  const text = [{ alg: "RS256", typ: "JWT", kid: key.shared.publicKey.kid }, claims]
    .map((part) => Buffer.from(JSON.stringify(part)).toString("base64url")).join(".");
  return `${text}.${sign("sha256", Buffer.from(text), key.signing).toString("base64url")}`;
}

/** The key is made with the first client, so that a backup has it before anyone signs in. */
export async function keepKey({ snapshot: { settings, community }, degraded }: Pass): Promise<void> {
  if (!degraded && CLIENT.of(community).length > 0 && !statIfThere(keyPath(settings))) {
    await ensureKey(settings);
  }
}

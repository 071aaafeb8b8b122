// Codes and tokens. Each is a sign-in, encrypted so that only this server reads it, and is judged anew at every use.
import { createPrivateKey, createPublicKey, hkdfSync, type KeyObject } from "node:crypto";
import * as jose from "jose";
import type { State } from "../../core/feature.ts";
import { worldOf } from "../../core/model/decision.ts";
import { unavailable } from "../../core/model/refusal.ts";
import { type Visitor, visitorAt } from "../../core/model/visitors.ts";
import type { Store } from "../../core/store/store.ts";
import { readTextIfThere } from "../../core/system/files.ts";
import { CLIENT, clientWithId, maySignIn } from "./client.ts";
import { isRevoked, type SignIn } from "./codes.ts";
import { ensureKey, keyPath } from "./key.ts";
import { digest, type Person, personOf } from "./person.ts";

/** In seconds. A refresh token counts from the sign-in, however often it is used. */
export const LIFETIMES = { code: 60, id: 600, access: 3600, refresh: 30 * 86_400 } as const;

export interface Grant extends SignIn {
  readonly client: string;
  readonly sub: string;
  /** It changes with the device's key, so that the tokens of a lost device end when it gets a new one. */
  readonly device: string;
  readonly scopes: readonly string[];
  /** It was asked for under the public issuer. */
  readonly isPublic?: boolean;
  /** Only a code has these. */
  readonly request?: { readonly redirect: string; readonly challenge?: string; readonly nonce?: string };
}

type Use = "code" | "access" | "refresh";

export interface Keys {
  readonly signing: KeyObject;
  readonly publicKey: jose.JWK;
  readonly sealing: Uint8Array;
}

async function parseKeys(path: string, text: string): Promise<Keys> {
  try {
    const signing = createPrivateKey(text);
    const { kty, n, e } = createPublicKey(signing).export({ format: "jwk" });
    const kid = await jose.calculateJwkThumbprint({ kty: "RSA", n, e });
    const secret = signing.export({ type: "pkcs8", format: "der" });
    const sealing = new Uint8Array(hkdfSync("sha256", secret, "", "wagonet tokens", 32));
    return { signing, publicKey: { kty, n, e, kid, use: "sig", alg: "RS256" }, sealing };
  } catch {
    throw unavailable(`${path} is no RSA key. Restore it, or delete it to have a new one made.`);
  }
}

let parsed: { text: string; keys: Keys } | undefined;

/** There are none until there is a client. */
export async function keysOf(store: Store): Promise<Keys | undefined> {
  const { settings, community } = store.current;
  if (CLIENT.of(community).length === 0) return undefined;
  const text = readTextIfThere(keyPath(settings)) ?? await store.locked(() => ensureKey(settings));
  if (parsed?.text !== text) parsed = { text, keys: await parseKeys(keyPath(settings), text) };
  return parsed.keys;
}

export function deviceMark({ device, neighbour }: Visitor): string {
  return digest((device ?? neighbour!).pubkey).slice(0, 16);
}

/** `until` is in seconds. */
export function seal({ sealing }: Keys, use: Use, grant: Grant, until: number): Promise<string> {
  return new jose.EncryptJWT({ grant }).setProtectedHeader({ alg: "dir", enc: "A256GCM", typ: use })
    .setExpirationTime(until).encrypt(sealing);
}

/** Nothing if the token is not ours, is for another use, or has expired. */
export function unseal({ sealing }: Keys, use: Use, token: string, now: number): Promise<Grant | undefined> {
  const demands = {
    typ: use,
    keyManagementAlgorithms: ["dir"],
    contentEncryptionAlgorithms: ["A256GCM"],
    currentDate: new Date(now),
  };
  return jose.jwtDecrypt<{ grant: Grant }>(token, sealing, demands)
    .then(({ payload }) => payload.grant, () => undefined);
}

/** The person as they are now, if the same device could sign them in to the same client again. */
export function holderOf({ settings, community }: State, grant: Grant, now: number): Person | undefined {
  const [client, visitor] = [clientWithId(community, grant.client), visitorAt(community, grant.address, now)];
  if (!client || !visitor || deviceMark(visitor) !== grant.device || isRevoked(settings, grant)) return;
  const person = personOf(community, visitor, client);
  return person?.sub === grant.sub && maySignIn(worldOf(settings, community), visitor, client)
    ? person
    : undefined;
}

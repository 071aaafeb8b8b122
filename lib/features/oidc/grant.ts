// Codes and tokens. Each is a sign-in, encrypted so that only this server reads it, and is judged anew at every use.
import * as jose from "jose";
import { worldOf } from "../../core/model/decision.ts";
import { type Visitor, visitorAt } from "../../core/model/visitors.ts";
import type { Store } from "../../core/store/store.ts";
import { clientWithId, maySignIn } from "./client.ts";
import type { SignIn } from "./codes.ts";
import { hasEnded } from "./jobs.ts";
import type { Keys } from "./key.ts";
import { digest, type Person, personOf } from "./person.ts";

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
export async function holderOf(store: Store, grant: Grant): Promise<Person | undefined> {
  if (await hasEnded(store, grant)) return undefined;
  const [{ settings, community }, now] = [store.current, store.now()];
  const [client, visitor] = [clientWithId(community, grant.client), visitorAt(community, grant.address, now)];
  if (!client || !visitor || deviceMark(visitor) !== grant.device) return;
  const person = personOf(community, visitor, client);
  return person?.sub === grant.sub && maySignIn(worldOf(settings, community), visitor, client)
    ? person
    : undefined;
}

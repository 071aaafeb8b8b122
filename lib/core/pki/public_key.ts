// A public key that is to be signed. It comes as numbers, and is encoded here: bytes that went into a certificate as they
// came could carry extensions along.
import { Buffer } from "node:buffer";
import { createPublicKey } from "node:crypto";
import * as v from "valibot";
import { invalid } from "../model/refusal.ts";

const Digits = v.pipe(v.string(), v.regex(/^[\w-]{1,2800}$/));

export const PublicKey = v.variant("kty", [
  v.object({ kty: v.literal("EC"), crv: v.picklist(["P-256", "P-384"]), x: Digits, y: Digits }),
  // In base64, 2048 bits have 342 characters.
  v.object({
    kty: v.literal("RSA"),
    n: v.pipe(Digits, v.minLength(342)),
    e: v.pipe(Digits, v.maxLength(44)),
  }),
]);

export type PublicKey = v.InferOutput<typeof PublicKey>;

export function publicKeyIn(spki: Uint8Array): PublicKey {
  return createPublicKey({ key: Buffer.from(spki), format: "der", type: "spki" }).export({
    format: "jwk",
  }) as PublicKey;
}

export function encodePublicKey(key: PublicKey): Uint8Array {
  try {
    return new Uint8Array(createPublicKey({ key, format: "jwk" }).export({ format: "der", type: "spki" }));
  } catch {
    throw invalid("That is not a public key.", "csr");
  }
}

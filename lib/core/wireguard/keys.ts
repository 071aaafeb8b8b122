import { Buffer } from "node:buffer";
import { createPrivateKey, createPublicKey } from "node:crypto";

export interface KeyPair {
  readonly privateKey: string;
  readonly pubkey: string;
}

/** What precedes the 32 bytes of an X25519 key in PKCS#8 (RFC 8410). */
const PKCS8_PREFIX = Uint8Array.fromHex("302e020100300506032b656e04220420");

export function newPresharedKey(): string {
  return crypto.getRandomValues(new Uint8Array(32)).toBase64();
}

export function newKeyPair(): KeyPair {
  const secret = crypto.getRandomValues(new Uint8Array(32));
  // Clamped as `wg genkey` does (RFC 7748), so that wg shows the same key that it was given.
  secret[0]! &= 248;
  secret[31] = (secret[31]! & 127) | 64;
  const privateKey = secret.toBase64();
  return { privateKey, pubkey: publicKeyOf(privateKey) };
}

export function publicKeyOf(privateKey: string): string {
  const key = Buffer.concat([PKCS8_PREFIX, Uint8Array.fromBase64(privateKey)]);
  const spki = createPublicKey(createPrivateKey({ key, format: "der", type: "pkcs8" }));
  return spki.export({ format: "der", type: "spki" }).subarray(-32).toString("base64");
}

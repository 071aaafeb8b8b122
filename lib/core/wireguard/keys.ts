import { Buffer } from "node:buffer";

export interface KeyPair {
  readonly privateKey: string;
  readonly pubkey: string;
}

/** What precedes the 32 bytes of an X25519 key in PKCS#8 (RFC 8410), the form that WebCrypto imports. */
const PKCS8_PREFIX = Uint8Array.fromHex("302e020100300506032b656e04220420");

export function newPresharedKey(): string {
  return crypto.getRandomValues(new Uint8Array(32)).toBase64();
}

export async function newKeyPair(): Promise<KeyPair> {
  const secret = crypto.getRandomValues(new Uint8Array(32));
  // Clamped as `wg genkey` does (RFC 7748), so that wg shows the same key that it was given.
  secret[0]! &= 248;
  secret[31] = (secret[31]! & 127) | 64;
  const privateKey = secret.toBase64();
  return { privateKey, pubkey: await publicKeyOf(privateKey) };
}

export async function publicKeyOf(privateKey: string): Promise<string> {
  const pkcs8 = Buffer.concat([PKCS8_PREFIX, Uint8Array.fromBase64(privateKey)]);
  const key = await crypto.subtle.importKey("pkcs8", pkcs8, "X25519", true, ["deriveBits"]);
  const { x } = await crypto.subtle.exportKey("jwk", key);
  return Buffer.from(x!, "base64url").toString("base64");
}

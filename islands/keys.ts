// Loaded only when a key is needed. Browsers hide WebCrypto on plain HTTP, hence noble.
import { x25519 } from "@noble/curves/ed25519.js";

export function newKeyPair(): { privateKey: string; pubkey: string } {
  const base64 = (bytes: Uint8Array) => btoa(String.fromCharCode(...bytes));
  const secret = crypto.getRandomValues(new Uint8Array(32));
  // Clamped as `wg genkey` does (RFC 7748).
  secret[0]! &= 248;
  secret[31] = (secret[31]! & 127) | 64;
  return { privateKey: base64(secret), pubkey: base64(x25519.getPublicKey(secret)) };
}

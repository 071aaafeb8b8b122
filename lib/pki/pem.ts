import { Buffer } from "node:buffer";

/** The bytes of the first PEM block, even if its line breaks were lost on the way. Text without armour is base64. */
export function derOf(pem: string): Uint8Array<ArrayBuffer> {
  const body = /-----BEGIN [A-Z0-9 ]+-----([^-]*)-----END/.exec(pem)?.[1] ?? pem;
  return new Uint8Array(Buffer.from(body, "base64"));
}

import { Buffer } from "node:buffer";

/** The bytes of the first PEM block, even if its line breaks were lost on the way. Text without armour is base64. */
export function derOf(pem: string): Uint8Array<ArrayBuffer> {
  const body = /-----BEGIN [A-Z0-9 ]+-----([^-]*)-----END/.exec(pem)?.[1] ?? pem;
  return new Uint8Array(Buffer.from(body, "base64"));
}

export function pemOf(der: Uint8Array, label: string): string {
  return `-----BEGIN ${label}-----\n${der.toBase64().replace(/.{1,64}/g, "$&\n")}-----END ${label}-----\n`;
}

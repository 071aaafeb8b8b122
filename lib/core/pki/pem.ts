import { Buffer } from "node:buffer";

const BLOCK = /-----BEGIN [A-Z0-9 ]+-----([^-]*)-----END/;

/** The bytes of the first PEM block, even if its line breaks were lost on the way. Text without armour is base64. */
export function derOf(pem: string): Uint8Array<ArrayBuffer> {
  return new Uint8Array(Buffer.from(BLOCK.exec(pem)?.[1] ?? pem, "base64"));
}

/** The bytes of an upload that is PEM, or the base64 of PEM or DER. */
export function derOfUpload(upload: string): Uint8Array<ArrayBuffer> {
  const decoded = Buffer.from(upload, "base64").toString("latin1");
  const text = decoded.includes("-----BEGIN") ? decoded : upload;
  const body = BLOCK.exec(text)?.[1] ?? text;
  // A form decoder turns the "+" of base64 into a space. The URL-safe alphabet has "-" in place of "+".
  return derOf(body.includes("-") ? body : body.replaceAll(" ", "+"));
}

export function pemOf(der: Uint8Array, label: string): string {
  return `-----BEGIN ${label}-----\n${der.toBase64().replace(/.{1,64}/g, "$&\n")}-----END ${label}-----\n`;
}

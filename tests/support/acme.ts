// An ACME client that sends whatever a test asks for, through the real handler.
import assert from "node:assert/strict";
import * as jose from "jose";
import { run } from "./basics.ts";

export async function newKey() {
  const { privateKey, publicKey } = await jose.generateKeyPair("ES256");
  const sign = (payload, header) =>
    new jose.FlattenedSign(new TextEncoder().encode(payload ? JSON.stringify(payload) : ""))
      .setProtectedHeader({ alg: "ES256", ...header }).sign(privateKey);
  return { jwk: await jose.exportJWK(publicKey), sign };
}

/** Signs with this key, as the account at `kid` if there is one. */
export function signer(c, address, key, kid) {
  async function post(url, payload, header = {}, from = address) {
    const path = new URL(url, "http://hub.mynet").pathname;
    const nonce = (await c.ask(from, "HEAD", "/acme/new-nonce")).headers.get("replay-nonce");
    const signed = await key.sign(payload, {
      nonce,
      url: `http://hub.mynet${path}`,
      ...kid ? { kid } : { jwk: key.jwk },
      ...header,
    });
    const send = () =>
      c.ask(from, "POST", path, JSON.stringify(signed), { "content-type": "application/jose+json" });
    const answer = await send();
    assert.ok(answer.headers.get("replay-nonce"));
    const error = answer.json?.type?.split(":").at(-1);
    return Object.assign(answer, { send, error, location: answer.headers.get("location") });
  }
  const order = (...names) =>
    post("/acme/new-order", {
      identifiers: names.map((value) => ({ type: /^[\d.]+$/.test(value) ? "ip" : "dns", value })),
    });
  return { post, order, key, kid };
}

/** Registers a new key. */
export async function client(c, address, fields = {}) {
  const key = await newKey();
  const { location } = await signer(c, address, key).post("/acme/new-account", fields);
  return signer(c, address, key, location);
}

export async function csr(names) {
  const line =
    `openssl req -new -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout /dev/null -subj / -addext subjectAltName=${names} -outform der | basenc --base64url -w0`;
  return { csr: (await run(["bash", "-c", line])).replaceAll("=", "") };
}

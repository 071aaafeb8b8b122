// Checks an ACME request's signature and envelope (RFC 8555, 6.2 to 6.5).
import { Buffer } from "node:buffer";
import * as jose from "jose";
import { scalarText } from "../../core/model/values.ts";
import { AcmeProblem } from "./problem.ts";

const ALGORITHMS = ["ES256", "ES384", "ES512", "RS256", "EdDSA"];
/** In base64, the modulus of an RSA key of 8192 bits has 1366 characters. */
const MAX_KEY_MEMBER = 1400;

export interface Signed {
  /** Undefined for POST-as-GET. */
  readonly payload: Readonly<Record<string, unknown>> | undefined;
  /** Only the members that make up the public key, in one order. */
  readonly key: jose.JWK;
  readonly thumbprint: string;
  /** The URL of the account that signed, if the request names one. */
  readonly kid: string | undefined;
}

export interface Envelope {
  readonly url: string;
  /** Which of "jwk" and "kid" the request may have. */
  readonly allowed: readonly string[];
  keyOfAccount(url: string): Promise<jose.JWK | undefined> | undefined;
  redeem(nonce: unknown): boolean;
}

function headerOf(body: unknown, what = "The body"): jose.ProtectedHeaderParameters {
  try {
    if (Object.keys(body as object).sort().join() === "payload,protected,signature") {
      return jose.decodeProtectedHeader(body as object);
    }
  } catch {
    // Refused below.
  }
  throw new AcmeProblem("malformed", `${what} must be a flattened JWS, without an unprotected header.`);
}

export async function verify(body: unknown, envelope: Envelope): Promise<Signed> {
  const { alg = "", jwk, kid, nonce, url, b64, crit } = headerOf(body);
  if (!ALGORITHMS.includes(alg)) {
    throw new AcmeProblem("badSignatureAlgorithm", "This algorithm is not taken.", 400, {
      algorithms: ALGORITHMS,
    });
  }
  if (
    Boolean(jwk) === Boolean(kid) || !envelope.allowed.includes(kid ? "kid" : "jwk") || b64 !== undefined ||
    crit
  ) {
    throw new AcmeProblem(
      "malformed",
      `The header must have exactly one of: ${envelope.allowed.join(", ")}; and no extensions.`,
    );
  }
  const given = kid ? await envelope.keyOfAccount(scalarText(kid)) : jwk;
  if (!given) throw new AcmeProblem("accountDoesNotExist", "There is no such account. Register again.");
  const { crv, e, kty, n, x, y } = given;
  const members = Object.entries({ crv, e, kty, n, x, y }).filter(([, value]) => value !== undefined);
  const key: jose.JWK = Object.fromEntries(members);
  const isPlain = members.every(([, value]) => typeof value === "string" && value.length < MAX_KEY_MEMBER);
  // jose refuses RSA keys below 2048 bits by itself.
  const imported = isPlain && await jose.importJWK(key, alg).catch(() => undefined);
  if (!imported || kty === "oct") {
    throw new AcmeProblem("badPublicKey", "The account's key cannot be used with this algorithm.");
  }
  const verified = await jose.flattenedVerify(body as jose.FlattenedJWSInput, imported, {
    algorithms: ALGORITHMS,
  }).catch(() => undefined);
  if (!verified) throw new AcmeProblem("malformed", "The signature is wrong, or the key is too weak.");
  if (!envelope.redeem(nonce)) {
    throw new AcmeProblem("badNonce", "The nonce is unknown or used. Try again with the new one.");
  }
  if (url !== envelope.url) {
    throw new AcmeProblem("unauthorized", "The signed url is not the one that was asked for.", 401);
  }
  return {
    payload: readPayload(verified.payload),
    key,
    thumbprint: await jose.calculateJwkThumbprint(key),
    kid: kid ? scalarText(kid) : undefined,
  };
}

/** Checks the inner JWS of a key change, which the new key signs (7.3.5). */
export async function verifyKeyChange(outer: Signed, url: string): Promise<Signed> {
  const refuse = (cause: string) => new AcmeProblem("malformed", `The key change's inner JWS ${cause}.`);
  const header = headerOf(outer.payload, "The payload of a key change");
  if (header.nonce !== undefined) throw refuse("must have no nonce");
  if (header.url !== url) throw refuse("must have the same url as the outer one");
  const inner = await verify(outer.payload, {
    url,
    allowed: ["jwk"],
    keyOfAccount: () => undefined,
    // The outer nonce guards both against a replay.
    redeem: () => true,
  });
  const { account, oldKey } = inner.payload ?? {};
  if (account !== outer.kid) throw refuse("must name the account that signs the outer one");
  const old = await jose.calculateJwkThumbprint(oldKey as jose.JWK).catch(() => undefined);
  if (old !== outer.thumbprint) throw refuse("must have the account's present key as oldKey");
  return inner;
}

function readPayload(bytes: Uint8Array): Signed["payload"] {
  if (bytes.length === 0) return undefined;
  try {
    const payload = JSON.parse(Buffer.from(bytes).toString());
    if (payload && typeof payload === "object" && !Array.isArray(payload)) return payload;
  } catch {
    // Refused below.
  }
  throw new AcmeProblem("malformed", "The payload must be a JSON object, or empty.");
}

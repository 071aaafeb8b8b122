// An ACME server (RFC 8555) without a database. An order is valid once its certificate is on file, under a serial
// number that follows from the order's URL.
import { Buffer } from "node:buffer";
import { createPublicKey, X509Certificate } from "node:crypto";
import { calculateJwkThumbprint, type JWK } from "jose";
import { readAs } from "../../core/actions/plan.ts";
import { DAY, formatTime } from "../../core/model/time.ts";
import { scalarText } from "../../core/model/values.ts";
import { publicKeyIn } from "../../core/pki/public_key.ts";
import { readRequest } from "../../core/pki/request.ts";
import { serialFrom } from "../../core/pki/x509.ts";
import { ACCOUNT_OPERATIONS, recordAccount } from "./account_actions.ts";
import { type Account, accountAt, keyOf, type Origin } from "./accounts.ts";
import type { AcmeAnswer, AcmeContext, AcmeRequest, Operations } from "./context.ts";
import { identifierOf, ownIdentifiers } from "./identifiers.ts";
import { findCertificate, isDeactivated, issueCertificate, readAccounts, revokeCertificate } from "./jobs.ts";
import { verify } from "./jws.ts";
import { AcmeProblem } from "./problem.ts";
import { Sealer } from "./tokens.ts";

interface Order {
  readonly names: readonly string[];
  readonly expires: number;
  readonly account: string;
  readonly device: string;
  readonly id: string;
}

async function openOrder({ store, actor, sealer, token, accountId, device, action }: AcmeContext) {
  const [sealed = "", index] = token.split("~");
  const order = await sealer.open<Order>("order", sealed);
  if (!order) throw new AcmeProblem("malformed", "There is no such order.", 404);
  if (order.account !== accountId || order.device !== `${device.domain} ${device.ipv4}`) {
    throw new AcmeProblem("unauthorized", "This order is another account's, or another device's.", 403);
  }
  const serial = serialFrom(await sealer.mac("serial", sealed));
  const { certificate, isRevoked } = await findCertificate(store, actor, serial);
  const isOver = order.expires < action.now || isRevoked;
  return {
    order,
    sealed,
    serial,
    certificate,
    name: order.names[Number(index)],
    status: certificate ? "valid" : isOver ? "invalid" : "ready",
  };
}

async function orderAnswer(context: AcmeContext): Promise<AcmeAnswer> {
  const { order, sealed, status } = await openOrder(context);
  const url = (kind: string) => `${context.base}/${kind}/${sealed}`;
  const body = {
    status,
    expires: formatTime(order.expires),
    identifiers: order.names.map(identifierOf),
    authorizations: order.names.map((_, index) => `${url("authz")}~${index}`),
    finalize: url("finalize"),
    certificate: status === "valid" ? url("certificate") : undefined,
  };
  return { body, location: url("order") };
}

function bytesOf(value: unknown): Uint8Array<ArrayBuffer> {
  return new Uint8Array(Buffer.from(scalarText(value ?? ""), "base64url"));
}

const OPERATIONS = {
  ...ACCOUNT_OPERATIONS,

  async "new-order"(context) {
    const { payload = {}, device, accountId, action, sealer } = context;
    if (payload.notBefore || payload.notAfter) {
      throw new AcmeProblem("malformed", "notBefore and notAfter cannot be chosen here.");
    }
    const names = ownIdentifiers(device, payload.identifiers);
    await recordAccount(context);
    const order: Order = {
      names,
      expires: action.now + DAY,
      account: accountId,
      device: `${device.domain} ${device.ipv4}`,
      id: crypto.randomUUID(),
    };
    return { ...await orderAnswer({ ...context, token: await sealer.seal("order", order) }), status: 201 };
  },

  "order": orderAnswer,

  async "authz"(context) {
    const { order, name } = await openOrder(context);
    if (!name) throw new AcmeProblem("malformed", "There is no such authorization.", 404);
    const status = context.payload?.status === "deactivated"
      ? "deactivated"
      : order.expires < context.action.now
      ? "expired"
      : "valid";
    const identifier = identifierOf(name.replace(/^\*\./, ""));
    return {
      body: {
        status,
        expires: formatTime(order.expires),
        identifier,
        challenges: [],
        wildcard: name.startsWith("*.") || undefined,
      },
    };
  },

  async "finalize"(context) {
    const { store, actor, payload, key } = context;
    const { order, serial, status } = await openOrder(context);
    const request = await readRequest(bytesOf(payload?.csr)).catch((error) => {
      throw new AcmeProblem("badCSR", error.message);
    });
    if (request.names.toSorted().join() !== order.names.toSorted().join()) {
      throw new AcmeProblem("badCSR", "The request must have exactly the order's identifiers.");
    }
    if (isKeyOf(key, request.spki)) {
      throw new AcmeProblem("badCSR", "The certificate needs another key than the account's.");
    }
    if (
      status !== "ready" ||
      !await issueCertificate(store, actor, publicKeyIn(request.spki), order.names, serial)
    ) {
      throw new AcmeProblem("orderNotReady", "This order is finished or has expired.", 403);
    }
    return orderAnswer(context);
  },

  async "certificate"(context) {
    const { certificate } = await openOrder(context);
    if (!certificate) throw new AcmeProblem("malformed", "This order has no certificate.", 404);
    // certbot insists on a chain of at least two.
    return { body: certificate + context.action.root().toString() };
  },

  async "revoke"({ store, actor, action, payload = {}, key, kid }) {
    const { reason = 0 } = payload;
    if (![0, 1, 3, 4, 5, 9].includes(reason as number)) {
      throw new AcmeProblem("badRevocationReason", "The reason must be 0, 1, 3, 4, 5 or 9.");
    }
    const certificate = await Promise.try(() =>
      new X509Certificate(Buffer.from(bytesOf(payload.certificate)))
    ).catch(() => undefined);
    if (!certificate?.verify(action.root().publicKey)) {
      throw new AcmeProblem("malformed", "This is no certificate of this community.", 404);
    }
    if ((await findCertificate(store, actor, certificate.serialNumber)).isRevoked) {
      throw new AcmeProblem("alreadyRevoked", "This certificate is revoked already.");
    }
    // An account speaks for the device that it calls from. The certificate's own key speaks from anywhere.
    const hasItsKey = !kid && isKeyOf(key, certificate.publicKey.export({ type: "spki", format: "der" }));
    if (
      !(kid || hasItsKey) ||
      !await revokeCertificate(store, actor, certificate.serialNumber, reason as number, hasItsKey)
    ) {
      throw new AcmeProblem(
        "unauthorized",
        "Only its own device, or its own key, can revoke a certificate.",
        403,
      );
    }
    return {};
  },
} satisfies Operations;

/** Compares a JWK with a key in DER. The signature has shown that the caller holds the first. */
function isKeyOf({ n, e, x, y, crv }: JWK, spki: Uint8Array): boolean {
  const other = createPublicKey({ key: Buffer.from(spki), format: "der", type: "spki" }).export({
    format: "jwk",
  });
  return other.n === n && other.e === e && other.x === x && other.y === y && other.crv === crv;
}

export type AcmeOperation = keyof typeof OPERATIONS;

export async function answerAcme(operation: AcmeOperation, request: AcmeRequest): Promise<AcmeAnswer> {
  const action = readAs(request.store, request.actor);
  const [device, sealer] = [action.caller.device!, new Sealer(request.store)];
  const file = await readAccounts(request.store, request.actor);
  const accountOfUrl = async (url: string) => {
    const origin = await sealer.open<Origin>("account", /\/acme\/account\/([^/]+)$/.exec(url)?.[1] ?? "");
    return origin && accountAt(file, origin);
  };
  const signed = await verify(request.body, {
    url: request.url,
    allowed: operation === "new-account" ? ["jwk"] : operation === "revoke" ? ["jwk", "kid"] : ["kid"],
    async keyOfAccount(url) {
      const account = await accountOfUrl(url);
      return account && keyOf(account);
    },
    redeem: (nonce) => request.nonces.redeem(device.ipv4, nonce),
  });
  const account: Account = signed.kid
    ? (await accountOfUrl(signed.kid))!
    : { origin: signed.key, contact: [] };
  const accountId = await calculateJwkThumbprint(account.origin) + (account.origin.nonce ?? "");
  const context = { ...request, ...signed, action, device, sealer, account, accountId };
  if (await isDeactivated(request.store, request.actor, signed.thumbprint)) {
    throw new AcmeProblem("unauthorized", "This account was deactivated.", 401);
  }
  return await OPERATIONS[operation](context);
}

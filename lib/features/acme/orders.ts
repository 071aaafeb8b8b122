// An ACME server (RFC 8555) without a database. An order is valid once its certificate is on file, under a serial
// number that follows from the order's URL.
import { Buffer } from "node:buffer";
import { createPublicKey, X509Certificate } from "node:crypto";
import { join } from "node:path";
import { calculateJwkThumbprint, type JWK } from "jose";
import { issueDeed, signing } from "../../core/actions/certificates.ts";
import { readAs, recordDeed } from "../../core/actions/plan.ts";
import { phrase } from "../../core/model/phrases.ts";
import { reworded } from "../../core/model/remarks.ts";
import { DAY, formatTime } from "../../core/model/time.ts";
import { scalarText } from "../../core/model/values.ts";
import { certify } from "../../core/pki/certificates.ts";
import { readRequest } from "../../core/pki/request.ts";
import { isRevoked, revokeOne } from "../../core/pki/revocation.ts";
import { serialFrom } from "../../core/pki/x509.ts";
import { readTextIfThere, statIfThere } from "../../core/system/files.ts";
import { ACCOUNT_OPERATIONS, isDeactivated, recordAccount } from "./account_actions.ts";
import { type Account, accountAt, CERTIFICATE_DAYS, keyOf, type Origin, readAccounts } from "./accounts.ts";
import type { AcmeAnswer, AcmeContext, AcmeRequest, Operations } from "./context.ts";
import { identifierOf, ownIdentifiers } from "./identifiers.ts";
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

function openOrder({ sealer, token, accountId, device, action }: AcmeContext) {
  const [sealed = "", index] = token.split("~");
  const order = sealer.open<Order>("order", sealed);
  if (!order) throw new AcmeProblem("malformed", "There is no such order.", 404);
  if (order.account !== accountId || order.device !== `${device.domain} ${device.ipv4}`) {
    throw new AcmeProblem("unauthorized", "This order is another account's, or another device's.", 403);
  }
  const serial = serialFrom(sealer.mac("serial", sealed));
  const certificate = readTextIfThere(join(action.authority.folder, device.domain, `${serial}.crt`));
  const isOver = order.expires < action.now || isRevoked(action.authority, serial);
  return {
    order,
    sealed,
    serial,
    certificate,
    name: order.names[Number(index)],
    status: certificate ? "valid" : isOver ? "invalid" : "ready",
  };
}

function orderAnswer(context: AcmeContext): AcmeAnswer {
  const { order, sealed, status } = openOrder(context);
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
    return { ...orderAnswer({ ...context, token: sealer.seal("order", order) }), status: 201 };
  },

  "order": orderAnswer,

  "authz": (context) => {
    const { order, name } = openOrder(context);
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
    const { store, actor, device, payload, key } = context;
    const { order, serial } = openOrder(context);
    const request = await readRequest(bytesOf(payload?.csr)).catch((error) => {
      throw new AcmeProblem("badCSR", error.message);
    });
    if (request.names.toSorted().join() !== order.names.toSorted().join()) {
      throw new AcmeProblem("badCSR", "The request must have exactly the order's identifiers.");
    }
    if (isKeyOf(key, request.spki)) {
      throw new AcmeProblem("badCSR", "The certificate needs another key than the account's.");
    }
    await signing(store, actor, device.domain, async (action, host) => {
      if (openOrder({ ...context, action }).status !== "ready") {
        throw new AcmeProblem("orderNotReady", "This order is finished or has expired.", 403);
      }
      const terms = {
        names: order.names,
        serial,
        days: Math.min(CERTIFICATE_DAYS, action.settings.certificates.days),
      };
      await certify(action.authority, action.settings, host, request.spki, action.now, terms);
      recordDeed(
        store,
        action.caller,
        issueDeed("was issued a certificate by ACME", order.names.join(", ")),
        order.names[0],
      );
    });
    return orderAnswer(context);
  },

  "certificate": (context) => {
    const { certificate } = openOrder(context);
    if (!certificate) throw new AcmeProblem("malformed", "This order has no certificate.", 404);
    // certbot insists on a chain of at least two.
    return { body: certificate + context.action.authority.root().toString() };
  },

  async "revoke"({ store, action, device, payload = {}, key, kid }) {
    const { reason = 0 } = payload;
    if (![0, 1, 3, 4, 5, 9].includes(reason as number)) {
      throw new AcmeProblem("badRevocationReason", "The reason must be 0, 1, 3, 4, 5 or 9.");
    }
    const certificate = await Promise.try(() =>
      new X509Certificate(Buffer.from(bytesOf(payload.certificate)))
    ).catch(() => undefined);
    const { authority, community } = action;
    if (!certificate?.verify(authority.root().publicKey)) {
      throw new AcmeProblem("malformed", "This is no certificate of this community.", 404);
    }
    if (isRevoked(authority, certificate.serialNumber)) {
      throw new AcmeProblem("alreadyRevoked", "This certificate is revoked already.");
    }
    // An account speaks for the device that it calls from. The certificate's own key speaks from anywhere.
    const holders = kid
      ? [device]
      : isKeyOf(key, certificate.publicKey.export({ type: "spki", format: "der" }))
      ? community.devices
      : [];
    const holder = holders.find(({ domain }) =>
      statIfThere(join(authority.folder, domain, `${certificate.serialNumber}.crt`))
    );
    if (!holder) {
      throw new AcmeProblem(
        "unauthorized",
        "Only its own device, or its own key, can revoke a certificate.",
        403,
      );
    }
    await store.locked(() =>
      revokeOne(authority, holder.domain, certificate.serialNumber, reason as number, action.now)
    );
    recordDeed(
      store,
      action.caller,
      reworded(
        `revoked a certificate of ${holder.domain}`,
        phrase("A certificate of {name} was revoked.", { name: holder.domain }),
      ),
      holder.domain,
    );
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
  const [device, sealer] = [action.caller.device!, new Sealer(action.conf.interface.privateKey)];
  const file = readAccounts(action.authority, device);
  const accountOfUrl = (url: string) => {
    const origin = sealer.open<Origin>("account", /\/acme\/account\/([^/]+)$/.exec(url)?.[1] ?? "");
    return origin && accountAt(file, origin);
  };
  const signed = await verify(request.body, {
    url: request.url,
    allowed: operation === "new-account" ? ["jwk"] : operation === "revoke" ? ["jwk", "kid"] : ["kid"],
    keyOfAccount(url) {
      const account = accountOfUrl(url);
      return account && keyOf(account);
    },
    redeem: (nonce) => request.nonces.redeem(device.ipv4, nonce),
  });
  const account: Account = signed.kid ? accountOfUrl(signed.kid)! : { origin: signed.key, contact: [] };
  const accountId = await calculateJwkThumbprint(account.origin) + (account.origin.nonce ?? "");
  const context = { ...request, ...signed, action, device, sealer, account, accountId };
  if (isDeactivated(context, signed.thumbprint)) {
    throw new AcmeProblem("unauthorized", "This account was deactivated.", 401);
  }
  return await OPERATIONS[operation](context);
}

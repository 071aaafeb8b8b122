// The routes of the ACME server.
import * as v from "valibot";
import { whoAmI } from "../../lib/core/actions/devices.ts";
import { Refusal } from "../../lib/core/model/refusal.ts";
import type { AcmeOperation } from "../../lib/features/acme/orders.ts";
import { AcmeProblem } from "../../lib/features/acme/problem.ts";
import { Nonces } from "../../lib/features/acme/tokens.ts";
import { statusOf } from "../frame/problem.ts";
import { json, reply, TEXT } from "../frame/reply.ts";
import { type Answer, type Call, route, type WebFeature } from "../frame/route.ts";

const CHAIN = "application/pem-certificate-chain";

const nonces = new Nonces();

function baseOf({ request }: Call): string {
  return `${new URL(request.url).origin}/acme`;
}

function headersFor(call: Call, location?: string): Record<string, string> {
  return {
    ...location && { location },
    "replay-nonce": nonces.issue(whoAmI(call.store, call.actor.address).device.ipv4),
    "link": `<${baseOf(call)}/directory>;rel="index"`,
  };
}

async function answer(operation: AcmeOperation, call: Call): Promise<Response> {
  const { store, actor, request, body } = call;
  try {
    if (request.headers.get("content-type")?.split(";")[0] !== "application/jose+json") {
      throw new AcmeProblem("malformed", "The Content-Type must be application/jose+json.", 415);
    }
    const { answerAcme } = await import("../../lib/features/acme/orders.ts");
    const { status = 200, location, body: result } = await answerAcme(operation, {
      store,
      actor,
      nonces,
      body,
      base: baseOf(call),
      url: request.url,
      token: call.param("token") ?? "",
    });
    const headers = headersFor(call, location);
    return typeof result === "object"
      ? json(result, status, headers)
      : reply(result ?? null, result ? CHAIN : TEXT, status, headers);
  } catch (error) {
    const problem = error instanceof Refusal
      ? new AcmeProblem(
        error.kind === "conflict" ? "rateLimited" : "serverInternal",
        error.message,
        statusOf(error),
      )
      : error;
    if (!(problem instanceof AcmeProblem)) throw error;
    const document = {
      type: `urn:ietf:params:acme:error:${problem.type}`,
      detail: problem.message,
      status: problem.status,
      ...problem.more,
    };
    return reply(
      JSON.stringify(document),
      "application/problem+json",
      problem.status,
      headersFor(call, problem.location),
    );
  }
}

const JSON_ANSWER = { types: ["application/json"] };
const CREATED = { ...JSON_ANSWER, status: 201 };

const ANSWERS: Record<string, readonly [Answer, ...Answer[]]> = {
  "new-account": [CREATED, { ...JSON_ANSWER, description: "The key has an account already." }],
  "new-order": [CREATED],
  "key-change": [JSON_ANSWER],
  "revoke": [{}],
  "account/:token": [JSON_ANSWER],
  "orders/:token": [JSON_ANSWER],
  "order/:token": [JSON_ANSWER],
  "authz/:token": [JSON_ANSWER],
  "finalize/:token": [JSON_ANSWER],
  "certificate/:token": [{ types: [CHAIN] }],
};

const routes = [
  route({
    method: "GET",
    path: "/acme/directory",
    summary: "The ACME directory (RFC 8555)",
    light: true,
    answer: { types: ["application/json"] },
    handle(call) {
      const base = baseOf(call);
      return json({
        newNonce: `${base}/new-nonce`,
        newAccount: `${base}/new-account`,
        newOrder: `${base}/new-order`,
        revokeCert: `${base}/revoke`,
        keyChange: `${base}/key-change`,
        meta: {},
      });
    },
  }),
  route({
    method: "GET",
    path: "/acme/new-nonce",
    summary: "ACME: a fresh nonce",
    light: true,
    answer: { status: 204 },
    handle: (call) => reply(null, TEXT, call.request.method === "HEAD" ? 200 : 204, headersFor(call)),
  }),
  ...Object.entries(ANSWERS).map(([path, [usual, ...otherAnswers]]) =>
    route({
      method: "POST",
      path: `/acme/${path}`,
      summary: `ACME: ${path.split("/")[0]}`,
      body: v.unknown(),
      bodyType: "application/jose+json",
      answer: usual,
      otherAnswers,
      handle: (call) => answer(path.split("/")[0] as AcmeOperation, call),
    })
  ),
];

export const acmeWeb: WebFeature = {
  api: { tag: "acme", description: "Certificates for ACME clients (RFC 8555).", routes },
};

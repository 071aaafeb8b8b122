// The provider's endpoints. All are open to anyone: a linked visitor is no device, and an app on the server is nobody.
import * as v from "valibot";
import { requireOriginal } from "../../lib/core/settings/settings.ts";
import { PATHS, providerMetadata, PUBLIC_MARK } from "../../lib/features/oidc/endpoints.ts";
import { keysOf } from "../../lib/features/oidc/jobs.ts";
import { OauthProblem } from "../../lib/features/oidc/problem.ts";
import { readBytes } from "../frame/input.ts";
import { HTML } from "../frame/parts/document.tsx";
import { json, reply, TEXT } from "../frame/reply.ts";
import { type Call, type Route, route } from "../frame/route.ts";
import { closedPage, CONSENT_PATH, consentPage } from "./consent.tsx";

const FORM = "application/x-www-form-urlencoded";
const JSON_ANSWER = { types: ["application/json"] };

async function formOf({ request }: Call): Promise<URLSearchParams> {
  return new URLSearchParams((await readBytes(request, 16_384)).toString());
}

/** The status is 303, so that a browser does not repeat a POST at the app (RFC 9700, 4.12). */
function redirectTo(location: string): Response {
  return reply(null, TEXT, 303, { location, "referrer-policy": "no-referrer" });
}

async function answerVisitor(call: Call, parameters: URLSearchParams, consent?: boolean): Promise<Response> {
  requireOriginal(call.store.current.settings);
  const { authorize } = await import("../../lib/features/oidc/authorization.ts");
  const outcome = await authorize(call.store, call.actor.address, parameters, consent);
  if (outcome.kind === "ask") return consentPage(call, outcome, parameters);
  return outcome.kind === "closed" ? closedPage(call, outcome) : redirectTo(outcome.url);
}

/** An endpoint that apps call. Such a request takes no turn, so that one slow app cannot hold up the others. */
function forApps(
  definition: Pick<Route, "method" | "path" | "summary">,
  answer: (call: Call) => object | Promise<object>,
): Route {
  const challenges: Record<string, string> = {
    invalid_client: 'Basic realm="wagonet"',
    invalid_token: 'Bearer error="invalid_token"',
  };
  return route({
    ...definition,
    access: "anyone",
    light: true,
    bodyType: definition.method === "POST" ? FORM : undefined,
    answer: JSON_ANSWER,
    async handle(call) {
      requireOriginal(call.store.current.settings);
      try {
        const found = await answer(call);
        return found instanceof Response ? found : json(found, 200, { pragma: "no-cache" });
      } catch (error) {
        if (!(error instanceof OauthProblem)) throw error;
        const [body, challenge] = [
          { error: error.code, error_description: error.message },
          challenges[error.code],
        ];
        return challenge ? json(body, 401, { "www-authenticate": challenge }) : json(body, 400);
      }
    },
  });
}

async function answerUserInfo(call: Call): Promise<object> {
  const token = /^Bearer +(\S+)$/i.exec(call.request.headers.get("authorization") ?? "")?.[1] ??
    (await formOf(call)).get("access_token");
  if (!token) return json({}, 401, { "www-authenticate": "Bearer" });
  return (await import("../../lib/features/oidc/tokens.ts")).userInfo(call.store, token);
}

export const providerRoutes: readonly Route[] = [
  forApps(
    { method: "GET", path: PATHS.discovery, summary: "OpenID Connect: the provider's metadata" },
    ({ store }) => providerMetadata(store.current),
  ),
  forApps(
    {
      method: "GET",
      path: PATHS.publicDiscovery,
      summary: "OpenID Connect: the same for the issuer under the public domain",
    },
    ({ store }) => providerMetadata(store.current, true),
  ),
  forApps(
    { method: "GET", path: PATHS.keys, summary: "OpenID Connect: the keys that sign ID tokens" },
    async ({ store }) => {
      const keys = await keysOf(store);
      return { keys: keys ? [keys.publicKey] : [] };
    },
  ),
  forApps({
    method: "POST",
    path: PATHS.token,
    summary: "OpenID Connect: tokens for a code or a refresh token",
  }, async (call) => {
    const { issueTokens } = await import("../../lib/features/oidc/tokens.ts");
    return issueTokens(
      call.store,
      call.actor.address,
      call.request.headers.get("authorization"),
      await formOf(call),
    );
  }),
  ...(["GET", "POST"] as const).map((method) =>
    forApps(
      { method, path: PATHS.userinfo, summary: "OpenID Connect: who holds an access token" },
      answerUserInfo,
    )
  ),
];

function authorizationRoutes(path: string): Route[] {
  return [
    route({
      method: "GET",
      path,
      access: "anyone",
      answer: HTML,
      handle(call) {
        const parameters = new URL(call.request.url).searchParams;
        if (path === PATHS.publicAuthorization) parameters.set(PUBLIC_MARK, "yes");
        return answerVisitor(call, parameters);
      },
    }),
    // An app may also post the request. The browser is told to get it instead, so that a page of its own asks for consent.
    route({
      method: "POST",
      path,
      access: "anyone",
      crossSite: true,
      light: true,
      answer: HTML,
      handle: async (call) => redirectTo(`${path}?${await formOf(call)}`),
    }),
  ];
}

export const visitorRoutes: readonly Route[] = [
  ...[PATHS.authorization, PATHS.publicAuthorization].flatMap(authorizationRoutes),
  route({
    method: "POST",
    path: CONSENT_PATH,
    page: "/",
    access: "anyone",
    body: v.strictObject({ request: v.string(), answer: v.picklist(["yes", "no"], "must be yes or no") }),
    answer: HTML,
    handle: (call) => answerVisitor(call, new URLSearchParams(call.body.request), call.body.answer === "yes"),
  }),
];

// The authorization request (OpenID Connect Core, 3.1.2). The address that it comes from is the sign-in.
import { randomBytes } from "node:crypto";
import * as jose from "jose";
import { worldOf } from "../../core/model/decision.ts";
import { neighbourAt } from "../../core/model/neighbours.ts";
import { identify } from "../../core/model/permissions.ts";
import { phrase } from "../../core/model/phrases.ts";
import { invalid } from "../../core/model/refusal.ts";
import { visitorAt } from "../../core/model/visitors.ts";
import type { Store } from "../../core/store/store.ts";
import { asksConsent, type Client, clientWithId, maySignIn } from "./client.ts";
import { issuerOf, PUBLIC_MARK, SCOPES } from "./endpoints.ts";
import { deviceMark, seal } from "./grant.ts";
import { dateHandTypedMembers, keysOf, openCode } from "./jobs.ts";
import type { Keys } from "./key.ts";
import { LIFETIMES } from "./lifetimes.ts";
import { claimsOf, personOf } from "./person.ts";
import { OauthProblem, parameter, requiredParameter } from "./problem.ts";
import { isRegistered } from "./redirects.ts";

export type Authorization =
  | { readonly kind: "redirect"; readonly url: string }
  /** The visitor is not in the audience. `url` tells the app so. */
  | { readonly kind: "closed"; readonly client: Client; readonly url: string }
  | { readonly kind: "ask"; readonly client: Client; readonly claims: ReturnType<typeof claimsOf> };

/** A mistake in these two is shown to the visitor, since there is no place that they could safely be sent to. */
function returnAddress(store: Store, parameters: URLSearchParams): { client: Client; redirect: string } {
  const [id, redirect] = ["client_id", "redirect_uri"].map((name) =>
    parameters.getAll(name).length === 1 ? parameters.get(name)! : ""
  );
  const client = clientWithId(store.current.community, id);
  if (!client) {
    throw invalid(phrase("This app is not registered for signing in. Tell whoever runs it."), "client_id");
  }
  if (isRegistered(store.current, client.redirects, redirect!)) {
    return { client, redirect: redirect! };
  }
  throw invalid(
    phrase("This app gave a redirect URL that is not registered for it. Tell whoever runs it."),
    "redirect_uri",
  );
}

function readRequest(parameters: URLSearchParams, { secretHash }: Client) {
  const given = (name: string) => parameter(parameters, name);
  const malformed = (cause: string) => new OauthProblem("invalid_request", cause);
  for (const name of ["request", "request_uri", "registration"]) {
    if (given(name)) throw new OauthProblem(`${name}_not_supported`, `The parameter ${name} is not offered.`);
  }
  if (requiredParameter(parameters, "response_type") !== "code") {
    throw new OauthProblem("unsupported_response_type", "Only the response_type code is offered.");
  }
  if ((given("response_mode") ?? "query") !== "query") {
    throw malformed("Only the response_mode query is offered.");
  }
  const scopes = SCOPES.filter((scope) => given("scope")?.split(" ").includes(scope));
  if (!scopes.includes("openid")) throw new OauthProblem("invalid_scope", "The scope must include openid.");
  const [challenge, method] = [given("code_challenge"), given("code_challenge_method")];
  if ((challenge || method || !secretHash) && !(method === "S256" && /^[\w-]{43}$/.test(challenge ?? ""))) {
    throw malformed("PKCE needs a code_challenge made with the code_challenge_method S256.");
  }
  const prompts = given("prompt")?.split(" ") ?? [];
  if (prompts.includes("none") && prompts.length > 1) throw malformed("The prompt none must stand alone.");
  const nonce = given("nonce");
  if (nonce && nonce.length > 512) throw malformed("The nonce is longer than 512 characters.");
  given("state");
  return { scopes, challenge, nonce, prompts, hint: given("id_token_hint") };
}

/** The ID token that a hint holds may have expired. */
async function hintedSubject({ publicKey }: Keys, hint: string): Promise<unknown> {
  await jose.compactVerify(hint, publicKey, { algorithms: ["RS256"] }).catch(() => {
    throw new OauthProblem("invalid_request", "The id_token_hint was not issued here.");
  });
  return jose.decodeJwt(hint).sub;
}

async function visitorOf(store: Store, address: string) {
  const { community } = store.current;
  const device = community.byAddress.get(address);
  if (device && community.members.get(device.user)!.created === null) {
    await dateHandTypedMembers(store);
  }
  return visitorAt(store.current.community, address, store.now());
}

/**
 * `consent` is the visitor's answer on the page that asks for it. The address is proven anew by every request, so
 * `prompt=login` and `max_age` are always met.
 */
export async function authorize(
  store: Store,
  address: string,
  parameters: URLSearchParams,
  consent?: boolean,
): Promise<Authorization> {
  const { client, redirect } = returnAddress(store, parameters);
  const [keys, visitor] = [(await keysOf(store))!, await visitorOf(store, address)];
  const [{ settings, community }, now] = [store.current, store.now()];
  const [isSilent, isPublic] = [parameters.get("prompt") === "none", parameters.has(PUBLIC_MARK)];
  // This tells a stranger why they are one. They are sent nowhere, so that no link can use this server as a detour.
  if (!visitor && !isSilent && !neighbourAt(community, address)) identify(community, address, now);
  const back = (fields: Record<string, string>) => {
    const state = parameters.get("state");
    const query = new URLSearchParams({
      ...fields,
      ...state && { state },
      iss: issuerOf(store.current, isPublic),
    });
    return `${redirect}${redirect.includes("?") ? "&" : "?"}${query}`;
  };
  try {
    const { scopes, challenge, nonce, prompts, hint } = readRequest(parameters, client);
    if (!visitor) throw new OauthProblem("login_required", "This device is not known here.");
    const person = personOf(community, visitor, client);
    if (!person || !maySignIn(worldOf(settings, community), visitor, client)) {
      const url = back({ error: "access_denied", error_description: "This app is not open to you." });
      return isSilent ? { kind: "redirect", url } : { kind: "closed", client, url };
    }
    if (hint && await hintedSubject(keys, hint) !== person.sub) {
      throw new OauthProblem("login_required", "Someone else uses this device.");
    }
    if (consent === false) throw new OauthProblem("access_denied", "The visitor did not agree.");
    if (
      !consent && (asksConsent(client) || prompts.includes("consent") || prompts.includes("select_account"))
    ) {
      if (isSilent) throw new OauthProblem("consent_required", "The visitor must be asked first.");
      return { kind: "ask", client, claims: claimsOf(person, scopes) };
    }
    const signIn = { id: randomBytes(16).toString("hex"), address, time: Math.floor(now / 1000) };
    const request = { redirect, challenge, nonce };
    const grant = {
      ...signIn,
      client: client.id,
      sub: person.sub,
      device: deviceMark(visitor),
      scopes,
      isPublic,
      request,
    };
    await openCode(store, signIn);
    return {
      kind: "redirect",
      url: back({ code: await seal(keys, "code", grant, signIn.time + LIFETIMES.code) }),
    };
  } catch (error) {
    if (!(error instanceof OauthProblem)) throw error;
    return { kind: "redirect", url: back({ error: error.code, error_description: error.message }) };
  }
}

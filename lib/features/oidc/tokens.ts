// What an app asks the provider itself: tokens, and who holds one. Its secret proves who it is, or without one its device does.
import { visitorAt } from "../../core/model/visitors.ts";
import type { Store } from "../../core/store/store.ts";
import { type Client, clientWithId, isSecretOf } from "./client.ts";
import { issuerOf, SCOPES } from "./endpoints.ts";
import { deviceMark, type Grant, holderOf, seal, unseal } from "./grant.ts";
import { keysOf, signClaims, useCode } from "./jobs.ts";
import type { Keys } from "./key.ts";
import { LIFETIMES } from "./lifetimes.ts";
import { claimsOf, digest } from "./person.ts";
import { OauthProblem, parameter, requiredParameter } from "./problem.ts";

const badGrant = (cause: string) => new OauthProblem("invalid_grant", cause);

/** Both parts of the header are form-encoded (RFC 6749, 2.3.1). */
function basicCredentials(header: string): (string | undefined)[] {
  const text = Buffer.from(/^Basic +(\S+)$/i.exec(header)?.[1] ?? "", "base64").toString();
  return /^([^:&]*):([^&]*)$/.exec(text)?.slice(1).map((part) =>
    new URLSearchParams(`v=${part}`).get("v")!
  ) ?? [];
}

function authenticate(store: Store, header: string | null, form: URLSearchParams): Client {
  const posted = [parameter(form, "client_id"), parameter(form, "client_secret")];
  const [id, secret] = header ? basicCredentials(header) : posted;
  // Some libraries repeat the header's values in the form, which does no harm while they agree.
  if ((posted[0] ?? id) !== id || (posted[1] ?? secret) !== secret) {
    throw new OauthProblem("invalid_request", "The header and the form give different credentials.");
  }
  const client = clientWithId(store.current.community, id);
  if (client && isSecretOf(client, secret)) return client;
  throw new OauthProblem("invalid_client", "The client's id or secret is wrong.");
}

async function redeemCode(store: Store, keys: Keys, client: Client, form: URLSearchParams): Promise<Grant> {
  const grant = await unseal(keys, "code", requiredParameter(form, "code"), store.now());
  if (grant?.client !== client.id) throw badGrant("The code has expired, or is not for this client.");
  if (!await useCode(store, grant)) throw badGrant("The code was used already.");
  const { redirect, challenge } = grant.request!;
  if (parameter(form, "redirect_uri") !== redirect) {
    throw badGrant("The redirect_uri is not the one that the code was sent to.");
  }
  // A verifier without a challenge means that someone has stripped the challenge from the request (RFC 9700, 4.8).
  const verifier = parameter(form, "code_verifier");
  if ((verifier && digest(verifier)) !== challenge || !/^([\w.~-]{43,128})?$/.test(verifier ?? "")) {
    throw badGrant("The code_verifier does not match the code_challenge.");
  }
  return grant;
}

async function redeemRefresh(
  store: Store,
  keys: Keys,
  client: Client,
  form: URLSearchParams,
): Promise<Grant> {
  const grant = await unseal(keys, "refresh", requiredParameter(form, "refresh_token"), store.now());
  if (grant?.client === client.id) return grant;
  throw badGrant("The refresh token has expired, or is not for this client.");
}

/** A refresh may ask for less than the sign-in gave, and never for more. */
function narrowedScopes({ scopes }: Grant, form: URLSearchParams): readonly string[] {
  const asked = parameter(form, "scope")?.split(" ").filter((scope) => SCOPES.includes(scope)) ?? scopes;
  if (asked.length > 0 && asked.every((scope) => scopes.includes(scope))) return asked;
  throw new OauthProblem("invalid_scope", "The scope is not within that of the sign-in.");
}

/** `header` is the request's Authorization, and `address` where it comes from. */
export async function issueTokens(
  store: Store,
  address: string,
  header: string | null,
  form: URLSearchParams,
) {
  const client = authenticate(store, header, form);
  const [keys, type] = [(await keysOf(store))!, requiredParameter(form, "grant_type")];
  if (type !== "authorization_code" && type !== "refresh_token") {
    throw new OauthProblem(
      "unsupported_grant_type",
      "Only authorization_code and refresh_token are offered.",
    );
  }
  const isFirst = type === "authorization_code";
  const { request, ...grant } = await (isFirst ? redeemCode : redeemRefresh)(store, keys, client, form);
  const scopes = isFirst ? grant.scopes : narrowedScopes(grant, form);
  const person = await holderOf(store, grant);
  if (!person) throw badGrant("This sign-in is no longer valid.");
  const asking = visitorAt(store.current.community, address, store.now());
  if (!client.secretHash && (!asking || deviceMark(asking) !== grant.device)) {
    throw badGrant("A client without a secret gets tokens only on the device that has signed in.");
  }
  const now = Math.floor(store.now() / 1000);
  const identity = {
    ...claimsOf(person, scopes),
    auth_time: grant.time,
    nonce: request?.nonce,
    iss: issuerOf(store.current, grant.isPublic),
    aud: client.id,
    iat: now,
    exp: now + LIFETIMES.id,
  };
  return {
    token_type: "Bearer",
    access_token: await seal(keys, "access", { ...grant, scopes }, now + LIFETIMES.access),
    expires_in: LIFETIMES.access,
    scope: scopes.join(" "),
    // It is of no use without the client's secret or away from its device, and so need not be rotated (RFC 9700, 4.14.2).
    refresh_token: await seal(keys, "refresh", grant, grant.time + LIFETIMES.refresh),
    id_token: await signClaims(store, identity),
  };
}

export async function userInfo(store: Store, token: string): Promise<ReturnType<typeof claimsOf>> {
  const keys = await keysOf(store);
  const grant = keys && await unseal(keys, "access", token, store.now());
  const person = grant && await holderOf(store, grant);
  if (person) return claimsOf(person, grant.scopes);
  throw new OauthProblem("invalid_token", "The access token has expired, or its sign-in is no longer valid.");
}

// Where the provider answers, and what it says of itself (OpenID Connect Discovery 1.0).
import { shownName } from "../../core/server/trusted_names.ts";
import type { State } from "../../core/state.ts";

export const PATHS = {
  discovery: "/.well-known/openid-configuration",
  authorization: "/oidc/authorize",
  publicDiscovery: "/oidc/.well-known/openid-configuration",
  publicAuthorization: "/oidc/sign-in",
  token: "/oidc/token",
  userinfo: "/oidc/userinfo",
  keys: "/oidc/jwks",
} as const;

/** The route of the public issuer adds this to the request's parameters, so that it lasts through the page that asks. */
export const PUBLIC_MARK = "wagonet_public";

export const SCOPES = ["openid", "profile", "email", "groups", "offline_access"];

/**
 * Apps know a member by the issuer and `sub` together, so the first issuer does not change when a public domain is set.
 * Browsers must then be sent to the public name, and some apps refuse an endpoint on another host than the issuer. For
 * them there is a second issuer, wholly under the public name. The endpoint at which a sign-in begins decides between the two.
 */
export function issuerOf(state: State, isPublic = false): string {
  const { domain } = state.settings.network.server;
  return isPublic ? `https://${shownName(state, domain)}/oidc` : `https://${domain}`;
}

export function providerMetadata(state: State, isPublic = false) {
  const issuer = issuerOf(state, isPublic);
  const [forApps, forBrowsers] = [issuer, issuerOf(state, true)].map((url) => new URL(url).origin);
  return {
    issuer,
    authorization_endpoint: forBrowsers + (isPublic ? PATHS.publicAuthorization : PATHS.authorization),
    token_endpoint: forApps + PATHS.token,
    userinfo_endpoint: forApps + PATHS.userinfo,
    jwks_uri: forApps + PATHS.keys,
    scopes_supported: SCOPES,
    response_types_supported: ["code"],
    response_modes_supported: ["query"],
    grant_types_supported: ["authorization_code", "refresh_token"],
    subject_types_supported: ["public"],
    id_token_signing_alg_values_supported: ["RS256"],
    token_endpoint_auth_methods_supported: ["client_secret_basic", "client_secret_post", "none"],
    code_challenge_methods_supported: ["S256"],
    claims_supported: ["sub", "auth_time", "name", "preferred_username", "email", "email_verified", "groups"],
    request_uri_parameter_supported: false,
    authorization_response_iss_parameter_supported: true,
  };
}

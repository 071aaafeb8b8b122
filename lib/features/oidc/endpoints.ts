// Where the provider answers, and what it says of itself (OpenID Connect Discovery 1.0).
import { shownName, type State } from "../../core/feature.ts";

export const PATHS = {
  discovery: "/.well-known/openid-configuration",
  authorization: "/oidc/authorize",
  token: "/oidc/token",
  userinfo: "/oidc/userinfo",
  keys: "/oidc/jwks",
} as const;

export const SCOPES = ["openid", "profile", "email", "groups", "offline_access"];

/** Apps know a member by the issuer and `sub` together, so this does not change when a public domain is set. */
export function issuerOf({ settings }: State): string {
  return `https://${settings.network.server.domain}`;
}

export function providerMetadata(state: State) {
  const issuer = issuerOf(state);
  // Only browsers go there, and they may trust no other name.
  const forBrowsers = `https://${shownName(state, state.settings.network.server.domain)}`;
  return {
    issuer,
    authorization_endpoint: forBrowsers + PATHS.authorization,
    token_endpoint: issuer + PATHS.token,
    userinfo_endpoint: issuer + PATHS.userinfo,
    jwks_uri: issuer + PATHS.keys,
    scopes_supported: SCOPES,
    response_types_supported: ["code"],
    response_modes_supported: ["query"],
    grant_types_supported: ["authorization_code", "refresh_token"],
    subject_types_supported: ["public"],
    id_token_signing_alg_values_supported: ["RS256"],
    token_endpoint_auth_methods_supported: ["client_secret_basic", "client_secret_post"],
    code_challenge_methods_supported: ["S256"],
    claims_supported: ["sub", "auth_time", "name", "preferred_username", "email", "email_verified", "groups"],
    request_uri_parameter_supported: false,
    authorization_response_iss_parameter_supported: true,
  };
}

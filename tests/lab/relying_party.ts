// An app that signs its visitors in with npm's openid-client, and then also refreshes and asks who they are.
import * as client from "openid-client";

const { PORT, URL: origin, CLIENT_ID, CLIENT_SECRET } = Deno.env.toObject();
const config = await client.discovery(new URL("https://hub.mynet"), CLIENT_ID, CLIENT_SECRET);
client.enableNonRepudiationChecks(config);
const started = new Map();

async function answer({ pathname, search, searchParams }) {
  if (pathname !== "/back") {
    const [state, nonce, verifier] = [
      client.randomState(),
      client.randomNonce(),
      client.randomPKCECodeVerifier(),
    ];
    started.set(state, {
      pkceCodeVerifier: verifier,
      expectedState: state,
      expectedNonce: nonce,
      maxAge: 60,
    });
    return Response.redirect(client.buildAuthorizationUrl(config, {
      redirect_uri: `${origin}/back`,
      scope: "openid profile email",
      state,
      nonce,
      max_age: "60",
      code_challenge: await client.calculatePKCECodeChallenge(verifier),
      code_challenge_method: "S256",
    }));
  }
  const checks = started.get(searchParams.get("state"));
  const first = await client.authorizationCodeGrant(config, new URL(origin + pathname + search), checks);
  const second = await client.refreshTokenGrant(config, first.refresh_token);
  const { name, groups } = await client.fetchUserInfo(config, second.access_token, first.claims().sub);
  return new Response(`Hello ${name} [${groups}]`);
}

Deno.serve(
  { hostname: "::", port: Number(PORT) },
  (request) =>
    answer(new URL(request.url)).catch((error) => new Response(`Failed: ${error.error ?? error.stack}`)),
);

// The provider's rules, against OpenID Connect Core and RFC 9700.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import * as fc from "fast-check";
import * as jose from "jose";
import { changeDevices } from "../../../lib/core/actions/change_devices.ts";
import { FileStore } from "../../../lib/core/store/file_store.ts";
import { accept } from "../../../lib/features/links/accepting.ts";
import { invite } from "../../../lib/features/links/invitations.ts";
import { learnOffer } from "../../../lib/features/links/offers.ts";
import { addClient } from "../../../lib/features/oidc/actions.ts";
import { CLIENT } from "../../../lib/features/oidc/client.ts";
import { MAX_OPEN_CODES } from "../../../lib/features/oidc/codes.ts";
import { checkRedirect } from "../../../lib/features/oidc/redirects.ts";
import { FEATURES } from "../../../main.ts";
import { createHandler } from "../../../routes/app.ts";
import { edit, SEEDED } from "../../support/basics.ts";
import { ALICE, BOB, BOBS_PHONE, BOBS_TV, cast } from "../../support/cast.ts";

const SERVER = "10.11.0.1";
const BACK = "https://app.example/back?from=a,b";
const VERIFIER = "v".repeat(43);
const CHALLENGE = createHash("sha256").update(VERIFIER).digest("base64url");
const query = (fields) =>
  String(new URLSearchParams(Object.entries(fields).filter(([, value]) => value !== undefined)));

/** An app, as the provider sees it. */
function appOf(c, { client_id, client_secret, redirect_uris: [redirect_uri] }) {
  const request = (more) =>
    query({
      client_id,
      redirect_uri,
      response_type: "code",
      scope: "openid profile email",
      state: "s & t",
      nonce: "n",
      code_challenge: CHALLENGE,
      code_challenge_method: "S256",
      ...more,
    });
  async function authorize(address, more) {
    const answer = await c.ask(address, "GET", `/oidc/authorize?${request(more)}`);
    const location = answer.headers.get("location");
    return { ...answer, back: location && Object.fromEntries(new URL(location).searchParams) };
  }
  const token = (fields, headers) =>
    c.ask(SERVER, "POST", "/oidc/token", query({ client_id, client_secret, ...fields }), headers);
  const redemption = (code, more) => ({
    grant_type: "authorization_code",
    code,
    redirect_uri,
    code_verifier: VERIFIER,
    ...more,
  });
  const redeem = (code, more, headers) => token(redemption(code, more), headers);
  const refresh = ({ refresh_token }, more) => token({ grant_type: "refresh_token", refresh_token, ...more });
  const signIn = async (address, more) => (await redeem((await authorize(address, more)).back.code)).json;
  const who = ({ access_token }) =>
    c.ask(SERVER, "GET", "/oidc/userinfo", undefined, { authorization: `Bearer ${access_token}` });
  const works = async (tokens) => {
    const statuses = String([(await who(tokens)).status, (await refresh(tokens)).status]);
    assert.ok(["200,200", "401,400"].includes(statuses), statuses);
    return statuses === "200,200";
  };
  return { client_id, client_secret, request, authorize, redemption, redeem, refresh, signIn, who, works };
}

async function register(c, more) {
  const { result } = await addClient(c.store, "operator", {
    name: "app",
    redirect: BACK,
    audience: "community",
    ...more,
  });
  return appOf(c, result);
}

async function asAdmin(c, method, path, body) {
  const { status, text, json } = await c.ask(ALICE, method, path, body);
  assert.ok(status < 300, text);
  return json;
}

Deno.test("the code flow gives a signed ID token, with the claims that the scopes ask for", async () => {
  using c = await cast();
  assert.deepEqual((await c.ask(SERVER, "GET", "/oidc/jwks")).json, { keys: [] });
  const app = await register(c);
  const { json: metadata } = await c.ask(SERVER, "GET", "/.well-known/openid-configuration");
  const { json: keys } = await c.ask(SERVER, "GET", new URL(metadata.jwks_uri).pathname);
  assert.deepEqual(Object.keys(keys.keys[0]).sort(), ["alg", "e", "kid", "kty", "n", "use"]);
  const { status, back } = await app.authorize(ALICE);
  assert.deepEqual([status, back.from, back.state, back.iss], [303, "a,b", "s & t", "https://hub.mynet"]);
  const basic = { authorization: `Basic ${btoa(`${app.client_id}:${app.client_secret}`)}` };
  const { json: tokens, headers } = await app.redeem(back.code, { client_secret: undefined }, basic);
  assert.equal(headers.get("cache-control"), "no-store");
  const demands = {
    issuer: metadata.issuer,
    audience: app.client_id,
    requiredClaims: ["auth_time", "exp", "iat"],
  };
  const { payload } = await jose.jwtVerify(tokens.id_token, jose.createLocalJWKSet(keys), demands);
  const claims = {
    sub: payload.sub,
    name: "alice",
    preferred_username: "alice",
    groups: ["admin"],
    email: `1-${payload.sub.split("_")[2]}@members.mynet`,
    email_verified: true,
  };
  assert.partialDeepStrictEqual(payload, { ...claims, nonce: "n" });
  assert.deepEqual((await app.who(tokens)).json, claims);
  assert.deepEqual((await app.who(await app.signIn(ALICE, { scope: "openid other" }))).json, {
    sub: payload.sub,
  });
  const narrowed = (await app.refresh(tokens, { scope: "openid" })).json;
  assert.deepEqual([(await app.who(narrowed)).json, jose.decodeJwt(narrowed.id_token).nonce], [{
    sub: payload.sub,
  }, undefined]);
  assert.equal((await app.refresh(tokens, { scope: "openid groups" })).json.error, "invalid_scope");
  assert.equal(Deno.statSync(c.path("oidc.key")).mode & 0o777, 0o600);
  assert.ok(!(Deno.readTextFileSync(c.path("wg0.conf")) + c.log).includes(app.client_secret));
});

Deno.test("a code works once and for a minute, across a restart too, and its second use ends its tokens", async () => {
  using c = await cast();
  const app = await register(c);
  const redeemAfterRestart = async (code) => {
    const handler = createHandler(new FileStore(c.dir, FEATURES, { filesOnly: true }));
    const body = query({
      ...app.redemption(code),
      client_id: app.client_id,
      client_secret: app.client_secret,
    });
    return (await handler(new Request("https://hub.mynet/oidc/token", { method: "POST", body }), {
      remoteAddr: { hostname: SERVER },
    })).json();
  };
  const { code } = (await app.authorize(BOB)).back;
  const tokens = await redeemAfterRestart(code);
  assert.ok(await app.works(tokens));
  assert.equal((await redeemAfterRestart(code)).error, "invalid_grant");
  assert.ok(!await app.works(tokens));

  const { code: raced } = (await app.authorize(BOB)).back;
  const answers = await Promise.all([1, 2, 3].map(() => app.redeem(raced)));
  assert.ok(answers.filter(({ status }) => status === 200).length <= 1);

  const [{ code: late }, kept] = [(await app.authorize(BOB)).back, await app.signIn(BOB)];
  c.clock.ahead = 61_000;
  assert.equal((await app.redeem(late)).json.error, "invalid_grant");
  c.clock.ahead = 3_601_000;
  assert.equal((await app.who(kept)).status, 401);
  const renewed = (await app.refresh(kept)).json;
  assert.ok(await app.works(renewed));
  c.clock.ahead = 30 * 86_400_000 + 1000;
  assert.equal((await app.refresh(renewed)).json.error, "invalid_grant");
});

Deno.test("a sign-in that was ended stays so, without run/ and after an upgrade", async () => {
  using c = await cast();
  const app = await register(c);
  const { code } = (await app.authorize(BOB)).back;
  const tokens = (await app.redeem(code)).json;
  assert.ok(await app.works(tokens));
  await app.redeem(code);
  // This is where the releases keep it.
  Deno.renameSync(c.path("state/sign-ins"), c.path("run/sign-ins"));
  assert.equal((await app.who(tokens)).status, 401);
  Deno.removeSync(c.path("run"), { recursive: true });
  assert.equal((await app.who(tokens)).status, 401);
});

Deno.test("one device cannot pile up codes, and old ones are cleared away", async () => {
  using c = await cast();
  const app = await register(c);
  for (let count = 0; count < MAX_OPEN_CODES; count++) await app.authorize(BOB);
  assert.deepEqual([(await app.authorize(BOB)).status, (await app.authorize(ALICE)).status], [429, 303]);
  c.clock.ahead = 62_000;
  assert.equal((await app.authorize(BOB)).status, 303);
  assert.equal([...Deno.readDirSync(c.path("state/sign-ins"))].length, 1);
});

Deno.test("a wrong authorization request gets no code, and an unknown address is never redirected to", async () => {
  using c = await cast();
  const app = await register(c);
  const near = [
    `${BACK}&`,
    BACK.replace("back", "Back"),
    BACK.replace("example", "example:443"),
    BACK.split("?")[0],
    undefined,
  ];
  for (const more of [...near.map((redirect_uri) => ({ redirect_uri })), { client_id: "0".repeat(32) }]) {
    const { status, back } = await app.authorize(BOB, more);
    assert.deepEqual([status, back], [400, null], JSON.stringify(more));
  }
  assert.equal(
    (await c.ask(BOB, "GET", `/oidc/authorize?${app.request()}&redirect_uri=https://evil.example`)).status,
    400,
  );
  assert.equal((await app.authorize(SERVER)).status, 403);
  const bobs = (await app.signIn(BOB)).id_token;
  for (
    const [more, error, address = ALICE] of [
      [{ response_type: "token" }, "unsupported_response_type"],
      [{ response_type: undefined }, "invalid_request"],
      [{ response_mode: "fragment" }, "invalid_request"],
      [{ scope: "profile" }, "invalid_scope"],
      [{ code_challenge_method: "plain" }, "invalid_request"],
      [{ code_challenge_method: undefined }, "invalid_request"],
      [{ request: "x" }, "request_not_supported"],
      [{ request_uri: "https://evil.example" }, "request_uri_not_supported"],
      [{ prompt: "none login" }, "invalid_request"],
      [{ prompt: "none" }, "login_required", SERVER],
      [{ id_token_hint: bobs }, "login_required"],
      [{ id_token_hint: `${bobs}x` }, "invalid_request"],
    ]
  ) {
    const { back } = await app.authorize(address, more);
    assert.deepEqual([back.error, back.code, back.state], [error, undefined, "s & t"], JSON.stringify(more));
  }
  assert.ok((await app.authorize(BOB, { prompt: "none", id_token_hint: bobs })).back.code);
  const posted = await c.ask(BOB, "POST", "/oidc/authorize", app.request(), {
    origin: "https://app.example",
  });
  assert.equal(posted.headers.get("location"), `/oidc/authorize?${app.request()}`);
});

Deno.test("the token endpoint wants the right client, secret, verifier and redirect URL", async () => {
  using c = await cast();
  const [app, other] = [await register(c), await register(c, { name: "other" })];
  const withoutPkce = { code_challenge: undefined, code_challenge_method: undefined };
  for (
    const [more, error, asked] of [
      [{ client_secret: other.client_secret }, "invalid_client"],
      [{ client_secret: undefined }, "invalid_client"],
      [{ client_id: other.client_id, client_secret: other.client_secret }, "invalid_grant"],
      [{ code_verifier: "w".repeat(43) }, "invalid_grant"],
      [{ code_verifier: undefined }, "invalid_grant"],
      [{}, "invalid_grant", withoutPkce],
      [{ code_verifier: undefined }, undefined, withoutPkce],
      [{ redirect_uri: `${BACK}x` }, "invalid_grant"],
      [{ grant_type: "password" }, "unsupported_grant_type"],
    ]
  ) {
    const { status, json } = await app.redeem((await app.authorize(BOB, asked)).back.code, more);
    assert.deepEqual(
      [json.error, status],
      [error, !error ? 200 : error === "invalid_client" ? 401 : 400],
      JSON.stringify(more),
    );
  }
  const tokens = await app.signIn(BOB);
  assert.equal((await other.refresh(tokens)).json.error, "invalid_grant");
  assert.equal((await app.refresh({ refresh_token: tokens.access_token })).json.error, "invalid_grant");
  for (const access_token of [tokens.refresh_token, tokens.id_token, (await app.authorize(BOB)).back.code]) {
    assert.equal(
      (await app.who({ access_token })).headers.get("www-authenticate"),
      'Bearer error="invalid_token"',
    );
  }
});

Deno.test("sub survives a rename, and is never a namesake's or a limited device's", async () => {
  using c = await cast();
  const app = await register(c);
  const claims = async (address) => (await app.who(await app.signIn(address))).json;
  const [bob, tv, tokens] = [await claims(BOB), await claims(BOBS_TV), await app.signIn(BOB)];
  assert.equal((await claims(BOBS_PHONE)).sub, bob.sub);
  await asAdmin(c, "PATCH", "/api/admin/users/bob", { admin: true });
  assert.deepEqual(await claims(BOBS_TV), {
    sub: tv.sub,
    name: "tv.bob",
    preferred_username: "tv.bob",
    groups: [],
  });
  assert.notEqual(tv.sub, bob.sub);
  await asAdmin(c, "PATCH", "/api/admin/users/bob", { name: "rob" });
  assert.partialDeepStrictEqual((await app.who(tokens)).json, {
    sub: bob.sub,
    email: jose.decodeJwt(tokens.id_token).email,
    groups: ["admin"],
  });
  assert.equal((await claims(BOBS_TV)).sub, tv.sub);
  await asAdmin(c, "DELETE", "/api/admin/users/rob");
  assert.ok(!await app.works(tokens));
  // He is typed in by hand, with the old name, number and address.
  edit(
    c.path("wg0.conf"),
    (text) =>
      `${text.replace(/^# wagonet: retired.*\n/gm, "")}\n[Peer] # pc.bob.mynet\nPublicKey = ${
        "B".repeat(42)
      }A=\nAllowedIPs = ${BOB}/32\n`,
  );
  c.clock.ahead = 2000;
  assert.partialDeepStrictEqual(await claims(BOB), { name: "bob" });
  assert.notEqual((await claims(BOB)).sub, bob.sub);
  assert.ok(!await app.works(tokens));
});

Deno.test("tokens end with the member, the device, its key, the audience, the client and the provider's key", async () => {
  for (
    const end of [
      (c) => asAdmin(c, "PATCH", "/api/admin/users/bob", { enabled: false }),
      (c) => asAdmin(c, "DELETE", "/api/devices/phone.bob"),
      (c) => asAdmin(c, "POST", "/api/devices/phone.bob/key", {}),
      (c) => changeDevices(c.store, "operator", ["phone.bob"], { limited: true }),
      (c) => asAdmin(c, "PATCH", "/api/clients/app", { audience: "me" }),
      (c) => asAdmin(c, "DELETE", "/api/clients/app").then(() => register(c)),
      (c) => Deno.removeSync(c.path("oidc.key")),
    ]
  ) {
    using c = await cast();
    const app = await register(c);
    const tokens = await app.signIn(BOBS_PHONE);
    assert.ok(await app.works(tokens));
    await end(c);
    assert.deepEqual([(await app.who(tokens)).status, (await app.refresh(tokens)).json.access_token], [
      401,
      undefined,
    ], String(end));
  }
});

Deno.test("an audience that names a member takes in neither their limited device nor a namesake", async () => {
  using c = await cast();
  const app = await register(c, { audience: "bob" });
  const statuses = () =>
    Promise.all([ALICE, BOB, BOBS_TV].map(async (address) => (await app.authorize(address)).status));
  assert.deepEqual(await statuses(), [303, 303, 403]);
  assert.equal((await app.authorize(BOBS_TV, { prompt: "none" })).back.error, "access_denied");
  await asAdmin(c, "DELETE", "/api/admin/users/bob");
  await asAdmin(c, "POST", "/api/admin/users", { name: "bob", device: "pc" });
  assert.deepEqual((await asAdmin(c, "GET", "/api/admin/clients")).clients[0].audience, []);
});

Deno.test("a member's client leads only to their own names, asks for consent, and follows them", async () => {
  using c = await cast();
  const add = (name, redirect, address = BOB) =>
    c.ask(address, "POST", "/api/clients", { name, redirect, audience: "community" });
  for (
    const [name, redirect, address] of [
      ["wiki", "https://wiki.mynet/back"],
      ["blog.alice", "https://blog.bob.mynet/back"],
      ["blog.bob", "https://blog.alice.mynet/back"],
      ["blog.bob", "https://bob.mynet.evil.example/back"],
      ["blog.bob", "org.example.app:/back"],
      ["blog.bob", "https://blog.bob.mynet/back", BOBS_TV],
    ]
  ) assert.equal((await add(name, redirect, address)).status, 403, `${name} ${redirect}`);
  const app = appOf(c, (await add("blog.bob", "https://phone.bob.mynet/back")).json.client);
  assert.equal((await add("blog.bob", "https://blog.bob.mynet/back")).status, 409);
  assert.equal((await app.authorize(ALICE, { prompt: "none" })).back.error, "consent_required");
  assert.match((await app.authorize(ALICE)).text, /Sign in to blog\.bob\?/);
  const agree = (headers) =>
    c.ask(ALICE, "POST", "/oidc/consent", query({ request: app.request(), answer: "yes" }), headers);
  assert.equal((await agree({ origin: "https://phone.bob.mynet" })).status, 403);
  const tokens =
    (await app.redeem(new URL((await agree()).headers.get("location")).searchParams.get("code"))).json;
  assert.ok(await app.works(tokens));

  const { client } = (await c.ask(BOB, "PATCH", "/api/clients/blog.bob", { new_secret: true })).json;
  assert.deepEqual([(await app.refresh(tokens)).status, (await appOf(c, client).refresh(tokens)).status], [
    401,
    200,
  ]);
  await asAdmin(c, "PATCH", "/api/admin/users/bob", { name: "rob" });
  const own = async () => (await c.ask(BOB, "GET", "/api/clients")).json.clients;
  assert.partialDeepStrictEqual(await own(), [{
    name: "blog.rob",
    redirect_uris: ["https://phone.rob.mynet/back"],
  }]);
  assert.match(
    String((await asAdmin(c, "DELETE", "/api/devices/phone.rob")).notices),
    /blog\.rob was removed/,
  );
  assert.deepEqual(await own(), []);

  await register(c, { name: "vouched.rob", redirect: "https://pc.rob.mynet/" });
  assert.equal((await own())[0].asks_consent, false);
  await c.ask(BOB, "PATCH", "/api/clients/vouched.rob", { redirect: "https://tv.rob.mynet/" });
  assert.equal((await own())[0].asks_consent, true);
});

Deno.test("a redirect URL is refused, or is stored as it was typed and leads to the member's own name", async () => {
  using c = await cast();
  const state = c.store.read();
  for (
    const url of [
      "http://example.org/",
      "https://a.example/#x",
      "https://*.example/",
      "javascript:alert(1)",
      "https://u@a.example/",
      "/back",
    ]
  ) {
    assert.throws(() => checkRedirect(state, url, null), { kind: "invalid" }, url);
  }
  for (const url of ["http://pc.bob.mynet:3000/", "http://127.0.0.1:9/", "app.immich:///oauth-callback"]) {
    assert.equal(checkRedirect(state, url, null), url);
  }
  const [client] = CLIENT.of((await register(c), c.store.read().community));
  const pieces = fc.array(
    fc.constantFrom(
      "bob.mynet",
      "blog.",
      "evil.example",
      "/",
      "@",
      ":",
      "8",
      "?",
      "#",
      "\\",
      ".",
      "%2e",
      " ",
      "\n",
    ),
    { maxLength: 6 },
  );
  let accepted = 0;
  fc.assert(
    fc.property(pieces, (parts) => {
      const typed = `https://${parts.join("")}`;
      try {
        checkRedirect(state, typed, "bob.mynet");
      } catch (error) {
        return assert.match(error.kind, /invalid|forbidden/);
      }
      accepted++;
      assert.match(new URL(typed).hostname, /(^|\.)bob\.mynet$/);
      assert.deepEqual(
        CLIENT.read(CLIENT.write({ ...client, redirects: [typed] }).join(" ").split(/\s/)).redirects,
        [typed],
      );
    }),
    { ...SEEDED, numRuns: 3000 },
  );
  assert.ok(accepted > 10);
});

Deno.test("a linked member signs in under a name and a sub of their own, if the audience names them", async () => {
  using c = await cast();
  using other = await cast({ tld: "other", number: 12 });
  await accept(c.store, "operator", JSON.stringify((await invite(other.store, "operator")).result));
  const tell = (created) =>
    learnOffer(c.store, "other", {
      shares: [],
      members: [{ name: "alice", number: 1, limited: [2], created }],
    });
  await tell(100);
  const [closed, app] = [await register(c), await register(c, { name: "shared", audience: "other" })];
  assert.deepEqual(
    [(await closed.authorize("10.12.1.1")).status, (await app.authorize("10.12.1.2")).status],
    [403, 403],
  );
  const tokens = await app.signIn("10.12.1.1");
  const { sub, ...claims } = (await app.who(tokens)).json;
  assert.deepEqual(claims, { name: "alice@other", preferred_username: "alice@other", groups: [] });
  await tell(200);
  assert.ok(!await app.works(tokens));
  assert.notEqual((await app.who(await app.signIn("10.12.1.1"))).json.sub, sub);
});

Deno.test("sign-in lets in nobody whom the app's own place would refuse", async () => {
  using c = await cast();
  await asAdmin(c, "POST", "/api/sites", { name: "wiki", to: "pc.alice:3000", audience: "community" });
  const apps = {
    site: await register(c, { name: "a", redirect: ["https://wiki.mynet/back", "org.example.app:/back"] }),
    port: await register(c, { name: "b", redirect: "http://app.pc.alice.mynet:4000/back" }),
    address: await register(c, { name: "c", redirect: `http://${ALICE}:4000/back` }),
    outside: await register(c, { name: "d" }),
    named: await register(c, { name: "e", audience: "tv.bob" }),
  };
  const opened = async (address) => {
    const answers = await Promise.all(
      Object.values(apps).map((app) => app.authorize(address, { prompt: "none" })),
    );
    return Object.keys(apps).filter((_, at) => answers[at].back.code);
  };
  assert.deepEqual(await opened(BOBS_TV), Object.keys(apps));
  const tokens = await apps.site.signIn(BOBS_TV);
  await asAdmin(c, "PATCH", "/api/devices/tv.bob", { kind: "guest", reach: [] });
  assert.deepEqual([await opened(BOBS_TV), await apps.site.works(tokens)], [["named"], false]);
  await asAdmin(c, "PATCH", "/api/devices/tv.bob", { reach: "wiki" });
  assert.deepEqual(await opened(BOBS_TV), ["site", "named"]);
  await asAdmin(c, "PATCH", "/api/devices/tv.bob", { reach: "pc.alice:4000/tcp" });
  assert.deepEqual(await opened(BOBS_TV), ["port", "address", "named"]);
  await asAdmin(c, "PATCH", "/api/admin/users/bob", { rules: "!alice" });
  assert.deepEqual(await opened(BOB), ["outside"]);
});

Deno.test("a new client's mail addresses have a dot and pass to nobody, and an earlier client keeps its own", async () => {
  using c = await cast();
  const [app, earlier] = [await register(c), await register(c, { name: "earlier" })];
  edit(c.path("wg0.conf"), (text) => text.replace(/(oidc-client earlier .*) mail=lasting/, "$1"));
  await asAdmin(c, "PATCH", "/api/clients/earlier", { new_secret: false, audience: "community" });
  const mailOf = async (app, address) => (await app.who(await app.signIn(address))).json.email;
  const first = await mailOf(app, BOB);
  assert.match(first, /^[\d-]+@members\.mynet$/);
  assert.equal(await mailOf(earlier, BOB), "bob@mynet");
  await asAdmin(c, "PATCH", "/api/admin/users/bob", { name: "rob" });
  const { device } = await asAdmin(c, "POST", "/api/admin/users", { name: "bob", device: "pc" });
  assert.equal(await mailOf(app, BOB), first);
  assert.notEqual(await mailOf(app, device.ipv4), first);
});

Deno.test("an app without a secret needs PKCE, consent and its own device, and may listen on any port", async () => {
  using c = await cast();
  const redirect = ["http://127.0.0.1/back", "http://[::1]:80/back", "bitwarden://sso-callback"];
  const app = await register(c, { no_secret: true, redirect });
  assert.equal(app.client_secret, undefined);
  const bare = await app.authorize(BOB, { code_challenge: undefined, code_challenge_method: undefined });
  assert.equal(bare.back.error, "invalid_request");
  assert.equal((await app.authorize(BOB, { prompt: "none" })).back.error, "consent_required");
  const token = (from, fields) =>
    c.ask(from, "POST", "/oidc/token", query({ client_id: app.client_id, ...fields }));
  async function signIn(redirect_uri, from = BOB, more = {}) {
    assert.equal((await app.authorize(BOB, { redirect_uri })).status, 200);
    const { headers } = await c.ask(
      BOB,
      "POST",
      "/oidc/consent",
      query({ request: app.request({ redirect_uri }), answer: "yes" }),
    );
    assert.ok(headers.get("location").startsWith(`${redirect_uri}?code=`));
    return await token(
      from,
      app.redemption(new URL(headers.get("location")).searchParams.get("code"), { redirect_uri, ...more }),
    );
  }
  for (const url of ["http://127.0.0.1:49152/back", "http://[::1]:5/back", "bitwarden://sso-callback"]) {
    assert.equal((await signIn(url)).status, 200, url);
  }
  assert.equal((await signIn(redirect[0], BOB, { code_verifier: undefined })).json.error, "invalid_grant");
  assert.equal((await signIn(redirect[0], BOBS_PHONE)).json.error, "invalid_grant");
  const refresh = {
    grant_type: "refresh_token",
    refresh_token: (await signIn(redirect[0])).json.refresh_token,
  };
  const statuses = await Promise.all(
    [BOB, BOBS_PHONE, ALICE, SERVER].map(async (from) => (await token(from, refresh)).status),
  );
  assert.deepEqual(statuses, [200, 400, 400, 400]);
  for (
    const redirect_uri of [
      "http://127.0.0.1:1/other",
      "http://127.0.0.1:1@evil.example/back",
      "http://127.0.0.1:1.evil.example/back",
      "https://127.0.0.1:1/back",
    ]
  ) {
    assert.equal((await app.authorize(BOB, { redirect_uri })).status, 400, redirect_uri);
  }
  for (const redirect of ["javascript://x/%0Aalert(1)", "file:///etc", "localhost:8080/back", "https:/x"]) {
    await assert.rejects(register(c, { name: "other", redirect }), /is not a redirect URL/);
  }
  const withSecret = await register(c, { name: "other" });
  assert.equal(
    (await withSecret.redeem((await withSecret.authorize(BOB)).back.code, { client_secret: undefined }))
      .status,
    401,
  );
});

// What stock clients never send.
import assert from "node:assert/strict";
import * as jose from "jose";
import { run } from "../support/basics.ts";
import { ALICE, BOB, cast } from "../support/cast.ts";

async function client(c, address) {
  const { privateKey, publicKey } = await jose.generateKeyPair("ES256");
  let kid = undefined;
  async function post(url, payload, header = {}, from = address) {
    const path = new URL(url, "http://hub.mynet").pathname;
    const nonce = (await c.ask(from, "HEAD", "/acme/new-nonce")).headers.get("replay-nonce");
    const signed = await new jose.FlattenedSign(
      new TextEncoder().encode(payload ? JSON.stringify(payload) : ""),
    )
      .setProtectedHeader({
        alg: "ES256",
        nonce,
        url: `http://hub.mynet${path}`,
        ...kid ? { kid } : { jwk: await jose.exportJWK(publicKey) },
        ...header,
      }).sign(privateKey);
    const send = () =>
      c.ask(from, "POST", path, JSON.stringify(signed), { "content-type": "application/jose+json" });
    const answer = await send();
    assert.ok(answer.headers.get("replay-nonce"));
    return Object.assign(answer, { send, error: answer.json?.type?.split(":").at(-1) });
  }
  kid = (await post("/acme/new-account", {})).headers.get("location");
  return {
    post,
    kid,
    order: (...names) =>
      post("/acme/new-order", {
        identifiers: names.map((value) => ({ type: /^[\d.]+$/.test(value) ? "ip" : "dns", value })),
      }),
  };
}

async function csr(names) {
  const line =
    `openssl req -new -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout /dev/null -subj / -addext subjectAltName=${names} -outform der | basenc --base64url -w0`;
  return { csr: (await run(["bash", "-c", line])).replaceAll("=", "") };
}

Deno.test("ACME refuses what is not the device's, replays, and other people's orders", async () => {
  using c = await cast();
  const [bob, alice] = [await client(c, BOB), await client(c, ALICE)];
  for (
    const name of [
      "pc.alice.mynet",
      "phone.bob.mynet",
      "bob.mynet",
      "*.bob.mynet",
      "xpc.bob.mynet",
      "a.*.pc.bob.mynet",
      "example.com",
      ALICE,
    ]
  ) {
    const { error, json } = await bob.order("pc.bob.mynet", name);
    assert.deepEqual([error, json.subproblems.map(({ identifier }) => identifier.value)], [
      "rejectedIdentifier",
      [name],
    ]);
  }
  const order = await bob.order("a.b.pc.bob.mynet", BOB);
  const { finalize, status, authorizations } = order.json;
  assert.deepEqual([order.status, status, (await bob.post(authorizations[1])).json.identifier], [
    201,
    "ready",
    { type: "ip", value: BOB },
  ]);
  assert.match((await order.send()).json.type, /badNonce/);
  assert.equal((await bob.post(finalize, {}, { url: "http://hub.mynet/acme/other" })).error, "unauthorized");
  assert.equal((await bob.post(finalize, {}, { kid: alice.kid })).error, "malformed");
  assert.equal((await bob.post(finalize, {}, { kid: `${bob.kid}x` })).error, "accountDoesNotExist");

  const request = await csr(`DNS:a.b.pc.bob.mynet,IP:${BOB}`);
  assert.equal((await alice.post(finalize, request)).error, "unauthorized");
  assert.equal((await bob.post(finalize, request, {}, ALICE)).error, "unauthorized");
  assert.equal(
    (await bob.post(finalize, await csr(`DNS:a.b.pc.bob.mynet,IP:${BOB},DNS:hub.mynet`))).error,
    "badCSR",
  );
  const { json } = await bob.post(finalize, request);
  assert.deepEqual([json.status, (await bob.post(finalize, request)).error], ["valid", "orderNotReady"]);

  const certificate = (await bob.post(json.certificate)).text.split("-----")[2].replace(/\s|=/g, "")
    .replaceAll("+", "-").replaceAll("/", "_");
  const revoke = async (who, reason) => (await who.post("/acme/revoke", { certificate, reason })).error;
  assert.deepEqual([await revoke(alice), await revoke(bob, 2), await revoke(bob), await revoke(bob)], [
    "unauthorized",
    "badRevocationReason",
    undefined,
    "alreadyRevoked",
  ]);
  assert.equal((await bob.post(finalize, request)).error, "orderNotReady");
  await bob.post(bob.kid, { status: "deactivated" });
  assert.equal((await bob.order("pc.bob.mynet")).status, 401);
});

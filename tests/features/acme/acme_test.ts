// What stock clients never send.
import assert from "node:assert/strict";
import { X509Certificate } from "node:crypto";
import { client, csr } from "../../support/acme.ts";
import { ALICE, BOB, cast } from "../../support/cast.ts";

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

Deno.test("an address that is ordered as a name is refused with that cause", async () => {
  using c = await cast();
  const bob = await client(c, BOB);
  const { error, json } = await bob.post("/acme/new-order", { identifiers: [{ type: "dns", value: BOB }] });
  assert.equal(error, "rejectedIdentifier");
  assert.match(json.detail, /is an address, and was ordered as a name/);
});

Deno.test("a certificate's CN is one of its names, or there is none", async () => {
  using c = await cast();
  const bob = await client(c, BOB);
  const long = `${"a".repeat(60)}.pc.bob.mynet`;
  for (
    const [names, alternatives, subject] of [
      [[BOB], `IP:${BOB}`, "O=wagonet"],
      [[long], `DNS:${long}`, "O=wagonet"],
      [[BOB, "pc.bob.mynet"], `IP:${BOB},DNS:pc.bob.mynet`, "CN=pc.bob.mynet"],
    ]
  ) {
    const { json } = await bob.post((await bob.order(...names)).json.finalize, await csr(alternatives));
    assert.equal(new X509Certificate((await bob.post(json.certificate)).text).subject, subject);
  }
});

// ACME accounts: new and existing ones, contacts and key changes.
import assert from "node:assert/strict";
import { DAY } from "../../../lib/core/model/time.ts";
import { MAX_ACCOUNTS } from "../../../lib/features/acme/accounts.ts";
import { client, csr, newKey, signer } from "../../support/acme.ts";
import { edit, filesIn } from "../../support/basics.ts";
import { ALICE, BOB, cast } from "../../support/cast.ts";

const KEY_CHANGE = "http://hub.mynet/acme/key-change";
const FILE = `certs/acme-accounts/${BOB}.json`;

const register = (c, key, fields = {}) => signer(c, BOB, key).post("/acme/new-account", fields);
const lookUp = (c, key) => register(c, key, { onlyReturnExisting: true });

async function changeKey(account, key, payload = {}, header = {}) {
  const inner = await key.sign({ account: account.kid, oldKey: account.key.jwk, ...payload }, {
    url: KEY_CHANGE,
    jwk: key.jwk,
    ...header,
  });
  return account.post(KEY_CHANGE, inner);
}

Deno.test("a key has an account once it is registered, and keeps its contacts", async () => {
  using c = await cast();
  const key = await newKey();
  const unknown = await lookUp(c, key);
  assert.deepEqual([unknown.status, unknown.error], [400, "accountDoesNotExist"]);
  const contact = ["mailto:bob@example.org"];
  const made = await register(c, key, { contact });
  assert.deepEqual([made.status, made.json.status, made.json.contact], [201, "valid", contact]);
  for (const again of [await lookUp(c, key), await register(c, key, { contact: ["mailto:x@example.org"] })]) {
    assert.deepEqual([again.status, again.location, again.json.contact], [200, made.location, contact]);
  }

  const bob = signer(c, BOB, key, made.location);
  for (
    const bad of ["mailto:a@b", ["bob@example.org"], [7], ["mailto:a\n@b"], [`mailto:${"a".repeat(1000)}`]]
  ) {
    assert.equal((await bob.post(bob.kid, { contact: bad })).error, "invalidContact");
    assert.equal((await register(c, await newKey(), { contact: bad })).error, "invalidContact");
  }
  await c.ask(BOB, "PATCH", "/api/devices/pc.bob", "name=desk");
  for (const payload of [undefined, {}, { contact: null }]) {
    assert.deepEqual((await bob.post(bob.kid, payload)).json.contact, contact);
  }
  await bob.post(bob.kid, { contact: [] });
  assert.deepEqual((await lookUp(c, key)).json.contact, []);
});

Deno.test("a key change keeps the account's URL, contacts and orders, and shuts the old key out", async () => {
  using c = await cast();
  const contact = ["mailto:bob@example.org"];
  const old = await client(c, BOB, { contact });
  const { finalize } = (await old.order("pc.bob.mynet")).json;
  const second = signer(c, BOB, await newKey(), old.kid);
  const third = signer(c, BOB, await newKey(), old.kid);
  for (const [from, to] of [[old, second], [second, third]]) {
    assert.equal((await changeKey(from, to.key)).status, 200);
    const found = await lookUp(c, to.key);
    assert.deepEqual([found.status, found.location, found.json.contact], [200, old.kid, contact]);
    assert.equal((await lookUp(c, from.key)).error, "accountDoesNotExist");
    assert.match((await from.order("pc.bob.mynet")).json.detail, /signature is wrong/);
  }

  // The old key may start again, as a stranger to the account that it began.
  const anew = await register(c, old.key);
  assert.deepEqual([anew.status, anew.json.contact], [201, []]);
  assert.notEqual(anew.location, old.kid);
  const request = await csr("DNS:pc.bob.mynet");
  const stranger = signer(c, BOB, old.key, anew.location);
  assert.equal((await stranger.post(finalize, request)).error, "unauthorized");
  assert.equal((await stranger.post(old.kid, { contact: [] })).error, "unauthorized");
  assert.equal((await stranger.order("pc.bob.mynet")).status, 201);
  assert.equal((await third.post(finalize, request)).json.status, "valid");

  await third.post(old.kid, { status: "deactivated" });
  assert.deepEqual([(await third.order("pc.bob.mynet")).status, (await old.order("pc.bob.mynet")).status], [
    401,
    400,
  ]);
});

Deno.test("a key change that breaks a rule of RFC 8555 is refused, and changes nothing", async () => {
  using c = await cast();
  const [bob, other, gone, key] = [
    await client(c, BOB),
    await client(c, BOB),
    await client(c, BOB),
    await newKey(),
  ];
  await gone.post(gone.kid, { status: "deactivated" });
  const before = filesIn(c.dir);
  for (
    const [payload, header, detail] of [
      [{ account: other.kid }, {}, /must name the account/],
      [{ oldKey: other.key.jwk }, {}, /present key as oldKey/],
      [{ oldKey: undefined }, {}, /present key as oldKey/],
      [{}, { url: "http://hub.mynet/acme/new-order" }, /same url/],
      [{}, { nonce: "n" }, /no nonce/],
      [{}, { jwk: (await newKey()).jwk }, /signature is wrong/],
      [{}, { jwk: undefined, kid: bob.kid }, /exactly one of: jwk/],
    ]
  ) {
    const { status, error, json } = await changeKey(bob, key, payload, header);
    assert.deepEqual([status, error], [400, "malformed"]);
    assert.match(json.detail, detail);
  }
  for (const payload of [undefined, {}]) {
    assert.match((await bob.post(KEY_CHANGE, payload)).json.detail, /payload of a key change must be/);
  }
  for (const holder of [bob, other, gone]) {
    const { status, location } = await changeKey(bob, holder.key);
    assert.deepEqual([status, location], [409, holder.kid]);
  }
  assert.deepEqual(filesIn(c.dir), before);
});

Deno.test("a client that registers at every start is never refused, and pushes out no account in use", async () => {
  using c = await cast();
  const [idle, busy, changed, key] = [
    await client(c, BOB),
    await client(c, BOB),
    await client(c, BOB),
    await newKey(),
  ];
  await changeKey(changed, key);
  for (let count = 0; count < MAX_ACCOUNTS; count++) {
    if (count === MAX_ACCOUNTS / 2) await busy.order("pc.bob.mynet");
    assert.equal((await register(c, await newKey())).status, 201);
  }
  assert.equal(JSON.parse(Deno.readTextFileSync(c.path(FILE))).accounts.length, MAX_ACCOUNTS);
  const statuses = [];
  for (const each of [idle.key, busy.key, key]) statuses.push((await lookUp(c, each)).status);
  assert.deepEqual(statuses, [400, 200, 200]);
  assert.deepEqual(
    [(await idle.order("pc.bob.mynet")).status, (await changed.order("pc.bob.mynet")).status],
    [201, 400],
  );
});

Deno.test("a device can change the keys of only so many accounts", async () => {
  using c = await cast();
  const statuses = [];
  for (let count = 0; count <= MAX_ACCOUNTS / 2; count++) {
    statuses.push((await changeKey(await client(c, BOB), await newKey())).status);
  }
  assert.deepEqual(statuses, [...Array(MAX_ACCOUNTS / 2).fill(200), 429]);
});

Deno.test("only a certificate by ACME from before there were records makes an unknown key count as existing", async () => {
  using c = await cast();
  edit(c.path("wagonet.toml"), (text) => text.replace("# days = 397", "days = 30"));
  assert.equal((await c.ask(BOB, "GET", "/api/devices/pc.bob/server.crt")).status, 200);
  assert.equal((await lookUp(c, await newKey())).status, 400);
  const bob = await client(c, BOB);
  await bob.post((await bob.order("pc.bob.mynet")).json.finalize, await csr("DNS:pc.bob.mynet"));
  assert.equal((await lookUp(c, await newKey())).status, 400);

  Deno.removeSync(c.path(FILE));
  await client(c, BOB);
  c.clock.ahead = 390 * DAY;
  assert.equal((await lookUp(c, bob.key)).location, bob.kid);
  c.clock.ahead = 400 * DAY;
  assert.deepEqual([(await lookUp(c, bob.key)).status, (await lookUp(c, await newKey())).status], [200, 400]);
});

Deno.test("a damaged file of accounts is named and kept, and stops no other device", async () => {
  using c = await cast();
  const bob = await client(c, BOB);
  Deno.writeTextFileSync(c.path(FILE), "{");
  const { status, json } = await bob.order("pc.bob.mynet");
  assert.deepEqual([status, Deno.readTextFileSync(c.path(FILE))], [503, "{"]);
  assert.match(json.detail, /10\.11\.2\.1\.json cannot be read/);
  assert.equal((await (await client(c, ALICE)).order("pc.alice.mynet")).status, 201);
});

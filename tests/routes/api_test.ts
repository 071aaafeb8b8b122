import assert from "node:assert/strict";
import * as v from "valibot";
import { changeDevices } from "../../lib/core/actions/change_devices.ts";
import { publicKeyOf } from "../../lib/core/wireguard/keys.ts";
import { APP } from "../../lib/features/apps/app.ts";
import { ROUTES } from "../../routes/app.ts";
import { edit, filesIn, randomKey } from "../support/basics.ts";
import { ALICE, BOB, BOBS_PHONE, BOBS_TV, cast } from "../support/cast.ts";

Deno.test("bad input gets a problem document with the cause, and changes nothing", async () => {
  using c = await cast();
  const [before, { conf, community }] = [filesIn(c.dir), c.store.read()];
  const serverKey = await publicKeyOf(conf.interface.privateKey);
  const table = [
    ["POST /api/devices", { name: "PC" }, 409, /pc\.alice\.mynet is taken/],
    ["POST /api/devices", { name: "!!" }, 400, /cannot be a name/],
    ["POST /api/devices", { name: "a\nPostUp = id" }, 400, /line break/],
    ["POST /api/devices", { name: 7 }, 400, /name must be text/],
    ["POST /api/devices", {}, 400, /name is missing/],
    ["POST /api/devices", "{broken", 400, /neither valid JSON nor a form/],
    ["POST /api/devices", { name: "a", user: "bob" }, 400, /"user" is not a field/],
    ["POST /api/devices", { name: "a", pubkey: "abc" }, 400, /malformed/],
    ["POST /api/devices", { name: "a", pubkey: community.byAddress.get(BOB).pubkey }, 409, /in use already/],
    ["POST /api/devices", { name: "a", pubkey: serverKey }, 409, /in use already/],
    ["POST /api/devices", { name: "a", dns: "1.1.1.1\nPostUp = id" }, 400, /dns must be/],
    ["POST /api/devices", { name: "a", mtu: 100 }, 400, /1280 to 9000/],
    ["POST /api/devices", { name: "a".repeat(70_000) }, 413, /64 KiB/],
    ["POST /api/admin/users", { name: "Bob", device: "pc" }, 409, /member already/],
    ["POST /api/admin/users", { name: "hub", device: "pc" }, 409, /server's name/],
    ["POST /api/admin/users", { name: "carol", device: "?" }, 400, /cannot be a name/],
    ["POST /api/admin/devices", { user: "nobody", name: "a" }, 404, /no member/],
    ["PATCH /api/devices/phone.bob", { name: "tv" }, 409, /taken/],
    ["PATCH /api/devices/phone.bob", { name: "ok", expires: "soon" }, 400, /not a date/],
    ["DELETE /api/devices/..%2F..%2Fca", undefined, 400, /names no device/],
    ["DELETE /api/devices/gone.bob", undefined, 404, /no device/],
    ["DELETE /api/admin/users/alice", undefined, 409, /last admin/],
    ["PATCH /api/admin/users/alice", { admin: false }, 409, /last admin/],
    ["GET /api/whois/10.11.9.9", undefined, 404, /not an enabled device/],
    ["GET /api/whois/pc", undefined, 400, /not an IP address/],
    ["PUT /api/devices", undefined, 405, /takes GET, POST/],
    ["GET /nothing", undefined, 404, /nothing at/],
  ];
  for (const [request, body, status, detail] of table) {
    const answer = await c.ask(ALICE, ...request.split(" "), body);
    assert.deepEqual([answer.status, answer.json.status, answer.headers.get("content-type")], [
      status,
      status,
      "application/problem+json",
    ], answer.text);
    assert.match(answer.json.detail, detail);
  }
  assert.deepEqual([filesIn(c.dir), c.log], [before, []]);
});

Deno.test("nobody can shut out the device they are calling from", async () => {
  using c = await cast();
  for (const [address, device] of [[ALICE, "pc.alice"], [BOB, "pc.bob"]]) {
    const attempts = [["DELETE", ""], ["POST", "/key"], ["PATCH", "", "enabled=false"], [
      "PATCH",
      "",
      "limited=true",
    ], ["PATCH", "", "expires=1d"]];
    for (const [method, tail, body] of attempts) {
      assert.match(
        (await c.ask(address, method, `/api/devices/${device}${tail}`, body)).json.detail,
        /while calling from it/,
      );
    }
  }
  assert.equal(
    (await c.ask(BOB, "PATCH", "/api/devices/pc.bob", "name=desk")).json.device.domain,
    "desk.bob.mynet",
  );
  assert.equal((await c.ask(BOBS_PHONE, "DELETE", "/api/devices/desk.bob")).status, 200);
});

Deno.test("an admin can step down only for one who has a device to act from", async () => {
  using c = await cast();
  await c.ask(ALICE, "POST", "/api/admin/users", { name: "guest", device: "pc", admin: true, expires: "1d" });
  assert.equal((await c.ask(ALICE, "PATCH", "/api/admin/users/alice", "admin=false")).status, 409);
  await c.ask(ALICE, "PATCH", "/api/admin/users/bob", "admin=true");
  assert.equal((await c.ask(ALICE, "PATCH", "/api/admin/users/alice", "admin=false")).status, 200);
  assert.equal((await c.ask(ALICE, "GET", "/api/admin/users")).status, 403);
});

Deno.test("a limited device sees only itself, and an expiry limits a device", async () => {
  using c = await cast();
  await changeDevices(c.store, "operator", ["phone.bob"], { expires: "1h" });
  for (const [address, name] of [[BOBS_TV, "tv"], [BOBS_PHONE, "phone"]]) {
    assert.deepEqual((await c.ask(address, "GET", "/api/devices")).json.devices.map((d) => d.name), [name]);
    assert.equal((await c.ask(address, "GET", `/api/devices/${name}.bob/server.key`)).status, 200);
    assert.equal((await c.ask(address, "GET", `/api/whois/${address}`)).status, 200);
    for (const other of ["pc.bob", "absent.bob"]) {
      assert.equal((await c.ask(address, "GET", `/api/devices/${other}/server.key`)).status, 403);
    }
    assert.equal(
      (await c.ask(address, "PATCH", `/api/devices/${name}.bob`, "limited=false&expires=never")).status,
      403,
    );
  }
  c.clock.ahead = 3_602_000;
  assert.match((await c.ask(BOBS_PHONE, "GET", "/api/me")).json.detail, /expired at/);
});

Deno.test("a request that waited for the lock is judged by the files as they are then", async () => {
  using c = await cast();
  const [deleted, late] = await Promise.all([
    c.ask(ALICE, "DELETE", "/api/devices/phone.bob"),
    c.ask(BOBS_PHONE, "POST", "/api/devices", "name=heir"),
  ]);
  assert.deepEqual([deleted.status, late.status], [200, 403]);
});

Deno.test("X-Forwarded-For counts only from a trusted proxy, and only its own entry", async () => {
  using c = await cast();
  const who = async (socket, header) =>
    (await c.ask(socket, "GET", "/api/me", undefined, { "x-forwarded-for": header })).json.user;
  assert.deepEqual([await who(BOB, ALICE), await who("127.0.0.1", ALICE), await who(`::ffff:${BOB}`, "")], [
    "bob",
    undefined,
    "bob",
  ]);
  edit(
    c.path("wagonet.toml"),
    (text) => text.replace("# trusted_proxies = []", 'trusted_proxies = ["127.0.0.0/8"]'),
  );
  assert.deepEqual([
    await who(BOB, ALICE),
    await who("127.0.0.1", `${ALICE}, ${BOB}`),
    await who("127.0.0.1", "junk"),
  ], ["bob", "bob", undefined]);
});

Deno.test("a config is a text file, or JSON when asked; a brought key leaves no private key anywhere", async () => {
  using c = await cast();
  const file = await c.ask(BOB, "POST", "/api/devices", "name=B%C3%BCro+PC&mtu=1300&keepalive=0&dns=none");
  assert.deepEqual(
    [file.status, file.headers.get("content-disposition"), file.headers.get("cache-control")],
    [201, 'attachment; filename="mynet.conf"', "no-store"],
  );
  assert.match(
    file.text,
    /^# "Büro PC" became buro-pc\.\n[^]*MTU = 1300\n[^]*PresharedKey = [^]*AllowedIPs = 10\.11\.0\.0\/16, fd.*\/96\n$/,
  );
  assert.doesNotMatch(file.text, /^DNS|^\w+ = *$/m);
  const pubkey = randomKey();
  const { json } = await c.ask(BOB, "POST", "/api/devices", { name: "own", pubkey });
  assert.equal(json.device.pubkey, pubkey);
  assert.doesNotMatch(json.config, /^PrivateKey/m);
  assert.deepEqual(
    c.log,
    ["buro-pc.bob.mynet (10.11.2.4)", "own.bob.mynet (10.11.2.5)"].map((d) =>
      `pc.bob.mynet (10.11.2.1) added device ${d}`
    ),
  );
});

Deno.test("a hand edit is seen by the next request; a broken one keeps the last good state and refuses changes", async () => {
  using c = await cast();
  edit(c.path("wg0.conf"), (text) => text.replace("phone.bob", "phony.bob"));
  assert.equal((await c.ask(BOBS_PHONE, "GET", "/api/me")).json.device.name, "phony");
  edit(c.path("wg0.conf"), (text) => text.replace("ListenPort", "ListenPrt"));
  const broken = Deno.readTextFileSync(c.path("wg0.conf"));
  assert.equal((await c.ask(BOB, "GET", "/api/me")).json.user, "bob");
  assert.match((await c.ask(BOB, "POST", "/api/devices", "name=a")).json.detail, /wg0\.conf:7: /);
  const health = await c.ask("127.0.0.1", "GET", "/healthz");
  assert.deepEqual([health.status, health.json.ok, Deno.readTextFileSync(c.path("wg0.conf"))], [
    503,
    false,
    broken,
  ]);
});

Deno.test("the answers fit their schemas", async () => {
  using c = await cast();
  await c.store.change(() => ({
    edits: [APP.put(APP.read(["wiki", "1", "00000000", "stopped"]))],
    logEntries: [],
  }));
  for (const { path, answer } of ROUTES.filter(({ method, answer }) => method === "GET" && answer.json)) {
    const { json } = await c.ask(
      ALICE,
      "GET",
      `${
        path.replace(":domain", "pc.bob").replace(":address", BOB).replace(":name", "wiki")
      }?from=pc.bob&to=pc.alice`,
    );
    assert.deepEqual(v.parse(answer.json, json), json, path);
  }
});

Deno.test("a commented-out copy does not take the place of a deleted device or member", async () => {
  for (const path of ["/api/devices/phone.bob", "/api/admin/users/bob"]) {
    using c = await cast();
    edit(
      c.path("wg0.conf"),
      (text) => text + /\[Peer\] # phone[^]*?\n\n/.exec(text)[0].replace(/^(?=[^#\n])/gm, "# "),
    );
    assert.equal((await c.ask(ALICE, "DELETE", path)).status, 200);
    assert.equal(c.store.read().community.byAddress.get(BOBS_PHONE), undefined);
  }
});

Deno.test("a limit holds although its colon was forgotten", async () => {
  using c = await cast();
  edit(c.path("wg0.conf"), (text) => text.replace("wagonet: limited", "wagonet limited"));
  assert.equal((await c.ask(BOBS_TV, "GET", "/api/me")).json.device.limited, true);
});

// A provider's config.
import assert from "node:assert/strict";
import { addExit } from "../../../lib/features/exits/actions.ts";
import { randomKey } from "../../support/basics.ts";
import { ALICE, BOB, BOBS_TV, cast } from "../../support/cast.ts";

Deno.test("a provider's config gives keys and addresses, and nothing else", async () => {
  using home = await cast();
  const config =
    `[Interface]\nPrivateKey = ${randomKey()}\nAddress = 10.2.0.2/32\nPostUp = reboot\n[Peer]\nPublicKey = ${randomKey()}\nEndpoint = vpn.example:51820\n`;
  const adding = (text) => addExit(home.store, "operator", "se", { text, path: "se.conf" });
  await assert.rejects(adding(config.replace(/Endpoint.*/, "")), /se\.conf:5: this section has no Endpoint/);
  await assert.rejects(adding(config.replace("10.2.0.2", "10.11.1.1")), /lies in 10\.11\.0\.0\/16/);
  assert.deepEqual((await adding(config)).notices, ["Left out, and never run: postup."]);
  assert.doesNotMatch(Deno.readTextFileSync(home.path("wg0.conf")), /reboot/);
  assert.equal((await home.ask(BOB, "PATCH", "/api/devices/phone.bob", { exit: "se" })).status, 403);
  assert.equal(
    (await home.ask(ALICE, "PATCH", "/api/devices/phone.bob", { exit: "se" })).json.device.exit,
    "se",
  );
});

Deno.test("a member picks among the open exits, and cannot undo an admin's choice", async () => {
  using c = await cast();
  const status = async (address, method, path, body) => (await c.ask(address, method, path, body)).status;
  const pick = (exit, address = BOB, device = "phone.bob") =>
    status(address, "PATCH", `/api/devices/${device}`, { exit });
  await status(ALICE, "POST", "/api/admin/exits", { name: "tor", tor: true });
  assert.equal(await status(ALICE, "POST", "/api/admin/exits", { name: "second", tor: true }), 409);
  assert.deepEqual([await pick("tor"), (await c.ask(BOB, "GET", "/api/exits")).json.exits], [403, []]);
  await status(ALICE, "PATCH", "/api/admin/exits/tor", { for_members: true });
  assert.deepEqual([
    await pick("tor"),
    await pick("tor", BOBS_TV, "tv.bob"),
    await pick("tor", BOB, "pc.alice"),
  ], [200, 403, 403]);
  // His choice is no grant, so an expiry that he sets stays his to lift.
  assert.equal(await status(BOB, "PATCH", "/api/devices/phone.bob", { expires: "1d" }), 200);
  assert.equal(await status(BOB, "PATCH", "/api/devices/phone.bob", { expires: "never" }), 200);
  // It gives no internet to a device that has rules, or gets some later.
  await status(BOB, "PATCH", "/api/devices/tv.bob", { exit: "tor", kind: "guest", expires: "1d" });
  const reach = (from) => c.ask(ALICE, "GET", `/api/admin/reach?from=${from}&to=203.0.113.80:443`);
  assert.deepEqual([(await reach("phone.bob")).json.allowed, (await reach("tv.bob")).json.allowed], [
    true,
    false,
  ]);
  assert.deepEqual([await pick(null, BOB, "tv.bob"), await pick("tor", ALICE), await pick(null)], [
    200,
    200,
    403,
  ]);
  await status(ALICE, "PATCH", "/api/devices/tv.bob", { rules: "pc.alice" });
  assert.equal(await pick("tor", BOB, "tv.bob"), 403);
  // A later exit of the same name is not open.
  await pick(null, ALICE);
  await status(ALICE, "DELETE", "/api/admin/exits/tor");
  await status(ALICE, "POST", "/api/admin/exits", { name: "tor", tor: true });
  assert.equal(await pick("tor"), 403);
});

Deno.test("a device's exit is its owner's to agree to, and does not pass to a namesake", async () => {
  using c = await cast();
  const add = (name, device) => c.ask(ALICE, "POST", "/api/admin/exits", { name, device });
  const agree = async (address) =>
    (await c.ask(address, "PUT", "/api/exits/home/consent", { agreed: true })).status;
  const config = async () => (await c.ask(BOB, "POST", "/api/devices/tv.bob/key", {})).json.config;
  await c.ask(ALICE, "PATCH", "/api/devices/phone.bob", { internet: true });
  assert.match((await add("home", "phone.bob")).json.detail, /reaches the internet through this server/);
  assert.match(String((await add("home", "tv.bob")).json.notices), /once bob has agreed.*UDP port 51821/);
  assert.doesNotMatch(await config(), /masquerade/);
  assert.deepEqual([await agree(ALICE), await agree(BOBS_TV), await agree(BOB)], [403, 403, 200]);
  assert.deepEqual((await c.ask(BOB, "GET", "/api/devices/tv.bob/config-state")).json.changes, ["exit"]);
  assert.match(await config(), /masquerade[^]*Endpoint = vpn\.example\.org:51821/);
  assert.deepEqual((await c.ask(BOB, "GET", "/api/devices/tv.bob/config-state")).json.changes, []);
  assert.equal((await c.ask(ALICE, "PATCH", "/api/devices/tv.bob", { exit: "home" })).status, 409);
  assert.match(
    String((await c.ask(BOB, "DELETE", "/api/devices/tv.bob")).json.notices),
    /The exit home went with its device/,
  );
  await c.ask(BOB, "POST", "/api/devices", { name: "tv" });
  assert.doesNotMatch(await config(), /masquerade/);
});

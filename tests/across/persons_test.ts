// Grants belong to a person and not to a name, and an admin's decision holds.
import assert from "node:assert/strict";
import { changeDevices } from "../../lib/core/actions/change_devices.ts";
import { addDevices, showDevice } from "../../lib/core/actions/devices.ts";
import { canReach } from "../../lib/core/actions/reach.ts";
import { sync } from "../../lib/core/actions/status.ts";
import { addUsers, changeUsers, removeUsers } from "../../lib/core/actions/users.ts";
import { DAY } from "../../lib/core/model/time.ts";
import { setException } from "../../lib/features/filter/actions.ts";
import { accept } from "../../lib/features/links/accepting.ts";
import { share } from "../../lib/features/links/actions.ts";
import { SHARE } from "../../lib/features/links/entries.ts";
import { invite } from "../../lib/features/links/invitations.ts";
import { learnOffer, offerFor } from "../../lib/features/links/offers.ts";
import { addSite } from "../../lib/features/sites/actions.ts";
import { SITE } from "../../lib/features/sites/site.ts";
import { edit, randomKey } from "../support/basics.ts";
import { ALICE, BOB, BOBS_PHONE, cast } from "../support/cast.ts";

const patch = async ({ ask }, from, device, body) =>
  (await ask(from, "PATCH", `/api/devices/${device}`, body)).status;

Deno.test("a linked community's member keeps their place through a rename, and a namesake does not get it", async () => {
  using home = await cast();
  using other = await cast({ tld: "other", number: 12 });
  const reply = await accept(
    home.store,
    "operator",
    JSON.stringify((await invite(other.store, "operator")).result),
  );
  await accept(other.store, "operator", JSON.stringify(reply.result));
  const learn = (said = offerFor(other.store, "10.11.0.1")) => learnOffer(home.store, "other", said);
  const grant = async (name) => {
    await changeDevices(home.store, "operator", ["pc.bob"], { audience: name });
    await home.ask(BOB, "PATCH", "/api/sites/blog.bob", { audience: name });
  };
  const audiences = () => [
    showDevice(home.store, "operator", "pc.bob").audience,
    SITE.of(home.store.read().community)[0].audience,
  ];
  await addSite(home.store, "operator", { name: "blog.bob", to: "pc.bob:80" });
  await learn();
  await grant("bob.other");

  await changeUsers(other.store, "operator", ["bob"], { name: "robert" });
  await addUsers(other.store, "operator", [{ name: "bob", device: { name: "pc" } }]);
  await learn();
  assert.deepEqual(audiences(), [["robert.other"], ["robert.other"]]);

  await removeUsers(other.store, "operator", ["robert"]);
  await addUsers(other.store, "operator", [{ name: "robert", device: { name: "pc" } }]);
  await learn();
  assert.deepEqual(audiences(), [[], []]);

  // The same name and number, as after a restore there; and an older server, which gives no time of creation.
  const carol = (more) => ({ shares: [], members: [{ name: "carol", number: 9, limited: [], ...more }] });
  for (
    const [before, after, left] of [[{ created: 1 }, { created: 2 }, []], [{}, { number: 10 }, []], [{}, {
      created: 2,
    }, ["carol.other"]]]
  ) {
    await learn(carol(before));
    await grant("carol.other");
    await learn(carol(after));
    assert.deepEqual(audiences(), [left, left]);
  }

  await share(home.store, "operator", "other", "blog.bob");
  edit(home.path("wg0.conf"), (text) => text.replace(/.*wagonet: site .*\n/, ""));
  await addSite(home.store, "operator", { name: "blog.bob", to: "phone.bob:80" });
  assert.deepEqual(SHARE.of(home.store.read().community)[0].rules, ["nobody"]);
});

Deno.test("a device that is handed over leaves its sites, its hooks and what was granted to it behind", async () => {
  using c = await cast();
  const old =
    `# wagonet: old-network 10.8.0.0/24\n[Peer] # old.bob.mynet\n# wagonet: imported\nPublicKey = ${randomKey()}\nAllowedIPs = 10.8.0.2/32\n`;
  edit(c.path("wg0.conf"), (text) => text + old);
  await addUsers(c.store, "operator", [{ name: "carol", device: { name: "pc" } }]);
  for (const name of ["s.bob", "wiki"]) await addSite(c.store, "operator", { name, to: "old.bob:80" });
  await addSite(c.store, "operator", { name: "diary.alice", to: "pc.alice:80", audience: "old.bob,bob" });
  await changeDevices(c.store, "operator", ["old.bob"], { audience: "alice", hooks: { postUp: "id" } });
  await changeDevices(c.store, "operator", ["tv.bob"], { rules: "!old.bob" });

  const { result: [device], notices } = await changeDevices(c.store, "operator", ["old.bob"], {
    user: "carol",
  });
  assert.deepEqual([device.audience, device.hooks], [[], null]);
  assert.match(notices.join("\n"), /wiki\.mynet was removed/);
  assert.deepEqual(SITE.of(c.store.read().community).map(({ domain, audience }) => [domain, audience]), [[
    "diary.alice.mynet",
    ["bob.mynet"],
  ]]);
  assert.deepEqual(showDevice(c.store, "operator", "tv.bob").rules, ["!old.carol.mynet"]);
});

Deno.test("what bounds an admin's grant is the admin's to change", async () => {
  using c = await cast();
  for (const grant of [{ rules: "192.168.1.0/24" }, { internet: true }, { routes: "192.168.77.0/24" }]) {
    assert.equal(await patch(c, ALICE, "tv.bob", { ...grant, expires: "2d" }), 200);
    for (const expires of ["never", null, "3d"]) {
      assert.equal(await patch(c, BOB, "tv.bob", { expires }), 403);
    }
    assert.equal(await patch(c, BOB, "tv.bob", { expires: "1d" }), 200);
    assert.equal(await patch(c, BOB, "tv.bob", { expires: "36h" }), 403);
    c.clock.ahead += 2 * DAY;
    await sync(c.store);
    assert.equal(await patch(c, BOB, "tv.bob", { expires: "never", enabled: true }), 403);
    assert.equal(await patch(c, ALICE, "tv.bob", { expires: "never", enabled: false }), 200);
    assert.deepEqual([
      await patch(c, BOB, "tv.bob", { enabled: false }),
      await patch(c, BOB, "tv.bob", { enabled: true }),
    ], [200, 403]);
    assert.deepEqual(showDevice(c.store, "operator", "tv.bob").admin_bounds, ["disabled"]);
    assert.equal(await patch(c, ALICE, "tv.bob", { rules: "", internet: false, routes: "" }), 200);
    // Without a grant, its owner could get the same by adding a device.
    assert.equal(await patch(c, BOB, "tv.bob", { enabled: true }), 200);
  }
});

Deno.test("an owner can lift the bounds that they set themselves, until an admin makes those their own", async () => {
  using c = await cast();
  await patch(c, ALICE, "tv.bob", { internet: true });
  for (
    const body of [
      { expires: "1d", enabled: false },
      { expires: "2d" },
      { expires: "never", enabled: true },
      { enabled: false },
    ]
  ) {
    assert.equal(await patch(c, BOB, "tv.bob", body), 200);
  }
  await patch(c, ALICE, "tv.bob", { enabled: false });
  assert.equal(await patch(c, BOB, "tv.bob", { enabled: true }), 403);
  await patch(c, BOB, "tv.bob", { expires: "2099-01-31" });
  await patch(c, ALICE, "tv.bob", { expires: "2099-01-31" });
  assert.equal(await patch(c, BOB, "tv.bob", { expires: "never" }), 403);
  await patch(c, ALICE, "tv.bob", { expires: "never" });
  await patch(c, BOB, "tv.bob", { expires: "1d" });
  await patch(c, ALICE, "tv.bob", { rules: "192.168.1.9" });
  assert.equal(await patch(c, BOB, "tv.bob", { expires: "never" }), 403);
});

Deno.test("a disabled member has no device that works, and comes back as they were", async () => {
  using c = await cast();
  const setBob = (body) => c.ask(ALICE, "PATCH", "/api/admin/users/bob", body);
  const enabled = () => c.store.read().community.members.get("bob").devices.map(({ enabled }) => enabled);
  await patch(c, BOB, "tv.bob", { enabled: false });
  const before = Deno.readTextFileSync(c.path("wg0.conf"));
  assert.equal((await setBob({ enabled: false })).json.user.enabled, false);
  assert.deepEqual(enabled(), [false, false, false]);
  assert.match((await c.ask(BOB, "GET", "/api/me")).json.detail, /An admin has disabled bob/);
  assert.equal(await patch(c, ALICE, "phone.bob", { enabled: true }), 409);
  await assert.rejects(addDevices(c.store, "operator", [{ user: "bob", name: "new" }]), /bob is disabled/);
  await sync(c.store);
  await setBob({ enabled: true });
  assert.equal(Deno.readTextFileSync(c.path("wg0.conf")), before);

  await setBob({ admin: true });
  assert.equal((await c.ask(ALICE, "PATCH", "/api/admin/users/alice", { enabled: false })).status, 403);
  edit(c.path("wg0.conf"), (text) => text.replace("member bob ", "member bob disabled=yes "));
  assert.equal((await c.ask(BOBS_PHONE, "GET", "/api/me")).status, 403);
  await assert.rejects(changeUsers(c.store, "operator", ["alice"], { enabled: false }), /last admin/);
  await sync(c.store);
  assert.deepEqual(enabled(), [false, false, false]);
  edit(c.path("wg0.conf"), (text) => text.replace("disabled=yes", "disabled=yse"));
  assert.throws(() => c.store.read(), /write disabled=yes or disabled=no/);
});

Deno.test("an admin can lock the DNS filter on for a member", async () => {
  using c = await cast();
  await setException(c.store, "operator", "ads.example", "block");
  const exempt = () =>
    /1\.2\.11\.10\.rpz-client-ip/.test(Deno.readTextFileSync(c.path("run/exceptions.rpz")));
  await patch(c, BOB, "pc.bob", { unfiltered: true, dns: "192.0.2.1" });
  assert.ok(exempt());
  await c.ask(ALICE, "PATCH", "/api/admin/users/bob", { filter_locked: true });
  assert.deepEqual([exempt(), showDevice(c.store, "operator", "pc.bob").dns], [false, null]);
  for (const body of [{ unfiltered: true }, { dns: "192.0.2.53" }]) {
    assert.equal(await patch(c, BOB, "pc.bob", body), 403);
  }
  assert.equal((await c.ask(BOB, "POST", "/api/devices", { name: "new", dns: "none" })).status, 403);
  assert.equal((await c.ask(BOB, "PATCH", "/api/admin/users/bob", { filter_locked: false })).status, 403);
});

Deno.test("an audience has a limit, and what it covers twice is written once", async () => {
  using c = await cast();
  const names = Array.from({ length: 301 }, (_, index) => `m${index}`);
  assert.match(
    (await c.ask(BOB, "PATCH", "/api/devices/pc.bob", { audience: names })).json.detail,
    /at most 300 names/,
  );
  assert.equal(await patch(c, BOB, "pc.bob", { audience: "alice pc.alice phone.bob" }), 200);
  assert.match(
    Deno.readTextFileSync(c.path("run/rules.nft")),
    /ip saddr \{ 10\.11\.2\.0\/24, 10\.11\.1\.0\/24 \} accept/,
  );
});

Deno.test("a port that was closed behind a site is not opened in silence", async () => {
  using c = await cast();
  const site = async (method, path, body) =>
    (await c.ask(BOB, method, `/api/sites${path}`, body)).json.notices.join();
  await site("POST", "", { name: "a.bob", to: "pc.bob:8080", site_only: true });
  assert.match(
    await site("POST", "", { name: "b.bob", to: "pc.bob:8080" }),
    /a\.bob\.mynet leads to the same app/,
  );
  assert.match(
    await site("PATCH", "/a.bob", { to: "pc.bob:9090" }),
    /Port 8080 of pc\.bob\.mynet stays closed/,
  );
  assert.match(await site("PATCH", "/a.bob", { site_only: false }), /Port 9090 .* can be reached without/);
});

Deno.test("rules test knows hosts behind a device, and targets that are disabled", async () => {
  using c = await cast();
  await patch(c, ALICE, "phone.bob", { routes: "192.168.77.0/24" });
  const says = (from, to) => canReach(c.store, "operator", from, to).allowed;
  assert.deepEqual([says("192.168.77.5", "pc.alice:22"), says("192.168.78.5", "pc.alice:22")], [true, false]);
  await changeUsers(c.store, "operator", ["bob"], { enabled: false });
  assert.deepEqual([says("192.168.77.5", "pc.alice:22"), says("pc.alice", "pc.bob:22")], [false, false]);
});

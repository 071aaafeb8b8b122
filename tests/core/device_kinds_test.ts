// Personal, shared and guest devices, and configs that are out of date.
import assert from "node:assert/strict";
import { run, WAGONET } from "../support/basics.ts";
import { ALICE, BOB, BOBS_TV, cast } from "../support/cast.ts";

const change = (c, who, name, body) => c.ask(who, "PATCH", `/api/devices/${name}`, body);
const addGuest = (c, who, reach, name = "guest") =>
  c.ask(who, "POST", "/api/devices", { name, kind: "guest", reach });
const reaches = async (c, from, to) =>
  (await c.ask(ALICE, "GET", `/api/admin/reach?from=${from}&to=${to}`)).json.allowed;
const stateOf = async (c, name) => (await c.ask(ALICE, "GET", `/api/devices/${name}/config-state`)).json;

Deno.test("a member opens to a guest only what is theirs and what they may reach, and can change it later", async () => {
  using c = await cast();
  await c.ask(BOB, "POST", "/api/sites", { name: "blog.bob", to: "pc.bob:80" });
  await c.ask(ALICE, "POST", "/api/sites", { name: "wiki", to: "pc.alice:80", audience: "community" });
  await c.ask(ALICE, "POST", "/api/sites", { name: "board", to: "pc.alice:81", audience: "bob" });
  await c.ask(ALICE, "POST", "/api/sites", { name: "diary.alice", to: "pc.alice:82", audience: "community" });
  for (
    const reach of [
      "pc.alice",
      "pc.alice:80",
      "board",
      "diary.alice",
      "internet",
      "community",
      "bob",
      "10.11.2.1",
      "!pc.bob",
    ]
  ) {
    assert.equal((await addGuest(c, BOB, reach)).status, 403, reach);
  }
  const { device } = (await addGuest(c, BOB, "blog.bob")).json;
  assert.deepEqual([device.kind, device.rules, device.admin_bounds], ["guest", ["blog.bob.mynet"], []]);
  const targets = () =>
    Promise.all(["blog.bob", "wiki", "pc.bob:22", "phone.bob"].map((to) => reaches(c, "guest.bob", to)));
  assert.deepEqual(await targets(), [true, false, false, false]);
  assert.equal((await change(c, BOB, "guest.bob", { reach: "phone", expires: "30d" })).status, 200);
  assert.deepEqual(await targets(), [false, false, false, true]);
  assert.equal((await change(c, BOB, "guest.bob", { expires: "never" })).json.device.kind, "shared");
  assert.deepEqual((await change(c, BOB, "guest.bob", { kind: "personal" })).json.device.rules, []);
  assert.equal((await addGuest(c, BOBS_TV, "")).status, 403);

  await c.ask(ALICE, "PATCH", "/api/admin/users/bob", { rules: "pc.bob:80/tcp" });
  assert.equal((await addGuest(c, BOB, "pc.bob", "second")).status, 403);
});

Deno.test("a guest gets nothing of what its owner is allowed, and never more than its owner", async () => {
  using c = await cast();
  await addGuest(c, BOB, "pc.bob phone.bob");
  const targets = () =>
    Promise.all(
      ["pc.bob:22", "phone.bob:22", "pc.alice:22", "203.0.113.1:25"].map((to) => reaches(c, "guest.bob", to)),
    );
  const forBob = (body) => c.ask(ALICE, "PATCH", "/api/admin/users/bob", body);
  await c.ask(ALICE, "PUT", "/api/admin/rules/default", { rules: "community !10.11.2.2" });
  assert.deepEqual(await targets(), [true, false, false, false]);
  await forBob({ rules: "community", internet: true });
  assert.deepEqual(await targets(), [true, true, false, false]);
  await forBob({ rules: "phone.bob" });
  assert.deepEqual(await targets(), [false, true, false, false]);
  await change(c, ALICE, "guest.bob", { internet: true });
  assert.deepEqual(await targets(), [false, true, false, true]);
  await change(c, ALICE, "guest.bob", { reach: "pc.alice" });
  assert.deepEqual(await targets(), [false, false, true, false]);
});

Deno.test("a form that is saved unchanged changes nothing", async () => {
  using c = await cast();
  await addGuest(c, BOB, "phone.bob pc.bob");
  await c.ask(BOB, "POST", "/api/devices", { name: "old", expires: "3d" });
  await change(c, ALICE, "tv.bob", { rules: "alice:80 !hub pc.bob", audience: "alice, phone.bob" });
  const before = Deno.readTextFileSync(c.path("wg0.conf"));
  for (
    const [who, name] of [ALICE, BOB].flatMap((who) =>
      ["guest", "old", "tv", "phone"].map((name) => [who, name])
    )
  ) {
    const { text } = await c.ask(who, "GET", `/devices/${name}.bob/access`, undefined, {
      accept: "text/html",
    });
    const forms = [...text.matchAll(/<form[^>]* action="([^"]*\/(?:kind|audience))".*?<\/form>/gs)];
    assert.equal(forms.length, 2);
    for (const [form, action] of forms) {
      const sent = form.match(/<input[^>]*>/g).filter((tag) =>
        !/"(radio|checkbox)"/.test(tag) || / checked/.test(tag)
      );
      const pairs = sent.map((
        tag,
      ) => [/ name="([^"]*)/.exec(tag)[1], / value="([^"]*)/.exec(tag)?.[1] ?? ""]);
      assert.equal(
        (await c.ask(who, "POST", action, String(new URLSearchParams(pairs)))).status,
        303,
        action,
      );
      // A device that was limited only by its rules may now say so itself.
      const plain = (text) => text.replaceAll("# wagonet: limited\n", "");
      assert.equal(plain(Deno.readTextFileSync(c.path("wg0.conf"))), plain(before), `${who} ${action}`);
    }
  }
});

Deno.test("a guest follows a site to another port, and leaves its audience when it is unticked", async () => {
  using c = await cast();
  await c.ask(BOB, "POST", "/api/sites", { name: "blog.bob", to: "pc.bob:80" });
  await addGuest(c, BOB, "blog.bob");
  const targets = () => Promise.all(["blog.bob", "pc.bob:80"].map((to) => reaches(c, "guest.bob", to)));
  await c.ask(BOB, "PATCH", "/api/sites/blog.bob", { to: "pc.bob:81" });
  assert.deepEqual(await targets(), [true, false]);
  await change(c, BOB, "guest.bob", { reach: "pc.bob" });
  assert.deepEqual(await targets(), [false, true]);
  await change(c, BOB, "guest.bob", { reach: "blog.bob" });
  await c.ask(BOB, "DELETE", "/api/sites/blog.bob");
  assert.equal(await reaches(c, "guest.bob", "pc.bob:81"), false);
});

Deno.test("rules that an admin set stay the admin's, whatever kind the owner chooses", async () => {
  using c = await cast();
  await addGuest(c, BOB, "pc.bob");
  await change(c, ALICE, "guest.bob", { reach: "pc.alice" });
  for (const body of [{ reach: "pc.bob" }, { kind: "personal" }, { kind: "shared" }, { expires: "1y" }]) {
    assert.equal((await change(c, BOB, "guest.bob", body)).status, 403, JSON.stringify(body));
  }
  await change(c, ALICE, "guest.bob", { enabled: false });
  assert.equal((await c.ask(BOB, "POST", "/devices/guest.bob/key", "enable=true")).status, 403);
  await change(c, ALICE, "tv.bob", { rules: "!alice" });
  for (const kind of ["guest", "personal"]) {
    assert.equal((await change(c, BOB, "tv.bob", { kind })).status, 403, kind);
  }
});

Deno.test("a guest's ticks follow a rename, and pass to no namesake", async () => {
  using c = await cast();
  await c.ask(BOB, "POST", "/api/sites", { name: "blog.bob", to: "phone.bob:80" });
  await addGuest(c, BOB, "blog.bob");
  await change(c, BOB, "phone.bob", { name: "nas" });
  await change(c, BOB, "guest.bob", { name: "carl" });
  assert.equal(await reaches(c, "carl.bob", "blog.bob"), true);
  await addGuest(c, BOB, "");
  assert.equal(await reaches(c, "guest.bob", "blog.bob"), false);
  await c.ask(BOB, "DELETE", "/api/devices/nas.bob");
  await c.ask(BOB, "POST", "/api/devices", { name: "nas" });
  assert.deepEqual([await reaches(c, "carl.bob", "nas.bob:80"), await reaches(c, "carl.bob", "pc.bob")], [
    false,
    false,
  ]);
});

Deno.test("a config is out of date when it lacks something, and not when it has a range too many", async () => {
  using c = await cast();
  await addGuest(c, BOB, "pc.bob");
  const changes = (...names) =>
    Promise.all(names.map(async (name) => String((await stateOf(c, name)).changes)));
  assert.doesNotMatch(Deno.readTextFileSync(c.path("wg0.conf")), /wagonet: config/);
  await change(c, ALICE, "tv.bob", { routes: "192.168.7.0/24" });
  assert.deepEqual(await changes("pc.bob", "tv.bob", "guest.bob"), ["networks", "", ""]);
  await c.ask(BOB, "POST", "/api/devices/phone.bob/key", {});
  await change(c, BOB, "pc.bob", { config_updated: true });
  await change(c, ALICE, "tv.bob", { routes: "192.168.7.128/25" });
  assert.deepEqual(await changes("pc.bob", "phone.bob", "pc.alice"), ["", "", "networks"]);

  await change(c, ALICE, "phone.bob", { internet: true });
  assert.equal((await stateOf(c, "phone.bob")).allowed_ips, "AllowedIPs = 0.0.0.0/0, ::/0");
  await change(c, BOB, "phone.bob", { config_updated: true });
  await change(c, ALICE, "phone.bob", { internet: false });
  assert.deepEqual(await changes("phone.bob"), ["no-internet"]);

  await run([...WAGONET, "server", "add", "two", "--endpoint", "192.0.2.2", "--dir", c.dir]);
  const { dns, peers } = await stateOf(c, "pc.bob");
  const { config } = (await c.ask(ALICE, "POST", "/api/devices/pc.bob/key", {})).json;
  assert.ok(config.includes(`${dns}\n`) && config.replace(/^PresharedKey.*\n/gm, "").endsWith(`${peers}\n`));
  await run([...WAGONET, "server", "remove", "two", "--dir", c.dir]);
  assert.equal((await stateOf(c, "pc.bob")).peers, "");
});

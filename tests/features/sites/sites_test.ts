// A site's audience, its records, its port, and the rules that name it. The life-cycle test tries these in the lab.
import assert from "node:assert/strict";
import { check } from "../../../lib/core/actions/check.ts";
import { canReach } from "../../../lib/core/actions/reach.ts";
import { addRecord } from "../../../lib/features/records/actions.ts";
import { RECORD } from "../../../lib/features/records/record.ts";
import { edit, run, WAGONET } from "../../support/basics.ts";
import { ALICE, BOB, BOBS_TV, cast } from "../../support/cast.ts";

Deno.test("a blank audience is the owner alone, a member called me is not, and a site's records go with it", async () => {
  using community = await cast({ admin: "me" });
  const { store, ask } = community;
  for (const audience of [" ", ",", [""]]) {
    assert.deepEqual(
      (await ask(BOB, "POST", "/api/sites", { name: "s.bob", to: "pc.bob:80", audience })).json.site.audience,
      [],
    );
    await addRecord(store, "operator", { name: "news", type: "CNAME", value: "s.bob" });
    await ask(BOB, "DELETE", "/api/sites/s.bob");
    assert.deepEqual(RECORD.of(store.read().community), []);
  }
  assert.equal((await ask(BOB, "GET", `/api/auth?address=${ALICE}`)).status, 403);
});

async function withCarol() {
  const c = await cast();
  const wagonet = (line) => run([...WAGONET, ...line.split(" "), "--dir", c.dir]);
  await c.ask(ALICE, "POST", "/api/admin/users", { name: "carol", device: "pc" });
  const reaches = (from, ...places) =>
    places.filter((place) => canReach(c.store, "operator", from, place).allowed);
  async function change(address, method, path, body) {
    const { status, text, json } = await c.ask(address, method, path, body);
    assert.ok(status < 400, text);
    return json;
  }
  return Object.assign(c, { wagonet, reaches, change });
}

Deno.test("the port behind a site stays closed until its owner opens it", async () => {
  using c = await withCarol();
  const ports = ["pc.bob:3000", "pc.bob:3001"];
  await c.change(BOB, "POST", "/api/sites", { name: "blog.bob", to: ports[0], site_only: true });
  const { notices } = await c.change(BOB, "PATCH", "/api/sites/blog.bob", { to: ports[1] });
  assert.match(String(notices), /Port 3000 of pc\.bob\.mynet stays closed/);
  assert.equal((await c.ask(BOB, "DELETE", `/api/ports/${ports[1]}`)).status, 409);
  await c.change(BOB, "DELETE", "/api/sites/blog.bob");
  await c.wagonet("device rename pc.bob nas");
  await c.wagonet("user rename bob robert");
  const renamed = ["nas.robert:3000", "nas.robert:3001"];
  assert.deepEqual(c.reaches("pc.carol", ...renamed, "nas.robert:3002"), ["nas.robert:3002"]);
  assert.match(
    (await c.ask(BOB, "GET", "/devices/nas.robert/access")).text,
    /Port 3000 stays closed[^]*Open port 3001/,
  );

  for (const address of ["10.11.3.1", BOBS_TV]) {
    assert.equal((await c.ask(address, "DELETE", `/api/ports/${renamed[0]}`)).status, 403);
  }
  await c.change(BOB, "POST", "/devices/nas.robert/open-port", "port=3000");
  assert.deepEqual(c.reaches("pc.carol", ...renamed), [renamed[0]]);

  // A site that does not ask for a closed port opens none. Turning site_only off is the owner's own word.
  await c.change(BOB, "POST", "/api/sites", { name: "blog.robert", to: renamed[1] });
  assert.deepEqual(c.reaches("pc.carol", renamed[1]), []);
  for (const site_only of [true, false]) {
    await c.change(BOB, "PATCH", "/api/sites/blog.robert", { site_only });
  }
  assert.deepEqual(c.reaches("pc.carol", ...renamed), renamed);
});

Deno.test("a closed port goes with its device, and is the admins' on the server", async () => {
  using c = await withCarol();
  for (const to of ["phone.bob:80", "hub:8096"]) {
    await c.wagonet(`site add wiki --to ${to} --site-only`);
    await c.wagonet("site remove wiki");
  }
  await c.wagonet("device remove phone.bob");
  await c.wagonet("device add phone.bob");
  assert.deepEqual(JSON.parse(await c.wagonet("site ports --json")).ports, [{
    device: "hub.mynet",
    port: 8096,
    site: null,
  }]);
  assert.deepEqual(c.reaches("pc.carol", "phone.bob:80", "hub:8096"), ["phone.bob:80"]);
  assert.equal((await c.ask(BOB, "DELETE", "/api/ports/hub:8096")).status, 403);
  await c.wagonet("site open hub:8096");
  assert.deepEqual(c.reaches("pc.carol", "hub:8096"), ["hub:8096"]);
});

Deno.test("a rule names a site and follows it, and opens neither its port nor a later site of that name", async () => {
  using c = await withCarol();
  await c.wagonet("site add wiki --to pc.alice:3000 --audience community");
  await c.wagonet("site add blog.bob --to pc.bob:80 --audience community");
  const boxes = (await c.ask(ALICE, "GET", "/admin/members/carol")).text;
  assert.deepEqual([/value="wiki\.mynet"/.test(boxes), /:3000/.test(boxes)], [true, false]);
  await c.wagonet("rules set carol wiki blog.bob");
  await c.change(BOB, "PATCH", "/api/devices/tv.bob", { kind: "guest", reach: "blog.bob" });
  await c.wagonet("site set wiki --to pc.alice:3001");
  await c.wagonet("site set blog.bob --to phone.bob:80");
  await c.wagonet("user rename bob robert");
  const places = ["wiki", "blog.robert", "pc.alice:3000", "pc.alice:3001", "pc.robert:80", "phone.robert:80"];
  assert.deepEqual([c.reaches("pc.carol", ...places), c.reaches("tv.robert", ...places)], [[
    "wiki",
    "blog.robert",
  ], ["blog.robert"]]);
  // The app itself may ask about the visitor whom the site has passed on.
  const asked = (port) => c.ask(ALICE, "GET", `/api/auth?address=10.11.3.1&audience=community&port=${port}`);
  assert.deepEqual([(await asked(3001)).status, (await asked(3000)).status], [200, 403]);
  assert.doesNotMatch(JSON.stringify(await check(c.store, "operator")), /name nobody/);

  // A guest never gets further than its host.
  await c.wagonet("rules set robert !blog.robert");
  assert.deepEqual([c.reaches("tv.robert", "blog.robert"), c.reaches("pc.robert", "blog.robert", "wiki")], [
    [],
    ["wiki"],
  ]);
  assert.match(
    (await c.ask(ALICE, "PATCH", "/api/admin/users/carol", { rules: "wiki:443" })).json.detail,
    /Leave out the port/,
  );

  await c.wagonet("site remove wiki");
  await c.wagonet("site add wiki --to pc.alice:3000 --audience community");
  assert.deepEqual(c.reaches("pc.carol", ...places), ["blog.robert"]);
});

Deno.test("rules that an earlier version stored for a site's port follow a guest, and are pointed out for a member", async () => {
  using c = await withCarol();
  await c.wagonet("site add wiki --to pc.alice:3000 --audience community");
  await c.wagonet("rules set carol pc.alice:3000/tcp");
  await c.change(ALICE, "PATCH", "/api/devices/tv.bob", { kind: "guest", reach: "wiki" });
  edit(c.path("wg0.conf"), (text) => text.replace(/(rules\W)wiki\.mynet/, "$1pc.alice.mynet:3000/tcp"));
  assert.deepEqual([c.reaches("tv.bob", "wiki"), c.reaches("pc.carol", "wiki")], [["wiki"], ["wiki"]]);
  const { notices } = await c.change(ALICE, "PATCH", "/api/sites/wiki", { to: "pc.alice:3001" });
  assert.match(String(notices), /The rule pc\.alice\.mynet:3000\/tcp of carol stays with that port/);
  assert.deepEqual(c.reaches("tv.bob", "wiki", "pc.alice:3000", "pc.alice:3001"), ["wiki"]);
});

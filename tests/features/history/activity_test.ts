import assert from "node:assert/strict";
import { settleDevices } from "../../../lib/core/actions/devices.ts";
import { addUsers, changeUsers, removeUsers } from "../../../lib/core/actions/users.ts";
import { readStamp } from "../../../lib/features/history/daemon_logs.ts";
import { historyFeature } from "../../../lib/features/history/mod.ts";
import { edit, run, WAGONET } from "../../support/basics.ts";
import { ALICE, BOB, BOBS_TV, cast } from "../../support/cast.ts";

const DAY = 86_400_000;
const lines = ({ json }) => json.events.map(({ actor, text }) => `${actor} ${text.replace(/ \(.*?\)/, "")}`);
const home = async (c, who) => (await c.ask(who, "GET", "/", undefined, { accept: "text/html" })).text;

Deno.test("every change is kept with who made it: the web, a command, a hand edit and an expiry", async () => {
  using c = await cast();
  const wagonet = (...args) => run([...WAGONET, ...args, "--dir", c.dir]);
  await c.ask(BOB, "POST", "/api/devices", { name: "guest", expires: "1h" });
  edit(c.path("wg0.conf"), (text) => text.replace("tv.bob.mynet", "box.bob.mynet"));
  await wagonet("device", "disable", "phone.bob");
  edit(c.path("wagonet.toml"), (text) => text.replace("# mtu = 1280", "mtu = 1300"));
  await wagonet("rules", "default", "community", "internet");
  c.clock.ahead = 7_200_000;
  await settleDevices(c.store);
  const { events } = JSON.parse(await wagonet("log", "--json", "--limit", "6"));
  assert.deepEqual(events.map(({ actor, source, text }) => [actor, source, text.replace(/ \(.*?\)/, "")]), [
    ["pc.bob.mynet", "web", "added device guest.bob.mynet"],
    ["file", "edit", "changed device tv.bob.mynet: renamed to box.bob.mynet"],
    ["operator", "command", "changed device phone.bob.mynet: disabled"],
    ["file", "edit", "changed clients.mtu in wagonet.toml"],
    ["operator", "command", "set the default rules to community internet, in place of community"],
    ["file", "expiry", "device guest.bob.mynet expired"],
  ]);
  const count = async (query) => (await c.ask(ALICE, "GET", `/api/admin/log?${query}`)).json.events.length;
  const queries = {
    "actor=bob": 1,
    "actor=pc.bob": 1,
    "actor=file": 3,
    "q=GUEST+added": 1,
    "since=1h": 1,
    "until=2020-01-01": 0,
    "member=bob&q=rules": 0,
    "member=bob&actor=file": 2,
  };
  for (const [query, expected] of Object.entries(queries)) assert.equal(await count(query), expected, query);
  assert.equal((await c.ask(ALICE, "GET", "/api/admin/log?since=soon")).json.field, "since");
});

Deno.test("a member sees what concerns them, also after a rename, and a namesake sees none of it", async () => {
  using c = await cast();
  c.clock.ahead = 8 * DAY;
  assert.doesNotMatch(await home(c, BOB), /an admin made a config/);
  await c.ask(ALICE, "POST", "/api/admin/devices", { user: "bob", name: "spy" });
  await c.ask(ALICE, "POST", "/api/devices", { name: "tablet" });
  await c.ask(ALICE, "PATCH", "/api/admin/users/alice", { rules: ["!bob", "community"] });
  assert.match(await home(c, BOB), /an admin made a config in your name for: spy\./);
  assert.doesNotMatch(await home(c, ALICE), /an admin made a config/);
  await changeUsers(c.store, "operator", ["bob"], { name: "robert" });
  assert.match(await home(c, BOB), /in your name for: spy\./);
  assert.deepEqual(lines(await c.ask(BOB, "GET", "/api/log?since=1d")), [
    "operator renamed member bob to robert",
    "pc.alice.mynet added device spy.bob.mynet",
  ]);
  assert.equal((await c.ask(BOBS_TV, "GET", "/api/log")).status, 403);
  await removeUsers(c.store, "operator", ["robert"]);
  await addUsers(c.store, "operator", [{ name: "robert", device: { name: "pc" } }]);
  assert.deepEqual(lines(await c.ask("10.11.3.1", "GET", "/api/log")), [
    "operator added device pc.robert.mynet",
    "operator added member robert",
  ]);
});

Deno.test("a torn or deleted file costs only its own lines, and nobody's flood pushes out another's", async () => {
  using c = await cast();
  const all = async () => lines(await c.ask(ALICE, "GET", "/api/admin/log?limit=100000"));
  const before = await all();
  const path = c.path("run/history/activity-0.log");
  Deno.truncateSync(path, Deno.statSync(path).size - 20);
  await changeUsers(c.store, "operator", ["bob"], { admin: true });
  await changeUsers(c.store, "operator", ["bob"], { admin: false });
  assert.deepEqual(await all(), [
    "operator made bob a plain member",
    "operator made bob an admin",
    ...before.slice(1),
  ]);

  const flood = Array(500).fill({
    text: "x".repeat(100),
    source: "web",
    device: c.store.current.community.byAddress.get(BOB),
  });
  const expiries = Array(500).fill({
    text: "y".repeat(400),
    source: "expiry",
    about: c.store.current.community.members.get("bob"),
  });
  for (let round = 0; round < 20; round++) {
    [flood, expiries].forEach((logEntries) => c.store.record(logEntries));
  }
  assert.ok(Deno.statSync(c.path("run/history/activity-2.log")).size <= 512 << 10);
  assert.ok((await all()).includes("operator made bob an admin"));

  Deno.removeSync(c.path("run/history"), { recursive: true });
  await c.ask(BOB, "POST", "/api/devices", { name: "new" });
  assert.deepEqual(await all(), ["pc.bob.mynet added device new.bob.mynet"]);
});

Deno.test("lines older than keep_days are deleted", async () => {
  using c = await cast();
  c.clock.ahead = 399 * DAY;
  await changeUsers(c.store, "operator", ["bob"], { admin: true });
  c.clock.ahead = 402 * DAY;
  await historyFeature.chores(c.store).find(({ name }) => name === "history").run();
  assert.match(
    Deno.readTextFileSync(c.path("run/history/activity-0.log")),
    /^[^\n]*made bob an admin[^\n]*\n$/,
  );
});

Deno.test("each daemon's way of writing the time is read, also across New Year", () => {
  const [now, local] = [new Date(2027, 0, 1, 0, 5).getTime(), new Date(2026, 11, 31, 23, 59, 58).getTime()];
  const table = {
    "2026/12/31 23:59:58 x": local,
    "31-Dec-2026 23:59:58.123 x": local,
    "[Thu Dec 31 23:59:58.123456 2026] x": local,
    "Dec 31 23:59:58 x": local,
    "Jan  1 00:00:01 x": local + 3000,
    "[2026-12-31 23:59:58 +0100] x": Date.parse("2026-12-31T22:59:58Z"),
    "2026-12-31T23:59:58Z x": Date.parse("2026-12-31T23:59:58Z"),
  };
  for (const [line, at] of Object.entries(table)) {
    assert.deepEqual(readStamp(line, now), { at, text: "x" }, line);
  }
});

// The setting `timezone`: days begin and end where the community lives.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { dayOf, parseExpiry, parseTime } from "../../lib/core/model/time.ts";
import { withSetting } from "../../lib/core/settings/edit.ts";
import { attempt, edit, SEEDED, WAGONET } from "../support/basics.ts";
import { ALICE, BOB, cast } from "../support/cast.ts";

const LA = "America/Los_Angeles";
const setZone = (c, zone) => edit(c.path("wagonet.toml"), (text) => withSetting(text, "", "timezone", zone));

Deno.test("a date lasts until the very end of that day, in every zone and when the clocks change", () => {
  const clock = (time, timeZone) => new Date(time).toLocaleDateString("sv", { timeZone });
  const check = (day, zone) => {
    const end = parseTime(day, zone);
    assert.deepEqual([clock(end, zone), dayOf(end, zone), clock(end + 1000, zone)], [
      day,
      day,
      dayOf(end, zone, 1),
    ], zone);
  };
  const days = fc.integer({ min: 0, max: 1500 }).map((ahead) => dayOf(Date.UTC(2026, 0), undefined, ahead));
  fc.assert(fc.property(days, fc.constantFrom(...Intl.supportedValuesOf("timeZone")), check), SEEDED);
  // Chile changes its clocks at midnight.
  for (const day of ["2027-04-03", "2027-04-04", "2027-09-04", "2027-09-05"]) check(day, "America/Santiago");

  const now = Date.parse("2027-03-01T02:00:00Z");
  const table = {
    "today": "2027-03-01T07:59:59Z",
    "14 March 2027": "2027-03-15T06:59:59Z",
    "31.12.2027": "2028-01-01T07:59:59Z",
    "2027-03-01 18:00": "2027-03-02T02:00:00Z",
    "2027-03-01T18:00:00Z": "2027-03-01T18:00:00Z",
    "2027-03-01 18:00+01:00": "2027-03-01T17:00:00Z",
    "12h": "2027-03-01T14:00:00Z",
  };
  for (const [typed, time] of Object.entries(table)) {
    assert.equal(parseExpiry(typed, now, LA), Date.parse(time), typed);
  }
  assert.equal(parseExpiry("today", now), Date.parse("2027-03-01T23:59:59Z"));
});

Deno.test("a guest in Los Angeles has all of their last day, and the pages, usage and the log follow", async () => {
  using c = await cast();
  const day = dayOf(Date.now(), undefined, 10);
  const guest = async (name) =>
    (await c.ask(BOB, "POST", "/api/devices", { name, kind: "guest", expires: day })).json.device;
  assert.equal((await guest("before")).expires, `${day}T23:59:59Z`);
  assert.match(await c.see(BOB, "/devices/before.bob"), /data-local[^>]*>[^<]*23:59 UTC/);

  setZone(c, "america/los_angeles");
  const { ipv4, expires } = await guest("anna");
  assert.match(await c.see(BOB, "/devices/anna.bob"), /<time datetime="[^"]*">[^<]*23:59 GMT-[78]</);
  assert.ok((await c.see(BOB, "/devices/anna.bob/access")).includes(`value="${day}"`));
  await c.ask(BOB, "POST", "/devices/anna.bob/kind", `kind=guest&until=${day}`);
  assert.equal((await c.ask(BOB, "GET", "/api/devices/anna.bob")).json.device.expires, expires);

  // At 20:00 there, the next day has begun in UTC.
  c.clock.ahead = Date.parse(expires) - 4 * 3_600_000 - Date.now();
  assert.equal((await c.ask(ipv4, "GET", "/api/me")).status, 200);
  assert.equal((await c.ask(ALICE, "GET", "/api/admin/usage?period=today")).json.period, day);
  await c.ask(BOB, "POST", "/api/devices", { name: "evening" });
  const found = async (query) =>
    (await c.ask(ALICE, "GET", `/api/admin/log?q=evening&${query}`)).json.events.length;
  assert.deepEqual([
    await found(`since=${day}&until=${day}`),
    await found("since=today"),
    await found(`since=${day} 21:00`),
  ], [1, 1, 0]);
  assert.match(
    await c.wagonet("log", "evening"),
    new RegExp(`^${day}T(19|20):..:..-0[78]:00 `, "m"),
  );
  c.clock.ahead += 4 * 3_600_000 + 1000;
  assert.match(await c.see(ipv4, "/"), /expired at [^.]*23:59 GMT-[78]/);

  for (const wrong of ["Los Angeles", "+01:00", "2020-01-01T00:00[Europe/Berlin]"]) {
    setZone(c, wrong);
    assert.match(
      (await attempt([...WAGONET, "user", "list", "--dir", c.dir])).stderr,
      /wagonet\.toml:\d+: .*timezone.*a time zone like/,
    );
  }
});

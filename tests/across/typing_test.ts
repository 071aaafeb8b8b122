// What people type, and the configs that stock apps get.
import assert from "node:assert/strict";
import { domainToASCII } from "node:url";
import * as fc from "fast-check";
import { namesDevice } from "../../lib/core/actions/access.ts";
import { showDevice } from "../../lib/core/actions/devices.ts";
import { canReach } from "../../lib/core/actions/reach.ts";
import { addUsers } from "../../lib/core/actions/users.ts";
import { tidyRules } from "../../lib/core/model/rules.ts";
import { formatTime, parseExpiry } from "../../lib/core/model/time.ts";
import { addServer } from "../../lib/features/more_servers/actions.ts";
import { edit, SEEDED } from "../support/basics.ts";
import { ALICE, BOB, BOBS_TV, cast } from "../support/cast.ts";

const NOW = Date.parse("2027-01-10T12:00:00Z");

Deno.test("a date with the year last is taken if it has one reading, and a span may be in words", () => {
  const table = {
    "31/12/2027": "2027-12-31T23:59:59Z",
    "31.12.2027": "2027-12-31T23:59:59Z",
    "31. 12. 2027": "2027-12-31T23:59:59Z",
    "12/31/2027": "2027-12-31T23:59:59Z",
    "5-5-2027": "2027-05-05T23:59:59Z",
    "13.2.2027, 18:30": "2027-02-13T18:30:00Z",
    "a week": "2027-01-17T12:00:00Z",
    "in an hour": "2027-01-10T13:00:00Z",
    "for Two days": "2027-01-12T12:00:00Z",
  };
  for (const [typed, time] of Object.entries(table)) {
    assert.equal(formatTime(parseExpiry(typed, NOW)), time, typed);
  }
  const refused = {
    // One reading lies in the past, but that may be the one that was meant.
    "1/2/2027": /day or the month/,
    "1.2.2027 18:30": /day or the month/,
    "31/12/27": /whole year/,
    "31/02/2027": /not a date/,
    "13/13/2027": /not a date/,
    "some weeks": /not a date/,
  };
  for (const [typed, cause] of Object.entries(refused)) {
    assert.throws(() => parseExpiry(typed, NOW), cause, typed);
  }
});

Deno.test("a day that is written with the year last is never read as another", () => {
  const days = fc.integer({ min: 1, max: 3000 }).map((days) => new Date(NOW + days * 86_400_000));
  fc.assert(
    fc.property(days, fc.boolean(), fc.constantFrom(..."./-"), (date, dayFirst, mark) => {
      const [day, month] = [date.getUTCDate(), date.getUTCMonth() + 1];
      const read = () =>
        parseExpiry([...dayFirst ? [day, month] : [month, day], date.getUTCFullYear()].join(mark), NOW);
      if (day <= 12 && day !== month) assert.throws(read, /day or the month/);
      else assert.equal(formatTime(read()).slice(0, 10), date.toISOString().slice(0, 10));
    }),
    SEEDED,
  );
});

Deno.test("1m says that it meant a minute", async () => {
  using c = await cast();
  const notices = async (...request) => (await c.ask(BOB, ...request)).json.notices.join();
  assert.match(
    await notices("POST", "/api/devices", { name: "guest", expires: "1m" }),
    /1m means 1 minute\. For 1 month, set it to 1mo\./,
  );
  assert.match(await notices("PATCH", "/api/devices/guest", { expires: "6M" }), /6 minutes/);
  assert.doesNotMatch(await notices("PATCH", "/api/devices/guest", { expires: "1min" }), /month/);
});

Deno.test("a list of ports becomes a rule for each", async () => {
  const table = {
    "a.b:80 443": "a.b:80 a.b:443",
    "!a.b:80 8000-8009/tcp c": "!a.b:80/tcp !a.b:8000-8009/tcp c",
    "a.b:80/tcp 53 123/UDP 22": "a.b:80/tcp a.b:53/udp a.b:123/udp a.b:22",
    "[fd00::1]:22 80 10.0.0.0/8:1 2/udp": "[fd00::1]:22 [fd00::1]:80 10.0.0.0/8:1/udp 10.0.0.0/8:2/udp",
    "a.b:80 c.d:53/udp": "a.b:80 c.d:53/udp",
  };
  for (const [typed, rules] of Object.entries(table)) {
    assert.equal(tidyRules(typed.split(" ")).join(" "), rules);
  }

  using c = await cast();
  const set = async (rules) => (await c.ask(ALICE, "PATCH", "/api/devices/tv.bob", { rules })).json;
  const reaches = (to) => canReach(c.store, "operator", "tv", to).allowed;
  assert.deepEqual((await set("pc.alice:80,443")).device.rules, ["pc.alice.mynet:80", "pc.alice.mynet:443"]);
  assert.deepEqual(["https://pc.alice/a?b", "pc.alice:22"].map(reaches), [true, false]);
  assert.match((await set("pc.alice,443")).detail, /no member or device "443"/);
  assert.match((await set("pc.alice:80,70000")).detail, /ports from 1 to 65535/);

  edit(c.path("wg0.conf"), (text) => text.replace("mynet:80 pc.alice.mynet:443", "mynet:80,22"));
  assert.deepEqual(["pc.alice:443", "pc.alice:22"].map(reaches), [false, true]);

  await addUsers(c.store, "operator", [{ name: "443", device: { name: "pc" } }]);
  assert.deepEqual((await set("pc.alice:80,443")).device.rules, ["pc.alice.mynet:80", "443.mynet"]);
});

Deno.test("a site takes its app's address as a browser shows it", async () => {
  using c = await cast();
  await c.ask(BOB, "POST", "/api/sites", { name: "blog.bob", to: "phone.bob:1" });
  const lead = async (to) => {
    const { site, detail } = (await c.ask(BOB, "PATCH", "/api/sites/blog.bob", { to })).json;
    return detail ?? `${site.to}:${site.port}`;
  };
  assert.equal(await lead("http://pc.bob:8080"), "pc.bob.mynet:8080");
  assert.equal(await lead(" HTTP://phone.bob.mynet/ "), "phone.bob.mynet:80");
  assert.equal(await lead("pc:3000"), "pc.bob.mynet:3000");
  assert.equal(await lead("https://pc.bob"), "pc.bob.mynet:443");
  assert.equal(await lead("GRPC://pc:50051"), "pc.bob.mynet:50051");
  for (const typed of ["grpc://pc", "pc", "ftp://pc:21", "10.11.2.1:80", "127.0.0.1:80"]) {
    assert.match(await lead(typed), /a device's name and a port/, typed);
  }
  assert.match(await lead("192.168.1.9:631"), /in no network behind a device/);
  assert.match(await lead("http://pc.bob:8080/blog"), /Leave out "\/blog"/);
  assert.match(await lead("http://localhost:8080"), /a device's name and a port/);
  assert.match(await lead("nas:80"), /no device "nas"/);
});

Deno.test("a device's name alone means one's own, or else the only one", async () => {
  using c = await cast();
  const show = async (from, name) => (await c.ask(from, "GET", `/api/devices/${name}`)).json;
  assert.equal((await show(BOB, "PC")).device.domain, "pc.bob.mynet");
  assert.equal((await show(ALICE, "pc")).device.domain, "pc.alice.mynet");
  // An admin does not reach another member's device by a slip, and a limited device learns nothing.
  assert.match((await show(ALICE, "phone")).detail, /names no device/);
  assert.deepEqual((await show(BOBS_TV, "phone")).status, (await show(BOBS_TV, "nothing")).status);

  assert.equal(showDevice(c.store, "operator", "phone").domain, "phone.bob.mynet");
  assert.throws(() => showDevice(c.store, "operator", "pc"), /More than one .* pc\.alice or pc\.bob/);

  const patch = async (from, name, body) => (await c.ask(from, "PATCH", `/api/devices/${name}`, body)).json;
  assert.deepEqual((await patch(BOB, "pc", { audience: "tv" })).device.audience, ["tv.bob.mynet"]);
  assert.match((await patch(ALICE, "pc", { audience: "tv" })).detail, /no member or device "tv"/);
  assert.match((await patch(ALICE, "tv.bob", { rules: "pc:22" })).detail, /More than one/);
  assert.deepEqual((await patch(ALICE, "tv.bob", { rules: "phone:22" })).device.rules, [
    "phone.bob.mynet:22",
  ]);
  await addUsers(c.store, "operator", [{ name: "phone", device: { name: "pc" } }]);
  assert.deepEqual((await patch(ALICE, "tv.bob", { rules: "phone:22" })).device.rules, ["phone.mynet:22"]);
});

Deno.test("a full tunnel takes both families and has one peer, with or without an IPv6 address", async () => {
  using c = await cast();
  await addServer(c.store, "operator", "two", "192.0.2.2");
  const lines = async (key) =>
    (await c.ask(ALICE, "POST", "/api/devices/phone.bob/key", {})).json.config.split("\n")
      .filter((line) => line.startsWith(key)).map((line) => line.split(" = ")[1]);
  edit(c.path("wg0.conf"), (text) => text.replace(/(10\.11\.2\.2\/32), \S+/, "$1"));
  assert.deepEqual(await lines("Address"), ["10.11.2.2/32"]);
  assert.deepEqual(await lines("AllowedIPs"), ["10.11.0.0/16", "10.11.0.2/32"]);

  await c.ask(ALICE, "PATCH", "/api/devices/phone.bob", { internet: true });
  assert.deepEqual(await lines("AllowedIPs"), ["0.0.0.0/0, ::/0"]);
  assert.deepEqual(await lines("DNS"), ["10.11.0.1, mynet"]);
});

Deno.test("short names and names in any script work in rules, audiences, sites and records", async () => {
  using c = await cast();
  const ask = async (...request) => (await c.ask(ALICE, ...request)).json;
  await ask("POST", "/api/admin/users", { name: "Пётр", device: "Папин iPad" });
  await ask("POST", "/api/admin/users", { name: "李伟", device: "pc" });
  const { device } = await ask("PATCH", "/api/devices/tv.bob", {
    rules: "!Пётр,pc.李伟:22",
    audience: "Пётр.mynet",
  });
  assert.deepEqual([device.rules, device.audience], [["!petr.mynet", "pc.liwei.mynet:22"], ["petr.mynet"]]);
  assert.equal(canReach(c.store, "operator", "tv", "Папин iPad.Пётр:22").rule, "!petr.mynet");
  assert.match(
    (await ask("PATCH", "/api/devices/tv.bob", { audience: "李薇" })).detail,
    /no member or device/,
  );
  assert.equal(
    (await ask("POST", "/api/sites", { name: "blog.Пётр", to: "papin-ipad:80" })).site.domain,
    "blog.petr.mynet",
  );

  for (
    const [name, type, value, stored] of [
      ["www.bob", "CNAME", "pc", "www.bob.mynet pc.bob.mynet"],
      ["bob", "MX", "10 phone", "bob.mynet 10 phone.bob.mynet"],
      ["tv", "CNAME", "tv", "tv.mynet tv.bob.mynet"],
      ["www.Пётр", "CNAME", "Папин iPad.Пётр", "www.petr.mynet papin-ipad.petr.mynet"],
      ["far.bob", "CNAME", "pc.", "far.bob.mynet pc"],
      // 李薇 is not 李伟, although both give liwei.
      ["www.李薇", "CNAME", "pc.李薇", `www.${domainToASCII("李薇")}.mynet pc.${domainToASCII("李薇")}`],
    ]
  ) {
    const { record } = await ask("POST", "/api/records", { name, type, value });
    assert.equal(`${record.name} ${record.value}`, stored);
  }
  assert.deepEqual(["tv", "bob", "tv.bob", "nobody"].map((who) => namesDevice(c.store, who)), [
    true,
    false,
    true,
    false,
  ]);
});

import assert from "node:assert/strict";
import * as fc from "fast-check";
import { forgetBefore, parseMonth, storedMonths, withTally } from "../../../lib/features/usage/months.ts";
import { usagePath } from "../../../lib/features/usage/settings.ts";
import { advanced } from "../../../lib/features/usage/tally.ts";
import { edit, randomKey, run, SEEDED } from "../../support/basics.ts";
import { ALICE, BOB, BOBS_PHONE, cast } from "../../support/cast.ts";
import { writeYear } from "../../support/usage_year.ts";

const YEAR = new Date().getUTCFullYear();

Deno.test("no byte is lost or counted twice, through any run of resets, new days and crashes", async () => {
  using c = await cast();
  const { conf, community } = c.store.read();
  const key = community.byAddress.get(BOB).pubkey;
  const step = fc.tuple(
    fc.constantFrom("move", "move", "new peer", "new interface", "new day", "crash at midnight"),
    fc.integer({ min: 1, max: 1e9 }),
  );
  fc.assert(
    fc.property(fc.array(step, { maxLength: 25 }), (steps) => {
      let [counter, life, day, moved, rows] = [0, 0, 1, 0, []];
      const reading = () => ({
        day: `2027-03-${String(day).padStart(2, "0")}`,
        life: `${life}`,
        peers: new Map([[key, { handshake: 1, received: counter, sent: 2 * counter }]]),
      });
      let tally = advanced(undefined, reading(), conf);
      for (const [what, bytes] of steps) {
        if (what === "new peer") tally = advanced(tally, { ...reading(), peers: new Map() }, conf);
        if (what === "new interface") life++;
        if (what === "new peer" || what === "new interface") counter = 0;
        if (what === "crash at midnight") rows = withTally(rows, tally);
        if (what === "new day" || what === "crash at midnight") {
          [rows, day] = [withTally(rows, tally), day + 1];
        }
        [counter, moved] = [counter + bytes, moved + bytes];
        tally = advanced(tally, reading(), conf);
      }
      assert.deepEqual([withTally(rows, tally)[0]?.sum ?? [0, 0], tally.accounts[0]?.total ?? [0, 0]], [[
        moved,
        2 * moved,
      ], [moved, 2 * moved]]);
    }),
    SEEDED,
  );
});

Deno.test("a device that was typed in by hand keeps its usage through a new key, and its successor starts at nothing", async () => {
  using c = await cast();
  const keys = [randomKey(), randomKey(), randomKey()];
  const section = (key) => `\n[Peer] # nas.bob.mynet\nPublicKey = ${key}\nAllowedIPs = 10.11.2.9/32\n`;
  let tally = advanced(undefined, { day: "2027-03-01", life: "", peers: new Map() }, c.store.read().conf);
  const read = (change, key) => {
    edit(c.path("wg0.conf"), change);
    const peers = new Map(key ? [[key, { handshake: 1, received: 5, sent: 0 }]] : []);
    return (tally = advanced(tally, { day: "2027-03-01", life: "", peers }, c.store.read().conf)).accounts
      .map(({ today }) => today[0]);
  };
  read((text) => text + section(keys[0]), keys[0]);
  assert.deepEqual(read((text) => text.replace(keys[0], keys[1]), keys[1]), [10]);
  read((text) => text.replace(section(keys[1]), ""));
  assert.deepEqual(read((text) => text + section(keys[2]), keys[2]), [10, 5]);
});

Deno.test("a year adds up by month and day, a member sees only their own, and a torn line costs only itself", async () => {
  using c = await cast();
  await writeYear(c.store.read(), YEAR);
  const report = async (who, path) => (await c.ask(who, "GET", `/api/${path}`)).json;
  const sum = (items) => items.reduce((sum, { received_bytes }) => sum + received_bytes, 0);
  const [year, march, day] = await Promise.all(
    [YEAR, `${YEAR}-3`, `${YEAR}-03-31`].map((period) => report(ALICE, `admin/usage?period=${period}`)),
  );
  assert.ok(sum(day.devices) > 0);
  assert.deepEqual([sum(year.devices), sum(year.members), sum(march.parts), sum(day.devices)], [
    sum(year.parts),
    sum(year.parts),
    year.parts[2].received_bytes,
    march.parts[30].received_bytes,
  ]);
  await c.ask(BOB, "DELETE", "/api/devices/phone.bob");
  await c.ask(BOB, "POST", "/api/devices", { name: "phone" });
  const own = await report(BOB, `usage?period=${YEAR}&member=alice`);
  assert.deepEqual(own.devices.map(({ domain, removed, sent_bytes }) => [domain, removed, sent_bytes > 0]), [
    ["pc.bob.mynet", false, true],
    ["tv.bob.mynet", false, true],
    ["phone.bob.mynet", false, false],
    ["phone.bob.mynet", true, true],
  ]);
  assert.equal(sum(own.members), year.members[1].received_bytes);
  assert.deepEqual([
    (await report(BOB, "usage?device=pc.alice")).status,
    (await report(BOB, `usage?period=${YEAR}-02-30`)).field,
  ], [403, "period"]);

  const text = Deno.readTextFileSync(usagePath(c.store.current.settings, `${YEAR}-03.txt`));
  fc.assert(
    fc.property(fc.nat(text.length), (cut) => {
      const rows = parseMonth(text.slice(0, cut));
      assert.deepEqual(rows, parseMonth(text).slice(0, rows.length));
    }),
    SEEDED,
  );
  await forgetBefore(c.store.current.settings, `${YEAR}-03-31`);
  assert.equal(storedMonths(c.store.current.settings)[0], `${YEAR}-03`);
  assert.equal(sum((await report(ALICE, `admin/usage?period=${YEAR}-03`)).devices), sum(day.devices));
});

Deno.test("the export is CSV in which no name is a formula or a date", async () => {
  using c = await cast();
  await writeYear(c.store.read(), YEAR);
  await c.ask(BOB, "PATCH", "/api/devices/phone.bob", { display_name: '=SUM(1,2) "ü"' });
  await c.ask(ALICE, "PATCH", "/api/admin/users/bob", { name: "1-2" });
  const { bytes } = await c.ask(BOBS_PHONE, "GET", `/api/usage.csv?period=${YEAR}-03-01`);
  const script =
    "import csv, io, json, sys; print(json.dumps(list(csv.DictReader(io.TextIOWrapper(sys.stdin.buffer, 'utf-8-sig')))))";
  const rows = JSON.parse(await run(["python3", "-c", script], { input: bytes }));
  assert.deepEqual(rows.map(({ period, display_name, member }) => [period, display_name, member])[1], [
    `${YEAR}-03-01`,
    `'=SUM(1,2) "ü"`,
    "1-2.mynet",
  ]);
  assert.equal(rows.length, 3);

  const totals = await c.ask(ALICE, "GET", `/api/admin/usage.csv?period=${YEAR}-03-01&by=member`);
  const own = JSON.parse(await run(["python3", "-c", script], { input: totals.bytes })).find(({ member }) =>
    member === "1-2.mynet"
  );
  assert.equal(
    Number(own.total_bytes),
    rows.reduce((sum, row) => sum + Number(row.sent_bytes) + Number(row.received_bytes), 0),
  );
});

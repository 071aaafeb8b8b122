// The LAN's reservations and rules. Loopback stands in for its interface.
import assert from "node:assert/strict";
import { setTable } from "../../support/basics.ts";
import { ALICE, BOB, cast } from "../../support/cast.ts";

async function withLan(more) {
  const c = await cast();
  setTable(c.dir, "dhcp", {
    interface: "lo",
    range: "127.0.0.100 - 127.0.0.199",
    router: "127.0.0.2",
    ...more,
  });
  return c;
}

Deno.test("a reservation is refused with its reason", async () => {
  using c = await withLan();
  const reserve = async (name, mac, address) =>
    (await c.ask(ALICE, "PUT", `/api/admin/lan/reservations/${name}`, { mac, address })).json.detail;
  assert.equal(await reserve("Printer", "021A.2B3C.4D5E", "127.0.0.20"), undefined);
  for (
    const [mac, address, said] of [
      ["02:1a:2b:3c:4d:5e", "127.0.0.21", /printer has the reservation/],
      ["02:00:00:00:00:01", "127.0.0.20", /printer has the reservation/],
      ["02:00:00:00:00:01\ndhcp-script=/x", "127.0.0.21", /hardware address/],
      [undefined, "127.0.0.21", /hardware address/],
      ...["192.168.1.5", "127.0.0.1", "127.0.0.2", "127.255.255.255", "::1"].map((
        address,
      ) => ["02:00:00:00:00:01", address, /Give an address in 127\.0\.0\.0\/8/]),
    ]
  ) assert.match(await reserve("tv", mac, address), said);
  assert.partialDeepStrictEqual((await c.ask(ALICE, "GET", "/api/admin/lan")).json.hosts, [{
    domain: "printer.home.arpa",
    mac: "02:1a:2b:3c:4d:5e",
  }]);
});

Deno.test("settings that cannot work are named", async () => {
  for (
    const [more, said] of [
      [{ interface: "nothing0" }, /nothing0 is down, or has no address/],
      [{ range: "127.0.0.9-127.0.0.5" }, /must start with its lower address/],
      [{ router: "192.168.1.1" }, /is not in the LAN/],
      [{ domain: "lan.mynet" }, /must lie apart/],
    ]
  ) {
    using c = await withLan(more);
    assert.match((await c.ask(ALICE, "PUT", "/api/admin/lan/reservations/tv", {})).json.detail, said);
  }
});

Deno.test("the LAN's rules stay within the community, follow a rename, and never pass to a namesake", async () => {
  using c = await withLan();
  const set = async (rules) => (await c.ask(ALICE, "PUT", "/api/admin/lan/rules", { rules })).status;
  const rules = async () => (await c.ask(ALICE, "GET", "/api/admin/lan")).json.rules;
  assert.deepEqual([await set("internet"), await set("8.8.8.8"), await set("tv.bob:80/tcp")], [
    400,
    400,
    200,
  ]);
  await c.ask(BOB, "PATCH", "/api/devices/tv.bob", { name: "box" });
  assert.deepEqual(await rules(), ["box.bob.mynet:80/tcp"]);
  await c.ask(BOB, "DELETE", "/api/devices/box.bob");
  await c.ask(BOB, "POST", "/api/devices", { name: "box" });
  assert.deepEqual(await rules(), []);
});

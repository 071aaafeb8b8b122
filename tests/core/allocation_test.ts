import assert from "node:assert/strict";
import * as fc from "fast-check";
import { addDevices, removeDevices } from "../../lib/core/actions/devices.ts";
import { addUsers, removeUsers } from "../../lib/core/actions/users.ts";
import { allocateDevices } from "../../lib/core/model/allocate.ts";
import { makeNetwork } from "../../lib/core/model/network.ts";
import { edit, randomKey, SEEDED } from "../support/basics.ts";
import { cast } from "../support/cast.ts";

const named = (count, prefix) => Array.from({ length: count }, (_, index) => `${prefix}${index}`);

Deno.test("a device's number is reused only when no fresh one is left, oldest first, with a notice", async () => {
  using c = await cast();
  const add = (...names) => addDevices(c.store, "operator", names.map((name) => ({ user: "bob", name })));
  await removeDevices(c.store, "operator", ["tv.bob"]);
  c.clock.ahead += 5000;
  await removeDevices(c.store, "operator", ["phone.bob"]);
  const fresh = await add(...named(251, "d"));
  assert.deepEqual([fresh.result[0].device.ipv4, fresh.result[250].device.ipv4, fresh.notices], [
    "10.11.2.4",
    "10.11.2.254",
    [],
  ]);
  await assert.rejects(add("x", "y", "z"), /10\.11\.2\.0\/24 is full.*room for 2 more/);
  const reused = await add("x", "y");
  assert.deepEqual(reused.result.map(({ device }) => device.ipv4), ["10.11.2.3", "10.11.2.2"]);
  assert.match(String(reused.notices[0]), /10\.11\.2\.3 is given out again/);
  assert.deepEqual(c.store.read().community.retired, []);
});

Deno.test("there is no 255th member, and a newcomer takes a retired /24 last", async () => {
  using c = await cast();
  const add = (...names) =>
    addUsers(c.store, "operator", names.map((name) => ({ name, device: { name: "pc" } })));
  await removeUsers(c.store, "operator", ["bob"]);
  assert.equal((await add(...named(252, "m"))).result[0].device.ipv4, "10.11.3.1");
  const last = await add("last");
  assert.equal(last.result[0].device.ipv4, "10.11.2.1");
  assert.match(String(last.notices[0]), /10\.11\.2\.0\/24 is given out again/);
  await assert.rejects(add("one-more"), /community is full/);
});

Deno.test("numbers that were deleted by hand, or that another peer routes, are passed over", async () => {
  using c = await cast();
  const foreign = `[Peer]\nPublicKey = ${randomKey()}\nAllowedIPs = 10.11.2.4/31, 10.11.3.7, 0.0.0.0/0\n`;
  edit(c.path("wg0.conf"), (text) => text.replace(/\[Peer\] # tv[^]*?\n\n/, foreign));
  assert.equal(
    (await addDevices(c.store, "operator", [{ user: "bob", name: "a" }])).result[0].device.ipv4,
    "10.11.2.6",
  );
  assert.equal(
    (await addUsers(c.store, "operator", [{ name: "c", device: { name: "a" } }])).result[0].device.ipv4,
    "10.11.4.1",
  );
});

Deno.test("allocation gives every free number once: upward, then skipped, then retired by age", async () => {
  const network = makeNetwork("mynet", 11, "fd00::/96", "hub");
  const states = fc.uniqueArray(
    fc.tuple(fc.integer({ min: 1, max: 254 }), fc.option(fc.nat(), { freq: 2 })),
    { selector: ([n]) => n, maxLength: 254, size: "max" },
  );
  await fc.assert(
    fc.property(states, (states) => {
      const devices = states.filter(([, at]) => at === null).map(([number]) => ({ number }));
      const retired = states.filter(([, at]) => at !== null).map(([device, at]) => ({
        member: 1,
        device,
        at,
      }));
      const community = { network, retired, otherRanges: [], byAddress: new Map() };
      const given = allocateDevices(community, { number: 1, highest: 0, devices }, 254 - devices.length).map((
        { number },
      ) => number);
      const top = Math.max(0, ...states.map(([number]) => number));
      const never = Array.from({ length: 254 }, (_, index) => index + 1).filter((n) =>
        !states.some(([number]) => number === n)
      );
      const oldest = retired.toSorted((a, b) => a.at - b.at).map(({ device }) => device);
      assert.deepEqual(given, [...never.filter((n) => n > top), ...never.filter((n) => n < top), ...oldest]);
    }),
    SEEDED,
  );
});

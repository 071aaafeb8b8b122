import assert from "node:assert/strict";
import * as fc from "fast-check";
import { changeDevices } from "../../lib/core/actions/change_devices.ts";
import { addDevices, removeDevices, showDevice } from "../../lib/core/actions/devices.ts";
import { formatRule, parseRule } from "../../lib/core/model/rules.ts";
import { edit, SEEDED } from "../support/basics.ts";
import { cast } from "../support/cast.ts";

Deno.test("rules have one spelling, and whatever is accepted reads back the same", async () => {
  const table = {
    "PC.alice:8001/TCP": "pc.alice:8001/tcp",
    "!10.0.0.7/8": "!10.0.0.0/8",
    "fd00::1:22": "fd00::1:22",
    "[FD00::1]:22-22": "[fd00::1]:22",
    "fd00::/8/udp": "fd00::/8/udp",
  };
  for (const [typed, text] of Object.entries(table)) assert.equal(formatRule(parseRule(typed)), text);
  for (const typed of ["", "a:0", "a:9-8", "a:1/icmp", "@a:1", "10.0.0.256", 'a" accept', "a\nb"]) {
    assert.throws(() => parseRule(typed), { kind: "invalid" }, typed);
  }
  const piece = fc.constantFrom(
    "!",
    "@",
    "a",
    ".",
    "b",
    ":",
    "1",
    "-",
    "/",
    "24",
    "tcp",
    "[",
    "]",
    "fd00::",
    "10.0.0.0",
    "internet",
    '"',
  );
  let accepted = 0;
  await fc.assert(
    fc.property(fc.array(piece, { maxLength: 5 }), (pieces) => {
      let rule;
      try {
        rule = parseRule(pieces.join(""));
      } catch (error) {
        return assert.equal(error.kind, "invalid");
      }
      accepted++;
      assert.match(formatRule(rule), /^[\w!@.:/[\]-]+$/);
      assert.deepEqual(parseRule(formatRule(rule)), rule);
    }),
    { ...SEEDED, numRuns: 3000 },
  );
  assert.ok(accepted > 100);
});

Deno.test("a name that was deleted by hand does not pass to a newcomer, and losing a deny frees nobody", async () => {
  using c = await cast();
  await changeDevices(c.store, "operator", ["pc.bob"], { rules: "phone.bob:22", audience: "phone.bob" });
  edit(c.path("wg0.conf"), (text) => text.replace(/\[Peer\] # phone[^]*?\n\n/, ""));
  await addDevices(c.store, "operator", [{ user: "bob", name: "phone" }]);
  const { rules, audience } = showDevice(c.store, "operator", "pc.bob");
  assert.deepEqual([rules, audience], [["nobody"], []]);
  await changeDevices(c.store, "operator", ["phone.bob"], { rules: "!tv.bob" });
  await removeDevices(c.store, "operator", ["tv.bob"]);
  assert.equal(showDevice(c.store, "operator", "phone.bob").limited, true);
});

import assert from "node:assert/strict";
import * as fc from "fast-check";
import { changeDevices } from "../../lib/actions/change_devices.ts";
import { addDevices, removeDevices, showDevice } from "../../lib/actions/devices.ts";
import { addRecord } from "../../lib/actions/records.ts";
import { expand, hookValue } from "../../lib/model/hooks.ts";
import { formatRule, parseRule } from "../../lib/model/rules.ts";
import { edit, run, SEEDED } from "../support/basics.ts";
import { ALICE, BOB, cast } from "../support/cast.ts";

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

Deno.test("any script becomes one line that bash reads as that script", async () => {
  await fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom("a", "\n", "#", "'", "\\", '"', "$", "é", " ", "0") }),
      async (text) => {
        const line = hookValue(expand(`cat <<'END'\n${text}\nEND`, {}));
        assert.match(line, /^[^#\n]+$/);
        assert.equal(await run(["bash", "-c", line]), `${text}\n`);
      },
    ),
    { ...SEEDED, numRuns: 50 },
  );
});

Deno.test("a member's records can neither break the zone nor block someone's rename", async () => {
  using community = await cast();
  const { store, ask } = community;
  const adding = (name, type, value) => addRecord(store, "operator", { name, type, value });
  for (let n = 0; n < 50; n++) await adding("many.bob", "A", `192.0.2.${n}`);
  await assert.rejects(adding("many.bob", "A", "192.0.2.50"), /at most 50/);
  for (let n = 0; n < 4; n++) await adding("long.bob", "TXT", n + "ü".repeat(1900));
  await assert.rejects(adding("long.bob", "TXT", "ü".repeat(1900)), /16 kB/);
  await adding(
    "l.bob",
    "CNAME",
    `${[60, 60, 60, 50].map((length) => "a".repeat(length)).join(".")}.pc.alice.mynet`,
  );
  assert.equal((await ask(ALICE, "PATCH", "/api/devices/pc.alice", { name: "workstation-one" })).status, 200);
});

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
    assert.deepEqual(store.read().community.entries.record, []);
  }
  assert.equal((await ask(BOB, "GET", `/api/auth?address=${ALICE}`)).status, 403);
});

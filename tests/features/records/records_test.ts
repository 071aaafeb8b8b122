// Records as people type them.
import assert from "node:assert/strict";
import { addUsers } from "../../../lib/core/actions/users.ts";
import { setException, showFilter } from "../../../lib/features/filter/actions.ts";
import { addRecord, listRecords, removeRecords } from "../../../lib/features/records/actions.ts";
import { ALICE, cast } from "../../support/cast.ts";

Deno.test("a TXT value may be quoted and split", async () => {
  using c = await cast();
  const key = "A".repeat(250);
  const table = [
    ['"v=spf1 -all"', "v=spf1 -all"],
    [' "v=spf1 " "mx"\t" -all" ', "v=spf1 mx -all"],
    [`( "v=DKIM1; "\n\t  "p=${key}"\n\t  "${key}" )  ; ----- DKIM key`, `v=DKIM1; p=${key}${key}`],
    [String.raw`"a\;b \"c\" \\ \195\169 é"`, 'a;b "c" \\ é é'],
    [String.raw`"\"kept\""`, '"kept"'],
    ['say "hi" \\065', 'say "hi" \\065'],
    ['"a" or "b"', '"a" or "b"'],
    ['"open', '"open'],
  ];
  for (const [value, stored] of table) {
    const record = { name: "bob", type: "txt", value };
    await addRecord(c.store, "operator", record);
    assert.deepEqual(listRecords(c.store, "operator", true).map(({ value }) => value), [stored]);
    await removeRecords(c.store, "operator", record);
  }
  for (const value of ['""', String.raw`"a\010b"`, String.raw`"\255"`, String.raw`"\300"`, '"a\nb"']) {
    await assert.rejects(addRecord(c.store, "operator", { name: "bob", type: "TXT", value }), {
      field: "value",
    });
  }
});

Deno.test("records and exceptions take names in any script", async () => {
  using c = await cast();
  await addUsers(c.store, "operator", [{ name: "Zoë", device: { name: "pc" } }]);
  const table = [
    [["Bücher.bob", "CNAME", "пример.рф."], ["xn--bcher-kva.bob.mynet", "xn--e1afmkfd.xn--p1ai"]],
    [["_sip._tcp.büro", "SRV", "1 0 5060 bücher.bob"], [
      "_sip._tcp.xn--bro-hoa.mynet",
      "1 0 5060 xn--bcher-kva.bob.mynet",
    ]],
    [["*.bücher.zoë.mynet", "CNAME", "pc.Zoë"], ["*.xn--bcher-kva.zoe.mynet", "pc.zoe.mynet"]],
  ];
  for (const [[name, type, value], wanted] of table) {
    const { result, notices } = await addRecord(c.store, "operator", { name, type, value });
    assert.deepEqual([result.name, result.value], wanted);
    assert.deepEqual(notices.map(String), [`"${name}" became ${wanted[0]}.`]);
    assert.deepEqual((await removeRecords(c.store, "operator", { name, type, value })).result, [result]);
  }
  const odd = { name: "ü x.bob", type: "A", value: "192.0.2.1" };
  await assert.rejects(addRecord(c.store, "operator", odd), { field: "name" });

  await setException(c.store, "operator", "Bücher.example", "block");
  assert.deepEqual(showFilter(c.store, "operator").exceptions, [{
    name: "xn--bcher-kva.example",
    answer: "block",
  }]);
  await setException(c.store, "operator", "bücher.example", "");
  assert.deepEqual(showFilter(c.store, "operator").exceptions, []);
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

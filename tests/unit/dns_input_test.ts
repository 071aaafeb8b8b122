// Lists, exceptions, records and zone files, as people give them.
import assert from "node:assert/strict";
import { join } from "node:path";
import { check } from "../../lib/actions/check.ts";
import { addList, refreshLists, removeList, setException, showFilter } from "../../lib/actions/filter.ts";
import { addRecord, listRecords, removeRecords } from "../../lib/actions/records.ts";
import { addUsers } from "../../lib/actions/users.ts";
import { filesIn, run, WAGONET } from "../support/basics.ts";
import { ALICE, cast } from "../support/cast.ts";
import { release } from "../support/release.ts";

const blockedIn = (c) => Deno.readTextFileSync(c.path("run/blocked.rpz")).match(/^\S+(?= CNAME \.$)/gm);

Deno.test("a list keeps its choice of subdomains, and tells what was passed over", async () => {
  using c = await cast();
  const path = join(c.scratch, "hosts");
  Deno.writeTextFileSync(path, "0.0.0.0 maker.example\n192.0.2.80 nas.example\n192.0.2.81 search.example\n");
  assert.deepEqual((await addList(c.store, "operator", path)).notices, [
    "2 lines were passed over: 2 for leading a name to a real host (the first is line 2).",
  ]);
  const holds = async (subdomains) => {
    await refreshLists(c.store, "operator");
    assert.deepEqual(blockedIn(c), ["maker.example", ...subdomains ? ["*.maker.example"] : []]);
    const [{ fetched: _, ...list }] = showFilter(c.store, "operator").lists;
    assert.deepEqual(list, { source: path, names: 1, skipped: 2, subdomains });
  };
  await holds(false);
  for (const [asked, subdomains] of [[true, true], [undefined, true], [false, false]]) {
    await addList(c.store, "operator", path, asked);
    await holds(subdomains);
  }
  Deno.writeTextFileSync(path, "<!doctype html>\nforge.example\n");
  assert.match((await refreshLists(c.store, "operator")).warnings[0], /web page.*last good copy stays/);
  assert.deepEqual(blockedIn(c), ["maker.example"]);
  await removeList(c.store, "operator", path);
  assert.deepEqual(filesIn(c.path("filter")), {});
});

Deno.test("the API and the page take the choice of subdomains", async () => {
  using c = await cast();
  await using host = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () => new Response("0.0.0.0 a.example"),
  );
  const source = `http://127.0.0.1:${host.addr.port}/`;
  await c.ask(ALICE, "POST", "/api/admin/filter/lists", { source, subdomains: true });
  assert.deepEqual(blockedIn(c), ["a.example", "*.a.example"]);
  await c.ask(ALICE, "POST", "/admin/filter/add", `source=${source}`);
  assert.deepEqual(blockedIn(c), ["a.example"]);
  await c.ask(ALICE, "POST", "/admin/filter/add", `source=${source}&subdomains=true`);
  assert.match((await c.ask(ALICE, "GET", "/admin/filter")).text, /1, with subdomains/);
});

Deno.test("lists and TXT values that the first release stored keep their meaning", async () => {
  using old = await release();
  using c = await cast();
  const dir = join(c.scratch, "old");
  const [before, now] = [old.program, WAGONET].map((program) => (...args) =>
    run([...program, ...args, "--dir", dir])
  );
  const blocked = () => blockedIn({ path: (name) => join(dir, name) });
  const path = join(c.scratch, "hosts");
  Deno.writeTextFileSync(path, "0.0.0.0 maker.example\n0.0.0.0 ads.eu.maker.example\n");
  await before(
    ..."init --tld mynet --number 11 --endpoint vpn.example.org --admin alice --device pc".split(" "),
  );
  await before("filter", "add", path);
  await before("record", "add", "alice", "TXT", '"quoted"');

  await now("record", "add", "alice", "TXT", '"quoted"');
  assert.deepEqual(blocked(), ["maker.example", "*.maker.example"]);
  const values = async () =>
    JSON.parse(await now("record", "list", "--json")).records.map(({ value }) => value);
  assert.deepEqual(await values(), ['"quoted"', "quoted"]);
  await now("record", "remove", "alice", "TXT", '"quoted"');
  assert.deepEqual(await values(), ["quoted"]);

  assert.match(await now("filter", "list"), /2 names, .*with subdomains/);
  await now("filter", "refresh");
  assert.deepEqual(blocked(), ["maker.example", "*.maker.example"]);
  await now("filter", "add", path, "--no-subdomains");
  assert.deepEqual(blocked(), ["maker.example", "ads.eu.maker.example"]);
  assert.match(await before("filter", "list"), /hosts/);
});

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
    assert.deepEqual(notices, [`"${name}" became ${wanted[0]}.`]);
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

Deno.test("check names a missing last dot in a zone file", async () => {
  using c = await cast();
  const table = [
    ["mynet", "nas.mynet A 192.168.1.5", '"nas.mynet" lacks its last dot, so it means "nas.mynet.mynet".'],
    [
      "mynet",
      "www CNAME pc.alice.mynet",
      '"pc.alice.mynet" lacks its last dot, so it means "pc.alice.mynet.mynet".',
    ],
    [
      "mynet",
      "@ MX 10 mail.example.org",
      '"mail.example.org" lacks its last dot, so it means "mail.example.org.mynet".',
    ],
    [
      "mynet",
      "$ORIGIN bob.mynet.\nnas.bob.mynet TXT x",
      '"nas.bob.mynet" lacks its last dot, so it means "nas.bob.mynet.bob.mynet".',
    ],
    [
      "mynet",
      "$ORIGIN lab.mynet\nnas TXT x",
      'the $ORIGIN above this line lacks its last dot, so it means "lab.mynet.mynet".',
    ],
    [
      "11.10.in-addr.arpa",
      "9.9 PTR nas.mynet",
      '"nas.mynet" lacks its last dot, so it means "nas.mynet.11.10.in-addr.arpa".',
    ],
    ["mynet", "nas.mynet. A 192.168.1.5\nwww CNAME pc.alice\nweb CNAME example.org.\nx TXT a.mynet"],
    ["mynet", "nas.dev A 192.168.1.5\nwww CNAME nas.dev\ntwice.mynet.mynet. TXT x"],
  ];
  for (const [zone, lines, problem] of table) {
    const path = c.path(`zones/${zone}.zone`);
    const before = Deno.readTextFileSync(path);
    Deno.writeTextFileSync(path, `${before}${lines}\n`);
    await c.store.reconcile();
    const { problems } = await check(c.store, "operator");
    const line = (before + lines).split("\n").length;
    assert.deepEqual(
      problems.filter(({ subject }) => subject === "dns").map(({ problem }) => problem),
      problem ? [`${path}:${line}: ${problem}`] : [],
    );
    Deno.writeTextFileSync(path, before);
  }
});

// Lists, exceptions, records and zone files, as people give them.
import assert from "node:assert/strict";
import { join } from "node:path";
import { addList, refreshLists, removeList, showFilter } from "../../../lib/features/filter/actions.ts";
import { filesIn, run, WAGONET } from "../../support/basics.ts";
import { ALICE, cast } from "../../support/cast.ts";
import { release } from "../../support/release.ts";

const blockedIn = (c) => Deno.readTextFileSync(c.path("run/blocked.rpz")).match(/^\S+(?= CNAME \.$)/gm);

Deno.test("a list keeps its choice of subdomains, and tells what was skipped", async () => {
  using c = await cast();
  const path = join(c.scratch, "hosts");
  Deno.writeTextFileSync(path, "0.0.0.0 maker.example\n192.0.2.80 nas.example\n192.0.2.81 search.example\n");
  assert.deepEqual((await addList(c.store, "operator", path)).notices, [
    "2 lines were skipped: 2 for leading a name to a real host (the first is line 2).",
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

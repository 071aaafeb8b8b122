// A playbook runs twice.
import assert from "node:assert/strict";
import { COMMANDS } from "../../main.ts";
import { attempt, filesIn, tempDir, WAGONET } from "../support/basics.ts";

Deno.test("init and every add take --if-missing", () => {
  const adding = COMMANDS.filter(({ name }) => /^init$| add$/.test(name));
  assert.ok(adding.length > 12);
  assert.deepEqual(adding.filter(({ options }) => !options["if-missing"]).map(({ name }) => name), []);
});

Deno.test("the second run changes nothing, and both say what they did", async () => {
  using folder = tempDir();
  const dir = `${folder.path}/etc`;
  const run = (line) =>
    attempt([...WAGONET, ...line.split(" "), "--if-missing", "--dir", dir], { cwd: folder.path });
  Deno.writeTextFileSync(`${folder.path}/list`, "ads.example.org\n");
  const playbook = [
    "init --tld mynet --number 11 --endpoint vpn.example.org --admin alice --device pc",
    "user add Bob Zoë",
    "device add Phone.bob nas.bob.mynet",
    "alias add printers nas.bob:631",
    "rules add zoe !@printers",
    "record add www.bob CNAME nas.bob",
    "site add wiki --to nas.bob:80",
    "oidc add wiki --redirect https://wiki.mynet/back",
    "invite add carol tablet.bob",
    "filter add list",
    "hooks add --post-up true",
    "exit add home --device nas.bob",
    "server add two --endpoint two.example.org",
    "link add",
  ];
  for (const line of playbook) {
    const { code, stdout, stderr } = await run(`${line} --json`);
    assert.match(`${code} ${stderr}`, /^0 [^]*The community was changed\.\n$/, line);
    // What is carried to another machine stays as that one expects it.
    assert.equal(JSON.parse(stdout).changed, /^(server|link)/.test(line) ? undefined : true, line);
  }
  const state = () => [Deno.readTextFileSync(`${dir}/wg0.conf`), filesIn(`${dir}/zones`)];
  const before = state();
  for (const line of playbook) {
    const { code, stdout, stderr } = await run(`${line} --json`);
    assert.match(`${code} ${stderr}`, /^0 [^]*Nothing was changed\.\n$/, line);
    assert.equal(JSON.parse(stdout).changed, false, line);
  }
  assert.deepEqual(state(), before);

  const mixed = await run("user add bob dave");
  assert.deepEqual([mixed.stdout.match(/^# .*/gm), /"bob" exists already/.test(mixed.stderr)], [[
    "# pc.dave.mynet",
  ], true]);
  assert.match((await run("init --tld other")).stderr, /holds another community: mynet/);
  assert.match((await run("user add wiki")).stderr, /^error: wiki.mynet is taken by a site/);
});

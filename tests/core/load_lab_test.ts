// Many changes at once, and kills in the middle of them.
import assert from "node:assert/strict";
import { join } from "node:path";
import * as fc from "fast-check";
import { MAX_CONNECTIONS } from "../../lib/core/firewall/caps.ts";
import { Store } from "../../lib/core/store/store.ts";
import { FEATURES } from "../../main.ts";
import { Lab } from "../lab/lab.ts";
import { filesIn, SEEDED, until, WAGONET } from "../support/basics.ts";

Deno.test("50 adds at once over HTTP, beside several commands: every answer is true, and a ping loses nothing", async () => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const bob = await lab.device("bob", await server.wagonet("user", "add", "bob"));
  const stopPing = await bob.keepPinging("10.11.1.1");
  const overHttp = Array.from(
    { length: 50 },
    async (_, index) =>
      (await [alice, bob][index % 2].curl(
        "10.11.0.1/api/devices",
        "-d",
        `name=web${index}`,
        "-H",
        "Accept: application/json",
      )).json,
  );
  const byCommand = Array.from(
    { length: 8 },
    async (_, index) => JSON.parse(await server.wagonet("device", "add", `cli${index}.bob`, "--json")),
  );
  const answers = await Promise.all([...overHttp, ...byCommand]);
  assert.equal(await stopPing(), 0);

  assert.equal(new Set(answers.map(({ device }) => device.ipv4)).size, 58);
  const [{ devices }, live] = [
    JSON.parse(await server.wagonet("device", "list", "--json")),
    await server.host.run("wg show wg0 dump"),
  ];
  assert.equal(devices.length, 60);
  for (const { device, config, warnings } of answers) {
    assert.deepEqual([warnings, devices.find(({ domain }) => domain === device.domain)], [[], device]);
    assert.ok(
      live.includes(`${device.pubkey}\t${/PresharedKey = (.*)/.exec(config)[1]}\t(none)\t${device.ipv4}/32,`),
    );
  }
  assert.deepEqual(
    await alice.dig(...answers.map(({ device }) => device.domain)),
    answers.map(({ device }) => device.ipv4),
  );
  await server.wagonet("check");
});

const ROUNDS = Number(Deno.env.get("KILL_ROUNDS") ?? 20);

Deno.test(`kill -9 during changes, ${ROUNDS} times: what was acknowledged is there, and nothing is torn or locked`, async () => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const moments = await fc.sample(fc.noBias(fc.integer({ min: 0, max: 250 })), {
    seed: SEEDED.seed,
    numRuns: ROUNDS,
  });
  for (const [round, moment] of moments.entries()) {
    const client = alice.start([
      Deno.execPath(),
      "run",
      "-A",
      join(import.meta.dirname, "churn.ts"),
      `r${round}`,
    ]);
    const deed = [/added/, /certified/, /deleted/][round % 3];
    await until("changes are under way", () => assert.match(client.stdout, deed, client.stderr));
    const command = server.host.start([
      ...WAGONET,
      "device",
      "add",
      `cli${round}.alice`,
      "--dir",
      server.dir,
    ]);
    // The delay is the test's input: the moment of the kill.
    await new Promise((resolve) => setTimeout(resolve, moment));
    await Promise.all([server.process.kill("SIGKILL"), command.kill("SIGKILL")]);
    await Promise.all([client.kill("SIGKILL"), client.ended, command.ended]);

    const store = new Store(server.dir, FEATURES);
    const { community, zones } = store.read();
    for (const { zone, path } of zones) await server.host.run(["named-checkzone", zone.name, path]);
    const names = new Set(community.devices.map(({ name }) => name));
    const told = new Map(client.stdout.trim().split("\n").map((line) => line.split(" ").slice(0, 2)));
    if (command.stdout.includes("PrivateKey")) told.set(`cli${round}`, "added");
    for (const [name, deed] of told) {
      if (deed !== "deleting") {
        assert.equal(names.has(name), deed !== "deleted", `round ${round}: ${name} was ${deed}`);
      }
    }

    const [named] = server.host.processes("named");
    await server.up();
    assert.deepEqual(server.host.processes("named"), [named]);
    assert.deepEqual((await alice.curl("10.11.0.1/api/admin/check")).json.problems, [], `round ${round}`);
    const revoked = await server.host.run(
      "openssl crl -in etc/certs/ca.crl -CAfile etc/certs/ca.crt -noout -text",
    );
    for (const [, name, serial] of client.stdout.matchAll(/^(\S+) certified (\w+)$/gm)) {
      assert.equal(revoked.includes(serial), !names.has(name), `round ${round}: the certificate of ${name}`);
    }
    const left = [...names].filter((name) => name !== "pc");
    if (left.length > 0) await server.wagonet("device", "remove", ...left.map((name) => `${name}.alice`));
  }
  assert.deepEqual(Object.keys(filesIn(server.dir)).filter((name) => /^(zones\/)?\..*\.new$/.test(name)), []);
});

Deno.test("a member who hoards connections shuts out only themselves", async () => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const bob = await lab.device("bob", await server.wagonet("user", "add", "bob"));
  const hoard = `const held = [];
    try { while (held.length < ${
    2 * MAX_CONNECTIONS
  }) held.push(await Deno.connect({ hostname: "10.11.0.1", port: 80 })); }
    finally { console.log(held.length); await held[0].read(new Uint8Array(1)); }`;
  const hoarder = bob.start([Deno.execPath(), "eval", hoard]);
  await until("he is refused", () => hoarder.stdout !== "");
  assert.equal(Number(hoarder.stdout), MAX_CONNECTIONS);
  assert.equal((await alice.curl("10.11.0.1/api/me")).status, 200);
});

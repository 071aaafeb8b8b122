// Many changes at once, and kills in the middle of them.
import assert from "node:assert/strict";
import { join } from "node:path";
import * as fc from "fast-check";
import { MAX_CONNECTIONS } from "../../lib/core/firewall/caps.ts";
import { FileStore } from "../../lib/core/store/file_store.ts";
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

    const store = new FileStore(server.dir, FEATURES);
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

Deno.test("whoever hoards connections shuts out only themselves", async (t) => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const bob = await lab.device("bob", await server.wagonet("user", "add", "bob"));
  const guest = (name) => server.wagonet("device", "add", `${name}.alice`, "--kind", "guest");
  const [first, second] = [
    await lab.device("first", await guest("first")),
    await lab.device("second", await guest("second")),
  ];
  const [old, older] = [
    await lab.device("old", await server.imported("old.bob", "10.8.0.2")),
    await lab.device("older", await server.imported("older.alice", "10.8.0.3")),
  ];
  await server.wagonet("site", "add", "wiki", "--to", "pc.alice:80");
  // In the place of the dashboard's public twin, whose certificate is for the tests of `public` to get.
  await server.host.run("ip address add 10.11.0.255/32 dev wg0");
  server.host.start([
    "python3",
    "-c",
    "import socket, signal; held = socket.create_server(('10.11.0.255', 290), backlog=4000); signal.pause()",
  ]);
  for (const host of [bob, first, second, old, older]) {
    await until("it is connected", async () => (await host.curl("10.11.0.1/ca.crt")).status === 200);
  }
  /** Opens connections until one is refused, and keeps them. It gives their number. */
  async function hoard(host, hostname, port) {
    const script = `const held = [];
      try { while (held.length < ${
      2 * MAX_CONNECTIONS
    }) held.push(await Deno.connect({ hostname: "${hostname}", port: ${port} })); }
      catch {}
      console.log(held.length);
      setInterval(() => held.length, 1000);`;
    const hoarder = host.start([Deno.execPath(), "eval", script]);
    await until("it is refused", () => hoarder.stdout !== "", 120_000);
    return Number(hoarder.stdout);
  }
  const isServed = async (host) => assert.equal((await host.curl("10.11.0.1/api/me")).status, 200);

  await t.step("a member", async () => {
    assert.equal(await hoard(bob, "10.11.0.1", 80), MAX_CONNECTIONS);
    await isServed(alice);
  });

  await t.step(
    "a member's guests share an allowance that is not the member's, at every listener",
    async () => {
      assert.equal(await hoard(first, "10.11.0.255", 80), MAX_CONNECTIONS);
      assert.equal(await hoard(second, "10.11.0.1", 80), 0);
      assert.equal(await hoard(first, "10.11.0.254", 80), MAX_CONNECTIONS);
      assert.equal(await hoard(first, "10.11.0.1", 53), 30);
      await isServed(alice);
      assert.equal((await alice.curl("10.11.0.254/")).status, 301);
      assert.deepEqual(await alice.dig("+tcp", "hub.mynet"), ["10.11.0.1"]);
    },
  );

  await t.step("an imported device, among other members' imported devices", async () => {
    assert.equal(await hoard(old, "10.11.0.1", 80), MAX_CONNECTIONS);
    await isServed(older);
  });
});

// The server answers on more ports, and moves.
import assert from "node:assert/strict";
import { Lab, Server } from "../../lab/lab.ts";
import { edit, until } from "../../support/basics.ts";

Deno.test("the endpoint", async (t) => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const { host } = server;
  const at = (port) => `${host.address}:${port}`;
  const setting = (line) =>
    edit(
      server.path("wagonet.toml"),
      (text) => text.replace(new RegExp(`^(# )?${line.split(" ")[0]} = .*`, "m"), line),
    );
  const outdated = async () =>
    JSON.parse(await server.wagonet("device", "list", "--outdated", "--json")).devices.map(({ domain }) =>
      domain
    );
  const check = async () => (await server.attempt(["check"])).stdout;
  const ports = async () => JSON.parse(await server.wagonet("endpoint", "show", "--json")).ports;
  const page = async (from, path) =>
    (await from.curl(`http://hub.mynet${path}`, "-H", "Accept: text/html")).body;
  let bob;

  await t.step(
    "a port that was typed in is found, and one command mends that for a device that is already calling",
    async () => {
      setting(`endpoint = "${at(52000)}"`);
      await until(
        "the old config is listed",
        async () => assert.deepEqual(await outdated(), ["pc.alice.mynet"]),
      );
      assert.match(
        await check(),
        /Nothing listens on the port of the endpoint \S+:52000.*\n?.*wagonet endpoint set/,
      );
      bob = await lab.device("bob", await server.wagonet("user", "add", "bob"));
      assert.equal(await bob.pings("10.11.0.1"), false);
      const stopPinging = await alice.keepPinging("10.11.0.1");
      await server.wagonet("endpoint", "set", at(52000));
      await bob.reaches("10.11.0.1");
      assert.deepEqual([await stopPinging(), await check(), await outdated()], [0, "All is in order.\n", [
        "pc.alice.mynet",
      ]]);
      assert.match(
        await page(alice, "/devices/pc.alice.mynet/config"),
        new RegExp(`earlier address or port[^]*Endpoint = ${at(52000)}`),
      );
    },
  );

  await t.step("an old port lasts as long as a config has it, through a rename and a restart", async () => {
    await server.process.kill();
    await server.wagonet("endpoint", "set", `[${host.address6}]:443`);
    await server.wagonet("user", "rename", "bob", "rob");
    await server.up();
    const carol = await lab.device("carol", await server.wagonet("user", "add", "carol"));
    await bob.leave();
    await bob.run("wg-quick up ./mynet.conf");
    for (const device of [alice, bob, carol]) await device.reaches("10.11.0.1");
    assert.deepEqual([await ports(), await outdated()], [[51820, 443, 52000], [
      "pc.alice.mynet",
      "pc.rob.mynet",
    ]]);
    await server.wagonet("device", "set", "pc.rob", "--config-updated");
    assert.deepEqual(await ports(), [51820, 443]);
    assert.doesNotMatch(await host.run("nft list ruleset"), /52000/);
    await server.wagonet("endpoint", "set", at(51820));
    assert.deepEqual(await outdated(), ["pc.rob.mynet", "pc.carol.mynet"]);
    for (const name of ["rob", "carol"]) await server.wagonet("user", "remove", name);
    assert.deepEqual(await ports(), [51820]);
  });

  await t.step("a wrong host and a port that is taken change nothing", async () => {
    host.start("exec socat -u UDP-RECV:4500 /dev/null");
    await until("it listens", () => host.run("ss -Hlun | grep :4500"));
    const settings = Deno.readTextFileSync(server.path("wagonet.toml"));
    for (
      const [typed, cause] of [[at(4500), /Another program has UDP port 4500/], [
        "hub.mynet",
        /cannot be reached from outside/,
      ], [at(70000), /is not an endpoint/]]
    ) {
      assert.match((await server.attempt(["endpoint", "set", typed])).stderr, cause);
    }
    assert.equal(Deno.readTextFileSync(server.path("wagonet.toml")), settings);
    setting("extra_ports = [443, 4500]");
    await server.wagonet("sync");
    assert.match(await check(), /^tunnel: The tunnel answers on UDP port 4500, so another program/);
  });

  await t.step("a member picks another port, and is told when that goes", async () => {
    setting("extra_ports = [443]");
    await server.wagonet("device", "add", "phone.alice");
    const pick = (port) =>
      alice.curl("http://hub.mynet/api/devices/phone.alice", "-X", "PATCH", "-d", `port=${port}`);
    assert.deepEqual([(await pick(53)).status, (await pick(443)).status], [400, 200]);
    assert.match(await server.wagonet("device", "show", "phone.alice"), new RegExp(`Endpoint = ${at(443)}`));
    const hotel = await lab.host("hotel");
    await hotel.run(
      `nft 'table inet hotel { chain out { type filter hook output priority filter; oifname eth0 udp dport != 443 drop; }; }'`,
    );
    await hotel.join(await server.wagonet("device", "rekey", "phone.alice"));
    await hotel.reaches("10.11.0.1");
    assert.deepEqual(await outdated(), []);
    setting("extra_ports = []");
    assert.deepEqual(await outdated(), ["phone.alice.mynet"]);
    // Her config's note now names the port, which must not open it again.
    assert.deepEqual([(await pick("")).status, await ports()], [200, [51820]]);
    assert.match(
      await server.wagonet("device", "rekey", "phone.alice"),
      new RegExp(`Endpoint = ${at(51820)}`),
    );
    assert.deepEqual(await outdated(), []);
  });

  await t.step(
    "a port that a router has always led to the tunnel's is only warned of, and stays the router's",
    async () => {
      const other = new Server(await lab.host("other"));
      await other.wagonet(
        ..."init --tld other --number 12 --endpoint 203.0.113.1:443 --listen-port 51820 --admin olga --device pc"
          .split(" "),
      );
      await other.up();
      await other.wagonet("endpoint", "set", "203.0.113.2");
      assert.match(await other.wagonet("check"), /^Nothing is broken/);
      assert.partialDeepStrictEqual(JSON.parse(await other.wagonet("endpoint", "show", "--json")), {
        endpoint: "203.0.113.2:443",
        in_old_configs: ["203.0.113.1:443"],
      });
      assert.doesNotMatch(await other.host.run("nft list ruleset"), /further_ports/);
      await other.wagonet("endpoint", "set", "203.0.113.2:443");
      assert.equal(await other.wagonet("check"), "All is in order.\n");
    },
  );
});

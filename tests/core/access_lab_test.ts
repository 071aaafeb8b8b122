// Access rules against real packets, on both families. Each answer is also held against what `rules test` says.
import assert from "node:assert/strict";
import { addressesIn, FAR, Lab } from "../lab/lab.ts";
import { edit, until } from "../support/basics.ts";

Deno.test("access rules pass and block real packets", async (t) => {
  await using lab = await Lab.open();
  const { server, alice, config } = await lab.community();
  const join = async (name, ...command) => {
    const text = await server.wagonet(...command);
    const host = Object.assign(await lab.device(name, text), { both: addressesIn(text) });
    await host.reaches("10.11.0.1");
    return host;
  };
  alice.both = addressesIn(config);
  const [bob, carol, tv] = [
    await join("bob", "user", "add", "bob"),
    await join("carol", "user", "add", "carol"),
    await join("tv", "device", "add", "tv.bob"),
  ];
  const [web, printer] = [await lab.host("web"), await lab.host("printer")];
  await web.beInternet(server.host);
  await server.host.run(
    `ip link add name lan type veth peer name lan netns ${printer.holder.pid}; ip link set dev lan up; nft add table inet theirs
    ip address add 192.168.1.1/24 dev lan; ip address add 169.254.7.1/24 dev lan; ip address add 2001:db8:1::1/64 dev lan nodad`,
  );
  await printer.run(
    "ip link set dev lan up; ip address add 192.168.1.9/24 dev lan; ip address add 2001:db8:1::9/64 dev lan nodad",
  );
  printer.both = ["192.168.1.9", "2001:db8:1::9"];
  await Promise.all([alice, bob, carol, tv, printer, server.host].map((host) => host.listen(22, 8001, 8002)));
  const hub = { both: ["10.11.0.1", alice.both[1].replace(/1:1$/, "0:1")] };
  const internet = { both: FAR };
  // The server decides, whatever the device routes into the tunnel.
  await tv.run(`wg set mynet peer $(wg show mynet peers) allowed-ips 0.0.0.0/0,::/0
    for to in ${[...FAR, ...printer.both].join(" ")}; do ip route add $to dev mynet; done`);

  async function expect(from, name, table) {
    for (const [to, port, allowed] of table) {
      for (const address of to.both) {
        const target = `${address.includes(":") ? `[${address}]` : address}:${port}`;
        const passed = port
          ? (await from.curl(`http://${target}/`, "-m", "5")).status === 200
          : await from.pings(address);
        const { json: verdict } = await alice.curl(
          `10.11.0.1/api/admin/reach?from=${name}&to=${port ? target : address}`,
        );
        assert.deepEqual([passed, verdict.allowed], [
          allowed,
          allowed,
        ], `${name} to ${target}`);
      }
    }
  }
  const rules = async (texts, table) => {
    await server.wagonet("rules", "set", "tv.bob", ...texts.split(" "));
    await expect(tv, "tv.bob", table);
  };

  await t.step(
    "the default is the community and nothing else",
    () =>
      expect(tv, "tv.bob", [[alice, 22, true], [hub, 22, true], [printer, 22, false], [internet, 80, false]]),
  );

  await t.step("an allow rule denies all else, but replies, DNS and the dashboard pass", async () => {
    await rules("pc.alice:8001/tcp", [
      [alice, 8001, true],
      [alice, 8002, false],
      [alice, 0, false],
      [bob, 8001, false],
      [hub, 22, false],
      [hub, 80, true],
    ]);
    assert.deepEqual(
      [await tv.dig("pc.bob.mynet"), (await tv.curl("hub.mynet/api/me")).json.device.limited],
      [["10.11.2.1"], true],
    );
    await expect(carol, "pc.carol", [[tv, 22, true]]);
  });

  await t.step("members, port ranges, protocols, ranges and aliases; denies win", async () => {
    await rules("alice:8001-8002 !pc.alice:8002 carol/icmp bob:22/udp", [
      [alice, 8001, true],
      [alice, 8002, false],
      [carol, 0, true],
      [carol, 22, false],
      [bob, 22, false],
    ]);
    await server.wagonet("alias", "set", "print", "192.168.1.0/24:8001/tcp", "[2001:db8:1::9]:8001/tcp");
    await rules("@print", [[printer, 8001, true], [printer, 22, false], [alice, 22, false]]);
    await rules("!carol", [[carol, 22, false], [alice, 22, true]]);
  });

  await t.step(
    "the internet is neither the server's LAN nor the server, and is seen from the server's address",
    async () => {
      await rules("internet", [[internet, 80, true], [printer, 22, false], [alice, 22, false]]);
      assert.deepEqual(await web.visitorsFrom(tv), [server.host.address, server.host.address6]);
      await tv.run("ip route add 169.254.7.1 dev mynet");
      await expect(tv, "tv.bob", [[{ both: ["169.254.7.1"] }, 22, false]]);
    },
  );

  await t.step("hits are counted, and outlive a change", async () => {
    const hits = async () =>
      JSON.parse(await server.wagonet("rules", "list", "--json")).rules.find(({ owner }) =>
        owner === "tv.bob.mynet"
      ).hits;
    const before = await hits();
    await server.wagonet("rules", "set", "carol", "!alice");
    assert.ok(before > 0 && await hits() >= before);
    await expect(carol, "pc.carol", [[alice, 22, false], [bob, 22, true]]);
    await server.wagonet("rules", "clear", "carol");
  });

  await t.step("a rule follows a rename, and does not pass to a newcomer", async () => {
    await rules("pc.carol", [[carol, 22, true]]);
    await server.wagonet("user", "rename", "carol", "caro");
    await expect(tv, "tv.bob", [[carol, 22, true]]);
    await server.wagonet("user", "remove", "caro");
    const heir = await join("heir", "user", "add", "caro");
    await expect(tv, "tv.bob", [[heir, 0, false], [alice, 0, false]]);
    await server.wagonet("rules", "clear", "tv.bob");
  });

  await t.step("a member says who may reach their device", async () => {
    const audience = (who) =>
      bob.curl("hub.mynet/api/devices/tv.bob", "-X", "PATCH", "-d", `audience=${who}`);
    await audience("me");
    await expect(alice, "pc.alice", [[tv, 22, false], [bob, 22, true]]);
    await expect(bob, "pc.bob", [[tv, 22, true]]);
    await expect(tv, "tv.bob", [[alice, 22, true]]);
    await audience("alice");
    await expect(alice, "pc.alice", [[tv, 22, true]]);
    assert.equal(
      (await bob.curl("hub.mynet/api/devices/tv.bob", "-X", "PATCH", "-d", "internet=true")).status,
      403,
    );
  });

  await t.step("a new deny ends an open connection", async () => {
    const chat = tv.start(
      'exec 3<> /dev/tcp/10.11.1.1/22; while printf "GET / HTTP/1.1\\r\\nHost: x\\r\\n\\r\\n" >&3 && read -r line <&3; do echo; done',
    );
    await until("it talks", () => chat.stdout.length > 3);
    await server.wagonet("rules", "set", "bob", "!alice");
    await until("it has ended", () => chat.code !== undefined);
  });

  await t.step("a full-tunnel config reaches the internet, and keeps its identity inside", async () => {
    await server.wagonet("user", "set", "alice", "--internet");
    const text = await server.wagonet("device", "add", "laptop.alice");
    assert.match(text, /AllowedIPs = 0\.0\.0\.0\/0, ::\/0/);
    const laptop = await lab.device("laptop", text);
    assert.deepEqual(await web.visitorsFrom(laptop), [server.host.address, server.host.address6]);
    assert.equal((await laptop.curl("http://10.11.2.1:22")).body, "10.11.1.2");
  });

  await t.step("a LAN behind a device is routed, and all comes back after a restart", async () => {
    await bob.run("ip address add 192.168.60.5/32 dev lo");
    assert.match(
      (await server.attempt(["device", "set", "pc.bob", "--routes", "192.168.1.0/24"])).stderr,
      /overlaps 192\.168\.1/,
    );
    await server.wagonet("device", "set", "pc.bob", "--routes", "192.168.60.0/24");
    edit(
      server.path("wagonet.toml"),
      (text) =>
        text.replace('# default = ["community"]', 'default = ["community", "!@print", "192.168.1.0/24"]'),
    );
    await server.process.kill();
    await server.up();
    for (const host of [alice, bob]) {
      await host.run("wg-quick down ./mynet.conf; wg-quick up ./mynet.conf; ping -c1 10.11.0.1");
    }
    const dave = await join("dave", "user", "add", "dave");
    await expect(dave, "pc.dave", [
      [{ both: ["192.168.60.5"] }, 22, true],
      [{ both: ["192.168.1.9"] }, 22, true],
      [{ both: ["192.168.1.9"] }, 8001, false],
      [tv, 22, false],
    ]);
    assert.match(await server.host.run("nft list tables"), /theirs/);
    await server.wagonet("check");
  });
});

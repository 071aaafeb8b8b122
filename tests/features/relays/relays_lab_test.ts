// A server behind a NAT with random ports, and a relay that runs nothing but wg-quick.
import assert from "node:assert/strict";
import { openHome } from "../../lab/home.ts";
import { Lab, Server } from "../../lab/lab.ts";
import { NTFY_TOKEN, startNtfy, TOPIC } from "../../lab/postmaster.ts";
import { openWorld, setPublic } from "../../lab/world.ts";
import { edit, setTable, until } from "../../support/basics.ts";

const MINUTE = 60_000;
const HOME_END = "169.254.11.101";

Deno.test("a server at home", async (t) => {
  await using lab = await Lab.open();
  const { router, plugIn } = await openHome(lab);
  const [host, relay] = [await plugIn(await lab.host("server"), "192.168.77.2"), await lab.host("relay")];
  // Strict reverse paths, as some distributions have them.
  await host.run("echo 1 > /proc/sys/net/ipv4/conf/all/rp_filter");
  const world = await openWorld(lab, relay);
  await world.connect(host);
  const server = new Server(host);
  const before = await server.init({ endpoint: "vpn.example.org:51820" });
  await server.up();
  await relay.listen(22);
  const findings = async () => {
    const { problems, warnings } = JSON.parse((await server.attempt(["check", "--json"])).stdout);
    return [...problems, ...warnings].map(({ problem, remedy }) => `${problem} ${remedy}`).join("\n");
  };
  const member = async (name, config) => (await world.connect(await lab.host(name))).join(config);
  const reachesAgain = (device) => until("the path is back", () => device.pings("10.11.0.1"), MINUTE);
  let config, alice, bob;

  await t.step("wrong hosts and ports are refused, and a relay that does not run is silent", async () => {
    for (
      const [words, cause] of [
        [["relay.example.org:51819"], /without a port/],
        [["not a host"], /is not a host/],
        [["10.11.0.1"], /cannot be reached from outside/],
        [[host.address], /this machine's own address/],
        [["vpn.example.org", "--port", "51820"], /Give it another --port/],
      ]
    ) assert.match((await server.attempt(["relay", "add", ...words])).stderr, cause);
    assert.match((await server.attempt(["relay", "add", "vnp.example.org"])).stderr, /does not resolve/);
    assert.match(await findings(), /vnp\.example\.org does not resolve to .*relay remove vnp/);
    await server.wagonet("relay", "remove", "vnp.example.org");

    const lost = await server.wagonet("relay", "add", "vpn.example.org");
    assert.match(
      (await server.attempt(["relay", "add", "VPN.example.org"])).stderr,
      /If that is lost, .*--replace/,
    );
    config = await server.wagonet("relay", "add", "vpn.example.org", "--replace");
    await relay.join(lost, "relay");
    assert.match(await findings(), /^The relay vpn\.example\.org is silent.* UDP port 51819[^\n]*$/);
    await relay.leave("relay");
    const secret = /PrivateKey = (.*)/.exec(config)[1];
    assert.equal(
      (await host.attempt(["grep", "-rlF", "-f", host.write("secret", secret), "etc", "/run/wagonet"]))
        .stdout,
      "",
    );
    assert.ok(!config.includes((await host.run("wg show wg0 public-key")).trim()));
  });

  await t.step("two members and an invitation pass, with their own addresses and unread", async () => {
    await relay.join(config, "relay");
    await until("all is in order", async () => assert.equal(await findings(), ""), MINUTE);
    setPublic(server, { url: "https://join.example.org", ...world.ca });
    await until("the certificate has come through it", () => server.wagonet("public", "renew"), MINUTE);
    assert.match(
      await server.wagonet("relay", "list"),
      /the endpoint[^]*\njoin\.example\.org\. CAA 0 issue "YOUR-CA; accounturi=https:\/\/[\d.]+:14000\/my-account\/\w+"/,
    );
    const capture = relay.start("exec tcpdump --immediate-mode -U -Z root -i any -w capture");
    await until("it captures", () => capture.stderr.includes("listening"));
    const [{ link }] = JSON.parse(await server.wagonet("invite", "add", "bob", "--json")).invitations;
    bob = await world.connect(await lab.host("bob"));
    const fetched = await until(
      "the link opens",
      () => bob.run(["curl", "-fsS", "--cacert", world.rootFile, "-X", "POST", link]),
    );
    assert.match(fetched, /^MTU = 1328$/m);
    await bob.join(fetched);
    alice = await member("alice", before);
    await bob.listen(8080);
    await bob.reaches("10.11.0.1");
    assert.equal((await alice.curl("http://hub.mynet/api/me")).json.user, "alice");
    assert.match(
      (await alice.curl("http://hub.mynet/admin", "-H", "Accept: text/html")).body,
      /vpn\.example\.org answers/,
    );
    assert.equal((await alice.curl("http://10.11.2.1:8080/plain-words")).body, "10.11.1.1");
    const endpoints = await host.run("wg show wg0 endpoints");
    for (const { address } of [alice, bob]) assert.ok(endpoints.includes(`\t${address}:`), endpoints);
    await relay.run("echo canary-in-the-clear > /dev/udp/127.0.0.1/9");
    const captured = () => Deno.readFileSync(relay.path("capture")).toHex();
    const holds = (text) => captured().includes(new TextEncoder().encode(text).toHex());
    await until("the capture is whole", () => holds("canary-in-the-clear"));
    await capture.kill();
    assert.ok(holds("join.example.org") && captured().length > 20_000);
    assert.deepEqual(
      ["plain-words", "hub.mynet", "alice", "PrivateKey", "/join/", link.slice(-12)].filter(holds),
      [],
    );
    assert.equal((await (await lab.host("operator")).curl(`http://${relay.address}:22/`)).status, 200);
  });

  await t.step("a config from before carries TCP both ways, even where fragments are lost", async () => {
    assert.doesNotMatch(before, /MTU/);
    await alice.run(
      `nft 'table ip lossy { chain in { type filter hook prerouting priority -500; ip frag-off & 0x3fff != 0 drop; }; }'`,
    );
    await relay.run(
      `nft 'table ip lossy { chain in { type filter hook prerouting priority -500; ip frag-off & 0x3fff != 0 drop; ip length > 1420 iifname eth0 udp dport 51820 drop; }; }'`,
    );
    host.start("exec socat TCP-LISTEN:7777,fork PIPE");
    await alice.run("head -c 2000000 /dev/urandom > sent");
    await until(
      "it comes back whole",
      () => alice.run("timeout 25 socat -t 20 TCP:10.11.0.1:7777 - < sent > back; cmp sent back"),
      MINUTE,
    );
    for (const one of [alice, relay]) await one.run("nft delete table ip lossy");
  });

  await t.step("a further port and IPv6 pass too, and check tells a blocked port from silence", async () => {
    edit(server.path("wagonet.toml"), (text) => text.replace("# extra_ports", "extra_ports"));
    const laptop = await server.wagonet("device", "add", "laptop.alice");
    for (const [at, endpoint] of [`${relay.address}:443`, `[${relay.address6}]:443`].entries()) {
      const device = await member(`laptop${at}`, laptop.replace(/Endpoint = .*/, `Endpoint = ${endpoint}`));
      await device.reaches("10.11.0.1");
      await device.leave();
    }
    await relay.run(
      `nft 'table inet provider { chain in { type filter hook prerouting priority -400; udp dport 443 drop; tcp dport 443 drop; }; }'`,
    );
    assert.match(
      await findings(),
      /^The relay \S+ answers, but UDP port 443 and TCP port 443 are blocked[^\n]*$/,
    );
    await relay.run("nft delete table inet provider");
    assert.equal(await findings(), "");
  });

  await t.step("a hostile relay is nobody", async () => {
    const neighbour = await plugIn(await lab.host("neighbour"), "192.168.77.3");
    await host.listen(2222);
    const watch = (on, rule) => on.run(`nft 'table inet watch { chain seen { ${rule} counter; }; }'`);
    const seen = async (on) => Number(/packets (\d+)/.exec(await on.run("nft list table inet watch"))[1]);
    await watch(
      host,
      `type filter hook input priority 2000; iifname wg0-1 th dport { 22, 53, 290, 291, 2222, 5953, 7777 }`,
    );
    await watch(neighbour, "type filter hook prerouting priority raw; ip protocol { tcp, udp }");
    await watch(bob, "type filter hook input priority filter; th dport 2222");
    const home = /PublicKey = (.*)/.exec(config)[1];
    const claims = [
      "10.11.1.1",
      "10.11.0.1",
      host.address,
      neighbour.address,
      "169.254.11.200",
      "203.0.113.9",
    ];
    const targets = [HOME_END, "10.11.0.1", "10.11.0.254", "10.11.2.1", host.address, neighbour.address];
    await relay.run(`nft delete table inet wagonet-relay; wg set relay peer ${home} allowed-ips 0.0.0.0/0,::/0
      ${claims.map((claim) => `ip address replace ${claim}/32 dev relay`).join("\n")}`);
    // An own address would never leave this host, so each target is called while it is not claimed.
    for (const target of targets) {
      await relay.run(
        `ip address delete ${target}/32 dev relay || true; ip route replace ${target} dev relay`,
      );
      await relay.run([
        "/usr/bin/python3",
        "-c",
        KNOCK,
        target,
        ...claims.filter((claim) => claim !== target),
      ]);
      if (claims.includes(target)) await relay.run(`ip address add ${target}/32 dev relay`);
    }
    // This comes last and by the same way, so all of that has arrived by the time that it is answered.
    await relay.run(`ip address delete ${neighbour.address}/32 dev relay`);
    const opens = (from) =>
      relay.curl(`http://${HOME_END}/api/me`, "--interface", from, "-m", "3", "-H", "Host: hub.mynet");
    assert.deepEqual([(await opens("10.11.1.1")).status, (await opens("203.0.113.9")).status], [0, 404]);
    assert.deepEqual([await seen(host), await seen(neighbour), await seen(bob)], [0, 0, 0]);
    await host.run("nft delete table inet watch");
  });

  await t.step(
    "the path is back within a minute after a restart at either end, or a new home address",
    async () => {
      await relay.leave("relay");
      await relay.join(config, "relay");
      await reachesAgain(bob);

      // The home's own DNS now leads the relay's name to the server, as the manual advises for devices beside it.
      await host.run(
        `cat /etc/hosts > hosts; echo "${host.address} vpn.example.org" >> hosts; mount --bind hosts /etc/hosts`,
      );
      await server.process.kill();
      await server.up();
      await reachesAgain(bob);
      // The server has called first. Had it done so directly, they would now call the home's address.
      assert.match(await bob.run("wg show mynet endpoints"), new RegExp(`\t${relay.address}:51820\n`));

      await router.run(
        `ip address delete ${router.address}/24 dev eth0; ip address add 198.51.100.200/24 dev eth0`,
      );
      await reachesAgain(bob);
      assert.match(await relay.run("wg show relay endpoints"), /198\.51\.100\.200:/);
    },
  );

  await t.step("an alert tells of a silent relay, and removing the endpoint asks first", async () => {
    const ntfy = await startNtfy(world.host);
    setTable(server.dir, "alerts", {
      ntfy: `http://${world.host.address}:8090/${TOPIC}`,
      ntfy_token_file: host.write("etc/ntfy.token", NTFY_TOKEN),
    });
    await relay.leave("relay");
    await until(
      "it is told",
      () => ntfy.calls(`/${TOPIC}`).some(({ title }) => /The relay is silent/.test(title)),
      3 * MINUTE,
    );
    assert.equal(
      JSON.parse(await server.wagonet("relay", "show", "vpn.example.org", "--json")).relay.online,
      false,
    );
    assert.match(
      (await server.attempt(["relay", "remove", "vpn.example.org"])).stderr,
      /is the endpoint in configs\. Without it/,
    );
    await server.wagonet("relay", "remove", "vpn.example.org", "--yes");
    assert.doesNotMatch(
      await host.run("ip link; ip rule; ip -6 rule; nft list ruleset"),
      /wg0-1|1190:|relay/,
    );
    assert.doesNotMatch(await server.wagonet("device", "add", "last.alice"), /MTU/);
  });
});

/** Calls many ports of one address from each of the others, and waits for no answer. */
const KNOCK = `import socket, sys
for source in sys.argv[2:]:
    for port in 22, 53, 80, 290, 291, 443, 2222, 5953, 7777:
        for kind in socket.SOCK_STREAM, socket.SOCK_DGRAM:
            with socket.socket(socket.AF_INET, kind) as call:
                call.setblocking(False)
                call.bind((source, 0))
                if call.connect_ex((sys.argv[1], port)) == 0:
                    call.send(b"x")`;

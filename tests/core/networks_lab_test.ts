// Servers on networks that are not the usual ones.
import assert from "node:assert/strict";
import { Lab, Server } from "../lab/lab.ts";
import { edit, until } from "../support/basics.ts";

Deno.test("TCP passes a small uplink with configs that know nothing of it, and check names the mismatch", async () => {
  await using lab = await Lab.open();
  const server = new Server(await lab.host("server"));
  const [alice, bob] = [await lab.host("alice"), await lab.host("bob")];
  // As in some clouds, a larger packet is dropped without a word.
  await server.host.run(`ip link set eth0 mtu 1400; ip route add default via ${alice.address}
    nft 'add table inet cloud; add chain inet cloud in { type filter hook prerouting priority -500; }; add rule inet cloud in iifname eth0 meta length > 1400 drop'`);
  const config = await server.init();
  await server.up();
  await alice.join(config);
  await bob.join(await server.wagonet("user", "add", "bob"));
  assert.match(await alice.run("ip link show mynet"), /mtu 1420/);
  await bob.reaches("10.11.0.1");
  await bob.run("head -c 300000 /dev/urandom > sent");
  bob.start("exec socat TCP6-LISTEN:9000,fork,reuseaddr PIPE");
  for (const family of ["TCP4", "TCP6"]) {
    await until(
      `it comes back whole by ${family}`,
      () =>
        alice.run(
          `timeout 10 socat -t 5 - ${family}:pc.bob.mynet:9000 < ${bob.path("sent")} | cmp - ${
            bob.path("sent")
          }`,
        ).then(() => true),
    );
  }

  const warnings = async () =>
    JSON.stringify(JSON.parse((await server.attempt(["check", "--json"])).stdout).warnings);
  assert.match(
    await warnings(),
    /wg0 has the MTU 1320, and configs have 1420.*Set mtu = 1320 under \[clients\]/,
  );
  edit(server.path("wagonet.toml"), (text) => text.replace("# mtu = 1280", "mtu = 1320"));
  assert.doesNotMatch(await warnings(), /MTU/);
  await server.host.run("ip link set wg0 mtu 1420");
  assert.match(await warnings(), /do not fit the MTU 1400 of eth0.*Set MTU = 1320/);
});

Deno.test("a community is founded on a LAN that claims all of 10.0.0.0/8, away from the hosts that are known there", async () => {
  await using lab = await Lab.open();
  const server = new Server(await lab.host("server"));
  const router = await lab.host("router");
  await router.run("ip address add 10.12.0.1/8 dev eth0");
  await server.host.run(`ip address add 10.13.0.5/8 dev eth0; ip route add default via 10.12.0.1
    echo nameserver 10.14.0.53 > /run/resolv.conf; ip neighbour add 10.15.0.9 lladdr 02:00:00:00:00:09 dev eth0`);
  const init = (number) =>
    server.attempt([
      "init",
      "--tld",
      "mynet",
      "--number",
      number,
      "--endpoint",
      server.host.address,
      "--admin",
      "alice",
      "--device",
      "pc",
    ]);
  for (const number of ["12", "13", "14", "15"]) {
    assert.match((await init(number)).stderr, /collides .* 11 is free/);
  }
  const { code, stdout, stderr } = await init("11");
  assert.equal(code, 0, stderr);
  assert.match(stderr, /claims all of 10\.0\.0\.0\/8\. No host there is known to be in 10\.11\.0\.0\/16/);
  await server.up();
  const alice = await lab.device("alice", stdout);
  await (await lab.device("bob", await server.wagonet("user", "add", "bob"))).reaches("10.11.1.1");
  assert.equal((await alice.curl("http://hub.mynet/api/me")).json.user, "alice");
  assert.ok(await server.host.pings("10.12.0.1"));
  await server.wagonet("check");
});

Deno.test("a link-local resolver is asked, and Firefox's way around the filter is closed to filtered devices", async () => {
  await using lab = await Lab.open();
  const [server, router] = [new Server(await lab.host("server")), await lab.host("router")];
  await router.run("ip address add fe80::53/64 dev eth0 nodad");
  await server.host.run(
    "ip address add fe80::2/64 dev eth0 nodad; printf 'nameserver fe80::1%%gone0\\nnameserver fe80::53%%eth0\\n' > /run/resolv.conf",
  );
  const names = router.start("exec dnsmasq -d -C /dev/null -R -h -i eth0 --address=/#/203.0.113.9");
  await until("the resolver runs", () => names.stderr.includes("started"));
  const config = await server.init();
  await server.up();
  const alice = await lab.device("alice", config);
  const bob = await lab.device("bob", await server.wagonet("user", "add", "bob"));
  const CANARY = "use-application-dns.net";
  await until(
    "it resolves",
    async () => assert.deepEqual(await alice.dig("www.example", CANARY), ["203.0.113.9", "203.0.113.9"]),
  );

  await server.wagonet("filter", "set", "ads.example", "block");
  await server.wagonet("device", "set", "pc.bob", "--unfiltered");
  await until("only she is refused", async () => {
    assert.match(await alice.run(["dig", CANARY]), /NXDOMAIN/);
    assert.deepEqual(await bob.dig(CANARY), ["203.0.113.9"]);
  });
  await server.wagonet("filter", "set", CANARY, "allow");
  await until(
    "an admin can allow it",
    async () => assert.deepEqual(await alice.dig(CANARY), ["203.0.113.9"]),
  );
});

// Exits through a real OpenVPN server and through members' devices, and the DNS of those who use them.
import assert from "node:assert/strict";
import { HUB, inspect, noted, openBrowser } from "../../lab/browser.ts";
import { NAME_SERVER, standInInternet, watch } from "../../lab/internet.ts";
import { FAR, Lab } from "../../lab/lab.ts";
import { until } from "../../support/basics.ts";

const PROVIDER = `
openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=vpn -keyout vpn.key -out vpn.crt -addext extendedKeyUsage=serverAuth -addext keyUsage=digitalSignature,keyCertSign
openvpn --genkey secret ta.key
printf '#!/bin/sh\\n[ "$username:$password" = "p123:se cret#1" ]\\n' > check; chmod +x check
sysctl -qw net.ipv4.ip_forward=1 net.ipv6.conf.all.forwarding=1
nft 'table inet nat { chain out { type nat hook postrouting priority srcnat; oifname eth0 masquerade; }; }'`;

/** Its subnet holds the whole community, and it pushes routes that would take the server's own traffic. */
const SERVE =
  `exec openvpn --dev tun --disable-dco --topology subnet --mode server --tls-server --ifconfig 10.10.0.1 255.254.0.0 --push "topology subnet" --ifconfig-pool 10.10.0.2 10.10.0.9 --dh none --ca vpn.crt --cert vpn.crt --key vpn.key \
  --tls-auth ta.key 0 --verify-client-cert none --script-security 3 --auth-user-pass-verify check via-env --data-ciphers AES-256-CBC \
  --keepalive 1 4 --push "redirect-gateway def1" --push "route 203.0.113.0 255.255.255.0" --server-ipv6 fc00:bb::/64`;

Deno.test("exits through OpenVPN and members' devices", async (t) => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const { host } = server;
  const [provider, nas, pi] = [await lab.host("provider"), await lab.host("nas"), await lab.host("pi")];
  const { www, leavesAt, leaksNothing, askersOf, newName } = await standInInternet(
    lab,
    host,
    provider,
    nas,
    pi,
  );
  const bob = await lab.device("bob", await server.wagonet("user", "add", "bob"));
  await server.wagonet("user", "add", "carol");
  await server.wagonet("user", "set", "carol", "--internet");
  const carol = await lab.device("carol", await server.wagonet("device", "rekey", "pc.carol"));
  await server.wagonet("filter", "set", "ads.example", "block");
  const exits = async () => (await alice.curl(`${HUB}/api/admin/exits`)).json.exits;
  const says = (name, problem) =>
    until(
      `${name} says ${problem}`,
      async () =>
        assert.match((await exits()).find((exit) => exit.name === name).problem ?? "works", problem),
      60_000,
    );
  const pick = async (exit) =>
    assert.equal(
      (await carol.curl(`${HUB}/api/devices/pc.carol`, "-X", "PATCH", "-d", `exit=${exit}`)).status,
      200,
    );
  await using browser = await openBrowser(bob);
  const page = await browser.open();
  await provider.run(PROVIDER);
  const vpn = provider.start(SERVE);
  await until("the provider runs", () => assert.match(vpn.stdout, /Sequence Completed/));

  await t.step("a provider's file is tamed, and a wrong password is named", async () => {
    await host.run(
      `mkdir ovpn; cp ${provider.path("vpn.crt")} ${
        provider.path("ta.key")
      } ovpn/; echo wrong > wrong; echo 'se cret#1' > right`,
    );
    const lines = [
      "client",
      "dev tun",
      `remote ${provider.address} 1194 udp`,
      "ca vpn.crt",
      "tls-auth ta.key 1",
      "cipher AES-256-CBC",
    ];
    const bad = [
      "script-security 2",
      `up "/bin/touch ${host.path("ran")}"`,
      `log ${host.path("ran")}`,
      "plugin /lib/evil.so",
    ];
    const file = host.write(
      "ovpn/se.ovpn",
      [...lines, "auth-user-pass", "remote-cert-tls server", ...bad].join("\r\n"),
    );
    const { stderr } = await server.attempt([
      "exit",
      "add",
      "se",
      file,
      "--user",
      "p123",
      "--password-file",
      "wrong",
    ]);
    assert.match(stderr, /Left out, and never run: script-security, up, log, plugin\./);
    await says("se", /refuses the user name or password/);
    await server.wagonet("exit", "set", "se", "--password-file", "right", "--for-members");
    await says("se", /works/);
    assert.equal((await host.attempt("test -e ran")).code, 1);
    assert.deepEqual(await www.visitorsFrom(host), [host.address, host.address6]);
    assert.doesNotMatch(
      await host.run("ip route; cat /proc/[0-9]*/cmdline /run/wagonet/wg0/*.log 2> /dev/null || true"),
      /dev wg0-1|cret#1\n/,
    );
  });

  await t.step(
    "a file with Blowfish and a malformed revocation list connects, and the admin is told",
    async () => {
      const old = provider.start(
        SERVE.replace("AES-256-CBC", "BF-CBC --providers legacy default --port 1195").replaceAll(
          "10.10.0.",
          "10.20.0.",
        ).replace(/--server-ipv6.*/, ""),
      );
      await until("it runs", () => assert.match(old.stdout, /Sequence Completed/));
      // A sequence with a UTCTime that has no seconds.
      const list = Buffer.from("\x30\x0f\x30\x0d\x17\x0b1607081900Z", "latin1").toString("base64");
      const file = host.write(
        "ovpn/old.ovpn",
        `client\nremote ${provider.address} 1195 udp\nca vpn.crt\ntls-auth ta.key 1\ncipher BF-CBC\nauth-user-pass\n` +
          `<crl-verify>\n-----BEGIN X509 CRL-----\n${list}\n-----END X509 CRL-----\n</crl-verify>\n`,
      );
      const { stderr } = await server.attempt([
        "exit",
        "add",
        "old",
        file,
        "--user",
        "p123",
        "--password-file",
        "right",
      ]);
      assert.match(stderr, /revocation list .* was left out[^]*weak cipher BF-CBC/);
      await says("old", /works/);
      await server.wagonet("exit", "remove", "old");
      await old.kill();
    },
  );

  await t.step(
    "a member picks it, and her traffic and her DNS leave there, with the community's names and the filter",
    async () => {
      await leavesAt(carol, host);
      const cached = newName();
      await carol.dig(cached);
      // While named cannot be told, she gets no DNS at all.
      await host.run("mount --bind etc/run/named.conf etc/run/named.conf");
      await pick("se");
      const held = newName();
      assert.deepEqual([(await carol.attempt(`dig +tries=1 +time=1 ${held}`)).code, askersOf(held)], [9, []]);
      await host.run("umount etc/run/named.conf");
      await leavesAt(carol, provider);
      assert.deepEqual([await carol.dig(cached), askersOf(cached)], [[FAR[0]], [
        host.address,
        provider.address,
      ]]);
      await server.wagonet("device", "add", "nas.bob", "--kind", "shared");
      await server.wagonet("filter", "set", "more.example", "block");
      const answers = await Promise.all(
        ["nas.bob.mynet", "ads.example", "more.example"].map((name) => carol.dig(name)),
      );
      assert.deepEqual(answers, [["10.11.2.2"], [], []]);
      const others = newName();
      assert.deepEqual([await bob.dig(others), askersOf(others)], [[FAR[0]], [host.address]]);
      await server.healthy();
    },
  );

  await t.step("nothing leaks while the provider is silent, or OpenVPN is killed", async () => {
    Deno.kill(vpn.pid, "SIGSTOP");
    await leaksNothing(carol, host);
    await says("se", /not connected/);
    Deno.kill(vpn.pid, "SIGCONT");
    await leavesAt(carol, provider);
    // It is stopped, so that it does not mend the damage at once.
    Deno.kill(server.process.pid, "SIGSTOP");
    for (const pid of host.processes("openvpn")) Deno.kill(pid, "SIGKILL");
    await leaksNothing(carol, host);
    await host.run(
      "for family in -4 -6; do while ip $family rule delete priority 1190 2> /dev/null; do :; done; done",
    );
    await leaksNothing(carol, host);
    await host.run("ip link delete wg0-1");
    await leaksNothing(carol, host);
    Deno.kill(server.process.pid, "SIGCONT");
    await leavesAt(carol, provider);
  });

  await t.step("a member's device is a way out only once its owner has agreed", async () => {
    await server.wagonet("exit", "add", "home", "--device", "nas.bob", "--for-members");
    await nas.join(await server.wagonet("device", "rekey", "nas.bob"));
    await pick("home");
    await says("home", /bob has not agreed/);
    await leaksNothing(carol, host);
    assert.equal(
      (await alice.curl(`${HUB}/api/exits/home/consent`, "-X", "PUT", "-d", "agreed=true")).status,
      403,
    );
    await page.goto(`${HUB}/`);
    await page.getByRole("link", { name: "Decide" }).click();
    await inspect(page, "exit-consent");
    await page.getByRole("button", { name: "Yes, share it" }).click();
    await page.getByText("Add these lines to the section [Interface].").waitFor();
    await inspect(page, "exit-config");
    await says("home", /needs a new config/);
    await nas.leave();
    await nas.join(await server.wagonet("device", "rekey", "nas.bob"));
    await leavesAt(carol, nas);
    await says("home", /works/);
    await page.goto(`${HUB}/devices/pc.bob/access`);
    await page.getByText("Through bob's home").waitFor();
    await inspect(page, "exit-choice");
  });

  await t.step("it opens neither that device nor its LAN, even if the server would", async () => {
    const printer = await lab.host("printer");
    await nas.run(`ip link add lan type veth peer name lan netns ${printer.holder.pid}
      ip address add 192.168.7.1/24 dev lan; ip address add 2001:db8:7::1/64 dev lan; ip link set lan up`);
    await printer.run(
      `ip address add 192.168.7.2/24 dev lan; ip address add 2001:db8:7::2/64 dev lan; ip link set lan up`,
    );
    await Promise.all([nas.reaches("192.168.7.2"), nas.reaches("2001:db8:7::2")]);
    const inside = [
      "192.168.7.2",
      "192.168.7.1",
      "2001:db8:7::2",
      "2001:db8:7::1",
    ];
    assert.deepEqual(
      await Promise.all(inside.map((address) => carol.pings(address))),
      inside.map(() => false),
    );
    const direct = (address) =>
      host.attempt(`ping -n -c 1 -W 1 -I wg0-2 ${address}`).then(({ code }) => code === 0);
    assert.deepEqual(await Promise.all([FAR[0], "192.168.7.2", "192.168.7.1", nas.address].map(direct)), [
      true,
      false,
      false,
      false,
    ]);
  });

  await t.step("that holds when the device's firewall is flushed", async () => {
    await nas.run("nft list ruleset > ruleset; nft flush ruleset");
    assert.deepEqual(await Promise.all(["2001:db8:7::1", FAR[1]].map((address) => carol.pings(address))), [
      false,
      false,
    ]);
    await nas.run("nft -f ruleset");
    await leavesAt(carol, nas);
  });

  await t.step("it cannot speak as a member", async () => {
    const [arrived, delivered] = await Promise.all([
      watch(host, "icmp and src 10.11.1.1"),
      watch(bob, "icmp"),
    ]);
    const key = (await host.run("wg show wg0-2 public-key")).trim();
    await nas.run(
      `ip address add 10.11.1.1/32 dev lo;       wg set mynet peer ${key} allowed-ips 169.254.11.2,fd77:6167:6f6e:11::2,10.11.2.1`,
    );
    await until("the forged packet arrives", async () => {
      await nas.attempt("ping -n -c 1 -W 0.2 -I 10.11.1.1 10.11.2.1");
      assert.match(arrived.stdout, /wg0-2 +In/);
    });
    await carol.reaches("10.11.2.1");
    await until("an honest packet is delivered", () => delivered.stdout.includes("10.11.3.1 >"));
    assert.doesNotMatch(delivered.stdout, /10\.11\.1\.1/);
  });

  await t.step("a second one works beside it, through a rename, until its owner stops it", async () => {
    await server.wagonet("device", "add", "pi.bob");
    await pi.run("sysctl -qw net.ipv4.conf.all.rp_filter=1");
    await host.run("sysctl -qw net.ipv4.conf.all.rp_filter=1");
    await server.wagonet("exit", "add", "cabin", "--device", "pi.bob", "--dns", NAME_SERVER);
    await bob.curl(`${HUB}/api/exits/cabin/consent`, "-X", "PUT", "-d", "agreed=true");
    await pi.join(await server.wagonet("device", "rekey", "pi.bob"));
    await server.wagonet("device", "add", "tv.alice");
    await server.wagonet("device", "set", "tv.alice", "--exit", "cabin");
    const tv = await lab.device("tv", await server.wagonet("device", "rekey", "tv.alice"));
    await server.wagonet("user", "rename", "bob", "rob");
    await Promise.all([leavesAt(tv, pi), leavesAt(carol, nas)]);
    await using admins = await openBrowser(alice);
    const list = await admins.open();
    await list.goto(`${HUB}/admin/links`);
    await list.getByText("pi.rob.mynet. It works.").waitFor();
    await inspect(list, "exits");
    await page.goto(`${HUB}/exits/cabin`);
    await page.getByRole("button", { name: "Stop sharing" }).click();
    await noted(page, "Others cannot reach the internet through pi.rob.mynet.");
    await leaksNothing(tv, host);
    assert.deepEqual(await tv.dig("hub.mynet"), ["10.11.0.1"]);
    await nas.leave();
    assert.doesNotMatch(await nas.run("nft list tables; ip rule; ip -6 rule"), /wagonet|blackhole|fwmark/);
    await leaksNothing(carol, host);
  });

  await t.step("removing the exits leaves nothing behind", async () => {
    await server.wagonet("device", "set", "pc.carol", "tv.alice", "--exit", "none");
    for (const name of ["se", "home"]) await server.wagonet("exit", "remove", name);
    await leavesAt(carol, host);
    assert.deepEqual(host.processes("openvpn"), []);
    assert.doesNotMatch(
      await host.run(
        "ip link; ip rule; ip -6 rule; ls /run/wagonet/wg0/*/ || true; cat etc/wg0.conf etc/run/named.conf",
      ),
      /wg0-\d|1190|password|exit|view/,
    );
  });
});

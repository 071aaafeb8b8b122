// Three communities and a stand-in internet: links, what is shared over them, and exits.
import assert from "node:assert/strict";
import { HUB, inspect, openBrowser } from "../../lab/browser.ts";
import { watch } from "../../lab/internet.ts";
import { addressesIn, FAR, Lab } from "../../lab/lab.ts";
import { until } from "../../support/basics.ts";

const links = async (server) => JSON.parse(await server.wagonet("link", "list", "--json")).links;
const seenBy = async (host, place, ...args) => (await host.curl(`http://${place}/`, "-m", "3", ...args)).body;
const sees = (host, place, visitor) =>
  until(
    `${host.name} reaches ${place}`,
    async () => assert.equal(await seenBy(host, place), visitor),
    40_000,
  );

Deno.test("links and exits", async (t) => {
  await using lab = await Lab.open();
  const [{ server: home, alice }, { server: other }, { server: third }] = await Promise.all([
    lab.community({ name: "home" }),
    lab.community({ name: "other", tld: "other", number: 12, admin: "olga" }),
    lab.community({ name: "third", tld: "third", number: 13, admin: "tom" }),
  ]);
  const internet = await lab.host("www");
  await internet.beInternet(home.host, other.host);
  const traces = () =>
    home.host.run(
      `ip -br link; ip route show table all; ip -6 route show table all; ip rule; ip -6 rule; nft -s list table inet wagonet; cat etc/run/named.conf; ls etc/run/sides 2>/dev/null || true`,
    );
  const before = await traces();

  await home.link(other);
  await using browser = await openBrowser(alice);
  const page = await browser.open();
  await page.goto(`${HUB}/admin/links`);
  await page.getByRole("button", { name: "Make an invitation" }).click();
  const invitation = third.host.write("invitation.json", await page.locator("pre").textContent());
  await inspect(page, "admin-invitation");
  await page.getByRole("link", { name: "Back to the links" }).click();
  await page.getByLabel("Invitation or reply").fill(
    await third.wagonet("link", "accept", invitation, "--behind-nat"),
  );
  await page.getByRole("button", { name: "Accept" }).click();
  await page.getByRole("heading", { name: "Linked" }).waitFor();
  const bobs = await home.wagonet("user", "add", "bob", "--device", "nas");
  const namesakes = await other.wagonet("user", "add", "alice", "--device", "pc");
  const [bob, visitor, tina] = await Promise.all([
    lab.device("bob", bobs),
    lab.device("visitor", namesakes),
    third.wagonet("user", "add", "tina", "--device", "pc").then((config) => lab.device("tina", config)),
  ]);
  const [[, bob6], [, visitor6]] = [bobs, namesakes].map(addressesIn);
  await Promise.all([bob.listen(8080, 8081), tina.listen(8080), visitor.listen(8080)]);

  await t.step("a config from before the links is out of date, and one from after them is not", async () => {
    const { devices } = JSON.parse(await home.wagonet("device", "list", "--outdated", "--json"));
    assert.deepEqual(devices.map(({ domain }) => domain), ["pc.alice.mynet"]);
    assert.match(
      (await alice.curl(`${HUB}/api/devices/pc/config-state`)).json.allowed_ips,
      /10\.12\.0\.0\/16.*10\.13\.0\.0\/16/,
    );
  });

  await t.step("each side resolves the other's names and reverse names, also behind NAT", async () => {
    for (
      const [host, query, answer] of [
        [bob, "pc.alice.other", "10.12.2.1"],
        [bob, "-x 10.12.2.1", "pc.alice.other."],
        [bob, `-x ${visitor6}`, "pc.alice.other."],
        [visitor, "nas.bob.mynet AAAA", bob6],
        [bob, "pc.tina.third", "10.13.2.1"],
        [tina, "-x 10.11.2.1", "nas.bob.mynet."],
      ]
    ) await until(query, async () => assert.deepEqual(await host.dig(...query.split(" ")), [answer]), 40_000);
    assert.match(await other.host.run("dig @10.11.0.1 pc.tina.third"), /REFUSED/);
    assert.ok((await links(home)).every(({ online }) => online));
    assert.equal(
      (await bob.curl("http://hub.mynet/api/links/other/ca.crt")).body,
      Deno.readTextFileSync(other.path("certs/ca.crt")),
    );
  });

  await t.step("nothing is reachable until it is shared, and then only that", async () => {
    assert.equal(await seenBy(visitor, "10.11.2.1:8080"), "");
    assert.equal((await visitor.curl("http://10.11.0.1/healthz", "-m", "3")).status, 0);
    await home.wagonet("link", "share", "other", "nas.bob:8080/tcp");
    await sees(visitor, "10.11.2.1:8080", "10.12.2.1");
    await sees(visitor, `[${bob6}]:8080`, visitor6);
    assert.deepEqual(
      await Promise.all([
        seenBy(visitor, "10.11.2.1:8081"),
        seenBy(tina, "10.11.2.1:8080"),
        seenBy(bob, "10.12.2.1:8080"),
      ]),
      ["", "", ""],
    );
    await until(
      "the other side knows",
      async () => assert.deepEqual((await links(other))[0].they_share, ["nas.bob.mynet:8080/tcp"]),
    );
    assert.match((await visitor.curl("http://hub.other/directory")).body, /nas\.bob\.mynet:8080/);
  });

  await t.step("audiences and sites can name the other community or one of its members", async () => {
    await until(
      "its members are known",
      async () => assert.deepEqual((await links(home))[0].members, ["olga", "alice"]),
    );
    for (
      const [audience, answer] of [["alice", ""], ["olga.other", ""], ["alice.other", "10.12.2.1"], [
        "other",
        "10.12.2.1",
      ]]
    ) {
      await home.wagonet("device", "set", "nas.bob", "--audience", audience);
      assert.equal(await seenBy(visitor, "10.11.2.1:8080"), answer, audience);
    }
    await home.wagonet("device", "set", "nas.bob", "--audience", "community,alice.other");
    bob.nginx("server { listen 8082; return 200 $http_remote_user; }");
    await home.wagonet("site", "add", "blog.bob", "--to", "nas.bob:8082", "--audience", "alice,alice.other");
    await visitor.run("curl -fsS --noproxy '*' -o mynet.crt http://hub.other/api/links/mynet/ca.crt");
    const visit = () => visitor.curl("https://blog.bob.mynet/", "--cacert", "mynet.crt", "-m", "5");
    await until(
      "it is refused while it is not shared",
      async () => assert.equal((await visit()).status, 403),
    );
    await home.wagonet("link", "share", "other", "nas.bob:8080/tcp", "blog.bob");
    await until(
      "it is told apart from our alice",
      async () => assert.equal((await visit()).body, "alice@other"),
    );
    await home.wagonet("site", "set", "blog.bob", "--audience", "community");
    assert.equal((await visit()).status, 403);
  });

  await t.step("a shared LAN is reached once an admin there routes it", async () => {
    await home.host.run("ip address add 192.168.50.1/24 dev eth0");
    await internet.run("ip address add 192.168.50.2/24 dev eth0");
    await home.wagonet("link", "share", "other", "community", "192.168.50.0/24", "10.13.0.0/16");
    await other.wagonet("link", "route", "mynet", "192.168.50.0/24", "10.13.0.0/16");
    await visitor.leave();
    await visitor.join(await other.wagonet("device", "rekey", "pc.alice"));
    await sees(visitor, "192.168.50.2", "192.168.50.1");
  });

  await t.step("a visitor is no member, and reaches no third community, even if a rule says so", async () => {
    assert.equal((await visitor.curl("http://10.11.0.1/api/me")).status, 403);
    await third.wagonet("link", "share", "mynet", "community");
    await sees(bob, "10.13.2.1:8080", "10.11.2.1");
    const dump = await watch(home.host, "outbound and dst 10.13.2.1");
    assert.equal(await seenBy(visitor, "10.13.2.1:8080"), "");
    await bob.reaches("10.13.2.1");
    await until("bob's packet is seen", () => dump.stdout.includes("10.11.2.1 >"));
    assert.doesNotMatch(dump.stdout, /10\.12\./);
  });

  const tv = await home.wagonet("device", "add", "tv.bob").then(async () => {
    await other.wagonet("link", "share", "mynet", "internet");
    await home.wagonet("device", "set", "tv.bob", "--exit", "other");
    return lab.device("tv", await home.wagonet("device", "rekey", "tv.bob"));
  });
  const leavesAt = (device, ...addresses) =>
    until(
      `${device.name} leaves at ${addresses}`,
      async () => assert.deepEqual(await internet.visitorsFrom(device), addresses),
      60_000,
    );

  const provider = await lab.host("provider");
  await provider.run(
    `ip route add default via ${internet.address}; ip route add default via ${internet.address6}
    wg genkey > own; wg genkey > client; sysctl -qw net.ipv4.ip_forward=1 net.ipv6.conf.all.forwarding=1
    nft 'table inet nat { chain out { type nat hook postrouting priority srcnat; oifname eth0 masquerade; }; }'`,
  );
  const [own, client, ownPublic, clientPublic] =
    (await provider.run("cat own client; wg pubkey < own; wg pubkey < client")).split("\n");
  await provider.join(
    `[Interface]\nPrivateKey = ${own}\nAddress = 10.64.0.1/24, fc00:bb::1/64\nListenPort = 51820\n[Peer]\nPublicKey = ${clientPublic}\nAllowedIPs = 10.64.0.2, fc00:bb::2\n`,
    "vpn",
  );
  const providers =
    `[Interface]\nPrivateKey = ${client}\nAddress = 10.64.0.2/32,fc00:bb::2/128\nDNS = 10.64.0.1\nPostUp = touch hooked\n\n[Peer]\nPublicKey = ${ownPublic}\nAllowedIPs = 0.0.0.0/0,::/0\nEndpoint = ${provider.address}:51820\n`;

  await t.step("two devices leave through two exits at once, also after a restart", async () => {
    await home.wagonet("exit", "add", "sweden", home.host.write("se.conf", providers));
    await home.wagonet("device", "set", "nas.bob", "--exit", "sweden", "--routes", "192.168.5.0/24");
    assert.match(
      await home.wagonet("device", "show", "nas.bob"),
      /out of date[^]*AllowedIPs = 0\.0\.0\.0\/0/,
    );
    await bob.run("ip address add 192.168.5.7/32 dev lo");
    await bob.leave();
    await bob.join(await home.wagonet("device", "rekey", "nas.bob"));
    for (const restart of [true, false]) {
      await leavesAt(tv, other.host.address, other.host.address6);
      await leavesAt(bob, provider.address, provider.address6);
      if (!restart) break;
      await home.process.kill();
      assert.doesNotMatch(await home.host.run("ip link; ip rule"), /wg0/);
      await home.up();
      // So as not to wait for their old sessions to time out.
      for (const device of [tv, bob, alice]) {
        await device.run("wg-quick down ./mynet.conf; wg-quick up ./mynet.conf");
      }
    }
    await bob.reaches("10.11.1.1");
    assert.equal(await seenBy(bob, FAR[0], "--interface", "192.168.5.7"), provider.address);
    assert.equal((await home.host.attempt("test -e hooked")).code, 1);
  });

  await t.step("the pages show them", async () => {
    for (
      const [path, text] of [["admin/links", "sweden"], ["admin/rules", /^other$/], [
        "directory",
        "other.crt",
      ]]
    ) {
      await page.goto(`${HUB}/${path}`);
      await page.getByText(text).first().waitFor();
      await inspect(page, `linked-${path.split("/").at(-1)}`);
    }
  });

  await t.step("a far side that sends from our admin's address is dropped", async () => {
    // As an exit, the link takes any source, so that only the firewall stands in the way.
    assert.match(await home.host.run("wg show wg0-1 allowed-ips"), /0\.0\.0\.0\/0/);
    const [arrived, delivered] = await Promise.all([
      watch(home.host, "icmp and src 10.11.1.1"),
      watch(bob, "icmp"),
    ]);
    Deno.kill(other.process.pid, "SIGSTOP");
    await other.host.run("nft flush ruleset; ip address add 10.11.1.1/32 dev wg0-1");
    await until("the forged packet arrives", async () => {
      await other.host.attempt("ping -n -c 1 -W 0.2 -I 10.11.1.1 10.11.2.1");
      assert.match(arrived.stdout, /wg0-1 +In/);
    });
    assert.equal(
      (await other.host.curl("http://10.11.0.1/api/me", "--interface", "10.11.1.1", "-m", "1")).status,
      0,
    );
    await tv.reaches("10.11.2.1");
    await until("an honest packet is delivered", () => delivered.stdout.includes("10.11.2.2 >"));
    assert.doesNotMatch(delivered.stdout, /10\.11\.1\.1/);
    await other.host.run("ip address delete 10.11.1.1/32 dev wg0-1");
    Deno.kill(other.process.pid, "SIGCONT");
    await other.wagonet("sync");
  });

  await t.step("while an exit is down, nothing leaks on either family", async () => {
    await home.wagonet("user", "set", "bob", "--internet");
    const dump = await watch(home.host, `outbound and (dst ${FAR[0]} or dst ${FAR[1]})`);
    // Stopped, so that it does not mend the damage at once.
    Deno.kill(home.process.pid, "SIGSTOP");
    await home.host.run("ip link delete wg0-3; ip rule delete priority 1190 from 10.11.2.2");
    assert.deepEqual(await internet.visitorsFrom(bob), ["", ""]);
    assert.equal((await internet.visitorsFrom(tv))[0], "");
    await home.host.reaches(FAR[0]);
    await until("the server's own packet is seen", () => /eth0 .*ICMP/.test(dump.stdout));
    assert.doesNotMatch(dump.stdout, /eth0 .*Flags/);
    Deno.kill(home.process.pid, "SIGCONT");
    await leavesAt(bob, provider.address, provider.address6);
    await leavesAt(tv, other.host.address, other.host.address6);
    await home.wagonet("user", "set", "bob", "--no-internet");
  });

  await t.step("a link that was cut heals, and catches up", async () => {
    await lab.internet.run(`ip link set dev ${other.host.port} nomaster`);
    assert.deepEqual(await Promise.all([FAR[0], `[${FAR[1]}]`].map((far) => seenBy(tv, far))), ["", ""]);
    await other.wagonet("link", "share", "mynet", "internet", "pc.alice:8080");
    await home.healthy();
    await lab.internet.run(`ip link set dev ${other.host.port} master net`);
    await until(
      "it is caught up",
      async () => assert.deepEqual((await links(home))[0].they_share, ["internet", "pc.alice.other:8080"]),
      40_000,
    );
    await sees(bob, "10.12.2.1:8080", "10.11.2.1");
  });

  await t.step("dynamic DNS tells of a new address, and a link follows the name there", async () => {
    // The third server, behind NAT, knows this one by a name, and a stand-in for DuckDNS keeps that name.
    const hosts = third.host.write("hosts", `${home.host.address} home.duckdns.org\n`, 0o644);
    await third.host.run("mount --bind hosts /etc/hosts");
    await third.host.run(`sed -i 's/${home.host.address}:/home.duckdns.org:/' etc/wg0.conf`);
    const duck = home.host.start([
      Deno.execPath(),
      "eval",
      `Deno.serve({ hostname: "127.0.0.1", port: 8053 }, ({ url }) => {
      Deno.writeTextFileSync("${hosts}", new URL(url).searchParams.get("ip") + " home.duckdns.org\\n");
      return new Response("OK");
    })`,
    ]);
    await until("it listens", () => (duck.stdout + duck.stderr).includes("Listening"));
    home.host.write("etc/ddns.token", "a-secret-token\n");
    await home.host.run(
      `printf '[ddns]\\nprovider = "duckdns"\\nname = "home.duckdns.org"\\ntoken_file = "ddns.token"\\ninterval = 1\\napi = "http://127.0.0.1:8053"\\n' >> etc/wagonet.toml`,
    );
    // As with a real NAT, this side cannot call the other from its new address.
    await third.host.run(
      "nft 'table inet nat { chain in { type filter hook input priority 0; iifname eth0 udp dport 51821 ct state new drop; }; }'",
    );
    await home.host.run(
      `ip address delete ${home.host.address}/24 dev eth0; ip address add 198.51.100.200/24 dev eth0`,
    );
    await until(
      "the link has moved",
      async () => assert.equal((await links(third))[0].endpoint, "198.51.100.200:51822"),
      40_000,
    );
    await until("it carries packets again", () => third.host.dig("@10.11.0.1", "hub.mynet"), 40_000);
    assert.match(home.process.stderr, /pointed home\.duckdns\.org at 198\.51\.100\.200/);
    assert.doesNotMatch(home.process.stderr, /a-secret-token/);
    await home.host.run(
      `ip address flush to 198.51.100.200 dev eth0; ip address add ${home.host.address}/24 dev eth0; ip route replace default via ${internet.address}`,
    );
  });

  await t.step("removing them removes every trace", async () => {
    assert.match(
      (await home.attempt(["link", "remove", "other"])).stderr,
      /tv\.bob\.mynet leaves through other/,
    );
    await home.wagonet("device", "set", "tv.bob", "nas.bob", "--exit", "none");
    for (const words of ["link remove other", "link remove third", "exit remove sweden"]) {
      await home.wagonet(...words.split(" "));
    }
    assert.doesNotMatch(Deno.readTextFileSync(home.conf), /other|third|sweden|10\.1[23]\./);
    await home.wagonet("user", "remove", "bob");
    await home.host.run("ip address delete 192.168.50.1/24 dev eth0");
    const lines = (text) =>
      text.split("\n").filter((line) => !/10\.11\.0\.254|:0:254 |fe80/.test(line)).sort();
    assert.deepEqual(lines(await traces()), lines(before));
  });
});

// Changes by command, by HTTP and by hand, as the running daemons see them.
import assert from "node:assert/strict";
import { Lab, pathWith, Server } from "../lab/lab.ts";
import { edit, filesIn, randomKey, ROOT, until } from "../support/basics.ts";

Deno.test("changes reach the daemons", async (t) => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const bob = await lab.device("bob", await server.wagonet("user", "add", "bob"));
  const api = (method, path, ...fields) =>
    alice.curl(`hub.mynet/api/${path}`, "-X", method, ...fields.flatMap((f) => ["-d", f]));
  const rejoin = async (config) => {
    await bob.leave();
    await bob.join(config ?? Deno.readTextFileSync(bob.path("mynet.conf")));
  };

  await t.step("rename keeps the tunnel and moves the name", async () => {
    await server.wagonet("device", "rename", "pc.bob", "laptop");
    assert.equal((await bob.curl("hub.mynet/api/me")).json.device.domain, "laptop.bob.mynet");
    assert.deepEqual([await bob.dig("laptop.bob.mynet"), await bob.dig("pc.bob.mynet")], [["10.11.2.1"], []]);
  });

  await t.step("disable and enable", async () => {
    await api("PATCH", "devices/laptop.bob", "enabled=false");
    assert.equal(await bob.pings("10.11.0.1"), false);
    await server.wagonet("device", "enable", "laptop.bob");
    await rejoin();
    await bob.reaches("10.11.0.1");
  });

  await t.step("re-key with a key that never leaves the device", async () => {
    const secret = await bob.run("wg genkey");
    const { body } = await api(
      "POST",
      "devices/laptop.bob/key",
      `pubkey=${(await bob.run("wg pubkey", { input: secret })).trim()}`,
    );
    assert.equal(await bob.pings("10.11.0.1"), false);
    await rejoin(body.replace(/# PrivateKey.*\n/, `PrivateKey = ${secret}`));
    await bob.reaches("10.11.0.1");
  });

  await t.step(
    "an expiry takes effect with nobody visiting, and a later one brings the device back",
    async () => {
      const { json } = await api("PATCH", "devices/laptop.bob", "expires=2s");
      await until("it is gone", async () => !(await server.peers()).includes(json.device.pubkey));
      assert.ok(Date.now() >= Date.parse(json.device.expires));
      assert.match(Deno.readTextFileSync(server.conf), /^# \[Peer\] # laptop\.bob\.mynet$/m);
      await server.wagonet("device", "set", "laptop.bob", "--expires", "never");
      await rejoin();
      await bob.reaches("10.11.0.1");
    },
  );

  await t.step("a device typed in by hand joins, resolves and is known", async () => {
    const carol = await lab.host("carol");
    const secret = await carol.run("wg genkey");
    const pubkey = await carol.run("wg pubkey", { input: secret });
    edit(
      server.conf,
      (text) => `${text}\n[Peer] # phone.carol.mynet\nPublicKey = ${pubkey}AllowedIPs = 10.11.7.1/32\n`,
    );
    await until(
      "it resolves",
      async () => assert.deepEqual(await alice.dig("phone.carol.mynet"), ["10.11.7.1"]),
    );
    await carol.join(`[Interface]\nPrivateKey = ${secret}Address = 10.11.7.1\n[Peer]
      PublicKey = ${await server.host.run(
      "wg show wg0 public-key",
    )}Endpoint = ${server.host.address}:51820\nAllowedIPs = 10.11.0.0/16\n`);
    assert.equal((await carol.curl("10.11.0.1/api/me")).json.user, "carol");
  });

  await t.step("a preshared key or keepalive that leaves the file leaves the interface", async () => {
    const [key, shared] = [randomKey(), randomKey()];
    const row = async () =>
      (await server.host.run("wg show wg0 dump")).split("\n").find((row) => row.startsWith(key));
    const extras = `PresharedKey = ${shared}\nPersistentKeepalive = 7\n`;
    edit(server.conf, (text) => `${text}[Peer]\nPublicKey = ${key}\nAllowedIPs = 192.168.77.0/24\n${extras}`);
    await until("both are set", async () => (await row()).includes(shared) && (await row()).endsWith("\t7"));
    edit(server.conf, (text) => text.replace(extras, ""));
    await until(
      "both are gone",
      async () => !(await row()).includes(shared) && (await row()).endsWith("\toff"),
    );
  });

  await t.step("the operator's own records are loaded, kept, and judged by BIND", async () => {
    const zone = server.path("zones/mynet.zone");
    edit(zone, (text) => `${text}wiki CNAME pc.alice\n`);
    await until("it resolves", async () => (await alice.dig("wiki.mynet")).includes("10.11.1.1"));
    assert.match(
      (await api("POST", "admin/users", "name=wiki", "device=pc")).json.detail,
      /taken by a DNS record in .*mynet\.zone:\d+/,
    );

    edit(zone, (text) => `${text}bad_host A 10.11.1.1\n`);
    const line = Deno.readTextFileSync(zone).split("\n").length - 1;
    await server.unhealthy(new RegExp(`mynet.zone:${line}: .*bad_host`));
    assert.equal((await api("POST", "devices", "name=x")).status, 503);
    const [named] = server.host.processes("named");
    Deno.kill(named, "SIGKILL");
    await until("a new named serves the last good records", async () => {
      assert.ok(server.host.processes("named").some((pid) => pid !== named));
      return (await alice.dig("wiki.mynet")).includes("10.11.1.1");
    });
    edit(zone, (text) => text.replace(/bad_host.*\n/, ""));
    await server.healthy();
    await api("POST", "devices", "name=mended");
    assert.equal((await alice.dig("mended.alice.mynet")).length, 1);
  });

  await t.step("a change touches only the peers that changed", async () => {
    const spy = await pathWith(server.host, {
      scripts: { wg: `case $1 in addconf) tee -a seen;; *) echo "$@" >> seen;; esac | /usr/bin/wg "$@"` },
    });
    const { stdout } = await server.attempt(["device", "add", "tablet.alice", "--json"], spy);
    const seen = Deno.readTextFileSync(server.host.path("seen"));
    assert.deepEqual(seen.match(/(?<=PublicKey = ).*/g), [JSON.parse(stdout).device.pubkey]);
    assert.doesNotMatch(seen, /remove|syncconf|setconf/);
  });

  await t.step("without wg nothing changes; when wg fails, the config is not lost", async () => {
    const before = Deno.readTextFileSync(server.conf);
    const missing = await server.attempt(
      ["device", "add", "a.alice"],
      await pathWith(server.host, { without: ["wg"] }),
    );
    assert.match(missing.stderr, /wg is not installed.*apt install.*wireguard-tools/);
    assert.deepEqual([missing.code, Deno.readTextFileSync(server.conf)], [1, before]);

    const failing = await pathWith(server.host, {
      scripts: { wg: `[ $1 = addconf ] || exec /usr/bin/wg "$@"; grep Preshared >&2; exit 1` },
    });
    const { code, stdout, stderr } = await server.attempt(["device", "add", "b.alice"], failing);
    assert.equal(code, 1);
    assert.match(stderr, /The change is saved, but .*wg addconf failed: PresharedKey = \(a key\)/);
    await (await lab.device("b", stdout)).reaches("10.11.0.1");
  });

  await t.step("the daily tasks work with their narrow permissions", async () => {
    const task = (...args) =>
      server.host.run([Deno.execPath(), "task", "--cwd", ROOT, "--config", `${ROOT}/deno.json`, ...args], {
        env: { WAGONET_DIR: server.dir },
      });
    assert.match(await task("user", "add", "dave"), /PrivateKey/);
    assert.deepEqual(await alice.dig("pc.dave.mynet"), ["10.11.8.1"]);
    await alice.run("curl -fsS hub.mynet/api/devices/pc.dave/server.crt");
    await task("device", "remove", "pc.dave");
    await task("sync");
    assert.match(await task("status"), /wg0 is up/);
  });

  await t.step("another folder on this machine cannot touch the running interface", async () => {
    const copy = new Server(server.host, server.host.path("copy"));
    await server.host.run("cp -a etc copy");
    edit(copy.conf, (text) => text.replace(/PrivateKey = .*/, `PrivateKey = ${randomKey()}`));
    const peers = await server.peers();
    assert.match((await copy.attempt(["user", "remove", "bob"])).stderr, /wg0 is up with another key/);
    assert.equal((await copy.attempt(["down"])).code, 1);
    assert.deepEqual(await server.peers(), peers);
    await server.healthy();
  });
});

Deno.test("init refuses a range that the host routes, and up names what is not installed", async () => {
  await using lab = await Lab.open();
  const server = new Server(await lab.host("server"));
  await server.host.run(
    "ip route add 10.11.40.0/24 via 198.51.100.99; ip route add default via 198.51.100.99",
  );
  await assert.rejects(
    server.init(),
    /collides with this machine's route to 10\.11\.40\.0\/24 on eth0.* 12 is free/,
  );
  assert.deepEqual(filesIn(server.host.folder), {});
  await server.init({ number: 12 });

  const { code, stderr } = await server.attempt(
    ["up"],
    await pathWith(server.host, { without: ["named", "nft"] }),
  );
  assert.equal(code, 1);
  assert.match(stderr, /nft is not installed.*nftables\n.*named is not installed.*bind9/);
  assert.equal(await server.host.run("wg show interfaces"), "");
});

Deno.test("members resolve public names, outsiders nothing, and the server's LAN stays closed", async () => {
  await using lab = await Lab.open();
  const [upstream, host] = [await lab.host("upstream"), await lab.host("server")];
  upstream.write(
    "example.zone",
    "$TTL 60\n@ SOA ns hostmaster 1 1 1 1 1\n@ NS ns\nns A 192.0.2.1\nwww A 192.0.2.80\n",
  );
  upstream.write(
    "named.conf",
    `options { directory "${upstream.folder}"; recursion no; }; controls { };
    zone "example.com" { type primary; file "example.zone"; };`,
  );
  upstream.start("exec named -g -c named.conf");
  await until(
    "the upstream answers",
    async () => (await host.dig("www.example.com", `@${upstream.address}`)).length > 0,
  );

  const server = new Server(host);
  const config = await server.init();
  await server.up();
  const alice = await lab.device("alice", config);
  edit(
    server.path("wagonet.toml"),
    (text) => text.replace(/# forwarders.*/, `forwarders = ["${upstream.address}"]`),
  );
  await until(
    "public names resolve",
    async () => assert.deepEqual(await alice.dig("www.example.com"), ["192.0.2.80"]),
  );

  await upstream.run(`ip route add 10.11.0.0/16 via ${host.address}`);
  for (const address of [host.address, "10.11.0.1"]) {
    assert.equal((await upstream.attempt(`dig +time=1 +tries=1 pc.alice.mynet @${address}`)).code, 9);
  }
  assert.equal(await upstream.pings("10.11.1.1"), false);

  await alice.run(
    `wg set mynet peer $(wg show mynet peers) allowed-ips 0.0.0.0/0; ip route add ${upstream.address} dev mynet`,
  );
  assert.match(
    (await alice.attempt(`ping -n -c1 -W2 ${upstream.address}`)).stdout,
    /From 10\.11\.0\.1 .*filtered/,
  );
});

Deno.test("turning forwarding on does not make the server a router into its LAN", async () => {
  await using lab = await Lab.open();
  const [host, outsider, printer] = [
    await lab.host("server"),
    await lab.host("outsider"),
    await lab.host("printer"),
  ];
  await host.run(`ip link add name lan type veth peer name lan netns ${printer.holder.pid}
    ip address add 192.168.77.1/24 dev lan; ip link set dev lan up`);
  await printer.run(
    "ip link delete eth0; ip address add 192.168.77.2/24 dev lan; ip link set dev lan up; ip route add default via 192.168.77.1",
  );
  await outsider.run(`ip route add 192.168.77.0/24 via ${host.address}`);
  const server = new Server(host);
  await server.init();
  await server.up();
  assert.equal(await outsider.pings("192.168.77.2"), false);
  await server.process.kill();
  assert.equal(await host.run("cat /proc/sys/net/ipv4/ip_forward"), "0\n");

  // A machine that is a router already stays one.
  await host.run("echo 1 > /proc/sys/net/ipv4/ip_forward");
  await server.up();
  await outsider.reaches("192.168.77.2");
  await server.process.kill();
  assert.ok(await outsider.pings("192.168.77.2"));
});

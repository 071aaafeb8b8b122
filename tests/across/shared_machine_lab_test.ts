// wagonet shares its machine: with another web server, with containers, and with daemons of other versions.
import assert from "node:assert/strict";
import { addressesIn, Lab, pathWith, Server } from "../lab/lab.ts";
import { edit, until } from "../support/basics.ts";

Deno.test("beside another web server, containers and a bridge", async (t) => {
  await using lab = await Lab.open();
  const server = new Server(await lab.host("server"));
  const { host } = server;
  const [container, left, right] = [
    await lab.host("container"),
    await lab.host("left"),
    await lab.host("right"),
  ];
  /** Moves a host from the stand-in internet onto one of the server's bridges. */
  const plug = async (guest, bridge, address) => {
    await host.run(
      `ip link add to-${guest.name} type veth peer name in netns ${guest.holder.pid}; ip link set to-${guest.name} master ${bridge} up`,
    );
    await guest.run(
      `ip link delete eth0; ip address add ${address}/24 dev in; ip link set in up; ip route add default via ${
        address.replace(/\d+$/, "1")
      }`,
    );
  };
  const bridge = (name, address) =>
    host.run(
      `ip link add ${name} type bridge; ip address add ${address}/24 dev ${name}; ip link set ${name} up`,
    );
  await bridge("lan", "192.168.7.1");
  await host.run("ip link set lan type bridge nf_call_iptables 1");
  await plug(left, "lan", "192.168.7.2");
  await plug(right, "lan", "192.168.7.3");
  const proxy = () =>
    host.nginx(
      'server { listen 80; listen [::]:80; listen 443; listen [::]:443; return 200 "the other server"; }',
    );
  const proxyAnswers = () =>
    until(
      "the other server answers",
      async () => assert.equal((await lab.visitor.curl(`http://${host.address}/`)).body, "the other server"),
    );
  lab.visitor = await lab.host("visitor");
  const first = proxy();
  await proxyAnswers();
  const config = await server.init();
  await server.up();
  const alice = await lab.device("alice", config);
  const bob = await lab.device("bob", await server.wagonet("user", "add", "bob"));
  await server.wagonet("service", "enable", "files");
  const get = (from, url, ...args) =>
    from.curl(url, "--cacert", server.path("certs/ca.crt"), "-m", "5", ...args);
  const serves = async () => {
    await server.healthy();
    for (const family of ["-4", "-6"]) {
      for (const scheme of ["http", "https"]) {
        assert.equal((await get(bob, `${scheme}://hub.mynet/api/me`, family)).json.user, "bob");
      }
      assert.equal((await get(bob, "http://files.mynet/bob/", family, "-L")).status, 200);
    }
  };
  const says = async (...args) => (await server.attempt(["rules", "test", ...args])).code === 0;

  await t.step("ports 80 and 443 are shared, whichever starts first", async () => {
    await serves();
    await first.kill();
    proxy();
    await proxyAnswers();
    await serves();
    assert.equal(
      (await get(bob, "https://files.mynet/bob", "-o", "/dev/null", "-w", "%{redirect_url}\n")).body,
      "https://files.mynet/bob/",
    );
    assert.deepEqual([(await get(bob, "http://hub.mynet:290/")).status, await says("pc.bob", "hub:290")], [
      0,
      false,
    ]);
  });

  await t.step("the host's own firewall sees ports 80 and 443", async () => {
    await host.run("iptables -A INPUT -i wg0 -p tcp -m multiport ! --dports 53,80,443 -j REJECT");
    await serves();
    await host.run("iptables -F INPUT");
  });

  await t.step("hosts on the server's bridge reach each other, and are not routed elsewhere", async () => {
    await lab.visitor.run(`ip route add 192.168.7.0/24 via ${host.address}`);
    assert.deepEqual([await left.pings("192.168.7.3"), await lab.visitor.pings("192.168.7.3")], [
      true,
      false,
    ]);
  });

  await t.step(
    "a published port is reached by the rules, and a published port 80 takes nothing from wagonet",
    async () => {
      await bridge("docker0", "172.17.0.1");
      await plug(container, "docker0", "172.17.0.2");
      await container.listen(8096, 80, 443);
      // These are the rules that Docker makes for --publish.
      await host.run(`iptables -t nat -N DOCKER
      for chain in PREROUTING OUTPUT; do iptables -t nat -A $chain -m addrtype --dst-type LOCAL -j DOCKER; done
      iptables -t nat -A DOCKER ! -i docker0 -p tcp -m multiport --dports 8096,80,443 -j DNAT --to-destination 172.17.0.2`);
      await server.wagonet("user", "set", "alice", "--internet");
      assert.deepEqual([(await get(bob, "http://10.11.0.1:8096/")).body, await says("pc.bob", "hub:8096")], [
        "10.11.2.1",
        true,
      ]);
      await serves();
      assert.equal(await container.pings("10.11.2.1"), false);
      await server.wagonet("rules", "set", "bob", "!hub:8096");
      assert.deepEqual(
        [(await get(bob, "http://10.11.0.1:8096/")).status, await says("pc.bob", "hub:8096")],
        [0, false],
      );
      await server.wagonet("rules", "clear", "bob");
    },
  );

  await t.step("an admin's site leads to an app on the server, and can be the only way to it", async () => {
    const add = (from, form) => from.curl("hub.mynet/api/sites", "-d", form);
    assert.equal((await add(bob, "name=tv.bob&to=hub:8096")).status, 403);
    assert.equal((await add(alice, "name=tv&to=hub:8096&site_only=true")).status, 201);
    await until(
      "it answers",
      async () => assert.equal((await get(alice, "https://tv.mynet/")).body, "10.11.0.254"),
    );
    // For a moment after a reload, nginx's old workers still take connections.
    await until(
      "bob is refused",
      async () => assert.equal((await get(bob, "https://tv.mynet/")).status, 403),
    );
    await server.wagonet("site", "set", "tv", "--audience", "community");
    assert.equal((await get(bob, "https://tv.mynet/")).status, 200);
    for (const address of ["10.11.0.1", "10.11.0.254"]) {
      assert.equal((await get(bob, `http://${address}:8096/`)).status, 0);
    }
    assert.deepEqual([await says("pc.bob", "hub:8096"), await says("pc.bob", "tv")], [false, true]);
  });

  await t.step(
    "only the operator's site reaches the server's loopback, and none reaches its own ports",
    async () => {
      const app = host.start([
        Deno.execPath(),
        "eval",
        'Deno.serve({ hostname: "127.0.0.1", port: 3000 }, () => new Response("local"))',
      ]);
      await until("it listens", () => (app.stdout + app.stderr).includes("Listening"));
      await alice.curl("hub.mynet/api/sites", "-d", "name=wiki&to=hub:3000");
      await until(
        "nothing answers",
        async () => assert.equal((await get(alice, "https://wiki.mynet/")).status, 502),
      );
      await server.wagonet("site", "set", "wiki", "--to", "hub:3000");
      await until(
        "the app answers",
        async () => assert.equal((await get(alice, "https://wiki.mynet/", "-d", "x")).body, "local"),
      );
      for (const port of [53, 80, 443, 290, 291, 5953, 25, 2375]) {
        assert.match(
          (await alice.curl("hub.mynet/api/sites", "-d", `name=bad&to=hub.mynet:${port}`)).json.detail,
          /No site can lead to port/,
        );
      }
      edit(server.conf, (text) => text.replace("hub.mynet:3000", "hub.mynet:5953"));
      assert.ok([0, 403].includes((await get(alice, "https://wiki.mynet/")).status));
      assert.match((await server.attempt(["check"])).stdout, /one of the server's own ports: wiki\.mynet/);
    },
  );

  await t.step("forwarding stays on for a container engine that came later", async () => {
    await server.wagonet("down");
    assert.match(server.process.stderr, /Forwarding stays on, since docker0 may need it/);
    assert.equal(await host.run("cat /proc/sys/net/ipv4/ip_forward"), "1\n");
    assert.equal(await lab.visitor.pings("192.168.7.3"), false);
  });
});

Deno.test("each daemon is asked what it can do", async (t) => {
  await using lab = await Lab.open();
  const server = new Server(await lab.host("server"));
  const { host } = server;
  const config = await server.init();
  // A build without dnstap: it does not name the option, and refuses a config that does.
  const scripts = {
    "named":
      '[ "$1" != -V ] || { /usr/sbin/named -V | sed s/--enable-dnstap//; exit; }; ! grep -q dnstap "$3" && exec /usr/sbin/named "$@"',
    "named-checkconf":
      'text=$(cat); case $text in *dnstap*) echo "dnstap is not enabled"; exit 1;; esac; echo "$text" | exec /usr/bin/named-checkconf "$@"',
  };
  server.options = await pathWith(host, { scripts });
  await server.up();
  const alice = await lab.device("alice", config);
  const withScript = (more) => pathWith(host, { scripts: { ...scripts, ...more } });

  await t.step(
    "the query log works without dnstap, also after a restart, and leaves nothing behind",
    async () => {
      const logs = (name) =>
        until(`${name} is logged`, async () => {
          await alice.attempt([
            "dig",
            "+time=1",
            "+tries=1",
            `@${addressesIn(config)[1].replace(/1:1$/, "0:1")}`,
            name,
            "MX",
          ]);
          assert.deepEqual(
            (await alice.curl("hub.mynet/api/queries")).json.queries.filter((query) => query.name === name)
              .map(({ device, type }) => [device, type])[0],
            ["pc.alice.mynet", "MX"],
          );
        });
      await server.wagonet("filter", "log", "on");
      await logs("first.mynet");
      Deno.kill(host.processes("named")[0], "SIGKILL");
      await logs("second.mynet");
      await server.wagonet("filter", "log", "off");
      await until("the file is gone", async () => assert.equal(await host.run("ls /run/named"), ""));
      assert.match(await host.run("rndc -k etc/run/rndc.key -p 5953 status"), /query logging is OFF/);
      await server.healthy();
    },
  );

  await t.step("a config that named refuses does not replace the one that works", async () => {
    const before = Deno.readTextFileSync(server.path("run/named.conf"));
    await server.process.kill("SIGKILL");
    const { stderr } = await server.attempt(
      ["filter", "log", "on"],
      await withScript({ named: 'exec /usr/sbin/named "$@"' }),
    );
    assert.match(stderr, /named refuses wagonet's config, and keeps the old one: dnstap is not enabled/);
    assert.equal(Deno.readTextFileSync(server.path("run/named.conf")), before);
    await server.up();
  });

  await t.step("a service that cannot run is refused, with the reason", async () => {
    const before = Deno.readTextFileSync(server.conf);
    for (
      const [name, script, words] of [
        [
          "mail",
          { dovecot: "echo '2.2.36 (1f10bfa63)'" },
          /needs Dovecot 2\.3 or 2\.4, and this machine has "2\.2\.36/,
        ],
        [
          "mail",
          { doveconf: 'echo "Fatal: line 3: Unknown setting" >&2; exit 89' },
          /dovecot refuses wagonet's config: .*Unknown setting/,
        ],
        [
          "files",
          { nginx: "/usr/sbin/nginx -V 2>&1 | sed s/--with-http_auth_request_module//" },
          /without its http_auth_request module/,
        ],
      ]
    ) {
      assert.match(
        (await server.attempt(["service", "enable", name], await withScript(script))).stderr,
        words,
      );
    }
    await host.listen(25);
    assert.match(
      (await server.attempt(["service", "enable", "mail"])).stderr,
      /Another program listens on port 25/,
    );
    assert.equal(Deno.readTextFileSync(server.conf), before);
  });

  await t.step("a daemon is restarted when its package is upgraded", async () => {
    await server.wagonet("service", "enable", "files");
    await server.healthy();
    const pid = () => host.run("cat /run/wagonet/wg0/nginx.pid");
    const old = await pid();
    const program = `${server.options.env.PATH}/nginx`;
    Deno.removeSync(program);
    Deno.writeTextFileSync(program, '#!/bin/sh\n[ "$1" != -V ] || echo newer; exec /usr/sbin/nginx "$@"\n', {
      mode: 0o755,
    });
    await server.wagonet("sync");
    await until(
      "a new nginx serves",
      async () =>
        await pid() !== old && (await alice.curl("https://files.mynet/alice/", "-k")).status === 200,
    );
  });
});

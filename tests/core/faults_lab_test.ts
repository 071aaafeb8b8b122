// Daemons, disks and files go wrong under a running server. It must say so, cut nobody off, and heal.
import assert from "node:assert/strict";
import { Lab, pathWith, Server } from "../lab/lab.ts";
import { filesIn, until } from "../support/basics.ts";

Deno.test("faults give a clear answer, turn /healthz bad, and heal once the cause is gone", async (t) => {
  await using lab = await Lab.open();
  const server = new Server(await lab.host("server"));
  const { host } = server;
  await host.run("mkdir etc; mount -t tmpfs -o size=2m,mode=755 tmpfs etc");
  const config = await server.init();
  await server.up(
    await pathWith(host, {
      scripts: { wg: '[ ! -e wg-fails ] || { echo "no such luck" >&2; exit 1; }; exec /usr/bin/wg "$@"' },
    }),
  );
  const alice = await lab.device("alice", config);
  const add = (name) =>
    alice.curl("10.11.0.1/api/devices", "-d", `name=${name}`, "-H", "Accept: application/json");
  const resolves = (name) =>
    until(`${name} resolves`, async () => (await alice.dig(`${name}.alice.mynet`)).length === 1);

  for (
    const [fault, cause, mend, words] of [
      ["a full disk", "cat /dev/zero > etc/filler || true", "rm etc/filler", /space/],
      [
        "a read-only folder",
        "mount --bind etc etc; timeout 30 sh -c 'until mount -o remount,bind,ro etc; do :; done'",
        "mount -o remount,bind,rw etc",
        /Read-only file system.*writable/,
      ],
    ]
  ) {
    await t.step(fault, async () => {
      const before = await host.run("cat etc/wg0.conf; ls -A etc");
      await host.run(cause);
      await server.unhealthy(words);
      const { status, json } = await add("refused");
      assert.equal(status, 503);
      assert.match(json.detail, words);
      assert.match((await server.attempt(["device", "add", "refused.alice"])).stderr, words);
      assert.equal((await alice.curl("hub.mynet/api/me")).status, 200);
      await host.run(mend);
      assert.equal(await host.run("cat etc/wg0.conf; ls -A etc"), before);
      await server.healthy();
      assert.deepEqual((await add(fault)).json.warnings, []);
    });
  }

  await t.step("wg failing", async () => {
    host.write("wg-fails", "");
    await server.unhealthy(/wg .*failed: no such luck/);
    const { status, json } = await add("late");
    assert.equal(status, 201);
    assert.match(json.warnings[0], /saved, but.*no such luck/);
    Deno.removeSync(host.path("wg-fails"));
    await server.healthy();
    assert.ok((await server.peers()).includes(json.device.pubkey));
  });

  await t.step("up replaces a named that died or hangs, and an interface that is gone", async () => {
    for (const signal of ["SIGKILL", "SIGSTOP"]) {
      Deno.kill(host.processes("named")[0], signal);
      assert.equal((await add(signal)).status, 201);
      await resolves(signal);
      await server.healthy();
      assert.equal(host.processes("named").length, 1);
    }
    const peers = await server.peers();
    await host.run("ip link delete wg0");
    await until("the peers are back", async () => assert.deepEqual(await server.peers(), peers));
    await alice.leave();
    await alice.join(config);
    await resolves("pc");
    await server.healthy();
  });

  await server.process.kill("SIGKILL");
  await server.up({ command: "serve" });

  await t.step("serve reports a named that hangs or is dead, and catches it up", async () => {
    const [named] = host.processes("named");
    Deno.kill(named, "SIGSTOP");
    assert.match((await add("hung")).json.warnings[0], /saved, but.*named does not answer.*hangs/);
    await server.unhealthy(/named does not answer/);
    Deno.kill(named, "SIGCONT");
    await resolves("hung");
    await server.healthy();

    Deno.kill(named, "SIGKILL");
    await server.unhealthy(/named does not answer.*not running/);
    assert.match((await add("dead")).json.warnings[0], /not running/);
    host.start("exec named -g -u bind -c etc/run/named.conf");
    await resolves("dead");
    await server.healthy();
  });

  await t.step("serve reports an interface that is down, and catches it up", async () => {
    await host.run("wg-quick down etc/wg0.conf");
    await until(
      "it is logged",
      () => /problem with tunnel: The interface wg0 is down/.test(server.process.stderr),
    );
    assert.match((await server.attempt(["check"])).stdout, /wg0 is not up/);
    await host.run("wg-quick up etc/wg0.conf");
    await server.healthy();
  });
});

Deno.test("a damaged wg0.conf cuts nobody off, revokes nothing, and moves no identity", async (t) => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const bob = await lab.device("bob", await server.wagonet("user", "add", "bob"));
  await bob.run("curl -fsS hub.mynet/api/devices/pc.bob/server.crt");
  const [good, peers, certs] = [
    Deno.readTextFileSync(server.conf),
    await server.peers(),
    filesIn(server.path("certs")),
  ];
  const stopPing = await bob.keepPinging("10.11.1.1");
  const unharmed = async () => {
    assert.equal((await bob.curl("hub.mynet/api/me")).json.device.domain, "pc.bob.mynet");
    assert.equal((await alice.curl("hub.mynet/api/me")).json.admin, true);
    assert.deepEqual([await server.peers(), filesIn(server.path("certs")), await alice.dig("pc.bob.mynet")], [
      peers,
      certs,
      ["10.11.2.1"],
    ]);
  };

  const damages = {
    "emptied": ["", /:1: .*empty or cut off/],
    "cut off between two peers": [good.slice(0, good.indexOf("[Peer] # pc.bob")), /cut off/],
    "cut off within a key": [good.slice(0, good.lastIndexOf("PresharedKey") + 20), /key is malformed/],
    "a typo in a key's name": [
      good.replace(/(pc\.bob[^]*)AllowedIPs/, "$1AllowedIP"),
      /"allowedip" is not a key/,
    ],
    "a typo in the TLD": [good.replace("pc.bob.mynet", "pc.bob.mynte"), /not a device's name/],
    "a typo in the member": [good.replace("pc.bob.mynet", "pc.alice.mynet"), /is on line \d+ already/],
    "a duplicate address": [
      good.replace("10.11.2.1/32", "10.11.2.1/32, 10.11.1.1/32"),
      /belongs to the peer on line/,
    ],
  };
  for (const [damage, [text, words]] of Object.entries(damages)) {
    await t.step(damage, async () => {
      Deno.writeTextFileSync(server.conf, text);
      await server.unhealthy(words);
      assert.match((await bob.curl("hub.mynet/api/devices", "-d", "name=x")).json.detail, /wg0\.conf:\d+: /);
      assert.equal((await server.attempt(["sync"])).code, 1);
      await unharmed();
      assert.equal(Deno.readTextFileSync(server.conf), text);
      Deno.writeTextFileSync(server.conf, good);
      await server.healthy();
    });
  }

  await t.step("saved in place, a few bytes at a time", async () => {
    using file = Deno.openSync(server.conf, { write: true, truncate: true });
    for (const piece of good.match(/[^]{1,40}/g)) {
      file.writeSync(new TextEncoder().encode(piece));
      await unharmed();
    }
  });

  await t.step("still broken when the server starts again", async () => {
    Deno.writeTextFileSync(server.conf, "");
    await server.process.kill("SIGKILL");
    await server.up();
    await unharmed();
  });
  assert.equal(await stopPing(), 0);
});

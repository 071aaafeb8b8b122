// An operator's slips: a clashing record, a wrong clock, a full disk, and an editor that saves an old version.
import assert from "node:assert/strict";
import { Lab, Server } from "../lab/lab.ts";
import { edit, until } from "../support/basics.ts";

Deno.test("a record that clashes with one of wagonet's takes no name down", async () => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const zone = server.path("zones/mynet.zone");
  const restart = async () => {
    await server.wagonet("down");
    await server.up();
    await alice.run("wg-quick down ./mynet.conf; wg-quick up ./mynet.conf");
  };
  const answers = (table) =>
    until("the names resolve", async () => {
      for (const [name, address] of Object.entries(table)) {
        assert.equal((await alice.dig(`${name}.mynet`)).at(-1), address, name);
      }
    });
  edit(zone, (text) => `${text}printer A 192.168.1.9\nmail CNAME pc.alice\n`);
  await answers({ printer: "192.168.1.9" });
  await server.wagonet("service", "enable", "files");

  edit(zone, (text) => `${text}files CNAME pc.alice\n`);
  const line = Deno.readTextFileSync(zone).split("\n").indexOf("files CNAME pc.alice") + 1;
  await server.unhealthy(new RegExp(`mynet\\.zone:${line}: files\\.mynet has records from wg0\\.conf too`));
  await restart();
  await answers({ "pc.alice": "10.11.1.1", "files": "10.11.0.254", "printer": "192.168.1.9" });
  // The change that ends the clash is not refused over it.
  await server.wagonet("service", "disable", "files");
  await server.healthy();
  await answers({ files: "10.11.1.1" });

  // This time the record is the older of the two, and so it is in the last good version too.
  edit(server.conf, (text) => `${text}# wagonet: service files\n`);
  await server.unhealthy(/files\.mynet has records from wg0\.conf too/);
  await restart();
  await answers({ files: "10.11.0.254", printer: "192.168.1.9", mail: "10.11.1.1" });
});

Deno.test("certificates and guests heal when a clock that ran ahead does", async () => {
  await using lab = await Lab.open();
  const server = new Server(await lab.host("server"));
  const config = await server.init();
  const clock = server.host.write("clock", "+0\n", 0o644);
  const library = (await server.host.run("dpkg -L libfaketime | grep libfaketimeMT.so.1")).trim();
  // Only wagonet itself gets the wrong time: the daemons that it starts do not inherit the library.
  const forget = server.host.write("forget.js", 'Deno.env.delete("LD_PRELOAD")');
  server.program = server.program.toSpliced(2, 0, `--preload=${forget}`);
  await server.up({
    env: {
      LD_PRELOAD: library,
      FAKETIME_TIMESTAMP_FILE: clock,
      FAKETIME_CACHE_DURATION: "1",
      FAKETIME_DONT_FAKE_MONOTONIC: "1",
      NO_FAKE_STAT: "1",
    },
  });
  const alice = await lab.device("alice", config);
  const guest = await lab.device(
    "guest",
    await server.wagonet("device", "add", "guest.alice", "--expires", "7d"),
  );
  await server.wagonet("device", "add", "barred.alice", "--expires", "7d");
  await server.wagonet("device", "disable", "barred.alice");
  await server.wagonet("service", "enable", "files");
  await server.healthy();
  const trusts = () =>
    Promise.all(
      ["hub", "files"].map(async (name) =>
        (await alice.curl(`https://${name}.mynet/`, "--cacert", server.path("certs/ca.crt"))).stderr
      ),
    );
  const enabled = async () =>
    (await alice.curl("10.11.0.1/api/devices")).json.devices.map(({ enabled }) => enabled);

  server.host.write("clock", "+365d\n");
  await until("the harm is done", async () => {
    for (const said of await trusts()) assert.match(said, /not yet valid/);
    assert.match(Deno.readTextFileSync(server.conf), /wagonet: lapsed/);
  });
  server.host.write("clock", "+0\n");
  await until("the certificates are valid", async () => assert.deepEqual(await trusts(), ["", ""]));
  await until("the guest is back", async () => assert.deepEqual(await enabled(), [true, true, false]));
  await guest.reaches("10.11.0.1");
  await server.healthy();
  assert.match(
    server.process.stderr,
    /clock jumped ahead by 36\d days[^]*guest\.alice\.mynet \(10\.11\.1\.2\) is let in again/,
  );
});

Deno.test("a full or read-only disk keeps neither the server from starting nor a stolen device in", async (t) => {
  await using lab = await Lab.open();
  const server = new Server(await lab.host("server"));
  const { host } = server;
  await host.run("mkdir etc; mount -t tmpfs -o size=3m,nr_inodes=300,mode=755 tmpfs etc");
  const config = await server.init();
  await server.wagonet("user", "add", "bob", "carol");
  await server.wagonet("device", "add", "a.alice", "b.alice", "c.alice", "d.alice");
  await server.up();
  const alice = await lab.device("alice", config);
  await alice.reaches("10.11.0.1");
  await alice.run("curl -fsS --noproxy '*' hub.mynet/api/devices/a.alice/server.crt");
  const fill = "cat /dev/zero >> etc/filler || true";
  const serves = async () => {
    await alice.run("wg-quick down ./mynet.conf; wg-quick up ./mynet.conf");
    await until(
      "it serves",
      async () => assert.equal((await alice.curl("hub.mynet/api/me")).json.user, "alice"),
    );
  };
  const shutsOut = async (what) => {
    const count = (await server.peers()).length;
    await what();
    assert.equal((await server.peers()).length, count - 1);
  };

  await t.step(
    "full: each removal and disabling works, although the disk fills again in between",
    async () => {
      const api = (...args) => async () =>
        assert.deepEqual((await alice.curl(`hub.mynet/api/${args[0]}`, ...args.slice(1))).json.warnings, []);
      for (
        const deed of [
          api("devices/a.alice", "-X", "DELETE"),
          api("devices/b.alice", "-X", "PATCH", "-d", "enabled=false"),
          () => server.wagonet("user", "disable", "bob"),
        ]
      ) {
        await host.run(fill);
        await shutsOut(deed);
      }
      assert.deepEqual(await alice.dig("a.alice.mynet"), []);
      await host.run(fill);
      assert.equal((await alice.curl("hub.mynet/api/devices", "-d", "name=new")).status, 503);
    },
  );

  await t.step("full: up starts, also without its folder of generated files", async () => {
    await server.wagonet("down");
    await host.run(`find etc/run -mindepth 1 ! -name reserve -delete; ${fill}`);
    await server.up();
    await serves();
    await server.unhealthy(/full|space/);
    await shutsOut(() => server.attempt(["device", "remove", "c.alice"]));
    await host.run("rm etc/filler");
    await server.healthy();
  });

  await t.step("out of inodes: a device can be disabled", async () => {
    await host.run("mkdir etc/filler; seq 300 | (cd etc/filler; xargs touch) 2> /dev/null || true");
    await shutsOut(() => server.attempt(["device", "disable", "d.alice"]));
    await host.run("rm -r etc/filler");
    await server.healthy();
  });

  await t.step("read-only: up starts after it was killed, and after it was stopped", async () => {
    await server.wagonet("down");
    await server.up();
    await host.run("mount --bind etc etc");
    await until("no file there is open for writing", () => host.run("mount -o remount,bind,ro etc"));
    for (const stop of [() => server.process.kill("SIGKILL"), () => server.wagonet("down")]) {
      await stop();
      await server.up();
      await serves();
      await server.unhealthy(/Read-only/);
    }
    assert.match((await server.attempt(["up"])).stderr, /up already/);
    await host.run("mount -o remount,bind,rw etc");
    await server.healthy();
    await server.wagonet("down");
    assert.equal(await host.run("wg show interfaces; find /run/wagonet -name 'spare*'"), "");
  });
});

Deno.test("an editor's stale save is logged, can be undone, and is found by check", async () => {
  await using lab = await Lab.open();
  const { server } = await lab.community();
  await server.wagonet("device", "add", "stolen.alice");
  const opened = Deno.readTextFileSync(server.conf);
  await server.wagonet("device", "remove", "stolen.alice");
  await server.wagonet("user", "add", "bob");
  const replaced = Deno.readTextFileSync(server.conf);
  Deno.writeTextFileSync(server.conf, opened);
  await until("it is logged", () => {
    for (const words of [/a hand edit added device stolen\.alice\.mynet/, /a hand edit removed member bob/]) {
      assert.match(server.process.stderr, words);
    }
  });
  assert.match(
    (await server.attempt(["check"])).stdout,
    /removed or given new keys, and are back.*stolen\.alice/,
  );
  assert.equal(await server.host.run("cat etc/run/history/*-replaced-by-hand.conf"), replaced);
  await server.host.run("cp etc/run/history/*-replaced-by-hand.conf etc/wg0.conf");
  await until("all is in order", () => server.wagonet("check"));
});

// What a large community does otherwise than a small one: its zones take dynamic updates, and its server makes the
// commands' changes.
import assert from "node:assert/strict";
import { FileStore } from "../../lib/core/store/file_store.ts";
import { FEATURES } from "../../main.ts";
import { Lab, Server } from "../lab/lab.ts";
import { edit, randomKey, until } from "../support/basics.ts";
import { crowd } from "../support/crowd.ts";

Deno.test("a community of 2,500 devices", async (t) => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const { host } = server;
  const second = new Server(await lab.host("second"));
  await second.wagonet(
    "server",
    "join",
    second.host.write(
      "two.json",
      await server.wagonet("server", "add", "two", "--endpoint", second.host.address),
    ),
  );
  await second.up();
  // Her first config does not know the second server.
  await alice.leave();
  await alice.join(await server.wagonet("device", "rekey", "pc.alice"));

  const zone = server.path("zones/mynet.zone");
  const small = Deno.readTextFileSync(server.conf);
  const rndc = (words) => host.run(`rndc -k ${server.path("run/rndc.key")} -p 5953 ${words}`);
  const call = async (path, ...args) =>
    assert.ok((await alice.curl(`http://10.11.0.1/api/${path}`, ...args)).status < 300);
  const resolves = (question, ...answer) =>
    until(
      `${question} gives ${answer}`,
      async () => assert.deepEqual(await alice.dig(...question.split(" ")), answer),
    );
  const copyInode = () => Deno.statSync(server.path("run/named/wagonet-mynet.live")).ino;

  /** BIND itself reads both: the operator's file, and what it serves. */
  const servesItsFile = () =>
    until("named serves what the file says", async () => {
      await rndc("sync mynet");
      const dump = (path) =>
        host.run(["named-checkzone", "-q", "-i", "none", "-D", "-o", "-", "mynet", path]);
      assert.ok(await dump(zone) === await dump(server.path("run/named/wagonet-mynet.live")));
    });

  await t.step("it grows large under a running server", async () => {
    const { network } = new FileStore(server.dir, FEATURES).read().settings;
    await host.run(["flock", server.path("run/lock"), "tee", "-a", server.conf], {
      input: crowd(network, 2500),
    });
    await resolves("device9.member12.mynet", "10.11.12.9");
    await server.healthy();
    assert.match(await rndc("zonestatus mynet"), /dynamic: yes/);
  });

  await t.step(
    "an add, a rename and a removal reach named and a second server without a new copy",
    async () => {
      const inode = copyInode();
      await call("devices", "-d", "name=tv");
      await resolves("www.tv.alice.mynet", "tv.alice.mynet.", "10.11.1.2");
      await call("devices/tv.alice", "-X", "PATCH", "-d", "name=screen");
      await resolves("-x 10.11.1.2", "screen.alice.mynet.");
      await resolves("tv.alice.mynet");
      await call("devices/device1.member10", "-X", "DELETE");
      await resolves("device1.member10.mynet AAAA");
      assert.equal(copyInode(), inode);
      await until(
        "the second server has it",
        async () =>
          assert.deepEqual(await second.host.dig("@10.11.0.2", "screen.alice.mynet"), ["10.11.1.2"]),
      );
      await servesItsFile();
    },
  );

  await t.step("the operator's records, and those that no update carries, are loaded whole", async () => {
    edit(zone, (text) => `${text}printer A 192.0.2.7 ; mine\n`);
    await resolves("printer.mynet", "192.0.2.7");
    await server.wagonet("record", "add", "note.alice", "TXT", "hello");
    assert.deepEqual(await alice.dig("note.alice.mynet", "TXT"), ['"hello"']);
    await call("devices", "-d", "name=radio");
    await resolves("radio.alice.mynet", "10.11.1.3");
    await servesItsFile();
    assert.match(Deno.readTextFileSync(zone), /printer A 192.0.2.7 ; mine\n$/);
  });

  await t.step(
    "an older file that is put back is served, and so is an edit of an included file",
    async () => {
      const older = Deno.readTextFileSync(zone);
      edit(zone, (text) => `${text}scanner A 192.0.2.8\n`);
      await resolves("scanner.mynet", "192.0.2.8");
      Deno.writeTextFileSync(zone, older);
      await resolves("scanner.mynet");
      const included = server.path("zones/more.txt");
      Deno.writeTextFileSync(included, "lamp A 192.0.2.9\n");
      edit(zone, (text) => `${text}$INCLUDE more.txt\n`);
      await resolves("lamp.mynet", "192.0.2.9");
      Deno.writeTextFileSync(included, "lamp A 192.0.2.10\n");
      await resolves("lamp.mynet", "192.0.2.10");
      Deno.writeTextFileSync(zone, older);
      await resolves("lamp.mynet");
      await servesItsFile();
    },
  );

  await t.step("nobody without the key can send an update", async () => {
    const input = "server 10.11.0.1\nzone mynet\nupdate add evil.mynet 60 A 192.0.2.66\nsend\n";
    assert.match((await alice.attempt(["nsupdate"], { input })).stderr, /REFUSED/);
  });

  await t.step("a named that was killed comes back with every change", async () => {
    await call("devices", "-d", "name=before");
    Deno.kill(host.processes("named")[0], "SIGKILL");
    await call("devices", "-d", "name=meanwhile");
    await resolves("meanwhile.alice.mynet before.alice.mynet", "10.11.1.5", "10.11.1.4");
    await server.healthy();
  });

  await t.step("the server makes a command's change, and the command answers as it always does", async () => {
    const { stdout, stderr, code } = await server.attempt([
      "device",
      "add",
      "cli.alice",
      "--limited",
      "--json",
    ]);
    assert.deepEqual([code, stderr, JSON.parse(stdout).device.limited], [
      0,
      "Added device cli.alice.mynet (10.11.1.6).\n",
      true,
    ]);
    assert.deepEqual(await alice.dig("cli.alice.mynet"), ["10.11.1.6"]);
    await until(
      "the server logs it",
      () => server.process.stderr.includes("operator added device cli.alice.mynet"),
    );
    assert.ok(!server.process.stderr.includes(/PrivateKey = (.{20})/.exec(stdout)[1]));
    const [taken, misused] = [
      await server.attempt(["device", "add", "cli.alice"]),
      await server.attempt(["device", "set", "cli.alice"]),
    ];
    assert.deepEqual([taken.code, misused.code], [1, 2]);
    assert.match(taken.stderr, /^error: cli.alice.mynet is taken/);
    assert.equal(Deno.statSync(server.path("run/last-good/commands.sock")).mode & 0o777, 0o600);
  });

  await t.step("a command works by itself while the server hangs, and after it was killed", async () => {
    // It is stopped while it holds no lock.
    await host.run([
      "flock",
      server.path("run/lock"),
      "flock",
      server.path("run/zones.lock"),
      "kill",
      "-STOP",
      String(server.process.pid),
    ]);
    await server.wagonet("device", "remove", "cli.alice");
    assert.deepEqual(await alice.dig("cli.alice.mynet"), []);
    await server.process.kill("SIGKILL");
    await server.wagonet("device", "add", "alone.alice");
    assert.deepEqual(await alice.dig("alone.alice.mynet"), ["10.11.1.7"]);
    await server.up();
    await server.healthy();
    assert.equal(await server.wagonet("check"), "All is in order.\n");
  });

  await t.step(
    "all of that holds for a device with an exit, which has a view of its own on both servers",
    async () => {
      const config =
        `[Interface]\nPrivateKey = ${randomKey()}\nAddress = 10.64.0.2\n[Peer]\nPublicKey = ${randomKey()}\nEndpoint = 192.0.2.1:1\n`;
      await call("admin/exits", "-d", "name=far&dns=10.64.0.1", "--data-urlencode", `config=${config}`);
      await call("admin/filter", "-X", "PATCH", "-d", "query_log=true");
      await call("devices/pc.alice", "-X", "PATCH", "-d", "exit=far");
      await server.healthy();
      const inode = copyInode();
      await call("devices", "-d", "name=viewed");
      const address = await until(
        "the new name resolves",
        async () => (await alice.dig("viewed.alice.mynet"))[0] ?? false,
      );
      assert.equal(copyInode(), inode);
      await resolves("viewed.alice.mynet @10.11.0.2", address);
      await until(
        "the second server resolves nothing else for it",
        async () =>
          assert.match(await alice.run("dig +tries=1 +time=1 www.example @10.11.0.2"), /status: REFUSED/),
      );
      edit(zone, (text) => `${text}viewed TXT "yes"\n`);
      await resolves("viewed.mynet TXT", '"yes"');
      await until(
        "its questions are logged",
        async () => assert.match((await alice.curl("http://10.11.0.1/api/queries")).body, /viewed\.mynet/),
      );
      await call("devices/pc.alice", "-X", "PATCH", "-d", "exit=none");
      await server.healthy();
    },
  );

  await t.step("once it is small again, named reads the operator's files", async () => {
    host.write("small.conf", small);
    Deno.renameSync(host.path("small.conf"), server.conf);
    await resolves("device9.member12.mynet");
    await resolves("printer.mynet", "192.0.2.7");
    assert.match(await rndc("zonestatus mynet"), /dynamic: no/);
  });
});

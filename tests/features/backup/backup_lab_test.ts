// Backup and restore.
import assert from "node:assert/strict";
import { Lab, Server } from "../../lab/lab.ts";
import { filesIn, WAGONET } from "../../support/basics.ts";

Deno.test("a backup opens with stock age and tar, and after a restore every old config connects", async () => {
  await using lab = await Lab.open();
  const { server, alice, config } = await lab.community();
  const bobsConfig = await server.wagonet("user", "add", "bob", "--device", "a".repeat(63));
  const certificate = (await alice.curl(`hub.mynet/api/devices/${"a".repeat(63)}.bob/server.crt`)).body;
  const recipient = (await server.host.run("age-keygen -o key.txt; age-keygen -y key.txt")).trim();
  await server.wagonet("backup", "by-key.age", "--recipient", recipient);
  await server.wagonet(
    "backup",
    "by-words.age",
    "--passphrase-file",
    server.host.write("words", "correct horse\n"),
  );
  const state = Object.fromEntries(
    Object.entries(filesIn(server.dir)).filter(([name]) => !name.startsWith("run/")),
  );

  await server.host.run("mkdir a b; age -d -i key.txt by-key.age | tar x -C a");
  await server.host.run("script -qec 'age -d by-words.age | tar x -C b' /dev/null", {
    input: "correct horse\n",
  });
  for (const folder of ["a", "b"]) assert.deepEqual(filesIn(server.host.path(folder)), state);
  assert.match(
    (await server.attempt(["backup", "key.txt", "--recipient", recipient])).stderr,
    /not a backup, so it is not overwritten/,
  );

  await server.wagonet("down");
  const heir = new Server(await lab.host("heir"));
  await server.host.run("ip link delete eth0");
  await heir.host.run(`ip address add ${server.host.address}/24 dev eth0`);
  const wrong = await heir.attempt([
    "restore",
    server.host.path("by-words.age"),
    "--passphrase-file",
    heir.host.write("wrong", "no"),
  ]);
  assert.match(wrong.stderr, /does not open: the passphrase is wrong/);
  const typed = `${WAGONET.join(" ")} restore ${server.host.path("by-words.age")} --dir etc`;
  await heir.host.run(["script", "-qec", typed, "/dev/null"], { input: "correct horse\n" });
  await heir.up();
  await heir.wagonet("check");

  await alice.leave();
  await alice.run("ip neighbour flush all");
  await alice.join(config);
  await (await lab.device("bob", bobsConfig)).reaches("10.11.0.1");
  await alice.reaches("10.11.2.1");
  assert.equal(
    (await alice.curl(`hub.mynet/api/devices/${"a".repeat(63)}.bob/server.crt`)).body,
    certificate,
  );

  await heir.wagonet("user", "add", "carol");
  assert.match(
    (await heir.attempt([
      "restore",
      server.host.path("by-key.age"),
      "--identity",
      server.host.path("key.txt"),
    ])).stderr,
    /never overwrites/,
  );
});

// A step of the reconcile fails. Access must close, everyone else must be served, and all must heal with the cause.
import assert from "node:assert/strict";
import { Lab, pathWith, Server } from "../lab/lab.ts";
import { randomKey, until } from "../support/basics.ts";

Deno.test("a failing step closes access, and stops no other", async (t) => {
  await using lab = await Lab.open();
  const server = new Server(await lab.host("server"));
  const { host } = server;
  await host.run("mkdir data; mount -t tmpfs -o nr_inodes=400,mode=755 tmpfs data");
  const config = await server.init();
  const refusing = (flag, program) =>
    `[ ! -e ${host.path(flag)} ] || { echo "no such luck" >&2; exit 1; }; exec ${program} "$@"`;
  const path = await pathWith(host, {
    scripts: { nft: `[ "$1" != -f ] && exec /usr/sbin/nft "$@"; ${refusing("nft-fails", "/usr/sbin/nft")}` },
  });
  await server.up(path);
  const alice = await lab.device("alice", config);
  const root = server.path("certs/ca.crt");
  const get = (from, url, ...args) => from.curl(`https://${url}`, "--cacert", root, "-m", "5", ...args);
  const status = async (...args) => (await get(...args)).status;
  const anyhow = async (...args) => (await server.attempt(args, path)).stdout;
  for (const name of ["files", "calendar", "mail"]) await server.wagonet("service", "enable", name);
  await alice.listen(8080);
  await server.wagonet("site", "add", "wiki", "--to", "pc.alice:8080", "--audience", "community");

  for (
    const [index, [fault, cause, mend, words]] of [
      ["ca.key is missing", "mv etc/certs/ca.key .", "mv ca.key etc/certs", /ca\.key is missing/],
      [
        "the data disk has no inodes",
        "mkdir data/filler; seq 400 | (cd data/filler; xargs touch) || true",
        "rm -r data/filler",
        /No space/,
      ],
      [
        "the links to members' folders cannot be changed",
        "cd /run/wagonet/wg0/radicale; mount --bind storage storage; mount -o remount,bind,ro storage",
        "umount -l /run/wagonet/wg0/radicale/storage",
        /Read-only/,
      ],
    ].entries()
  ) {
    await t.step(`while ${fault}, a namesake reads nothing of the member before`, async () => {
      const [name, later] = [`bob${index}`, `robert${index}`];
      const old = await lab.device(later, await server.wagonet("user", "add", name));
      await server.wagonet("site", "add", `blog.${name}`, "--to", `pc.${name}:80`);
      await server.healthy();
      assert.equal(await status(old, `files.mynet/${name}/diary`, "-T", old.write("diary", "secret")), 201);
      const card = old.write("card", "BEGIN:VCARD\nVERSION:3.0\nUID:x\nFN:secret\nN:X;;;;\nEND:VCARD\n");
      assert.equal(await status(old, `calendar.mynet/${name}/contacts/x.vcf`, "-T", card), 201);
      const reads = (from, user) =>
        Promise.all(
          [`files.mynet/${user}/diary`, `calendar.mynet/${user}/contacts/x.vcf`].map(async (url) =>
            /secret/.test((await get(from, url)).body)
          ),
        );

      await host.run(cause);
      await anyhow("user", "rename", name, later);
      const namesake = await lab.device(name, await anyhow("user", "add", name));
      await namesake.reaches("10.11.0.1");
      await server.unhealthy(words);
      assert.deepEqual(await reads(namesake, name), [false, false]);
      await until(
        "the other site serves",
        async () => assert.equal(await status(namesake, "wiki.mynet"), 200),
      );
      if (index < 2) {
        assert.deepEqual([await reads(old, later), await status(alice, "files.mynet/alice/")], [
          [true, true],
          200,
        ]);
      }

      await host.run(mend);
      await server.healthy();
      assert.deepEqual([await reads(old, later), await reads(namesake, name)], [[true, true], [
        false,
        false,
      ]]);
      assert.equal(await status(namesake, `files.mynet/${name}/`), 200);
    });
  }

  await t.step("mail stops while it cannot be told who its members are", async () => {
    await host.run("cd /run/wagonet/wg0/postfix; mount --bind clients clients");
    await anyhow("device", "add", "phone.alice");
    await server.unhealthy(/Cannot write .*clients/);
    assert.deepEqual([host.processes("master"), await status(alice, "files.mynet/alice/")], [[], 200]);
    await host.run("umount /run/wagonet/wg0/postfix/clients");
    await server.healthy();
  });

  await t.step(
    "while the firewall takes no new table, a device whose rules are not in force has no tunnel",
    async () => {
      const carol = await lab.device("carol", await server.wagonet("user", "add", "carol"));
      const dave = await lab.device("dave", await server.wagonet("user", "add", "dave"));
      await carol.reaches("10.11.1.1");
      host.write("nft-fails", "");
      await anyhow("rules", "set", "carol", "!alice");
      assert.equal(await carol.pings("10.11.1.1"), false);
      await server.unhealthy(/kept out until the firewall has their rules: pc\.carol\.mynet\.$/m);
      await dave.reaches("10.11.1.1");
      const provider =
        `[Interface]\nPrivateKey = ${randomKey()}\nAddress = 10.64.0.2\n[Peer]\nPublicKey = ${randomKey()}\nEndpoint = ${dave.address}:9\n`;
      await anyhow("exit", "add", "abroad", host.write("abroad.conf", provider));
      assert.equal(await host.run("wg show interfaces"), "wg0\n");
      Deno.removeSync(host.path("nft-fails"));
      await server.healthy();
      await carol.reaches("10.11.0.1");
      assert.equal(await carol.pings("10.11.1.1"), false);
    },
  );
});

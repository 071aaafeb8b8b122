// Scheduled backups with the real restic, and the way back onto an empty machine.
import assert from "node:assert/strict";
import { Lab } from "../../lab/lab.ts";
import { allAnswer, servedCommunity } from "../../lab/services.ts";
import { edit, setTable, until } from "../../support/basics.ts";

const SERVICES = ["files", "calendar", "mail"];
const CARD = "BEGIN:VCARD\nVERSION:3.0\nUID:x\nFN:Dentist\nN:X;;;;\nEND:VCARD\n";

Deno.test("backups to a repository", async (t) => {
  await using lab = await Lab.open();
  const { server, alice, bob, curl, dav, put, send, gets } = await servedCommunity(lab, ...SERVICES);
  const [{ host }, repository] = [server, lab.internet.path("repository")];
  const status = async () => (await alice.curl("http://hub.mynet/api/admin/backup")).json;
  const warnings = async () =>
    JSON.parse(await server.wagonet("check", "--json")).warnings.map(({ problem }) => problem).join("\n");
  const restic = (line) => host.run(`restic -q --no-cache -r ${repository} -p etc/restic.password ${line}`);
  const changeRecord = (change) =>
    edit(server.path("state/backup.json"), (text) => JSON.stringify(change(JSON.parse(text))));
  await put(bob, "bob/.caf%e9", "photo");
  await put(bob, "shared/plan", "picnic");
  await curl(bob, "https://calendar.mynet/bob/contacts/x.vcf", "-T", bob.write("x.vcf", CARD));
  await send(alice, "alice@mynet", "bob@mynet", "keepsake");
  await gets(bob, "bob", "keepsake");

  await t.step("check warns of data without a backup, and a repository alone starts them", async () => {
    assert.match(await warnings(), /mail in .* are in no backup/);
    setTable(server.dir, "backup", { repository });
    await until("a backup is made", async () => {
      const { last_good, running } = await status();
      return last_good !== null && !running;
    }, 90_000);
    assert.match(
      (await alice.curl("http://hub.mynet/admin", "-H", "Accept: text/html")).body,
      /The last good one is from \d+ seconds? ago/,
    );
    assert.match(await warnings(), /^The repository .* is on the same disk[^\n]*$/);
    assert.ok(!server.process.stderr.includes(Deno.readTextFileSync(server.path("restic.password")).trim()));
  });

  await t.step(
    "an old backup is warned of, a missing disk is a problem, and no new repository hides that",
    async () => {
      changeRecord((record) => ({
        ...record,
        good: { ...record.good, time: Date.now() - 3.5 * 86_400_000 },
      }));
      const said = await server.attempt(["check"]);
      assert.deepEqual([said.code, said.stdout], [0, "Nothing is broken, but see the warnings.\n"]);
      const page = await alice.curl("http://hub.mynet/admin/check", "-H", "Accept: text/html");
      assert.deepEqual([/3 days old/.test(page.body), /All is in order/.test(page.body)], [true, false]);
      Deno.renameSync(repository, `${repository}.away`);
      const failing = async () => {
        const { code, stdout } = await server.attempt(["check"]);
        assert.equal(code, 1);
        return stdout;
      };
      assert.match(await failing(), /^backup: The backup folder .* is missing/);
      assert.equal((await alice.curl("http://hub.mynet/api/admin/backup", "-X", "POST")).status, 202);
      await until("it has failed", async () => assert.match((await status()).problem, /^The backup folder/));
      assert.match(
        await failing(),
        /^backup: The last backup did not go through. The backup folder .* is missing/,
      );
      assert.throws(() => Deno.statSync(repository));
      Deno.renameSync(`${repository}.away`, repository);
    },
  );

  await t.step("old backups are pruned, and other snapshots in the repository are left", async () => {
    const [{ community }] = JSON.parse(await server.wagonet("backup", "--list", "--json")).backups;
    for (const marks of [`--tag wagonet --host ${community}`, "--host laptop"]) {
      await restic(`backup ${marks} --time '2020-01-01 10:00:00' etc/zones`);
    }
    setTable(server.dir, "backup", { repository, keep_daily: 0, keep_weekly: 0, keep_monthly: 0 });
    await put(bob, "bob/later", "newest");
    await server.wagonet("backup");
    assert.deepEqual(JSON.parse(await restic("snapshots --json")).map(({ hostname }) => hostname).sort(), [
      "laptop",
      community,
      community,
    ]);
  });

  await t.step("a backup is not good while the repository gives back damaged data", async () => {
    const { snapshot } = (await status()).last_good;
    await host.run(`cp -a ${repository} intact
      for pack in ${repository}/data/*/*; do printf damage | dd of=$pack bs=1 seek=20 conv=notrunc status=none; done`);
    const { code, stderr } = await server.attempt(["backup"]);
    assert.deepEqual([code, (await status()).last_good.snapshot], [1, snapshot], stderr);
    await host.run(`rm -r ${repository}; cp -a intact ${repository}`);

    // Only an old snapshot needs this file, so that only reading the whole repository can find the damage.
    const packs = async () => (await host.run(`ls -S ${repository}/data/*/*`)).trim().split("\n");
    await host.run("head -c 3000000 /dev/urandom > data/shared/old");
    await server.wagonet("backup");
    const [largest] = await packs();
    await host.run(
      `rm data/shared/old; cp ${largest} pack; printf damage | dd of=${largest} bs=1 seek=1500000 conv=notrunc status=none`,
    );
    assert.match((await server.attempt(["backup"])).stderr, /restic check failed: .*may not be restorable/);
    assert.equal((await server.attempt(["check"])).code, 1);
    // Anyone in the tunnel can read /healthz, and restic's words may name the repository with its token.
    const told = await until("/healthz tells of it", async () => {
      const { body } = await bob.curl("http://hub.mynet/healthz");
      return /The last backup did not go through/.test(body) && body;
    }, 90_000);
    assert.doesNotMatch(told, /restic/);
    await host.run(`cp pack ${largest}`);
    await server.wagonet("backup");
  });

  await t.step(
    "one command restores it all after the server is wiped, and the same configs work",
    async () => {
      const list =
        "cd data; find members shared* -not -name 'dovecot*' -printf '%p %u %g %m %y %l\\n' | sort";
      const before = await host.run(list);
      await host.run("cp etc/restic.password password; echo wrong > wrong");
      await server.process.kill();
      await server.wagonet("down");
      await host.run("rm -rf etc data /run/wagonet; mkdir data; touch data/mine");
      const restore = (file) =>
        server.attempt(["restore", "--repository", repository, "--passphrase-file", file]);
      assert.match((await restore("wrong")).stderr, /^error: restic snapshots failed: wrong password/);
      assert.match((await restore("password")).stderr, /data is not empty, and restore never overwrites/);
      await host.run("test ! -e etc/wg0.conf; rm -r data");
      const restored = await restore("password");
      assert.equal(restored.code, 0, restored.stderr);
      assert.doesNotMatch(restored.stderr, /does not hold/);
      assert.equal(await host.run(list), before);

      // As on a machine where Radicale's account has another number.
      await host.run("chown -hR 4321:4321 data/members/*/calendar data/shared-calendar");
      await server.up();
      await bob.leave();
      await bob.join(Deno.readTextFileSync(bob.path("mynet.conf")));
      await allAnswer(bob, server, SERVICES);
      const files = await Promise.all(
        ["bob/.caf%e9", "bob/later", "shared/plan"].map((path) => dav(bob, "GET", path)),
      );
      assert.deepEqual(files.map(({ body }) => body), ["photo", "newest", "picnic"]);
      assert.match((await curl(bob, "https://calendar.mynet/bob/contacts/x.vcf")).body, /Dentist/);
      await gets(bob, "bob", "keepsake");
    },
  );
});

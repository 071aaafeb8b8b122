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
    edit(server.path("run/backup.json"), (text) => JSON.stringify(change(JSON.parse(text))));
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
    "an old backup and a missing disk are warned of, and no new repository hides that",
    async () => {
      changeRecord((record) => ({
        ...record,
        good: { ...record.good, time: Date.now() - 3.5 * 86_400_000 },
      }));
      Deno.renameSync(repository, `${repository}.away`);
      assert.equal((await alice.curl("http://hub.mynet/api/admin/backup", "-X", "POST")).status, 202);
      await until("it has failed", async () => assert.match((await status()).problem, /^restic/));
      assert.match(await warnings(), /did not go through. restic .*\n.*3 days old/);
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

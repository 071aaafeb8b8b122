// The data's disk goes, turns read-only and comes back, and the operator moves things about on it.
import assert from "node:assert/strict";
import { Lab, Server } from "../../lab/lab.ts";
import { allAnswer, clientsOf } from "../../lab/services.ts";
import { edit, setTable, until } from "../../support/basics.ts";

const SERVICES = ["files", "calendar", "mail"];

Deno.test("members' data is the only copy", async (t) => {
  await using lab = await Lab.open();
  const server = new Server(await lab.host("server"));
  const { host } = server;
  const config = await server.init();
  // The folder `disk` holds the file system, which is mounted on `data` or not. `large` is a second disk.
  await host.run(`mkdir disk data large; mount -t tmpfs -o mode=755 family-disk disk; mount --bind disk data
    mount -t tmpfs -o mode=755 large-disk large`);
  await server.up();
  const [alice, bob] = [
    await lab.device("alice", config),
    await lab.device("bob", await server.wagonet("user", "add", "bob")),
  ];
  for (const name of SERVICES) await server.wagonet("service", "enable", name);
  const { curl, dav, put, send, gets, imap } = clientsOf(server);
  const read = async (from, path) => (await dav(from, "GET", path)).body;
  const check = async () => JSON.parse((await server.attempt(["check", "--json"])).stdout);
  const said = (findings) => findings.map(({ problem, remedy }) => `${problem} ${remedy}`).join("\n");
  const snapshots = async () => JSON.parse(await server.wagonet("backup", "--list", "--json")).backups.length;
  const repository = lab.internet.path("repository");
  const isBackingUp = async () => (await alice.curl("http://hub.mynet/api/admin/backup")).json.running;
  await put(bob, "bob/photo", "bob's photo");
  await put(alice, "alice/photo", "alice's photo");
  await put(bob, "shared/plan", "picnic");
  await send(alice, "alice@mynet", "bob@mynet", "keepsake");
  await gets(bob, "bob", "keepsake");
  setTable(server.dir, "backup", { repository });
  await until("a backup is made", async () => await snapshots() === 1 && !await isBackingUp(), 120_000);
  const allIsBack = async () => {
    await allAnswer(bob, server, SERVICES);
    assert.deepEqual([await read(bob, "bob/photo"), await read(bob, "shared/plan")], [
      "bob's photo",
      "picnic",
    ]);
    await gets(bob, "bob", "keepsake");
  };

  await t.step(
    "without the disk at a boot, the services wait and say why, and no backup is taken",
    async () => {
      await server.process.kill();
      await host.run("umount data; rm -r /run/wagonet");
      await server.up();
      await server.unhealthy(/^Data that was here is missing: \S+\/data\/members, .*Mount its disk[^\n]*$/);
      await until("members are told", async () => {
        for (const url of ["https://files.mynet/bob/", "https://calendar.mynet/bob/"]) {
          const { status, body } = await curl(bob, url);
          assert.deepEqual([status, /Its disk may not be connected/.test(body)], [503, true], body);
        }
      });
      assert.equal((await put(bob, "bob/new", "x")).status, 503);
      assert.notEqual((await imap(bob, "bob", "NOOP")).code, 0);
      await server.wagonet("user", "add", "carol");
      const { ok, problems } = await check();
      assert.deepEqual([ok, problems.map(({ subject }) => subject)], [false, ["data"]]);
      assert.match((await server.attempt(["backup"])).stderr, /^error: Data that was here is missing/);
      assert.equal(await snapshots(), 1);
      assert.equal(await host.run("ls -A data"), "");
      assert.deepEqual(
        ["apache2", "dovecot", "gunicorn", "master"].flatMap((name) => host.processes(name)),
        [],
      );

      await host.run("mount --bind disk data");
      await allIsBack();
      await host.run("test -d data/by-name/carol/files");
      await server.wagonet("backup");
    },
  );

  await t.step("a disk that goes while the server runs is noticed at the next request", async () => {
    await host.run("umount -l data");
    assert.equal((await put(bob, "bob/new", "x")).status, 503);
    await until("the daemons are stopped", () => host.processes("dovecot").length === 0);
    assert.equal(await host.run("ls -A data"), "");
    await host.run("mount --bind disk data");
    await allIsBack();
  });

  await t.step("a disk that turns read-only fails the health, and is named", async () => {
    // Postfix has files open for writing, so the read-only mount is a new one on top.
    await host.run("mount --bind -o ro disk data");
    await server.unhealthy(/its disk is read-only: family-disk, mounted on \S+\/data\./);
    assert.match(said((await check()).problems), /read-only: family-disk/);
    const refused = await put(bob, "bob/photo", "lost");
    assert.deepEqual([refused.status, await read(bob, "bob/photo")], [503, "bob's photo"]);
    assert.match(refused.json.detail, /cannot write to its disk/);
    await host.run("umount -l data");
    await allIsBack();
  });

  await t.step("what the operator has put among the links stays, and check names it", async () => {
    await host.run(
      `cd data; mkdir photos shared.new; echo wedding | tee photos/1 > shared.new/1; mv photos by-name/bobb
      mkdir by-name/bob/albums; ln -s /srv by-name/mine`,
    );
    await server.wagonet("user", "rename", "carol", "bobb");
    await server.wagonet("user", "rename", "bobb", "carol");
    await server.wagonet("check", "--fix");
    assert.equal(
      await host.run("cd data; cat by-name/bobb/1 shared.new/1; readlink by-name/mine"),
      "wedding\nwedding\n/srv\n",
    );
    const { warnings } = await check();
    for (const name of ["by-name/bobb", "by-name/mine", "albums"]) {
      assert.ok(said(warnings).includes(name), said(warnings));
    }
    await host.run("cd data; rm -r by-name/{bobb,mine,bob/albums} shared.new");
  });

  await t.step(
    "a member whose line is deleted keeps their data, or check says how to give it back",
    async () => {
      const line = /^# wagonet: member bob .*\n/m;
      const created = /created=\S+/.exec(line.exec(Deno.readTextFileSync(server.conf))[0])[0];
      const hasLine = () => until("he has a line again", () => line.test(Deno.readTextFileSync(server.conf)));
      edit(server.conf, (text) => text.replace(line, ""));
      await hasLine();
      await allIsBack();

      // With no note on his device either, he cannot be told from a namesake who was typed in.
      edit(
        server.conf,
        (text) => text.replace(line, "").replace(/(# pc\.bob\.mynet\n)# wagonet: .*\n/, "$1"),
      );
      await hasLine();
      await until("he has an empty folder", async () => (await dav(bob, "GET", "bob/photo")).status === 404);
      assert.match(
        said((await check()).warnings),
        new RegExp(`removed/2_\\d+ holds the data .* set ${created}\\.`),
      );
      edit(server.conf, (text) => text.replace(/(member bob .*)created=\S+/, `$1${created}`));
      await until("it is his again", async () => await read(bob, "bob/photo") === "bob's photo");
      await allIsBack();
      assert.doesNotMatch(said((await check()).warnings), /holds the data/);
    },
  );

  await t.step("a path cannot be made too long, and one that is can be deleted", async () => {
    const name = "n".repeat(250);
    let path = "bob/top";
    for (let depth = 0; depth < 15; depth++, path += `/${name}`) {
      assert.equal((await dav(bob, "MKCOL", path)).status, 201);
    }
    assert.equal((await dav(bob, "MOVE", "bob/top", { Destination: `/bob/${name}` })).status, 201);
    const deepest = `bob/${Array(15).fill(name).join("/")}`;
    assert.match((await put(bob, `${deepest}/${name}`, "x")).json.detail, /too long/);
    await dav(bob, "MOVE", `bob/${name}`, { Destination: "/bob/top" });
    assert.equal((await put(bob, path, "deep")).status, 201);
    assert.match(
      (await dav(bob, "MOVE", "bob/top", { Destination: `/bob/${name}` })).json.detail,
      /too long/,
    );

    // As an earlier version allowed: one path is just too long to restore, and another too long to back up.
    await host.run(`cd data/by-name/bob/files; cd -P .; for top in long longer; do (mkdir $top; cd $top
      while [ $((4106 - \${#PWD})) -gt 252 ]; do mkdir ${name}; cd ${name}; done
      echo deep > $(head -c $((4105 - \${#PWD})) /dev/zero | tr '\\0' f)
      [ $top = long ] || mkdir -p ${name}/${name}); done; chown -R www-data: long longer`);
    const { code, stderr } = await server.attempt(["backup"]);
    assert.equal(code, 0, stderr);
    assert.match(said((await check()).warnings), /Some paths in .*members\/2_\d+\/files" are too long/);
    assert.equal((await dav(bob, "DELETE", "bob/longer")).status, 204);
    assert.match((await dav(bob, "GET", "?bin", { Accept: "text/html" })).body, /longer/);
    await dav(bob, "POST", "?bin", {}, "-d", `do=empty&to=${Date.now()}`);
    assert.equal(await host.run("cd data/by-name/bob; ls bin files/longer 2> /dev/null || true"), "bin:\n");
  });

  await t.step("folders that are linked to another disk are served, missed and backed up", async () => {
    await host.run(`link() { mv data/$1 large/$2; ln -s $PWD/large/$2 data/$1; }
      link shared shared; link members/$(basename data/members/1_*) alice
      mkdir large/albums; echo album > large/albums/1; chown -R www-data: large/albums; ln -s $PWD/large/albums data/by-name/bob/files/albums
      mkdir large/other; ln -s $PWD/large/other data/by-name/bob/files/other; chown -h www-data data/by-name/bob/files/other`);
    assert.equal((await put(bob, "shared/plan", "changed")).status, 204);
    assert.equal((await put(bob, "shared/plan", "picnic")).status, 204);
    assert.match(said((await check()).warnings), /shared-bin is on another disk/);
    assert.match(await host.run("cat data/shared-bin/*/item"), /picnicchanged/);

    await host.run("mv large/alice large/away");
    await server.unhealthy(/missing: \S+\/members\/1_\d+ \(alice's\)\./);
    await server.wagonet("sync");
    assert.deepEqual([(await dav(alice, "GET", "alice/")).status, await read(bob, "shared/plan")], [
      503,
      "picnic",
    ]);
    assert.match(
      (await server.attempt(["data", "start-empty"])).stderr,
      /is a link to .*Remove the link first/,
    );
    await host.run("mv large/away large/alice");
    assert.equal(await read(alice, "alice/photo"), "alice's photo");

    // A member who deletes a linked folder deletes only the link.
    await host.run("echo kept > large/other/1; chown -R www-data: large/other");
    assert.deepEqual([(await dav(bob, "DELETE", "bob/other")).status, await host.run("cat large/other/1")], [
      204,
      "kept\n",
    ]);
    await host.run("ln -s $PWD/large/unmounted data/by-name/bob/files/films");
    assert.match(
      (await server.attempt(["backup"])).stderr,
      /warning: A link in .* leads to no folder[^]*warning: A link in .* is not root's/,
    );
    await host.run("mv large/albums large/away");
    assert.match((await server.attempt(["backup"])).stderr, /^error: The linked folder \S+albums is missing/);
    await host.run("mv large/away large/albums");
  });

  await t.step(
    "all of that is restored on an empty machine, where a linked folder's place may be prepared",
    async () => {
      await host.run("cp etc/restic.password password");
      await server.process.kill();
      await host.run("rm -rf etc data/* large/* /run/wagonet; mkdir large/shared");
      const { code, stderr } = await server.attempt([
        "restore",
        "--repository",
        repository,
        "--passphrase-file",
        "password",
      ]);
      assert.equal(code, 0, stderr);
      assert.match(stderr, /Some files were left out, since their paths are too long/);
      assert.equal(
        await host.run("cat large/shared/plan; ls -A large/shared | grep -v DAV; stat -c %U large/shared"),
        "picnicplan\nwww-data\n",
      );
      await server.up();
      await allIsBack();
      // A new machine does not know where she is, so it is for her to shake hands again.
      await alice.reaches("10.11.0.1");
      assert.deepEqual([await read(alice, "alice/photo"), await read(bob, "bob/albums/1")], [
        "alice's photo",
        "album\n",
      ]);
      assert.equal((await dav(bob, "DELETE", "bob/long")).status, 204);
    },
  );

  await t.step("data that is lost for good is given up by a command, and by nothing else", async () => {
    await host.run("rm -r data/by-name/bob/files");
    await server.attempt(["check", "--fix"]);
    await server.wagonet("user", "add", "dave");
    assert.equal((await dav(bob, "GET", "bob/")).status, 503);
    await server.wagonet("data", "start-empty");
    assert.equal((await put(bob, "bob/photo", "anew")).status, 201);
    await gets(bob, "bob", "keepsake");
    await server.healthy();
    assert.match((await server.attempt(["data", "start-empty"])).stderr, /No data is missing/);
  });
});

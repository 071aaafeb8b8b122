// Quotas over files and mail, and the room that is kept free on the disk.
import assert from "node:assert/strict";
import { Lab, Server } from "../../lab/lab.ts";
import { allAnswer, clientsOf } from "../../lab/services.ts";
import { setTable, until } from "../../support/basics.ts";

const EVENT =
  "BEGIN:VCALENDAR\nVERSION:2.0\nPRODID:x\nBEGIN:VEVENT\nUID:1\nDTSTART:20270101T100000Z\nEND:VEVENT\nEND:VCALENDAR";

Deno.test("quotas", async (t) => {
  await using lab = await Lab.open();
  const server = new Server(await lab.host("server"));
  const config = await server.init();
  await server.host.run("mkdir data; mount -t tmpfs -o size=200M,mode=755 tmpfs data");
  setTable(server.dir, "services", { quota: "5M", keep_free: "100M" });
  await server.up();
  const [alice, bob] = [
    await lab.device("alice", config),
    await lab.device("bob", await server.wagonet("user", "add", "bob")),
  ];
  const services = ["files", "calendar", "mail"];
  for (const name of services) await server.wagonet("service", "enable", name);
  await allAnswer(bob, server, services);
  const { curl, dav, mail, send, gets } = clientsOf(server);
  await bob.run(
    "for size in 1 2 3 150; do head -c ${size}000000 /dev/zero > $size; done; { echo Subject: x; echo; base64 1; } > draft",
  );
  const upload = (size, path, ...args) => curl(bob, `https://files.mynet/${path}`, "-T", `${size}`, ...args);
  const chunked = ["-H", "Transfer-Encoding: chunked"];
  const append = () => mail(bob, "imaps://mail.mynet/Drafts", "-u", "bob:x", "-T", "draft", "-v");
  const addEvent = () => curl(bob, "https://calendar.mynet/bob/calendar/1.ics", "-X", "PUT", "-d", EVENT);
  const emptyBin = () => dav(bob, "POST", "?bin", {}, "-d", `do=empty&to=${Date.now()}`);

  await t.step(
    "the default holds for an upload of any kind, a copy, a move and the shared folder",
    async () => {
      assert.deepEqual([(await upload(3, "bob/a")).status, (await upload(3, "shared/a")).status], [201, 201]);
      const refused = await upload(3, "bob/b");
      assert.match(refused.json.detail, /^This does not fit: you use 3\.\d MB of your 5\.0 MB/);
      const others = [
        await upload(3, "bob/b", ...chunked),
        await dav(bob, "COPY", "bob/a", { Destination: "/bob/b" }),
        await dav(bob, "MOVE", "shared/a", { Destination: "/bob/b" }),
        await upload(3, "shared/b"),
      ];
      assert.deepEqual([refused, ...others].map(({ status }) => status), [507, 507, 507, 507, 507]);
      assert.deepEqual([(await upload(3, "bob/a")).status, (await upload(150, "bob/a", ...chunked)).status], [
        204,
        507,
      ]);
      // What was replaced is in the bin, and counts there.
      assert.equal((await upload(3, "bob/a")).status, 507);
      await emptyBin();
      const together = await Promise.all([1, 2, 3, 4].map((name) => upload(1, `shared/${name}`, ...chunked)));
      assert.ok(together.filter(({ status }) => status === 201).length <= 1);
      await until(
        "only the first file is there",
        async () =>
          assert.equal(await server.host.run("cd data/by-name/bob/files; wc -c $(ls -A)"), "3000000 a\n"),
      );
    },
  );

  await t.step("mail and files share the quota, and the sender is told", async () => {
    await until("he has room again", async () => (await append()).code === 0);
    await until(
      "his mail counts",
      async () => assert.ok((await bob.curl("http://hub.mynet/api/storage")).json.storage.mail_bytes > 1e6),
      90_000,
    );
    assert.equal((await upload(1, "bob/b")).status, 507);
    await until(
      "Dovecot refuses",
      async () => assert.match((await append()).stderr, /NO \[OVERQUOTA\] There is no room/),
    );
    await server.wagonet("user", "set", "bob", "--quota", "4M");
    await until(
      "Postfix refuses",
      async () =>
        assert.match(
          (await send(alice, "alice@mynet", "bob+x@mynet", "hi", { more: ["-v"] })).stderr,
          /552 .*The mailbox of bob is full/,
        ),
    );
    assert.match(
      (await send(bob, "bob@mynet", "alice@mynet", "hi", { more: ["-v"] })).stderr,
      /552 .*Your own storage is full/,
    );
    const { status, body } = await addEvent();
    assert.deepEqual([status, /There is no room for this/.test(body)], [507, true]);
    assert.match(
      (await bob.curl("http://hub.mynet/", "-H", "Accept: text/html")).body,
      /Your storage is nearly full/,
    );
    assert.match(await server.wagonet("service", "storage"), /^bob +3\.0 MB .* 4\.0 MB$/m);
  });

  await t.step("deleting frees room once the bin is emptied, and a quota follows a rename", async () => {
    assert.deepEqual([(await dav(bob, "DELETE", "bob/a")).status, (await upload(1, "bob/b")).status], [
      204,
      507,
    ]);
    await emptyBin();
    assert.equal((await upload(1, "bob/b")).status, 201);
    await until(
      "mail is taken",
      async () => (await send(alice, "alice@mynet", "bob@mynet", "again")).code === 0,
    );
    await gets(bob, "bob", "again");
    await server.wagonet("user", "rename", "bob", "robert");
    assert.equal((await upload(2, "robert/c")).status, 507);
    await server.wagonet("user", "rename", "robert", "bob");
  });

  await t.step("the common calendar counts with the shared folder", async () => {
    setTable(server.dir, "services", { quota: "5M", shared_quota: "1M", keep_free: "100M" });
    const common = () =>
      curl(bob, "https://calendar.mynet/bob/wagonet-community/1.ics", "-X", "PUT", "-d", EVENT);
    await until("it is refused", async () => (await common()).status === 507);
    assert.equal((await addEvent()).status, 201);
  });

  await t.step("a member without a quota cannot fill the disk", async () => {
    await server.wagonet("user", "set", "bob", "--quota", "none");
    const free = async () => Number(await server.host.run("df -B1 --output=avail data | tail -1"));
    for (const args of [[], chunked]) {
      assert.match((await upload(150, "bob/huge", ...args)).json.detail, /disk has no room/);
    }
    await until("nothing is left of it", async () => await free() > 190e6);
    await server.host.run(`head -c ${await free() - 99e6} /dev/zero > data/other`);
    assert.deepEqual([(await upload(1, "bob/c")).status, (await addEvent()).status], [507, 507]);
    await until("Dovecot refuses", async () => assert.match((await append()).stderr, /OVERQUOTA/));
    assert.match((await send(alice, "alice@mynet", "bob@mynet", "later")).stderr, /failed: 452/);
    assert.equal((await dav(bob, "GET", "bob/", { Accept: "text/html" })).status, 200);
    assert.equal((await dav(bob, "DELETE", "bob/b")).status, 204);

    await server.host.run("cat /dev/zero >> data/other || true");
    await until("nobody can log in", async () => assert.match((await append()).stderr, /Login denied/));
    assert.equal((await emptyBin()).status, 303);
    await server.host.run("rm data/other");
    await until(
      "all goes on",
      async () => (await append()).code === 0 && (await upload(1, "bob/c")).status === 201,
    );
  });
});

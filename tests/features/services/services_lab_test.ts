// The services, on their real daemons, with real clients.
import assert from "node:assert/strict";
import { HUB, inspect, openBrowser } from "../../lab/browser.ts";
import { Lab } from "../../lab/lab.ts";
import { edit, randomKey, until } from "../../support/basics.ts";

const EVENT =
  "BEGIN:VCALENDAR\nVERSION:2.0\nPRODID:test\nBEGIN:VEVENT\nUID:1\nDTSTAMP:20270101T100000Z\nDTSTART:20270101T100000Z\nSUMMARY:Dentist\nEND:VEVENT\nEND:VCALENDAR";

Deno.test("services", async (t) => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const root = server.path("certs/ca.crt");
  const member = async (name, host = name) => lab.device(host, await server.wagonet("user", "add", name));
  const bob = await member("bob");
  const tv = await lab.device("tv", await server.wagonet("device", "add", "tv.bob", "--limited"));
  const curl = (host, url, ...args) => host.curl(url, "--cacert", root, ...args);
  const status = async (...args) => (await curl(...args)).status;
  const mail = (host, url, ...args) =>
    host.attempt(["curl", "-sS", "--noproxy", "*", "-m", "20", "--cacert", root, url, ...args]);
  const send = (host, from, to, subject, { header = from, url = "smtps://mail.mynet", more = [] } = {}) =>
    mail(
      host,
      url,
      "--mail-from",
      from,
      "--mail-rcpt",
      to,
      "-T",
      host.write("letter", `From: Someone <${header}>\r\nSubject: ${subject}\r\n\r\nHello\r\n`),
      ...more,
    );
  const finds = async (host, user, text) =>
    /SEARCH \d/.test(
      (await mail(host, "imaps://mail.mynet/INBOX", "-u", `${user}:anything`, "-X", `SEARCH TEXT "${text}"`))
        .stdout,
    );
  const gets = (...args) => until(`${args[1]} gets ${args[2]}`, () => finds(...args));
  const caldav = (host, script) =>
    host.run([
      "/usr/bin/python3",
      "-c",
      `import caldav\nclient = caldav.DAVClient("https://calendar.mynet/", ssl_verify_cert="${root}")\n${script}`,
    ], { env: { no_proxy: "*" } });
  const daemons = () =>
    ["nginx", "gunicorn", "master", "dovecot", "chronyd"].filter((name) =>
      server.host.processes(name).length > 0
    );
  const logs = async () => JSON.parse(await server.wagonet("service", "list", "--json")).services;
  await using browser = await openBrowser(alice, { root: Deno.readTextFileSync(root) });
  const page = await browser.open();

  await t.step("all are off, until a command or a switch turns them on", async () => {
    assert.deepEqual([daemons(), await bob.dig("files.mynet")], [[], []]);
    for (const name of ["calendar", "mail", "time"]) await server.wagonet("service", "enable", name);
    await page.goto(`${HUB}/admin/services`);
    await page.getByRole("button", { name: "Turn files on" }).click();
    await until(
      "all run",
      async () => (await logs()).every(({ running }) => running) && daemons().length === 5,
    );
    await server.healthy();
    await page.reload();
    await inspect(page, "admin-services");
    await page.goto(`${HUB}/services`);
    await page.getByText("https://files.mynet/alice/").waitFor();
    await inspect(page, "dashboard-services");
  });

  await t.step(
    "files: rclone and curl use a member's own folder and the shared one, and no other",
    async () => {
      const rclone = (line) =>
        alice.run(
          `no_proxy='*' rclone --config '' --ca-cert ${root} --webdav-url https://files.mynet/ ${line}`,
        );
      await alice.run(
        "mkdir -p 'up/Büro 1'; head -c 30M /dev/urandom > 'up/Büro 1/big'; echo secret > up/diary",
      );
      await rclone("copy up :webdav:alice");
      await rclone("check --download up :webdav:alice");
      await rclone("copyto up/diary :webdav:shared/note");
      assert.equal((await curl(bob, "https://files.mynet/shared/note")).body, "secret\n");
      // As file managers do it: without the slashes.
      for (
        const [method, path, to, expected] of [
          ["MKCOL", "a b", "", 201],
          ["MOVE", "a b", "c", 201],
          ["COPY", "c", "d", 201],
          ["DELETE", "d", "", 204],
          ["PROPFIND", "c", "", 207],
          ["LOCK", "locked", "", 201],
        ]
      ) {
        assert.equal(
          await status(
            bob,
            `https://files.mynet/bob/${encodeURI(path)}`,
            "-X",
            method,
            "-H",
            `Destination: https://files.mynet/bob/${to}`,
          ),
          expected,
          method,
        );
      }
      assert.equal(await status(bob, "https://files.mynet/alice/diary", "-H", "Remote-User: alice"), 403);
      for (
        const path of ["bob/../alice/diary", "bob/%2e%2e/alice/diary", "shared/..%2f..%2falice/alice/diary"]
      ) {
        assert.ok(await status(bob, `https://files.mynet/${path}`, "--path-as-is") >= 400, path);
      }
      for (const to of ["/alice/planted", "/../alice/alice/planted"]) {
        await curl(
          bob,
          "https://files.mynet/shared/note",
          "-X",
          "COPY",
          "-H",
          `Destination: https://files.mynet${to}`,
        );
      }
      assert.deepEqual([
        await status(alice, "https://files.mynet/alice/planted"),
        await status(tv, "https://files.mynet/bob/"),
      ], [404, 403]);
    },
  );

  await t.step("files: a slip in a file manager empties no folder", async () => {
    for (
      const [method, path, to = ""] of [
        ["DELETE", ""],
        ["DELETE", "shared"],
        ["DELETE", "bob/c/%2e%2e/"],
        ["MOVE", "shared/", "bob/z/"],
        ["MOVE", "bob/c", "bob/c/in"],
        ["COPY", "bob/c", "bob/%63/"],
        ["COPY", "bob/c", "shared"],
        ["COPY", "bob/c"],
      ]
    ) {
      assert.equal(
        await status(
          bob,
          `https://files.mynet/${path}`,
          "-X",
          method,
          "-H",
          `Destination: https://files.mynet/${to}`,
        ),
        403,
      );
    }
    assert.deepEqual([
      await status(bob, "https://files.mynet/shared/note"),
      await status(bob, "https://files.mynet/bob/c/"),
    ], [200, 200]);
  });

  await t.step("a daemon that is killed comes back, and one that cannot is reported", async () => {
    const master = () =>
      Number(
        Deno.readTextFileSync(`/proc/${server.host.holder.pid}/root/run/wagonet/wg0/nginx.pid`).split(" ")[0],
      );
    const killed = master();
    Deno.kill(killed, "SIGKILL");
    await until(
      "another nginx serves",
      async () =>
        master() !== killed && server.host.processes("nginx").length === 2 &&
        await status(bob, "https://files.mynet/shared/note") === 200,
    );
    await server.host.run("echo nonsense >> /run/wagonet/wg0/chrony/chrony.conf");
    Deno.kill(server.host.processes("chronyd")[0], "SIGKILL");
    await server.unhealthy(/chrony does not stay up/);
    await until(
      "check names it",
      async () => assert.match((await server.attempt(["check"])).stdout, /chrony is not running/),
    );
    await server.host.run("sed -i /nonsense/d /run/wagonet/wg0/chrony/chrony.conf");
    await server.healthy();
  });

  await t.step("a browser lists files, runs none of them, and lets no other page use them", async () => {
    await curl(
      bob,
      "https://files.mynet/shared/page.html",
      "-T",
      bob.write("page.html", "<title>calm</title><script>document.title = 'ran'</script>"),
    );
    await page.goto("https://files.mynet/");
    await page.getByRole("link", { name: "shared/" }).click();
    await page.getByRole("link", { name: "page.html" }).click();
    assert.deepEqual([await page.title(), await page.evaluate("window.origin")], ["calm", "null"]);
    for (const url of ["https://files.mynet/alice/diary", "https://calendar.mynet/alice/calendar/"]) {
      await until("it answers its owner", async () => assert.equal(await status(alice, url), 200));
      for (const header of ["Origin: https://blog.bob.mynet", "Origin: null", "Sec-Fetch-Site: same-site"]) {
        assert.equal(await status(alice, url, "-H", header), 403, header);
      }
    }
  });

  await t.step("calendar: a CalDAV library finds its calendar, and another member is refused", async () => {
    await caldav(alice, `client.principal().calendars()[0].save_event("""${EVENT}""")`);
    assert.match(await caldav(alice, "print(client.principal().calendars()[0].events()[0].data)"), /Dentist/);
    assert.equal(
      await caldav(
        bob,
        'print(client.principal().make_calendar("Work").events(), len(client.principal().calendars()))',
      ),
      "[] 2\n",
    );
    assert.match(
      (await curl(bob, "https://calendar.mynet/.well-known/carddav", "-L", "-X", "PROPFIND")).body,
      /multistatus/,
    );
    assert.equal(
      await status(
        bob,
        "https://calendar.mynet/bob/contacts/x.vcf",
        "-T",
        bob.write("x.vcf", "BEGIN:VCARD\nVERSION:3.0\nUID:x\nFN:X\nN:X;;;;\nEND:VCARD\n"),
      ),
      201,
    );
    assert.equal(
      await status(
        bob,
        "https://calendar.mynet/alice/calendar/",
        "-H",
        "X-Remote-User: alice",
        "-u",
        "alice:x",
      ),
      403,
    );
    assert.equal(await status(tv, "https://calendar.mynet/bob/calendar/"), 403);
  });

  await t.step(
    "mail goes from one member to another, also by an alias, and only its owner reads it",
    async () => {
      assert.equal(
        (await send(bob, "bob@mynet", "alice@mynet", "lunch", { more: ["-4", "-u", "bob:whatever"] })).stderr,
        "",
      );
      await gets(alice, "alice@mynet", "lunch");
      assert.match(
        (await mail(alice, "imap://mail.mynet/INBOX;UID=1", "--ssl-reqd", "-6", "-u", "alice:x")).stdout,
        /From: Someone <bob@mynet>/,
      );
      await server.wagonet("service", "alias", "board", "alice", "bob");
      await until("the alias sends", async () =>
        assert.equal(
          (await send(alice, "board@mynet", "board@mynet", "minutes", {
            url: "smtp://mail.mynet:587",
            more: ["--ssl-reqd", "-6"],
          })).stderr,
          "",
        ));
      await gets(bob, "bob", "minutes");
      await gets(alice, "alice", "minutes");
      assert.match(
        (await mail(bob, "imaps://mail.mynet/INBOX;UID=1", "-u", "alice:x")).stderr,
        /Login denied/,
      );
      assert.match(
        (await mail(tv, "imaps://mail.mynet/INBOX;UID=1", "-u", "bob:x")).stderr,
        /Failed to connect/,
      );
    },
  );

  await t.step("a forged sender is refused, and nothing is relayed", async () => {
    for (
      const [from, to, options] of [
        ["alice@mynet", "bob@mynet"],
        ["", "alice@mynet"],
        ["bob@mynet", "someone@example.org"],
        ["bob@mynet", "nobody@mynet"],
        ["bob@mynet", "alice@mynet", { url: "smtp://mail.mynet" }],
      ]
    ) {
      assert.match((await send(bob, from, to, "forged", options)).stderr, /failed: 5\d\d/, `${from} ${to}`);
    }
    await send(bob, "bob@mynet", "alice@mynet", "forged", { header: "postmaster@mynet" });
    await gets(alice, "alice", "forged");
    assert.deepEqual(
      (await mail(alice, "imaps://mail.mynet/INBOX;UID=3", "-u", "alice:x")).stdout.match(/^From:.*/gm),
      ["From: bob@mynet"],
    );
  });

  await t.step("time: chronyd reads the clock, but not from a limited device", async () => {
    const query = (host, seconds) =>
      host.attempt(["chronyd", "-Q", "-t", seconds, "server time.mynet iburst maxsamples 1"]);
    assert.match((await query(bob, "20")).stderr, /System clock wrong by -?0\./);
    assert.match((await query(tv, "2")).stderr, /Timeout reached/);
  });

  await t.step("they listen on the gateway alone, and no other account on the server gets in", async () => {
    const listening = (await server.host.run("ss -Hlntup")).split("\n").filter((line) =>
      /nginx|gunicorn|master|dovecot|chronyd/.test(line)
    );
    assert.deepEqual([
      ...new Set(
        listening.map((line) =>
          line.split(/\s+/)[4].replace(/:\d+$/, "").replace(/.*:0:254\]/, "10.11.0.254")
        ),
      ),
    ], ["10.11.0.254"]);
    for (const socket of ["nginx/dav/dav.sock", "radicale/http.sock"]) {
      const as = async (user) =>
        (await server.host.attempt(
          `setpriv --reuid ${user} --regid $(id -g ${user}) --clear-groups curl -s --noproxy '*' --unix-socket /run/wagonet/wg0/${socket} http://x/`,
        )).code;
      assert.deepEqual([await as("www-data"), await as("nobody")], [0, 7], socket);
    }
  });

  await t.step("a member who is added while they run is served, also one who is typed in", async () => {
    const carol = await member("carol");
    assert.equal(await status(carol, "https://files.mynet/carol/x", "-T", carol.write("x", "x")), 201);
    assert.equal(await status(carol, "https://calendar.mynet/carol/calendar/"), 200);
    await until(
      "she can send",
      async () => (await send(carol, "carol@mynet", "carol@mynet", "first")).code === 0,
    );
    await gets(carol, "carol", "first");
    edit(
      server.conf,
      (text) => `${text}\n[Peer] # pc.dave.mynet\nPublicKey = ${randomKey()}\nAllowedIPs = 10.11.9.1/32\n`,
    );
    await until(
      "he has a mailbox",
      async () => (await send(carol, "carol@mynet", "dave@mynet", "welcome")).code === 0,
    );
  });

  await t.step("data outlasts a pause and a rename, and a namesake never sees it", async () => {
    for (const name of ["files", "calendar", "mail", "time"]) {
      await server.wagonet("service", "disable", name);
    }
    await until("nothing runs", () => assert.deepEqual(daemons(), []));
    await server.wagonet("user", "rename", "bob", "robert");
    for (const name of ["files", "calendar", "mail"]) await server.wagonet("service", "enable", name);
    await gets(bob, "robert", "minutes");
    await until(
      "his contacts are there",
      async () => assert.equal(await status(bob, "https://calendar.mynet/robert/contacts/x.vcf"), 200),
    );
    assert.equal(await status(bob, "https://files.mynet/robert/c/"), 200);

    await server.wagonet("user", "remove", "robert");
    const namesake = await member("robert");
    await until(
      "he can send",
      async () => (await send(namesake, "robert@mynet", "robert@mynet", "new here")).code === 0,
    );
    await gets(namesake, "robert", "new here");
    assert.equal(await finds(namesake, "robert", "minutes"), false);
    for (const url of ["files.mynet/robert/c/", "calendar.mynet/robert/contacts/x.vcf"]) {
      assert.equal(await status(namesake, `https://${url}`), 404);
    }
    assert.match(await server.host.run("ls data/removed/2_*/files"), /^c$/m);
  });
});

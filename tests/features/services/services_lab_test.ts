// The services, on their real daemons, with real clients.
import assert from "node:assert/strict";
import { HUB, inspect, openBrowser } from "../../lab/browser.ts";
import { Lab } from "../../lab/lab.ts";
import { clientsOf } from "../../lab/services.ts";
import { edit, randomKey, until } from "../../support/basics.ts";

const EVENT =
  "BEGIN:VCALENDAR\nVERSION:2.0\nPRODID:test\nBEGIN:VEVENT\nUID:1\nDTSTAMP:20270101T100000Z\nDTSTART:20270101T100000Z\nSUMMARY:Dentist\nEND:VEVENT\nEND:VCALENDAR";

Deno.test("services", async (t) => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const member = async (name, host = name) => lab.device(host, await server.wagonet("user", "add", name));
  const bob = await member("bob");
  const tv = await lab.device("tv", await server.wagonet("device", "add", "tv.bob", "--limited"));
  const { root, curl, status, mail, imap, send, finds, gets, put } = clientsOf(server);
  const caldav = (host, script) =>
    host.run([
      "/usr/bin/python3",
      "-c",
      `import caldav\nclient = caldav.DAVClient("https://calendar.mynet/", ssl_verify_cert="${root}")\n${script}`,
    ], { env: { no_proxy: "*" } });
  const daemons = () =>
    ["nginx", "apache2", "gunicorn", "master", "dovecot", "kamailio", "chronyd"].filter((name) =>
      server.host.processes(name).length > 0
    );
  const logs = async () => JSON.parse(await server.wagonet("service", "list", "--json")).services;
  await using browser = await openBrowser(alice, { root: Deno.readTextFileSync(root) });
  const page = await browser.open();

  await t.step("all are off, until a command or a switch turns them on", async () => {
    assert.deepEqual([daemons(), await bob.dig("files.mynet")], [[], []]);
    for (const name of ["calendar", "mail", "voice", "time"]) await server.wagonet("service", "enable", name);
    await page.goto(`${HUB}/admin/services`);
    await page.getByRole("button", { name: "Turn files on" }).click();
    await until(
      "all run",
      async () =>
        (await logs()).every(({ name, running }) => running === (name !== "dhcp")) && daemons().length === 7,
    );
    await server.healthy();
    await page.reload();
    await inspect(page, "admin-services");
    await page.goto(`${HUB}/services`);
    await page.getByText("https://files.mynet/alice/").waitFor();
    await inspect(page, "dashboard-services");
  });

  await t.step("a daemon that is killed comes back, and one that cannot is reported", async () => {
    const master = () =>
      Number(
        Deno.readTextFileSync(`/proc/${server.host.holder.pid}/root/run/wagonet/wg0/nginx.pid`).split(" ")[0],
      );
    assert.equal((await put(bob, "shared/note", "hello")).status, 201);
    assert.equal(await status(bob, "https://files.mynet/bob/c", "-X", "MKCOL"), 201);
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

  await t.step("no other site's page can use a calendar, and no limited device the files", async () => {
    const url = "https://calendar.mynet/alice/calendar/";
    await until("it answers its owner", async () => assert.equal(await status(alice, url), 200));
    for (const header of ["Origin: https://blog.bob.mynet", "Origin: null", "Sec-Fetch-Site: same-site"]) {
      assert.equal(await status(alice, url, "-H", header), 403, header);
    }
    assert.equal(await status(tv, "https://files.mynet/bob/"), 403);
  });

  await t.step("calendar: a CalDAV library finds its calendar, and another member is refused", async () => {
    await caldav(alice, `client.principal().calendar("Calendar").save_event("""${EVENT}""")`);
    assert.match(
      await caldav(alice, "print(client.principal().calendar('Calendar').events()[0].data)"),
      /Dentist/,
    );
    assert.equal(
      await caldav(
        bob,
        'print(client.principal().make_calendar("Work").events(), len(client.principal().calendars()))',
      ),
      "[] 3\n",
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
    "vdirsyncer finds everything from the domain, with the community's calendar and the members",
    async () => {
      await server.wagonet("user", "set", "bob", "--display-name", "Robert, the 2nd");
      async function sync(host) {
        const pairs = await Promise.all(
          [["caldav", "ics"], ["carddav", "vcf"]].map(async ([kind, ending]) => {
            const [[record], [text]] = await Promise.all(
              ["SRV", "TXT"].map((type) => host.dig(`_${kind}s._tcp.mynet`, type)),
            );
            const [, , port, name] = record.split(" ");
            return `[pair ${kind}]\na = "${kind}_here"\nb = "${kind}_there"\ncollections = ["from b"]
[storage ${kind}_here]\ntype = "filesystem"\npath = "${host.path(kind)}"\nfileext = ".${ending}"
[storage ${kind}_there]\ntype = "${kind}"\nurl = "https://${name.slice(0, -1)}:${port}${
              /path=(.*)"/.exec(text)[1]
            }"\nverify = "${root}"\n`;
          }),
        );
        host.write("sync.conf", `[general]\nstatus_path = "${host.path("status")}"\n${pairs.join("")}`);
        await host.run(
          "export VDIRSYNCER_CONFIG=sync.conf no_proxy='*'; [ -d status ] || yes | vdirsyncer discover; vdirsyncer sync",
        );
      }
      await caldav(
        bob,
        `client.principal().calendar("mynet").save_event("""${EVENT.replace("Dentist", "Picnic")}""")`,
      );
      await sync(alice);
      assert.match(await alice.run("cat caldav/calendar/* caldav/wagonet-community/*"), /Dentist[^]*Picnic/);
      const cards = await alice.run("cat carddav/wagonet-members/*");
      assert.deepEqual(cards.match(/^(FN|EMAIL|IMPP).*/gm).sort(), [
        "EMAIL;TYPE=INTERNET:alice@mynet",
        "EMAIL;TYPE=INTERNET:bob@mynet",
        "FN:Robert\\, the 2nd (bob)",
        "FN:alice",
        "IMPP:sip:alice@mynet",
        "IMPP:sip:bob@mynet",
      ]);
      const card = bob.write("x.vcf", "BEGIN:VCARD\nVERSION:3.0\nUID:x\nFN:X\nN:X;;;;\nEND:VCARD\n");
      const common = "https://calendar.mynet/bob/wagonet-";
      const slips = [["members/x.vcf", "-T", card], ["members/", "-X", "DELETE"], [
        "community/",
        "-X",
        "DELETE",
      ], ["community", "-X", "PUT", "-d", EVENT]];
      for (const [path, ...args] of slips) assert.equal(await status(bob, common + path, ...args), 403, path);
      await alice.run(
        "cp caldav/calendar/*.ics caldav/wagonet-community/two.ics; sed -i s/UID:1/UID:2/ caldav/wagonet-community/two.ics",
      );
      await sync(alice);
      assert.match((await curl(bob, `${common}community/`)).body, /Dentist/);
    },
  );

  await t.step(
    "mail apps find the servers, Apple's get one profile, and a browser gets the steps",
    async () => {
      assert.deepEqual(
        await Promise.all(
          [["mynet", "MX"], ["_imaps._tcp.mynet", "SRV"], ["_submission._tcp.mynet", "SRV"]].map((query) =>
            bob.dig(...query)
          ),
        ),
        [
          ["50 mail.mynet."],
          ["50 1 993 mail.mynet."],
          ["50 1 587 mail.mynet."],
        ],
      );
      const python = (script) => bob.run(["/usr/bin/python3", "-c", script]);
      await curl(
        bob,
        "http://autoconfig.mynet/mail/config-v1.1.xml?emailaddress=bob%40mynet",
        "-L",
        "-o",
        "config.xml",
      );
      assert.equal(
        await python(
          "import xml.etree.ElementTree as E\nfor s in E.parse('config.xml').iterfind('*/*[@type]'): print(s.get('type'), *[e.text for e in s])",
        ),
        "imap mail.mynet 993 SSL password-cleartext bob\nsmtp mail.mynet 465 SSL password-cleartext bob\n",
      );
      await bob.curl(`${HUB}/services/apple.mobileconfig`, "-o", "profile");
      const script = `import json, plistlib, ssl
parts = plistlib.load(open('profile', 'rb'))['PayloadContent']
assert parts[0].pop('PayloadContent') == ssl.PEM_cert_to_DER_cert(open('${root}').read())
print(json.dumps(parts))`;
      const parts = JSON.parse(await python(script));
      assert.deepEqual(
        parts.map((
          part,
        ) => [part.PayloadType, part.CalDAVHostName ?? part.CardDAVUsername ?? part.EmailAddress]),
        [
          ["com.apple.security.root", undefined],
          ["com.apple.caldav.account", "calendar.mynet"],
          ["com.apple.carddav.account", "bob"],
          ["com.apple.mail.managed", "bob@mynet"],
        ],
      );
      assert.equal(new Set(parts.map(({ PayloadUUID }) => PayloadUUID)).size, 4);
      for (const [name, app] of [["mail", "Thunderbird"], ["calendar", "DAVx⁵"]]) {
        await page.goto(`https://${name}.mynet/`);
        await page.getByText("Android", { exact: true }).click();
        await page.getByText(app).locator("visible=true").first().waitFor();
        await inspect(page, `service-${name}`);
      }
    },
  );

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

  await t.step("mail takes tags, receipts without a sender, and folders with dots", async () => {
    assert.equal((await send(bob, "bob+shop@mynet", "alice+tag@mynet", "tagged")).stderr, "");
    assert.equal((await send(bob, "", "alice@mynet", "receipt", { header: "bob@mynet" })).stderr, "");
    const forged = { header: "postmaster@mynet", lines: "X-Wagonet-Sender: postmaster@mynet\r\n" };
    assert.equal((await send(bob, "", "alice@mynet", "trick", forged)).stderr, "");
    const senders = [];
    for (const subject of ["tagged", "receipt", "trick"]) {
      await gets(alice, "alice", subject);
      const uid =
        /\d+/.exec((await imap(alice, "alice", `UID SEARCH SUBJECT ${subject}`, "INBOX")).stdout)[0];
      senders.push(
        (await mail(alice, `imaps://mail.mynet/INBOX;UID=${uid}`, "-u", "alice:x")).stdout.match(
          /^(From|X-Wagonet.*):.*/gm,
        ),
      );
    }
    assert.deepEqual(senders, [["From: Someone <bob+shop@mynet>"], ["From: Someone <bob@mynet>"], [
      "From: bob@mynet",
    ]]);
    for (const name of ["example.org", "Work/v1.2"]) {
      assert.equal((await imap(alice, "alice", `CREATE ${name}`)).stderr, "");
    }
    const listed = (await imap(alice, "alice", 'LIST "" *')).stdout;
    assert.deepEqual(listed.match(/\S+(?=\r)/g).sort(), [
      "Archive",
      "Drafts",
      "INBOX",
      "Junk",
      "Sent",
      "Trash",
      "Work",
      "Work/v1.2",
      "example.org",
    ]);
    assert.match(listed, /\\Junk\).*Junk/);
  });

  await t.step("time: chronyd reads the clock, but not from a limited device", async () => {
    const query = (host, seconds) =>
      host.attempt(["chronyd", "-Q", "-t", seconds, "server time.mynet iburst maxsamples 1"]);
    assert.match((await query(bob, "20")).stderr, /System clock wrong by -?0\./);
    assert.match((await query(tv, "2")).stderr, /Timeout reached/);
  });

  await t.step("they listen on the gateway alone, and no other account on the server gets in", async () => {
    const listening = (await server.host.run("ss -Hlntup")).split("\n").filter((line) =>
      /nginx|gunicorn|master|dovecot|kamailio|chronyd/.test(line)
    );
    assert.deepEqual([
      ...new Set(
        listening.map((line) =>
          line.split(/\s+/)[4].replace(/:\d+$/, "").replace(/.*:0:254\]/, "10.11.0.254")
        ),
      ),
    ], ["10.11.0.254"]);
    for (const socket of ["sockets/pages/socket", "radicale/http.sock"]) {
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
    for (const name of ["files", "calendar", "mail", "voice", "time"]) {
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

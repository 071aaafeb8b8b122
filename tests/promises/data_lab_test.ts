// What members stored under a release opens whole in this version.
import assert from "node:assert/strict";
import { Lab, Server } from "../lab/lab.ts";
import { allAnswer, clientsOf } from "../lab/services.ts";
import { setTable, until } from "../support/basics.ts";
import { release, SECOND_RELEASE } from "../support/release.ts";

const SERVICES = ["files", "calendar", "mail"];
const FOLDERS = ["Work", "Work.2024", "100% sure", "50%25", "a%2eb", "*x^y|z", "a\\b", "B&APw-ro"];

/** That release cannot run Debian 13's Dovecot, so there the test takes what it wrote on Debian 12. SAVE_MAILBOX=1 writes this anew. */
const MAILBOX = `${import.meta.dirname}/mailbox.tar.gz`;

Deno.test("files, contacts and mail of the first release open after an upgrade", async () => {
  using old = await release();
  await using lab = await Lab.open();
  const server = new Server(await lab.host("server"));
  const present = server.program;
  server.program = old.program;
  const config = await server.init();
  await server.up();
  const alice = await lab.device("alice", config);
  // This name was free in that release.
  await server.wagonet("site", "add", "autoconfig", "--to", "pc.alice:80");
  for (const name of SERVICES) await server.wagonet("service", "enable", name);
  const { root, curl, dav, put, mail, imap, send, gets } = clientsOf(server);
  await until("files answer", async () => (await put(alice, "alice/.hidden", "dot")).status === 201);
  await dav(alice, "MKCOL", "shared/B%C3%BCro");
  await put(alice, "shared/B%C3%BCro/caf%E9", "latin");
  const card = alice.write("x.vcf", "BEGIN:VCARD\nVERSION:3.0\nUID:x\nFN:Dentist\nN:X;;;;\nEND:VCARD\n");
  await until(
    "contacts answer",
    async () => (await curl(alice, "https://calendar.mynet/alice/contacts/x.vcf", "-T", card)).status === 201,
  );
  const python = (script) =>
    alice.run([
      "/usr/bin/python3",
      "-c",
      `import imaplib, json, ssl, sys
box = imaplib.IMAP4_SSL('mail.mynet', ssl_context=ssl.create_default_context(cafile='${root}'))
box.login('alice', 'x')
${script}`,
    ]);
  const inbox = async () => [
    (await imap(alice, "alice", "STATUS INBOX (MESSAGES UIDVALIDITY UNSEEN)")).stdout,
    (await mail(alice, "imaps://mail.mynet/INBOX;UID=1", "-u", "alice:x")).stdout,
  ];
  async function writeMail() {
    await until(
      "mail is taken",
      async () => (await send(alice, "alice@mynet", "alice@mynet", "keepsake")).code === 0,
    );
    await gets(alice, "alice", "keepsake");
    await python(`box.select()
for name in map(json.dumps, ${JSON.stringify(FOLDERS)}):
    for status, words in [box.create(name), box.subscribe(name), box.copy('1', name)]: assert status == 'OK', words`);
    await inbox();
    const seen = await inbox();
    server.host.write("inbox.json", JSON.stringify(seen));
    if (Deno.env.get("SAVE_MAILBOX")) {
      await server.host.run(`tar czf ${MAILBOX} inbox.json -C data/members/*/mail Maildir`);
    }
    return seen;
  }
  async function bringMail() {
    await server.host.run(`tar xzf ${MAILBOX}; chown -R mail: Maildir; mv Maildir data/members/*/mail/`);
    return JSON.parse(Deno.readTextFileSync(server.host.path("inbox.json")));
  }
  const before = await (/^2\.3/.test(await server.host.run("dovecot --version")) ? writeMail() : bringMail());

  await server.process.kill();
  server.program = present;
  await server.up();
  await allAnswer(alice, server, SERVICES);
  assert.match((await dav(alice, "PROPFIND", "alice/", { Depth: 1 })).body, /\/alice\/\.hidden/);
  assert.equal((await dav(alice, "GET", "shared/B%C3%BCro/caf%E9")).body, "latin");
  assert.match((await curl(alice, "https://calendar.mynet/alice/contacts/x.vcf")).body, /Dentist/);
  await until("the inbox is as it was", async () => assert.deepEqual(await inbox(), before));
  await until(
    "Dovecot has its new config",
    async () => assert.match((await imap(alice, "alice", 'LIST "" Junk')).stdout, /Junk/),
  );
  // Each folder is opened by the name that the server lists, as an app does.
  const counts = await python(`names = [line.decode().split(' "/" ', 1)[1] for line in box.lsub()[1]]
print(json.dumps({json.loads(name) if name[0] == '"' else name: box.select(name)[1][0].decode() for name in names}))`);
  const folders = Object.entries(JSON.parse(counts)).filter(([, count]) => count !== "0");
  assert.deepEqual(folders.sort(), FOLDERS.map((name) => [name.replace(".", "/"), "1"]).sort());
  assert.equal((await curl(alice, "https://autoconfig.mynet/mail/config-v1.1.xml")).status, 502);
});

Deno.test("files, the bin, events, mail and leases of the second release open after an upgrade, and from its backup", async () => {
  using old = await release(SECOND_RELEASE);
  await using lab = await Lab.open();
  const server = new Server(await lab.host("server"));
  const { host, program: present } = server;
  server.program = old.program;
  const config = await server.init();
  await host.run("ip link add name lan up type bridge; ip address add 192.168.7.2/24 dev lan");
  setTable(server.dir, "dhcp", { interface: "lan", range: "192.168.7.100-192.168.7.109" });
  await server.up({ patience: 120_000 });
  const alice = await lab.device("alice", config);
  for (const name of [...SERVICES, "dhcp"]) await server.wagonet("service", "enable", name);
  await server.wagonet("lan", "add", "printer", "--mac", "02:00:00:00:00:03", "--address", "192.168.7.20");
  await allAnswer(alice, server, SERVICES);
  const { curl, dav, put, send, gets } = clientsOf(server);
  await put(alice, "shared/caf%E9", "latin");
  await put(alice, "alice/deleted", "in the bin");
  await dav(alice, "DELETE", "alice/deleted");
  const event =
    "BEGIN:VCALENDAR\nVERSION:2.0\nPRODID:x\nBEGIN:VEVENT\nUID:1\nSUMMARY:Choir\nDTSTART:20270101T100000Z\nRRULE:FREQ=WEEKLY\nEND:VEVENT\nEND:VCALENDAR";
  const eventUrl = "https://calendar.mynet/alice/wagonet-community/1.ics";
  await curl(alice, eventUrl, "-T", alice.write("1.ics", event));
  await send(alice, "alice@mynet", "alice@mynet", "keepsake");
  await gets(alice, "alice", "keepsake");
  const repository = lab.internet.path("repository");
  setTable(server.dir, "backup", { repository });
  await until("that release has made a backup", async () => {
    const { last_good, running } = (await alice.curl("http://hub.mynet/api/admin/backup")).json;
    return last_good !== null && !running;
  }, 120_000);

  async function opensWhole() {
    await server.up();
    await allAnswer(alice, server, SERVICES);
    assert.equal((await dav(alice, "GET", "shared/caf%E9")).body, "latin");
    const pick =
      /name="pick" value="([^"]+)"/.exec((await dav(alice, "GET", "?bin", { Accept: "text/html" })).body)[1];
    await dav(alice, "POST", "?bin", {}, "--data-urlencode", `pick=${pick}`, "-d", "do=restore");
    assert.equal((await dav(alice, "GET", "alice/deleted")).body, "in the bin");
    assert.match((await curl(alice, eventUrl)).body, /Choir/);
    await gets(alice, "alice", "keepsake");
    assert.deepEqual(await alice.dig("printer.home.arpa"), ["192.168.7.20"]);
    // The data that was there before is now missed when it goes.
    assert.match(Deno.readTextFileSync(server.path("data-folders")), /^members\/1_\d+\/mail$/m);
  }
  // Its daemons run on, as they do when `setup` upgrades a server.
  await server.process.kill("SIGKILL");
  server.program = present;
  await opensWhole();
  assert.equal(
    (await curl(alice, eventUrl, "-T", alice.write("1.ics", event.replace("WEEKLY", "SECONDLY")))).status,
    403,
  );

  await server.process.kill();
  await host.run("cp etc/restic.password password; rm -r etc data /run/wagonet");
  await server.wagonet("restore", "--repository", repository, "--passphrase-file", "password");
  await alice.leave();
  await alice.join(config);
  await opensWhole();
});

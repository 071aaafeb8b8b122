// A member takes all their data along, and stock programs read it back.
import assert from "node:assert/strict";
import { Lab } from "../../lab/lab.ts";
import { servedCommunity } from "../../lab/services.ts";
import { filesIn, until } from "../../support/basics.ts";
import { calendar, event, WHOLE, WINDOWS_ZONE } from "../calendar/exports.ts";

const READ_MBOX = `import glob, json, mailbox
print(json.dumps({path: [[one["Subject"], one.get_flags(), one.get_payload()] for one in mailbox.mbox(path)]
                  for path in glob.glob("Mail/**/*.mbox", recursive=True)}))`;

Deno.test("a member's export", async (t) => {
  await using lab = await Lab.open();
  const { server, alice, bob, curl, put, dav, send, gets, imap } = await servedCommunity(
    lab,
    "files",
    "calendar",
    "mail",
  );
  const store = async (path, text) => {
    const type = `Content-Type: text/${path.endsWith("vcf") ? "vcard" : "calendar"}`;
    const { status, body } = await curl(
      bob,
      `https://calendar.mynet/bob/${path}`,
      "-T",
      bob.write("item", text),
      "-H",
      type,
    );
    assert.equal(status, 201, body);
  };
  const files = {
    "a.txt": "one",
    "Über uns/日本 #1.txt": "two",
    [`Über uns/${"long".repeat(60)}`]: "three",
    "empty.txt": "",
  };
  for (const folder of ["Über uns", "nothing"]) await dav(bob, "MKCOL", `bob/${encodeURIComponent(folder)}`);
  for (const [name, text] of Object.entries(files)) {
    assert.equal(
      (await put(bob, `bob/${name.split("/").map(encodeURIComponent).join("/")}`, text)).status,
      201,
    );
  }
  await put(alice, "alice/secret.txt", "alice's");
  await put(bob, "shared/plan.txt", "everyone's");
  await server.host.run(
    "cd data/members/2_*/files; ln -s /etc/passwd link; ln a.txt same.txt; ln a.txt '..\\up.txt'",
  );
  for (const uid of ["one", "two"]) {
    const times = [
      "DTSTAMP:20270101T000000Z",
      'DTSTART;TZID="(UTC+01:00) Amsterdam, Berlin":20270301T100000',
    ];
    await store(
      `calendar/${uid}.ics`,
      calendar(...WINDOWS_ZONE, ...event(uid, ...times, `SUMMARY:Grüße\\, ${uid}`)),
    );
  }
  await store("contacts/photo.vcf", WHOLE["photo.vcf"]);
  await send(alice, "alice@mynet", "bob@mynet", "first", { body: "Hello\r\nFrom me\r\n>From you" });
  await gets(bob, "bob", "first");
  await imap(bob, "bob", 'CREATE "Work/Entw&APw-rfe"');
  await imap(bob, "bob", "STORE 1 +FLAGS (\\Seen \\Flagged)", "INBOX");
  await imap(bob, "bob", 'COPY 1 "Work/Entw&APw-rfe"', "INBOX");
  await send(alice, "alice@mynet", "bob@mynet", "second");
  await until("it lies in new/", () => server.host.run("ls data/members/2_*/mail/Maildir/new/*"));

  await t.step("has their files, mail, calendars and contacts, and nothing of anyone else's", async () => {
    // A download manager asks like this first, which must not use up the member's places for downloads.
    await bob.run("for n in $(seq 40); do curl -fsSI hub.mynet/api/export; done");
    await bob.run(
      "curl -fsSOJ hub.mynet/api/export; unzip -q bob.zip -d out; python3 -m zipfile -t bob.zip; [ -d out/Files/nothing ]",
    );
    assert.deepEqual(filesIn(bob.path("out/Files")), {
      ...files,
      "same.txt": "one",
      "..\ufffdup.txt": "one",
    });
    const boxes = JSON.parse(await bob.run(["env", "-C", "out", "python3", "-c", READ_MBOX]));
    const first = ["first", "ROF", "Hello\n>From me\n>>From you\n"];
    assert.deepEqual(boxes["Mail/Inbox.mbox"], [["second", "", "Hello\n"], first]);
    assert.deepEqual(boxes["Mail/Work/Entwürfe.mbox"], [first]);
    assert.equal(
      await bob.run("cd out; ls Calendars/* Contacts/*"),
      "Calendars/Calendar.ics\nContacts/Contacts.vcf\n",
    );

    // vdirsyncer splits each file into its items, as a program that imports it does.
    const pair = (name, path, type) =>
      `[pair ${name}]\na = "${name}_a"\nb = "${name}_b"\ncollections = null\n[storage ${name}_a]\ntype = "singlefile"\npath = "${
        bob.path("imported", path)
      }"\n` +
      `[storage ${name}_b]\ntype = "filesystem"\npath = "${bob.path("items", name)}"\nfileext = ".${type}"\n`;
    bob.write(
      "sync.conf",
      `[general]\nstatus_path = "${bob.path("status")}"\n` +
        pair("events", "Calendars/Calendar.ics", "ics") + pair("cards", "Contacts/Contacts.vcf", "vcf"),
    );
    await bob.run(
      "cp -r out imported; mkdir -p items/events items/cards; vdirsyncer -c sync.conf discover; vdirsyncer -c sync.conf sync",
    );
    const [events, cards] = ["events", "cards"].map((name) => filesIn(bob.path("items", name)));
    for (const uid of ["one", "two"]) {
      assert.match(events[`${uid}.ics`], new RegExp(`Grüße\\\\, ${uid}[^]*BEGIN:VTIMEZONE`));
    }
    assert.equal(await bob.run("grep -c BEGIN:VTIMEZONE out/Calendars/*"), "1\n");
    const unfolded = (text) => text.trim().replace(/\r?\n[ \t]/g, "").split(/\r?\n/);
    const card = unfolded(Object.values(cards)[0]);
    assert.deepEqual(unfolded(WHOLE["photo.vcf"]).filter((line) => !card.includes(line)), []);
  });

  await t.step("is the same for the operator and an admin, and the member reads of it", async () => {
    await server.wagonet("user", "rename", "bob", "rob");
    await server.wagonet("user", "export", "rob", "--out", bob.path("command.zip"));
    await alice.run(`curl -fsS hub.mynet/api/admin/users/rob/export > ${bob.path("admin.zip")}`);
    await bob.run(
      "for who in command admin; do unzip -q $who.zip -d $who; diff -r $who out; done; [ $(stat -c %a command.zip) = 600 ]",
    );
    assert.match(
      (await server.attempt(["user", "export", "rob", "--out", bob.path("command.zip")])).stderr,
      /is not overwritten/,
    );
    assert.match(await server.wagonet("log", "--member", "rob"), /pc\.alice\S* +exported the data of rob/);
    const page = async (host, path) =>
      (await host.curl(`http://hub.mynet${path}`, "-H", "Accept: text/html")).body;
    assert.match(await page(bob, "/activity"), /An admin has downloaded all data of rob/);
    assert.match(await page(bob, "/services"), /href="\/api\/export"/);
    assert.match(await page(alice, "/admin/members/rob"), /href="\/api\/admin\/users\/rob\/export"/);
  });

  await t.step("streams a file of over 4 GB in flat memory", async () => {
    await server.host.run(
      "cd data/members/2_*/files; truncate -s 4400M film.mkv; echo end > z.txt; chown www-data film.mkv z.txt",
    );
    // `cp` leaves the zeros as holes, and Python tells the peak of the export's memory.
    const peak = await server.host.run([
      ...[
        "python3",
        "-c",
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True); print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)",
      ],
      ...["bash", "-ec", 'set -o pipefail; "$@" | cp --sparse=always /dev/stdin large.zip', "export"],
      ...[...server.program, "user", "export", "rob", "--out", "-", "--dir", server.dir],
    ]);
    assert.ok(Number(peak) < 400_000, `${peak} kB`);
    assert.equal(
      await server.host.run("python3 -m zipfile -t large.zip; unzip -p large.zip Files/z.txt"),
      "Done testing\nend\n",
    );
    assert.match(await server.host.run("unzip -l large.zip"), /4613734400 .* Files\/film\.mkv/);
  });

  await t.step("ends with the device's rights, and leaves no process", async () => {
    const download = bob.start("exec curl -fsS hub.mynet/api/export -o /dev/null");
    await until("tar runs", () => server.host.processes("tar").length > 0);
    await server.wagonet("device", "set", "pc.rob", "--limited");
    assert.notEqual(await download.exited, 0);
    await until("tar has ended", () => server.host.processes("tar").length === 0);
    assert.equal((await bob.curl("http://hub.mynet/api/export")).status, 403);
    await server.host.run("rm data/members/2_*/files/film.mkv");
  });

  await t.step(
    "is never taken for whole if something is missing, and is offered before a removal",
    async () => {
      const remove = ["user", "remove", "rob", "--export", server.host.path("left")];
      await server.host.run(
        "chown root data/members/2_*/files/z.txt; chmod 600 data/members/2_*/files/z.txt",
      );
      assert.match((await server.attempt(remove)).stderr, /Not all of the files could be read/);
      await server.host.run(
        '[ -z "$(ls -A left)" ]; rm data/members/2_*/files/z.txt; mv data/members members',
      );
      assert.match((await server.attempt(remove)).stderr, /Data that was here is missing/);
      await server.host.run("mv members data/members");
      const command = [...server.program, "user", "remove", "rob", "--dir", server.dir].join(" ");
      assert.match(
        await server.host.run(`echo left | script -qec '${command}' /dev/null`),
        /rob has .* of data[^]*Removed/,
      );
      await server.host.run(`unzip -q left/rob.zip -d rob; diff -r rob ${bob.path("out")}`);
      await server.wagonet("user", "add", "rob");
      await server.wagonet("user", "export", "rob", "--out", server.host.path("namesake.zip"));
      assert.doesNotMatch(await server.host.run("python3 -m zipfile -l namesake.zip"), /a\.txt/);
    },
  );
});

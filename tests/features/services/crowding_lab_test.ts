// What one member does in the calendars, in mail or with connections stops nobody else.
import assert from "node:assert/strict";
import { Lab, Server } from "../../lab/lab.ts";
import { clientsOf, servedCommunity } from "../../lab/services.ts";
import { setTable, until } from "../../support/basics.ts";

function event(uid, rule, { start = ":20260101T100000Z", zone = "" } = {}) {
  return `BEGIN:VCALENDAR\nVERSION:2.0\nPRODID:x\n${zone}BEGIN:VEVENT\nUID:${uid}\nDTSTAMP:20260101T000000Z\nDTSTART${start}\nDURATION:PT1M\n${rule}\nEND:VEVENT\nEND:VCALENDAR\n`;
}

const upTo = (count) => Array.from({ length: count }, (_, at) => at).join();

const query = (start, end) =>
  `<calendar-query xmlns="urn:ietf:params:xml:ns:caldav" xmlns:D="DAV:"><D:prop><D:getetag/></D:prop><filter>
  <comp-filter name="VCALENDAR"><comp-filter name="VEVENT"><time-range start="${start}" end="${end}"/></comp-filter></comp-filter></filter></calendar-query>`;

Deno.test("no rule of an event stops the calendars", async (t) => {
  await using lab = await Lab.open();
  const { server, alice, bob, curl } = await servedCommunity(lab, "calendar");
  const save = (name, text, folder = "wagonet-community") =>
    curl(bob, `https://calendar.mynet/bob/${folder}/${name}.ics`, "-m", "60", "-T", bob.write("event", text));
  async function found(from, folder, ...range) {
    const { status, body } = await curl(
      from,
      `https://calendar.mynet/${from.name}/${folder}/`,
      "-m",
      "60",
      "-X",
      "REPORT",
      "-H",
      "Depth: 1",
      "-d",
      query(...range),
    );
    assert.equal(status, 207, body);
    return [...body.matchAll(/(\w+)\.ics/g)].map(([, name]) => name).sort();
  }

  await t.step("one that repeats too often is refused by name", async () => {
    for (
      const rule of [
        "RRULE:FREQ=SECONDLY",
        "RRULE:FREQ=MINUTELY;COUNT=999999999",
        "rrule;X-A=b:interval=2;freq=minutely",
        "EXRULE:FREQ=SECONDLY",
        `RRULE:FREQ=YEARLY;BYHOUR=${upTo(24)};BYMINUTE=${upTo(10)}`,
      ]
    ) {
      const { status, body } = await save("often", event("often", `${rule.slice(0, 9)}\n ${rule.slice(9)}`));
      assert.deepEqual([status, body], [
        403,
        `This was not saved. Its rule ${rule} repeats more than 96 times a day.\n`,
      ]);
    }
  });

  await t.step("everyday rules are worked out as before", async () => {
    const zone = "BEGIN:VTIMEZONE\nTZID:Outlook\n" +
      "BEGIN:STANDARD\nDTSTART:16010101T030000\nTZOFFSETFROM:+0200\nTZOFFSETTO:+0100\nRRULE:FREQ=YEARLY;BYDAY=-1SU;BYMONTH=10\nEND:STANDARD\n" +
      "BEGIN:DAYLIGHT\nDTSTART:16010101T020000\nTZOFFSETFROM:+0100\nTZOFFSETTO:+0200\nRRULE:FREQ=YEARLY;BYDAY=-1SU;BYMONTH=3\nEND:DAYLIGHT\nEND:VTIMEZONE\n";
    const events = {
      birthday: ["RRULE:FREQ=YEARLY", { start: ":19400704T100000Z" }],
      pills: ["RRULE:FREQ=HOURLY;INTERVAL=8"],
      choir: ["RRULE:FREQ=WEEKLY", { start: ";TZID=Outlook:20260103T120000", zone }],
      timer: ["RRULE:FREQ=MINUTELY;COUNT=30"],
    };
    for (const [name, parts] of Object.entries(events)) {
      assert.equal((await save(name, event(name, ...parts), "calendar")).status, 201, name);
    }
    assert.deepEqual(await found(bob, "calendar", "20260704T095000Z", "20260704T101000Z"), [
      "birthday",
      "choir",
      "pills",
    ]);
    assert.deepEqual(await found(bob, "calendar", "20260705T110000Z", "20260705T120000Z"), []);
  });

  await t.step(
    "costly rules, and one that an earlier version stored, are answered and shown to everyone",
    async () => {
      const costly = {
        never: ["RRULE:FREQ=HOURLY;BYMONTH=2;BYMONTHDAY=30"],
        endless: ["RRULE:FREQ=HOURLY;COUNT=999999999"],
        ancient: ["RRULE:FREQ=HOURLY", { start: ":00020101T103000Z" }],
        cancelled: ["RRULE:FREQ=HOURLY\nEXRULE:FREQ=HOURLY"],
        position: ["RRULE:FREQ=HOURLY;BYSETPOS=2"],
        // Each of these would take a tenth of a second and 5 MB just to be read.
        many: [
          Array(1000).fill(
            `RRULE:FREQ=DAILY;COUNT=1;BYHOUR=${upTo(24)};BYMINUTE=${upTo(60)};BYSECOND=${upTo(60)}`,
          ).join("\n"),
        ],
      };
      for (const [name, parts] of Object.entries(costly)) {
        assert.equal(
          (await save(name, event(name, ...parts))).status,
          201,
          name,
        );
      }
      server.host.write("data/shared-calendar/stored.ics", event("stored", "RRULE:FREQ=SECONDLY"), 0o644);
      for (const year of [2030, 9000]) {
        assert.deepEqual(
          await found(alice, "wagonet-community", `${year}0101T000000Z`, `${year}0102T000000Z`),
          [...Object.keys(costly), "stored"].sort(),
        );
      }
      assert.equal(
        (await curl(alice, "https://calendar.mynet/alice/wagonet-community/stored.ics", "-X", "DELETE"))
          .status,
        200,
      );
    },
  );
});

Deno.test("a message is taken only if the disk has room for each recipient's copy", async () => {
  await using lab = await Lab.open();
  const server = new Server(await lab.host("server"));
  const config = await server.init();
  await server.host.run("mkdir data; mount -t tmpfs -o size=300M,mode=755 tmpfs data");
  setTable(server.dir, "services", { keep_free: "100M" });
  await server.up();
  const names = Array.from({ length: 39 }, (_, at) => `member${at}`);
  const [alice, bob] = [
    await lab.device("alice", config),
    await lab.device("bob", await server.wagonet("user", "add", "bob")),
  ];
  await server.wagonet("user", "add", ...names);
  await server.wagonet("service", "enable", "mail");
  await server.wagonet("service", "alias", "all", "bob", ...names);
  const { mail, send, gets } = clientsOf(server);
  // With another From line, Dovecot rewrites each copy, and so cannot link them.
  await alice.run(
    "{ echo From: x@mynet; echo Subject: large; echo; head -c 7400000 /dev/zero | base64; } > large",
  );
  const sendLarge = async (...to) => {
    const { code, stderr } = await mail(
      alice,
      "smtps://mail.mynet",
      "-m",
      "120",
      "-v",
      "--crlf",
      "-T",
      "large",
      "--mail-from",
      "alice@mynet",
      ...to.flatMap((name) => ["--mail-rcpt", `${name}@mynet`]),
    );
    return code === 0 ? "taken" : /^< (4\d\d .*)\r/m.exec(stderr)?.[1] ?? stderr.slice(-500);
  };
  const isDelivered = () =>
    until(
      "the queue is empty",
      async () => await server.host.run("find data/mail-queue/{incoming,active,deferred} -type f") === "",
      120_000,
    );
  for (const to of [["bob", ...names], ["all"], ["All+tag"]]) {
    assert.match(await sendLarge(...to), /^452 .*no room for a copy for each recipient/);
  }

  // Each of these fits by itself, and both together do not.
  const together = await Promise.all([names.slice(0, 12), names.slice(12, 24)].map((to) => sendLarge(...to)));
  assert.equal(together.filter((outcome) => outcome === "taken").length, 1, String(together));
  await isDelivered();
  assert.ok(Number(await server.host.run("df -B1 --output=avail data | tail -1")) >= 100e6);
  assert.equal(await sendLarge("bob"), "taken");
  assert.equal((await send(alice, "alice@mynet", "all@mynet", "small")).code, 0);
  await gets(bob, "bob", "small");
});

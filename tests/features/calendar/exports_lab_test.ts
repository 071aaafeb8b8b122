// Contacts and calendars come back as they went in, one by one and as a whole export.
import assert from "node:assert/strict";
import { loadLanguage } from "../../../lib/core/languages/languages.ts";
import { inspect, noted, openBrowser, toNextPage } from "../../lab/browser.ts";
import { Lab } from "../../lab/lab.ts";
import { servedCommunity } from "../../lab/services.ts";
import { PHONE, walkForm } from "../../routes/form_walk.ts";
import { calendar, event, MENDED, WHOLE, WINDOWS_ZONE } from "./exports.ts";

Deno.test("exports of contacts and calendars", async (t) => {
  await using lab = await Lab.open();
  const { server, alice, bob, root, curl } = await servedCommunity(lab, "calendar");
  const placeOf = (name) => `${name.endsWith(".vcf") ? "contacts" : "calendar"}/${name}`;
  const ask = (host, path, ...args) => curl(host, `https://calendar.mynet/${host.name}/${path}`, ...args);
  const file = (
    host,
    name,
    content,
  ) => (Deno.writeFileSync(host.path(name), Buffer.from(content)), host.path(name));
  const put = (path, content) =>
    ask(alice, path, "-X", "PUT", "--data-binary", `@${file(alice, "sent", content)}`);
  const forgetCache = () =>
    server.host.run("rm -r data/by-name/alice/calendar/*/.Radicale.cache/item 2> /dev/null || true");

  await t.step("each item is stored whole, and is found by a search", async () => {
    for (const [name, text] of Object.entries(WHOLE)) {
      const { status, body } = await put(placeOf(name), text);
      assert.equal(status, 201, `${name}: ${body}`);
    }
    for (const _ of ["from the cache", "from the disk"]) {
      for (const [name, text] of Object.entries(WHOLE)) {
        assert.equal((await ask(alice, placeOf(name))).body, text);
      }
      await forgetCache();
    }
    const found = async (path, query) =>
      (await ask(alice, path, "-X", "REPORT", "-H", "Depth: 1", "-d", query)).body.match(
        /[\w-]+(?=\.(ics|vcf)<)/g,
      ).sort();
    const between = (start, end) =>
      found(
        "calendar/",
        `<calendar-query xmlns="urn:ietf:params:xml:ns:caldav"><prop xmlns="DAV:"><getetag/></prop><filter><comp-filter name="VCALENDAR"><comp-filter name="VEVENT"><time-range start="${
          start.padEnd(15, "T000000")
        }Z" end="${end.padEnd(15, "T000000")}Z"/></comp-filter></comp-filter></filter></calendar-query>`,
      );
    const week = await between("20270104", "20270111");
    for (const name of ["birthday", "guest", "outlook", "place"]) {
      assert.ok(week.includes(name), `${name} in ${week}`);
    }
    assert.deepEqual((await between("20300101", "20300201")).filter((name) => !name.startsWith("guest")), [
      "birthday",
    ]);
    // 09:00 in Outlook's own time zone is 08:00 in UTC.
    assert.ok((await between("20270104T075900", "20270104T080100")).includes("outlook"));
    assert.deepEqual(
      await found(
        "contacts/",
        '<addressbook-query xmlns="urn:ietf:params:xml:ns:carddav"><prop xmlns="DAV:"><getetag/></prop><filter><prop-filter name="FN"><text-match>probe</text-match></prop-filter></filter></addressbook-query>',
      ),
      ["apple", "photo"],
    );
  });

  await t.step("old versions and encodings are mended, and lose no value", async () => {
    for (const [name, [sent, wanted]] of Object.entries(MENDED)) {
      assert.equal((await put(placeOf(name), sent)).status, 201, name);
      const stored = (await ask(alice, placeOf(name))).body.replaceAll("\r\n ", "").split("\r\n");
      assert.deepEqual(wanted.filter((line) => !stored.includes(line)), [], stored.join("\n"));
    }
  });

  const entriesOf = (text) => text.match(/BEGIN:(VEVENT|VTODO|VCARD)[^]*?END:\1\r\n/g).sort();
  const [events, cards] = [".ics", ".vcf"].map((ending) =>
    Object.entries(WHOLE).filter(([name]) => name.endsWith(ending)).map(([, text]) => text).join("")
  );
  const exported = calendar(
    "METHOD:PUBLISH",
    WINDOWS_ZONE,
    entriesOf(events).map((entry) => entry.trimEnd()),
  );

  await t.step("a whole collection is stored whole, and a refusal says why", async () => {
    for (const [path, text] of [["all-events/", exported], ["all-cards/", cards]]) {
      assert.equal((await put(path, text)).status, 201);
      assert.deepEqual(entriesOf((await ask(alice, path)).body), entriesOf(text));
    }
    assert.match((await ask(alice, "all-events/outlook.ics")).body, /TZID:\(UTC\+01:00\)/);
    const refusals = [
      [calendar(event("x", "DTSTART:soon")), /DTSTART is not a date/],
      [calendar(event("x", "DTSTART:20270105T180000Z", "RRULE:FREQ=OFTEN")), /recurrence rules/],
      [calendar(event("x", "SUMMARY:Half").slice(0, -1)), /Half: It has no END:VEVENT/],
      ["Name,Phone\nJo,555\n", /no contact and no calendar/],
    ];
    for (const [text, reason] of refusals) {
      const { status, body } = await put("calendar/x.ics", text);
      assert.deepEqual([status, reason.test(body)], [400, true], body);
    }
  });

  await using browser = await openBrowser(bob, { root: Deno.readTextFileSync(root) });
  const page = await browser.open(PHONE);
  const send = async (path) => {
    await page.getByLabel("The exported file").setInputFiles(path);
    await toNextPage(page, () => page.getByRole("button", { name: "Import" }).click());
    return (await page.locator("main [role=status], main [role=alert]").allInnerTexts()).join("\n");
  };

  await t.step(
    "the import takes a whole export, names what it cannot take, and replaces nothing",
    async () => {
      const bad = calendar(
        event("a", "SUMMARY:Dentist <b>", "DTSTART:soon"),
        event("b", "SUMMARY:Ticking", "DTSTART:20270105T180000Z", "RRULE:FREQ=SECONDLY"),
        event("c", "SUMMARY:Odd", "DTSTART:20270105T180000Z", "RRULE:FREQ=OFTEN"),
        event("d", "SUMMARY:Half").slice(0, -1),
        event("place", "SUMMARY:Twin"),
        Array.from({ length: 100 }, (_, at) => event(`many-${at}`, "DTSTART:20270105T180000Z")).flat(),
      );
      file(bob, "a.ics", exported);
      file(bob, "b.ics", bad);
      file(bob, "c.vcf", cards + MENDED["android.vcf"][0]);
      await bob.run("touch d.csv; python3 -m zipfile -c export.zip a.ics b.ics c.vcf d.csv");
      await page.goto("https://calendar.mynet/");
      await page.getByRole("link", { name: "Import calendars and contacts" }).click();
      await page.waitForURL("https://hub.mynet/services/import");
      const said = await send(bob.path("export.zip"));
      for (
        const sentence of [
          "Events imported: 106. Contacts imported: 5.",
          '"d.csv". Only .ics and .vcf files can be read.',
          '"Dentist <b>". One of its dates cannot be read.',
          '"Ticking (2027-01-05)". It repeats more than 96 times a day.',
          '"Odd (2027-01-05)". Its rule for repeating cannot be read.',
          '"Half". It is cut off before its end.',
          '"Twin". An earlier one in the file has the same ID.',
        ]
      ) assert.ok(said.includes(sentence), `${sentence} in ${said}`);
      await inspect(page, "calendar-import");
      const stored = (await ask(bob, "calendar/")).body + (await ask(bob, "contacts/")).body;
      assert.deepEqual(entriesOf(events + cards).filter((entry) => !stored.includes(entry)), []);

      assert.match(await send(bob.path("export.zip")), /^Here already, and left as they are: 111\./);
      assert.match(
        await send(file(bob, "contacts.csv", "Name,Phone\nJo,555\n")),
        /Only \.ics and \.vcf files can be read/,
      );
      const changed = MENDED["android.vcf"][0].replace("555-0101", "555-0102");
      assert.match(await send(file(bob, "later.vcf", changed)), /now have both: "Jürgen Müller"/);
      await page.getByLabel("Put the events into everyone's calendar").check();
      await send(bob.path("a.ics"));
      await noted(page, "Events imported: 6.");
      assert.match((await ask(alice, "wagonet-community/")).body, /Lunch, then a walk/);
    },
  );

  await t.step("it keeps to the quota, and nobody can ask Radicale for it directly", async () => {
    const many = calendar(
      Array.from({ length: 200 }, (_, at) => event(`more-${at}`, `DESCRIPTION:${"x".repeat(20_000)}`)).flat(),
    );
    await server.wagonet("user", "set", "bob", "--quota", "3M");
    assert.match(
      await send(file(bob, "many.ics", many)),
      /Events imported: \d\d?\.[^]*There is no room for this/,
    );
    assert.ok(parseInt(await server.host.run("du -sDB1 data/by-name/bob/calendar")) < 3e6);
    await server.wagonet("user", "set", "bob", "--quota", "none");
    for (const header of ["Wagonet-Import", "Wagonet_Import"]) {
      assert.equal(
        (await ask(bob, "", "-H", `${header}: calendar 99999999`, "--data-binary", "@a.ics")).status,
        405,
      );
    }
  });

  await t.step("its form survives being sent twice", async () => {
    const page = await browser.open({ ...PHONE, locale: "de", javaScriptEnabled: false });
    const de = await loadLanguage("de");
    await walkForm({
      page,
      t: de,
      hasScripts: false,
      origin: "https://hub.mynet",
      state: () => server.host.run("ls data/by-name/bob/calendar/calendar"),
      expected:
        () => [de("Events imported: {events}. Contacts imported: {contacts}.", { events: 1, contacts: 0 })],
    }, {
      at: "/services/import",
      action: "/services/import",
      fill: { file: calendar(event("walked", "DTSTART:20270105T180000Z")) },
      bad: { file: "nothing" },
    });
  });
});

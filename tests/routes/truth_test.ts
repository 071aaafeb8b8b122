// Pages say what is so: who someone is, what a device can do, and what a change has left behind.
import assert from "node:assert/strict";
import { loadLanguage } from "../../lib/core/languages/languages.ts";
import { useInvitation } from "../../lib/features/invitations/joining.ts";
import { setPublic } from "../lab/world.ts";
import { fieldIn, randomKey, setTable } from "../support/basics.ts";
import { ALICE, BOB, BOBS_PHONE, cast, HTML, logQuery } from "../support/cast.ts";

const DASHA = "10.11.3.1";
const wordsOf = (html) => html.replace(/<(script|pre).*?<\/\1>|<[^>]*>/gs, "");
const reaches = async (c, from, to) =>
  (await c.ask(ALICE, "GET", `/api/admin/reach?from=${from}&to=${to}`)).json;

Deno.test("a person is shown and found by their own name, through a rename, a namesake and their removal", async () => {
  using c = await cast();
  await c.ask(ALICE, "POST", "/api/admin/invitations", { names: "Даша" });
  await c.ask(ALICE, "PATCH", "/api/admin/users/dasha", { name: "darya" });
  await c.ask(BOB, "POST", "/api/sites", { name: "blog", to: "pc:80", audience: "darya" });
  await c.ask(DASHA, "POST", "/api/sites", { name: "photos", to: "phone:80", audience: "bob" });
  const q = encodeURIComponent("даша");
  assert.match(wordsOf(await c.see(DASHA, "/")), /Hello, Даша/);
  const pages = [
    ...["/", "/hosting", "/hosting/site/blog.bob", `/directory?q=${q}`].map((path) => [BOB, path]),
    ...[
      "/invitations",
      "/usage",
      `/usage?member=${q}`,
      "/members/darya",
      "/add",
      "/rules",
      `?q=${q}`,
      `/members?q=${q}`,
    ].map((path) => [ALICE, `/admin${path}`]),
  ];
  for (const [who, path] of pages) assert.match(wordsOf(await c.see(who, path)), /Даша/, path);
  assert.match(
    wordsOf(await c.see(ALICE, `/admin/log?q=${q}`)),
    /Added the site https:..photos.*Даша \(phone\.darya.*Added member dasha \(.*· Даша/,
  );

  const log = async (...args) => JSON.parse(await c.wagonet("log", ...args, "--json")).events.length;
  assert.deepEqual([
    await log("Даша"),
    await log("--member", "Даша"),
    await log("--actor", "Даша"),
    await log("Маша"),
  ], [5, 5, 1, 0]);

  await c.ask(ALICE, "PATCH", "/api/admin/users/bob", { display_name: "Даша" });
  assert.match(wordsOf(await c.see(ALICE, "/admin/add")), /Даша \(bob\).*Даша \(darya\)/);
  await c.ask(ALICE, "PATCH", "/api/admin/users/bob", { display_name: "" });

  await c.ask(ALICE, "DELETE", "/api/admin/users/darya");
  assert.deepEqual([await log("--member", "Даша"), await log("--member", "darya")], [6, 6]);
  await c.ask(ALICE, "POST", "/api/admin/users", { name: "darya", device: "pc" });
  const [, mark] = /value="([\d_]+)">Даша, removed on/.exec(await c.see(ALICE, "/admin/log"));
  assert.deepEqual([await log("--member", "darya"), await log("--member", mark)], [2, 6]);
});

Deno.test("recent changes are in the reader's language, and the language goes along to the files", async () => {
  using c = await cast();
  await c.ask(ALICE, "PATCH", "/api/devices/phone.bob", { name: "handy", internet: true });
  await c.ask(ALICE, "PATCH", "/api/admin/users/bob", { quota: "1G" });
  await c.ask(ALICE, "PUT", "/api/admin/services/files", { enabled: true });
  const [t, page] = [await loadLanguage("ru"), await c.see(BOB, "/activity?lang=ru")];
  assert.ok(page.includes(t("{name} was renamed to {other}.", { name: "phone", other: "handy" })));
  assert.doesNotMatch(page, /<span lang="en">/);
  assert.match(
    await c.see(BOB, "/", { cookie: "wagonet-language=ru" }),
    /href="https:..files\.mynet.\?lang=ru"/,
  );
  assert.match(await c.see(BOB, "/", { "accept-language": "ru" }), /href="https:..files\.mynet."/);
  assert.deepEqual(Object.keys((await c.ask(BOB, "GET", "/api/log")).json.events[0]), [
    "time",
    "actor",
    "text",
    "source",
    "address",
    "by",
  ]);
});

Deno.test("a name with a dot is a name, for a device and for a person", async () => {
  using c = await cast();
  const invited = async (who, path, body) => {
    const { json } = await c.ask(who, "POST", path, body);
    return json.detail ?? json.invitations[0].device;
  };
  const own = {
    "iPad 10.2": "ipad-10-2",
    "v1.2": "v1-2",
    "Dr. Who": "dr-who",
    "my.tablet": "my-tablet",
    "nas.bob": "nas",
  };
  for (const [name, label] of Object.entries(own)) {
    assert.equal(await invited(BOB, "/api/invitations", { name }), `${label}.bob.mynet`);
  }
  const admins = {
    "Dr. Müller": "phone.dr-muller",
    "iPad 11.1.bob": "ipad-11-1.bob",
    "iPad 12.1.bob.mynet": "ipad-12-1.bob",
  };
  for (const [names, name] of Object.entries(admins)) {
    assert.equal(await invited(ALICE, "/api/admin/invitations", { names }), `${name}.mynet`);
  }
  assert.match(
    await invited(ALICE, "/api/admin/invitations", { names: "tablet.nobody" }),
    /There is no member/,
  );
});

Deno.test("a page offers no config that would not connect, and a visit can be ended at once", async () => {
  using c = await cast();
  const { ipv4, pubkey } =
    (await c.ask(BOB, "POST", "/api/devices", { name: "anna", kind: "guest" })).json.device;
  await c.ask(BOB, "POST", "/devices/anna.bob/end", "");
  assert.equal((await c.ask(ipv4, "GET", "/api/me")).status, 403);
  assert.equal(c.store.read().community.byAddress.get(ipv4).enabled, false);
  await c.ask(ALICE, "PATCH", "/api/devices/phone.bob", { enabled: false, internet: true });
  for (const [name, said] of [["anna", /would not connect/], ["phone", /An admin disabled it/]]) {
    for (const tail of ["config", "lost"]) {
      const page = await c.see(BOB, `/devices/${name}.bob/${tail}`);
      assert.ok(said.test(page) && !page.includes('/key"'), `${name} ${tail}`);
    }
  }
  const stale = await c.ask(
    BOB,
    "POST",
    "/devices/anna.bob/key",
    `replaces=${encodeURIComponent(pubkey)}`,
    HTML,
  );
  assert.match(stale.text, /role="alert".*would not connect.*href="[^"]*anna.bob.mynet.access"/);
  assert.match(
    (await c.ask(BOB, "POST", "/api/devices/anna.bob/key", {})).json.notices.join(),
    /does not connect yet/,
  );
  assert.equal(
    (await c.ask(BOB, "PATCH", "/api/devices/anna.bob", { expires: "1d" })).json.device.enabled,
    true,
  );
  assert.equal((await c.ask(BOB, "PATCH", "/api/devices/pc.bob", { expires: "now" })).status, 403);
});

Deno.test("the page for a lost phone lists the devices that it has got configs for", async () => {
  using c = await cast();
  await c.ask(BOBS_PHONE, "POST", "/api/devices", { name: "spy" });
  await c.ask(BOBS_PHONE, "POST", "/api/devices/tv.bob/key", {});
  await c.ask(BOB, "POST", "/api/devices", { name: "honest" });
  await c.ask(BOB, "PATCH", "/api/devices/spy.bob", { name: "renamed" });
  const listed = [...(await c.see(BOB, "/devices/phone.bob/lost")).matchAll(/href="[^"]*.lost">([\w.]+)</g)];
  assert.deepEqual(listed.map(([, name]) => name).sort(), ["renamed.bob", "tv.bob"]);
});

Deno.test("a member without a site offers a guest the community's, as far as they reach it themselves", async () => {
  using c = await cast();
  await c.ask(ALICE, "POST", "/api/sites", { name: "wiki", to: "pc.alice:80", audience: "community" });
  assert.match(await c.see(BOB, "/devices"), />The site wiki</);
  await c.ask(BOB, "POST", "/api/devices", { name: "anna", kind: "guest", reach: "wiki" });
  const allowed = async (to) => (await reaches(c, "anna.bob", to)).allowed;
  assert.deepEqual([await allowed("wiki"), await allowed("pc.alice:80")], [true, false]);
  await c.ask(ALICE, "PATCH", "/api/admin/users/bob", { rules: "bob" });
  assert.equal(await allowed("wiki"), false);
  assert.doesNotMatch(await c.see(BOB, "/devices"), />The site wiki</);
});

Deno.test("an invitation that was used meanwhile is not withdrawn from a stale page", async () => {
  using c = await cast();
  setPublic(c, { url: "https://join.example.org", proxy_to: "127.0.0.1:8088" });
  const { id, link } =
    (await c.ask(ALICE, "POST", "/api/admin/invitations", { names: "Erik" })).json.invitations[0];
  const [secret, pubkey] = [link.split("/").at(-1), randomKey()];
  const { config } = (await useInvitation(c.store, secret, pubkey)).result[0];
  // Only the browser whose answer was lost gets it again.
  assert.equal((await useInvitation(c.store, secret, pubkey)).result[0].config, config);
  await assert.rejects(useInvitation(c.store, secret, randomKey()), /used already/);
  const { status, text } = await c.ask(
    ALICE,
    "POST",
    "/admin/invitations/withdraw",
    `id=${id}&unused=true`,
    HTML,
  );
  assert.equal(status, 409);
  assert.match(text, /role="alert".*phone.erik.mynet stays.*href="\/devices\/phone.erik.mynet\/settings"/);
});

Deno.test("the internet is a rule like the others, and a public name can be asked about", async () => {
  using c = await cast();
  const state = async () => [
    (await reaches(c, "pc.bob", "https://example.org/x")).allowed,
    (await reaches(c, "pc.bob", "pc.alice")).allowed,
  ];
  assert.deepEqual(await state(), [false, true]);
  await c.ask(ALICE, "POST", "/admin/rules/add", "who=bob&rules[]=internet");
  assert.deepEqual(await state(), [true, true]);
  assert.match((await reaches(c, "pc.bob", "example.org")).reason, /was not looked up/);
  assert.match((await reaches(c, "pc.bob", "pc.alcie")).detail, /no member or device/);
  await c.ask(ALICE, "POST", "/admin/rules/remove", "who=bob.mynet&rules=internet");
  assert.deepEqual(await state(), [false, true]);
});

Deno.test("an import gives each peer its own owner and kind", async () => {
  using c = await cast();
  const peer = (name, number) =>
    `# ${name}\n[Peer]\nPublicKey = ${randomKey()}\nAllowedIPs = 10.8.0.${number}/32\n`;
  const file = btoa(
    `[Interface]\nPrivateKey = ${randomKey()}\nAddress = 10.8.0.1/24\n\n${
      ["laptop", "tablet", "phone"].map((name, at) => peer(name, at + 2)).join("\n")
    }`,
  );
  const { text } = await c.ask(ALICE, "POST", "/admin/import", { file, owner: "alice" });
  assert.doesNotMatch(text, /value="personal" selected/);
  const source = fieldIn(text, "source").replaceAll("&quot;", '"');
  const rows = [["alice", "personal"], ["alice", "shared"], ["Даша", "personal"]].flatMap((
    [owner, kind],
    at,
  ) => [[`pick${at}`, "true"], [`owner${at}`, owner], [`kind${at}`, kind]]);
  await c.ask(ALICE, "POST", "/admin/import/apply", { source, ...Object.fromEntries(rows) });
  const callers = await Promise.all(
    [2, 3, 4].map(async (number) => (await c.ask(`10.8.0.${number}`, "GET", "/api/me")).json),
  );
  assert.deepEqual(callers.map(({ user, admin, device }) => `${user} ${admin} ${device.kind}`), [
    "alice true personal",
    "alice false shared",
    "dasha false personal",
  ]);
});

Deno.test("the filter's page says that it blocks, and the query log says what, by which list, and goes on past 50 lines", async () => {
  using c = await cast();
  Deno.writeTextFileSync(`${c.scratch}/own.txt`, "||ads.example^\n@@||ok.ads.example^\n");
  await c.wagonet("filter", "add", `${c.scratch}/own.txt`);
  await c.ask(ALICE, "PUT", "/api/admin/filter/names/banned.example", { answer: "block" });
  assert.match(
    wordsOf(await c.see(ALICE, "/admin/filter")),
    /Blocking is on, with 1 list.*Only my own lists/,
  );
  const names = [
    "x.ads.example",
    "ok.ads.example",
    "banned.example",
    ...Array.from({ length: 300 }, (_, at) => `n${at}.example`),
  ];
  for (const address of [ALICE, BOB]) {
    for (const name of names) {
      logQuery(c.store, address, name);
    }
  }
  const rows = async (who, query) =>
    [...(await c.see(who, `/blocking?${query}`)).matchAll(/<tr><td>(\S+) A<.td><td>.*?<.td>(.*?)<.tr>/g)].map(
      ([, name, rest]) => `${name} ${wordsOf(rest)}`.trim(),
    );
  assert.equal((await rows(BOB, "")).length, 50);
  assert.deepEqual(await rows(BOB, "page=7"), [
    "banned.example Blocked by an admin",
    "ok.ads.example",
    "x.ads.example Blocked by own.txt",
  ]);
  assert.deepEqual(await rows(ALICE, "blocked"), [
    "banned.example Blocked by an adminAllow",
    "x.ads.example Blocked by own.txtAllow",
  ]);
  await c.ask(ALICE, "POST", "/blocking/allow", "name=x.ads.example");
  await c.ask(BOB, "PATCH", "/api/devices/pc.bob", { unfiltered: true });
  assert.deepEqual([(await rows(ALICE, "blocked")).length, await rows(BOB, "blocked")], [1, []]);
});

Deno.test("a member's data, a mail server's port and a client's audience are spelled out", async () => {
  using c = await cast();
  setTable(c.dir, "paths", { data: `${c.scratch}/data` });
  await c.ask(ALICE, "PUT", "/api/admin/services/mail", { enabled: true });
  assert.match(
    await c.see(BOB, "/services"),
    /<code>mail\.mynet<.code>[^]*?IMAP, with TLS: port[^]*?<code>993<.code>/,
  );

  assert.match(
    await c.see(BOB, "/services"),
    /Thunderbird has its own list of certificates\. Download <a href="\/ca\.crt"/,
  );

  await c.ask(BOB, "POST", "/api/sites", { name: "blog", to: "pc:80", audience: "alice" });
  const client = await c.ask(BOB, "POST", "/api/clients", {
    name: "blog",
    redirect: "https://blog.bob.mynet/back",
  });
  assert.match(client.json.notices.join(), /may not sign in through its client blog\.bob: alice/);
  assert.match(await c.see(BOB, "/hosting/client/blog.bob"), /may not sign in/);
  assert.deepEqual(
    (await c.ask(BOB, "PATCH", "/api/clients/blog.bob", { audience: "alice" })).json.notices,
    [],
  );
  assert.match(
    (await c.ask(BOB, "PATCH", "/api/sites/blog.bob", { audience: "community" })).json.notices.join(),
    /not everyone may sign in/,
  );

  const id = `2_${c.store.read().community.members.get("bob").created / 1000}`;
  Deno.mkdirSync(`${c.scratch}/data/members/${id}`, { recursive: true });
  assert.doesNotMatch(await c.see(ALICE, "/admin/members/bob"), /are kept in/);
  Deno.mkdirSync(`${c.scratch}/data/members/${id}/mail/cur`, { recursive: true });
  assert.ok((await c.see(ALICE, "/admin/members/bob")).includes(`kept in ${c.scratch}/data/removed/${id}`));
  assert.ok(
    (await c.ask(ALICE, "DELETE", "/api/admin/users/bob")).json.notices.join().includes(`data/removed/${id}`),
  );
});

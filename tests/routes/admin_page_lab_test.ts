// The admin's pages, in Chromium, and the live figures behind them.
import assert from "node:assert/strict";
import { FileStore } from "../../lib/core/store/file_store.ts";
import { FEATURES } from "../../main.ts";
import { HUB, inspect, noted, openBrowser, press, scan, type } from "../lab/browser.ts";
import { Lab, pathWith, Server } from "../lab/lab.ts";
import { edit, until } from "../support/basics.ts";
import { crowd } from "../support/crowd.ts";

const button = (page, name) => page.getByRole("button", { name, exact: true });
const link = (page, name) => page.getByRole("link", { name, exact: true });
const shown = (page, text) => page.getByText(text).first().waitFor();

Deno.test("the admin's pages", async (t) => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  await using browser = await openBrowser(alice);
  const page = await browser.open();

  await t.step("a new community is healthy and nearly empty", async () => {
    await page.goto(`${HUB}/admin`);
    assert.equal(await page.locator(".health .ok").count(), 3);
    await page.getByRole("img", { name: "1 online, 0 offline, 0 retired, 253 free" }).waitFor();
    await inspect(page, "admin-new");
  });

  await t.step("several members are added at once, by keyboard, each with a key of their own", async () => {
    await press(page, link(page, "Add").first());
    await type(page, page.getByLabel("Members' names"), "Bob\nalice");
    await press(page, button(page, "Add members"));
    await page.locator(".field", { hasText: "Members' names" }).getByText("alice is a member already")
      .waitFor();
    await inspect(page, "admin-add");
    await type(page, page.getByLabel("Members' names"), "Bob\nCarol, Dave");
    await press(page, button(page, "Add members"));
    await shown(page, 'This is read as 3 people: "Bob", "Carol", "Dave".');
    await press(page, button(page, "Yes, do it"));
    await shown(page, "Connect 3 devices");
    await inspect(page, "handover-several");
    const carol = await lab.device("carol", await scan(page, alice, page.locator(".qr").nth(1)));
    assert.equal((await carol.curl(`${HUB}/api/me`)).json.device.domain, "phone.carol.mynet");
    await shown(page, "Connected. phone.carol.mynet is online.");
    await press(page, link(page, "Done"));
    await press(page, button(page, "Discard and leave"));
  });

  await t.step("a role, devices for someone else, an expiry and a limit", async () => {
    await press(page, link(page, "Bob"));
    await press(page, button(page, "Make an admin"));
    await press(page, button(page, "Yes, do it"));
    await button(page, "Take the admin role away").waitFor();
    await press(page, link(page, "Add").last());
    await type(page, page.getByLabel("Devices' names"), "tv\nguest");
    await page.locator("html.awake").waitFor();
    await page.getByLabel("Shared", { exact: true }).last().check();
    await press(page, button(page, "Add devices"));
    await press(page, link(page, "Done"));
    await press(page, button(page, "Discard and leave"));
    await press(page, link(page, "guest.bob"));
    await press(page, link(page, "Access"));
    await page.getByLabel("Guest", { exact: true }).check();
    await page.getByLabel("Last day").fill("2099-03-01");
    await press(page, button(page, "Save the kind"));
    await shown(page, "It may reach nothing but these pages.");
    await press(page, link(page, "Bob's devices"));
    await shown(page, "3 devices");
    await shown(page, "1 Mar 2099");
    await inspect(page, "admin-member");
    assert.match(await server.wagonet("user", "list"), /bob +admin +3/);
  });

  await t.step("a member is renamed and deleted, without scripts", async () => {
    const plain = await browser.open({ javaScriptEnabled: false });
    await plain.goto(`${HUB}/admin/members/dave`);
    await plain.getByLabel("Name", { exact: true }).fill("David");
    await button(plain, "Rename").click();
    await plain.getByLabel("Type david to confirm").fill("david");
    await button(plain, "Delete member").click();
    await noted(plain, "was removed, with all their devices.");
    assert.doesNotMatch(await server.wagonet("user", "list"), /dav/);
  });

  await t.step("with 2,500 devices, the server searches, sorts and pages", async () => {
    edit(
      server.conf,
      (text) => text + crowd(new FileStore(server.dir, FEATURES).read().settings.network, 2495, { each: 30 }),
    );
    await until("all are live", async () => (await server.peers()).length === 2500);
    const response = await page.goto(`${HUB}/admin`);
    await shown(page, "2,500 devices, page 1 of 50");
    assert.ok((await response.request().sizes()).responseBodySize < 10_000);
    await inspect(page, "admin");
    const first = () => page.locator("tbody a").first().textContent();
    await link(page, "Address").click();
    await until("the order is reversed", async () => await first() === "device5.member93");
    await link(page, "Next").click();
    await shown(page, "page 2 of 50");
    await type(page, page.getByRole("searchbox"), "online carol");
    await page.keyboard.press("Enter");
    await until(
      "one is found",
      async () => await first() === "phone.carol" && await page.locator("tbody tr").count() === 1,
    );
    await page.goto(
      `${HUB}/admin?q=${encodeURIComponent('"><script>alert(1)</script>')}&sort=constructor&page=x`,
    );
    await shown(page, 'Nothing matches “"><script>alert(1)</script>”');
    await page.goto(`${HUB}/admin/members?sort=devices`);
    await shown(page, "87 members, page 1 of 2");
    await inspect(page, "admin-members");
    await page.goto(`${HUB}/directory`);
    await inspect(page, "directory-full");
  });

  await t.step("a broken file shows under Health", async () => {
    edit(server.conf, (text) => text.replace("ListenPort", "ListenPrt"));
    await page.goto(`${HUB}/admin`);
    await page.locator(".health .bad").getByText(/wg0\.conf:7/).waitFor();
  });
});

Deno.test("one wg show serves all viewers, and runs only while someone is looking", async () => {
  await using lab = await Lab.open();
  const server = new Server(await lab.host("server"));
  const config = await server.init();
  await server.up(
    await pathWith(server.host, {
      scripts: { wg: '[ "$3" != dump ] || echo >> shows; exec /usr/bin/wg "$@"' },
    }),
  );
  const alice = await lab.device("alice", config);
  const shows = () => Deno.readTextFileSync(server.host.path("shows")).length;

  const before = shows();
  const viewers = Array.from({ length: 6 }, () => alice.start(["curl", "-sN", `${HUB}/api/events`]));
  await until(
    "each has had three events",
    () => viewers.every(({ stdout }) => stdout.split("\n\n").length > 3),
  );
  assert.ok(shows() - before < viewers.length, `${shows() - before} calls`);
  await Promise.all(viewers.map((viewer) => viewer.kill()));

  // The server's own clock measures a stretch in which three samples would have been taken.
  const uptime = async () => (await server.health()).json.uptime_seconds;
  const [idle, start] = [shows(), await uptime()];
  await until("seven seconds have passed", async () => await uptime() >= start + 7);
  assert.ok(shows() - idle <= 1, `${shows() - idle} calls`);

  assert.equal((await server.host.curl("http://10.11.0.1/metrics")).status, 403);
  edit(
    server.path("wagonet.toml"),
    (text) => text.replace("# metrics_from = []", 'metrics_from = ["10.11.0.1"]'),
  );
  const { body } = await server.host.curl("http://10.11.0.1/metrics");
  assert.match(body, /^wagonet_devices_online 1$/m);
  assert.match(
    body,
    /^# TYPE wagonet_device_sent_bytes_total counter\nwagonet_device_sent_bytes_total\{device="pc.alice.mynet",user="alice"\} [1-9]\d*$/m,
  );
  for (const line of body.trimEnd().split("\n")) {
    assert.match(line, /^(# (HELP|TYPE) \w+ .+|\w+(\{.*\})? [\d.]+)$/);
  }
});

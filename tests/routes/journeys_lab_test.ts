// What people come to the pages for, on a phone's screen, in German. The long run does it in English too.
import assert from "node:assert/strict";
import { loadLanguage } from "../../lib/core/languages/languages.ts";
import { KNOWN_LISTS } from "../../lib/features/filter/known_lists.ts";
import { agree, HUB, inspect, noted, openBrowser, scan, toNextPage } from "../lab/browser.ts";
import { Lab, Server } from "../lab/lab.ts";
import { until } from "../support/basics.ts";

/** Stands in for the lists' publishers, under their own names. */
async function publishLists(lab, server) {
  const web = await lab.host("publishers");
  const hosts = [...new Set(KNOWN_LISTS.map(({ source }) => new URL(source).host))];
  const key = "-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes";
  await web.run(`openssl req -x509 ${key} -keyout root.key -out root.crt -subj /CN=root
    openssl req -x509 ${key} -keyout web.key -out web.crt -subj /CN=web -CA root.crt -CAkey root.key \\
      -addext basicConstraints=CA:FALSE -addext subjectAltName=${hosts.map((host) => `DNS:${host}`)}`);
  const lists = KNOWN_LISTS.map(({ name, source }) =>
    `location = ${new URL(source).pathname} { return 200 "||${name}.example^\\n"; }`
  );
  web.nginx(
    `server { listen 443 ssl; ssl_certificate web.crt; ssl_certificate_key web.key; ${lists.join(" ")} }`,
  );
  await server.host.run([
    "mount",
    "--bind",
    server.host.write("hosts", `${web.address} ${hosts.join(" ")}\n`, 0o644),
    "/etc/hosts",
  ]);
  return { env: { DENO_CERT: web.path("root.crt") } };
}

/** A phone in this language. Its helpers take the English texts. */
async function phoneIn(browser, language) {
  const page = await browser.open({ viewport: { width: 360, height: 740 }, locale: language });
  const t = await loadLanguage(language);
  const awake = () => page.locator("html.awake").waitFor();
  const byRole = (role) => (text, values) =>
    page.getByRole(role, { name: t(text, values), exact: true }).first();
  return {
    page,
    t,
    visit: (path) => page.goto(HUB + path).then(awake),
    follow: (text, values) => toNextPage(page, () => byRole("link")(text, values).click()).then(awake),
    press: (text, values) => byRole("button")(text, values).click(),
    field: (text, values) => page.getByLabel(t(text, values), { exact: true }),
    shown: (text, values) => page.getByText(t(text, values)).first().waitFor(),
    look: (name) => inspect(page, `${name}-${language}`),
  };
}

Deno.test("journeys on a phone", async (t) => {
  await using lab = await Lab.open();
  const server = new Server(await lab.host("server"));
  const config = await server.init();
  await server.up(await publishLists(lab, server));
  const alice = await lab.device("alice", config);
  const root = Deno.readTextFileSync(server.path("certs/ca.crt"));
  const trusting = (host, url, ...args) => host.curl(url, "--cacert", server.path("certs/ca.crt"), ...args);
  const showDevice = async (name) => JSON.parse(await server.wagonet("device", "show", name, "--json"));
  await using adminBrowser = await openBrowser(alice);
  const admin = await phoneIn(adminBrowser, "en");

  await t.step("the founder is told what is left, and blocks ads with one choice", async () => {
    await admin.visit("/");
    await admin.shown("You are the only member so far.");
    await admin.look("home-founder");
    await admin.follow("Choose a list");
    const statusOf = (name) => alice.run(["dig", "+tries=1", "+time=1", `${name}.example`]).catch(() => "");
    for (const { name, title } of KNOWN_LISTS.slice(0, 2)) {
      await admin.page.getByLabel(title).check();
      await toNextPage(admin.page, () => admin.press("Save"));
      await until(`${name} is in force`, async () => assert.match(await statusOf(name), /NXDOMAIN/));
    }
    assert.deepEqual(
      JSON.parse(await server.wagonet("filter", "list", "--json")).lists.map(({ source }) => source),
      [KNOWN_LISTS[1].source],
    );
    await admin.look("admin-filter");
    await server.wagonet("filter", "log", "on");
    await server.wagonet("service", "enable", "files");
  });

  for (const [at, [name, language]] of [["bob", "en"], ["uta", "de"]].entries()) {
    const host = await lab.device(name, await server.wagonet("user", "add", name, "--device", "phone"));
    await using browser = await openBrowser(host);
    const { page, t: tr, visit, follow, press, field, shown, look } = await phoneIn(browser, language);
    const site = `photos.${name}.mynet`;
    let nas, guest;

    const add = async (device, choose) => {
      await visit("/");
      await follow("Add a device");
      await field("What is it called?").fill(device);
      await choose();
      await press("Add device");
      return await lab.device(`${device}-${name}`, await scan(page, host));
    };

    await t.step(`${language}: a server is added as shared, and an app on it becomes a site`, async () => {
      nas = await add("nas", () => field("Shared").check());
      await nas.listen(8080, 9090);
      assert.equal((await nas.curl(`${HUB}/api/devices`, "-d", "name=more")).status, 403);
      await shown("Connected. {domain} is online.", { domain: `nas.${name}.mynet` });
      await follow("Done");
      await follow("Hosting");
      await field("Site's name").fill("photos");
      await field("Which device runs the app?").selectOption(`nas.${name}.mynet`);
      await field("The app's port").fill("8080");
      await look("hosting");
      await press("Add site");
      await shown("The site {name} was added.", { name: site });
      await until("the site answers", async () => (await trusting(host, `https://${site}/`)).status === 200);
    });

    await t.step(
      `${language}: the site is edited, and appears on the home page of whoever may visit it`,
      async () => {
        const tile = admin.page.locator(`a.tile[href="https://${site}"]`);
        await admin.visit("/");
        assert.equal(await tile.count(), 0);
        const refused = await trusting(alice, `https://${site}/`, "-H", `Accept-Language: ${language}`);
        assert.equal(refused.status, 403);
        assert.ok(refused.body.includes(tr("For help, ask {names}.", { names: name })), refused.body);
        await page.getByRole("link", { name: `${tr("Edit")}: ${site}` }).click();
        await field("Its owner and some members").check();
        await page.getByLabel("alice", { exact: true }).check();
        await look("site");
        await press("Save site");
        await shown("The site {name} was changed.", { name: site });
        await admin.visit("/");
        assert.equal(await tile.count(), 1);
        assert.equal((await trusting(alice, `https://${site}/`)).status, 200);
      },
    );

    await t.step(
      `${language}: a guest reaches the one app that is ticked, and is told when that ends`,
      async () => {
        guest = await add("visitor", async () => {
          await field("Guest").check();
          await field("Last day").fill("2099-03-01");
          await field("The site {name}", { name: `photos.${name}` }).check();
          await look("add-guest");
        });
        await look("handover-guest");
        await until(
          "the guest gets in",
          async () => (await trusting(guest, `https://${site}/`)).status === 200,
        );
        await shown("Connected. {domain} is online.", { domain: `visitor.${name}.mynet` });
        await follow("Done");
        const others = [`http://nas.${name}.mynet:9090/`, "https://files.mynet/"];
        const answers = await Promise.all(
          others.map((url) => trusting(guest, url)),
        );
        assert.deepEqual([
          answers.map(({ status }) => status),
          await guest.pings("10.11.1.1"),
        ], [[0, 403], false]);

        await using theirs = await openBrowser(guest, { root });
        const visitor = await phoneIn(theirs, language);
        await visitor.page.goto("https://hub.mynet/");
        await visitor.shown("You are a guest of {user}.", { user: name });
        assert.match(
          await visitor.page.locator(".note time").textContent(),
          language === "de" ? /^1\. März 2099/ : /^1 March 2099/,
        );
        assert.equal(await visitor.page.locator("a.tile").count(), 1);
        await visitor.look("home-guest");
        await visitor.page.goto("https://files.mynet/");
        await visitor.shown("{site} is not open to you", { site: "files.mynet" });
        await visitor.look("site-closed");
        for (const pid of nas.processes("deno")) {
          Deno.kill(pid, "SIGKILL");
        }
        assert.equal((await visitor.page.goto(`https://${site}/`)).status(), 502);
        await visitor.shown("For help, ask {names}.", { names: name });
        await visitor.look("site-down");
      },
    );

    await t.step(
      `${language}: blocking is switched off for one device, beside the list of its queries`,
      async () => {
        await visit("/");
        await look("home");
        await page.getByRole("link", { name: tr("Ad blocking") }).click();
        await page.getByRole("button", { name: `${tr("Stop blocking")}: phone` }).click();
        await shown("Nothing is blocked.");
        await until("the query is listed", async () => {
          await Promise.all([guest.dig("pc.alice.mynet"), host.dig(`nas.${name}.mynet`)]);
          await page.reload();
          return await page.getByText(`nas.${name}.mynet A`).count() > 0;
        });
        assert.equal(await page.getByRole("row", { name: /· visitor/ }).count(), 0);
        await look("blocking");
        assert.equal((await showDevice(`phone.${name}`)).device.unfiltered, true);
        await visit("/services");
        await look("services");
      },
    );

    await t.step(
      `${language}: a config that is out of date is named, and the lines to paste work`,
      async () => {
        const lan = `192.168.${at + 7}`;
        await nas.run(`ip address add ${lan}.1/32 dev lo`);
        await server.wagonet("device", "set", `nas.${name}`, "--routes", `${lan}.0/24`);
        assert.equal(await host.pings(`${lan}.1`), false);
        await admin.visit("/admin");
        await admin.page.getByText(/\d devices have a config that is out of date/).waitFor();
        await visit("/");
        await follow("Update {name}", { name: "phone" });
        await look("config");
        const line = await page.locator("pre").textContent();
        await host.leave();
        await host.join(Deno.readTextFileSync(host.path("mynet.conf")).replace(/^AllowedIPs.*/m, line));
        await host.reaches(`${lan}.1`);
        await visit(`/devices/phone.${name}/config`);
        await press("I have made these changes");
        await shown("This config is up to date.");
        assert.doesNotMatch(await server.wagonet("device", "list", name, "--outdated"), /phone|visitor/);
      },
    );

    await t.step(
      `${language}: a lost device is cut off only after a question, and its replacement connects`,
      async () => {
        for (const tail of ["/access", "/settings", "/connection", ""]) {
          await visit(`/devices/visitor.${name}${tail}`);
          await look(`device${tail.replace("/", "-")}`);
          assert.ok(await page.evaluate("document.documentElement.scrollHeight") < 1800, tail);
        }
        assert.ok((await page.getByRole("link", { name: tr("I lost this device") }).boundingBox()).y < 400);
        await follow("I lost this device");
        await look("lost");
        assert.equal((await guest.curl("http://10.11.0.1/api/me")).status, 200);
        await press("Cut it off for now");
        await shown("{name} was disabled, and is shut out.", { name: "visitor" });
        assert.equal((await guest.curl("http://10.11.0.1/api/me", "--connect-timeout", "1")).status, 0);
        await visit(`/devices/visitor.${name}/lost`);
        await press("Cut it off, and connect the new one");
        const replacement = await lab.device(`new-${name}`, await scan(page, host));
        await until(
          "it connects",
          async () => (await replacement.curl("http://10.11.0.1/api/me")).json.device.kind === "guest",
        );
      },
    );
  }

  await t.step("the Rules tab sets a rule and the default", async () => {
    const reaches = async (from, to) => (await server.attempt(["rules", "test", from, to])).code === 0;
    await admin.visit("/admin/rules");
    await admin.page.getByLabel("For whom").selectOption("bob");
    await admin.page.getByLabel("Deny", { exact: true }).check();
    await admin.page.getByLabel("All devices of uta", { exact: true }).check();
    await admin.press("Add rule");
    await noted(admin.page, "bob");
    assert.deepEqual([await reaches("phone.bob", "phone.uta"), await reaches("phone.bob", "pc.alice")], [
      false,
      true,
    ]);
    await admin.look("admin-rules");
    await admin.page.getByLabel("Nothing but the home page").check();
    await admin.press("Save the default");
    await agree(admin.page, "community");
    assert.equal(await alice.pings("10.11.2.1"), false);
  });

  await t.step("the switch changes the language, and is remembered", async () => {
    await admin.visit("/directory");
    await admin.page.getByText("Language", { exact: true }).click();
    await admin.page.getByRole("link", { name: "日本語" }).click();
    await admin.visit("/");
    await admin.page.getByRole("heading", { name: (await loadLanguage("ja"))("Your devices") }).waitFor();
    await inspect(admin.page, "home-ja");
  });
});

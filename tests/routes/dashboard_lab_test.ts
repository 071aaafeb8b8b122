// A member's pages, in Chromium, over the tunnel on plain HTTP.
import assert from "node:assert/strict";
import { agree, HUB, inspect, noted, openBrowser, press, scan, tabTo, type } from "../lab/browser.ts";
import { Lab } from "../lab/lab.ts";
import { edit, until } from "../support/basics.ts";

const button = (page, name) => page.getByRole("button", { name, exact: true });
const link = (page, name) => page.getByRole("link", { name, exact: true });
const shown = (page, text) => page.getByText(text).first().waitFor();
const secretOf = (config) => /^PrivateKey = (.*)$/m.exec(config)[1];

Deno.test("a member's dashboard, by keyboard alone", async (t) => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const bob = await lab.device("bob", await server.wagonet("user", "add", "bob", "--device", "laptop"));
  await using browser = await openBrowser(bob);
  const page = await browser.open();
  let phone;

  await t.step("the first load greets by name, is small, and comes from nowhere else", async () => {
    await page.goto(HUB);
    await shown(page, "Hello, bob");
    await page.locator(".device", { hasText: "This device" }).getByText("Online").waitFor();
    await until("the figures stream", () => page.sent.some(({ url }) => url.includes("/api/events")));
    assert.ok(
      page.sent.every(({ url }) => /^https?:\/\/hub\.mynet\//.test(url) && !/keys-|handover-/.test(url)),
    );
    const russian = await browser.open({ locale: "ru" });
    await russian.goto(HUB);
    await russian.locator("html.awake").waitFor({ state: "attached" });
    for (const one of [page, russian]) {
      const sizes = await one.evaluate(
        `[...performance.getEntriesByType("navigation"), ...performance.getEntriesByType("resource")].map((e) => e.transferSize)`,
      );
      const total = sizes.reduce((a, b) => a + b);
      console.log(`first load: ${total} bytes in ${sizes.length} requests`);
      assert.ok(sizes.length >= 4 && total > 8000 && total <= 15_000);
    }
    await russian.context().close();
    await inspect(page, "dashboard-new");
  });

  await t.step("copying works without the clipboard API", async () => {
    assert.equal(await page.evaluate("navigator.clipboard"), undefined);
    await press(page, link(page, "laptop"));
    await press(page, button(page, "Copy 10.11.2.1"));
    await page.goto(`${HUB}/devices`);
    await page.locator("html.awake").waitFor();
    await tabTo(page, page.getByLabel("Personal", { exact: true }));
    await page.keyboard.press("Space");
    await type(page, page.getByLabel("What is it called?"), "");
    await page.keyboard.press("Control+V");
    assert.equal(await page.getByLabel("What is it called?").inputValue(), "10.11.2.1");
  });

  await t.step("an error stands beside its field, and keeps what was typed", async () => {
    await type(page, page.getByLabel("What is it called?"), "Laptop");
    await page.keyboard.press("Enter");
    await page.locator(".field", { hasText: "What is it called?" }).getByText("laptop.bob.mynet is taken")
      .waitFor();
    assert.equal(await page.locator("[aria-invalid]").inputValue(), "Laptop");
    await inspect(page, "dashboard-error");
  });

  await t.step("a device is added with a key made in the browser, and its QR code connects", async () => {
    await type(page, page.getByLabel("What is it called?"), "Bob's Phone");
    await page.keyboard.press("Enter");
    await shown(page, "Waiting for it to connect");
    await inspect(page, "handover");
    const config = await scan(page, bob);
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      press(page, button(page, "Download bob-bobs-phone.conf")),
    ]);
    assert.deepEqual([download.suggestedFilename(), Deno.readTextFileSync(await download.path())], [
      "bob-bobs-phone.conf",
      config,
    ]);

    const sent = page.sent.map((request) => decodeURIComponent(JSON.stringify(request))).join();
    assert.ok(sent.includes((await bob.run("wg pubkey", { input: secretOf(config) })).trim()));
    assert.ok(!sent.includes(secretOf(config)));
    phone = await lab.device("phone", config);
    await shown(page, "Connected. bobs-phone.bob.mynet is online.");
    await page.reload();
    assert.equal(await page.locator(".qr").count(), 0);
    await page.goto(HUB);
    assert.equal(await page.locator(".device").count(), 2);
  });

  await t.step("traffic shows while it flows", async () => {
    await press(page, link(page, "bobs-phone"));
    const card = page.locator(".summary");
    await phone.run("ping -q -f -c 2000 -s 1000 10.11.0.1");
    await card.getByText(/\d MB/).first().waitFor();
    await until(
      "the line rises",
      async () => /,1\.0/.test(await card.locator(".sparkline .line").getAttribute("d")),
    );
  });

  await t.step("rename, connection settings, and a new config that carries them", async () => {
    await press(page, link(page, "Settings"));
    await type(page, page.getByLabel("Name", { exact: true }), "Phone");
    await page.keyboard.press("Enter");
    await noted(page, "was renamed to phone");
    await press(page, link(page, "Connection"));
    await type(page, page.getByLabel("Keepalive"), "15");
    await type(page, page.getByLabel("MTU"), "12");
    await page.keyboard.press("Enter");
    await shown(page, "1280 to 9000");
    assert.equal(await page.getByLabel("Keepalive").inputValue(), "15");
    await type(page, page.getByLabel("MTU"), "1280");
    await page.keyboard.press("Enter");
    await noted(page, "The settings for the next config");
    await press(page, link(page, "Overview"));
    await press(page, link(page, "Get a new config"));
    await page.locator("html.awake").waitFor();
    await press(page, button(page, "Make a new config"));
    const config = await scan(page, bob);
    assert.match(config, /MTU = 1280[^]*PersistentKeepalive = 15/);
    assert.equal(await phone.pings("10.11.0.1"), false);
    await phone.leave();
    await phone.join(config);
    await shown(page, "Connected. phone.bob.mynet is online.");
    await press(page, link(page, "Done"));
  });

  await t.step("the snippets work as pasted, in nginx and in Caddy", async () => {
    await press(page, link(page, "Certificate"));
    await press(page, page.locator("summary", { hasText: "Use it in nginx" }));
    await inspect(page, "device-certificate");
    const snippet = (title) => page.getByLabel(title, { exact: true }).textContent();
    await phone.run(`mount -t tmpfs tmpfs /etc/ssl\n${await snippet("Fetch it with curl")}`);
    phone.start([
      Deno.execPath(),
      "eval",
      'Deno.serve({ hostname: "127.0.0.1", port: 8080 }, () => new Response("the app"))',
    ]);
    const root = bob.write("ca.crt", (await bob.curl(`${HUB}/ca.crt`)).body);
    phone.write("Caddyfile", await snippet("Use it in Caddy"));
    const forNginx = await snippet("Use it in nginx");
    for (const start of [() => phone.nginx(forNginx), () => phone.start("HOME=$PWD exec caddy run")]) {
      const web = start();
      for (const family of ["-4", "-6"]) {
        const visit = (from) => from.curl("https://www.phone.bob.mynet", family, "--cacert", root);
        await until("it serves", async () => assert.equal((await visit(bob)).body, "the app", web.stderr));
        assert.equal((await visit(alice)).status, 403);
      }
      await web.kill();
    }
    await page.reload();
    await shown(page, "Valid until");
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      press(page, link(page, "server.p12")),
    ]);
    await bob.run(["openssl", "pkcs12", "-in", await download.path(), "-passin", "pass:", "-noout"]);
  });

  await t.step("the directory has names and ranges, and nobody's whereabouts", async () => {
    await server.wagonet("device", "add", "nas.bob");
    await server.wagonet("device", "add", "guest.bob", "--expires", "7d");
    await page.goto(HUB);
    await phone.run("ping -q -f -c 500 -s 1000 10.11.0.1");
    await inspect(page, "dashboard");
    await press(page, link(page, "Directory"));
    await shown(page, "pc.alice.mynet");
    await press(page, page.getByText("Addresses", { exact: true }).first());
    await shown(page, "10.11.1.0/24");
    await inspect(page, "directory");
    const stream = await bob.curl(`${HUB}/api/events?devices=10.11.1.1,10.11.2.1`, "-m", "1");
    assert.deepEqual(Object.keys(JSON.parse(/data: (.*)/.exec(stream.body)[1]).devices), ["10.11.2.1"]);
    for (const text of [await page.content(), (await bob.curl(`${HUB}/api/directory`)).body]) {
      assert.doesNotMatch(text, /198\.51\.100|last_seen|_bytes|online/i);
    }
  });

  await t.step("disable, and delete once the name is typed", async () => {
    await page.goto(`${HUB}/devices/phone.bob/settings`);
    await press(page, button(page, "Disable device"));
    await press(page, button(page, "Yes, do it"));
    await shown(page, "shut out");
    assert.equal(await phone.pings("10.11.0.1"), false);
    await type(page, page.getByLabel("Type phone to confirm"), "yes");
    await page.keyboard.press("Enter");
    await page.getByRole("alert").getByText("Type phone to confirm.").waitFor();
    await type(page, page.getByLabel("Type phone to confirm"), "phone");
    await page.keyboard.press("Enter");
    await noted(page, "was removed");
    assert.doesNotMatch(await server.wagonet("device", "list"), /phone/);
  });

  await t.step("the trust check tells a browser that has the root from one that has not", async () => {
    await press(page, link(page, "Our certificate"));
    await shown(page, "does not have our certificate yet");
    await shown(
      page,
      (await bob.run("openssl x509 -in ca.crt -noout -fingerprint -sha256")).trim().split("=")[1],
    );
    await inspect(page, "trust");
    await using trusting = await openBrowser(bob, { root: Deno.readTextFileSync(bob.path("ca.crt")) });
    const other = await trusting.open();
    await other.goto(`${HUB}/trust`);
    await other.waitForURL("https://hub.mynet/trust");
    await shown(other, "This browser has our certificate.");
    await other.goto("https://hub.mynet/devices/nas.bob/settings");
    await button(other, "Disable device").click();
    await agree(other, "will be cut off at once");
    await shown(other, "shut out");
    assert.deepEqual(other.errors, []);
  });

  await t.step(
    "without scripts the server makes the key, and a reload makes no second device or key",
    async () => {
      const plain = await browser.open({ javaScriptEnabled: false });
      await plain.goto(`${HUB}/devices`);
      await plain.getByLabel("What is it called?").fill("tv");
      await plain.getByLabel("Guest", { exact: true }).check();
      await plain.getByText("More options").click();
      await plain.getByLabel("Or an exact end").fill("soon");
      await button(plain, "Add device").click();
      await plain.locator(".field.text", { hasText: "Or an exact end" }).getByText("is not a date").waitFor();
      await plain.getByLabel("Shared", { exact: true }).check();
      const [response] = await Promise.all([
        plain.waitForResponse(/\/devices\?answer=/),
        button(plain, "Add device").click(),
      ]);
      assert.match(response.headers()["cache-control"], /no-store/);
      assert.match(await scan(plain, bob), /^# tv\.bob\.mynet\n\[Interface\]\nPrivateKey/);
      await plain.reload();
      await shown(plain, "That was done.");

      await plain.goto(`${HUB}/devices/tv.bob/config`);
      await button(plain, "Make a new config").click();
      const config = await scan(plain, bob);
      await plain.reload();
      await shown(plain, "That was done.");
      await (await lab.device("tv", config)).reaches("10.11.0.1");
    },
  );

  await t.step("a limited device sees only itself, and a stranger is told why", async () => {
    await server.wagonet("device", "set", "laptop.bob", "--limited");
    await page.goto(HUB);
    assert.deepEqual([await page.locator(".device").count(), await page.locator("form").count()], [1, 0]);
    await inspect(page, "dashboard-limited");
    edit(server.conf, (text) => text.replace(/\[Peer\] # laptop.*\n(#.*\n)*/, "[Peer]\n"));
    assert.equal((await page.goto(HUB)).status(), 403);
    await shown(page, "10.11.2.1 is not a device of mynet");
    await inspect(page, "stranger");
  });
});

// A relative outside the tunnel, with a browser that trusts only the public CA.
import assert from "node:assert/strict";
import { ROUTES } from "../../../routes/app.ts";
import { agree, inspect, loseNextAnswer, openBrowser, scan } from "../../lab/browser.ts";
import { Lab, Server } from "../../lab/lab.ts";
import { openWorld, setPublic } from "../../lab/world.ts";
import { filesIn, until } from "../../support/basics.ts";

const SITE = "https://join.example.org";
const PHONE = {
  viewport: { width: 360, height: 740 },
  userAgent:
    "Mozilla/5.0 (Linux; Android 15; K) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Mobile Safari/537.36",
};
const button = (page, name) => page.getByRole("button", { name });
const shown = (page, text) => page.getByText(text).first().waitFor();

async function downloadBy(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return {
    name: download.suggestedFilename(),
    url: download.url(),
    text: Deno.readTextFileSync(await download.path()),
  };
}

Deno.test("a relative joins from a link, and never sees a warning", async (t) => {
  await using lab = await Lab.open();
  const server = new Server(await lab.host("server"));
  const { host } = server;
  const world = await openWorld(lab, host);
  const config = await server.init({ endpoint: "vpn.home.example.org" });
  await server.up();
  const [alice, carol] = await Promise.all(
    ["alice", "carol"].map(async (name) => world.connect(await lab.host(name))),
  );
  await alice.join(config);
  for (const name of ["files", "mail"]) await server.wagonet("service", "enable", name);
  const trusting = (from, url, ...args) => from.curl(url, "--cacert", world.rootFile, ...args);
  const states = async () =>
    JSON.parse(await server.wagonet("invite", "list", "--json")).invitations.map(({ user, state }) =>
      `${user} ${state}`
    ).join();
  const links = [];
  const invite = async (name) => links[links.push((await server.wagonet("invite", "add", name)).trim()) - 1];

  await t.step("nothing listens on the internet until [public] is set on the running community", async () => {
    assert.equal((await carol.curl(`${SITE}/join/x`)).status, 0);
    setPublic(server, {
      url: SITE,
      ...world.ca,
      domain: "home.example.org",
      dns_provider: "rfc2136",
      dns_server: world.host.address,
      dns_token_file: world.host.path("update.key"),
    });
    await until(
      "the page has its certificate",
      async () => (await trusting(carol, `${SITE}/join/x`)).status === 404,
    );
    await until(
      "the dashboard has its own",
      async () => (await trusting(alice, "https://hub.home.example.org/api/me")).json.user === "alice",
    );
    await server.healthy();
    await server.lacksOnlyBackups();
    assert.match(
      await server.wagonet("public", "status"),
      /public logs[^]*join\.example\.org +2[^]*\*\.home\.example\.org +2/,
    );
    assert.deepEqual(await carol.dig("_acme-challenge.home.example.org", "TXT"), []);
  });

  await using inside = await openBrowser(alice, { root: world.root });
  await using outside = await openBrowser(carol, { root: world.root });
  const admin = await inside.open();

  await t.step("the admin's browser moves to the public name, and she invites two people", async () => {
    await admin.goto("http://hub.mynet/admin/invitations");
    await admin.waitForURL("https://hub.home.example.org/admin/invitations");
    await admin.getByLabel("Their names").fill("Carol\nDave");
    await button(admin, "Invite").click();
    await shown(admin, "Send these 2 links");
    await inspect(admin, "invitation-links");
    for (const at of [0, 1]) links.push(await scan(admin, alice, admin.locator(".qr").nth(at)));
    assert.ok(
      (await admin.locator("pre").first().textContent()).includes(`Hello Carol. You are invited to mynet`),
    );
    assert.match(links[0], /^https:\/\/join\.example\.org\/join\/[\da-f]{32}$/);
  });

  await t.step(
    "she opens the link, imports the file, and continues to the dashboard and her files",
    async () => {
      const before = Deno.readTextFileSync(server.conf);
      assert.match((await trusting(carol, links[0], "-A", "WhatsApp/2")).body, /You are invited/);
      const page = await outside.open(PHONE);
      await page.goto(links[0]);
      await page.locator("html.awake").waitFor();
      assert.equal(Deno.readTextFileSync(server.conf), before);
      assert.match(
        await page.getByRole("link", { name: "Get WireGuard from Google Play" }).getAttribute("href"),
        /com\.wireguard\.android$/,
      );
      await inspect(page, "join");

      const file = await downloadBy(page, "Download my config");
      const secret = /PrivateKey = (.*)/.exec(file.text)[1];
      assert.deepEqual([file.name, await page.locator(".qr").count()], ["carol-phone.conf", 0]);
      assert.ok(!decodeURIComponent(JSON.stringify([page.sent, file.url])).includes(secret));
      assert.ok(page.sent.every(({ url }) => url.includes(`${SITE}/`)));
      await shown(page, "Waiting for you to switch it on");
      assert.equal(await page.getByRole("link", { name: "Continue" }).count(), 0);
      assert.equal(await states(), "carol joined,dave invited");
      await carol.join(file.text, "carol-phone");
      await shown(page, "You are connected.");
      await inspect(page, "join-connected");
      assert.equal(await states(), "carol connected,dave invited");

      const other = await outside.open(PHONE);
      await other.goto(links[0]);
      await shown(other, "Any other device needs a link of its own.");
      assert.equal(await other.getByText("You are connected.").count(), 0);
      await other.close();

      await page.getByRole("link", { name: "Continue" }).click();
      await shown(page, "Hello, Carol");
      assert.equal(page.url(), "https://hub.home.example.org/");
      await inspect(page, "dashboard-public");
      await trusting(
        carol,
        "https://files.home.example.org/carol/photo.txt",
        "-T",
        carol.write("photo", "smile"),
      );
      await page.getByRole("link", { name: "Files" }).click();
      await page.getByRole("link", { name: "Your folder" }).click();
      await shown(page, "photo.txt");
      assert.deepEqual(page.errors, []);
    },
  );

  await t.step("mail and members' sites have public names too, and the private ones still work", async () => {
    const letter = carol.write("letter", "From: carol@mynet\r\nSubject: hi\r\n\r\nHello\r\n");
    const mail = ["curl", "-fsS", "--cacert", world.rootFile];
    await until(
      "mail is sent",
      () =>
        carol.run([
          ...mail,
          "smtps://mail.home.example.org",
          "--mail-from",
          "carol@mynet",
          "--mail-rcpt",
          "carol@mynet",
          "-T",
          letter,
        ]),
    );
    await carol.run([...mail, "imaps://mail.home.example.org/", "-u", "carol:x"]);
    await alice.listen(8080);
    const { stderr } = await server.attempt(["site", "add", "blog.alice", "--to", "pc.alice:8080"]);
    assert.match(stderr, /certificate for \*\.alice\.home\.example\.org\. Anyone can read/);
    await until(
      "the site answers",
      async () => (await trusting(alice, "https://blog.alice.home.example.org/")).status === 200,
    );
    await until(
      "carol is refused",
      async () => (await trusting(carol, "https://blog.alice.home.example.org/")).status === 403,
    );
    for (
      const url of [
        "https://hub.mynet/api/me",
        "https://files.mynet/alice/",
        "https://blog.alice.mynet/",
        "imaps://alice:x@mail.mynet/",
      ]
    ) {
      await alice.run(["curl", "-fsS", "--cacert", server.path("certs/ca.crt"), url]);
    }
    const foreign = await trusting(
      carol,
      "https://files.home.example.org/carol/photo.txt",
      "-X",
      "DELETE",
      "-H",
      "Origin: https://blog.alice.home.example.org",
    );
    assert.equal(foreign.status, 403);
  });

  await t.step(
    "a new sign-in client gets an issuer that has all of its endpoints under the public name",
    async () => {
      const back = "https://app.example/back";
      const client = JSON.parse(
        await server.wagonet("oidc", "add", "jellyfin", "--redirect", back, "--json"),
      );
      const { json: provider } = await trusting(alice, client.discovery_url);
      assert.deepEqual([client.issuer, provider.issuer], Array(2).fill("https://hub.home.example.org/oidc"));
      // This is what .NET demands by default.
      for (const [name, url] of Object.entries(provider).filter(([name]) => /_(endpoint|uri)$/.test(name))) {
        assert.ok(url.startsWith(`${provider.issuer}/`), name);
      }
      const first = (await alice.curl("http://hub.mynet/.well-known/openid-configuration")).json;
      assert.equal(first.issuer, "https://hub.mynet");
      for (const { issuer, authorization_endpoint } of [provider, first]) {
        const fields = `client_id=${client.client_id}&redirect_uri=${back}`;
        const { body } = await trusting(
          alice,
          `${authorization_endpoint}?${fields}&response_type=code&scope=openid`,
          "-i",
        );
        const answer = new URL(/^location: (\S+)/im.exec(body)[1]).searchParams;
        const redemption =
          `${fields}&client_secret=${client.client_secret}&grant_type=authorization_code&code=${
            answer.get("code")
          }`;
        const { id_token } = (await trusting(alice, provider.token_endpoint, "-d", redemption)).json;
        assert.deepEqual([
          answer.get("iss"),
          JSON.parse(Buffer.from(id_token.split(".")[1], "base64url")).iss,
        ], [issuer, issuer]);
      }
      const steps =
        (await trusting(alice, "https://hub.home.example.org/services", "-H", "Accept: text/html")).body;
      assert.deepEqual([/Thunderbird/.test(steps), /own list of certificates/.test(steps)], [true, false]);
    },
  );

  await t.step(
    "inside the tunnel, the endpoint and the domain's other names resolve as they do outside",
    async () => {
      await server.wagonet("site", "add", "vpn", "--to", "pc.alice:8080");
      assert.deepEqual(
        await carol.dig(
          "vpn.home.example.org",
          "join.example.org",
          "www.home.example.org",
          "hub.home.example.org",
          "home.example.org",
          "MX",
        ),
        [host.address, host.address, "192.0.2.80", "10.11.0.255", "10 www.home.example.org."],
      );
      await server.wagonet("site", "add", "shop", "--to", "pc.alice:8080");
      await until("check names the clash", async () => {
        const { stdout, stderr } = await server.attempt(["check"]);
        assert.match(stdout + stderr, /exist on the internet too.*: shop\.home\.example\.org\./);
      });
      await server.wagonet("site", "remove", "shop");
    },
  );

  await t.step("someone who lost the file asks for help, and a new link replaces the lost key", async () => {
    const page = await outside.open({ ...PHONE, javaScriptEnabled: false });
    await page.goto(links[1]);
    const lost = await downloadBy(page, "Download my config");
    assert.match(lost.text, /^# phone\.dave\.mynet\n\[Interface\]\nPrivateKey = /);
    await page.goto(links[1]);
    await button(page, "Ask for a new link").click();
    await shown(page, "We have noted");

    await admin.goto("https://hub.home.example.org/");
    await admin.getByRole("link", { name: "See the invitations" }).click();
    await inspect(admin, "invitations");
    await button(admin, "New link: phone.dave").click();
    await agree(admin, "phone.dave");
    links.push(await scan(admin, alice));
    assert.equal((await page.goto(links[1])).status(), 404);
    const desktop = await outside.open();
    await desktop.goto(links.at(-1));
    await desktop.locator("html.awake").waitFor();
    const again = await downloadBy(desktop, "Download my config");
    await desktop.getByText("Use this on a phone instead").click();
    assert.equal(await scan(desktop, carol), again.text);
    await inspect(desktop, "join-desktop");
    assert.equal(/Address = .*/.exec(again.text)[0], /Address = .*/.exec(lost.text)[0]);
    assert.ok(
      !(await server.peers()).includes(
        (await carol.run("wg pubkey", { input: /PrivateKey = (.*)/.exec(lost.text)[1] })).trim(),
      ),
    );
  });

  await t.step("a lost answer costs no link, and a withdrawn link says so and stops asking", async () => {
    const page = await outside.open(PHONE);
    await page.clock.install();
    await page.goto(await invite("gina"));
    await page.locator("html.awake").waitFor();
    await loseNextAnswer(page);
    await button(page, "Download my config").click();
    await shown(page, "The server did not answer.");
    assert.match(await states(), /gina joined/);
    const { text } = await downloadBy(page, "Download my config");
    const pubkey = (await carol.run("wg pubkey", { input: /PrivateKey = (.*)/.exec(text)[1] })).trim();
    assert.ok((await server.peers()).includes(pubkey));

    await server.wagonet("invite", "remove", "gina");
    await shown(page, "This link was withdrawn.");
    await until("the page asks no more", async () => {
      const asked = page.sent.length;
      await page.clock.runFor(20_000);
      await page.evaluate("fetch('/join/assets/none').catch(() => {})");
      return page.sent.length === asked + 1;
    });
  });

  const stranger = await world.connect(await lab.host("stranger"));

  await t.step("of six simultaneous uses one succeeds, and its config works", async () => {
    const link = await invite("erin");
    const answers = await Promise.all(
      Array.from({ length: 6 }, () => trusting(stranger, link, "-X", "POST")),
    );
    assert.deepEqual(answers.map(({ status }) => status).sort(), [201, 409, 409, 409, 409, 409]);
    const erin = await world.connect(await lab.host("erin"));
    await (await erin.join(answers.find(({ status }) => status === 201).body)).reaches("10.11.0.1");
  });

  await t.step("every other route is refused on the public port, whatever the request claims", async () => {
    const claims = ["-H", "X-Forwarded-For: 10.11.1.1", "-H", "Host: hub.mynet", "--path-as-is"];
    const requests = ROUTES.flatMap(({ method, path }) =>
      [SITE, "http://join.example.org"].flatMap((origin) => [
        ...[
          "--next",
          "-s",
          "-o",
          "/dev/null",
          "-w",
          "%{http_code}\\n",
          "--cacert",
          world.rootFile,
          ...claims,
        ],
        ...["-X", method, origin + path.replace(/:\w+/g, "pc.alice")],
      ])
    );
    const statuses = (await stranger.run(["curl", ...requests.slice(1)])).trim().split("\n");
    assert.deepEqual(statuses, Array(2 * ROUTES.length).fill("404"));
    for (
      const path of [
        "/join/../api/me",
        "/join/%2e%2e/api/me",
        "/join/api/me",
        "/join/x/../../healthz",
        "/join/assets/..%2fapi%2fme",
      ]
    ) {
      assert.equal((await trusting(stranger, SITE + path, ...claims)).status, 404, path);
    }
    const link = await invite("fred");
    assert.equal((await trusting(stranger, link, "-d", `pubkey=${"A".repeat(3000)}`)).status, 413);
    assert.equal((await trusting(stranger, link, "-X", "DELETE")).status, 403);
    assert.match(
      await stranger.run([
        "curl",
        "-s",
        "-o",
        "/dev/null",
        "-w",
        "%{http_code} ",
        "--cacert",
        world.rootFile,
        `${link}?[1-150]`,
      ]),
      /^200 .*429 /,
    );
  });

  await t.step("its nginx is never root, and no link's secret is in any file or log", async () => {
    const pid = parseInt(await host.run("cat /run/wagonet/wg0/public.pid"));
    const status = Deno.readTextFileSync(`/proc/${pid}/status`);
    assert.match(status, /^Name:\tnginx\n[^]*^Uid:(\t60900){4}\n[^]*^CapEff:\t0+400\n/m);
    const logs = await host.run("cat /run/wagonet/wg0/*.log");
    const all = JSON.stringify([filesIn(server.dir), server.process.stderr, logs]);
    assert.deepEqual(links.filter((link) => all.includes(link.slice(-32))), []);
    assert.match(server.process.stderr, /invitation [\da-f]{8} added member carol/);
  });

  await t.step("without [public] again, the port closes and the private names are back", async () => {
    setPublic(server, {});
    await until("the port is closed", async () => (await trusting(stranger, `${SITE}/join/x`)).status === 0);
    await until("the name is gone", async () => (await alice.dig("hub.home.example.org")).length === 0);
    assert.match(
      JSON.stringify((await alice.curl("http://hub.mynet/api/services")).json),
      /https:\/\/files\.mynet/,
    );
    await server.healthy();
  });
});

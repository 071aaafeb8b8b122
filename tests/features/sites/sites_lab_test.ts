// ACME with stock clients, forward authentication with the pasted snippets, and sites.
import assert from "node:assert/strict";
import { X509Certificate } from "node:crypto";
import { join } from "node:path";
import { HUB, inspect, openBrowser } from "../../lab/browser.ts";
import { Lab } from "../../lab/lab.ts";
import { filesIn, until } from "../../support/basics.ts";

const app = (
  address,
) => [Deno.execPath(), "run", "-A", join(import.meta.dirname, "../../lab/app.ts"), address];

Deno.test("HTTPS and sign-in for what members host", async (t) => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const [bob, carol] = [
    await lab.device("bob", await server.wagonet("user", "add", "bob")),
    await lab.device("carol", await server.wagonet("user", "add", "carol")),
  ];
  const nas = await lab.device("nas", await server.wagonet("device", "add", "nas.bob", "--limited"));
  const root = server.path("certs/ca.crt");
  await using browser = await openBrowser(bob, { root: Deno.readTextFileSync(root) });
  const page = await browser.open();
  await page.goto(`${HUB}/devices/nas.bob/certificate`);
  const snippet = (title) => page.getByLabel(title, { exact: true }).textContent();
  const visit = async (from, host, ...args) => {
    const { status, body } = await from.curl(
      `https://${host}/`,
      "--cacert",
      root,
      "-H",
      "Remote-User: forged",
      "-H",
      "Remote_User: forged",
      ...args,
    );
    return status === 200 ? body : status;
  };
  const sees = (from, host, wanted, ...args) =>
    until(`${from.name} gets ${wanted}`, async () => assert.equal(await visit(from, host, ...args), wanted));
  const verify = async (path) => {
    const { stdout, stderr } = await alice.attempt([
      "openssl",
      "verify",
      "-CAfile",
      root,
      "-crl_check",
      "-crl_download",
      path,
    ]);
    return stdout + stderr;
  };
  const restart = async () => {
    await server.process.kill("SIGKILL");
    await server.up();
  };
  // The system's trust store, as after the steps on the Trust page.
  await nas.run(
    `mount -t tmpfs tmpfs /etc/ssl; mkdir /etc/ssl/certs; cp ${root} /etc/ssl/certs/ca-certificates.crt`,
  );
  nas.start(app("127.0.0.1"));

  await t.step(
    "certbot obtains, renews after a restart, revokes, and is refused another's name",
    async () => {
      const certbot = (line) =>
        nas.attempt(
          `certbot() { env -u REQUESTS_CA_BUNDLE -u CURL_CA_BUNDLE certbot --config-dir c --work-dir w --logs-dir l "$@"; }\n${line}`,
        );
      const ok = async (line) => {
        const { code, stdout, stderr } = await certbot(line);
        assert.equal(code, 0, stdout + stderr);
      };
      const obtain = await snippet("Keep the key here, with certbot");
      await ok(obtain);
      await restart();
      await ok("certbot renew --force-renewal --no-random-sleep-on-renew");
      const [first, second] = [1, 2].map((number) => nas.path(`c/archive/nas.bob.mynet/cert${number}.pem`));
      assert.equal(
        new X509Certificate(Deno.readTextFileSync(second)).subjectAltName,
        "DNS:nas.bob.mynet, DNS:*.nas.bob.mynet",
      );
      await ok(
        `certbot revoke -n --no-delete-after-revoke --reason keycompromise --server https://hub.mynet/acme/directory --cert-path ${first}`,
      );
      assert.match(await verify(first), /revoked/);
      assert.match(await verify(second), /OK/);
      assert.equal((await certbot(obtain.replace(/-d .*/, "-d pc.alice.mynet"))).code, 1);
      // Debian 12's certbot stumbles over any ACME error when it prints it, so its log is the witness.
      assert.match(
        Deno.readTextFileSync(nas.path("l/letsencrypt.log")),
        /rejectedIdentifier.*You are on nas\.bob\.mynet/,
      );
    },
  );

  await t.step(
    "Caddy obtains and renews, tells the app its visitor, and is refused another's name",
    async () => {
      const pasted = await snippet("Know your visitors, in Caddy");
      const caddy = () => nas.start("exec env -u SSL_CERT_FILE HOME=$PWD caddy run");
      // One name at a time: on a first start with two, Caddy makes two accounts and may store half of each.
      nas.write("Caddyfile", `pc.alice.mynet {\ntls {\nca https://hub.mynet/acme/directory\n}\n}`);
      const refused = caddy();
      await until("it is refused", () => assert.match(refused.stderr, /rejectedIdentifier/));
      await refused.kill("SIGKILL");
      nas.write("Caddyfile", pasted);
      const first = caddy();
      for (const family of ["-4", "-6"]) {
        await sees(
          alice,
          "nas.bob.mynet",
          "Hello, alice on pc.alice.mynet",
          family,
        );
      }
      await first.kill("SIGKILL");

      // With a window of the whole lifetime, every certificate is due.
      await restart();
      const config = JSON.parse(await nas.run("caddy adapt"));
      for (const policy of config.apps.tls.automation.policies) policy.renewal_window_ratio = 1;
      nas.write("caddy.json", JSON.stringify(config));
      const second = nas.start("exec env -u SSL_CERT_FILE HOME=$PWD caddy run --config caddy.json");
      await until(
        "it renews",
        () => assert.match(second.stderr, /certificate renewed successfully.*nas\.bob/),
      );
      await second.kill("SIGKILL");
    },
  );

  await t.step("the nginx snippet tells the app its visitor, and holds to its audience", async () => {
    await nas.run(await snippet("Fetch it with curl"));
    const web = nas.nginx((await snippet("Know your visitors, in nginx")).replace("=community", "=alice"));
    for (const family of ["-4", "-6"]) {
      await sees(alice, "nas.bob.mynet", "Hello, alice on pc.alice.mynet", family);
    }
    assert.deepEqual([await visit(carol, "nas.bob.mynet"), await visit(bob, "nas.bob.mynet", "-d", "x")], [
      403,
      "Hello, bob on pc.bob.mynet: 1 bytes",
    ]);
    await web.kill();
  });

  await t.step("a site greets its visitor in Chromium, with WebSockets and large uploads", async () => {
    bob.start(app("10.11.2.1"));
    await page.goto(`${HUB}/hosting`);
    await page.getByLabel("Site's name").fill("blog.bob");
    await page.getByLabel("The app's port").fill("8080");
    await page.getByRole("button", { name: "Add site" }).click();
    await sees(bob, "blog.bob.mynet", "Hello, bob on pc.bob.mynet");
    await inspect(page, "hosting");
    await page.getByRole("link", { name: "blog.bob.mynet", exact: true }).click();
    await page.getByText("Hello, bob").waitFor();
    const echo = () =>
      new Promise((resolve) =>
        Object.assign(new WebSocket("wss://blog.bob.mynet/"), {
          onopen() {
            this.send("hi");
          },
          onmessage: ({ data }) => resolve(data),
        })
      );
    assert.equal(await page.evaluate(echo), "echo hi");
    await bob.run("truncate -s 100M large");
    assert.match(await visit(bob, "blog.bob.mynet", "-T", "large"), /104857600 bytes/);
  });

  await t.step("the audience and the access rules both hold", async () => {
    assert.deepEqual([await visit(alice, "blog.bob.mynet"), await visit(nas, "blog.bob.mynet")], [403, 403]);
    await server.wagonet("site", "set", "blog.bob", "--audience", "alice");
    assert.deepEqual([await visit(alice, "blog.bob.mynet", "-6"), await visit(carol, "blog.bob.mynet")], [
      "Hello, alice on pc.alice.mynet",
      403,
    ]);
    await server.wagonet("site", "set", "blog.bob", "--audience", "community");
    assert.deepEqual([await visit(carol, "blog.bob.mynet"), await visit(nas, "blog.bob.mynet")], [
      "Hello, carol on pc.carol.mynet",
      "Hello, nas.bob on nas.bob.mynet",
    ]);
    await server.wagonet("rules", "set", "carol", "!pc.bob:8080");
    assert.equal(await visit(carol, "blog.bob.mynet"), 403);
    for (
      const form of ["name=x.bob&to=pc.alice:80", "name=x.alice&to=pc.bob:80", "name=wiki.mynet&to=pc.bob:80"]
    ) {
      assert.equal((await bob.curl(`${HUB}/api/sites`, "-d", form)).status, 403, form);
    }
    assert.equal((await bob.curl("https://10.11.0.254/api/me", "-k")).status, 0);
  });

  await t.step("a dead app harms no other site, and nginx comes back when it dies", async () => {
    await server.wagonet("site", "add", "wiki", "--to", "pc.carol:9", "--audience", "community");
    await sees(alice, "wiki.mynet", 502);
    for (const pid of server.host.processes("nginx")) Deno.kill(pid, "SIGKILL");
    await sees(alice, "blog.bob.mynet", "Hello, alice on pc.alice.mynet");
    await server.healthy();
  });

  await t.step(
    "the gateway's address comes back, as it must after a quick restart of the tunnel",
    async () => {
      await server.host.run("ip address delete 10.11.0.254/32 dev wg0");
      await until(
        "it is back",
        async () => assert.match(await server.host.run("ip address show wg0"), /10\.11\.0\.254/),
      );
      await sees(alice, "blog.bob.mynet", "Hello, alice on pc.alice.mynet");
    },
  );

  await t.step("deleting a device revokes its ACME certificates, and takes its sites along", async () => {
    await server.wagonet("user", "remove", "bob", "carol");
    assert.match(await verify(nas.path("c/archive/nas.bob.mynet/cert2.pem")), /revoked/);
    assert.deepEqual([
      await alice.dig("blog.bob.mynet"),
      Object.keys(filesIn(server.path("certs"))).filter((name) => /^(blog|wiki)/.test(name)),
    ], [[], []]);
    await until("nginx has stopped", () => server.host.processes("nginx").length === 0);
  });
});

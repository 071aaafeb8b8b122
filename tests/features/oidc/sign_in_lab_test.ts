// Signing in through Chromium to apps that use npm's openid-client. Apache's client is in the test of the apps.
import assert from "node:assert/strict";
import { join } from "node:path";
import { HUB, inspect, openBrowser } from "../../lab/browser.ts";
import { Lab } from "../../lab/lab.ts";
import { ROOT, until } from "../../support/basics.ts";

Deno.test("apps sign members in with OpenID Connect", async (t) => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const bob = await lab.device("bob", await server.wagonet("user", "add", "bob"));
  const root = server.path("certs/ca.crt");
  await using browser = await openBrowser(bob, { root: Deno.readTextFileSync(root) });
  const page = await browser.open();
  const text = () => page.locator("body").innerText();
  const startApp = async (host, URL, CLIENT_ID, CLIENT_SECRET) => {
    const command = [Deno.execPath(), "run", "-A", "--config", join(ROOT, "deno.json"), "--cert", root];
    const env = { PORT: "8080", URL, CLIENT_ID, CLIENT_SECRET, NO_PROXY: "*" };
    const app = host.start([...command, join(ROOT, "tests/lab/relying_party.ts")], { env });
    await until("the app listens", () => assert.match(app.stdout + app.stderr, /Listening/));
    await until(
      "its site answers",
      async () => assert.equal((await bob.curl(URL, "--cacert", root)).status, 302),
    );
  };

  await t.step("an admin's app on the server greets a member, who types and clicks nothing", async () => {
    await server.host.run('echo "nameserver 10.11.0.1" > /run/resolv.conf');
    await server.wagonet("site", "add", "notes", "--to", "hub:8080", "--audience", "community");
    const add = ["oidc", "add", "notes", "--redirect", "https://notes.mynet/back", "--audience", "community"];
    const { client_id, client_secret } = JSON.parse(await server.wagonet(...add, "--json"));
    await startApp(server.host, "https://notes.mynet", client_id, client_secret);
    await page.goto("https://notes.mynet/");
    assert.equal(await text(), "Hello bob []");
    assert.equal(
      (await alice.curl("https://notes.mynet/", "-L", "--cacert", root)).body,
      "Hello alice [admin]",
    );
    assert.deepEqual(await page.context().cookies(), []);
    const logs = server.process.stderr + await server.wagonet("log") + Deno.readTextFileSync(server.conf);
    assert.ok(!logs.includes(client_secret));
  });

  await t.step("a member outside the audience is told so", async () => {
    await server.wagonet("oidc", "set", "notes", "--audience", "me");
    await page.goto("https://notes.mynet/");
    assert.match(await text(), /You cannot sign in to notes from this device/);
    await inspect(page, "sign-in-closed");
    await page.getByRole("link", { name: "Back to the app" }).click();
    await until("the app is told", async () => assert.equal(await text(), "Failed: access_denied"));
  });

  await t.step("a member registers a client on the hosting page, and its visitors are asked", async () => {
    await server.wagonet("site", "add", "blog.bob", "--to", "pc.bob:8080");
    await page.goto(`${HUB}/hosting`);
    await page.getByText("New client").click();
    await page.getByLabel("Client's name").fill("blog.bob");
    await page.getByLabel("Redirect URL").fill("https://blog.bob.mynet/back");
    await page.getByRole("button", { name: "Add client" }).click();
    const [id, secret] = await Promise.all(
      ["Client ID", "Client secret"].map((term) =>
        page.locator(`dt:text-is("${term}") + dd code`).innerText()
      ),
    );
    await inspect(page, "sign-in-client");
    await startApp(bob, "https://blog.bob.mynet", id, secret);
    for (const [button, result] of [["Cancel", "Failed: access_denied"], ["Sign in", "Hello bob []"]]) {
      await page.goto("https://blog.bob.mynet/");
      assert.match(await text(), /Sign in to blog\.bob\?[^]*@members\.mynet/);
      if (button === "Cancel") await inspect(page, "sign-in-consent");
      await page.getByRole("button", { name: button }).click();
      await until("the app answers", async () => assert.equal(await text(), result));
    }
  });

  await t.step("a container of the operator's reaches the provider, and is nobody", async () => {
    const container = await lab.host("container");
    await server.host.run(`ip link add docker0 type veth peer name inner netns ${container.holder.pid}
      ip address add 172.17.0.1/16 dev docker0; ip link set docker0 up`);
    await container.run(
      `ip address add 172.17.0.2/16 dev inner; ip link set inner up; ip route add 10.11.0.0/16 via 172.17.0.1`,
    );
    const ask = async (path) =>
      (await container.curl(
        `https://hub.mynet${path}`,
        "--cacert",
        root,
        "--resolve",
        "hub.mynet:443:10.11.0.1",
      )).status;
    assert.deepEqual([await ask("/oidc/jwks"), await ask("/api/me")], [200, 403]);
  });
});

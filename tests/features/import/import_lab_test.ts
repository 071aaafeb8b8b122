// Taking over running networks, without touching a client.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { agree, HUB, inspect, noted, openBrowser } from "../../lab/browser.ts";
import { addressesIn, Lab, Server } from "../../lab/lab.ts";
import { edit, filesIn, until } from "../../support/basics.ts";
import { oldProducts } from "../../support/old_products.ts";
import { startDynamicBind } from "../adopt/wagon.ts";

for (const mode of ["zone files", "updates to this machine", "updates to another machine"]) {
  Deno.test(`DNS by ${mode}`, async () => {
    await using lab = await Lab.open();
    const server = new Server(await lab.host("server"));
    const config = await server.init();
    const bind = mode.includes("another") ? await lab.host("bind") : server.host;
    if (mode !== "zone files") {
      await startDynamicBind(bind, ["mynet", "10.in-addr.arpa", "d.f.ip6.arpa"], { hub: "10.11.0.1" });
      await bind.run("nsupdate -k update.key", {
        input: "server 127.0.0.1\nupdate add theirs.mynet 60 A 192.0.2.1\nsend\n",
      });
      const address = bind === server.host ? "127.0.0.1" : bind.address;
      edit(
        server.path("wagonet.toml"),
        (text) =>
          text.replace(
            "[dns]",
            `[dns]\nupdate_key = "${bind.path("update.key")}"\nupdate_server = "${address}"`,
          ),
      );
    } else {edit(server.path("zones/mynet.zone"), (text) =>
        `${text}$INCLUDE ${
          server.host.write("etc/zones/more", "theirs A 192.0.2.1\n").split("/").at(-1)
        }\n`);}
    await server.up();
    const alice = await lab.device("alice", config);
    await until("it answers", async () => assert.deepEqual(await alice.dig("pc.alice.mynet"), ["10.11.1.1"]));

    const [ipv4, ipv6] = addressesIn(await server.wagonet("user", "add", "bob"));
    const records = (name) =>
      Promise.all(
        [[name], [name, "AAAA"], [`www.${name}`], ["-x", ipv4], ["-x", ipv6]].map((query) =>
          alice.dig(...query)
        ),
      );
    const whole = (name) => [[ipv4], [ipv6], [`${name}.`, ipv4], [`${name}.`], [`${name}.`]];
    assert.deepEqual(await records("pc.bob.mynet"), whole("pc.bob.mynet"));
    await alice.curl("hub.mynet/api/devices/pc.bob", "-X", "PATCH", "-d", "name=desk");
    assert.deepEqual([await records("desk.bob.mynet"), await alice.dig("pc.bob.mynet")], [
      whole("desk.bob.mynet"),
      [],
    ]);
    await server.wagonet("user", "remove", "bob");
    assert.deepEqual((await records("desk.bob.mynet")).flat(), []);

    edit(server.path("zones/mynet.zone"), (text) => `${text}wiki TXT "Mine"\n`);
    await until(
      "the operator's record is there",
      async () => assert.deepEqual(await alice.dig("wiki.mynet", "TXT"), ['"Mine"']),
    );
    assert.deepEqual(await alice.dig("theirs.mynet"), ["192.0.2.1"]);
    assert.match((await server.attempt(["user", "add", "theirs"])).stderr, /taken by a DNS record/);
    // A reconcile that was under way may have sent the record already. The zone's serial follows the edit after that one.
    await until("the server has followed the edit", () => server.wagonet("check"));
  });
}

Deno.test("after init --from, a config from before connects unchanged, full tunnel and network behind included", async () => {
  await using lab = await Lab.open();
  const [host, old, web] = [await lab.host("server"), await lab.host("old"), await lab.host("web")];
  const [serverKey, secret] = (await host.run("wg genkey; wg genkey")).split("\n");
  const pubkey = async (key) => (await host.run("wg pubkey", { input: key })).trim();
  const { psk } = oldProducts(host.folder, { serverKey, secret, pc: await pubkey(secret) });
  await old.join(
    `[Interface]\nPrivateKey = ${secret}\nAddress = 10.8.0.2/32, fdcc::cafe:2/128\nDNS = 10.8.0.1\n[Peer]\nPublicKey = ${await pubkey(
      serverKey,
    )}
    PresharedKey = ${psk}\nAllowedIPs = 0.0.0.0/0, ::/0\nEndpoint = ${host.address}:4500\n`,
  );
  await old.run("ip address add 192.168.50.7/32 dev lo");
  await web.beInternet(host);

  const server = new Server(host);
  const flags = [
    "init",
    "--from",
    "easy15",
    "--tld",
    "mynet",
    "--number",
    "11",
    "--admin",
    "alice",
    "--device",
    "pc",
    "--endpoint",
    `${host.address}:4500`,
  ];
  assert.match(
    await server.wagonet(...flags, "--dry-run"),
    /"Büro PC" +buro-pc\.imported\.mynet +10\.8\.0\.2 +limited +internet/,
  );
  assert.ok(!existsSync(server.dir));
  const { stdout, stderr } = await server.attempt(flags);
  assert.match(stderr, /hooks are not taken over[^]*touch hook-ran/);
  await server.up();
  assert.ok(!existsSync(host.path("hook-ran")) && !JSON.stringify(filesIn(server.dir)).includes(secret));

  await old.reaches("10.8.0.1");
  for (const hub of ["10.8.0.1", "hub.mynet", "[fdcc::cafe:1]"]) {
    assert.equal((await old.curl(`${hub}/api/me`)).json.device.domain, "buro-pc.imported.mynet");
  }
  assert.deepEqual(await web.visitorsFrom(old), [host.address, host.address6]);
  await old.run(
    "curl -fsS hub.mynet/ca.crt > ca.crt; curl -fsS hub.mynet/api/devices/buro-pc.imported/server.crt | openssl verify -CAfile ca.crt",
  );
  const alice = await lab.device("alice", stdout);
  await alice.reaches("buro-pc.imported.mynet");
  await alice.run(
    "ip route replace 192.168.50.0/24 dev mynet; wg set mynet peer $(wg show mynet peers) allowed-ips 0.0.0.0/0",
  );
  await alice.reaches("192.168.50.7");
  await server.wagonet("check");
});

Deno.test("on the admin page, an import is previewed and picked", async () => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const { pc, secret } = oldProducts(alice.folder);
  await using browser = await openBrowser(alice);
  const page = await browser.open();
  await page.goto(`${HUB}/admin/import`);
  await inspect(page, "admin-import");
  await page.getByLabel("The file").setInputFiles(alice.path("easy15/open.db"));
  await page.getByRole("button", { name: "Preview" }).click();
  await page.getByRole("checkbox", { name: "Tablet" }).uncheck();
  await inspect(page, "admin-import-preview");
  assert.ok(!(await page.content()).includes(secret));
  await page.getByRole("button", { name: "Import those" }).click();
  await page.getByRole("link", { name: "buro-pc.imported" }).click();
  await page.getByRole("link", { name: "Settings" }).click();
  await page.getByLabel("Member", { exact: true }).selectOption("alice");
  await page.getByRole("button", { name: "Hand over" }).click();
  await agree(page, "will belong to alice");
  await noted(page, "was handed to alice");
  assert.deepEqual((await server.wagonet("device", "list")).match(/\S+mynet/g), [
    "buro-pc.alice.mynet",
    "pc.alice.mynet",
  ]);
  await page.getByLabel("Shown as").fill("مكتب 1");
  await page.getByRole("button", { name: "Save how it is shown" }).click();
  await page.locator("h1 + bdi", { hasText: "مكتب 1" }).waitFor();
  await server.wagonet("user", "set", "alice", "--display-name", "Ж".repeat(64));
  for (
    const path of ["directory", "admin/members/alice"]
  ) {
    await page.goto(`${HUB}/${path}`);
    await inspect(page, `display-names-${path.replace(/\W/g, "-")}`);
  }
  assert.ok((await server.peers()).includes(pc));
  assert.match(await server.host.run("ip route"), /10\.8\.0\.0\/24 dev wg0[^]*192\.168\.50\.0\/24 dev wg0/);
});

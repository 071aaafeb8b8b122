// The server gets a new key, by hand and by `server rekey`.
import assert from "node:assert/strict";
import { newKeyPair } from "../../../lib/core/wireguard/keys.ts";
import { Lab } from "../../lab/lab.ts";
import { setPublic } from "../../lab/world.ts";
import { edit, filesIn, until } from "../../support/basics.ts";

Deno.test("a new key for the server", async (t) => {
  await using lab = await Lab.open();
  const { server, alice, config } = await lab.community();
  const { host } = server;
  const bob = await lab.device("bob", await server.wagonet("user", "add", "bob"));
  await server.wagonet("device", "add", "old.bob");
  await server.wagonet("device", "disable", "old.bob");
  await server.wagonet("rules", "add", "bob", "!alice");
  const listed = async (...flags) =>
    JSON.parse(await server.wagonet("device", "list", "--json", ...flags)).devices;
  const outdated = async () => (await listed("--outdated")).map(({ domain }) => domain);
  const check = async () => JSON.parse((await server.attempt(["check", "--json"])).stdout);
  const people = async () => [
    await server.wagonet("user", "list"),
    (await server.wagonet("rules", "list")).replace(/\d+$/gm, ""),
    (await listed()).map(({ ipv4 }) => ipv4),
  ];
  const setKey = (key) =>
    edit(server.conf, (text) => text.replace(/^PrivateKey = .*/m, `PrivateKey = ${key}`));
  const liveKey = async () => (await host.run("wg show wg0 public-key")).trim();
  const rejoin = async (device, config) => {
    await device.leave();
    await device.join(config);
    await device.reaches("10.11.0.1");
  };
  const BOTH = ["pc.alice.mynet", "pc.bob.mynet"];

  await t.step(
    "a key that is changed by hand is noticed, and so is the old one when it is back",
    async () => {
      const [old, other] = [/^PrivateKey = (.*)/m.exec(Deno.readTextFileSync(server.conf))[1], newKeyPair()];
      setKey(other.privateKey);
      await until("all configs are outdated", async () => assert.deepEqual(await outdated(), BOTH));
      assert.equal(await liveKey(), other.pubkey);
      const { ok, problems } = await check();
      assert.deepEqual([ok, problems.length], [false, 1]);
      assert.match(problems[0].problem, /cannot connect, since their configs have an earlier key/);
      await server.wagonet("device", "add", "between.bob");
      assert.deepEqual(await host.dig("between.bob.mynet", "@10.11.0.1"), ["10.11.2.3"]);
      setKey(old);
      await until(
        "only the newest is",
        async () => assert.deepEqual(await outdated(), ["between.bob.mynet"]),
      );
      await server.wagonet("device", "remove", "between.bob");
      await rejoin(alice, config);
      assert.equal(await server.wagonet("check"), "All is in order.\n");
    },
  );

  await t.step(
    "`down` takes the interface down after such a change, and `check` knows without a server",
    async () => {
      await server.process.kill("SIGKILL");
      setKey(newKeyPair().privateKey);
      assert.match(JSON.stringify((await check()).problems), /was changed by hand/);
      await server.wagonet("down");
      assert.equal(await host.run("wg show interfaces"), "");
      await server.up();
      await until("all configs are outdated", async () => assert.deepEqual(await outdated(), BOTH));
    },
  );

  await t.step("rekey says who is cut off, and makes a sheet for each", async () => {
    const [before, conf, key] = [await people(), Deno.readTextFileSync(server.conf), await liveKey()];
    assert.match((await server.attempt(["server", "rekey", "--dry-run"])).stderr, /alice: pc\n +bob: pc\n/);
    const command = [...server.program, "server", "rekey", "--dir", server.dir].join(" ");
    assert.match(
      (await host.attempt(`echo no | script -qec '${command}' /dev/null`)).stdout,
      /Nothing was changed/,
    );
    assert.equal(Deno.readTextFileSync(server.conf), conf);

    await server.wagonet("server", "rekey", "--out", host.path("sheets"));
    assert.notEqual(await liveKey(), key);
    const files = filesIn(host.path("sheets"));
    const configOf = (name) => Object.values(files).find((text) => text.startsWith(`# ${name}`));
    assert.equal(Object.keys(files).filter((name) => name.endsWith(".html")).length, 2);
    await Promise.all([rejoin(alice, configOf("pc.alice")), rejoin(bob, configOf("pc.bob"))]);
    assert.equal((await bob.curl("http://hub.mynet/api/me")).json.user, "bob");
    assert.deepEqual([await bob.pings("10.11.1.1"), await outdated(), await people()], [false, [], before]);
    await server.wagonet("device", "enable", "old.bob");
    assert.deepEqual(await outdated(), ["old.bob.mynet"]);
    const page =
      (await bob.curl("http://hub.mynet/devices/old.bob.mynet/config", "-H", "Accept: text/html")).body;
    assert.deepEqual([/Our server has a new key/.test(page), /Edit the present config/.test(page)], [
      true,
      false,
    ]);
    await server.wagonet("device", "remove", "old.bob");
    await server.healthy();
  });

  await t.step(
    "with a public address it makes links, and a device stays until its link is used",
    async () => {
      setPublic(server, { url: "https://join.example.org", proxy_to: "127.0.0.1:8088" });
      const lost = JSON.parse(await server.wagonet("server", "rekey", "--json")).invitations;
      const { invitations } = JSON.parse(await server.wagonet("server", "rekey", "--json"));
      assert.deepEqual([invitations.map(({ device }) => device), await outdated()], [BOTH, BOTH]);
      const link = invitations[1].link.replace("https://join.example.org", "http://127.0.0.1:8088");
      await rejoin(
        bob,
        await until("the link opens", () => host.run(["curl", "-fsS", "--noproxy", "*", "-X", "POST", link])),
      );
      assert.deepEqual([await alice.pings("10.11.0.1"), await outdated()], [false, ["pc.alice.mynet"]]);
      const old = lost[0].link.replace("https://join.example.org", "http://127.0.0.1:8088");
      assert.equal((await host.curl(old, "-X", "POST")).status, 404);
      await server.wagonet("invite", "remove", invitations[0].id);
      assert.deepEqual((await listed()).map(({ domain }) => domain), BOTH);
    },
  );
});

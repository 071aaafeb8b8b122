// One decision about access: the firewall, the gateway, forward authentication and `rules test` agree, and access that
// is withdrawn ends the connections that are open.
import assert from "node:assert/strict";
import { join } from "node:path";
import { Lab, pathWith } from "../lab/lab.ts";
import { until } from "../support/basics.ts";

const here = (name) => join(import.meta.dirname, name);
const UPGRADE = "Upgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Version: 13\r\n" +
  "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n";

Deno.test("access is decided once, and withdrawn from open connections too", async (t) => {
  await using lab = await Lab.open();
  const [{ server, alice }, { server: other }] = await Promise.all([
    lab.community(),
    lab.community({ name: "other", tld: "other", number: 12, admin: "olga" }),
  ]);
  await server.link(other);
  const bob = await lab.device("bob", await server.wagonet("user", "add", "bob"));
  const carol = await lab.device("carol", await server.wagonet("user", "add", "carol"));
  const far = await lab.device("far", await other.wagonet("user", "add", "fred"));
  const root = server.path("certs/ca.crt");
  bob.start([Deno.execPath(), "run", "-A", here("../lab/app.ts"), "::"]);
  const visit = async (host, name = "blog.bob") =>
    (await host.curl(`https://${name}.mynet/`, "--cacert", root, "-m", "5")).status;
  const direct = async (host, place = "pc.bob.mynet", ...args) =>
    (await host.curl(`http://${place}:8080/`, "-m", "5", ...args)).status;
  const says = async (from, to) =>
    JSON.parse((await server.attempt(["rules", "test", from, to, "--json"])).stdout).allowed;
  const forwardAuth = async (query) => (await bob.curl(`http://hub.mynet/api/auth?${query}`)).status;
  const hold = (host, place, opening, { count = 1, env } = {}) =>
    host.start(["/usr/bin/python3", here("held_connections.py"), root, place, String(count), opening], {
      env,
    });
  const hears = (client, words) =>
    until(`it hears ${words}`, () => assert.match(client.stdout, words, client.stderr));
  async function webSocket(host, name = "blog.bob", env) {
    await until("the site answers", async () => await visit(host, name) === 200);
    const client = hold(
      host,
      `${name}.mynet:443`,
      `GET / HTTP/1.1\r\nHost: ${name}.mynet\r\n${UPGRADE}\r\n`,
      { env },
    );
    await hears(client, /101 Switching/);
    /** Sends a word in a text frame whose mask is zero. */
    client.say = () => {
      const word = crypto.randomUUID();
      host.write("draft", "");
      Deno.writeFileSync(
        host.path("draft"),
        Uint8Array.of(0x81, 0x80 | word.length, 0, 0, 0, 0, ...new TextEncoder().encode(word)),
      );
      Deno.renameSync(host.path("draft"), host.path("say"));
      return new RegExp(`echo ${word}`);
    };
    client.echoes = () => hears(client, client.say());
    await client.echoes();
    return client;
  }

  await t.step(
    "a device's visitors hold for a linked community too, through a site and forward authentication",
    async () => {
      await until(
        "fred is known",
        () =>
          server.wagonet(
            "site",
            "add",
            "blog.bob",
            "--to",
            "pc.bob:8080",
            "--audience",
            "community,fred.other",
          ),
      );
      await server.wagonet("link", "share", "other", "blog.bob");
      const answers = async () => [
        await visit(far),
        await says("10.12.2.1", "blog.bob"),
        await forwardAuth("address=10.12.2.1&audience=fred.other"),
      ];
      await until("fred gets in", async () => assert.deepEqual(await answers(), [200, true, 200]));
      await server.wagonet("device", "set", "pc.bob", "--audience", "me");
      assert.deepEqual(await answers(), [403, false, 403]);
    },
  );

  await t.step("a site can be the only way in, also to a device that lets nobody else in", async () => {
    await server.wagonet("site", "set", "blog.bob", "--site-only");
    assert.deepEqual([await visit(carol), await visit(far), await direct(carol)], [200, 200, 0]);
    await server.wagonet("device", "set", "pc.bob", "--audience", "everyone");
    await bob.listen(8081);
    for (const family of ["-4", "-6"]) assert.equal(await direct(carol, "pc.bob.mynet", family), 0);
    assert.equal((await carol.curl("http://pc.bob.mynet:8081/")).status, 200);
    assert.deepEqual([await says("pc.carol", "pc.bob:8080"), await says("pc.carol", "blog.bob")], [
      false,
      true,
    ]);
    assert.equal(await forwardAuth("address=10.11.3.1&audience=community&port=8080"), 200);
    await server.wagonet("rules", "set", "carol", "!pc.bob:8080");
    assert.deepEqual(
      [
        await visit(carol),
        await says("pc.carol", "blog.bob"),
        await forwardAuth("address=10.11.3.1&audience=community&port=8080"),
      ],
      [403, false, 403],
    );
    await server.wagonet("rules", "set", "carol", "community");
    await server.wagonet("site", "set", "blog.bob", "--no-site-only");
    assert.equal(await direct(carol), 200);
  });

  await server.wagonet("site", "add", "chat.bob", "--to", "pc.bob:8080", "--audience", "community");
  const bystander = await webSocket(alice, "chat.bob");
  for (
    const [cause, withdraw, restore, env] of [
      ["a deny", ["rules", "set", "carol", "!pc.bob"], ["rules", "set", "carol", "community"]],
      ["a narrower audience", ["site", "set", "blog.bob", "--audience", "alice"], [
        "site",
        "set",
        "blog.bob",
        "--audience",
        "community",
      ], { IPV6: "1" }],
      ["a rename of the visitor", ["user", "rename", "carol", "caro"], ["user", "rename", "caro", "carol"]],
      ["the site's removal", ["site", "remove", "blog.bob"], [
        "site",
        "add",
        "blog.bob",
        "--to",
        "pc.bob:8080",
        "--audience",
        "community",
      ]],
    ]
  ) {
    await t.step(`${cause} ends a silent WebSocket, and leaves someone else's alone`, async () => {
      const client = await webSocket(carol, "blog.bob", env);
      await server.wagonet(...withdraw);
      await hears(client, /ended/);
      await bystander.echoes();
      await server.wagonet(...restore);
    });
  }

  await t.step(
    "a connection that comes from the port of one that was ended is not taken for that one",
    async () => {
      const env = { PORT: "20443" };
      const ended = await webSocket(carol, "blog.bob", env);
      await server.wagonet("user", "rename", "carol", "caro");
      await hears(ended, /ended/);
      // It has asked for nothing yet, so all that is known of its port is the earlier connection.
      const next = hold(carol, "blog.bob.mynet:443", "", { env });
      await hears(next, /opened 1/);
      await server.wagonet("device", "add", "phone.bob");
      carol.write("say", "GET / HTTP/1.0\r\nHost: blog.bob.mynet\r\n\r\n");
      await hears(next, /200 OK[^]*ended/);
      await server.wagonet("user", "rename", "caro", "carol");
    },
  );

  await t.step("a change that is made while the server is stopped ends a connection too", async () => {
    const client = await webSocket(carol);
    await server.process.kill("SIGKILL");
    await server.wagonet("site", "set", "blog.bob", "--audience", "alice");
    await hears(client, /ended/);
    await bystander.echoes();
    await server.wagonet("site", "set", "blog.bob", "--audience", "community");
  });

  await t.step(
    "where the kernel cannot close a socket, the firewall resets it at its next packet",
    async () => {
      await server.up(
        await pathWith(server.host, { scripts: { ss: '[ "$1" = --kill ] || exec /usr/bin/ss "$@"' } }),
      );
      const client = await webSocket(carol);
      assert.equal(
        (await bob.curl("hub.mynet/api/sites/blog.bob", "-X", "PATCH", "-d", "audience=me")).status,
        200,
      );
      const echo = client.say();
      await hears(client, /ended/);
      assert.doesNotMatch(client.stdout, echo);
      await bystander.echoes();
      await server.process.kill("SIGKILL");
      await server.up();
    },
  );

  await t.step(
    "handing a device over ends its mail session, and leaves its old owner's others alone",
    async () => {
      const laptop = await lab.device("laptop", await server.imported("laptop.bob", "10.8.0.2"));
      for (const name of ["mail", "files", "calendar"]) await server.wagonet("service", "enable", name);
      await server.healthy();
      const [handed, kept] = [laptop, bob].map((host) =>
        hold(host, "mail.mynet:993", "a LOGIN bob x\r\nb SELECT INBOX\r\n")
      );
      for (const session of [handed, kept]) await hears(session, /b OK/);
      await server.wagonet("device", "set", "laptop.bob", "--owner", "carol");
      await hears(handed, /ended/);
      await hears(hold(laptop, "mail.mynet:993", "a LOGIN bob x\r\n"), /a NO/);
      bob.write("say", "c NOOP\r\n");
      await hears(kept, /c OK/);

      await server.wagonet("user", "set", "bob", "--no-services");
      await hears(kept, /ended/);
      assert.deepEqual([
        await visit(bob, "files"),
        await says("pc.bob", "files"),
        await says("pc.bob", "mail:993"),
      ], [403, false, false]);
      assert.deepEqual([await visit(carol, "files"), await says("pc.carol", "mail:993")], [200, true]);
    },
  );

  await t.step("one member's thousand stalled uploads keep nobody else out", async () => {
    const upload = "PUT /carol/x HTTP/1.1\r\nHost: files.mynet\r\nContent-Length: 1000\r\n\r\nx";
    const stalled = hold(carol, "files.mynet:443", upload, { count: 1000, env: { TRICKLE: "1" } });
    await until(
      "they are open",
      () => assert.match(stalled.stdout, /opened[^]*429 Too Many/, stalled.stderr),
      120_000,
    );
    assert.deepEqual([await visit(carol, "files"), await visit(alice, "files")], [429, 200]);
    await hears(
      hold(carol, "calendar.mynet:443", upload.replaceAll("files", "calendar"), {
        count: 30,
        env: { IPV6: "1" },
      }),
      /429 Too Many/,
    );
    await hears(hold(carol, "mail.mynet:993", "", { count: 100 }), /opened (5\d|60)\b/);
    await hears(hold(alice, "mail.mynet:465", ""), /220 mail/);
  });
});

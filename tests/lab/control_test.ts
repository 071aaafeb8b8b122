// Hooks, records, filtering and diagnostics, against the real daemons and tools.
import assert from "node:assert/strict";
import { edit, filesIn, until } from "../support/basics.ts";
import { HUB, inspect, openBrowser } from "./browser.ts";
import { Lab, Server } from "./lab.ts";

Deno.test("hooks run under stock wg-quick, and event hooks are told what happens", async () => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  const { host } = server;
  const post = (hooks) => alice.curl("hub.mynet/api/admin/hooks", "--json", JSON.stringify(hooks));
  const postUp =
    `# a comment\nfor word in {{interface}} {{port}} {{device}} {{ipv4Cidr}}; do\n  echo "$word é'" >> ran\ndone`;
  assert.equal((await post({ postUp })).status, 403);
  edit(
    server.path("wagonet.toml"),
    (text) => text.replace("# hooks_from_web = false", "hooks_from_web = true"),
  );
  assert.match((await post({ postUp: "echo {{prot}}" })).json.detail, /unknown variable/);
  assert.match((await post({ postUp: "touch ran; if true; then" })).json.detail, /bash cannot read postUp/);
  assert.equal((await post({ postUp, preDown: "echo down >> ran" })).json.postUp, postUp);

  await server.wagonet("device", "add", "nas.alice");
  await server.wagonet("hooks", "set", "nas.alice", "--post-up", "echo {{interface}} > ran\n[Peer]() { :; }");
  const { body } = await alice.curl("hub.mynet/api/devices/nas.alice/key", "-X", "POST");
  assert.match(body, /^# .*has hooks, which run as root/);
  const nas = await lab.device("nas", body);
  assert.equal(Deno.readTextFileSync(nas.path("ran")), "mynet\n");

  const receiver = host.start([
    Deno.execPath(),
    "eval",
    'Deno.serve({ hostname: "127.0.0.1", port: 9000 }, async (r) => (console.log(await r.text()), new Response()))',
  ]);
  await until("it listens", () => (receiver.stdout + receiver.stderr).includes("Listening"));
  const all = JSON.stringify([
    "member.added",
    "member.removed",
    "device.added",
    "device.removed",
    "device.expired",
    "device.connected",
    "device.gone",
  ]);
  await nas.leave();
  edit(server.path("wagonet.toml"), (text) =>
    `${text}
    [[events]]\non = ${all}\ncommand = ["sh", "-c", "echo $WAGONET_EVENT $WAGONET_USER $WAGONET_IPV4 >> told"]
    [[events]]\non = ["member.added"]\nwebhook = "http://127.0.0.1:9000/"
    [[events]]\non = ["member.added"]\nwebhook = "http://127.0.0.1:9/secret-token"\ncommand = ["tail", "-f", "/dev/null"]\ntimeout = 1\n`);
  const told = (line) => until(line, () => Deno.readTextFileSync(host.path("told")).includes(`${line}\n`));
  const added = await alice.curl("hub.mynet/api/admin/users", "-d", "name=bob&device=pc");
  await told("device.added bob 10.11.2.1");
  assert.equal(JSON.parse(/\{.*/.exec(receiver.stdout)[0]).user, "bob");
  assert.match(server.process.stderr, /a hook for member\.added failed: tail did not finish/);
  await alice.curl("hub.mynet/metrics");
  await until("a presence sample was taken", async () => (await server.health()).json.uptime_seconds > 6);
  await lab.device("bob", added.body);
  await told("device.connected bob 10.11.2.1");
  await server.wagonet("device", "set", "pc.bob", "--expires", "1s");
  await Promise.all([told("device.expired bob 10.11.2.1"), told("device.gone bob 10.11.2.1")]);
  await server.wagonet("user", "remove", "bob");
  await Promise.all([
    told("member.added bob"),
    told("device.removed bob 10.11.2.1"),
    told("member.removed bob"),
  ]);

  await server.process.kill();
  await host.run("wg-quick up etc/wg0.conf; wg-quick down etc/wg0.conf");
  assert.equal(Deno.readTextFileSync(host.path("ran")), "wg0 é'\n51820 é'\neth0 é'\n10.11.0.0/16 é'\ndown\n");
});

Deno.test("records and filtering, in the real named", async (t) => {
  await using lab = await Lab.open();
  const [upstream, server] = [await lab.host("upstream"), new Server(await lab.host("server"))];
  upstream.write(
    "example.zone",
    "$TTL 60\n@ SOA ns root 1 1 1 1 1\n@ NS ns\nns A 192.0.2.1\n* A 192.0.2.80\n",
  );
  upstream.write(
    "named.conf",
    `options { directory "${upstream.folder}"; recursion no; }; controls { }; zone "example.com" { type primary; file "example.zone"; };`,
  );
  upstream.start("exec named -g -c named.conf");
  upstream.start([
    Deno.execPath(),
    "eval",
    'Deno.serve({ port: 80 }, () => new Response(Deno.readFileSync("list")))',
  ]);
  const config = await server.init();
  edit(
    server.path("wagonet.toml"),
    (text) => text.replace(/# forwarders.*/, `forwarders = ["${upstream.address}"]`),
  );
  await server.up();
  const [alice, bob] = [
    await lab.device("alice", config),
    await lab.device("bob", await server.wagonet("user", "add", "bob")),
  ];
  const answers = (host, name, wanted, ...more) =>
    until(
      `${name} is ${wanted}`,
      async () => assert.deepEqual(await host.dig(name, ...more), wanted),
      60_000,
    );

  await t.step("a member adds records under their own name, and they follow it", async () => {
    const add = (name, type, value) =>
      bob.curl("hub.mynet/api/records", "--json", JSON.stringify({ name, type, value }));
    const table = [
      ["nas.bob", "A", "192.0.2.5", "192.0.2.5"],
      ["nas.bob", "AAAA", "2001:DB8::5", "2001:db8::5"],
      ["www.bob", "CNAME", "pc.bob", "pc.bob.mynet."],
      ["_sip._tcp.bob", "SRV", "10 0 5060 pc.bob", "10 0 5060 pc.bob.mynet."],
      ["bob", "MX", "10 www.bob", "10 www.bob.mynet."],
      ["bob", "TXT", 'a "b"  ; # $INCLUDE \\ é', '"a \\"b\\"  ; # $INCLUDE \\\\ \\195\\169"'],
      ["spf.bob", "TXT", '"v=spf1 " "-all"', '"v=spf1 -all"'],
    ];
    for (const [name, type, value, answer] of table) {
      assert.deepEqual((await add(name, type, value)).json.warnings, []);
      assert.deepEqual(await alice.dig(`${name}.mynet`, type), [answer]);
    }
    for (
      const [status, ...record] of [
        [403, "www.alice", "A", "192.0.2.5"],
        [409, "www.bob", "TXT", "x"],
        [409, "pc.bob", "A", "192.0.2.5"],
        [400, "a_b.bob", "A", "192.0.2.5"],
        [400, "x.bob", "TXT", "a\nb"],
      ]
    ) {
      assert.equal((await add(...record)).status, status, String(record));
    }
    assert.equal((await bob.curl("hub.mynet/api/devices", "-d", "name=www")).status, 409);
    await server.wagonet("user", "rename", "bob", "rob");
    assert.deepEqual([await alice.dig("www.rob.mynet"), await alice.dig("nas.bob.mynet")], [[
      "pc.rob.mynet.",
      "10.11.2.1",
    ], []]);
  });

  await t.step("a list of 200,000 names blocks, with exceptions and an opt-out", async () => {
    const many = Array.from({ length: 200_000 }, (_, index) => `0.0.0.0 ad${index}.example.com\r\n`).join("");
    upstream.write("list", `# hosts\n127.0.0.1 localhost\n${many}pc.rob.mynet\n0.0.0.0.0.rpz-ip\n"junk (\n`);
    await answers(bob, "ad7.example.com", ["192.0.2.80"]);
    await server.wagonet("filter", "add", `http://${upstream.address}/?token=hush`);
    await server.wagonet("filter", "add", server.host.write("mine", "\ufefftracker.example.com # mine\n"));
    for (const name of ["ad7", "ad199999", "tracker", "deep.tracker"]) {
      await answers(bob, `${name}.example.com`, []);
    }
    for (const name of ["www", "deep.ad7"]) await answers(bob, `${name}.example.com`, ["192.0.2.80"]);
    await answers(bob, "pc.rob.mynet", ["10.11.2.1"]);
    await server.wagonet("filter", "answer", "ad8.example.com", "allow");
    await server.wagonet("filter", "answer", "print.example.com", "192.168.1.9");
    await answers(bob, "ad8.example.com", ["192.0.2.80"]);
    await answers(bob, "print.example.com", ["192.168.1.9"]);
    await bob.curl("hub.mynet/api/devices/pc.rob", "-X", "PATCH", "-d", "unfiltered=true");
    for (const family of ["-4", "-6"]) await answers(bob, "ad7.example.com", ["192.0.2.80"], family);
    await answers(alice, "ad7.example.com", []);
  });

  await t.step("a failed refresh keeps the old list, also over a restart", async () => {
    upstream.write("list", "<html>Gone</html>");
    const { code, stderr } = await server.attempt(["filter", "refresh"]);
    assert.ok(code === 1 && /last good copy stays/.test(stderr) && !stderr.includes("hush"), stderr);
    await server.process.kill("SIGKILL");
    Deno.kill(server.host.processes("named")[0], "SIGKILL");
    await server.up({ patience: 120_000 });
    await answers(alice, "www.example.com", ["192.0.2.80"]);
    await answers(alice, "ad9.example.com", []);
    await server.wagonet("filter", "remove", `http://${upstream.address}/?token=hush`);
    await answers(alice, "ad9.example.com", ["192.0.2.80"]);
  });

  await t.step("the query log is off at first, shows each their own, and stays in memory", async () => {
    const names = async (host) =>
      (await host.curl("10.11.0.1/api/queries")).json.queries.map(({ name }) => name);
    assert.deepEqual(await names(bob), []);
    await server.wagonet("filter", "log", "on");
    for (const [host, name] of [[bob, "his.example.com"], [alice, "hers.example.com"]]) {
      await until("it is logged", async () => (await host.dig(name), (await names(host)).includes(name)));
    }
    assert.ok(
      !(await names(alice)).includes("his.example.com") && !(await names(bob)).includes("hers.example.com"),
    );
    assert.match(await server.wagonet("filter", "log"), /pc\.rob\.mynet +A +his\.example\.com/);
    assert.doesNotMatch(JSON.stringify(filesIn(server.dir)) + server.process.stderr, /his\.example/);
  });

  await t.step("the pages", async () => {
    await using browser = await openBrowser(alice);
    const page = await browser.open();
    const submit = async (path, fields, button, result) => {
      await page.goto(HUB + path);
      for (const [label, text] of Object.entries(fields)) {
        await page.getByLabel(label, { exact: true }).fill(text);
      }
      await page.getByRole("button", { name: button, exact: true }).click();
      await page.getByText(result).first().waitFor();
      await page.waitForLoadState();
      await inspect(page, `${path}-${button}`.replace(/\W+/g, "-").slice(1).toLowerCase());
    };
    await submit("/hosting", { "Record's name": "wiki", "Value": "pc.alice" }, "Add record", "wiki.mynet");
    await submit("/admin/filter", { Domain: "x.example.com" }, "Save exception", "x.example.com");
    await submit("/devices/pc.rob", { Rules: "alice:80\n!hub" }, "Save rules", "It may not reach: hub.mynet");
    await submit(
      "/admin/rules",
      { "From this device": "pc.rob", "To": "pc.alice:80" },
      "Ask",
      "Yes. pc.rob.mynet's rule alice.mynet:80 allows it.",
    );
    await submit("/admin/tools", { Target: "pc.alice" }, "Run", "5 received");
    await submit("/devices/pc.alice", {}, "Test the speed to the server", /[\d.]+ Mbit\/s down/);
    await server.wagonet("hooks", "set", "pc.rob", "--post-up", "echo <b> hello");
    await submit("/devices/pc.rob", {}, "Make a new config", "will run as root on the device");
  });
});

Deno.test("the diagnostic tools run for real, and take no more than a target", async () => {
  await using lab = await Lab.open();
  const { server, alice } = await lab.community();
  await alice.listen(8001);
  alice.start("exec iperf3 -s");
  const tool = (tool, target) =>
    alice.curl("hub.mynet/api/admin/diagnostics", "--json", JSON.stringify({ tool, target }));
  const table = [
    ["ping", "pc.alice", /5 received/],
    ["trace", "10.11.1.1", /1 +10\.11\.1\.1/],
    ["dig", "hub.mynet AAAA", /IN\s+AAAA\s+fd/],
    ["http", "pc.alice:8001/x", /status 200/],
    ["iperf3", "pc.alice", /bits\/sec/],
  ];
  for (const [name, target, output] of table) assert.match((await tool(name, target)).body, output);
  for (
    const [status, ...input] of [
      [400, "ping", "-f"],
      [400, "ping", "a;reboot"],
      [400, "http", "file:///etc/hostname"],
      [400, "sh", "x"],
      [403, "http", "127.0.0.1:5953"],
    ]
  ) {
    assert.equal((await tool(...input)).status, status, String(input));
  }

  const capture = alice.start("exec curl -sN hub.mynet/api/admin/diagnostics -d tool=capture");
  await until(
    "it streams",
    async () => (await alice.dig("hidden.mynet"), assert.match(capture.stdout, /\.53: UDP/)),
  );
  assert.doesNotMatch(capture.stdout, /hidden/);
  await capture.kill();
  await until("tcpdump has ended", () => server.host.processes("tcpdump").length === 0, 20_000);

  await server.wagonet("device", "add", "new.alice");
  await until(
    "it is explained",
    async () =>
      assert.match(
        (await alice.curl("hub.mynet/api/devices/new.alice/why")).json.findings[0],
        /Nothing has come from it/,
      ),
  );
  await server.wagonet("device", "disable", "new.alice");
  assert.match(await server.wagonet("device", "why", "new.alice"), /It is disabled/);
});

// Hooks, records, filtering and diagnostics, against the real daemons and tools.
import assert from "node:assert/strict";
import { HUB, inspect, openBrowser } from "../../lab/browser.ts";
import { Lab, Server } from "../../lab/lab.ts";
import { edit, filesIn, until } from "../../support/basics.ts";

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
      await page.locator("html.awake").waitFor();
      await page.evaluate("document.querySelectorAll('main details').forEach((one) => one.open = true)");
      for (const [label, text] of Object.entries(fields)) {
        await page.getByLabel(label, { exact: true }).last().fill(text);
      }
      await page.getByRole("button", { name: button, exact: true }).click();
      await page.getByText(result).first().waitFor();
      await page.waitForLoadState();
      await inspect(page, `${path}-${button}`.replace(/\W+/g, "-").slice(1).toLowerCase());
    };
    await submit("/hosting", { "Record's name": "wiki", "Value": "pc.alice" }, "Add record", "wiki.mynet");
    await submit("/admin/filter", { Domain: "x.example.com" }, "Save exception", "x.example.com");
    await submit("/devices/pc.rob/access", {}, "Save visitors", "like that already");
    await submit(
      "/devices/pc.rob/access",
      { "Type other rules": "alice:80 !hub" },
      "Save rules",
      "It may not reach hub.",
    );
    await submit(
      "/admin/rules",
      { "From this device": "pc.rob", "To": "pc.alice:80" },
      "Ask",
      "Yes. pc.rob.mynet's rule alice.mynet:80 allows it.",
    );
    await submit("/admin/tools", { Target: "pc.alice" }, "Run", "5 received");
    await submit("/devices/pc.alice", {}, "Test the speed to the server", /[\d.]+ Mbit\/s down/);
    await server.wagonet("hooks", "set", "pc.rob", "--post-up", "echo <b> hello");
    await submit("/devices/pc.rob/config", {}, "Make a new config", "will run as root on the device");
  });
});

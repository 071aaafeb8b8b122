// Usage, the history of problems and speed tests, with real traffic on a disk that can be filled.
import assert from "node:assert/strict";
import { HUB, inspect, openBrowser } from "../../lab/browser.ts";
import { Lab, Server } from "../../lab/lab.ts";
import { edit, ROOT, setTable, until } from "../../support/basics.ts";

const MB = 1_000_000;

/** On a busy machine, the server spaces its readings by up to two minutes. */
const READING_MS = 130_000;

Deno.test("usage and history", async (t) => {
  await using lab = await Lab.open();
  const server = new Server(await lab.host("server"));
  const { host } = server;
  const config = await server.init();
  await host.run("mkdir -p etc/run/history; mount -t tmpfs -o size=2M,mode=700 tmpfs etc/run/history");
  edit(
    server.path("wagonet.toml"),
    (text) =>
      `${text}\n[[events]]\non = ["problem.began", "problem.ended"]\ncommand = ["sh", "-c", "cat >> ${
        host.path("events")
      }"]\n`,
  );
  await server.up();
  const alice = await lab.device("alice", config);
  const bob = await lab.device("bob", await server.wagonet("user", "add", "bob"));
  const json = async (...args) => JSON.parse(await server.wagonet(...args, "--json"));
  const usage = async (domain) => (await json("usage")).devices.filter((device) => device.domain === domain);
  const rejoin = async (config = Deno.readTextFileSync(bob.path("mynet.conf"))) => {
    await bob.leave();
    await (await bob.join(config)).reaches("10.11.0.1");
  };
  let moved = 0;
  /** Moves packets of 1,250 bytes there and back. TCP would send some twice, and the number would not be known. */
  const move = async (megabytes) => {
    const report = await bob.run(`ping -q -f -s 1222 -c ${megabytes * 800} 10.11.0.1`);
    moved += Number(/(\d+) received/.exec(report)[1]) * 1250;
  };
  const isCounted = async (domain = "pc.bob.mynet", before = 0) => {
    const [{ received_bytes }] = await usage(domain);
    assert.ok(
      Math.abs((received_bytes - before) / moved - 1) < 0.05,
      `${received_bytes - before} bytes were counted of ${moved}`,
    );
  };
  const stored = async () =>
    Number(
      /^wagonet_usage_received_bytes_total\{device="pc.(?:bob|robert).* (\d+)$/m.exec(
        (await alice.curl(`${HUB}/metrics`)).body,
      )?.[1],
    );

  await t.step(
    "the total holds across a killed server, a restart of everything, and an interface that is deleted",
    async () => {
      await until("the first reading is taken", () => host.run("ls etc/run/history/usage/today.json"));
      await bob.reaches("10.11.0.1");
      await move(2);
      await server.process.kill("SIGKILL");
      await server.up();
      await move(2);
      await server.process.kill();
      await server.up();
      assert.notEqual((await json("status")).devices[1].last_seen, null);
      await rejoin();
      await move(2);
      await alice.leave();
      await (await alice.join(config)).reaches("10.11.0.1");
      await until("the server has counted that by itself", async () => await stored() > moved, READING_MS);
      await host.run("ip link delete wg0");
      await until("the interface is back", async () => (await server.peers()).length === 2);
      await rejoin();
      await move(3);
      await isCounted();
    },
  );

  await t.step(
    "it holds across a new key, a pause and a rename, and a namesake starts at nothing",
    async () => {
      const address = (await host.run("ip -6 -br address show wg0 scope global")).trim().split(/ +/)[2];
      await host.run(`ip address delete ${address} dev wg0`);
      await until(
        "the server has started the interface again",
        () => host.run(`ip address show wg0 | grep ${address}`),
      );
      await rejoin(await server.wagonet("device", "rekey", "pc.bob"));
      await move(1);
      await server.wagonet("device", "disable", "pc.bob");
      await server.wagonet("device", "enable", "pc.bob");
      await rejoin();
      await move(1);
      await server.wagonet("user", "rename", "bob", "robert");
      await server.wagonet("user", "add", "bob");
      await isCounted("pc.robert.mynet");
      assert.deepEqual(
        (await usage("pc.bob.mynet")).map(({ received_bytes, last_seen }) => [received_bytes, last_seen]),
        [[0, null]],
      );
      assert.doesNotMatch(await host.run("cat etc/run/history/usage/*"), /198\.51\.100/);
    },
  );

  await t.step("a full disk, a torn file and a deleted one cost only history", async () => {
    await host.run("cat /dev/zero > etc/run/history/filler || true");
    await move(1);
    await server.wagonet("device", "remove", "pc.bob");
    await isCounted("pc.robert.mynet");
    await host.run("rm etc/run/history/filler");
    await move(1);
    await until("the server catches up", async () => await stored() > moved, READING_MS);
    for (const damage of ["truncate -s 200 etc/run/history/usage/today.json", "rm -r etc/run/history/*"]) {
      await host.run(damage);
      await move(1);
      // It starts at its next reading, which may come at any point of that megabyte.
      await until("it starts again", async () => await stored() < 1.05 * MB, READING_MS);
      const [{ received_bytes: before }] = await usage("pc.robert.mynet");
      assert.ok(before < 1.05 * MB, `${before} bytes were counted since the damage`);
      moved = 0;
      await move(1);
      await isCounted("pc.robert.mynet", before);
    }
    await server.healthy();
  });

  await t.step("a problem is recorded and announced when it begins and when it ends", async () => {
    const told = () =>
      Deno.readTextFileSync(host.path("events")).trim().split("\n").map((line) => JSON.parse(line)).filter((
        { subject },
      ) => subject === "files");
    edit(server.conf, (text) => `${text}nonsense\n`);
    await until("the hook hears of it", () => assert.match(told()[0].problem, /wg0\.conf:\d+/));
    edit(server.conf, (text) => text.replace("nonsense\n", ""));
    await until(
      "and of its end",
      () => assert.deepEqual(told().map(({ event }) => event), ["problem.began", "problem.ended"]),
    );
    const [{ began, ended }] = (await json("log", "--problems", "wg0.conf")).problems.filter(({ subject }) =>
      subject === "files"
    );
    assert.ok(began < ended);
    const found = async (...args) =>
      (await json("log", "--service", ...args)).lines.map(({ service, text }) => `${service} ${text}`);
    assert.match(
      (await found("all", "problem", "files", "--since", "5m"))[0],
      /^wagonet problem with files: /,
    );
    assert.match((await found("named", "running")).at(-1), /^named running/);
    assert.deepEqual(await found("named", "--until", "1h"), []);
  });

  await t.step(
    "the connection is tested by itself against iperf3, and on request against a URL",
    async () => {
      const far = await lab.host("far");
      const iperf = far.start("exec iperf3 --forceflush -s");
      await far.run("truncate -s 20M large");
      far.nginx("server { listen 80; root .; }");
      await until("iperf3 listens", () => iperf.stdout.includes("listening"));
      setTable(server.dir, "speed_test", { iperf3: far.address, seconds: 1 });
      const first = JSON.parse(
        await until("a test is made", () => host.run("grep . etc/run/history/speed.log")),
      );
      assert.ok(first.down_bits_per_second > 1e6 && first.up_bits_per_second > 1e6, first.problem);
      const outcomes = [];
      for (const path of ["large", "missing?token=s3cret"]) {
        setTable(server.dir, "speed_test", { url: `http://${far.address}/${path}` });
        const { code, stdout } = await server.attempt(["speed", "--now", "--json"], {
          env: { no_proxy: "*" },
        });
        const [{ down_bits_per_second, problem }] = JSON.parse(stdout).tests;
        outcomes.push([code, down_bits_per_second > 1e6, problem]);
      }
      assert.deepEqual(outcomes, [[0, true, null], [1, false, `${far.address} answered 404.`]]);
    },
  );

  await t.step("the pages show it all", async () => {
    const script =
      `import { FileStore } from "${ROOT}/lib/core/store/file_store.ts"; import { FEATURES } from "${ROOT}/main.ts";
      import { writeYear } from "${ROOT}/tests/support/usage_year.ts";
      await writeYear(new FileStore("etc", FEATURES).read(), new Date().getUTCFullYear());`;
    await host.run([Deno.execPath(), "eval", "--config", `${ROOT}/deno.json`, script]);
    await alice.leave();
    await (await alice.join(config)).reaches("10.11.0.1");
    await alice.curl(`${HUB}/api/admin/devices`, "-d", "user=robert&name=tablet");
    await using browser = await openBrowser(alice);
    const page = await browser.open();
    await page.goto(`${HUB}/admin/usage`);
    await inspect(page, "admin-usage");
    await page.getByRole("link", { name: "robert", exact: true }).click();
    await page.getByRole("link", { name: /^\d{4}$/ }).click();
    assert.equal(await page.locator(".chart rect").count(), 24);
    await page.getByRole("link", { name: "Log" }).click();
    await page.getByLabel("Done by").fill("alice");
    await page.getByRole("button", { name: "Search" }).click();
    assert.match(
      (await page.locator(".events li").allInnerTexts()).join(),
      /^Added device tablet\.robert\.mynet[^]*pc\.alice\.mynet$/,
    );
    await inspect(page, "admin-log");
    await page.getByRole("link", { name: "Health" }).click();
    await page.getByText(/It lasted \d+ seconds/).first().waitFor();
    await inspect(page, "admin-health");
    await page.goto(`${HUB}/activity`);
    await inspect(page, "activity");
  });

  await t.step("turning usage off deletes it", async () => {
    setTable(server.dir, "usage", { enabled: false });
    await until("its folder is gone", () => host.run("test ! -e etc/run/history/usage"));
    await server.wagonet("device", "remove", "tablet.robert");
    assert.deepEqual([
      (await usage("pc.robert.mynet"))[0].received_bytes,
      await host.run("ls etc/run/history | grep usage || true"),
    ], [0, ""]);
  });
});

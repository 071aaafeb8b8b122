// The network tools.
import assert from "node:assert/strict";
import { Lab } from "../../lab/lab.ts";
import { until } from "../../support/basics.ts";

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
        /has not connected yet/,
      ),
  );
  await server.wagonet("device", "disable", "new.alice");
  assert.match(await server.wagonet("device", "why", "new.alice"), /It is disabled/);
});

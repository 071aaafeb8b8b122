// One config works in a LAN that the community routes, and away from it.
import assert from "node:assert/strict";
import { Lab } from "../../lab/lab.ts";
import { until } from "../../support/basics.ts";

Deno.test("a routed LAN stays local at home", async () => {
  await using lab = await Lab.open();
  const { server } = await lab.community();
  const nas = await lab.device("nas", await server.wagonet("device", "add", "nas.alice"));
  const [printer, laptop] = [await lab.host("printer"), await lab.host("laptop")];
  await nas.run(
    "ip link add name lan up type bridge; ip address add 192.168.1.2/24 dev lan; echo 1 > /proc/sys/net/ipv4/ip_forward",
  );
  const comeHome = async (host, address, more = "") => {
    await nas.run(
      `ip link add ${host.name} type veth peer name lan netns ${host.holder.pid}; ip link set ${host.name} master lan up`,
    );
    await host.run(`ip link set lan up; ip address add ${address}/24 dev lan ${more}`);
  };
  await comeHome(printer, "192.168.1.9");
  await printer.run("ip route add default via 192.168.1.2");
  await printer.listen(80);
  const said = await server.attempt(["device", "set", "nas.alice", "--routes", "192.168.1.0/24"]);
  assert.match(said.stderr, /Many homes and hotels use 192\.168\.1\.0\/24/);
  const seenAs = (address) =>
    until(
      `the printer sees ${address}`,
      async () => assert.equal((await laptop.curl("http://192.168.1.9/", "-m", "5")).body, address),
    );

  const config = await server.wagonet("device", "add", "laptop.alice");
  await nas.reaches("10.11.0.1");
  // A LAN's route has the metric 0 when it is typed in, and 600 under NetworkManager.
  for (const metric of ["", "metric 600"]) {
    await comeHome(laptop, "192.168.1.50", metric);
    await laptop.join(config);
    await laptop.reaches("10.11.0.1");
    await seenAs("192.168.1.50");
    await laptop.run("ip link delete lan");
    await seenAs("10.11.1.3");
    await laptop.leave();
  }

  await server.wagonet("device", "set", "laptop.alice", "--at-home");
  assert.match(
    await server.wagonet("device", "show", "laptop.alice"),
    /^AllowedIPs = 10\.11\.0\.0\/16, \S+$/m,
  );
  assert.doesNotMatch(await server.wagonet("device", "rekey", "laptop.alice"), /192\.168/);
  assert.doesNotMatch(await server.wagonet("device", "list", "--outdated"), /laptop/);
  await server.wagonet("device", "set", "laptop.alice", "--no-at-home");
  assert.match(
    await server.wagonet("device", "show", "laptop.alice"),
    /^AllowedIPs = .*192\.168\.0\.0\/23$/m,
  );
});

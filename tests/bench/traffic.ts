// What wagonet's firewall table and its check of each visitor cost the traffic that passes them.
import assert from "node:assert/strict";
import { addressesIn, Lab } from "../lab/lab.ts";
import { until } from "../support/basics.ts";
import { ofSize } from "./communities.ts";
import { inTurns, requestRates } from "./measuring.ts";

/** Gives what measures the Mbit/s from one host to the other's address in the tunnel. */
async function iperfBetween(from, to, target) {
  to.start(["iperf3", "--server", "--bind", target]);
  await until("the tunnel is up", () => to.pings("10.11.0.1"), 60_000);
  const measure = async () =>
    JSON.parse(await from.run(["iperf3", "--json", "--time=2", "--client", target])).end.sum_received
      .bits_per_second / 1e6;
  await until("iperf3 answers", measure);
  return measure;
}

/** The server sends to two devices: to one through a relay, and to one directly. Both have the MTU that fits the relay. */
export async function measureRelay() {
  await using lab = await Lab.open();
  const { server } = await lab.community();
  const relay = await lab.host("relay");
  await relay.join(await server.wagonet("relay", "add", relay.address), "relay");
  const measurements = [];
  for (const [name, way] of [["relayed", relay], ["direct", server.host]]) {
    const config = await server.wagonet("device", "add", `${name}.alice`);
    const device = await lab.device(name, config.replace(server.host.address, way.address));
    measurements.push(await iperfBetween(server.host, device, addressesIn(config)[0]));
  }
  const open = await inTurns(9, ...measurements);
  // All hosts share this machine's cores, and a relay doubles their work. On a home's line, those are not the limit.
  await server.host.run("tc qdisc add dev eth0 root tbf rate 100mbit burst 64kb latency 20ms");
  return { open, onLine: await inTurns(9, ...measurements) };
}

/** Both members' devices are behind one server: first wagonet's, and then one with the same peers under wg-quick alone. */
export async function measureThroughput() {
  await using lab = await Lab.open();
  const { server } = await ofSize(lab, 2500, { ruled: true });
  const configs = [
    await server.wagonet("device", "add", "from.alice"),
    await server.wagonet("user", "add", "bob", "--device", "to"),
  ];
  await server.wagonet("rules", "set", "from.alice", "to.bob:5201/tcp", "!192.168.1.0/24", "internet");
  const plain = await lab.host("plain");
  await plain.join(Deno.readTextFileSync(server.conf).replace(/^#.*\n/gm, ""), "wg0");
  await plain.run("echo 1 > /proc/sys/net/ipv4/ip_forward");

  const [target] = addressesIn(configs[1]);
  const measurements = [];
  for (const hub of [server.host, plain]) {
    const [from, to] = await Promise.all(
      configs.map((config, at) =>
        lab.device(`${hub.name}-${at}`, config.replace(server.host.address, hub.address))
      ),
    );
    measurements.push(await iperfBetween(from, to, target));
  }
  return await inTurns(9, ...measurements);
}

/** A second nginx has the gateway's config on other ports, without the lines that ask who the visitor is. */
export async function measureSite() {
  await using lab = await Lab.open();
  const { server, alice } = await ofSize(lab, 250);
  const app = await lab.device("app", await server.wagonet("device", "add", "app.alice"));
  app.nginx('server { listen 8080; return 200 "hello"; }');
  await app.reaches("10.11.0.1");
  await server.wagonet("site", "add", "blog.alice", "--to", "app.alice:8080");
  const checked = "https://blog.alice.mynet/";
  await until("the site answers", async () => assert.equal((await alice.curl(checked, "-k")).body, "hello"));

  const config = await server.host.run("cat /run/wagonet/wg0/nginx/nginx.conf");
  const bare = config.replace(/^ *auth_request \/.*\n/m, "").replace(
    /^pid .*/m,
    `pid ${server.host.path("nginx.pid")};`,
  )
    .replace(/(listen \S+):\d+( ssl)?/g, (_, start, ssl) => `${start}:${ssl ? "8443 ssl" : 8080}`);
  assert.ok(!bare.includes("auth_request /"));
  server.host.start(["nginx", "-e", "stderr", "-c", server.host.write("bare.conf", bare)]);
  const unchecked = "https://blog.alice.mynet:8443/";
  await until(
    "the copy answers",
    async () => assert.equal((await alice.curl(unchecked, "-k")).body, "hello"),
  );
  return await requestRates(alice, checked, unchecked);
}

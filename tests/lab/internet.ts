// A stand-in internet for the exits: a web server and a name server, which both tell who asked.
import assert from "node:assert/strict";
import { until } from "../support/basics.ts";
import { FAR } from "./lab.ts";

export const NAME_SERVER = "203.0.113.53";

/** Every packet that a host sees and that fits the filter, as tcpdump prints it. */
export async function watch(host, filter) {
  const dump = host.start(["tcpdump", "-Z", "root", "-n", "-l", "--immediate-mode", "-i", "any", filter]);
  await until("tcpdump listens", () => dump.stderr.includes("listening on"));
  return dump;
}

/** Every name below example has the web server's address. `hosts` get their default route and their resolver here. */
export async function standInInternet(lab, ...hosts) {
  const www = await lab.host("www");
  await www.beInternet(...hosts);
  await www.run(`ip address add ${NAME_SERVER}/32 dev lo`);
  for (const host of hosts) await host.run(`echo nameserver ${NAME_SERVER} > /run/resolv.conf`);
  const names = www.start(
    `exec dnsmasq -d -C /dev/null -R -h -z -q -a ${NAME_SERVER} --address=/example/${
      FAR[0]
    } --address=/example/${FAR[1]} --local=/#/`,
  );
  await until("the name server runs", () => names.stderr.includes("started"));
  /** The addresses from which it was asked for a name. */
  const askersOf = (name) => [
    ...new Set(
      Array.from(names.stderr.matchAll(/query\[\w+\] (\S+) from (\S+)/g)).filter(([, asked]) =>
        asked.toLowerCase() === name
      ).map(([, , from]) => from),
    ),
  ];
  let count = 0;
  const newName = () => `n${++count}.example`;
  return {
    www,
    askersOf,
    newName,
    /** Waits until the device's traffic on both families, and its questions, are seen to come from this host alone. */
    async leavesAt(device, exit, ipv6 = exit.address6) {
      await until(
        `${device.name} leaves at ${exit.name}`,
        async () => assert.deepEqual(await www.visitorsFrom(device), [exit.address, ipv6]),
        90_000,
      );
      await until(`${device.name}'s questions leave at ${exit.name}`, async () => {
        const name = newName();
        assert.deepEqual([await device.dig(name), askersOf(name)], [[FAR[0]], [exit.address]]);
      });
    },
    /** The device gets nowhere, and nothing for the internet leaves the server's uplink meanwhile. */
    async leaksNothing(device, server) {
      const dump = await watch(server, `outbound and (dst ${FAR[0]} or dst ${FAR[1]} or dst ${NAME_SERVER})`);
      const name = newName();
      const [, ...answers] = await Promise.all([
        device.attempt(`dig +time=1 +tries=1 ${name} & dig +time=1 +tries=1 ${name} @${NAME_SERVER}; wait`),
        ...[FAR[0], `[${FAR[1]}]`].map((far) => device.curl(`http://${far}/`, "-m", "2")),
      ]);
      await server.reaches(FAR[0]);
      await until("the server's own packet is seen", () => /eth0 .*ICMP/.test(dump.stdout));
      await dump.kill();
      assert.deepEqual([answers.map(({ body }) => body), askersOf(name)], [["", ""], []]);
      assert.deepEqual(
        dump.stdout.split("\n").filter((line) =>
          /eth0/.test(line) && (/Flags/.test(line) || line.includes(name))
        ),
        [],
      );
    },
  };
}

// Keeps wagonet's ports on the tunnel's addresses its own, on a machine where another web server has 80 and 443.
import { mayUseServices } from "../model/access.ts";
import type { Community } from "../model/community.ts";
import { gatewayPorts, type Ports, serverAddressesOf } from "../model/hosts.ts";
import { WEB_PORTS } from "../model/network.ts";
import { anyOf, block, both, rangeSets } from "./syntax.ts";
import type { Table } from "./table.ts";

function matchPorts(ports: Ports): string {
  return `meta l4proto . th dport ${anyOf(ports.map((pair) => pair.join(" . ")))}`;
}

export function ownPortChains(community: Community): string[] {
  const forOwn = (lines: (ip: string, addresses: string) => string[]) =>
    both(({ ip, has }) => lines(ip, anyOf(serverAddressesOf(community).filter(has))));
  const kept = both(({ ip, has }) => {
    const gateway = Object.values(community.network.gateway).find(has);
    const services = gatewayPorts(community);
    return [
      `${ip} daddr ${anyOf(serverAddressesOf(community).filter(has))} ${
        matchPorts([["tcp", 53], ["udp", 53], ["tcp", 80], ["tcp", 443]])
      }`,
      ...services.length > 0 ? [`${ip} daddr ${gateway} ${matchPorts(services)}`] : [],
    ].map((match) => `${match} dnat ${ip} to ${ip} daddr`);
  });
  const moves = Object.entries(WEB_PORTS);
  return [
    "  # Docker translates a published port on every address. A connection is translated only once, so these stay here.\n",
    ...["prerouting", "output"].map((hook) =>
      block(`chain keep_${hook}`, [`type nat hook ${hook} priority -110; policy accept`, ...kept])
    ),
    "  # The port changes after every other chain on the way in, and back before them on the way out. So connection\n" +
    "  # tracking and the host's own firewall see 80 and 443, and the visitor keeps their address.\n",
    block("chain web_in", [
      "type filter hook input priority 1000; policy accept",
      "meta l4proto != tcp accept",
      ...forOwn((ip, addresses) => [
        `${ip} daddr ${addresses} tcp dport ${anyOf(Object.values(WEB_PORTS))} reject`,
        ...moves.map(([known, real]) => `${ip} daddr ${addresses} tcp dport ${known} tcp dport set ${real}`),
      ]),
    ]),
    block("chain web_out", [
      "type filter hook output priority raw; policy accept",
      "meta l4proto != tcp accept",
      ...forOwn((ip, addresses) =>
        moves.map(([known, real]) => `${ip} saddr ${addresses} tcp sport ${real} tcp sport set ${known}`)
      ),
    ]),
  ];
}

export function serviceRules(
  community: Community,
): { sets: string[]; input: string[]; elements: Table["elements"] } {
  const ports = gatewayPorts(community);
  if (ports.length === 0) return { sets: [], input: [], elements: {} };
  const unserved = community.devices.filter((device) => !mayUseServices(community, device));
  return {
    sets: [
      ...both(({ suffix, type }) => block(`set unserved${suffix}`, [`type ${type}`])),
      ...rangeSets("routed_unserved", unserved.flatMap(({ routes }) => routes)),
    ],
    elements: {
      unserved4: unserved.map(({ ipv4 }) => ipv4),
      unserved6: unserved.flatMap(({ ipv6 }) => ipv6 ?? []),
    },
    input: both(({ ip, suffix, has }) => {
      const match = `${ip} daddr ${Object.values(community.network.gateway).find(has)} ${matchPorts(ports)}`;
      const refusals = ["unserved", "routed_unserved"].map((set) =>
        `${match} ${ip} saddr @${set}${suffix} goto refuse`
      );
      return [...refusals, `${match} accept`];
    }),
  };
}

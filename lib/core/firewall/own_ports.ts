// Keeps wagonet's ports on the tunnel's addresses its own, on a machine where another web server has 80 and 443.
import type { Community } from "../model/community.ts";
import { gatewayPorts, serverAddressesOf } from "../model/hosts.ts";
import { WEB_PORTS } from "../model/network.ts";
import { block, both } from "./syntax.ts";

export function ownPortChains(community: Community): string[] {
  const forOwn = (lines: (ip: string, addresses: string) => string[]) =>
    both(({ ip, has }) => lines(ip, `{ ${serverAddressesOf(community).filter(has).join(", ")} }`));
  const pairs = (ports: readonly (readonly [string, number])[]) =>
    `meta l4proto . th dport { ${ports.map((pair) => pair.join(" . ")).join(", ")} }`;
  const kept = both(({ ip, has }) => {
    const gateway = Object.values(community.network.gateway).find(has);
    const services = gatewayPorts(community);
    return [
      `${ip} daddr { ${serverAddressesOf(community).filter(has).join(", ")} } ${
        pairs([["tcp", 53], ["udp", 53], ["tcp", 80], ["tcp", 443]])
      }`,
      ...services.length > 0 ? [`${ip} daddr ${gateway} ${pairs(services)}`] : [],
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
      ...forOwn((ip, addresses) => [
        `${ip} daddr ${addresses} tcp dport { ${Object.values(WEB_PORTS).join(", ")} } reject`,
        ...moves.map(([known, real]) => `${ip} daddr ${addresses} tcp dport ${known} tcp dport set ${real}`),
      ]),
    ]),
    block("chain web_out", [
      "type filter hook output priority raw; policy accept",
      ...forOwn((ip, addresses) =>
        moves.map(([known, real]) => `${ip} saddr ${addresses} tcp sport ${real} tcp sport set ${known}`)
      ),
    ]),
  ];
}

// Keeps wagonet's ports on the tunnel's addresses its own, on a machine where another web server has 80 and 443.
import type { Community } from "../model/community.ts";
import { addressesOf, WEB_PORTS } from "../model/network.ts";
import { addedAddresses, type Ports, serverAddressesOf } from "../model/own_addresses.ts";
import { anyOf, block, both } from "./syntax.ts";

export function matchPorts(ports: Ports): string {
  return `meta l4proto . th dport ${anyOf(ports.map((pair) => pair.join(" . ")))}`;
}

export function ownPortChains(community: Community): string[] {
  const forOwn = (lines: (ip: string, addresses: string) => string[]) =>
    both(({ ip, has }) => lines(ip, anyOf(serverAddressesOf(community).filter(has))));
  const listened: [string[], Ports][] = [
    [serverAddressesOf(community), [["tcp", 53], ["udp", 53], ["tcp", 80], ["tcp", 443]]],
    ...addedAddresses(community).map((
      pair,
    ): [string[], Ports] => [addressesOf(pair), pair.listener?.ports(community) ?? []]),
  ];
  const kept = both(({ ip, has }) =>
    listened.filter(([, ports]) => ports.length > 0).map(([addresses, ports]) =>
      `${ip} daddr ${anyOf(addresses.filter(has))} ${matchPorts(ports)} dnat ${ip} to ${ip} daddr`
    )
  );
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

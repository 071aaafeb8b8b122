// The firewall's lines for links and exits, whose far sides are not trusted.
import type { FirewallLines } from "../../core/firewall/rules.ts";
import { anyOf, block, both, policyChain } from "../../core/firewall/syntax.ts";
import { sharePolicy, sourceRanges } from "../../core/model/access.ts";
import type { Neighbour } from "../../core/model/neighbours.ts";
import { addressesOf } from "../../core/model/network.ts";
import { addedAddresses } from "../../core/model/own_addresses.ts";
import type { State } from "../../core/state.ts";
import { askingAddress, exitUsers, interfaceOfSlot, tunnelNamed, tunnelsOf } from "./tunnel.ts";

export function tunnelLines({ settings, community }: State): FirewallLines {
  const { server } = settings.network;
  const listening = addedAddresses(community).filter(({ listener }) => listener).flatMap(addressesOf);
  const tunnel = `"${settings.interface}"`;
  const nameOf = (slot: number) => `"${interfaceOfSlot(settings.interface, slot)}"`;
  const slots = tunnelsOf(community).map(({ slot }) => nameOf(slot));
  const any = anyOf(slots);
  const eachLink = (lines: (link: Neighbour & { slot: number }, name: string) => string[]) =>
    tunnelsOf(community).flatMap(({ slot, neighbour }) =>
      neighbour ? lines({ ...neighbour, slot }, nameOf(slot)) : []
    );

  // Whatever the routes say, a device with an exit leaves there or not at all. That includes an exit that is gone.
  const leaks = [...exitUsers(community)]
    .flatMap(([exit, devices]) =>
      both(({ ip, suffix, has }) => {
        const sources = devices.flatMap((device) => sourceRanges(community, device)).filter(has);
        return sources.length === 0
          ? []
          : `iifname ${tunnel} oifname != ${nameOf(tunnelNamed(community, exit)?.slot ?? 0)} ${ip} saddr ${
            anyOf(sources)
          } ${ip} daddr != @inland${suffix} goto refuse`;
      })
    );
  if (slots.length === 0) return { forward: leaks };

  const opened = eachLink(({ slot, ranges }) =>
    both(({ ip, has }) => `ct original ${ip} saddr ${ranges.find(has)} goto from_link_${slot}`)
  );
  const asking = tunnelsOf(community).filter(({ name, carrier, wayIn }) =>
    carrier && !wayIn && exitUsers(community).has(name)
  )
    .map(({ slot }) => ({ from: `ip saddr ${askingAddress(settings.network, slot)}`, name: nameOf(slot) }));
  const sane = ["ct state related accept", "ct state { invalid, untracked } drop"];
  return {
    chains: [
      ...eachLink((link) => [policyChain(`from_link_${link.slot}`, sharePolicy(community, link))]),
      ...asking.length > 0
        ? [block("chain extra_asking", [
          "type filter hook output priority filter; policy accept",
          ...asking.map(({ from, name }) => `${from} oifname != ${name} drop`),
        ])]
        : [],
      block("chain extra_input", [
        ...sane,
        "ct direction reply accept",
        "# Services are for members, whatever is shared.",
        ...both(({ ip, has }) =>
          listening.filter(has).map((address) => `${ip} daddr ${address} th dport != { 80, 443 } goto refuse`)
        ),
        ...eachLink(({ resolver, ranges }) => [
          `ip saddr ${resolver} ip daddr ${server.ipv4} tcp dport { 53, 80 } accept`,
          `ip saddr ${resolver} ip daddr ${server.ipv4} udp dport 53 accept`,
          ...both(({ ip, has }) =>
            listening.filter(has).map((address) =>
              `${ip} saddr ${ranges.find(has)} ${ip} daddr ${address} tcp dport { 80, 443 } accept`
            )
          ),
        ]),
        ...opened,
        "drop",
      ]),
      block("chain extra_forward", [
        "# Nobody reaches a third community, or an exit, through this one.",
        `iifname ${any} oifname ${any} goto refuse`,
        "tcp flags syn tcp option maxseg size set rt mtu",
        ...sane,
        ...opened,
        ...both(({ ip, suffix }) => `ct original ${ip} saddr @community${suffix} goto sender`),
        "drop",
      ]),
    ],
    interfaces: eachLink((_, name) => [name]),
    guard: [
      ...both(({ ip, suffix }) => `iifname ${any} ${ip} saddr @community${suffix} drop`),
      ...eachLink(({ ranges, routes }, name) =>
        both(({ ip, has }) =>
          `iifname != ${name} ${ip} saddr ${anyOf([...ranges, ...routes].filter(has))} drop`
        )
      ),
      ...eachLink((_, name) => [`iifname ${name} accept`]),
    ],
    input: [`iifname ${any} goto extra_input`],
    forward: [
      ...leaks,
      "# While a link is down, what is meant for it must not take the default route.",
      ...eachLink(({ ranges, routes }, name) =>
        both(({ ip, has }) =>
          `iifname ${tunnel} oifname != ${name} ${ip} daddr ${
            anyOf([...ranges, ...routes].filter(has))
          } goto refuse`
        )
      ),
      `iifname ${any} goto extra_forward`,
      `oifname ${any} goto extra_forward`,
    ],
    leaving: [
      ...asking.map(({ from }) => `${from} masquerade`),
      ...eachLink((_, name) => [`oifname ${name} accept`, `iifname ${name} oifname != ${tunnel} masquerade`]),
    ],
  };
}

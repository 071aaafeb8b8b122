// The firewall's lines for links and exits, whose far sides are not trusted.
import { sharePolicy, sourceRanges } from "../model/access.ts";
import type { Community } from "../model/community.ts";
import { neighboursOf, sideInterface, slotOfExit } from "../model/links.ts";
import type { Settings } from "../settings/settings.ts";
import { block, both, policyChain } from "./syntax.ts";

/** Whole chains, the links' interfaces, and the lines that come first in each of the base chains. */
export function sideRules(
  settings: Settings,
  community: Community,
): Record<"chains" | "links" | "guard" | "input" | "forward" | "leaving", string[]> {
  const { server, gateway } = settings.network;
  const tunnel = `"${settings.interface}"`;
  const nameOf = (slot: number) => `"${sideInterface(settings.interface, slot)}"`;
  const neighbours = neighboursOf(community);
  const slots = [...neighbours, ...community.entries.provider].map(({ slot }) => nameOf(slot));
  const any = `{ ${slots.join(", ")} }`;
  const eachLink = (lines: (link: typeof neighbours[number], name: string) => string[]) =>
    neighbours.flatMap((link) => lines(link, nameOf(link.slot)));

  // Whatever the routes say, a device with an exit leaves there or not at all. That includes an exit that is gone.
  const leaks = [
    ...Map.groupBy(
      community.devices.filter(({ exit }) => exit),
      ({ exit }) => slotOfExit(community, exit!) ?? 0,
    ),
  ]
    .flatMap(([slot, devices]) =>
      both(({ ip, suffix, has }) => {
        const sources = devices.flatMap((device) => sourceRanges(community, device)).filter(has);
        return sources.length === 0
          ? []
          : `iifname ${tunnel} oifname != ${nameOf(slot)} ${ip} saddr { ${
            sources.join(", ")
          } } ${ip} daddr != @inland${suffix} goto refuse`;
      })
    );
  if (slots.length === 0) return { chains: [], links: [], guard: [], input: [], forward: leaks, leaving: [] };

  const opened = eachLink(({ slot, ranges }) =>
    both(({ ip, has }) => `ct original ${ip} saddr ${ranges.find(has)} goto from_link_${slot}`)
  );
  const sane = ["ct state related accept", "ct state { invalid, untracked } drop"];
  return {
    chains: [
      ...eachLink((link) => [policyChain(`from_link_${link.slot}`, sharePolicy(community, link))]),
      block("chain side_input", [
        ...sane,
        "ct direction reply accept",
        "# Services are for members, whatever is shared.",
        ...both(({ ip, has }) =>
          `${ip} daddr ${Object.values(gateway).find(has)} th dport != { 80, 443 } goto refuse`
        ),
        ...eachLink(({ far, ranges }) => [
          `ip saddr ${far.resolver} ip daddr ${server.ipv4} tcp dport { 53, 80 } accept`,
          `ip saddr ${far.resolver} ip daddr ${server.ipv4} udp dport 53 accept`,
          ...both(({ ip, has }) =>
            `${ip} saddr ${ranges.find(has)} ${ip} daddr ${
              Object.values(gateway).find(has)
            } tcp dport { 80, 443 } accept`
          ),
        ]),
        ...opened,
        "drop",
      ]),
      block("chain side_forward", [
        "# Nobody reaches a third community, or an exit, through this one.",
        `iifname ${any} oifname ${any} goto refuse`,
        "tcp flags syn tcp option maxseg size set rt mtu",
        ...sane,
        ...opened,
        ...both(({ ip, suffix }) => `ct original ${ip} saddr @community${suffix} goto sender`),
        "drop",
      ]),
    ],
    links: eachLink((_, name) => [name]),
    guard: [
      ...both(({ ip, suffix }) => `iifname ${any} ${ip} saddr @community${suffix} drop`),
      ...eachLink(({ ranges, routes }, name) =>
        both(({ ip, has }) =>
          `iifname != ${name} ${ip} saddr { ${[...ranges, ...routes].filter(has).join(", ")} } drop`
        )
      ),
      ...eachLink((_, name) => [`iifname ${name} accept`]),
    ],
    input: [`iifname ${any} goto side_input`],
    forward: [
      ...leaks,
      "# While a link is down, what is meant for it must not take the default route.",
      ...eachLink(({ ranges, routes }, name) =>
        both(({ ip, has }) =>
          `iifname ${tunnel} oifname != ${name} ${ip} daddr { ${
            [...ranges, ...routes].filter(has).join(", ")
          } } goto refuse`
        )
      ),
      `iifname ${any} goto side_forward`,
      `oifname ${any} goto side_forward`,
    ],
    leaving: eachLink((
      _,
      name,
    ) => [`oifname ${name} accept`, `iifname ${name} oifname != ${tunnel} masquerade`]),
  };
}

// wagonet's nftables table, as text.
//
// A connection is judged by where it was opened from and to (`ct original`), on every packet in both directions. So
// replies pass, and a new deny ends what is open. A map picks the sender's chain in one step, however many there are.
import { type Clause, communityRanges, knownRanges } from "../model/access.ts";
import type { BareFeature } from "../model/bare_feature.ts";
import { hostRange, NOT_INTERNET } from "../model/ip.ts";
import { addressesOf, memberRanges } from "../model/network.ts";
import { addedAddresses, serverAddressesOf } from "../model/own_addresses.ts";
import type { State } from "../state.ts";
import { allowances } from "./allowances.ts";
import { ownPortChains } from "./own_ports.ts";
import { closedLines, policyParts } from "./policies.ts";
import { anyOf, block, both, rangeSets } from "./syntax.ts";
import { type Table, tableName } from "./table.ts";

/** What a feature adds to the table. */
export interface FirewallLines {
  /** Whole chains and sets. */
  readonly chains?: readonly string[];
  /** The devices' addresses in those sets, by the name of each. While the table is stuck, a device is kept out if it should have come or gone. */
  readonly elements?: Table["elements"];
  /** More interfaces, in quotes, on which packets may be addressed to the community. */
  readonly interfaces?: readonly string[];
  /** Lines that accept some of what other interfaces address to the community. */
  readonly arriving?: readonly string[];
  /** Lines that come first in the base chains of these names. */
  readonly guard?: readonly string[];
  readonly input?: readonly string[];
  readonly forward?: readonly string[];
  readonly leaving?: readonly string[];
  /** Lines for what the tunnel asks of the server itself. They come before the sender's rules. */
  readonly fromTunnel?: readonly string[];
  /** What those lines let hosts outside the tunnel reach. While the table is stuck, a device is kept out if that has changed for it. */
  readonly admits?: readonly Clause[];
}

/** `nearby` is what counts as the server's own and its LAN's although it is public. */
export function renderTable({ settings, community }: State, nearby: readonly string[]): Table {
  const tunnel = `"${settings.interface}"`;
  const own = community.serverAddresses.map(hostRange);
  const policies = policyParts({ settings, community });
  const parts = settings.features.flatMap((feature: HasFirewallLines) =>
    feature.firewall?.({ settings, community }) ?? []
  );
  const added = (place: Exclude<keyof FirewallLines, "admits" | "elements">) =>
    parts.flatMap((lines) => lines[place] ?? []);
  const counted = allowances(community);
  const blocks = [
    ...rangeSets("community", communityRanges(community)),
    ...rangeSets("known", knownRanges(community)),
    ...rangeSets("inland", [...NOT_INTERNET, ...nearby, ...knownRanges(community)]),
    ...rangeSets("server", own),
    ...rangeSets("servers", [...Object.values(memberRanges(settings.network, 0)), ...own]),
    ...policies.blocks,
    ...added("chains"),
    "  # An address is an identity only if it came through the tunnel. Linux itself accepts\n" +
    "  # any source, and the tunnel's own address as a destination, on every interface.\n",
    block("chain guard", [
      "type filter hook prerouting priority raw; policy accept",
      ...added("guard"),
      `iifname ${tunnel} accept`,
      ...both(({ ip, suffix }) => `iifname "lo" ${ip} saddr @servers${suffix} accept`),
      ...both(({ ip, suffix }) => `${ip} saddr @community${suffix} drop`),
    ]),
    "  # Only replies may be addressed to the community elsewhere, such as those from a container's published port.\n",
    block("chain guard_destination", [
      "type filter hook prerouting priority mangle; policy accept",
      `iifname ${anyOf([tunnel, '"lo"', ...added("interfaces")])} accept`,
      "ct direction reply accept",
      ...added("arriving"),
      ...both(({ ip, suffix }) => `${ip} daddr @community${suffix} drop`),
    ]),
    ...ownPortChains(community),
    ...counted.blocks,
    block("chain input", [
      "type filter hook input priority filter; policy accept",
      ...added("input"),
      `iifname != ${tunnel} accept`,
      "ct direction reply accept",
      ...added("fromTunnel"),
      "# Whatever answers at these ports judges each visitor itself.",
      ...both(({ ip, suffix, has }) => [
        ...addedAddresses(community).map((pair) =>
          `${ip} daddr ${addressesOf(pair).find(has)} tcp dport { 80, 443 } accept`
        ),
        `${ip} daddr @server${suffix} tcp dport { 53, 80, 443 } accept`,
        `${ip} daddr @server${suffix} udp dport 53 accept`,
      ]),
      "goto sender",
    ]),
    block("chain forward", [
      "type filter hook forward priority filter; policy accept",
      "# A device's own MTU may be larger than the tunnel's, and word of that does not always get back to it.",
      ...["iifname", "oifname"].map((way) =>
        `${way} ${tunnel} tcp flags syn tcp option maxseg size set rt mtu`
      ),
      ...added("forward"),
      `iifname != ${tunnel} oifname != ${tunnel} accept`,
      "goto sender",
    ]),
    block("chain sender", [
      "ct state related accept",
      ...both(({ ip, suffix }) => `ct state { invalid, untracked } ${ip} saddr @community${suffix} drop`),
      ...both(({ ip, suffix, memberMask }) => [
        `ct original ${ip} saddr vmap @device${suffix}`,
        `ct original ${ip} saddr vmap @routed_sender${suffix}`,
        `ct original ${ip} saddr & ${memberMask} vmap @member${suffix}`,
        `ct original ${ip} saddr @community${suffix} goto from_default`,
      ]),
      "# A peer that is not wagonet's is left alone.",
      "goto audience",
    ]),
    block("chain audience", [
      ...closedLines(community, settings.network.server, serverAddressesOf(community)),
      ...both(({ ip, suffix }) => [
        `ct original ${ip} daddr vmap @target${suffix}`,
        `ct original ${ip} daddr vmap @routed_target${suffix}`,
      ]),
      "accept",
    ]),
    block("chain refuse", ["meta l4proto tcp reject with tcp reset", "reject with icmpx admin-prohibited"]),
    "  # Traffic between members leaves the way it came, which is no reason to redirect them.\n",
    block("chain output", [
      "type filter hook output priority filter; policy accept",
      `oifname ${tunnel} icmp type redirect drop`,
      `oifname ${tunnel} icmpv6 type nd-redirect drop`,
    ]),
    policies.leavesTunnel || added("leaving").length > 0
      ? "  # Only on the way out, so that inside everyone keeps their own address.\n" +
        block("chain leaving", [
          "type nat hook postrouting priority srcnat; policy accept",
          "ct status dnat accept",
          ...added("leaving"),
          ...both(({ ip, suffix }) =>
            `iifname ${tunnel} oifname != ${tunnel} ${ip} saddr @community${suffix} masquerade`
          ),
        ])
      : "",
  ];
  const elements = Object.assign(
    {},
    policies.elements,
    ...parts.map(({ elements }) => elements),
    counted.elements,
  );
  return { name: tableName(settings), blocks: blocks.filter(Boolean), elements };
}

export interface HasFirewallLines extends BareFeature {
  /** Its part of the firewall table. */
  firewall?(state: State): FirewallLines;
}

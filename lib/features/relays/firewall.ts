// A relay is nobody. Whatever addresses it claims, it reaches only the ports that anyone on the internet may reach.
import { matchPorts } from "../../core/firewall/own_ports.ts";
import type { FirewallLines } from "../../core/firewall/rules.ts";
import { anyOf, block, both } from "../../core/firewall/syntax.ts";
import { NOT_INTERNET } from "../../core/model/ip.ts";
import { addressesOf } from "../../core/model/network.ts";
import type { State } from "../../core/state.ts";
import { answeredPorts } from "../endpoint/mod.ts";
import { tunnelsOf } from "../extra_tunnels/mod.ts";
import { publicOf, publicPorts, publicUrl } from "../public/mod.ts";
import {
  fittingMtu,
  homeAddresses,
  interfaceOf,
  isEndpoint,
  type Relay,
  relaysOf,
  signOfLife,
} from "./entries.ts";

export type OpenPort = readonly [protocol: "udp" | "tcp", port: number];

/** The TCP ports of the public pages. A proxy of the operator's has them in wagonet's place, and needs 80 for its certificate. */
export function pagePorts(state: State): number[] {
  const url = publicUrl(state.settings);
  return url && publicOf(state.settings)!.proxy_to
    ? [80, Number(new URL(url).port || 443)]
    : publicPorts(state);
}

export function openPorts(state: State): OpenPort[] {
  const called = tunnelsOf(state.community).flatMap(({ carrier }) =>
    typeof carrier === "object" && carrier.port || []
  );
  return [
    ...[...new Set([...answeredPorts(state), ...called])].map((port) => ["udp", port] as const),
    ...[...new Set(pagePorts(state))].map((port) => ["tcp", port] as const),
  ];
}

/** It counts what comes to each port, by which `check` sees whether one is blocked on the way. */
export function chainOf({ slot }: Relay): string {
  return `from_relay_${slot}`;
}

export function relayLines(state: State): FirewallLines {
  const { settings, community } = state;
  const relays = relaysOf(state);
  if (relays.length === 0) return {};
  const [ports, life, mtu] = [openPorts(state), signOfLife(settings.network), fittingMtu(state)!];
  const nameOf = (relay: Relay) => `"${interfaceOf(state, relay)}"`;
  const guarded = (relay: Relay) =>
    block(`chain ${chainOf(relay)}`, [
      ...both(({ ip, has }) =>
        `${ip} daddr != ${addressesOf(homeAddresses(settings.network, relay)).find(has)} drop`
      ),
      `ip saddr ${life.address} tcp sport ${life.port} tcp flags & rst == rst return`,
      ...ports.map(([protocol, port]) => `${protocol} dport ${port} counter`),
      "# A private source would have an answer sent into the LAN, or pass for a host there.",
      ...both(({ ip, has }) => `${ip} saddr ${anyOf(NOT_INTERNET.filter(has))} drop`),
      ...ports.map(([protocol, port]) => `${protocol} dport ${port} return`),
      "icmp type destination-unreachable icmp code frag-needed return",
      "icmpv6 type packet-too-big return",
      "drop",
    ]);
  const clamp = (name: string, hook: string, way: string) =>
    block(`chain ${name}`, [
      `type filter hook ${hook} priority mangle; policy accept`,
      `${way} "${settings.interface}" tcp flags & syn == syn tcp option maxseg size set ${mtu - 60}`,
    ]);
  const known = relays.find((relay) => isEndpoint(state, relay));
  return {
    chains: [
      ...relays.map(guarded),
      // A config from before the relay has a larger MTU than fits through it.
      clamp("relay_mss_in", "prerouting", "iifname"),
      clamp("relay_mss_out", "postrouting", "oifname"),
      // A device that hears from this machine's own address would call that from then on.
      ...known && community.listenPort
        ? [block("chain relay_only", [
          "type filter hook output priority filter; policy accept",
          ...both(({ ip, suffix }) =>
            `udp sport ${community.listenPort} ct direction original oifname != ${
              nameOf(known)
            } ${ip} daddr != @inland${suffix} drop`
          ),
        ])]
        : [],
    ],
    guard: relays.map((relay) => `iifname ${nameOf(relay)} jump ${chainOf(relay)}`),
    input: ports.length > 0 ? [`iifname ${anyOf(relays.map(nameOf))} ${matchPorts(ports)} accept`] : [],
  };
}

// A member's device as an exit. It gets a second tunnel to the server, on an interface of its own. There it is a
// stranger like any provider: it may answer for the whole internet, and never for an address of the community.
import { anyOf } from "../../core/firewall/syntax.ts";
import type { Community, Device } from "../../core/model/community.ts";
import { hostRange, isIpv6, NOT_INTERNET, parseAddress } from "../../core/model/ip.ts";
import { deviceNamed } from "../../core/model/lookup.ts";
import type { Network } from "../../core/model/network.ts";
import { withPort } from "../../core/model/values.ts";
import type { State } from "../../core/state.ts";
import type { ConfigPart } from "../../core/wireguard/client_config.ts";
import { askingAddress, type ExtraTunnel, FORWARDING_HOOKS } from "../extra_tunnels/mod.ts";
import { DEVICE_EXIT, type DeviceExit } from "./entries.ts";

/** All that leaves through it has these sources, so the device does not learn whose traffic it is. */
function transitAddresses(network: Network, slot: number): [string, string] {
  return [askingAddress(network, slot), parseAddress(`fd77:6167:6f6e:${network.number}::${slot}`)!];
}

export function deviceCarrier(community: Community, exit: DeviceExit): ExtraTunnel["carrier"] {
  const device = deviceNamed(community, exit.device);
  if (!exit.agreed || !device?.enabled || !community.members.get(device.user)!.enabled) return undefined;
  return {
    addresses: transitAddresses(community.network, exit.slot),
    privateKey: exit.private_key,
    port: exit.port,
    mtu: device.mtu ?? undefined,
    peer: { pubkey: device.pubkey, presharedKey: device.presharedKey, endpoint: null },
  };
}

const MARK = 1190;

/**
 * The device guards its own LAN, and does not rely on the server for that. A LAN's IPv6 addresses are public ones, so
 * what passes there must be on its way to the router, and not for the router itself.
 */
function hooksFor([ipv4, ipv6]: readonly [string, string]): string[] {
  const table = `inet wagonet-exit-${ipv4.split(".").slice(2).join("-")}`;
  const inland = anyOf(NOT_INTERNET.filter((range) => !isIpv6(range)));
  const eachSource = (action: string) => `ip saddr ${ipv4} ${action}; ip6 saddr ${ipv6} ${action};`;
  const chain = (name: string, lines: string) => `nft "table ${table} { chain ${name} { ${lines} }; }"`;
  const router = "$(ip -6 route show default | sed -n 's/.* via \\([^ ]*\\).*/\\1/p' | head -n 1)";
  // Should the table be flushed, the device still answers nothing itself, and forwards no IPv6. A later rule comes first.
  const rules = (verb: string) =>
    [`-4 rule ${verb} to ${ipv4} iif lo blackhole`, `-6 rule ${verb} to ${ipv6} iif lo blackhole`]
      .concat(
        `-6 rule ${verb} from ${ipv6} blackhole`,
        `-6 rule ${verb} from ${ipv6} fwmark ${MARK} lookup main`,
      )
      .map((line) => `ip ${line}`).join("; ");
  return [
    `PreUp = nft "table ${table}; delete table ${table}"`,
    `PreUp = router=${router}; ${
      chain(
        "outward",
        `oifname %i reject; ip daddr != ${inland} accept; ` +
          "ip6 daddr 2000::/3 ip6 daddr != ${router:-::} rt ip6 nexthop ${router:-::} accept; reject;",
      )
    }`,
    `PreUp = ${chain("forward", `type filter hook forward priority filter; ${eachSource("goto outward")}`)}`,
    `PreUp = ${chain("input", `type filter hook input priority filter; ${eachSource("drop")}`)}`,
    `PreUp = ${chain("leaving", `type nat hook postrouting priority srcnat; ${eachSource("masquerade")}`)}`,
    `PreUp = ${
      chain(
        "marking",
        `type filter hook prerouting priority filter; ip6 saddr ${ipv6} meta mark set ${MARK};`,
      )
    }`,
    `PreUp = ${rules("add")}`,
    ...FORWARDING_HOOKS,
    `PostDown = nft "table ${table}; delete table ${table}"; ${rules("delete")}`,
  ];
}

export function deviceExitLines({ settings, community }: State, device: Device): ConfigPart | undefined {
  const exit = DEVICE_EXIT.of(community).find((exit) => exit.agreed && exit.device === device.domain);
  if (!exit) return undefined;
  const addresses = transitAddresses(community.network, exit.slot);
  const endpoint = withPort(settings.endpoint, exit.port);
  return {
    lines: hooksFor(addresses),
    peers: [{ pubkey: exit.pubkey, endpoint, ranges: addresses.map(hostRange) }],
    reason: "exit",
  };
}

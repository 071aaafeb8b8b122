// The wg-quick config of a relay. It changes only the address that packets go to, so the server sees who sent them.
import { anyOf } from "../../core/firewall/syntax.ts";
import { addressesOf, type Network } from "../../core/model/network.ts";
import { hostRange } from "../../core/model/ip.ts";
import { publicKeyOf } from "../../core/wireguard/keys.ts";
import { FORWARDING_HOOKS } from "../extra_tunnels/mod.ts";
import { homeAddresses, type Relay, signOfLife } from "./entries.ts";

/** All other UDP is passed on, so that a new port needs no new config. These are the relay's own: DHCP's and mosh's. */
const KEPT_UDP = [[68, 68], [546, 546], [60000, 61000]] as const;

export function keepsUdp({ port: own }: Pick<Relay, "port">, port: number): boolean {
  return port === own || KEPT_UDP.some(([first, last]) => port >= first && port <= last);
}

export function relayConfig(network: Network, relay: Relay, privateKey: string): string {
  const [home, life] = [homeAddresses(network, relay), signOfLife(network)];
  const table = "inet wagonet-relay";
  const chain = (name: string, ...lines: string[]) =>
    `PreUp = nft "table ${table} { chain ${name} { ${lines.map((line) => `${line};`).join(" ")} }; }"`;
  const dropTable = `nft "table ${table}; delete table ${table}"`;
  const kept = KEPT_UDP.map(([first, last]) => first === last ? first : `${first}-${last}`);
  return [
    `# The relay ${relay.host}. It holds no key of the community's, and cannot read what passes through it.`,
    "[Interface]",
    `PrivateKey = ${privateKey}`,
    `Address = ${hostRange(life.address)}`,
    `ListenPort = ${relay.port}`,
    `MTU = ${relay.mtu}`,
    "Table = off",
    `PreUp = ${dropTable}`,
    chain("home", `dnat ip to ${home.ipv4}`, `dnat ip6 to ${home.ipv6}`),
    chain(
      "arriving",
      "type nat hook prerouting priority dstnat",
      "iifname %i accept",
      "fib daddr type != local accept",
      `udp dport != ${relay.port} udp dport != ${anyOf(kept)} goto home`,
      `tcp dport ${anyOf(relay.tcp)} goto home`,
    ),
    chain("leaving", "type nat hook postrouting priority srcnat", "iifname %i masquerade"),
    chain(
      "forward",
      "type filter hook forward priority filter",
      "oifname %i ct status dnat accept",
      "iifname %i ct state { established, related } accept",
      "iifname %i meta l4proto udp accept",
      "iifname %i drop",
      "oifname %i ct state { established, related } accept",
      "oifname %i drop",
    ),
    chain(
      "input",
      "type filter hook input priority filter - 10",
      `iifname %i tcp dport ${life.port} reject with tcp reset`,
      "iifname %i drop",
    ),
    ...FORWARDING_HOOKS,
    `PostUp = ip route add ${hostRange(home.ipv4)} dev %i; ip route add ${
      hostRange(home.ipv6)
    } dev %i || true`,
    `PostDown = ${dropTable}`,
    "",
    "[Peer]",
    `PublicKey = ${publicKeyOf(relay.private_key)}`,
    `PresharedKey = ${relay.preshared_key}`,
    `AllowedIPs = ${addressesOf(home).map(hostRange).join(", ")}`,
    "",
  ].join("\n");
}

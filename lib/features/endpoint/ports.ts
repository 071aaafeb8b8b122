// The UDP ports that the server answers on. WireGuard listens on one, and the firewall leads the others there. So that
// one never has to change, and no device loses its connection when the endpoint gets another.
import type { FirewallLines } from "../../core/firewall/rules.ts";
import { anyOf, block } from "../../core/firewall/syntax.ts";
import { type Device, perCommunity } from "../../core/model/community.ts";
import { entryKind } from "../../core/model/entries.ts";
import { fieldValue } from "../../core/model/fields.ts";
import { contains, parseAddress, PRIVATE_IPV4 } from "../../core/model/ip.ts";
import { serverAddressesOf } from "../../core/model/own_addresses.ts";
import { parseEndpoint, parseWhole } from "../../core/model/values.ts";
import type { State } from "../../core/state.ts";
import type { Pass } from "../../core/store/step.ts";
import { attempt } from "../../core/system/command.ts";
import { OLD_ENDPOINT } from "./fields.ts";
import { forgetFlows } from "./flows.ts";
import { extraPorts } from "./settings.ts";

/** A port that `endpoint set` has opened. It counts while the endpoint or an old config has it. */
export const ENDPOINT_PORT = entryKind<{ readonly port: number }>({
  word: "endpoint-port",
  web: "reads",
  isLocal: true,
  read: ([port = ""]) => ({ port: parseWhole(port, "the port", 1, 65535) }),
  write: ({ port }) => [String(port)],
  key: ({ port }) => String(port),
  describe: ({ port }) =>
    `endpoint-port ${port}, without which the configs that have this port do not connect`,
});

const DNS_PORT = 53;

const byMember = new WeakMap<readonly Device[], string[]>();

/** The endpoints that configs have which are out of date. */
export const oldEndpoints = perCommunity(({ members }) => [
  ...new Set(
    members.values().flatMap(({ devices }) =>
      byMember.getOrInsertComputed(
        devices,
        () => devices.flatMap((device) => fieldValue(device, OLD_ENDPOINT) ?? []),
      )
    ),
  ),
]);

/** The ports of the endpoint and of old configs. */
export function calledPorts({ settings, community }: State): number[] {
  return [settings.endpoint, ...oldEndpoints(community)].map((endpoint) => parseEndpoint(endpoint).port);
}

/** Those beside the tunnel's own. A device's note can keep a port open, and cannot open one. */
export function furtherPorts({ settings, community }: State): number[] {
  const opened = ENDPOINT_PORT.of(community).map(({ port }) => port);
  const called = opened.length > 0 ? calledPorts({ settings, community }) : [];
  const all = [...opened.filter((port) => called.includes(port)), ...extraPorts(settings)];
  return community.listenPort
    ? [...new Set(all)].filter((port) => port !== community.listenPort).sort((a, b) => a - b)
    : [];
}

export function answeredPorts(state: State): number[] {
  return [state.community.listenPort ?? [], furtherPorts(state)].flat();
}

export function portLines(state: State): FirewallLines {
  const ports = furtherPorts(state);
  if (ports.length === 0) return {};
  return {
    chains: [block("chain further_ports", [
      "type nat hook prerouting priority -105; policy accept",
      // The LAN may have its resolver here.
      ...ports.includes(DNS_PORT) ? [`udp dport ${DNS_PORT} ip saddr ${anyOf(PRIVATE_IPV4)} accept`] : [],
      `iifname != "${state.settings.interface}" udp dport ${
        anyOf(ports)
      } fib daddr type local dnat to :${state.community.listenPort}`,
    ])],
  };
}

/** A device that has called a port in vain goes on calling, and the kernel would go on remembering that nobody is there. */
export function reopenPorts({ snapshot, known, live }: Pass): void {
  const ports = furtherPorts(snapshot);
  if (
    !live || ports.length === 0 ||
    (known && String(answeredPorts(known.snapshot)) === String(answeredPorts(snapshot)))
  ) return;
  forgetFlows(ports, snapshot.community.listenPort!);
}

/** The UDP ports on which some program listens at an address that others can reach. A resolver keeps its LAN. */
export async function portsInUse({ community }: State): Promise<number[]> {
  const { stdout } = await attempt("ss", ["-Hlun"]).catch(() => ({ stdout: "" }));
  return stdout.split("\n").flatMap((line) => {
    const [, typed = "", port] = /^\[?([^\]%]*)\]?(?:%.*)?:(\d+)$/.exec(line.split(/ +/)[3] ?? "") ?? [];
    const address = parseAddress(typed) ?? "0.0.0.0";
    const isInner = address === "::1" || contains("127.0.0.0/8", address) ||
      serverAddressesOf(community).includes(address);
    return port && !isInner && Number(port) !== DNS_PORT ? [Number(port)] : [];
  });
}

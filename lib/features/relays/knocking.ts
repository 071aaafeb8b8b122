// Finds out whether a relay is there, and whether its public ports lead here.
import { createSocket } from "node:dgram";
import { connect } from "node:net";
import { tableName } from "../../core/firewall/table.ts";
import { isIpv6 } from "../../core/model/ip.ts";
import type { State } from "../../core/state.ts";
import { attempt } from "../../core/system/command.ts";
import { eventually } from "../../core/system/waiting.ts";
import { homeAddresses, type Relay, signOfLife } from "./entries.ts";
import { chainOf, type OpenPort } from "./firewall.ts";

/** TCP sends its call three times within this. */
const PATIENCE_MS = 4000;

/** Calls, and hangs up without reading. Gives the code of the failure, if there is one. */
function call(
  options: { host: string; port: number; localAddress?: string },
  signal: AbortSignal,
): Promise<string | undefined> {
  const socket = connect(options);
  return new Promise<string | undefined>((resolve) => {
    signal.addEventListener("abort", () => resolve("ETIMEDOUT"));
    socket.on("connect", () => resolve(undefined)).on(
      "error",
      (error) => resolve(Reflect.get(error, "code")),
    );
  }).finally(() => socket.destroy());
}

export async function answers({ settings: { network } }: State, relay: Relay): Promise<boolean> {
  const { address: host, port } = signOfLife(network);
  const localAddress = homeAddresses(network, relay).ipv4;
  return await call({ host, port, localAddress }, AbortSignal.timeout(PATIENCE_MS)) === "ECONNREFUSED";
}

function sendDatagram(address: string, port: number): Promise<unknown> {
  const socket = createSocket(isIpv6(address) ? "udp6" : "udp4");
  return new Promise((resolve) => socket.on("error", resolve).send("wagonet", port, address, resolve))
    .finally(() => socket.close());
}

/** Packets by protocol and port, like "udp 443". */
async function arrivals({ settings }: State, relay: Relay): Promise<Map<string, string>> {
  const { stdout } = await attempt("nft", [
    "-nn",
    "list",
    "chain",
    "inet",
    tableName(settings),
    chainOf(relay),
  ]);
  return new Map(
    stdout.matchAll(/(udp|tcp) dport (\d+) counter packets (\d+)/g).map((
      [, protocol, port, count],
    ) => [`${protocol} ${port}`, count!]),
  );
}

/** Calls the relay's public address as a device would, and gives the ports from which nothing comes back through the tunnel. */
export async function blockedPorts(
  state: State,
  relay: Relay,
  address: string,
  ports: readonly OpenPort[],
): Promise<OpenPort[]> {
  const before = await arrivals(state, relay);
  // The table is not in the kernel as it should be, which is told of as such.
  let silent = ports.filter((pair) => before.has(pair.join(" ")));
  const calls = new AbortController();
  for (const [protocol, port] of silent) if (protocol === "tcp") call({ host: address, port }, calls.signal);
  let sentAt = -Infinity;
  await eventually(async () => {
    if (performance.now() - sentAt > 1000) {
      sentAt = performance.now();
      await Promise.all(silent.map(([protocol, port]) => protocol === "udp" && sendDatagram(address, port)));
    }
    const now = await arrivals(state, relay);
    silent = silent.filter((pair) => now.get(pair.join(" ")) === before.get(pair.join(" ")));
    return silent.length === 0;
  }, PATIENCE_MS).finally(() => calls.abort());
  return silent;
}

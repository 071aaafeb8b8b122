// Lists and ends the TCP connections that visitors have to the gateway.
import { loadRules } from "../../core/firewall/firewall.ts";
import { block, both } from "../../core/firewall/syntax.ts";
import { tableName } from "../../core/firewall/table.ts";
import { bracketed, isIpv6, parseAddress } from "../../core/model/ip.ts";
import { WEB_PORTS } from "../../core/model/network.ts";
import type { Settings } from "../../core/settings/settings.ts";
import { attempt, run } from "../../core/system/command.ts";
import { gatewayOf } from "./address.ts";

export interface Connection {
  /** The visitor's end. */
  readonly address: string;
  readonly port: number;
  /** As the visitor knows it. */
  readonly gatewayPort: number;
}

/** A filter for ss. It is read from standard input, since it can be long. */
function toGateway({ network }: Settings): string {
  return `( ${
    Object.values(gatewayOf(network)).map((address) => `src ${bracketed(address)}`).join(" or ")
  } )`;
}

export async function listConnections(settings: Settings): Promise<Connection[]> {
  const listing = await run("ss", ["-Htn", "-F", "-"], { input: `${toGateway(settings)}\n` });
  return listing.split("\n").filter(Boolean).map((line) => {
    const [own, peer] = line.trim().split(/ +/).slice(3) as [string, string];
    const listening = Number(own.slice(own.lastIndexOf(":") + 1));
    const colon = peer.lastIndexOf(":");
    return {
      address: parseAddress(peer.slice(0, colon).replace(/[[\]]/g, ""))!,
      port: Number(peer.slice(colon + 1)),
      gatewayPort: listening === WEB_PORTS[443] ? 443 : listening,
    };
  });
}

const listeningPort = (port: number) => port === 443 ? WEB_PORTS[443] : port;

/** The kernel takes a filter of limited length. */
const BATCH = 100;

/** Ends the connections that the test picks, and no others. */
export async function endConnections(
  settings: Settings,
  isOver: (connection: Connection) => boolean,
): Promise<void> {
  const over = (await listConnections(settings)).filter(isOver);
  if (over.length === 0) return;
  for (let start = 0; start < over.length; start += BATCH) {
    const each = over.slice(start, start + BATCH).map(({ address, port, gatewayPort }) =>
      `( dst ${bracketed(address)}:${port} and sport = :${listeningPort(gatewayPort)} )`
    );
    await attempt("ss", ["--kill", "-Htn", "-F", "-"], {
      input: `${toGateway(settings)} and ( ${each.join(" or ")} )\n`,
    });
  }
  const keyOf = (connection: Connection) => Object.values(connection).join(" ");
  const tried = new Set(over.map(keyOf));
  const left = (await listConnections(settings)).filter((connection) => tried.has(keyOf(connection)));
  if (left.length > 0) await blockConnections(settings, left);
}

/**
 * A kernel without CONFIG_INET_DIAG_DESTROY cannot close another process's socket. There, the next packet in either
 * direction is answered with a reset. No daemon on the gateway keeps a silent connection for two hours.
 */
async function blockConnections(settings: Settings, connections: readonly Connection[]): Promise<void> {
  const table = `inet ${tableName(settings)}-ended`;
  const sets = both(({ suffix, type }) =>
    block(`set ended${suffix}`, [`type ${type} . inet_service . inet_service; timeout 2h`])
  );
  const chains = ([["input", "s", "d"], ["output", "d", "s"]] as const).map(([hook, visitor, own]) =>
    `chain ${table} ${hook} { type filter hook ${hook} priority filter - 1; }\nflush chain ${table} ${hook}\n` +
    both(({ ip, suffix }) =>
      `add rule ${table} ${hook} tcp flags & rst == 0 ${ip} ${visitor}addr . tcp ${visitor}port . tcp ${own}port @ended${suffix} reject with tcp reset\n`
    ).join("")
  );
  const elements = connections.map(({ address, port, gatewayPort }) =>
    `add element ${table} ended${isIpv6(address) ? 6 : 4} { ${address} . ${port} . ${gatewayPort} }\n`
  );
  await loadRules(
    [`table ${table} {\n`, ...sets, "}\n", ...chains.map((c) => `add ${c}`), ...elements].join(""),
  );
}

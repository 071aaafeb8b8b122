// The routes into links, and the policy routing of the devices that use an exit and of their resolver.
import { communityRanges } from "../../core/model/access.ts";
import { hostRange, isIpv6, NOT_INTERNET, parseRange } from "../../core/model/ip.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import { interfaceAddresses, ipBatch, ipList } from "../../core/system/host.ts";

/** With `port`, it is the way by which devices know the server. What the tunnel sends from there unasked takes it too. */
export interface WayIn {
  readonly port: number | null;
}

/** What routing needs to know of an interface. */
interface Routed {
  readonly slot: number;
  readonly name: string;
  readonly wireguard?: { readonly addresses: readonly string[] };
  readonly routes: readonly string[];
  readonly users: readonly string[];
  readonly askingAddress: string;
  readonly wayIn?: WayIn;
}

/** Each community on a machine has a hundred routing tables of its own for the devices, one for each slot. */
export function tableOf({ number }: Settings, slot: number): number {
  return 1_190_000 + number * 100 + slot;
}

/** The resolver's table lies this much higher. It leads everything into the exit, whose name server may have a private address. A way in has its second table there. */
const SECOND_TABLE = 50_000;

export const INTERNET = { "-4": "0.0.0.0/0", "-6": "2000::/3" } as const;
type Family = keyof typeof INTERNET;

/** A `throw` hands what is not the internet back to the main table. */
function wantedLines({ settings, community }: State, one: Routed, family: Family): string[] {
  const { slot, name, routes, users, wireguard, askingAddress } = one;
  const inFamily = (range: string) => isIpv6(range) === (family === "-6");
  const links = routes.filter(inFamily).map((range) => `route ${range} dev ${name} table main`);
  const table = tableOf(settings, slot);
  const notInternet = NOT_INTERNET.filter((range) => !isIpv6(range));
  if (one.wayIn) {
    const port = family === "-4" && one.wayIn.port;
    return [
      `route ${INTERNET[family]} dev ${name} table ${table}`,
      ...wireguard!.addresses.filter(inFamily).map((address) =>
        `rule from ${hostRange(address)} iif lo priority 1190 table ${table}`
      ),
      // WireGuard answers from the address at which it was called. If it speaks first, as after a restart, it has none yet.
      ...port
        ? [
          ...notInternet.map((range) => `route throw ${range} table ${table + SECOND_TABLE}`),
          `route ${INTERNET[family]} dev ${name} table ${table + SECOND_TABLE}`,
          `rule from 0.0.0.0/32 iif lo ipproto udp sport ${port} priority 1190 table ${table + SECOND_TABLE}`,
        ]
        : [],
    ];
  }
  if (users.length === 0) return links;
  const inland = [...notInternet, ...communityRanges(community)];
  // A daemon's interface gets an IPv6 address only if the far side gives one, and its script then adds the route too.
  const carries = wireguard ? wireguard.addresses.some(inFamily) : family === "-4" ||
    interfaceAddresses(name).some((address) => isIpv6(address) && !address.startsWith("fe80"));
  return [
    ...links,
    ...inland.filter(inFamily).map((range) => `route throw ${range} table ${table}`),
    ...carries ? [`route ${INTERNET[family]} dev ${name} table ${table}`] : [],
    ...users.filter(inFamily).map((range) =>
      `rule from ${range} iif ${settings.interface} priority 1190 table ${table}`
    ),
    ...carries && family === "-4"
      ? [
        `route ${INTERNET[family]} dev ${name} table ${table + SECOND_TABLE}`,
        `rule from ${hostRange(askingAddress)} iif lo priority 1190 table ${table + SECOND_TABLE}`,
      ]
      : [],
  ];
}

async function presentLines(settings: Settings, all: readonly Routed[], family: Family): Promise<string[]> {
  const isOurs = (table: string | undefined) =>
    [0, SECOND_TABLE].map((offset) => Number(table) - offset - tableOf(settings, 0)).some((slot) =>
      slot > 0 && slot < 100
    );
  const routes = (await ipList(family, "route", "show", "table", "all")).flatMap(
    ({ type, dst, dev, table = "main", protocol }) => {
      const range = dst === "default" ? INTERNET[family] : parseRange(dst!);
      const isLinks = table === "main" && protocol !== "kernel" && all.some(({ name }) => name === dev);
      if (!isOurs(table) && !isLinks) return [];
      return `route ${type === "throw" ? `throw ${range}` : `${range} dev ${dev}`} table ${table}`;
    },
  );
  const rules = (await ipList(family, "rule", "show")).filter(({ table }) => isOurs(table))
    .map(({ src, srclen, iif, sport, table }) =>
      `rule from ${parseRange(srclen ? `${src}/${srclen}` : src!)} iif ${iif} ${
        sport ? `ipproto udp sport ${sport} ` : ""
      }priority 1190 table ${table}`
    );
  return [...routes, ...rules];
}

/** What keeps a device from leaking is the firewall, not these routes: without them, its packets are refused. */
export async function syncRouting(state: State, all: readonly Routed[]): Promise<void> {
  for (const family of ["-4", "-6"] as const) {
    const wanted = new Set(all.flatMap((one) => wantedLines(state, one, family)));
    const present = new Set(await presentLines(state.settings, all, family));
    const commands = [
      ...present.difference(wanted).values().map((line) => line.replace(" ", " delete ")),
      ...wanted.difference(present).values().map((line) =>
        line.replace(" ", line.startsWith("route") ? " replace " : " add ")
      ),
    ];
    await ipBatch(commands, family, "-force");
  }
}

// One WireGuard interface for each link and exit, with its routes, and the policy routing of devices that use an exit.
import { join } from "node:path";
import type { State } from "../../core/feature.ts";
import { communityRanges, NOT_INTERNET, sourceRanges } from "../../core/model/access.ts";
import { allUnusualDevices } from "../../core/model/community.ts";
import { hostRange, isIpv6, parseRange } from "../../core/model/ip.ts";
import type { Settings } from "../../core/settings/settings.ts";
import { attempt, run } from "../../core/system/command.ts";
import {
  listIfThere,
  makeFolder,
  readTextIfThere,
  removeIfThere,
  writeIfChanged,
} from "../../core/system/files.ts";
import { interfaceAddresses, ipBatch, ipList } from "../../core/system/host.ts";
import { addConf, applyChanges, samePeer, showInterface } from "../../core/wireguard/live.ts";
import type { Peer } from "../../core/wireguard/section.ts";
import { type ExtraTunnel, interfaceOfSlot, tunnelsOf } from "./tunnel.ts";

export interface TunnelInterface extends Pick<ExtraTunnel, "slot" | "addresses" | "privateKey" | "port"> {
  readonly name: string;
  readonly mtu: number;
  readonly peer: Peer;
  readonly routes: readonly string[];
  /** The addresses of the devices that leave through it. */
  readonly users: readonly string[];
}

const EVERYWHERE = ["0.0.0.0/0", "::/0"];

export function interfacesOf({ settings, community }: State): TunnelInterface[] {
  if (settings.follows || tunnelsOf(community).length === 0) return [];
  const leaving = allUnusualDevices(community).filter(({ exit }) => exit);
  return tunnelsOf(community).map(
    ({ slot, name, addresses, privateKey, port, mtu = 1420, peer, neighbour }) => {
      const users = leaving.filter(({ exit }) => exit === name).flatMap((device) =>
        sourceRanges(community, device)
      );
      const routes = neighbour ? [...neighbour.ranges, ...neighbour.routes] : [];
      const allowedIps = neighbour && users.length === 0 ? routes : EVERYWHERE;
      const own = { slot, name: interfaceOfSlot(settings.interface, slot), addresses, privateKey, port, mtu };
      return { ...own, users, routes, peer: { ...peer, keepalive: 25, allowedIps } };
    },
  );
}

/** The files in it are also the record of which interfaces are wagonet's to remove. */
function folderOf(settings: Settings): string {
  return join(settings.paths.run, "sides");
}

async function deleteInterface(name: string): Promise<void> {
  if ((await attempt("ip", ["link", "show", "dev", name])).ok) {
    await run("ip", ["link", "delete", "dev", name]);
  }
}

async function lower(settings: Settings, name: string): Promise<void> {
  await deleteInterface(name);
  removeIfThere(join(folderOf(settings), `${name}.conf`));
}

/** What the interface was made from. It has no peer, so that a change of routes does not cut the link. */
function recordOf({ privateKey, addresses, port, mtu }: TunnelInterface): string {
  return `[Interface]\nPrivateKey = ${privateKey}\nAddress = ${
    addresses.map(hostRange).join(", ")
  }\nTable = off\n` +
    `${port ? `ListenPort = ${port}\n` : ""}MTU = ${mtu}\n`;
}

/** This does without wg-quick, which cannot run `ip` when both AppArmor and the server's sandbox confine it. */
async function createInterface({ name, privateKey, port, addresses, mtu }: TunnelInterface): Promise<void> {
  const inKernel = await attempt("ip", ["link", "add", "dev", name, "type", "wireguard"]);
  if (!inKernel.ok) await run(Deno.env.get("WG_QUICK_USERSPACE_IMPLEMENTATION") ?? "wireguard-go", [name]);
  try {
    await addConf(name, `[Interface]\nPrivateKey = ${privateKey}\n${port ? `ListenPort = ${port}\n` : ""}`);
    const commands = [
      `link set dev ${name} mtu ${mtu} up`,
      ...addresses.map((address) => `address add ${hostRange(address)} dev ${name}`),
    ];
    await ipBatch(commands);
  } catch (error) {
    await deleteInterface(name);
    throw error;
  }
}

async function raise(settings: Settings, one: TunnelInterface): Promise<void> {
  const { name, addresses, peer } = one;
  const path = join(folderOf(settings), `${name}.conf`);
  if (
    readTextIfThere(path) !== recordOf(one) ||
    !addresses.every((address) => interfaceAddresses(name).includes(address))
  ) {
    await deleteInterface(name);
    makeFolder(folderOf(settings), 0o700);
    await writeIfChanged(path, recordOf(one), { mode: 0o600, durable: false });
    await createInterface(one);
  }
  const { peers } = await showInterface(name);
  const isSame = peers.has(peer.pubkey) && samePeer(peers.get(peer.pubkey)!, peer);
  await applyChanges(name, {
    remove: [...peers.keys()].filter((key) => key !== peer.pubkey),
    set: isSame ? [] : [peer],
    point: [],
  });
}

/** Looks the endpoint's name up again, and sends there. */
export async function pointAgain({ name, peer }: TunnelInterface): Promise<void> {
  if (peer.endpoint) await applyChanges(name, { remove: [], set: [], point: [peer] });
}

/** Each community on a machine has a hundred routing tables of its own, one for each slot. */
function firstTable({ number }: Settings): number {
  return 1_190_000 + number * 100;
}

/**
 * What keeps a device from leaking is the firewall, not these routes: without them, its packets are refused.
 * A `throw` hands what is not the internet back to the main table.
 */
async function syncRouting({ settings, community }: State, all: readonly TunnelInterface[]): Promise<void> {
  const first = firstTable(settings);
  const isOurs = (table: string | undefined) => Number(table) > first && Number(table) < first + 100;
  for (
    const [family, inFamily, internet] of [["-4", (range: string) => !isIpv6(range), "0.0.0.0/0"], [
      "-6",
      isIpv6,
      "2000::/3",
    ]] as const
  ) {
    const inland = [...NOT_INTERNET.filter((range) => !isIpv6(range)), ...communityRanges(community)].filter(
      inFamily,
    );
    const wanted = new Set(all.flatMap(({ slot, name, routes, users, addresses }) => [
      ...routes.filter(inFamily).map((range) => `route ${range} dev ${name} table main`),
      ...users.some(inFamily) && addresses.some(inFamily)
        ? [
          ...inland.map((range) => `route throw ${range} table ${first + slot}`),
          `route ${internet} dev ${name} table ${first + slot}`,
          ...users.filter(inFamily).map((range) =>
            `rule from ${range} iif ${settings.interface} priority 1190 table ${first + slot}`
          ),
        ]
        : [],
    ]));
    const routes = (await ipList(family, "route", "show", "table", "all")).flatMap(
      ({ type, dst, dev, table = "main", protocol }) => {
        const range = dst === "default" ? internet : parseRange(dst!);
        if (
          !isOurs(table) &&
          !(table === "main" && protocol !== "kernel" && all.some(({ name }) => name === dev))
        ) return [];
        return `route ${type === "throw" ? `throw ${range}` : `${range} dev ${dev}`} table ${table}`;
      },
    );
    const rules = (await ipList(family, "rule", "show")).filter(({ table }) => isOurs(table))
      .map(({ src, srclen, table }) =>
        `rule from ${
          parseRange(srclen ? `${src}/${srclen}` : src!)
        } iif ${settings.interface} priority 1190 table ${table}`
      );
    const present = new Set([...routes, ...rules]);
    const commands = [
      ...[...present].filter((line) => !wanted.has(line)).map((line) => line.replace(" ", " delete ")),
      ...[...wanted].filter((line) => !present.has(line)).map((line) => line.replace(" ", " add ")),
    ];
    await ipBatch(commands, family, "-force");
  }
}

/** Makes these the only ones. One that fails does not keep the others down. */
export async function syncInterfaces(
  { settings, community }: State,
  all: readonly TunnelInterface[],
): Promise<void> {
  const raised = listIfThere(folderOf(settings)).flatMap(({ name }) =>
    /^([^.].*)\.conf$/.exec(name)?.[1] ?? []
  );
  if (raised.length + all.length === 0) return;
  const outcomes = await Promise.allSettled(all.map((one) => raise(settings, one)));
  await syncRouting(
    { settings, community },
    all.filter((_, index) => outcomes[index]!.status === "fulfilled"),
  );
  for (const name of raised.filter((name) => !all.some((one) => one.name === name))) {
    await lower(settings, name);
  }
  for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
}

/** Gives an endpoint to each that has none yet. A name that does not resolve is tried again by the running server. */
export async function pointNew(all: readonly TunnelInterface[]): Promise<void> {
  await Promise.allSettled(all.map(async (one) => {
    if (!(await showInterface(one.name)).peers.get(one.peer.pubkey)?.endpoint) await pointAgain(one);
  }));
}

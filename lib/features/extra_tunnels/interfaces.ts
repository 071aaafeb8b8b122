// One interface for each link and exit.
import { join } from "node:path";
import { sourceRanges } from "../../core/model/access.ts";
import { bracketed, hostRange, isInternet, parseAddress } from "../../core/model/ip.ts";
import { parseEndpoint } from "../../core/model/values.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import { attempt, run } from "../../core/system/command.ts";
import {
  listIfThere,
  makeFolder,
  readTextIfThere,
  removeIfThere,
  statIfThere,
  writeIfChanged,
} from "../../core/system/files.ts";
import { interfaceAddresses, ipBatch, resolveHost } from "../../core/system/host.ts";
import { addConf, applyChanges, samePeer, showInterface } from "../../core/wireguard/live.ts";
import type { Peer } from "../../core/wireguard/shapes.ts";
import { syncRouting, type WayIn } from "./routing.ts";
import {
  askingAddress,
  exitUsers,
  type ExtraTunnel,
  interfaceOfSlot,
  tunnelsOf,
  type WireGuardSide,
} from "./tunnel.ts";

export interface TunnelInterface {
  readonly slot: number;
  readonly name: string;
  /** Without it, this is an empty interface that a daemon attaches to, and gives its addresses. */
  readonly wireguard?: WireGuardSide & { readonly mtu: number; readonly peer: Peer };
  readonly routes: readonly string[];
  /** The addresses of the devices that leave through it. */
  readonly users: readonly string[];
  readonly askingAddress: string;
  readonly wayIn?: WayIn & { readonly far: NonNullable<ExtraTunnel["wayIn"]> };
}

const EVERYWHERE = ["0.0.0.0/0", "::/0"];

export function interfacesOf({ settings, community }: State): TunnelInterface[] {
  return (settings.copyOf ? [] : tunnelsOf(community)).flatMap(
    ({ slot, name, carrier, neighbour, wayIn }) => {
      if (!carrier) return [];
      const users =
        (wayIn ? undefined : exitUsers(community).get(name))?.flatMap((device) =>
          sourceRanges(community, device)
        ) ?? [];
      const routes = neighbour ? [...neighbour.ranges, ...neighbour.routes] : [];
      const allowedIps = neighbour && users.length === 0 ? routes : EVERYWHERE;
      return {
        slot,
        name: interfaceOfSlot(settings.interface, slot),
        users,
        routes,
        wayIn: wayIn &&
          {
            far: wayIn,
            port: wayIn.host === parseEndpoint(settings.endpoint).host ? community.listenPort : null,
          },
        askingAddress: askingAddress(settings.network, slot),
        wireguard: carrier === "tun"
          ? undefined
          : { ...carrier, mtu: carrier.mtu ?? 1420, peer: { ...carrier.peer, keepalive: 25, allowedIps } },
      };
    },
  );
}

function exists(name: string): boolean {
  return statIfThere(`/proc/sys/net/ipv4/conf/${name}`) !== undefined;
}

/**
 * An interface whose daemon is away lists no addresses. One that lists others than ours was made by the daemon itself,
 * after ours was deleted.
 */
export function isRaised({ name, wireguard, askingAddress }: TunnelInterface): boolean {
  const addresses = interfaceAddresses(name);
  return addresses.includes(askingAddress) || (!wireguard && addresses.length === 0 && exists(name));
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
function recordOf({ wireguard }: TunnelInterface): string {
  if (!wireguard) return "# An interface for a daemon.\n";
  const { privateKey, addresses, port, mtu } = wireguard;
  return `[Interface]\nPrivateKey = ${privateKey}\nAddress = ${
    addresses.map(hostRange).join(", ")
  }\nTable = off\n` +
    `${port ? `ListenPort = ${port}\n` : ""}MTU = ${mtu}\n`;
}

/** This does without wg-quick, which cannot run `ip` when both AppArmor and the server's sandbox confine it. */
async function createInterface({ name, wireguard }: TunnelInterface): Promise<void> {
  // Without an owner, any account could attach to it while its daemon is away.
  if (!wireguard) return await ipBatch([`tuntap add dev ${name} mode tun user 0`, `link set dev ${name} up`]);
  const { privateKey, port, addresses, mtu } = wireguard;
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
  const { name, wireguard, askingAddress } = one;
  const { addresses = [], peer } = wireguard ?? {};
  const path = join(folderOf(settings), `${name}.conf`);
  if (
    readTextIfThere(path) !== recordOf(one) || !exists(name) ||
    !addresses.every((address) => interfaceAddresses(name).includes(address))
  ) {
    await deleteInterface(name);
    makeFolder(folderOf(settings), 0o700);
    await writeIfChanged(path, recordOf(one), { mode: 0o600, durable: false });
    await createInterface(one);
  }
  // With this scope, the kernel picks it as the source of nothing else. It also keeps the routes while a daemon changes its address.
  if (!interfaceAddresses(name).includes(askingAddress)) {
    await ipBatch([`address replace ${hostRange(askingAddress)} dev ${name} scope host`]);
  }
  if (!peer) return;
  const { peers } = await showInterface(name);
  const isSame = peers.has(peer.pubkey) && samePeer(peers.get(peer.pubkey)!, peer);
  await applyChanges(name, {
    remove: [...peers.keys()].filter((key) => key !== peer.pubkey),
    set: isSame ? [] : [peer],
    point: [],
  });
}

/** A home's own DNS may lead the name of a way in to this very server, so only a public address counts for that. */
async function endpointNow({ wireguard, wayIn }: TunnelInterface): Promise<string | null | undefined> {
  if (!wayIn || parseAddress(wayIn.far.host)) return wireguard?.peer.endpoint;
  const address = (await resolveHost(wayIn.far.host)).find(isInternet) ?? wayIn.far.address;
  return address && `${bracketed(address)}:${wayIn.far.port}`;
}

/** Looks the endpoint's name up again, and sends there. */
export async function pointAgain(one: TunnelInterface): Promise<void> {
  const endpoint = await endpointNow(one);
  if (endpoint) {
    await applyChanges(one.name, { remove: [], set: [], point: [{ ...one.wireguard!.peer, endpoint }] });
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
    const peer = one.wireguard?.peer;
    if (peer && !(await showInterface(one.name)).peers.get(peer.pubkey)?.endpoint) await pointAgain(one);
  }));
}

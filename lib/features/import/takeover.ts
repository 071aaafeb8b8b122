// What `init --from` keeps of the old server, and the checks that keep it from stranding the clients or this machine.
import type { Draft } from "../../core/actions/draft.ts";
import { type Founding, planFounding, type Predecessor } from "../../core/actions/init.ts";
import { communityRanges } from "../../core/model/access.ts";
import type { Community } from "../../core/model/community.ts";
import {
  contains,
  hostOf,
  isIpv6,
  overlap,
  parseAddress,
  parseRange,
  prefixLength,
} from "../../core/model/ip.ts";
import type { Network } from "../../core/model/network.ts";
import { conflict, invalid, notFound, Refusal } from "../../core/model/refusal.ts";
import { type Endpoint, namesPort, parseEndpoint } from "../../core/model/values.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { hostRoutes, type Route, routingTables } from "../../core/system/host.ts";
import { editConf } from "../../core/wireguard/edit.ts";
import { type ImportOptions, NOT_PICKED, planImport, requireSomebody } from "./actions.ts";
import { reachAfter } from "./old_reach.ts";
import type { ImportRow, Source } from "./source.ts";

/** Refuses what no answer to init's other questions can mend. */
export function requireTakeable({ privateKey, addresses, product }: Source): void {
  if (!privateKey) throw notFound(`These files of ${product} lack the server's key. Name the whole folder.`);
  if (addresses.every(isIpv6)) {
    throw invalid(
      "These files lack the old server's own IPv4 address in the tunnel, which its clients may use for DNS. " +
        "Give it with its prefix length, like --address 10.9.0.1/24.",
      "address",
    );
  }
  const wide = addresses.find((address) =>
    !isIpv6(address) && prefixLength(address) <= 8 && contains(address, "10.0.0.0")
  );
  if (wide) {
    throw conflict(
      `The old server's ${wide} covers all of 10.0.0.0/8, which leaves no range for the community. Narrow the old ` +
        `Address to the part that its peers use, in the file or like --address ${wide.split("/")[0]}/24.`,
      "address",
    );
  }
}

/** The old server's lines for [Interface]. `ours` is the community's range. */
export function oldInterfaceLines({ addresses, mtu }: Source, ours: string): string[] {
  const clash = addresses.find((address) => overlap(parseRange(address)!, ours));
  if (clash) {
    const remedy = prefixLength(clash) < 16 ? ", or narrow the old Address with --address" : "";
    throw conflict(`The old server's ${clash} overlaps ${ours}. Choose another number${remedy}.`, "number");
  }
  return [
    ...addresses.map((address) => `Address = ${address}`),
    ...mtu ? [`MTU = ${mtu}`] : [],
    "",
    ...addresses.map((address) => `# wagonet: old-network ${parseRange(address)}`),
  ];
}

/** A peer that is left out only because of the community's number would be stranded for nothing. */
export function requireNumberFits({ peers }: Source, rows: readonly ImportRow[], ours: string): void {
  const ranges = peers.filter(({ enabled }, at) =>
    enabled && !rows[at]!.device && rows[at]!.skipped !== NOT_PICKED
  )
    .flatMap(({ ranges }) => ranges);
  const clash = ranges.find((range) => prefixLength(range) > 8 && overlap(range, ours));
  if (clash) throw conflict(`An old peer's ${clash} overlaps ${ours}. Choose another number.`, "number");
}

/** What the old configs call, if the old files say so in a form that can be read. */
function oldEndpoint({ endpoint }: Source): Endpoint | undefined {
  try {
    return endpoint ? parseEndpoint(endpoint) : undefined;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

function hostIn({ text }: Endpoint): string {
  return text.slice(0, text.lastIndexOf(":"));
}

/**
 * The endpoint for new configs, and the port to listen on. A container's ListenPort was behind the port that it
 * published, and that mapping ends with the container. Any other server's port stays, as a router may forward to it.
 */
export function planPorts(
  source: Source,
  typed: string,
  wanted: number | undefined,
): { endpoint: Endpoint; port: number; notices: string[] } {
  const [old, given] = [oldEndpoint(source), parseEndpoint(typed)];
  const hasPort = namesPort(typed.trim());
  const endpoint = hasPort
    ? given
    : parseEndpoint(`${hostIn(given)}:${old?.port ?? (source.port || given.port)}`);
  const called = old?.port ?? endpoint.port;
  const port = wanted ?? (source.container ? called : source.port || called);
  const callersOf = (port: number) =>
    port !== called ? "New configs" : port === endpoint.port ? "Configs" : "Old configs";
  const notices = [...new Set([called, endpoint.port])].filter((other) => other !== port).map((other) =>
    `${callersOf(other)} call UDP port ${other}, and this server listens on ${port}. ` +
    `Port ${other} must be forwarded to port ${port}. To listen on it instead, give --listen-port ${other}.`
  );
  if (wanted === undefined && source.port && source.port !== port) {
    notices.push(
      `The old server listened on port ${source.port} inside its container. This one listens on ${port}, which clients ` +
        "call. If the container published another port, give that with --listen-port.",
    );
  }
  if (old && hostIn(old) !== hostIn(endpoint)) {
    notices.push(`Old configs call ${hostIn(old)}, which must lead to this machine too.`);
  }
  return { endpoint, port, notices };
}

/** This machine's routes, but for those of the old server's tunnel, which is about to be stopped. */
export async function routesAfterTakeover({ addresses }: Source): Promise<Route[]> {
  const own = addresses.map((address) => address.split("/")[0]);
  // A tunnel has no hardware address. Another interface with the old server's address is a conflict.
  const tunnels = Deno.networkInterfaces().filter(({ name, mac, address }) =>
    name !== "lo" && mac === "00:00:00:00:00:00" && own.includes(parseAddress(address))
  );
  return (await hostRoutes()).filter(({ device }) => !tunnels.some(({ name }) => name === device));
}

/** The routers that this machine's routes lead through. */
async function gateways(): Promise<Route[]> {
  return (await routingTables()).flatMap(({ gateway = "", dev = "" }) => {
    const range = parseRange(gateway);
    return range ? [{ range, device: dev }] : [];
  });
}

/**
 * The old networks lead into the tunnel, and the firewall drops their addresses on every other interface. So none may
 * cover a route or a router of this machine, or take a part of its LAN. A single address of the LAN may be lent to the
 * tunnel, and gives a notice. A wider route through a router, as clouds have for 10.0.0.0/8, is no obstacle.
 */
export async function checkOldNetworks(community: Community, routes: readonly Route[]): Promise<string[]> {
  const { ipv4Range, ipv6Range } = community.network;
  const lans = new Set(Deno.networkInterfaces().map(({ cidr }) => parseRange(cidr)));
  const needed = [
    ...routes,
    ...(await gateways()).filter(({ device }) => routes.some((r) => r.device === device)),
  ];
  const lent = new Map<string, string[]>();
  for (
    const range of communityRanges(community).filter((range) => range !== ipv4Range && range !== ipv6Range)
  ) {
    for (const route of needed.filter((route) => overlap(route.range, range))) {
      const isInside = prefixLength(range) > prefixLength(route.range);
      if (isInside && !lans.has(route.range)) continue;
      if (!isInside || !hostOf(range)) throw collisionWith(route, range, community);
      lent.getOrInsert(`${route.range} on ${route.device}`, []).push(hostOf(range)!);
    }
  }
  return [...lent].map(([lan, addresses]) =>
    `Addresses of this machine's LAN, ${lan}, will lead into the tunnel: ${
      [...new Set(addresses)].join(", ")
    }. ` +
    "No machine on the LAN may have one of them."
  );
}

function collisionWith(route: Route, range: string, { routed }: Community): Refusal {
  const router = routed.find(({ routes }) => routes.includes(range));
  const remedy = router
    ? `Remove it from the AllowedIPs of the peer at ${router.ipv4}, or leave that peer out with --only`
    : "If that route is the old server's, remove it first. Otherwise narrow the old Address with --address";
  return conflict(
    `The old network ${range} collides with this machine's route to ${route.range} on ${route.device}, and would cut ` +
      `it off from there. ${remedy}.`,
  );
}

/** The old server as the new one's predecessor. It gathers what the preview shows while the founding is planned. */
export class Takeover implements Predecessor {
  readonly privateKey: string;
  readonly addresses: readonly string[];
  #rows: ImportRow[] = [];
  #notices: string[] = [];

  constructor(readonly source: Source, readonly options: ImportOptions) {
    requireTakeable(source);
    [this.privateKey, this.addresses] = [source.privateKey!, source.addresses];
  }

  routes(): Promise<Route[]> {
    return routesAfterTakeover(this.source);
  }

  ports(endpoint: string, wanted: number | undefined): { endpoint: Endpoint; port: number } {
    const { notices, ...ports } = planPorts(this.source, endpoint, wanted);
    this.#notices = notices;
    return ports;
  }

  lines({ ipv4Range }: Network): string[] {
    return oldInterfaceLines(this.source, ipv4Range);
  }

  async addPeers(draft: Draft): Promise<void> {
    this.#rows = await planImport(draft, this.source, { ...this.options, replacing: true });
    const { community } = editConf(draft.conf, draft.edits);
    requireNumberFits(this.source, this.#rows, community.network.ipv4Range);
    requireSomebody(this.#rows);
    this.#notices.push(...await checkOldNetworks(community, await this.routes()));
  }

  async preview(store: FileStore, founding: Founding) {
    const { settings, conf } = await planFounding(store, founding, this);
    const reach = reachAfter({ settings, community: conf.community }, this.source, this.#rows, store.now());
    return { rows: this.#rows, notices: this.#notices, port: conf.interface.port!, reach };
  }
}

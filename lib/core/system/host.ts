// What this machine's network looks like.
import { lookup } from "node:dns/promises";
import {
  contains,
  hostRange,
  NOT_INTERNET,
  overlap,
  parseAddress,
  parseRange,
  prefixLength,
} from "../model/ip.ts";
import { MissingProgram, run } from "./command.ts";
import { readTextIfThere } from "./files.ts";
import { Memo } from "./memo.ts";
import { withDeadline } from "./waiting.ts";

export interface Route {
  readonly range: string;
  readonly device: string;
  /** It claims all of 10.0.0.0/8. A narrower route into the tunnel comes before it, so it is in nobody's way. */
  readonly yields?: true;
}

let listed: Deno.NetworkInterfaceInfo[] | undefined;

/** Each list costs two questions to the kernel. It is kept until this process next waits, as nothing of ours changes it sooner. */
function interfaces(): Deno.NetworkInterfaceInfo[] {
  if (!listed) queueMicrotask(() => listed = undefined);
  return listed ??= Deno.networkInterfaces();
}

export function interfaceAddresses(name: string): string[] {
  return interfaces().filter((entry) => entry.name === name).map((entry) => entry.address);
}

const nearby = new Memo<string[]>();

/** Public addresses that are not the internet: this machine's own, and its IPv6 LANs, which have no private range. */
export function nearbyRanges(tunnel: string): string[] {
  const others = interfaces().filter(({ name }) => name !== tunnel)
    .map(({ family, address, cidr }) => family === "IPv6" ? cidr : address);
  return nearby.get(others, () =>
    [...new Set(others.flatMap((text) => parseRange(text) ?? []))]
      .filter((range) => !NOT_INTERNET.some((inland) => overlap(inland, range))).sort());
}

/** What `ip` lists, such as for `route show`. */
export async function ipList<Item = Record<string, string | undefined>>(...args: string[]): Promise<Item[]> {
  return JSON.parse(await run("ip", ["-json", ...args]) || "[]");
}

/** The lines of every routing table. Without `ip`, there are none to see. */
export function routingTables(): Promise<Record<string, string | undefined>[]> {
  return ipList("route", "show", "table", "all").catch((error) => {
    if (error instanceof MissingProgram) return [];
    throw error;
  });
}

export async function ipBatch(commands: readonly string[], ...flags: string[]): Promise<void> {
  if (commands.length > 0) await run("ip", [...flags, "-batch", "-"], { input: `${commands.join("\n")}\n` });
}

/** The other hosts that this machine is known to need: its routers, its resolvers, and those that it has just talked to. */
async function neededHosts(tables: readonly Record<string, string | undefined>[]): Promise<Route[]> {
  const neighbours = tables.length > 0 ? await ipList("neighbour", "show") : [];
  return [
    ...neighbours.filter(({ lladdr }) => lladdr),
    ...tables.map(({ gateway, dev }) => ({ dst: gateway, dev })),
    ...hostResolvers().map((dst) => ({ dst, dev: "the way to its resolver" })),
  ].flatMap(({ dst = "", dev = "" }) => parseRange(dst) ? [{ range: parseRange(dst)!, device: dev }] : []);
}

/** The routes of every table. Without `ip`, the networks of the interfaces are all that can be seen. */
export async function hostRoutes(): Promise<Route[]> {
  const attached = Deno.networkInterfaces().flatMap(({ cidr, address, name }) =>
    [cidr, address].map((dst) => ({ dst, dev: name }))
  );
  const tables = await routingTables();
  const routes = [...attached, ...tables].flatMap((line: Record<string, string | undefined>): Route[] => {
    const [range, device] = [parseRange(line.dst ?? ""), line.dev];
    // Shorter prefixes are default routes, or the halves that VPN clients put in their place.
    if (!range || prefixLength(range) < 7 || !device) return [];
    // Another table may be asked before the main one, whatever its prefixes.
    return [{
      range,
      device,
      ...prefixLength(range) <= 8 && contains(range, "10.0.0.0") && !line.table && { yields: true },
    }];
  });
  return routes.some(({ yields }) => yields) ? [...routes, ...await neededHosts(tables)] : routes;
}

export function collision(routes: readonly Route[], ranges: readonly string[]): Route | undefined {
  return routes.find((route) => !route.yields && ranges.some((range) => overlap(range, route.range)));
}

/** A resolver's address. A link-local one is followed by a percent sign and its interface. */
export function parseResolver(text: string): string | undefined {
  const [, typed = "", zone] = /^([^%]+)(%[\w.-]{1,15})?$/.exec(text) ?? [];
  const address = parseAddress(typed);
  return address && contains("fe80::/10", address) ? zone && address + zone : zone ? undefined : address;
}

/** named refuses its whole config over an interface that is not there. */
export function isOnPresentInterface(resolver: string): boolean {
  const zone = resolver.split("%")[1];
  return !zone || /^\d+$/.test(zone) || interfaces().some(({ name }) => name === zone);
}

/** The resolvers that this machine itself uses. */
export function hostResolvers(): string[] {
  const lines = (readTextIfThere("/etc/resolv.conf") ?? "").matchAll(/^[ \t]*nameserver[ \t]+(\S+)/gm);
  return [...lines].flatMap(([, address]) => parseResolver(address!) ?? []);
}

/** The addresses of a name or an address, with IPv4 first. There are none if the lookup fails or takes long. */
export async function resolveHost(host: string): Promise<string[]> {
  const found = await withDeadline(lookup(host, { all: true }), 5000, () => new Error("It takes too long"))
    .catch(() => []);
  return found.toSorted((a, b) => a.family - b.family).flatMap(({ address }) => parseAddress(address) ?? []);
}

/** The interface of the default route. */
export async function uplink(): Promise<string> {
  return (await ipList("route", "show", "default").catch(() => []))[0]?.dev ?? "eth0";
}

/** The TCP ports on which some program listens for every address, so that no other can have them on one. */
export async function portsTakenEverywhere(): Promise<number[]> {
  return [...(await run("ss", ["-Hltn"])).matchAll(/ (?:0\.0\.0\.0|\*|\[::\]):(\d+) /g)].map(([, port]) =>
    Number(port)
  );
}

/** The kernel's count of the bytes that an interface has received and sent. Both are 0 if it is not there. */
export function interfaceBytes(name: string): { received: number; sent: number } {
  const rows = Deno.readTextFileSync("/proc/self/net/dev").split("\n").map((row) =>
    row.trim().split(/[: ]+/)
  );
  const row = rows.find(([first]) => first === name);
  return { received: Number(row?.[1] ?? 0), sent: Number(row?.[9] ?? 0) };
}

/** Gives the interface more addresses to listen on. They are marked as deprecated, so that none is chosen as a source. */
export async function addAddresses(name: string, addresses: readonly string[]): Promise<void> {
  const present = interfaceAddresses(name);
  for (const address of addresses.filter((address) => !present.includes(address))) {
    await run("ip", ["address", "add", hostRange(address), "dev", name, "preferred_lft", "0"]);
  }
}

// What this machine's network looks like.
import { NOT_INTERNET } from "../model/access.ts";
import { hostRange, overlap, parseAddress, parseRange, prefixLength } from "../model/ip.ts";
import { MissingProgram, run } from "./command.ts";
import { readTextIfThere } from "./files.ts";
import { Memo } from "./memo.ts";

export interface Route {
  readonly range: string;
  readonly device: string;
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

/** The routes of every table. Without `ip`, the networks of the interfaces are all that can be seen. */
export async function hostRoutes(): Promise<Route[]> {
  const attached = Deno.networkInterfaces().map(({ cidr, name }) => ({ dst: cidr, dev: name }));
  return [...attached, ...await routingTables()].flatMap(({ dst = "", dev }) => {
    const range = parseRange(dst);
    // Shorter prefixes are default routes, or the halves that VPN clients put in their place.
    return range && prefixLength(range) >= 7 && dev ? [{ range, device: dev }] : [];
  });
}

export function collision(routes: readonly Route[], ranges: readonly string[]): Route | undefined {
  return routes.find((route) => ranges.some((range) => overlap(range, route.range)));
}

/** The resolvers that this machine itself uses. */
export function hostResolvers(): string[] {
  const lines = (readTextIfThere("/etc/resolv.conf") ?? "").matchAll(/^[ \t]*nameserver[ \t]+(\S+)/gm);
  return [...lines].flatMap(([, address]) => parseAddress(address!) ?? []);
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

// What this machine's network looks like.
import { NOT_INTERNET } from "../model/access.ts";
import { overlap, parseAddress, parseRange, prefixLength } from "../model/ip.ts";
import { MissingProgram, run } from "./command.ts";
import { readTextIfThere } from "./files.ts";

export interface Route {
  readonly range: string;
  readonly device: string;
}

export function interfaceAddresses(name: string): string[] {
  return Deno.networkInterfaces().filter((entry) => entry.name === name).map((entry) => entry.address);
}

/** Public addresses that are not the internet: this machine's own, and its IPv6 LANs, which have no private range. */
export function nearbyRanges(tunnel: string): string[] {
  const others = Deno.networkInterfaces().filter(({ name }) => name !== tunnel);
  const ranges = others.flatMap(({ family, address, cidr }) =>
    parseRange(family === "IPv6" ? cidr : address) ?? []
  );
  return [...new Set(ranges)].filter((range) => !NOT_INTERNET.some((inland) => overlap(inland, range)))
    .sort();
}

/** The routes of every table. Without `ip`, the networks of the interfaces are all that can be seen. */
export async function hostRoutes(): Promise<Route[]> {
  let listed: { dst: string; dev?: string }[] = Deno.networkInterfaces().map((i) => ({
    dst: i.cidr,
    dev: i.name,
  }));
  try {
    listed = [...listed, ...JSON.parse(await run("ip", ["-json", "route", "show", "table", "all"]) || "[]")];
  } catch (error) {
    if (!(error instanceof MissingProgram)) throw error;
  }
  return listed.flatMap(({ dst, dev }) => {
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
  const routes = await run("ip", ["-json", "route", "show", "default"]).catch(() => "");
  return JSON.parse(routes || "[]")[0]?.dev ?? "eth0";
}

/** The TCP ports on which some program listens for every address, so that no other can have them on one. */
export async function portsTakenEverywhere(): Promise<number[]> {
  return [...(await run("ss", ["-Hltn"])).matchAll(/ (?:0\.0\.0\.0|\*|\[::\]):(\d+) /g)].map(([, port]) =>
    Number(port)
  );
}

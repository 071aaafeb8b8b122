// What this machine's network looks like, and the kernel switches that a tunnel needs.
import { overlap, parseAddress, parseRange, prefixLength } from "../model/ip.ts";
import { messageOf, Refusal } from "../model/refusal.ts";
import { MissingProgram, run } from "./command.ts";
import { listIfThere, readTextIfThere } from "./files.ts";

export interface Route {
  readonly range: string;
  readonly device: string;
}

export function interfaceAddresses(name: string): string[] {
  return Deno.networkInterfaces().filter((entry) => entry.name === name).map((entry) => entry.address);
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

const FORWARDING = ["net/ipv4/ip_forward", "net/ipv6/conf/all/forwarding"];

function sysctl(name: string): string | undefined {
  return readTextIfThere(`/proc/sys/${name}`)?.trim();
}

export function enableForwarding(): void {
  for (const name of FORWARDING.filter((name) => sysctl(name) !== "1")) {
    try {
      if (name.includes("ipv6")) keepRouterAdvertisements();
      Deno.writeTextFileSync(`/proc/sys/${name}`, "1");
    } catch (error) {
      const setting = `${name.replaceAll("/", ".")}=1`;
      throw new Refusal(
        "unavailable",
        `Cannot turn forwarding on: ${
          messageOf(error)
        }. Set ${setting} (in a container: --sysctl ${setting}).`,
      );
    }
  }
}

/** With forwarding on, Linux ignores router advertisements unless told otherwise, and the IPv6 uplink would lapse. */
function keepRouterAdvertisements(): void {
  for (const { name } of listIfThere("/proc/sys/net/ipv6/conf")) {
    const setting = `net/ipv6/conf/${name}/accept_ra`;
    if (!["all", "default"].includes(name) && sysctl(setting) === "1") {
      Deno.writeTextFileSync(`/proc/sys/${setting}`, "2");
    }
  }
}

// Members reach each other through the server, which needs the kernel's forwarding switch. That switch is for the
// whole machine, so wagonet makes up for its side effects, and turns it off again if it was off.
import { messageOf, unavailable } from "../model/refusal.ts";
import { attempt, run } from "../system/command.ts";
import { listIfThere, readTextIfThere } from "../system/files.ts";
import { loadRules } from "./firewall.ts";
import { anyOf } from "./syntax.ts";

const SWITCHES = { ip: "net/ipv4/ip_forward", ip6: "net/ipv6/conf/all/forwarding" };

/** This table exists only where wagonet turned forwarding on, and so is also the record of that. */
const TABLE = "wagonet-not-a-router";

function sysctl(name: string): string | undefined {
  return readTextIfThere(`/proc/sys/${name}`)?.trim();
}

function setSysctl(name: string, value: string): void {
  try {
    Deno.writeTextFileSync(`/proc/sys/${name}`, value);
  } catch (error) {
    const setting = `${name.replaceAll("/", ".")}=${value}`;
    throw unavailable(`Cannot set ${setting}: ${messageOf(error)}. In a container, add --sysctl ${setting}.`);
  }
}

/** Docker and Podman forward for their bridges, and filter that themselves. */
function isForContainers(name: string): boolean {
  return /^(docker\d+|docker_gwbridge|br-[\da-f]{12}|(cni-)?podman\d+)$/.test(name);
}

function otherInterfaces(tunnel: string): string[] {
  return listIfThere("/proc/sys/net/ipv4/conf").map(({ name }) => name)
    .filter((name) => /^[\w.-]+$/.test(name) && !["all", "default", tunnel].includes(name));
}

export async function enableForwarding(tunnel: string): Promise<void> {
  const links = otherInterfaces(tunnel).filter((name) => !isForContainers(name));
  const names = `${anyOf(links.map((name) => `"${name}"`))}`;
  for (const [family, name] of Object.entries(SWITCHES)) {
    if (sysctl(name) === "1") continue;
    // The machine did not route between these interfaces before, and must not start to: that would open its LAN.
    // Where Docker has turned on bridge filtering, frames that stay on one bridge come by here too.
    await loadRules(`table ${family} ${TABLE}
delete table ${family} ${TABLE}
table ${family} ${TABLE} {
  chain forward {
    type filter hook forward priority filter; policy accept;
    iifname . oifname ${anyOf(links.map((name) => `"${name}" . "${name}"`))} meta iifkind "bridge" accept
    iifname ${names} oifname ${names} drop
  }
}`);
    // With forwarding on, Linux ignores router advertisements unless told otherwise, and the IPv6 uplink would lapse.
    const listening = family === "ip6" ? links.map((link) => `net/ipv6/conf/${link}/accept_ra`) : [];
    for (const setting of listening) if (sysctl(setting) === "1") setSysctl(setting, "2");
    setSysctl(name, "1");
  }
}

/**
 * Turns forwarding off again, unless something that came later may rely on having found it on, as Docker does.
 * Then it returns what to tell the operator.
 */
export async function restoreForwarding(tunnel: string): Promise<string | undefined> {
  // Another community on this machine still needs it.
  if (/^table inet wagonet/m.test(await run("nft", ["list", "tables"]))) return undefined;
  let notice;
  for (const [family, name] of Object.entries(SWITCHES)) {
    const { ok, stdout: table } = await attempt("nft", ["list", "table", family, TABLE]);
    if (!ok) continue;
    const { known = [], later = [] } = Object.groupBy(
      otherInterfaces(tunnel).filter((name) => name !== "lo"),
      (name) => table.includes(`"${name}"`) && !isForContainers(name) ? "known" : "later",
    );
    const isNeeded = later.length > 0 && sysctl(name) === "1";
    if (!isNeeded && sysctl(name) === "1") setSysctl(name, "0");
    const isKept = isNeeded && known.length > 1;
    if (!isKept) await loadRules(`delete table ${family} ${TABLE}`);
    if (!isNeeded) continue;
    notice = `Forwarding stays on, since ${later[0]} may need it.` +
      (isKept ? ` Until the next boot, the table ${TABLE} keeps ${known.join(" and ")} apart.` : "");
  }
  return notice;
}

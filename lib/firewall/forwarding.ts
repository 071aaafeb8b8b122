// Members reach each other through the server, which needs the kernel's forwarding switch. That switch is for the
// whole machine, so wagonet makes up for its side effects, and turns it off again if it was off.
import { messageOf, Refusal } from "../model/refusal.ts";
import { attempt, run } from "../system/command.ts";
import { listIfThere, readTextIfThere } from "../system/files.ts";
import { loadRules } from "./firewall.ts";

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
    throw new Refusal(
      "unavailable",
      `Cannot set ${setting}: ${messageOf(error)}. In a container, add --sysctl ${setting}.`,
    );
  }
}

export async function enableForwarding(tunnel: string): Promise<void> {
  const links = listIfThere("/proc/sys/net/ipv6/conf").map(({ name }) => name)
    .filter((name) => /^[\w.-]+$/.test(name) && !["all", "default", tunnel].includes(name));
  const names = `{ ${links.map((name) => `"${name}"`).join(", ")} }`;
  for (const [family, name] of Object.entries(SWITCHES)) {
    if (sysctl(name) === "1") continue;
    // The machine did not route between these interfaces before, and must not start to: that would open its LAN.
    await loadRules(`table ${family} ${TABLE}
delete table ${family} ${TABLE}
table ${family} ${TABLE} {
  chain forward {
    type filter hook forward priority filter; policy accept;
    iifname ${names} oifname ${names} drop
  }
}`);
    // With forwarding on, Linux ignores router advertisements unless told otherwise, and the IPv6 uplink would lapse.
    const listening = family === "ip6" ? links.map((link) => `net/ipv6/conf/${link}/accept_ra`) : [];
    for (const setting of listening) if (sysctl(setting) === "1") setSysctl(setting, "2");
    setSysctl(name, "1");
  }
}

export async function restoreForwarding(): Promise<void> {
  // Another community on this machine still needs it.
  if (/^table inet wagonet/m.test(await run("nft", ["list", "tables"]))) return;
  for (const [family, name] of Object.entries(SWITCHES)) {
    if (!(await attempt("nft", ["list", "table", family, TABLE])).ok) continue;
    if (sysctl(name) === "1") setSysctl(name, "0");
    await loadRules(`delete table ${family} ${TABLE}`);
  }
}

// wagonet's own nftables table. It is replaced in one transaction, and no other table is touched.
import { join } from "node:path";
import { memberRanges } from "../model/network.ts";
import type { Settings } from "../settings/settings.ts";
import { attempt, run } from "../system/command.ts";
import { readTextIfThere, removeIfThere, writeIfChanged } from "../system/files.ts";

export function tableName(settings: Settings): string {
  return settings.interface === "wg0" ? "wagonet" : `wagonet-${settings.interface.replace(/\W/g, "_")}`;
}

export function renderRules(settings: Settings): string {
  const { network } = settings;
  const { ipv4Range, ipv6Range } = network;
  const servers = memberRanges(network, 0);
  const tunnel = `"${settings.interface}"`;
  return `# Made by wagonet. Changes here are overwritten.
${dropTable(tableName(settings))}table inet ${tableName(settings)} {
  # An address is an identity only if it came through the tunnel. Linux itself accepts
  # any source, and the tunnel's own address as a destination, on every interface.
  chain guard {
    type filter hook prerouting priority raw; policy accept;
    iifname ${tunnel} accept
    iifname "lo" ip saddr ${servers.ipv4} accept
    iifname "lo" ip6 saddr ${servers.ipv6} accept
    ip saddr ${ipv4Range} drop
    ip6 saddr ${ipv6Range} drop
    iifname "lo" accept
    ip daddr ${ipv4Range} drop
    ip6 daddr ${ipv6Range} drop
  }

  # Members reach the community and nothing else: not the server's LAN, not the internet.
  chain forward {
    type filter hook forward priority filter; policy accept;
    oifname ${tunnel} accept
    ip saddr ${ipv4Range} reject with icmpx admin-prohibited
    ip6 saddr ${ipv6Range} reject with icmpx admin-prohibited
  }

  # Traffic between members leaves the way it came, which is no reason to redirect them.
  chain output {
    type filter hook output priority filter; policy accept;
    oifname ${tunnel} icmp type redirect drop
    oifname ${tunnel} icmpv6 type nd-redirect drop
  }
}
`;
}

export async function loadRules(rules: string): Promise<void> {
  await run("nft", ["-f", "-"], { input: rules });
}

/** The table as the kernel holds it, or nothing if it is not there. */
async function listTable(settings: Settings): Promise<string> {
  return (await attempt("nft", ["--stateless", "list", "table", "inet", tableName(settings)])).stdout;
}

/** nft lists a table in words of its own, so its listing is kept to compare with later. */
function listingPath(settings: Settings): string {
  return join(settings.paths.run, "rules.listing");
}

export async function tableExists(settings: Settings): Promise<boolean> {
  return await listTable(settings).catch(() => "") !== "";
}

export async function tableIsIntact(settings: Settings): Promise<boolean> {
  return await listTable(settings) === readTextIfThere(listingPath(settings));
}

/** Loads the table unless it is there already, as these rules made it. */
export async function syncTable(settings: Settings, rules: string, live: boolean): Promise<void> {
  const path = join(settings.paths.run, "rules.nft");
  const isSame = readTextIfThere(path) === rules;
  if (isSame && (!live || await tableIsIntact(settings))) return;
  if (live) await loadRules(rules);
  // In this order, a crash leaves files that do not vouch for the table.
  removeIfThere(listingPath(settings));
  await writeIfChanged(path, rules, { mode: 0o644, durable: false });
  if (live) {
    await writeIfChanged(listingPath(settings), await listTable(settings), { mode: 0o644, durable: false });
  }
}

export const MAX_CONNECTIONS = 1000;

/** Caps each member's connections to the dashboard. It is a table of its own, as some kernels lack the module for it. */
export async function capConnections(settings: Settings): Promise<void> {
  const { server } = settings.network;
  const fresh = `iifname "${settings.interface}" tcp dport { 80, 443 } ct state new`;
  const over = `ct count over ${MAX_CONNECTIONS} } reject with tcp reset`;
  await loadRules(`${dropTable(`${tableName(settings)}-caps`)}table inet ${tableName(settings)}-caps {
  set members4 { type ipv4_addr; flags dynamic; }
  set members6 { type ipv6_addr; flags dynamic; }
  chain input {
    type filter hook input priority filter; policy accept;
    ip daddr ${server.ipv4} ${fresh} add @members4 { ip saddr & 255.255.255.0 ${over}
    ip6 daddr ${server.ipv6} ${fresh} add @members6 { ip6 saddr & ffff:ffff:ffff:ffff:ffff:ffff:ffff:0 ${over}
  }
}`);
}

/** Declaring a table first makes deleting it safe, whether or not it is there. */
function dropTable(name: string): string {
  return `table inet ${name}\ndelete table inet ${name}\n`;
}

export async function removeTable(settings: Settings): Promise<void> {
  await loadRules(dropTable(tableName(settings)) + dropTable(`${tableName(settings)}-caps`));
}

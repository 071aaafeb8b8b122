// wagonet's own nftables table. It is replaced in one transaction, and no other table is touched.
import { join } from "node:path";
import type { Community } from "../model/community.ts";
import type { Settings } from "../settings/settings.ts";
import { attempt, run } from "../system/command.ts";
import { readTextIfThere, removeIfThere, writeIfChanged } from "../system/files.ts";
import { nearbyRanges } from "../system/host.ts";
import { dropTable, renderRules, tableName } from "./rules.ts";

export function rulesFor(settings: Settings, community: Community): string {
  return renderRules(settings, community, nearbyRanges(settings.interface));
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

/** Packets by the label of the rule that they matched. */
export async function hitCounts(settings: Settings): Promise<Map<string, number>> {
  const { stdout } = await attempt("nft", ["list", "table", "inet", tableName(settings)]);
  const counts = new Map<string, number>();
  for (const [, packets, label] of stdout.matchAll(/counter packets (\d+) .* comment "(.*)"/g)) {
    counts.set(label!, (counts.get(label!) ?? 0) + Number(packets));
  }
  return counts;
}

/** Loads the table unless it is there already. `isTrusted` spares asking the kernel, when this process has just done so. */
export async function syncTable(
  settings: Settings,
  rules: string,
  live: boolean,
  isTrusted = false,
): Promise<void> {
  const path = join(settings.paths.run, "rules.nft");
  const isSame = readTextIfThere(path) === rules;
  if (isSame && (!live || isTrusted || await tableIsIntact(settings))) return;
  if (live) {
    // The counts so far are carried over, each into the first line that has its label.
    const counts = await hitCounts(settings);
    await loadRules(rules.replace(/counter (?=.* comment "(.*)")/g, (plain, label) => {
      const packets = counts.get(label);
      return counts.delete(label) ? `counter packets ${packets} bytes 0 ` : plain;
    }));
  }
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

export async function removeTable(settings: Settings): Promise<void> {
  await loadRules(dropTable(tableName(settings)) + dropTable(`${tableName(settings)}-caps`));
}

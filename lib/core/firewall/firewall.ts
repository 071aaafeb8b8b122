// wagonet's own nftables table. It is replaced in one transaction, and no other table is touched.
import { join } from "node:path";
import type { State } from "../feature.ts";
import type { Settings } from "../settings/settings.ts";
import { attempt, run } from "../system/command.ts";
import { readTextIfThere, removeIfThere, writeIfChanged } from "../system/files.ts";
import { nearbyRanges } from "../system/host.ts";
import { dropTable, renderRules, tableName } from "./rules.ts";
import { block, both } from "./syntax.ts";

export function rulesFor({ settings, community }: State): string {
  return renderRules({ settings, community }, nearbyRanges(settings.interface));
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

/** The table that this process loaded last, while the disk would not take the files that say so. */
let unrecorded: { rules: string; listing: string } | undefined;

function rulesPath(settings: Settings): string {
  return join(settings.paths.run, "rules.nft");
}

/** The text that the table was last made from. */
export function lastRules(settings: Settings): string | undefined {
  return unrecorded?.rules ?? readTextIfThere(rulesPath(settings));
}

export async function tableIsIntact(settings: Settings): Promise<boolean> {
  const listing = await listTable(settings);
  // A flush just after loading leaves an empty record, which must not vouch for a missing table.
  return Boolean(listing) && listing === (unrecorded?.listing ?? readTextIfThere(listingPath(settings)));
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
  const isSame = lastRules(settings) === rules;
  if (isSame && (!live || isTrusted || await tableIsIntact(settings))) {
    if (unrecorded) await record(settings, rules, unrecorded.listing);
    return;
  }
  if (!live) return await record(settings, rules);
  // The counts so far are carried over, each into the first line that has its label.
  const counts = await hitCounts(settings);
  await loadRules(rules.replace(/counter (?=.* comment "(.*)")/g, (plain, label) => {
    const packets = counts.get(label);
    return counts.delete(label) ? `counter packets ${packets} bytes 0 ` : plain;
  }));
  await record(settings, rules, await listTable(settings));
}

/** A table that is loaded is in force, so a disk that takes no copy of it is no failure of the firewall. */
async function record(settings: Settings, rules: string, listing?: string): Promise<void> {
  const options = { mode: 0o644, durable: false };
  try {
    // In this order, a crash leaves files that do not vouch for the table.
    removeIfThere(listingPath(settings));
    await writeIfChanged(rulesPath(settings), rules, options);
    if (listing !== undefined) await writeIfChanged(listingPath(settings), listing, options);
    unrecorded = undefined;
  } catch (error) {
    if (listing === undefined) throw error;
    unrecorded = { rules, listing };
  }
}

export const MAX_CONNECTIONS = 1000;

/** Postfix takes 200 clients on each of its ports, and a member has this many on each address family. */
const MAX_MAIL_CONNECTIONS = 60;

/** Caps each member's connections to the server. It is a table of its own, as some kernels lack the module for it. */
export async function capConnections(settings: Settings): Promise<void> {
  const { server, gateway } = settings.network;
  const caps = [
    { name: "dashboard", host: server, ports: "{ 80, 443 }", most: MAX_CONNECTIONS },
    { name: "web", host: gateway, ports: "{ 80, 443 }", most: MAX_CONNECTIONS },
    { name: "services", host: gateway, ports: "!= { 80, 443 }", most: MAX_MAIL_CONNECTIONS },
  ];
  const sets = caps.flatMap(({ name }) =>
    both(({ suffix, type }) => block(`set ${name}${suffix}`, [`type ${type}; flags dynamic`]))
  );
  const lines = caps.flatMap(({ name, host, ports, most }) =>
    both(({ ip, suffix }) => {
      const [address, member] = ip === "ip"
        ? [host.ipv4, "255.255.255.0"]
        : [host.ipv6, `${"ffff:".repeat(7)}0`];
      return `iifname != "lo" ${ip} daddr ${address} tcp dport ${ports} ct state new ` +
        `add @${name}${suffix} { ${ip} saddr & ${member} ct count over ${most} } reject with tcp reset`;
    })
  );
  const chain = block("chain input", ["type filter hook input priority filter; policy accept", ...lines]);
  const name = `${tableName(settings)}-caps`;
  await loadRules(`${dropTable(name)}table inet ${name} {\n${sets.join("")}${chain}}\n`);
}

export async function removeTable(settings: Settings): Promise<void> {
  await loadRules(["", "-caps", "-ended"].map((ending) => dropTable(tableName(settings) + ending)).join(""));
}

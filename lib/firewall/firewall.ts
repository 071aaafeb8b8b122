// wagonet's own nftables table. It is replaced in one transaction, and no other table is touched.
import { memberRanges } from "../model/network.ts";
import type { Settings } from "../settings/settings.ts";
import { attempt, run } from "../system/command.ts";

export function tableName(settings: Settings): string {
  return settings.interface === "wg0" ? "wagonet" : `wagonet-${settings.interface.replace(/\W/g, "_")}`;
}

export function renderRules(settings: Settings): string {
  const { network } = settings;
  const { ipv4Range, ipv6Range } = network;
  const servers = memberRanges(network, 0);
  const tunnel = `"${settings.interface}"`;
  return `# Made by wagonet. Changes here are overwritten.
table inet ${tableName(settings)}
delete table inet ${tableName(settings)}
table inet ${tableName(settings)} {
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
export async function listTable(settings: Settings): Promise<string | undefined> {
  const { ok, stdout } = await attempt("nft", ["--stateless", "list", "table", "inet", tableName(settings)]);
  return ok ? stdout : undefined;
}

export async function removeTable(settings: Settings): Promise<void> {
  await loadRules(`table inet ${tableName(settings)}\ndelete table inet ${tableName(settings)}\n`);
}

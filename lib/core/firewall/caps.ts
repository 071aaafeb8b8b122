// Keeps one member from holding all of the server's connections.
import { addressesOf } from "../model/network.ts";
import { addedAddresses, moreDashboardAddresses } from "../model/own_addresses.ts";
import type { State } from "../state.ts";
import { loadRules } from "./firewall.ts";
import { anyOf, block, both } from "./syntax.ts";
import { dropTable, tableName } from "./table.ts";

export const MAX_CONNECTIONS = 1000;

/** named takes 150 clients over TCP. */
const MAX_DNS_CONNECTIONS = 30;

/** What the addresses of one linked community, or of the server's LAN, have in common. */
const COMMUNITY_MASKS = { ip: "255.255.0.0", ip6: `${"ffff:".repeat(6)}:` };

/**
 * Caps the connections to every address of the server, by allowance: see allowances.ts. It is a table of its own, as
 * some kernels lack the module for it, and since loading it anew forgets what is open.
 */
export async function capConnections({ settings, community }: State): Promise<void> {
  const own = [...community.serverAddresses, ...moreDashboardAddresses(community).flatMap(addressesOf)];
  const caps = [
    { name: "dashboard", addresses: own, ports: "{ 80, 443 }", most: MAX_CONNECTIONS },
    { name: "dns", addresses: own, ports: "53", most: MAX_DNS_CONNECTIONS },
    ...addedAddresses(community).flatMap((pair) =>
      pair.listener?.caps.map((cap) => ({ ...cap, addresses: addressesOf(pair) })) ?? []
    ),
  ];
  const sets = caps.flatMap(({ name }) =>
    both(({ suffix, type }) => block(`set ${name}${suffix}`, [`type ${type} . classid; flags dynamic`]))
  );
  const lines = caps.flatMap(({ name, addresses, ports, most }) =>
    both(({ ip, suffix, memberMask, has }) =>
      [
        [`iifname "${settings.interface}"`, memberMask],
        [`iifname != { "lo", "${settings.interface}" }`, COMMUNITY_MASKS[ip]],
      ].map(([from, mask]) =>
        `${from} ${ip} daddr ${
          anyOf(addresses.filter(has))
        } tcp dport ${ports} ct state new add @${name}${suffix} ` +
        `{ ${ip} saddr & ${mask} . meta priority ct count over ${most} } reject with tcp reset`
      )
    )
  );
  const chain = block("chain input", ["type filter hook input priority filter; policy accept", ...lines]);
  const name = `${tableName(settings)}-caps`;
  await loadRules(`${dropTable(name)}table inet ${name} {\n${sets.join("")}${chain}}\n`);
}

// Keeps one member from holding all of the server's connections.
import type { Settings } from "../settings/settings.ts";
import { loadRules } from "./firewall.ts";
import { block, both } from "./syntax.ts";
import { dropTable, tableName } from "./table.ts";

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
    both(({ ip, suffix, memberMask, has }) => {
      const address = [host.ipv4, host.ipv6].find(has);
      return `iifname != "lo" ${ip} daddr ${address} tcp dport ${ports} ct state new ` +
        `add @${name}${suffix} { ${ip} saddr & ${memberMask} ct count over ${most} } reject with tcp reset`;
    })
  );
  const chain = block("chain input", ["type filter hook input priority filter; policy accept", ...lines]);
  const name = `${tableName(settings)}-caps`;
  await loadRules(`${dropTable(name)}table inet ${name} {\n${sets.join("")}${chain}}\n`);
}

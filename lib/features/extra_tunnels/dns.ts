// A device's questions for public names leave through its exit, like the rest of its traffic, or not at all.
import { namedList, type NamedPart, namedPaths, runsOwnNamed, type View } from "../../core/dns/named_conf.ts";
import { viewHead } from "../../core/dns/named_text.ts";
import { loadRules } from "../../core/firewall/firewall.ts";
import { anyOf, block, both } from "../../core/firewall/syntax.ts";
import { dropTable, tableName } from "../../core/firewall/table.ts";
import { sourceRanges } from "../../core/model/access.ts";
import type { Device } from "../../core/model/community.ts";
import { some } from "../../core/model/finding.ts";
import { contains, isInternet, isIpv6 } from "../../core/model/ip.ts";
import { unavailable } from "../../core/model/refusal.ts";
import { runtimeFolder } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import { makeFolder, readTextIfThere, removeIfThere, statIfThere } from "../../core/system/files.ts";
import { askingAddress, exitUsers, tunnelNamed } from "./tunnel.ts";

/**
 * Without a name server of the exit's own, the server's usual ones are asked if they are on the internet. They may
 * refuse the exit's address, and named then goes to the root servers.
 */
function resolverLines(nameServer: string | undefined, usual: readonly string[]): string {
  const isPublic = (address: string) => !isIpv6(address) && isInternet(address);
  const forwarders = nameServer ? [nameServer] : usual.filter(isPublic);
  if (forwarders.length === 0) return "dnssec-validation auto;";
  return `forward ${nameServer ? "only" : "first"};\nforwarders { ${
    namedList(forwarders)
  } };\ndnssec-validation no;`;
}

export function exitViews({ settings, community }: State): NamedPart {
  const clientsOf = (devices: readonly Device[]) =>
    devices.flatMap((device) => sourceRanges(community, device));
  const views = [...exitUsers(community)].flatMap(([name, devices]): View[] => {
    const tunnel = settings.copyOf ? undefined : tunnelNamed(community, name);
    if (tunnel?.resolverFor) {
      return devices.filter(({ enabled }) => enabled).map((device) => ({
        name: `exit-${name}-${device.ipv4}`,
        clients: clientsOf([device]),
        resolver: tunnel.resolverFor!(device),
      }));
    }
    // An address of the community's would be asked here, and not through the exit.
    const nameServer = [tunnel?.nameServer].find((address) =>
      address && !contains(settings.network.ipv4Range, address)
    );
    const resolver = tunnel?.carrier && {
      source: askingAddress(settings.network, tunnel.slot),
      lines: (usual: readonly string[]) => resolverLines(nameServer, usual),
    };
    return [{ name: `exit-${name}`, clients: clientsOf(devices), resolver }];
  });
  return { views };
}

/**
 * While named's config cannot be replaced, it would resolve for a device that has just got an exit as for anyone else.
 * So a table of its own refuses that device's questions until the config has its view.
 */
export async function withholdResolver(state: State): Promise<void> {
  const { settings } = state;
  const views = runsOwnNamed(settings) ? exitViews(state).views! : [];
  const config = views.length > 0 && readTextIfThere(namedPaths(settings).conf) || "";
  const held = views.filter((view) => !config.includes(viewHead(view))).flatMap(({ clients }) => clients);
  const [table, mark] = [`${tableName(settings)}-held`, runtimeFolder(settings, "resolver-withheld")];
  if (held.length === 0) {
    if (statIfThere(mark)) await loadRules(dropTable(table)).then(() => removeIfThere(mark));
    return;
  }
  makeFolder(runtimeFolder(settings), 0o755, false);
  Deno.writeTextFileSync(mark, "");
  const refusals = both(({ ip, has }) =>
    held.some(has)
      ? `${ip} saddr ${anyOf(held.filter(has))} meta l4proto { tcp, udp } th dport 53 reject`
      : []
  );
  const chain = block("chain input", ["type filter hook input priority filter; policy accept", ...refusals]);
  await loadRules(`${dropTable(table)}table inet ${table} {\n${chain}}\n`);
  throw unavailable(`These get no DNS until named has a new config: ${some(held)}.`);
}

// Tor as an exit: the firewall hands a device's TCP connections to a stock tor, and the resolver its questions.
import { join, resolve } from "node:path";
import * as v from "valibot";
import { type Daemon, DROPS_ROOT } from "../../core/daemons/daemon.ts";
import type { View } from "../../core/dns/named_conf.ts";
import type { FirewallLines } from "../../core/firewall/rules.ts";
import { anyOf, block, both } from "../../core/firewall/syntax.ts";
import { converse } from "../../core/health/probing.ts";
import { sourceRanges } from "../../core/model/access.ts";
import type { Device } from "../../core/model/community.ts";
import { bracketed } from "../../core/model/ip.ts";
import { addressesOf, type Network } from "../../core/model/network.ts";
import { notFound } from "../../core/model/refusal.ts";
import { runtimeFolder, type Settings, settingsOf } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import { makeFolder, readTextIfThere } from "../../core/system/files.ts";
import { accounts } from "../../core/system/processes.ts";
import { exitUsers } from "../extra_tunnels/mod.ts";
import { TOR } from "./entries.ts";
import * as setting from "../../core/settings/values.ts";

/** Each has a resolver of its own, with its own copy of the filter. A member can pick it for only some of them. */
export const MAX_TOR_DEVICES = 16;
export const MAX_TOR_PICKS = 3;

export const NOT_TOR_BROWSER =
  "Tor hides a device's address from websites. It does not give the anonymity of Tor Browser: cookies, accounts and the browser's fingerprint still tell who is visiting. Only TCP and DNS work, so calls and games may not.";

/** It is unassigned, and only root can take it. So nobody else gets the connections while tor is away. */
const PORT = 292;
const ACCOUNT = "debian-tor";

export const TOR_SETTINGS = {
  key: "tor",
  schema: v.optional(setting.table({ include: v.optional(setting.path) }), {}),
  template: `# [tor]
# For an exit through Tor: a file with more lines for its torrc, such as bridges.
# include = "torrc.local"
`,
};

export function includedPath(settings: Settings): string | undefined {
  const { include } = settingsOf(settings, TOR_SETTINGS);
  return include && resolve(settings.paths.dir, include);
}

/** It lasts across restarts, since tor should keep its first relays. */
function dataFolder({ paths }: Settings): string {
  return join(paths.data, "tor");
}

function controlFolder(settings: Settings): string {
  return join(runtimeFolder(settings, "tor"), "private");
}

export const TOR_DAEMON: Daemon = {
  name: "tor",
  program: "tor",
  packages: { tor: ["tor", "tor@default"] },
  standsAlone: true,
  hasSecrets: true,
  command: (folder) => ["tor", "--defaults-torrc", `${folder}/defaults`, "-f", `${folder}/torrc`],
  reloads: false,
  version: ["tor", "--version"],
  confinement: {
    capabilities: [...DROPS_ROOT, "NET_BIND_SERVICE"],
    writable: (settings) => [dataFolder(settings)],
  },
  probe: ({ settings }) =>
    converse(
      { path: join(controlFolder(settings), "control") },
      "AUTHENTICATE\r\nGETINFO status/circuit-established network-liveness\r\n",
      /network-liveness=\w+\r\n/,
      "QUIT\r\n",
    ),
};

function dnsAddress({ number }: Network): string {
  return `127.${number}.0.2`;
}

/** tor keeps apart what comes from different addresses, so each device asks from one of its own. */
export function torResolver(network: Network, { ipv4 }: Device): View["resolver"] {
  return {
    source: ipv4.replace(/^\d+/, "127"),
    lines: () => `forward only;\nforwarders { ${dnsAddress(network)} port ${PORT}; };\ndnssec-validation no;`,
  };
}

export function makeTorFolders(settings: Settings): void {
  const { uid = null, gid = null } = accounts().find(({ name }) => name === ACCOUNT) ?? {};
  makeFolder(settings.paths.data, 0o755, false);
  for (const folder of [dataFolder(settings), controlFolder(settings)]) {
    makeFolder(folder, 0o700, false);
    if (Deno.statSync(folder).uid !== uid) Deno.chownSync(folder, uid, gid);
  }
}

export function torFiles(settings: Settings): Record<string, string> {
  const path = includedPath(settings);
  const included = path ? readTextIfThere(path) : "";
  if (included === undefined) throw notFound(`There is no file ${path}, which [tor] names.`);
  const flags = "IsolateClientAddr IPv6Traffic";
  const lines = [
    ...addressesOf(settings.network.server).map((address) =>
      `TransPort ${bracketed(address)}:${PORT} ${flags}`
    ),
    `DNSPort ${dnsAddress(settings.network)}:${PORT} ${flags}`,
    ...["SocksPort 0", "ClientOnly 1", `User ${ACCOUNT}`, "Log notice stdout", "DormantCanceledByStartup 1"],
    `DataDirectory ${dataFolder(settings)}`,
    `ControlSocket ${join(controlFolder(settings), "control")}`,
    // A name under .onion gets a made-up address, from ranges that count as the internet and that no host has.
    ...[
      "AutomapHostsOnResolve 1",
      "VirtualAddrNetworkIPv4 198.18.0.0/15",
      "VirtualAddrNetworkIPv6 [2001:2::]/48",
    ],
  ];
  return { defaults: "", torrc: `${lines.join("\n")}\n${included}` };
}

/** What is not handed to tor here is refused on its way out, as for every exit. The device's rules still apply. */
export function torLines({ settings, community }: State): FirewallLines {
  const [exit] = TOR.of(community);
  if (!exit) return {};
  const sources = (exitUsers(community).get(exit.name) ?? []).flatMap((device) =>
    sourceRanges(community, device)
  );
  const own = addressesOf(settings.network.server);
  const handing = both(({ ip, suffix, has }) => {
    const match = `iifname "${settings.interface}" ${ip} saddr ${
      anyOf(sources.filter(has))
    } ${ip} daddr != @inland${suffix}`;
    const place = ip === "ip6" ? `[${own.find(has)}]` : own.find(has);
    return sources.some(has)
      ? [
        `${match} meta l4proto { tcp, udp } th dport 53 dnat ${ip} to ${place}:53`,
        `${match} meta l4proto tcp dnat ${ip} to ${place}:${PORT}`,
      ]
      : [];
  });
  return {
    chains: [block("chain to_tor", ["type nat hook prerouting priority -105; policy accept", ...handing])],
    input: both(({ ip, has }) =>
      `${ip} daddr ${own.find(has)} tcp dport ${PORT} ct status & dnat == 0 goto refuse`
    ),
  };
}

export async function torTrouble(settings: Settings): Promise<string | undefined> {
  const answer = await TOR_DAEMON.probe({ settings, root: "" }).then(String, () => undefined);
  if (!answer) return "Tor is not running.";
  return /established=1[^]*liveness=up/.test(answer) ? undefined : "It is not connected to the Tor network.";
}

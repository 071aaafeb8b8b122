import { createHash, createHmac } from "node:crypto";
import { join } from "node:path";
import type { State } from "../feature.ts";
import { communityRanges } from "../model/access.ts";
import { isIpv6 } from "../model/ip.ts";
import { neighboursOf } from "../model/neighbours.ts";
import { addressesOf } from "../model/network.ts";
import { conflict } from "../model/refusal.ts";
import type { Settings } from "../settings/settings.ts";
import { statIfThere } from "../system/files.ts";
import type { Progress } from "../system/long_work.ts";
import { askProgram } from "../system/versions.ts";
import type { WrittenZone } from "./dns.ts";
import { zonesOf } from "./records.ts";

/** What a feature adds to named's config. */
export interface NamedPart {
  /** Lines for the `options` block, and whole statements. */
  readonly options?: string;
  readonly statements?: string;
  /** Zones that named uses itself, and that members cannot ask. A second server transfers them, and writes none. */
  readonly zones?: readonly { readonly name: string; write(progress: Progress): Promise<WrittenZone> }[];
  readonly logsQueries?: true;
  /** Addresses and ranges outside the community that may use the resolver too. */
  readonly askers?: readonly string[];
  /** For a community with several servers. */
  readonly transfers?: {
    /** Whether each zone is primary or secondary, and towards whom. */
    readonly role: string;
    /** The keys of the other servers. */
    readonly keys: readonly string[];
    /** The server to ask about neighbours' names, if this one cannot reach the neighbours. */
    readonly relay?: string;
  };
}

export function namedPaths(
  settings: Settings,
): { conf: string; key: string; transfer: string; work: string; pid: string; tap: string; queries: string } {
  const { run, named: folder = run } = settings.paths;
  // Debian's named may write only here.
  const work = folder === run ? join(run, "named") : "/var/cache/bind";
  return {
    conf: join(folder, "named.conf"),
    key: join(folder, "rndc.key"),
    transfer: join(folder, "transfer.key"),
    work,
    pid: join(work, "named.pid"),
    tap: join(work, "queries.sock"),
    // In memory, and there at every boot: named does not start if it cannot open a log.
    queries: `/run/named/wagonet-${settings.interface}.queries`,
  };
}

/** Derived from the server's key, so that it is no state of its own and outlives a deleted run folder. */
export function controlSecret(serverPrivateKey: string): string {
  return createHmac("sha256", serverPrivateKey).update("wagonet rndc key").digest("base64");
}

export function letNamedReadKeys(settings: Settings, gid: number): void {
  const { key, transfer } = namedPaths(settings);
  for (const path of [key, transfer].filter(statIfThere)) {
    Deno.chownSync(path, null, gid);
    Deno.chmodSync(path, 0o640);
  }
}

/** Stock rndc reads the control key too: `rndc -k run/rndc.key -p 5953 status`. */
export function renderKey(name: string, secret: string): string {
  return `key "${name}" {\n  algorithm hmac-sha256;\n  secret "${secret}";\n};\n`;
}

/** With updates to a BIND that has port 53 of this machine, that one answers the members, and wagonet runs none. */
export function runsOwnNamed({ dns, network }: Settings): boolean {
  const isHere = dns.update_server.startsWith("127.") ||
    [...addressesOf(network.server), "::1"].includes(dns.update_server);
  return !dns.update_key || !isHere || dns.update_port !== 53;
}

export function requireOwnNamed(settings: Settings): void {
  if (runsOwnNamed(settings)) return;
  throw conflict("Your own BIND answers the members, so filtering and logging are for its config.");
}

/** A build without dnstap, such as Ubuntu 24.04's, rejects a config that names it. Without named, it is assumed. */
export async function hasDnstap(): Promise<boolean> {
  const build = await askProgram(["named", "-V"]);
  return build === "" || /--enable-dnstap(?!=no)|dnstap=enabled/.test(build);
}

export function namedList(items: readonly string[]): string {
  return items.map((item) => `${item};`).join(" ");
}

function forwardZone(name: string, server: string, port: number): string {
  return `zone "${name}" {\n  type forward;\n  forward only;\n  forwarders { ${server} port ${port}; };\n};\n`;
}

/** A private zone has no signatures, and BIND answers for private reverse zones by itself unless told not to. */
function forwardedOptions(zones: readonly string[]): string {
  if (zones.length === 0) return "";
  return `validate-except { ${
    namedList(zones.map((zone) => `"${zone}"`))
  } };\n  disable-empty-zone "10.in-addr.arpa";\n  disable-empty-zone "d.f.ip6.arpa";`;
}

/** `files` has the path of each zone. The text holds its own digest, which named shows once it has read it. */
export function renderNamedConf(
  { settings, community }: State,
  files: ReadonlyMap<string, string>,
  hostResolvers: readonly string[],
  parts: readonly NamedPart[],
  updatable: readonly string[],
): { text: string; digest: string } {
  const { dns } = settings;
  const named = namedPaths(settings);
  const forwarders = (dns.forwarders ?? hostResolvers).filter((address) =>
    !community.serverAddresses.includes(address)
  );
  const resolving = forwarders.length > 0
    // A forwarder such as a home router often strips signatures, and validating behind it would fail every name.
    ? `forward only;\n  forwarders { ${forwarders.join("; ")}; };\n  dnssec-validation no;`
    : "dnssec-validation auto;";
  const { role = "type primary;", keys = [], relay } = parts.find(({ transfers }) => transfers)?.transfers ??
    {};
  const askers = parts.flatMap(({ askers = [] }) => askers);
  const neighbours = neighboursOf(community);
  const linked = neighbours.flatMap(({ network, resolver }) =>
    zonesOf(network).map(({ name }) => ({ name, resolver: relay ?? resolver }))
  );
  const inner = parts.flatMap(({ zones = [] }) => zones.map(({ name }) => name));
  // Without check-names, an address for a name with an underscore would keep the whole zone from loading.
  const innerOptions = `allow-query { ${namedList(keys) || "none;"} };\n  check-names ignore;`;
  const zones = [...files].map(([name, path]) => {
    if (dns.update_key && !inner.includes(name)) return forwardZone(name, dns.update_server, dns.update_port);
    const options = inner.includes(name) ? innerOptions : "forwarders { };";
    const updates = updatable.includes(name) ? '  allow-update { key "wagonet"; };\n' : "";
    return `zone "${name}" {\n  ${role}\n  file "${path}";\n  ${options}\n${updates}};\n`;
  });
  const render = (digest: string) =>
    `// Made by wagonet from wagonet.toml. Changes here are overwritten.
include "${named.key}";${keys.length > 0 ? `\ninclude "${named.transfer}";` : ""}
controls { inet 127.0.0.1 port ${dns.control_port} allow { 127.0.0.1; } keys { "wagonet"; }; };
acl community { ${namedList([...communityRanges(community), ...askers])} };

options {
  directory "${named.work}";
  pid-file "${named.pid}";
  session-keyfile none;
  listen-on { ${namedList(community.serverAddresses.filter((address) => !isIpv6(address)))} };
  listen-on-v6 { ${namedList(community.serverAddresses.filter(isIpv6))} };
  allow-query { ${namedList(["community", ...neighbours.map(({ resolver }) => resolver)])} };
  allow-recursion { community; };
  allow-transfer { none; };
  notify no;
  check-integrity no;
  version "${digest}";
  trust-anchor-telemetry no;
  max-cache-size 64m;
  ${resolving}
  ${parts.flatMap(({ options }) => options ?? []).join("\n  ")}
  ${forwardedOptions([...dns.update_key ? files.keys() : [], ...linked.map(({ name }) => name)])}
};
${parts.map(({ statements = "" }) => statements).join("")}
${[...zones, ...linked.map(({ name, resolver }) => forwardZone(name, resolver, 53))].join("\n")}`;
  const digest = createHash("sha256").update(render("")).digest("hex").slice(0, 16);
  return { text: render(digest), digest };
}

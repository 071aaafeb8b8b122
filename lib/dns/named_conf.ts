import { createHash, createHmac } from "node:crypto";
import { join } from "node:path";
import { communityRanges } from "../model/access.ts";
import type { Community } from "../model/community.ts";
import { isIpv6 } from "../model/ip.ts";
import { neighboursOf } from "../model/links.ts";
import { addressesOf } from "../model/network.ts";
import { type OtherServer, serverHosts } from "../model/servers.ts";
import type { Settings } from "../settings/settings.ts";
import { statIfThere } from "../system/files.ts";
import { askProgram } from "../system/versions.ts";
import { POLICY_ZONES } from "./filter.ts";
import { zonesOf } from "./records.ts";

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

/** Both ends of a transfer call its key after the second server. */
export function transferKeyName({ follows, server }: Settings, other: OtherServer): string {
  return `wagonet-to-${follows ? server : other.name}`;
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

const isPolicy = (zone: string) => (POLICY_ZONES as readonly string[]).includes(zone);

const FILTERING = `response-policy { ${POLICY_ZONES.map((zone) => `zone "${zone}" log no;`).join(" ")} }
    break-dnssec yes qname-wait-recurse no min-update-interval 0;`;

function tapping(socket: string): string {
  return `dnstap { client query; auth query; };\n  dnstap-output unix "${socket}";\n  fstrm-set-reopen-interval 1;`;
}

/** A build without dnstap, such as Ubuntu 24.04's, rejects a config that names it. Without named, it is assumed. */
export async function hasDnstap(): Promise<boolean> {
  const build = await askProgram(["named", "-V"]);
  return build === "" || /--enable-dnstap(?!=no)|dnstap=enabled/.test(build);
}

/** How named hands its questions over, if the query log is on. */
export async function queryChannel({ entries }: Community): Promise<"dnstap" | "file" | undefined> {
  if (entries["query-log"].length === 0) return undefined;
  return await hasDnstap() ? "dnstap" : "file";
}

function loggingTo(path: string): string {
  return `logging {\n  channel members { file "${path}" versions 1 size 1m; };\n  category queries { members; };\n};\n`;
}

function list(items: readonly string[]): string {
  return items.map((item) => `${item};`).join(" ");
}

function forwardZone(name: string, server: string, port: number): string {
  return `zone "${name}" {\n  type forward;\n  forward only;\n  forwarders { ${server} port ${port}; };\n};\n`;
}

/** A private zone has no signatures, and BIND answers for private reverse zones by itself unless told not to. */
function forwardedOptions(zones: readonly string[]): string {
  if (zones.length === 0) return "";
  return `validate-except { ${
    list(zones.map((zone) => `"${zone}"`))
  } };\n  disable-empty-zone "10.in-addr.arpa";\n  disable-empty-zone "d.f.ip6.arpa";`;
}

/** `files` has the path of each zone. The text holds its own digest, which named shows once it has read it. */
export function renderNamedConf(
  settings: Settings,
  community: Community,
  files: ReadonlyMap<string, string>,
  hostResolvers: readonly string[],
  queries: "dnstap" | "file" | undefined,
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
  const others = serverHosts(community);
  const keyOf = (other: OtherServer) => `key "${transferKeyName(settings, other)}"`;
  const addressed = list(others.map((other) => `${other.ipv4} ${keyOf(other)}`));
  const role = settings.follows
    ? `type secondary;\n  primaries { ${addressed} };\n  max-refresh-time 30;\n  min-refresh-time 5;\n  max-retry-time 5;\n  min-retry-time 1;`
    : others.length > 0
    ? `type primary;\n  notify explicit;\n  notify-delay 0;\n  also-notify { ${addressed} };\n  allow-transfer { ${
      list(others.map(keyOf))
    } };`
    : "type primary;";
  const neighbours = neighboursOf(community);
  // A link ends at the first server, so a second one asks that.
  const linked = neighbours.flatMap(({ network, far }) =>
    zonesOf(network).map(({ name }) => ({
      name,
      resolver: settings.follows ? others[0]?.ipv4 ?? far.resolver : far.resolver,
    }))
  );
  // Without check-names, an address for a name with an underscore would keep the whole zone from loading.
  const policyOptions = `allow-query { ${list(others.map(keyOf)) || "none;"} };\n  check-names ignore;`;
  const zones = [...files].map(([name, path]) =>
    dns.update_key && !isPolicy(name)
      ? forwardZone(name, dns.update_server, dns.update_port)
      : `zone "${name}" {\n  ${role}\n  file "${path}";\n  ${
        isPolicy(name) ? policyOptions : "forwarders { };"
      }\n};\n`
  );
  const render = (digest: string) =>
    `// Made by wagonet from wagonet.toml. Changes here are overwritten.
include "${named.key}";${others.length > 0 ? `\ninclude "${named.transfer}";` : ""}
controls { inet 127.0.0.1 port ${dns.control_port} allow { 127.0.0.1; } keys { "wagonet"; }; };
acl community { ${list(communityRanges(community))} };

options {
  directory "${named.work}";
  pid-file "${named.pid}";
  session-keyfile none;
  listen-on { ${list(community.serverAddresses.filter((address) => !isIpv6(address)))} };
  listen-on-v6 { ${list(community.serverAddresses.filter(isIpv6))} };
  allow-query { ${list(["community", ...neighbours.map(({ far }) => far.resolver)])} };
  allow-recursion { community; };
  allow-transfer { none; };
  notify no;
  check-integrity no;
  version "${digest}";
  trust-anchor-telemetry no;
  max-cache-size 64m;
  ${resolving}
  ${files.has(POLICY_ZONES[0]) ? FILTERING : ""}
  ${queries === "dnstap" ? tapping(named.tap) : ""}
  ${forwardedOptions([...dns.update_key ? files.keys() : [], ...linked.map(({ name }) => name)])}
};
${queries === "file" ? loggingTo(named.queries) : ""}
${[...zones, ...linked.map(({ name, resolver }) => forwardZone(name, resolver, 53))].join("\n")}`;
  const digest = createHash("sha256").update(render("")).digest("hex").slice(0, 16);
  return { text: render(digest), digest };
}

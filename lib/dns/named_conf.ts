import { createHash, createHmac } from "node:crypto";
import { join } from "node:path";
import { communityRanges } from "../model/access.ts";
import type { Community } from "../model/community.ts";
import { isIpv6 } from "../model/ip.ts";
import { addressesOf } from "../model/network.ts";
import type { Settings } from "../settings/settings.ts";
import { POLICY_ZONES } from "./filter.ts";

export function namedPaths(
  settings: Settings,
): { conf: string; key: string; work: string; pid: string; tap: string } {
  const { run, named: folder = run } = settings.paths;
  // Debian's named may write only here.
  const work = folder === run ? join(run, "named") : "/var/cache/bind";
  return {
    conf: join(folder, "named.conf"),
    key: join(folder, "rndc.key"),
    work,
    pid: join(work, "named.pid"),
    tap: join(work, "queries.sock"),
  };
}

/** Derived from the server's key, so that it is no state of its own and outlives a deleted run folder. */
export function controlSecret(serverPrivateKey: string): string {
  return createHmac("sha256", serverPrivateKey).update("wagonet rndc key").digest("base64");
}

/** Stock rndc reads this too: `rndc -k run/rndc.key -p 5953 status`. */
export function renderControlKey(secret: string): string {
  return `key "wagonet" {\n  algorithm hmac-sha256;\n  secret "${secret}";\n};\n`;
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
  const zones = [...files].map(([name, path]) =>
    dns.update_key && !isPolicy(name)
      ? forwardZone(name, dns.update_server, dns.update_port)
      : `zone "${name}" {\n  type primary;\n  file "${path}";\n  ${
        isPolicy(name) ? "allow-query { none; };" : "forwarders { };"
      }\n};\n`
  );
  const render = (digest: string) =>
    `// Made by wagonet from wagonet.toml. Changes here are overwritten.
include "${named.key}";
controls { inet 127.0.0.1 port ${dns.control_port} allow { 127.0.0.1; } keys { "wagonet"; }; };
acl community { ${list(communityRanges(community))} };

options {
  directory "${named.work}";
  pid-file "${named.pid}";
  session-keyfile none;
  listen-on { ${list(community.serverAddresses.filter((address) => !isIpv6(address)))} };
  listen-on-v6 { ${list(community.serverAddresses.filter(isIpv6))} };
  allow-query { community; };
  allow-recursion { community; };
  allow-transfer { none; };
  notify no;
  check-integrity no;
  version "${digest}";
  trust-anchor-telemetry no;
  max-cache-size 64m;
  ${resolving}
  ${files.has(POLICY_ZONES[0]) ? FILTERING : ""}
  ${community.entries["query-log"].length > 0 ? tapping(named.tap) : ""}
  ${forwardedOptions(dns.update_key ? [...files.keys()] : [])}
};

${zones.join("\n")}`;
  const digest = createHash("sha256").update(render("")).digest("hex").slice(0, 16);
  return { text: render(digest), digest };
}

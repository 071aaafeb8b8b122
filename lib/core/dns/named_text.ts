// The text of named.conf.
import { createHash } from "node:crypto";
import { communityRanges, knownRanges } from "../model/access.ts";
import { contains, isIpv6 } from "../model/ip.ts";
import { neighboursOf } from "../model/neighbours.ts";
import type { State } from "../state.ts";
import { isOnPresentInterface } from "../system/host.ts";
import { MAIN_VIEW } from "./control.ts";
import { type Forward, namedList, type NamedPart, namedPaths, type View } from "./named_conf.ts";
import { zonesOf } from "./records.ts";

function zoneBlock(name: string, lines: readonly (string | false)[]): string {
  return `zone "${name}" {\n${lines.filter(Boolean).map((line) => `  ${line}\n`).join("")}};\n`;
}

function forwardZone({ name, server, port }: Forward): string {
  return zoneBlock(name, ["type forward;", "forward only;", `forwarders { ${server} port ${port}; };`]);
}

/** A private zone has no signatures, and BIND answers for private reverse zones by itself unless told not to. */
function forwardedOptions(forwards: readonly Forward[]): string {
  if (forwards.length === 0) return "";
  return `validate-except { ${
    namedList(forwards.map(({ name }) => `"${name}"`))
  } };\n  disable-empty-zone "10.in-addr.arpa";\n  disable-empty-zone "d.f.ip6.arpa";`;
}

/** What the main view and the others have in common. */
interface Shared {
  readonly forwarders: readonly string[];
  readonly forwards: readonly Forward[];
  /** The zones that the main view loads, and lends to the others. */
  readonly lent: readonly string[];
  /** The filter, with its zones. BIND cannot lend those, so each view loads them again. */
  readonly filter: string;
}

export function viewHead({ name, clients }: View): string {
  return `view "${name}" {\nmatch-clients { ${namedList(clients)} };\n`;
}

/** A source in the options must exist when named starts, or it does not start. One for a server need not. */
function viewBlock({ settings, community }: State, view: View, shared: Shared): string {
  const { resolver } = view;
  const { forwarders, forwards, lent, filter } = shared;
  const asking = (server: string, source: string) =>
    `server ${server} { query-source address ${source}; };\n`;
  const { ipv4Range, server: own } = settings.network;
  const inside = knownRanges(community);
  const reaching = (server: string) =>
    isIpv6(server)
      ? `server ${server} { bogus no; };\n`
      : asking(server, inside.some((range) => contains(range, server)) ? own.ipv4 : "*");
  const resolving = resolver
    ? [
      `${resolver.lines(forwarders)}\nmax-cache-size 16m;\n`,
      asking("0.0.0.0/0", resolver.source),
      "server ::/0 { bogus yes; };\n",
      // For a zone that is delegated to a member's device.
      asking(ipv4Range, own.ipv4),
      ...new Set(forwards.map(({ server }) => reaching(server))),
      filter,
      ...forwards.map(forwardZone),
    ]
    : ["recursion no;\n"];
  const zones = lent.map((zone) => `zone "${zone}" { in-view "${MAIN_VIEW}"; forwarders { }; };\n`);
  return `${viewHead(view)}${[...resolving, ...zones].join("")}};\n`;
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
  const added = <T>(pick: (part: NamedPart) => readonly T[] | undefined) =>
    parts.flatMap((part) => pick(part) ?? []);
  const listens = [...community.serverAddresses, ...added((part) => part.listens)];
  const forwarders = (dns.forwarders ?? hostResolvers).filter((address) =>
    !listens.includes(address) && isOnPresentInterface(address)
  );
  const resolving = forwarders.length > 0
    // A forwarder such as a home router often strips signatures, and validating behind it would fail every name.
    ? `forward only;\n  forwarders { ${forwarders.join("; ")}; };\n  dnssec-validation no;`
    : "dnssec-validation auto;";
  const { role = "type primary;", keys = [], relay } = parts.find(({ transfers }) => transfers)?.transfers ??
    {};
  const neighbours = neighboursOf(community);
  const [readers, outsiders] = [
    ["community", ...neighbours.map(({ resolver }) => resolver)],
    added((part) => part.outsiders),
  ];
  const closed = outsiders.length > 0 && `allow-query { ${namedList(readers)} };`;
  const { inner = [], own = [] } = Object.groupBy(
    files,
    ([zone]) => added((part) => part.zones).some(({ name }) => name === zone) ? "inner" : "own",
  );
  const forwards = [
    ...dns.update_key
      ? own.map(([name]) => ({ name, server: dns.update_server, port: dns.update_port }))
      : [],
    ...neighbours.flatMap(({ network, resolver }) =>
      zonesOf(network).map(({ name }) => ({ name, server: relay ?? resolver, port: 53 }))
    ),
    ...added((part) => part.forwards),
  ];
  const loaded = new Map<string, readonly (string | false)[]>([
    ...(dns.update_key ? [] : own).map(([name, path]) => {
      const updates = updatable.includes(name) && 'allow-update { key "wagonet"; };';
      return [name, [role, `file "${path}";`, "forwarders { };", closed, updates]] as const;
    }),
    ...added((part) => part.fixedZones).map(({ name, path }) =>
      [name, ["type primary;", `file "${path}";`, "forwarders { };", closed]] as const
    ),
  ]);
  // Without check-names, an address for a name with an underscore would keep the whole zone from loading.
  const innerZones = (role: string, readers: readonly string[]) =>
    inner.map(([name, path]) =>
      zoneBlock(name, [
        role,
        `file "${path}";`,
        `allow-query { ${namedList(readers) || "none;"} };`,
        "check-names ignore;",
      ])
    ).join("");
  const zones = [
    ...Array.from(loaded, ([name, lines]) => zoneBlock(name, lines)),
    innerZones(role, keys),
    ...forwards.map(forwardZone),
  ].join("");
  const views = added((part) => part.views);
  const policies = added((part) => part.zones).map(({ name }) => `zone "${name}" log no;`);
  const policy = policies.length === 0 ? "" : `response-policy { ${policies.join(" ")} }
    break-dnssec yes qname-wait-recurse no min-update-interval 0;`;
  const shared = {
    forwarders,
    forwards,
    lent: [...loaded.keys()],
    filter: `${policy}\n${innerZones("type primary;", [])}`,
  };
  // The main view comes first, since a view can borrow only from one above it.
  const body = views.length === 0 ? zones : `view "${MAIN_VIEW}" {
match-clients { ${
    namedList([...views.flatMap(({ clients }) => clients.map((client) => `!${client}`)), "any"])
  } };
${resolving}\n${policy}\n${zones}};
${views.map((view) => viewBlock({ settings, community }, view, shared)).join("")}`;
  const render = (digest: string) =>
    `// Made by wagonet from wagonet.toml. Changes here are overwritten.
include "${named.key}";${keys.length > 0 ? `\ninclude "${named.transfer}";` : ""}
controls { inet 127.0.0.1 port ${dns.control_port} allow { 127.0.0.1; } keys { "wagonet"; }; };
acl community { ${namedList([...communityRanges(community), ...added((part) => part.askers)])} };

options {
  directory "${named.work}";
  pid-file "${named.pid}";
  session-keyfile none;
  listen-on { ${namedList(listens.filter((address) => !isIpv6(address)))} };
  listen-on-v6 { ${namedList(listens.filter(isIpv6))} };
  allow-query { ${namedList([...readers, ...outsiders])} };
  allow-recursion { ${namedList(["community", ...outsiders])} };
  allow-transfer { none; };
  notify no;
  check-integrity no;
  version "${digest}";
  trust-anchor-telemetry no;
  max-cache-size 64m;
  ${views.length === 0 ? `${resolving}\n  ${policy}` : ""}
  ${parts.flatMap(({ options }) => options ?? []).join("\n  ")}
  ${forwardedOptions(forwards)}
};
${parts.map(({ statements = "" }) => statements).join("")}
${body}`;
  const digest = createHash("sha256").update(render("")).digest("hex").slice(0, 16);
  return { text: render(digest), digest };
}

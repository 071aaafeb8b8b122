// wagonet.toml: the operator's file. It is written once, by init, and only read after that.
import type { Buffer } from "node:buffer";
import { basename, join, resolve } from "node:path";
import * as v from "valibot";
import type { BareFeature } from "../model/bare_feature.ts";
import { parseAddress, parseRange } from "../model/ip.ts";
import { isLabel } from "../model/names.ts";
import { makeNetwork, type Network } from "../model/network.ts";
import { brokenFile, conflict, invalid, quote } from "../model/refusal.ts";
import { formatRule, parseRule } from "../model/rules.ts";
import { timeZoneNamed } from "../model/time.ts";
import { parseEndpoint } from "../model/values.ts";
import { makeFolder } from "../system/files.ts";
import { parseResolver } from "../system/host.ts";
import { decodeText } from "../system/text.ts";
import { fromNewerVersion } from "../version.ts";
import { lineOf, readToml } from "./toml.ts";
import * as setting from "./values.ts";

export const SETTINGS_FILE = "wagonet.toml";
export const SETTINGS_FORMAT = 1;

const Schema = setting.table({
  format: v.picklist(
    [SETTINGS_FORMAT, `${SETTINGS_FORMAT}`],
    `must be ${SETTINGS_FORMAT}`,
  ),
  tld: setting.domain,
  number: setting.whole(0, 255),
  ipv6_range: setting.text(
    "an IPv6 range that ends in /96",
    (typed) => /^[^:]*:.*\/96$/.exec(parseRange(typed) ?? "")?.[0],
  ),
  endpoint: setting.text("HOST:PORT", (typed) => parseEndpoint(typed).text),
  timezone: v.optional(setting.text('a time zone like "Europe/Berlin"', timeZoneNamed)),
  server: v.optional(setting.text("one DNS label", setting.lowerIf(isLabel)), "hub"),
  server_number: v.optional(setting.whole(1, 253), 1),
  hooks_from_web: v.optional(v.boolean("must be true or false"), false),
  trusted_proxies: setting.ranges,
  metrics_from: setting.ranges,
  extra_hosts: v.optional(setting.list(setting.domain), []),
  paths: v.optional(
    setting.table({
      wireguard: v.optional(
        v.pipe(
          setting.path,
          v.regex(/(^|\/)\w[\w=+.-]{0,14}\.conf$/, "must end in an interface's name and .conf"),
        ),
        "wg0.conf",
      ),
      zones: v.optional(setting.path, "zones"),
      certs: v.optional(setting.path, "certs"),
      named: v.optional(setting.path),
      // This one goes into the configs of several daemons, each with a syntax of its own.
      data: v.optional(
        setting.text("a full path of letters, digits and ._-", (typed) => /^(\/[\w.-]+)+$/.exec(typed)?.[0]),
      ),
    }),
    {},
  ),
  access: v.optional(
    // A name here could not follow a rename, since a rename does not rewrite this file. An alias can.
    setting.table({
      default: v.optional(
        setting.list(
          setting.text(
            "a rule without a member's name",
            (typed) => parseRule(typed).kind === "name" ? undefined : formatRule(parseRule(typed)),
          ),
        ),
        ["community"],
      ),
    }),
    {},
  ),
  clients: v.optional(
    setting.table({
      mtu: v.optional(setting.whole(1280, 9000)),
      keepalive: v.optional(setting.whole(0, 65535), 25),
      dns_fallback: v.optional(setting.list(setting.text("an IP address", parseAddress)), []),
    }),
    {},
  ),
  dns: v.optional(
    setting.table({
      forwarders: v.optional(
        setting.list(setting.text("an IP address", (text) => parseAddress(text) ?? parseResolver(text))),
      ),
      update_key: v.optional(setting.path),
      update_server: v.optional(setting.text("an IP address", parseAddress), "127.0.0.1"),
      update_port: v.optional(setting.whole(1, 65535), 53),
      control_port: v.optional(setting.whole(1, 65535), 5953),
    }),
    {},
  ),
  certificates: v.optional(setting.table({ days: v.optional(setting.whole(1, 824), 397) }), {}),
});

export interface Settings extends Readonly<Omit<v.InferOutput<typeof Schema>, "paths">> {
  readonly network: Network;
  /** If the files are a copy that a feature keeps: the full name of the server that has the original. A copy is read-only, and signs nothing. */
  readonly copyOf?: string;
  readonly features: readonly BareFeature[];
  /** The features' own tables, for `settingsOf`. */
  readonly tables: Readonly<Record<string, unknown>>;
  /** Only the web process has these. See processes/fact.ts. */
  readonly facts?: ReadonlyMap<string, unknown>;
  /** The WireGuard interface, which wg-quick names after its file. */
  readonly interface: string;
  readonly paths: Readonly<
    Record<"dir" | "wireguard" | "zones" | "certs" | "run" | "data", string> & { named?: string }
  >;
}

export function parseSettings(bytes: Buffer, dir: string, features: readonly BareFeature[]): Settings {
  const file = join(dir, SETTINGS_FILE);
  if (/["\\\p{Cc}]/u.test(dir)) {
    throw invalid(`named cannot be pointed at ${quote(dir)}. Choose a folder with a plainer name.`);
  }
  const source = tidyToml(decodeText(bytes));
  // This comes first, since the rest of such a file may well look like mistakes.
  const format = /^[ \t]*format[ \t]*=[ \t]*"?(\d{1,6})\b/m.exec(source)?.[1];
  if (Number(format) > SETTINGS_FORMAT) {
    throw brokenFile(file, lineOf(source, ["format"]), fromNewerVersion("This file", `format ${format}`));
  }
  const tables = features.flatMap(({ settings }: setting.HasSettings) => settings ?? []);
  const schema = setting.table({
    ...Schema.entries,
    ...Object.fromEntries(tables.map(({ key, schema }) => [key, schema])),
  }) as unknown as typeof Schema;
  const { paths, ...values } = readToml(schema, source, file);
  const [original] = tables.flatMap(({ key, originalOn }) => originalOn?.(Reflect.get(values, key)) ?? []);
  return {
    ...values,
    copyOf: original && `${original}.${values.tld}`,
    dns: { ...values.dns, update_key: values.dns.update_key && resolve(dir, values.dns.update_key) },
    features,
    tables: values,
    network: makeNetwork(values.tld, values.number, values.ipv6_range, values.server, values.server_number),
    interface: basename(paths.wireguard, ".conf"),
    paths: {
      dir,
      wireguard: resolve(dir, paths.wireguard),
      zones: resolve(dir, paths.zones),
      certs: resolve(dir, paths.certs),
      run: join(dir, "run"),
      data: paths.data ?? join("/var/lib/wagonet", values.tld),
      named: paths.named && resolve(dir, paths.named),
    },
  };
}

/** Lets pass what TOML forbids and leaves no doubt: names in capitals, no-break spaces, a line that stands twice. */
function tidyToml(source: string): string {
  let seen = new Set<string>();
  return source.replaceAll("\xa0", " ").split("\n").map((typed) => {
    const line = typed.replace(/^\s*(\[\s*[\w.]+\s*\]|\w+\s*=)/, (name) => name.toLowerCase());
    if (/^\s*\[/.test(line)) seen = new Set();
    const setting = /^\s*(\w+)\s*=\s*("[^"]*"|\w+|\[.*\])/.exec(line)?.slice(1).join("=");
    if (setting && seen.has(setting)) return "";
    if (setting) seen.add(setting);
    return line;
  }).join("\n");
}

export function requireOriginal({ copyOf }: Settings): void {
  if (copyOf) throw conflict(`This server is a copy, for reading. Do that on ${copyOf}.`);
}

/** Under /run, where a daemon that has given up root can still reach it. */
export const RUNTIME = "/run/wagonet";

export function runtimeFolder(settings: Settings, name = ""): string {
  return join(RUNTIME, settings.interface, name);
}

export function makeRuntimeFolder(settings: Settings): void {
  for (const folder of [RUNTIME, runtimeFolder(settings)]) makeFolder(folder, 0o755, false);
}

/** The features that run on this server. */
export function runningFeatures({ features, copyOf }: Settings): readonly BareFeature[] {
  return copyOf ? features.filter(({ runsOnCopy }) => runsOnCopy) : features;
}

export function settingsOf<T>(settings: Settings, { key, hasNoSecrets }: setting.SettingsTable<T>): T {
  if (settings.facts && !hasNoSecrets) throw new Error(`The web process is not shown [${key}]`);
  return settings.tables[key] as T;
}

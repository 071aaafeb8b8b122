// wagonet.toml: the operator's file. It is written once, by init, and only read after that.
import type { Buffer } from "node:buffer";
import { basename, join, resolve } from "node:path";
import { parse, TomlError } from "smol-toml";
import * as v from "valibot";
import { parseAddress, parseRange } from "../model/ip.ts";
import { isDomain, isLabel } from "../model/names.ts";
import { makeNetwork, type Network } from "../model/network.ts";
import { brokenFile, quote, Refusal } from "../model/refusal.ts";
import { formatRule, parseRule } from "../model/rules.ts";
import { parseEndpoint } from "../model/values.ts";
import { decodeText } from "../system/text.ts";

export const SETTINGS_FILE = "wagonet.toml";
export const SETTINGS_FORMAT = 1;

function text<T>(expected: string, read: (typed: string) => T | undefined) {
  const tolerant = (typed: string) => {
    try {
      return read(typed.trim());
    } catch {
      return undefined;
    }
  };
  return v.pipe(
    v.string(`must be ${expected}, in quotes`),
    v.check((typed) => tolerant(typed) !== undefined, `must be ${expected}`),
    v.transform((typed) => tolerant(typed)!),
  );
}

function whole(least: number, most: number) {
  const message = `must be a whole number from ${least} to ${most}`;
  return v.pipe(
    v.unknown(),
    v.transform((value) => typeof value === "string" && /^\d+$/.test(value) ? Number(value) : value),
    v.number(message),
    v.integer(message),
    v.minValue(least, message),
    v.maxValue(most, message),
  );
}

function list<T extends v.GenericSchema>(item: T) {
  return v.array(item, "must be a list in [brackets]");
}

function table<T extends v.ObjectEntries>(entries: T) {
  return v.strictObject(entries, (issue) => issue.expected === "never" ? "is not a setting" : "is missing");
}

const lowerIf = (isValid: (text: string) => boolean) => (typed: string) =>
  [typed.toLowerCase()].find(isValid);
const domain = text("a DNS name", (typed) => lowerIf(isDomain)(typed.replace(/\.$/, "")));
const ranges = v.optional(list(text("an address or a range", parseRange)), []);
// These go into named.conf between quotes, where nothing can be escaped.
const path = text(
  "a path without quotes or control characters",
  (typed) => /^[^"\\\p{Cc}]+$/u.exec(typed)?.[0],
);

const url = text(
  "an http or https URL",
  (typed) => /^https?:$/.test(new URL(typed).protocol) ? typed : undefined,
);

const EVENTS = [
  "member.added",
  "member.removed",
  "device.added",
  "device.removed",
  "device.expired",
  "device.connected",
  "device.gone",
] as const;

const Schema = table({
  format: v.picklist(
    [SETTINGS_FORMAT, `${SETTINGS_FORMAT}`],
    `must be ${SETTINGS_FORMAT}; a higher one needs a newer wagonet`,
  ),
  tld: domain,
  number: whole(0, 255),
  ipv6_range: text(
    "an IPv6 range that ends in /96",
    (typed) => /^[^:]*:.*\/96$/.exec(parseRange(typed) ?? "")?.[0],
  ),
  endpoint: text("HOST:PORT", (typed) => parseEndpoint(typed).text),
  server: v.optional(text("one DNS label", lowerIf(isLabel)), "hub"),
  server_number: v.optional(whole(1, 253), 1),
  follows: v.optional(text("one DNS label", lowerIf(isLabel))),
  hooks_from_web: v.optional(v.boolean("must be true or false"), false),
  events: v.optional(
    list(v.pipe(
      table({
        on: list(v.picklist(EVENTS, `must be among ${EVENTS.join(", ")}`)),
        command: v.optional(v.pipe(list(v.string("must be text")), v.nonEmpty("must name a program"))),
        webhook: v.optional(url),
        timeout: v.optional(whole(1, 600), 10),
      }),
      v.check(({ command, webhook }) => Boolean(command || webhook), "needs a command or a webhook"),
    )),
    [],
  ),
  trusted_proxies: ranges,
  metrics_from: ranges,
  extra_hosts: v.optional(list(domain), []),
  paths: v.optional(
    table({
      wireguard: v.optional(
        v.pipe(path, v.regex(/(^|\/)\w[\w=+.-]{0,14}\.conf$/, "must end in an interface's name and .conf")),
        "wg0.conf",
      ),
      zones: v.optional(path, "zones"),
      certs: v.optional(path, "certs"),
      named: v.optional(path),
      // This one goes into the configs of several daemons, each with a syntax of its own.
      data: v.optional(
        text("a full path of letters, digits and ._-", (typed) => /^(\/[\w.-]+)+$/.exec(typed)?.[0]),
      ),
    }),
    {},
  ),
  access: v.optional(
    // A name here could not follow a rename, since wagonet does not rewrite this file. An alias can.
    table({
      default: v.optional(
        list(
          text(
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
    table({ mtu: v.optional(whole(1280, 9000)), keepalive: v.optional(whole(0, 65535), 25) }),
    {},
  ),
  dns: v.optional(
    table({
      forwarders: v.optional(list(text("an IP address", parseAddress))),
      update_key: v.optional(path),
      update_server: v.optional(text("an IP address", parseAddress), "127.0.0.1"),
      update_port: v.optional(whole(1, 65535), 53),
      control_port: v.optional(whole(1, 65535), 5953),
    }),
    {},
  ),
  ddns: v.optional(table({
    provider: v.picklist(
      ["cloudflare", "duckdns", "noip", "freedns"],
      "must be cloudflare, duckdns, noip or freedns",
    ),
    token_file: path,
    name: v.optional(domain),
    address_from: v.optional(list(url), []),
    interval: v.optional(whole(1, 86400), 60),
    api: v.optional(url),
    // It goes into a header, which takes only ASCII.
    contact: v.optional(text("a mail address", (typed) => /^[\w.+'=-]+@[a-z\d.-]+$/i.exec(typed)?.[0])),
  })),
  certificates: v.optional(table({ days: v.optional(whole(1, 824), 397) }), {}),
});

export interface Settings extends Readonly<Omit<v.InferOutput<typeof Schema>, "paths">> {
  readonly network: Network;
  /** The WireGuard interface, which wg-quick names after its file. */
  readonly interface: string;
  readonly paths: Readonly<
    Record<"dir" | "wireguard" | "zones" | "certs" | "run" | "data", string> & { named?: string }
  >;
}

export function parseSettings(bytes: Buffer, dir: string): Settings {
  const file = join(dir, SETTINGS_FILE);
  if (/["\\\p{Cc}]/u.test(dir)) {
    throw new Refusal(
      "invalid",
      `named cannot be pointed at ${quote(dir)}. Choose a folder with a plainer name.`,
    );
  }
  const source = tidyToml(decodeText(bytes));
  const result = v.safeParse(Schema, parseToml(source, file));
  if (!result.success) {
    // A misspelt key is also a missing one, and the misspelling is the better clue.
    const issue = result.issues.find((issue) => issue.expected === "never") ?? result.issues[0];
    const keys = (issue.path ?? []).flatMap(({ key }) => typeof key === "string" ? [key] : []);
    throw brokenFile(file, lineOf(source, keys), `${quote(keys.join("."))} ${issue.message}.`);
  }
  const { paths, ...values } = result.output;
  return {
    ...values,
    dns: { ...values.dns, update_key: values.dns.update_key && resolve(dir, values.dns.update_key) },
    ddns: values.ddns && { ...values.ddns, token_file: resolve(dir, values.ddns.token_file) },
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

function parseToml(source: string, file: string): unknown {
  try {
    return parse(source);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw brokenFile(file, error.line, `${error.message.split("\n")[0]}.`);
  }
}

/** Where a setting stands; failing that, its table; failing that, line 1. */
function lineOf(source: string, keys: readonly string[]): number {
  const names = source.split("\n").map((line) => /^[\s[]*["']?([^\s"'=[\]]+)/.exec(line)?.[1]);
  return keys.reduce((from, key) => Math.max(from, names.indexOf(key, from)), 0) + 1;
}

/** A second server takes every change from the first, and has no key to sign with. */
export function requireFirstServer({ follows, tld }: Settings): void {
  if (follows) {
    throw new Refusal("conflict", `This server is a copy, for reading. Do that on ${follows}.${tld}.`);
  }
}

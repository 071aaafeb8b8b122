// The table [public] in wagonet.toml.
import { resolve } from "node:path";
import * as v from "valibot";
import { bracketed, parseAddress } from "../../core/model/ip.ts";
import { isDomain } from "../../core/model/names.ts";
import { namesPort, parseEndpoint } from "../../core/model/values.ts";
import { type Settings, settingsOf } from "../../core/settings/settings.ts";
import { ddnsOf } from "../ddns/mod.ts";
import * as setting from "../../core/settings/values.ts";

export const LETS_ENCRYPT = "https://acme-v02.api.letsencrypt.org/directory";
export const DNS_PROVIDERS = ["cloudflare", "duckdns", "rfc2136"] as const;

/** A config holds keys, so it never travels over plain HTTP. The name goes into nginx's config. */
export function parsePublicUrl(typed: string): string | undefined {
  const url = URL.parse(typed.includes("://") ? typed : `https://${typed}`);
  const isHost = url && (isDomain(url.hostname) || parseAddress(url.hostname.replace(/^\[(.*)\]$/, "$1")));
  return isHost && url.protocol === "https:" && url.href === `${url.origin}/` ? url.origin : undefined;
}

/** Reads ADDRESS:PORT, or an address alone if there is a usual port. */
function socketAddress(typed: string, usualPort?: number): string | undefined {
  const hasPort = namesPort(typed);
  const { text } = parseEndpoint(hasPort ? typed : `${bracketed(typed)}:${usualPort}`);
  return parseAddress(splitSocketAddress(text).address) && text;
}

export function splitSocketAddress(text: string): { address: string; port: number } {
  const colon = text.lastIndexOf(":");
  return { address: text.slice(0, colon).replace(/^\[(.*)\]$/, "$1"), port: Number(text.slice(colon + 1)) };
}

const Table = setting.table({
  url: v.optional(
    setting.text("like https://join.example.org, with https and without a path", parsePublicUrl),
  ),
  certificate: v.optional(setting.path),
  key: v.optional(setting.path),
  proxy_to: v.optional(setting.text("an address and a port, like 127.0.0.1:8088", socketAddress)),
  acme_directory: v.optional(setting.url, LETS_ENCRYPT),
  acme_root: v.optional(setting.path),
  contact: v.optional(setting.text("a mail address", (typed) => /^[\w.+'=-]+@[a-z\d.-]+$/i.exec(typed)?.[0])),
  domain: v.optional(v.pipe(setting.domain, v.includes(".", "must be a domain like example.org"))),
  keep_public: v.optional(setting.list(setting.domain)),
  dns_provider: v.optional(v.picklist(DNS_PROVIDERS, `must be one of ${DNS_PROVIDERS.join(", ")}`)),
  dns_token_file: v.optional(setting.path),
  dns_server: v.optional(
    setting.text("an IP address, perhaps with a port", (typed) => socketAddress(typed, 53)),
  ),
  dns_api: v.optional(setting.url),
});

export const PUBLIC_SETTINGS = {
  key: "public",
  hasNoSecrets: true as const,
  schema: v.optional(v.pipe(
    Table,
    v.check(({ certificate, key }) => !certificate === !key, "needs both certificate and key, or neither"),
    v.check(
      ({ dns_provider, dns_token_file }) => !dns_provider === !dns_token_file,
      "needs both dns_provider and dns_token_file, or neither",
    ),
    v.check(
      ({ dns_provider, dns_server }) => dns_provider !== "rfc2136" || dns_server !== undefined,
      "needs dns_server for rfc2136",
    ),
  )),
  copied: ["url", "domain", "keep_public"],
  template: `# What faces the internet. docs/public.md explains each line.
# [public]
# Invitations become links to this address. Its certificate comes from Let's
# Encrypt, whose terms you accept by this, or from the two files.
# url = "https://join.example.org"
# certificate = "/etc/ssl/join.crt"
# key = "/etc/ssl/join.key"
# Behind a proxy of your own: listen here with plain HTTP, and get no certificate.
# proxy_to = "127.0.0.1:8088"
# acme_directory = "${LETS_ENCRYPT}"
# acme_root = "/etc/ssl/my-acme-root.crt"
# contact = "you@example.org"
# Inside the tunnel, the dashboard, services and sites also answer under this
# domain, with certificates that every browser trusts.
# domain = "home.example.org"
# keep_public = ["mail.home.example.org"]
# Who holds the domain: cloudflare, duckdns or rfc2136. Left out: as in [ddns].
# dns_provider = "cloudflare"
# dns_token_file = "dns.token"
# dns_server = "192.0.2.53"
# dns_api = "https://api.cloudflare.com/client/v4"
`,
};

export type PublicSettings = v.InferOutput<typeof Table>;

const resolved = new WeakMap<Settings, PublicSettings | undefined>();

/** With full paths. Dynamic DNS lends its provider and token, if that is one that can also prove a domain. */
export function publicOf(settings: Settings): PublicSettings | undefined {
  return resolved.getOrInsertComputed(settings, () => {
    const table = settingsOf(settings, PUBLIC_SETTINGS);
    if (!table) return undefined;
    const full = (path: string | undefined) => path && resolve(settings.paths.dir, path);
    const ddns = table.domain && !table.dns_provider ? ddnsOf(settings) : undefined;
    const lent = ddns?.provider === "cloudflare" || ddns?.provider === "duckdns"
      ? { dns_provider: ddns.provider, dns_token_file: ddns.token_file, dns_api: table.dns_api ?? ddns.api }
      : { dns_token_file: full(table.dns_token_file) };
    return {
      ...table,
      certificate: full(table.certificate),
      key: full(table.key),
      acme_root: full(table.acme_root),
      ...lent,
    };
  });
}

/** Where invitations are served, if they are. It has no slash at its end. */
export function publicUrl(settings: Settings): string | undefined {
  return settings.copyOf ? undefined : publicOf(settings)?.url;
}

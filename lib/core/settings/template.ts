import type { BareFeature } from "../model/bare_feature.ts";
import { SETTINGS_FORMAT } from "./settings.ts";
import type { HasSettings } from "./values.ts";

export interface FirstSettings {
  readonly tld: string;
  readonly number: number;
  readonly ipv6Range: string;
  readonly endpoint: string;
  readonly timezone?: string;
}

/** A new wagonet.toml. Every setting is in it, the optional ones commented out. */
export function renderSettings(
  { tld, number, ipv6Range, endpoint, timezone }: FirstSettings,
  features: readonly BareFeature[],
): string {
  const tables = features.flatMap(({ settings }: HasSettings) => settings ?? []);
  const templates = (areKeys: boolean) =>
    tables.filter(({ isOneKey = false }) => isOneKey === areKeys).map(({ template }) => `\n${template}`).join(
      "",
    );
  return `# wagonet's settings. An edit takes effect at once. Members and devices are in wg0.conf.
format = ${SETTINGS_FORMAT}

# The community's names and ranges (10.${number}.0.0/16). The root certificate and every
# device's config are bound to them: leave these three as they are.
tld = "${tld}"
number = ${number}
ipv6_range = "${ipv6Range}"

# Where devices find this server on the internet. Change it with "wagonet endpoint set".
endpoint = "${endpoint}"

# Where days begin and end: for a guest's last day, usage and the log. Left out: UTC.
${timezone ? `timezone = "${timezone}"` : '# timezone = "Europe/Berlin"'}

# This server's name: the dashboard is at http://hub.${tld}.
# server = "hub"
# server_number = 1
${templates(true)}
# More names that the dashboard answers to.
# extra_hosts = []

# Addresses or ranges whose X-Forwarded-For is believed. Whoever can send from
# one of them can speak as any member.
# trusted_proxies = []

# Addresses or ranges that may read /metrics, besides admins.
# metrics_from = []

# Lets admins change the server's wg-quick hooks from the web. That is a root shell.
# hooks_from_web = false

[paths]
# Stop the server before you change these.
# They are relative to this folder. The interface is named after the WireGuard file.
# wireguard = "wg0.conf"
# zones = "zones"
# certs = "certs"

# Members' files, calendars and mail. Only backups to a [backup] repository hold it.
# data = "/var/lib/wagonet/${tld}"

# For a named that AppArmor confines: where its config goes, in place of run/.
# named = "/etc/bind/wagonet"

[access]
# What a device may reach unless it has an allow rule of its own.
# default = ["community"]

[clients]
# For new configs. Without an MTU, each device picks its own. A keepalive (in
# seconds, 0 for none) lets others reach a device that is behind NAT.
# mtu = 1280
# keepalive = 25

# A second resolver, so that websites still open while this server is away.
# Some systems then stay with it, and miss the community's names: see docs/dns.md.
# dns_fallback = ["9.9.9.9"]

[dns]
# Who resolves public names for members. Left out: the resolvers in this
# machine's /etc/resolv.conf. An empty list: named asks the root servers itself.
# forwarders = ["192.0.2.53"]

# named's control channel, on 127.0.0.1.
# control_port = 5953

# With a TSIG key file, records go to a BIND of your own, as RFC 2136 updates.
# update_key = "/etc/bind/update.key"
# update_server = "127.0.0.1"
# update_port = 53

[certificates]
# How long a device's certificate lasts. It is renewed in its last third.
# days = 397
${templates(false)}`;
}

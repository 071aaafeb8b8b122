// The table [ddns] in wagonet.toml.
import { resolve } from "node:path";
import * as v from "valibot";
import { type Settings, settingsOf } from "../../core/settings/settings.ts";
import * as setting from "../../core/settings/values.ts";

export const DDNS_SETTINGS = {
  key: "ddns",
  schema: v.optional(setting.table({
    provider: v.picklist(
      ["cloudflare", "duckdns", "noip", "freedns"],
      "must be cloudflare, duckdns, noip or freedns",
    ),
    token_file: setting.path,
    name: v.optional(setting.domain),
    address_from: v.optional(setting.list(setting.url), []),
    interval: v.optional(setting.whole(1, 86400), 60),
    api: v.optional(setting.url),
    // It goes into a header, which takes only ASCII.
    contact: v.optional(
      setting.text("a mail address", (typed) => /^[\w.+'=-]+@[a-z\d.-]+$/i.exec(typed)?.[0]),
    ),
  })),
  template: `# Dynamic DNS, for a public address that changes: cloudflare, duckdns, noip or
# freedns. The name is the endpoint's, and the address this machine's own,
# unless they are given. The interval is in seconds.
# [ddns]
# provider = "duckdns"
# token_file = "ddns.token"
# name = "example.duckdns.org"
# address_from = ["https://api.ipify.org"]
# interval = 60
# api = "https://www.duckdns.org"
# Only for noip, which asks for a mail address with each update.
# contact = "you@example.org"
`,
};

export function ddnsOf(settings: Settings) {
  const ddns = settingsOf(settings, DDNS_SETTINGS);
  return ddns && { ...ddns, token_file: resolve(settings.paths.dir, ddns.token_file) };
}

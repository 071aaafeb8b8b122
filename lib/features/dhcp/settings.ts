// The table [dhcp] in wagonet.toml. Only the operator can name an interface of the machine.
import * as v from "valibot";
import { isIpv6, parseAddress, unpadded } from "../../core/model/ip.ts";
import { parseSpan } from "../../core/model/time.ts";
import * as setting from "../../core/settings/values.ts";

export function parseIpv4(typed: string): string | undefined {
  return isIpv6(typed) ? undefined : parseAddress(unpadded(typed.trim()));
}

export const DHCP_SETTINGS = {
  key: "dhcp",
  hasNoSecrets: true as const,
  schema: v.optional(
    setting.table({
      interface: v.optional(
        setting.text("an interface's name, like eth0", (typed) => /^\w[\w.-]{0,14}$/.exec(typed)?.[0]),
      ),
      range: v.optional(setting.text('two addresses, like "192.168.1.100-192.168.1.199"', (typed) => {
        const [first, last, ...more] = typed.split(/\s*[-–,]\s*/).map(parseIpv4);
        return first && last && more.length === 0 ? [first, last] as const : undefined;
      })),
      router: v.optional(setting.text("an IPv4 address", parseIpv4)),
      lease: v.optional(
        setting.text(
          'a span from two minutes to a year, like "12h"',
          (typed) =>
            [parseSpan(typed.toLowerCase(), 0) ?? 0].find((span) =>
              span >= 120_000 && span <= 366 * 86_400_000
            ),
        ),
        "12h",
      ),
      domain: v.optional(setting.domain, "home.arpa"),
      local_endpoint: v.optional(v.boolean("must be true or false"), true),
    }),
    {},
  ),
  template: `# [dhcp]
# For \`wagonet service enable dhcp\`: the LAN's interface, and the addresses to hand out there.
# interface = "eth0"
# range = "192.168.1.100-192.168.1.199"

# The router that hosts are told. By default it is this machine's own, if that is on the LAN, or else this machine.
# router = "192.168.1.1"
# lease = "12h"

# A host called printer becomes printer.home.arpa.
# domain = "home.arpa"

# In the LAN, the endpoint's name leads straight to this machine. A device that
# has connected there must turn its tunnel off and on once it has left.
# local_endpoint = true
`,
};

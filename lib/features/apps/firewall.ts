// An app has one virtual cable to the server, and these lines say what may pass over it.
import type { FirewallLines } from "../../core/firewall/rules.ts";
import { anyOf, block } from "../../core/firewall/syntax.ts";
import { contains } from "../../core/model/ip.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import { accounts } from "../../core/system/processes.ts";
import { gatewayOf } from "../gateway/mod.ts";
import { addressOf, APP, type App, interfaceOf, interfacePrefix, mixUpOf, sitePort } from "./app.ts";

/** The dashboard would believe such an app about who is calling, so it is not let through to there. */
export function passesForProxy(settings: Settings, app: App): boolean {
  return settings.trusted_proxies.some((range) => contains(range, addressOf(settings, app)));
}

export function appLines({ settings, community }: State): FirewallLines {
  const any = `"${interfacePrefix(settings)}*"`;
  const apps = APP.of(community).filter((app) => !app.stopped && !mixUpOf(community, app));
  // A container lives a moment longer than its line in wg0.conf, and is cut off for that moment.
  if (apps.length === 0) return { guard: [`iifname ${any} drop`] };
  const [server, gateway] = [settings.network.server.ipv4, gatewayOf(settings.network).ipv4];
  const nameOf = (app: App) => `"${interfaceOf(settings, app)}"`;
  const from = (some: readonly App[], rest: string) =>
    some.length > 0 ? [`iifname ${anyOf(some.map(nameOf))} ${rest}`] : [];
  const online = apps.filter(({ internet }) => internet);
  const addresses = anyOf(apps.map((app) => addressOf(settings, app)));
  const nginx = accounts().filter(({ name }) => name === "www-data").map(({ uid }) => uid);
  return {
    guard: [
      `iifname ${any} meta nfproto ipv6 drop`,
      `iifname ${any} iifname . ip saddr != ${
        anyOf(apps.map((app) => `${nameOf(app)} . ${addressOf(settings, app)}`))
      } drop`,
      `iifname != ${any} ip saddr ${addresses} drop`,
    ],
    arriving: [`iifname ${any} accept`],
    input: [`iifname ${any} goto app_input`],
    forward: [
      `iifname ${any} goto app_forward`,
      `oifname ${any} ct direction reply accept`,
      `oifname ${any} goto refuse`,
    ],
    leaving: [`iifname ${any} masquerade`],
    chains: [
      block("chain app_input", [
        "ct direction reply accept",
        ...from(
          apps.filter((app) => !passesForProxy(settings, app)),
          `ip daddr ${server} tcp dport 443 accept`,
        ),
        ...from(online, `ip daddr ${server} meta l4proto { tcp, udp } th dport 53 accept`),
        "goto refuse",
      ]),
      block("chain app_forward", [...from(online, "ip daddr != @inland4 accept"), "goto refuse"]),
      block("chain app_sites", [
        "type nat hook output priority -105; policy accept",
        ...apps.map((app) =>
          `ip saddr ${gateway} ip daddr ${server} tcp dport ${sitePort(app)} dnat ip to ${
            addressOf(settings, app)
          }`
        ),
      ]),
      "  # Any account on this machine can send from the gateway's address, so the sender must be nginx or root.\n",
      block("chain app_output", [
        "type filter hook output priority filter; policy accept",
        `ip daddr ${addresses} ct state new ct status dnat meta skuid ${anyOf([0, ...nginx])} accept`,
        `ip daddr ${addresses} ct state new goto refuse`,
      ]),
      "  # While an app is down, its requests must not follow the default route.\n",
      block("chain app_misrouted", [
        "type filter hook postrouting priority filter; policy accept",
        `ip daddr ${addresses} oifname != ${any} drop`,
      ]),
    ],
  };
}

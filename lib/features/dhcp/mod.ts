// DHCP for one LAN of the server's, by dnsmasq.
import { command, JSON_OPTION } from "../../core/cli/command.ts";
import { print, printJson, printTable } from "../../core/cli/output.ts";
import { changeCommand } from "../../core/cli/plain_commands.ts";
import { tidy } from "../../core/model/names.ts";
import { phrase } from "../../core/model/phrases.ts";
import { settingsOf } from "../../core/settings/settings.ts";
import { daemonProbe } from "../gateway/mod.ts";
import type { Service } from "../services/mod.ts";
import { reserve, setLanRules, showLan, unreserve } from "./actions.ts";
import { DNSMASQ, lanNames } from "./dnsmasq.ts";
import { lanLines } from "./firewall.ts";
import { dhcpChore, syncDhcp } from "./keep.ts";
import { isOn, LAN_RULES, requireLan, RESERVATION } from "./lan.ts";
import { requireNoRival } from "./rivals.ts";
import { DHCP_SETTINGS } from "./settings.ts";
import * as jobs from "./jobs.ts";

const commands = [
  command({
    name: "lan list",
    summary: "List the LAN's leases and reservations, and what its hosts may reach",
    options: JSON_OPTION,
    run({ open, flags }) {
      const { hosts, rules } = showLan(open(), "operator");
      if (flags.json) return printJson({ hosts, rules });
      printTable([
        ["HOST", "ADDRESS", "HARDWARE", "LEASE ENDS", ""],
        ...hosts.map((
          host,
        ) => [
          host.domain ?? "-",
          host.address,
          host.mac,
          host.expires ?? "-",
          host.reserved ? "reserved" : "",
        ]),
      ]);
      print(`\nIn the community, they may reach ${rules.join(" ") || "nothing"}.\n`);
    },
  }),
  changeCommand({
    name: "lan add",
    isThere: (store, { args: [typed] }) =>
      RESERVATION.of(store.read().community).some(({ name }) => name === tidy(typed!)),
    args: "NAME",
    summary: "Reserve an address and a name for a host",
    details: "For a host that has a lease, one of the two options is enough.",
    examples: ["lan add printer --mac 02:1a:2b:3c:4d:5e --address 192.168.1.20"],
    options: {
      mac: { value: "MAC", help: "Its hardware address" },
      address: { value: "ADDRESS", help: "Its address. It may lie outside the range" },
    },
    act: (store, { args: [name], flags }) => reserve(store, "operator", { ...flags, name: name! }),
  }),
  changeCommand({
    name: "lan remove",
    args: "NAME",
    summary: "Remove a reservation",
    act: (store, { args: [name] }) => unreserve(store, "operator", name!),
  }),
  changeCommand({
    name: "lan rules",
    args: "RULE...",
    summary: "Set what the LAN's hosts may reach in the community, or none",
    examples: ["lan rules nas.bob:445/tcp", "lan rules none"],
    act: (store, { args }) => setLanRules(store, "operator", args),
  }),
];

export const dhcpFeature: Service = {
  name: "dhcp",
  jobs: Object.values(jobs),
  title: phrase("DHCP"),
  summary: phrase("Addresses, names and ad blocking for the hosts on the server's LAN."),
  forLan: { requireRunnable: (state) => requireNoRival(requireLan(state)) },
  daemons: [DNSMASQ],
  settingsFor: () => [],
  entries: [RESERVATION, LAN_RULES],
  settings: DHCP_SETTINGS,
  firewall: lanLines,
  named: lanNames,
  check({ settings, community }) {
    const { interface: name, range } = settingsOf(settings, DHCP_SETTINGS);
    return isOn({ settings, community }) && !(name && range)
      ? [{
        subject: "services",
        problem: "The dhcp service is on, and has no LAN.",
        remedy: "Set interface and range under [dhcp] in wagonet.toml.",
      }]
      : [];
  },
  step: { name: "dnsmasq", run: syncDhcp },
  probes: () => [daemonProbe(DNSMASQ, isOn)],
  chores: (store) => [dhcpChore(store)],
  commands,
};

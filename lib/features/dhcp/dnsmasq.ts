// dnsmasq hands out the addresses, and knows the hosts' names. named asks it for those, and for nothing else.
import { type Daemon, DROPS_ROOT } from "../../core/daemons/daemon.ts";
import type { NamedPart } from "../../core/dns/named_conf.ts";
import { converse } from "../../core/health/probing.ts";
import { addressFrom, maskBytes, prefixLength } from "../../core/model/ip.ts";
import { runtimeFolder } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import { endpointZones } from "./endpoint_name.ts";
import { isHostIn, type Lan, lanRules, RESERVATION, servedLan } from "./lan.ts";
import { leaseScripts, leasesFolder, tidiedNames } from "./leases.ts";

/** Where it answers for names. The port is unassigned, and only root can take it. */
const [NAMES_ADDRESS, NAMES_PORT] = ["127.0.0.1", 293];

export const DNSMASQ: Daemon = {
  name: "dnsmasq",
  program: "dnsmasq",
  packages: { "dnsmasq-base": [] },
  standsAlone: true,
  command: (
    folder,
  ) => [
    "env",
    `PATH=${folder}:/usr/sbin:/usr/bin:/sbin:/bin`,
    "dnsmasq",
    "--keep-in-foreground",
    `--conf-file=${folder}/dnsmasq.conf`,
  ],
  reloads: false,
  // A restart would drop the questions for the other hosts' names.
  lists: ["reservations", "names"],
  readsLists: "on-signal",
  logsReload: /read .*\/reservations/,
  version: ["dnsmasq", "--version"],
  check: (folder) => ["dnsmasq", "--test", `--conf-file=${folder}/dnsmasq.conf`],
  confinement: {
    capabilities: [...DROPS_ROOT, "NET_ADMIN", "NET_BIND_SERVICE", "NET_RAW"],
    writable: (settings) => [leasesFolder(settings)],
  },
  // A question over TCP, with the id "id", for the root's address. Any answer repeats that id.
  probe: () =>
    converse(
      { address: NAMES_ADDRESS, port: NAMES_PORT },
      "\0\x11id\0\0\0\x01\0\0\0\0\0\0\0\0\x01\0\x01",
      /^[^]{2}id/,
    ),
};

export function dnsmasqConfig(state: State, lan: Lan, router: string): Record<string, string> {
  const { settings, community } = state;
  const reservations = RESERVATION.of(community).filter(({ address }) =>
    isHostIn(lan.subnet, address) && address !== router
  );
  const folder = runtimeFolder(settings, DNSMASQ.name);
  // A host that takes these routes ignores the router's own option, so the default route is among them.
  const routes = [settings.network.ipv4Range, lan.address, "0.0.0.0/0", router];
  const options = [
    ...[
      `interface=${lan.interface}`,
      `listen-address=${NAMES_ADDRESS}`,
      `port=${NAMES_PORT}`,
      "bind-dynamic",
    ],
    ...["no-resolv", "no-hosts", "pid-file=", "log-facility=-", "quiet-dhcp", "user=nobody", "group=nogroup"],
    ...[
      `domain=${lan.domain}`,
      "local=/#/",
      "dhcp-authoritative",
      `dhcp-leasefile=${leasesFolder(settings)}/leases`,
    ],
    `dhcp-range=${lan.range},${addressFrom(maskBytes(lan.subnet))},${lan.lease / 1000}`,
    `dhcp-option=option:router,${router}`,
    `dhcp-option=option:dns-server,${lan.address}`,
    `dhcp-option=option:domain-search,${lan.domain}`,
    ...lanRules(state).length > 0 && router !== lan.address
      ? [`dhcp-option=option:classless-static-route,${routes}`]
      : [],
    // Browsers would take a host of this name for their proxy.
    ...["dhcp-name-match=set:unwanted,wpad", "dhcp-ignore-names=tag:unwanted"],
    // Nobody else gets the router's address, should it lie in the range.
    ...router === lan.address ? [] : [`dhcp-host=id:the-router,${router}`],
    ...["dhcp-script=/bin/bash", "dhcp-scriptuser=nobody", "script-on-renewal"],
    `dhcp-hostsfile=${folder}/reservations`,
    `addn-hosts=${folder}/names`,
  ];
  const text = (lines: readonly string[]) => lines.map((line) => `${line}\n`).join("");
  return {
    "dnsmasq.conf": text(options),
    ...leaseScripts(settings),
    "reservations": text([
      ...reservations.map(({ name, mac, address }) => `${mac},id:*,${address},${name}.${lan.domain}`),
      ...tidiedNames(state).map(([mac, name]) => `${mac},${name}.${lan.domain}`),
    ]),
    "names": text(reservations.map(({ name, address }) => `${address} ${name}.${lan.domain}`)),
  };
}

/** The zone of the whole bytes that the subnet's addresses share. */
function reverseZone(subnet: string): string {
  const shared = subnet.split(".").slice(0, Math.min(3, Math.floor(prefixLength(subnet) / 8)));
  return `${shared.reverse().join(".")}.in-addr.arpa`;
}

/** A LAN without rules has no use for the community's names, and is not told them. */
export function lanNames(state: State, now: number): NamedPart {
  const lan = servedLan(state);
  if (!lan) return {};
  return {
    listens: [lan.address],
    zones: endpointZones(state, lan, now),
    [lanRules(state).length > 0 ? "askers" : "outsiders"]: [lan.subnet],
    forwards: [lan.domain, reverseZone(lan.subnet)].map((name) => ({
      name,
      server: NAMES_ADDRESS,
      port: NAMES_PORT,
    })),
  };
}

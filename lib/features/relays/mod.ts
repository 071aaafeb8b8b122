// Relays: machines with a public address, through which devices reach a server that can open no port.
import { describeSeen } from "../../core/actions/views.ts";
import { command, JSON_OPTION } from "../../core/cli/command.ts";
import {
  conclude,
  concludeChange,
  keepOutputPrivate,
  print,
  printJson,
  printTable,
  say,
} from "../../core/cli/output.ts";
import { showCommand } from "../../core/cli/plain_commands.ts";
import { confirm } from "../../core/cli/terminal.ts";
import { addressesOf } from "../../core/model/network.ts";
import { conflict } from "../../core/model/refusal.ts";
import { parseEndpoint, withPort } from "../../core/model/values.ts";
import type { State } from "../../core/state.ts";
import { pause } from "../../core/system/waiting.ts";
import { oldEndpoints, type WatchesEndpoint } from "../endpoint/mod.ts";
import type { TunnelFeature } from "../extra_tunnels/mod.ts";
import { caaAdvice, publicUrl } from "../public/mod.ts";
import { addRelay, listRelays, relayAt, removeRelay, requireRelay } from "./actions.ts";
import { keepsUdp } from "./config.ts";
import { fittingMtu, homeAddresses, RELAY, type Relay, relaysOf } from "./entries.ts";
import { relayLines } from "./firewall.ts";
import { answers } from "./knocking.ts";
import { clashWithDdns, leadsTo, relayTroubles } from "./troubles.ts";

export { askForRelay, noteOnAddress, RELAYED_MTU, setUpRelay } from "./setting_up.ts";

export function hasRelay(state: State): boolean {
  return relaysOf(state).length > 0;
}

/** The endpoint, or that of an old config, may be another name for the same machine. */
async function carriesDevices({ settings, community }: State, relay: Relay): Promise<boolean> {
  const hosts = [settings.endpoint, ...oldEndpoints(community)].map((endpoint) =>
    parseEndpoint(endpoint).host
  );
  return (await Promise.all(hosts.map((host) => leadsTo(host, relay)))).includes(true);
}

const commands = [
  command({
    name: "relay add",
    isThere: (store, { args: [typed] }) => relayAt(store.read(), typed!) !== undefined,
    args: "HOST",
    summary: "Print the wg-quick config that makes another machine a relay",
    examples: ["relay add relay.example.org > relay.conf"],
    options: {
      port: { value: "PORT", help: "The UDP port at which this server calls it. Default: 51819" },
      mtu: {
        value: "BYTES",
        help: "Of the tunnel to it, for a line that carries less than usual. Default: 1420",
      },
      replace: { help: "Give a relay new keys and a new config, as when its config is lost" },
      ...JSON_OPTION,
    },
    async run({ args: [typed], flags, open }) {
      const done = await addRelay(open(), typed!, flags);
      keepOutputPrivate();
      if (flags.json) return concludeChange("config", done, flags);
      print(done.result);
      return conclude(done);
    },
  }),
  command({
    name: "relay list",
    summary: "List the relays, and print the CAA record that keeps them from getting your certificates",
    options: JSON_OPTION,
    async run({ open, flags }) {
      const store = open();
      const relays = await listRelays(store, "operator");
      const advice = relays.length > 0 && publicUrl(store.read().settings) ? caaAdvice(store.read()) : [];
      if (flags.json) return printJson({ relays, notices: advice });
      printTable([
        ["RELAY", "PORT", "HANDSHAKE", ""],
        ...relays.map((
          relay,
        ) => [relay.host, String(relay.port), describeSeen(relay), relay.is_endpoint ? "the endpoint" : ""]),
      ]);
      for (const line of advice) print(`\n${line}\n`);
    },
  }),
  showCommand({
    group: "relay",
    summary: "Show all about a relay",
    list: (store) => listRelays(store, "operator"),
    names: ({ host }) => [host],
  }),
  command({
    name: "relay remove",
    args: "HOST",
    summary: "Remove a relay",
    options: { yes: { help: "Also if it is the endpoint" }, ...JSON_OPTION },
    async run({ args: [typed], flags, open }) {
      const store = open();
      const relay = requireRelay(store.read(), typed!);
      if (!flags.yes && await carriesDevices(store.read(), relay)) {
        const loss =
          `${relay.host} is the endpoint in configs. Without it those devices do not connect, perhaps yours too.`;
        if (!Deno.stdin.isTerminal()) {
          throw conflict(`${loss} Run \`wagonet endpoint set\` first, or add --yes.`);
        }
        say(loss);
        confirm("Remove it?", flags);
      }
      return concludeChange(undefined, await removeRelay(store, typed!), flags);
    },
  }),
];

/** WireGuard shakes hands anew only once data has gone unanswered for 15 seconds, and a keepalive is no data. */
const CALL_PAUSE_MS = 5000;

export const relaysFeature: TunnelFeature & WatchesEndpoint = {
  name: "relays",
  entries: [RELAY],
  tunnels: (community) =>
    RELAY.of(community).map((relay) => ({
      slot: relay.slot,
      name: relay.host,
      wayIn: relay,
      offersInternet: false,
      carrier: {
        addresses: addressesOf(homeAddresses(community.network, relay)),
        privateKey: relay.private_key,
        mtu: relay.mtu,
        peer: {
          pubkey: relay.pubkey,
          presharedKey: relay.preshared_key,
          endpoint: withPort(parseEndpoint(relay.host).text, relay.port),
        },
      },
      poll: async (store) =>
        await answers(store.current, relay) && await pause(CALL_PAUSE_MS).then(() => true),
    })),
  firewall: relayLines,
  configPart(state) {
    const mtu = fittingMtu(state);
    return mtu ? { mtu } : undefined;
  },
  objectionToEndpoint(state, { host, port }) {
    const relay = relaysOf(state).find((relay) => relay.host === host);
    return relay &&
      (keepsUdp(relay, port)
        ? `The relay ${host} keeps UDP port ${port} for itself. Choose another.`
        : clashWithDdns(state, host, host));
  },
  concerns: relayTroubles,
  commands,
};

// Adds, lists and removes relays.
import { change, readAsAdmin } from "../../core/actions/plan.ts";
import { isInternet, parseAddress } from "../../core/model/ip.ts";
import type { Actor } from "../../core/model/permissions.ts";
import { conflict, invalid, notFound, quote } from "../../core/model/refusal.ts";
import { namesPort, parseEndpoint, parseWhole, withPort } from "../../core/model/values.ts";
import type { State } from "../../core/state.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Done, Store } from "../../core/store/store.ts";
import { resolveHost } from "../../core/system/host.ts";
import { newKeyPair, newPresharedKey } from "../../core/wireguard/keys.ts";
import { doubtsAbout, requireOutside } from "../endpoint/mod.ts";
import { freeSlot, type Handshake, handshakeOf } from "../extra_tunnels/mod.ts";
import { caaAdvice } from "../public/mod.ts";
import { keepsUdp, relayConfig } from "./config.ts";
import { isEndpoint, LEAST_MTU, OVERHEAD, RELAY, type Relay, relaysOf, USUAL_MTU } from "./entries.ts";
import { openPorts, pagePorts } from "./firewall.ts";
import { answers } from "./knocking.ts";
import { clashWithDdns, renewal } from "./troubles.ts";

/** One below the usual endpoint's, since links take those above it. */
const USUAL_PORT = 51819;
const SSH_PORT = 22;

export interface RelayRequest {
  readonly port?: string;
  readonly mtu?: string;
  readonly replace?: boolean;
}

export function parseHost(typed: string): string {
  try {
    if (!namesPort(typed.trim())) return parseEndpoint(typed).host;
  } catch {
    // Its words are about an endpoint.
  }
  throw invalid(
    `${
      quote(typed)
    } is not a host. Give the relay's public name or address without a port, like relay.example.org.`,
  );
}

export function relayAt(state: State, typed: string): Relay | undefined {
  return RELAY.of(state.community).find(({ host }) => host === parseHost(typed));
}

export function requireRelay(state: State, typed: string): Relay {
  const relay = relayAt(state, typed);
  if (relay) return relay;
  throw notFound(`There is no relay ${quote(typed)}. \`wagonet relay list\` shows them all.`);
}

function choosePort(state: State, typed: string | undefined, old: Relay | undefined): number {
  const open = openPorts(state).flatMap(([protocol, port]) => protocol === "udp" ? [port] : []);
  let port = typed === undefined ? old?.port ?? USUAL_PORT : parseWhole(typed, "port", 1, 65535);
  while (typed === undefined && open.includes(port)) port--;
  const taken = open.find((one) => keepsUdp({ port }, one));
  if (!taken) return port;
  throw conflict(
    taken === port
      ? `Devices call this server at UDP port ${port}, so the relay must pass that on. Give it another --port.`
      : `A relay keeps UDP port ${taken} for itself. Give this server another, with \`wagonet endpoint set\` or in extra_ports.`,
  );
}

/** Gives the relay's config. */
export async function addRelay(
  store: FileStore,
  typed: string,
  request: RelayRequest,
): Promise<Done<string>> {
  const host = parseHost(typed);
  requireOutside(store.read(), host);
  if (Deno.networkInterfaces().some(({ address }) => address === host)) {
    throw invalid(`${host} is this machine's own address. A relay is another machine.`);
  }
  const [doubts, addresses] = await Promise.all([doubtsAbout(host), resolveHost(host)]);
  return await change(store, "operator", (draft) => {
    const { settings, notices } = draft;
    const old = relayAt(draft, host);
    if (old && !request.replace) {
      throw conflict(
        `${host} is a relay already. Its config was shown once. If that is lost, ${
          renewal(old)
        } prints a new one, and ends the old.`,
      );
    }
    const clash = clashWithDdns(draft, host, parseEndpoint(settings.endpoint).host);
    if (clash) throw conflict(clash);
    const [own, far] = [newKeyPair(), newKeyPair()];
    const relay: Relay = {
      slot: old?.slot ?? freeSlot(draft),
      host,
      address: addresses.find(isInternet) ?? old?.address ?? null,
      port: choosePort(draft, request.port, old),
      mtu: request.mtu === undefined
        ? old?.mtu ?? USUAL_MTU
        : parseWhole(request.mtu, "mtu", LEAST_MTU + OVERHEAD, USUAL_MTU),
      tcp: [...new Set([80, 443, ...pagePorts(draft)])].filter((port) => port !== SSH_PORT),
      pubkey: far.pubkey,
      private_key: own.privateKey,
      preshared_key: newPresharedKey(),
    };
    draft.edits.push(RELAY.put(relay));
    draft.did(old ? `gave the relay ${host} new keys` : `added the relay ${host}`);
    notices.push(...doubts, ...stepsFor(draft, relay), ...caaAdvice(draft));
    return relayConfig(settings.network, relay, far.privateKey);
  });
}

function stepsFor(state: State, relay: Relay): string[] {
  const { udp = [], tcp = [] } = Object.groupBy(
    [["udp", relay.port] as const, ...openPorts(state)],
    ([protocol]) => protocol,
  );
  const listed = (ports: typeof udp) => ports.map(([, port]) => port).join(", ");
  const endpoint = withPort(parseEndpoint(relay.host).text, parseEndpoint(state.settings.endpoint).port);
  return [
    `Save the config on ${relay.host} as /etc/wireguard/relay.conf, keep no other copy, and run there as root: ` +
    "apt install wireguard-tools nftables; systemctl enable wg-quick@relay; systemctl restart wg-quick@relay",
    `If its provider has a firewall, open these ports there: UDP ${listed(udp)}${
      tcp.length > 0 ? `, and TCP ${listed(tcp)}` : ""
    }.`,
    ...parseAddress(relay.host)
      ? ["With a name in place of the address, devices in the server's own home could go straight to it."]
      : [],
    ...isEndpoint(state, relay) ? [] : [
      `Once \`wagonet check\` has nothing to say about it, send devices there: wagonet endpoint set ${endpoint}`,
    ],
  ];
}

export function removeRelay(store: FileStore, typed: string): Promise<Done<void>> {
  return change(store, "operator", (draft) => {
    const relay = requireRelay(draft, typed);
    draft.edits.push(RELAY.drop(relay));
    draft.urgent = true;
    draft.did(`removed the relay ${relay.host}`);
    draft.notices.push(`Point no name of yours at ${relay.host} any more, and stop its tunnel there.`);
  });
}

export interface RelayView extends Handshake {
  readonly host: string;
  readonly port: number;
  readonly is_endpoint: boolean;
}

export function listRelays(store: Store, actor: Actor): Promise<RelayView[]> {
  const state = readAsAdmin(store, actor);
  return Promise.all(
    relaysOf(state).map(async (relay) => {
      const handshake = await handshakeOf(store, relay.slot);
      // A handshake counts for three minutes, and a relay may have gone since.
      const online = handshake.online && await answers(state, relay);
      return {
        host: relay.host,
        port: relay.port,
        is_endpoint: isEndpoint(state, relay),
        ...handshake,
        online,
      };
    }),
  );
}

// What `check` and the alerts say of relays.
import { type Concern, findingOf } from "../../core/model/finding.ts";
import { parseEndpoint } from "../../core/model/values.ts";
import type { State } from "../../core/state.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { resolveHost } from "../../core/system/host.ts";
import { ddnsOf } from "../ddns/mod.ts";
import { handshakeOf } from "../extra_tunnels/mod.ts";
import { hostOfUrl, publicUrl } from "../public/mod.ts";
import { keepsUdp } from "./config.ts";
import { isEndpoint, type Relay, relaysOf } from "./entries.ts";
import { type OpenPort, openPorts } from "./firewall.ts";
import { answers, blockedPorts } from "./knocking.ts";

export function renewal({ host }: Pick<Relay, "host">): string {
  return `\`wagonet relay add ${host} --replace\``;
}

/** `endpointHost` is the name that dynamic DNS keeps unless it is given another. */
export function clashWithDdns(
  { settings }: State,
  relayHost: string,
  endpointHost: string,
): string | undefined {
  const ddns = ddnsOf(settings);
  if (!ddns) return undefined;
  const [name, url] = [ddns.name ?? endpointHost, publicUrl(settings)];
  const relayed = [relayHost, ...url && relayHost === endpointHost ? [hostOfUrl(url)] : []];
  return relayed.includes(name)
    ? `Dynamic DNS would point ${name} at this machine, and not at the relay. Remove [ddns] from the settings, or give it another name.`
    : undefined;
}

export async function leadsTo(host: string, relay: Relay): Promise<boolean> {
  return host === relay.host || (await resolveHost(host)).some((address) => address === relay.address);
}

function described(ports: readonly OpenPort[]): string {
  return ports.map(([protocol, port]) => `${protocol.toUpperCase()} port ${port}`).join(" and ");
}

async function troubleOf(
  store: FileStore,
  relay: Relay,
): Promise<Pick<Concern, "name" | "problem" | "remedy"> | undefined> {
  const [state, { host, port }] = [store.current, relay];
  const clash = clashWithDdns(state, host, parseEndpoint(state.settings.endpoint).host);
  if (clash) return { name: `relay's name ${host}`, ...findingOf("tunnel", clash) };
  if (!store.isLive(state.settings)) return undefined;
  const called = parseEndpoint(state.settings.endpoint).host;
  if (!relaysOf(state).some((one) => one.host === called) && await leadsTo(called, relay)) {
    return {
      name: `relay's name ${host}`,
      problem:
        `Devices call the relay ${host} as ${called}, so the server does not know to answer only through it.`,
      remedy: `Remove it, and run \`wagonet relay add ${called}\`. Only the relay needs a new config.`,
    };
  }
  const { endpoint, last_seen } = await handshakeOf(store, relay.slot);
  const silent = `silent relay ${host}`;
  if (!endpoint) {
    return {
      name: silent,
      problem: `The relay's name ${host} does not resolve to a public address.`,
      remedy:
        `Give it an address. If it is misspelled, run \`wagonet relay remove ${host}\`, and add the right one.`,
    };
  }
  if (!await answers(state, relay)) {
    return {
      name: silent,
      problem: `The relay ${host} is silent${
        last_seen ? "" : ", and has not answered since this server started"
      }.`,
      remedy:
        `See that it runs its config with wg-quick, and that UDP port ${port} is open to it. If its config is lost, ${
          renewal(relay)
        } prints a new one.`,
    };
  }
  const { passed = [], kept = [] } = Object.groupBy(
    openPorts(state),
    ([protocol, port]) =>
      (protocol === "udp" ? keepsUdp(relay, port) : !relay.tcp.includes(port)) ? "kept" : "passed",
  );
  const name = `blocked relay ${host}`;
  if (kept.length > 0) {
    const remedy = kept.some(([protocol]) => protocol === "udp")
      ? "The relay keeps that for itself, so choose another."
      : `Give it a new config, which ${renewal(relay)} prints.`;
    return { name, problem: `The config of the relay ${host} does not pass on ${described(kept)}.`, remedy };
  }
  const blocked = await blockedPorts(state, relay, parseEndpoint(endpoint).host, passed);
  return blocked.length === 0 ? undefined : {
    name,
    problem: `The relay ${host} answers, but ${described(blocked)} ${
      blocked.length > 1 ? "are" : "is"
    } blocked on the way to it.`,
    remedy:
      "Open that at the relay's provider, and see that no other firewall on the relay drops what it forwards.",
  };
}

/** While devices call another host, a relay's trouble stops nobody. */
export async function relayTroubles(store: FileStore): Promise<Concern[]> {
  const found = await Promise.all(
    relaysOf(store.current).map(async (relay): Promise<Concern[]> => {
      const trouble = await troubleOf(store, relay);
      return trouble
        ? [{ ...trouble, subject: "tunnel", ...!isEndpoint(store.current, relay) && { isWarning: true } }]
        : [];
    }),
  );
  return found.flat();
}

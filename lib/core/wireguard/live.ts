// The running interface. It is spoken to only through wg, so the kernel module and wireguard-go are alike.
import { isActive } from "../model/community.ts";
import { drift, type Finding, some } from "../model/finding.ts";
import { parseRange } from "../model/ip.ts";
import { addressesOf } from "../model/network.ts";
import { unavailable } from "../model/refusal.ts";
import { ZERO_KEY } from "../model/values.ts";
import type { Settings } from "../settings/settings.ts";
import { run } from "../system/command.ts";
import { interfaceAddresses } from "../system/host.ts";
import { interfaceValues } from "./conf.ts";
import { publicKeyOf } from "./keys.ts";
import { ownKeys } from "./own_keys.ts";
import { editedSections } from "./sections.ts";
import type { Conf, Peer, Section } from "./shapes.ts";

export interface LivePeer extends Peer {
  readonly handshake: number | null;
  /** Bytes, as the server counts them. */
  readonly received: number;
  readonly sent: number;
}

export interface LiveInterface {
  readonly pubkey: string;
  readonly port: number;
  readonly peers: ReadonlyMap<string, LivePeer>;
}

export interface PeerChanges {
  readonly remove: readonly string[];
  readonly set: readonly Peer[];
  /** Peers whose Endpoint must be set too. */
  readonly point: readonly Peer[];
  /** The port to listen on, if that is to change. */
  readonly port?: number;
}

export async function showInterface(name: string): Promise<LiveInterface> {
  const [head = "", ...rows] = (await run("wg", ["show", name, "dump"], { timeout: 15_000 })).trimEnd().split(
    "\n",
  );
  const [, pubkey = "", port] = head.split("\t");
  const given = (field: string | undefined) => !field || field === "(none)" ? null : field;
  const peers = new Map<string, LivePeer>();
  for (const row of rows) {
    const [key, presharedKey, endpoint, ranges, handshake, received, sent, keepalive] = row.split("\t");
    peers.set(key!, {
      pubkey: key!,
      presharedKey: given(presharedKey),
      endpoint: given(endpoint),
      allowedIps: given(ranges)?.split(",") ?? [],
      keepalive: Number(keepalive) || 0,
      handshake: Number(handshake) * 1000 || null,
      received: Number(received),
      sent: Number(sent),
    });
  }
  return { pubkey, port: Number(port), peers };
}

function hasKeyOf({ pubkey }: LiveInterface, conf: Conf): boolean {
  return pubkey === publicKeyOf(conf.interface.privateKey);
}

/** Refuses an interface that only shares the name: a second folder on this machine must not empty a real network. */
export async function showOwnInterface(settings: Settings, conf: Conf): Promise<LiveInterface> {
  const [name, live] = [settings.interface, await showInterface(settings.interface)];
  if (live.pubkey === "(none)" || hasKeyOf(live, conf) || ownKeys(settings).includes(live.pubkey)) {
    return live;
  }
  throw unavailable(
    `${name} is up with another key than the one in ${conf.path}, so it was left alone. ` +
      `If it is this community's, remove it with \`ip link delete ${name}\`, and start it again.`,
  );
}

function isWanted(
  conf: Conf,
  section: Section | undefined,
  now: number,
): section is Section & { peer: Peer } {
  return section !== undefined && (!section.device || isActive(conf.community, section.device, now));
}

/** The first may come from wg, which spells a few IPv6 addresses in a way of its own. */
export function samePeer(a: Peer, b: Peer): boolean {
  return a.presharedKey === b.presharedKey && a.keepalive === b.keepalive &&
    a.allowedIps.length === b.allowedIps.length &&
    a.allowedIps.every((range) => b.allowedIps.includes(range) || b.allowedIps.includes(parseRange(range)!));
}

/** What must change for the live peers to match the file. */
function changesFromLive(
  live: LiveInterface,
  conf: Conf,
  now: number,
  withheld?: ReadonlySet<string>,
): PeerChanges {
  const remove = [...live.peers.keys()].filter((key) =>
    withheld?.has(key) || !isWanted(conf, conf.peers.get(key), now)
  );
  const [set, point]: [Peer[], Peer[]] = [[], []];
  for (const section of conf.peers.values()) {
    if (!isWanted(conf, section, now) || withheld?.has(section.peer.pubkey)) continue;
    const old = live.peers.get(section.peer.pubkey);
    if (!old || !samePeer(old, section.peer)) set.push(section.peer);
    // Peers roam, so the file's endpoint does not override one that has just worked.
    const isHeard = (old?.handshake ?? 0) > now - 180_000;
    const isSettled = isHeard || section.peer.endpoint === old?.endpoint || (section.device && old?.endpoint);
    if (section.peer.endpoint && !isSettled) point.push(section.peer);
  }
  return { remove, set, point };
}

/** The same, when the live peers are known to match the file before an edit: this spares asking wg for all of them. */
function changesSince(before: Conf, then: number, conf: Conf, now: number): PeerChanges {
  const { gone, come } = editedSections(before, conf);
  const remove = gone.flatMap(({ peer }) =>
    peer && !isWanted(conf, conf.peers.get(peer.pubkey), now) ? [peer.pubkey] : []
  );
  const set = come.flatMap((section) => {
    if (!section.peer || !isWanted(conf, section, now)) return [];
    const old = before.peers.get(section.peer.pubkey);
    return isWanted(before, old, then) && samePeer(old.peer, section.peer) ? [] : [section.peer];
  });
  return { remove, set, point: set.filter((peer) => peer.endpoint) };
}

/** Touches only the peers given. `wg syncconf` would be simpler, but drops everyone if its input is cut short. */
export async function applyChanges(name: string, { remove, set, point, port }: PeerChanges): Promise<void> {
  for (let start = 0; start < remove.length; start += 1000) {
    await run("wg", [
      "set",
      name,
      ...remove.slice(start, start + 1000).flatMap((key) => ["peer", key, "remove"]),
    ]);
  }
  if (set.length > 0) await addConf(name, set.map(renderPeer).join(""));
  // One at a time and last, since a name that does not resolve fails the whole call.
  const failures = [];
  for (const { pubkey, endpoint } of point) {
    const options = { env: { WG_ENDPOINT_RESOLUTION_RETRIES: "0" }, timeout: 5000 };
    failures.push(
      await run("wg", ["set", name, "peer", pubkey, "endpoint", endpoint!], options).then(() => {}, (e) => e),
    );
  }
  if (failures.some(Boolean)) throw failures.find(Boolean);
  if (port) await run("wg", ["set", name, "listen-port", String(port)]);
}

/** Keys travel on standard input, never on a command line. */
export async function addConf(name: string, text: string): Promise<void> {
  await run("wg", ["addconf", name, "/dev/stdin"], { input: text, timeout: 120_000 });
}

function renderPeer(peer: Peer): string {
  // wg keeps a preshared key or keepalive that is left out, so both are always given.
  return `[Peer]\nPublicKey = ${peer.pubkey}\nPresharedKey = ${peer.presharedKey ?? ZERO_KEY}\n` +
    `PersistentKeepalive = ${peer.keepalive}\n${
      peer.allowedIps.map((range) => `AllowedIPs = ${range}\n`).join("")
    }`;
}

/** What must be done to the peers. An interface that lacks the file's key is given it right away. */
export async function planPeers(
  settings: Settings,
  conf: Conf,
  now: number,
  known?: { conf: Conf; now: number },
  withheld?: ReadonlySet<string>,
): Promise<PeerChanges> {
  const { port, privateKey } = conf.interface;
  if (known?.conf.interface.privateKey === privateKey) return changesSince(known.conf, known.now, conf, now);
  const live = await showOwnInterface(settings, conf);
  if (!hasKeyOf(live, conf)) await addConf(settings.interface, `[Interface]\nPrivateKey = ${privateKey}\n`);
  return {
    ...changesFromLive(live, conf, now, withheld),
    port: port && port !== live.port ? port : undefined,
  };
}

export function savesConfig(conf: Conf): boolean {
  return interfaceValues(conf, "saveconfig").at(-1) === "true";
}

export async function checkInterface(settings: Settings, conf: Conf, now: number): Promise<Finding[]> {
  const [name, live] = [settings.interface, await showOwnInterface(settings, conf)];
  const { remove, set } = changesFromLive(live, conf, now);
  const names = (keys: readonly string[]) =>
    some(keys.map((key) => conf.peers.get(key)?.device?.domain ?? `peer ${key.slice(0, 8)}…`));
  const { port } = conf.interface;
  return [
    remove.length > 0 && `${name} lets in peers that the file does not: ${names(remove)}.`,
    set.length > 0 &&
    `${name} lacks these peers, or has other settings for them: ${names(set.map(({ pubkey }) => pubkey))}.`,
    port && port !== live.port && `${name} listens on port ${live.port}, and the file says ${port}.`,
    !hasKeyOf(live, conf) && `${name} has ${live.pubkey === "(none)" ? "no" : "an earlier"} private key.`,
  ].flatMap((problem) => problem ? [drift("tunnel", problem)] : []);
}

export function tunnelIsUp(settings: Settings): boolean {
  const addresses = interfaceAddresses(settings.interface);
  return addressesOf(settings.network.server).every((address) => addresses.includes(address));
}

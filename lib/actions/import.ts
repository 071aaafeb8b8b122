// Adds another product's peers as devices that keep their keys and addresses. It is one change: all or nothing.
import type { Mapping } from "../import/mapping.ts";
import type { OldPeer, OldPeers } from "../import/source.ts";
import { knownRanges } from "../model/access.ts";
import { allocateMembers } from "../model/allocate.ts";
import { type Device, type Member, newMember } from "../model/community.ts";
import { readEntry } from "../model/entries.ts";
import { contains, hostOf, hostRange, isIpv6, overlap, parseRange, prefixLength } from "../model/ip.ts";
import { parseName, tidy } from "../model/names.ts";
import { type Actor, requireAdmin } from "../model/permissions.ts";
import { quote, Refusal } from "../model/refusal.ts";
import { wholeSeconds } from "../model/time.ts";
import { parseEndpoint } from "../model/values.ts";
import type { Done, Store } from "../store/store.ts";
import { collision, hostRoutes } from "../system/host.ts";
import { NO_NOTES } from "../wireguard/notes.ts";
import { freeDeviceName, noteReuse } from "./new_devices.ts";
import { change, type Draft, preview } from "./plan.ts";
import { freeMemberName } from "./users.ts";
import { type DeviceView, deviceView } from "./views.ts";
import { publicKeyOf } from "../wireguard/keys.ts";

/** Who has the devices that nobody was named for. */
const NOBODY = "imported";

export interface ImportOptions {
  readonly owner?: string;
  readonly mapping?: readonly Mapping[];
  /** Only the peers with these names, addresses or keys. */
  readonly only?: readonly string[];
  /** In place of what the old files say. */
  readonly internet?: boolean;
  /** The old server's interface may be up on this machine, and is about to be replaced. */
  readonly replacing?: boolean;
}

export interface ImportRow {
  readonly old_name: string;
  readonly pubkey: string;
  /** Absent if the peer is left out, and `skipped` says why. */
  readonly device?: DeviceView;
  readonly skipped?: string;
}

function isCalled(peer: OldPeer, typed: string): boolean {
  const loosely = (text: string) => tidy(text) || text;
  return typed === peer.pubkey || peer.ranges.includes(parseRange(typed)!) ||
    loosely(typed) === loosely(peer.name);
}

/** Who gets each peer that the mapping names. */
function mappedPeers(peers: readonly OldPeer[], mapping: readonly Mapping[]): Map<OldPeer, Mapping> {
  const mapped = new Map<OldPeer, Mapping>();
  for (const line of mapping) {
    const refuse = (cause: string) => new Refusal("broken-file", `${line.place}: ${cause}`);
    const [peer, second] = peers.filter((peer) => isCalled(peer, line.peer));
    if (!peer) throw refuse(`no peer has the name, address or key ${quote(line.peer)}.`);
    if (second) throw refuse(`several peers are called ${quote(line.peer)}. Name this one by its address.`);
    const earlier = mapped.get(peer);
    if (earlier && tidy(earlier.user) !== tidy(line.user)) {
      throw refuse(`${earlier.place} gives this peer to someone else.`);
    }
    mapped.set(peer, line);
  }
  return mapped;
}

/** Finds members, and plans those who are not there yet. */
function memberFinder(draft: Draft): (typed: string) => Member {
  const { community, edits, now } = draft;
  const added = new Map<string, Member>();
  return (typed) => {
    const name = parseName(typed, "owner");
    const known = community.members.get(name);
    // An imported device needs its member's line, which one who was typed in by hand lacks.
    if (known && !added.has(name)) edits.push({ kind: "member", after: added.set(name, known).get(name) });
    return added.getOrInsertComputed(name, () => {
      const allocation = allocateMembers(
        community,
        [...added.keys()].filter((name) => !community.members.has(name)).length + 1,
      ).at(-1)!;
      const member = newMember(freeMemberName(draft, name), allocation.number, wholeSeconds(now));
      noteReuse(draft, allocation, `${name}'s range`);
      edits.push({ kind: "member", after: member }, {
        kind: "highest-member",
        number: Math.max(member.number, community.highestMember),
      });
      draft.did(`added member ${name}`);
      return member;
    });
  };
}

/** Plans the aliases under names that are free, and gives what renames them in a rule. */
function planAliases(draft: Draft, aliases: OldPeers["aliases"]): (rule: string) => string {
  const names = new Map(aliases.map(({ name, rules }) => {
    const isRival = (name: string) =>
      draft.community.entries.alias.some((own) => own.name === name && String(own.rules) !== String(rules));
    let free = name;
    for (let count = 2; isRival(free); count++) free = `${name}-${count}`;
    draft.edits.push({ kind: "put", entry: readEntry("alias", [free, ...rules]) });
    return [name, free];
  }));
  return (rule) => rule.replace(/@(.*)/, (_, name) => `@${names.get(name) ?? name}`);
}

export async function planImport(
  draft: Draft,
  source: OldPeers,
  options: ImportOptions,
): Promise<ImportRow[]> {
  const { community, settings, now } = draft;
  requireAdmin(draft.caller);
  const stray = options.only?.find((typed) => !source.peers.some((peer) => isCalled(peer, typed)));
  if (stray) throw new Refusal("not-found", `No peer has the name, address or key ${quote(stray)}.`);
  const [mapped, memberFor] = [mappedPeers(source.peers, options.mapping ?? []), memberFinder(draft)];
  const oldNetworks = source.addresses.map((address) => parseRange(address)!);
  const known = community.entries["old-network"].map(({ range }) => range);
  const taken = knownRanges(community).filter((range) => !known.includes(range));
  const routes = (await hostRoutes()).filter(({ device }) => device !== settings.interface);
  const [networks, planned, claimed] = [new Set<string>(), new Set<string>(), new Set(community.otherRanges)];
  let renameAliases: ((rule: string) => string) | undefined;

  const obstacle = (range: string) => {
    const [own, route] = [
      taken.find((own) => overlap(own, range)),
      options.replacing ? undefined : collision(routes, [range]),
    ];
    return own
      ? `${range} overlaps the community's ${own}`
      : route && `${range} collides with this machine's route on ${route.device}`;
  };

  const place = (peer: OldPeer): Omit<ImportRow, "old_name" | "pubkey"> => {
    if (options.only && !options.only.some((typed) => isCalled(peer, typed))) {
      return { skipped: "not picked" };
    }
    if (community.keys.has(peer.pubkey) || planned.has(peer.pubkey)) return { skipped: "here already" };
    if (community.entries["old-key"].some(({ start }) => peer.pubkey.startsWith(start))) {
      return { skipped: "imported before" };
    }
    const networkOf = (address: string) =>
      [...known, ...oldNetworks].find((range) => contains(range, address));
    const hosts = peer.ranges.flatMap((range) => hostOf(range) ?? []).sort((a, b) =>
      Number(!networkOf(a)) - Number(!networkOf(b))
    );
    const [ipv4, ipv6 = null] = [hosts.find((address) => !isIpv6(address)), hosts.find(isIpv6)];
    if (!ipv4) return { skipped: "it has no single IPv4 address" };
    const own = ipv6 ? [ipv4, ipv6] : [ipv4];
    const homes = own.map((address) => networkOf(address) ?? hostRange(address));
    const behind = peer.ranges.filter((range) => !own.includes(hostOf(range)!));
    const isTaken = (address: string) =>
      community.byAddress.has(address) || community.serverAddresses.includes(address);
    const rival = own.find((address) => isTaken(address) || claimed.has(hostRange(address))) ??
      behind.find((range) =>
        prefixLength(range) < 8 || claimed.has(range) || homes.some((home) => overlap(home, range))
      );
    const skipped = rival
      ? `${rival} is taken, or too wide`
      : [...homes, ...behind].map(obstacle).find(Boolean);
    if (skipped) return { skipped };

    const line = mapped.get(peer);
    const member = memberFor(line?.user ?? (options.owner || NOBODY));
    const stem = tidy(line?.name ?? peer.name).slice(0, 58).replace(/-+$/, "") ||
      `peer-${ipv4.replaceAll(".", "-")}`;
    const isUsed = (name: string) =>
      planned.has(`${name}.${member.name}`) || member.devices.some((device) => device.name === name);
    let name = stem;
    for (let count = 2; isUsed(name); count++) name = `${stem}-${count}`;
    const device: Device = {
      ...NO_NOTES,
      ...freeDeviceName(draft, member, name),
      ipv4,
      ipv6,
      user: member.name,
      memberNumber: 0,
      number: 0,
      imported: true,
      pubkey: peer.pubkey,
      presharedKey: peer.presharedKey,
      enabled: peer.enabled && (peer.expires ?? Infinity) > now,
      lapsed: peer.enabled && (peer.expires ?? Infinity) <= now,
      expires: peer.expires && wholeSeconds(peer.expires),
      created: wholeSeconds(now),
      limited: member.name === NOBODY,
      internet: options.internet ?? peer.internet,
      rules: peer.rules.map(renameAliases ??= planAliases(draft, source.aliases)),
      routes: behind,
    };
    const lines = [
      peer.endpoint && `Endpoint = ${parseEndpoint(peer.endpoint).text}`,
      peer.keepalive && `PersistentKeepalive = ${peer.keepalive}`,
    ];
    draft.edits.push({
      kind: "device",
      after: device,
      lines: lines.filter((line) => typeof line === "string"),
    });
    draft.did(`imported device ${device.domain} (${ipv4})`);
    planned.add(peer.pubkey).add(`${name}.${member.name}`);
    for (const range of peer.ranges) claimed.add(range);
    taken.push(...behind);
    for (const home of homes) networks.add(home);
    return { device: deviceView(device, now) };
  };

  // Where a disabled peer has an enabled one's address, it is the one to give way.
  const ordered = source.peers.toSorted((a, b) => Number(b.enabled) - Number(a.enabled));
  const placed = new Map(ordered.map((peer) => [peer, place(peer)]));
  for (const range of networks) draft.edits.push({ kind: "put", entry: readEntry("old-network", [range]) });
  return source.peers.map((peer) => ({ old_name: peer.name, pubkey: peer.pubkey, ...placed.get(peer) }));
}

export function previewImport(
  store: Store,
  actor: Actor,
  source: OldPeers,
  options: ImportOptions,
): Promise<ImportRow[]> {
  return preview(store, actor, (draft) => planImport(draft, source, options));
}

export function importPeers(
  store: Store,
  actor: Actor,
  source: OldPeers,
  options: ImportOptions,
): Promise<Done<ImportRow[]>> {
  return change(store, actor, async (draft) => {
    const rows = await planImport(draft, source, options);
    if (rows.some(({ device }) => device)) draft.notices.push(await changesForClients(draft));
    return rows;
  });
}

async function changesForClients({ conf, settings }: Draft): Promise<string> {
  return `The old configs still name the old server. Give each device a new config, or put Endpoint = ${settings.endpoint} and ` +
    `PublicKey = ${await publicKeyOf(conf.interface.privateKey)} into its old one.`;
}

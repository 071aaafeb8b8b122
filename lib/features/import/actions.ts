// Adds another product's peers as devices that keep their keys and addresses. It is one change: all or nothing.
import type { Draft } from "../../core/actions/draft.ts";
import { freeDeviceName, noteReuse } from "../../core/actions/new_devices.ts";
import { allocateNewMembers, creationTime } from "../../core/actions/numbers.ts";
import { change, preview } from "../../core/actions/plan.ts";
import { freeMemberName } from "../../core/actions/users.ts";
import { deviceView } from "../../core/actions/views.ts";
import { knownRanges } from "../../core/model/access.ts";
import { type Device, isLimited, type Member, newMember } from "../../core/model/community.ts";
import { displayNameFor } from "../../core/model/display_names.ts";
import { ALIAS, OLD_NETWORK } from "../../core/model/entries.ts";
import { hostOf, hostRange, isIpv6, overlap, parseRange, prefixLength } from "../../core/model/ip.ts";
import { onlySoundAlike, parseName, tidy } from "../../core/model/names.ts";
import { type Actor, requireAdmin } from "../../core/model/permissions.ts";
import { phrase } from "../../core/model/phrases.ts";
import { RangeSet } from "../../core/model/range_set.ts";
import { conflict, invalid, quote, Refusal } from "../../core/model/refusal.ts";
import { reworded } from "../../core/model/remarks.ts";
import { wholeSeconds } from "../../core/model/time.ts";
import { parseEndpoint } from "../../core/model/values.ts";
import type { Done, Store } from "../../core/store/store.ts";
import { collision, hostRoutes } from "../../core/system/host.ts";
import { counted } from "../../core/system/long_work.ts";
import { NO_NOTES } from "../../core/wireguard/device_notes.ts";
import { editConf } from "../../core/wireguard/edit.ts";
import { mappedPeers, pickedPeers } from "./matching.ts";
import { type OldSetup, type Reach, reachAfter } from "./old_reach.ts";
import { type ImportRow, type Mapping, OLD_KEY, type OldPeer, type OldPeers } from "./source.ts";

/** Who has the devices that nobody was named for. */
export const NOBODY = "imported";
export const NOT_PICKED = "not picked";
export const [HERE_ALREADY, IMPORTED_BEFORE] = ["here already", "imported before"];

export interface ImportOptions {
  readonly owner?: string;
  readonly mapping?: readonly Mapping[];
  /** By public key: whose a peer is, and whether it is a shared device, which does not act as its owner. */
  readonly choices?: ReadonlyMap<string, { readonly owner: string; readonly isShared: boolean }>;
  /** Only the peers with these names, addresses or keys. */
  readonly only?: readonly string[];
  /** In place of what the old files say. */
  readonly internet?: boolean;
  /** The old server's interface may be up on this machine, and is about to be replaced. */
  readonly replacing?: boolean;
}

/** Counts what an import is about to read, since peers may share one long list of rules. */
export function requireImportable({ peers, addresses, aliases }: OldPeers): void {
  const items = peers.reduce((sum, { ranges, rules }) => sum + ranges.length + rules.length, 0) +
    aliases.reduce((sum, { rules }) => sum + rules.length, 0);
  const caps = [
    [peers.length, 65_536, "peers"],
    [addresses.length, 1000, "addresses of the server"],
    [aliases.length, 1000, "aliases"],
    [items, 500_000, "ranges and rules"],
  ] as const;
  for (const [count, most, what] of caps) {
    if (count <= most) continue;
    throw new Refusal("too-large", `One import takes at most ${most} ${what}, and this one has ${count}.`);
  }
}

/** Finds members, and plans those who are not there yet. */
export function memberFinder(draft: Draft): (typed: string) => Member {
  const { community, edits } = draft;
  const added = new Map<string, Member>();
  return (typed) => {
    const name = parseName(typed, "owner");
    const known = community.members.get(name);
    const namesake = (added.get(name) ?? known)?.displayName ?? null;
    if (onlySoundAlike(typed, namesake)) {
      throw conflict(
        `${quote(typed)} and ${quote(namesake!)} would both be the member ${name}. ` +
          `Give one of them another name, or write ${name} if they are the same person.`,
        "owner",
      );
    }
    // An imported device needs its member's line, which one who was typed in by hand lacks.
    if (known && !added.has(name)) edits.push({ kind: "member", after: added.set(name, known).get(name) });
    return added.getOrInsertComputed(name, () => {
      const allocation = allocateNewMembers(
        draft,
        [...added.keys()].filter((name) => !community.members.has(name)).length + 1,
      ).at(-1)!;
      const member = {
        ...newMember(freeMemberName(draft, name), allocation.number, creationTime(draft, allocation)),
        displayName: displayNameFor(typed, name),
      };
      noteReuse(draft, allocation, `${name}'s range`);
      edits.push({ kind: "member", after: member }, {
        kind: "highest-member",
        number: Math.max(member.number, community.highestMember),
      });
      draft.did(
        reworded(
          `added member ${name}`,
          phrase("{name} became a member.", { name: member.displayName ?? name }),
        ),
        name,
      );
      return member;
    });
  };
}

/** Gives what names each device: by its stem, or if the member has that name, by the stem and the next free number. */
export function namer(): (member: Member, stem: string) => string {
  const used = new Map<Member, Set<string>>();
  const counts = new Map<string, number>();
  return (member, stem) => {
    const names = used.getOrInsertComputed(member, () => new Set(member.devices.map(({ name }) => name)));
    let [name, count] = [stem, counts.get(`${stem}.${member.name}`) ?? 1];
    while (names.has(name)) name = `${stem}-${++count}`;
    counts.set(`${stem}.${member.name}`, count);
    names.add(name);
    return name;
  };
}

/** Plans the aliases under names that are free, and gives what renames them in a rule. */
export function planAliases(draft: Draft, aliases: OldPeers["aliases"]): (rule: string) => string {
  const names = new Map(aliases.map(({ name, rules }) => {
    const isRival = (name: string) =>
      ALIAS.of(draft.community).some((own) => own.name === name && String(own.rules) !== String(rules));
    let free = name;
    for (let count = 2; isRival(free); count++) free = `${name}-${count}`;
    draft.edits.push(ALIAS.put(ALIAS.read([free, ...rules])));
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
  requireImportable(source);
  const picked = options.only && pickedPeers(source.peers, options.only);
  const [mapped, memberFor] = [mappedPeers(source.peers, options.mapping ?? []), memberFinder(draft)];
  const known = new Set(OLD_NETWORK.of(community).map(({ range }) => range));
  const oldNetworks = new RangeSet([...known, ...source.addresses.map((address) => parseRange(address)!)]);
  const networkOf = (address: string) => oldNetworks.overlapping(hostRange(address));
  const taken = new RangeSet(knownRanges(community).filter((range) => !known.has(range)));
  const oldKeys = new Set(OLD_KEY.of(community).map(({ start }) => start));
  const freeName = namer();
  // `freeName` keeps this import's names apart, so each need not be compared with all that were planned before it.
  const earlier = { ...draft, edits: [...draft.edits] };
  const routes = (await hostRoutes()).filter(({ device }) => device !== settings.interface);
  const [networks, planned, claimed] = [new Set<string>(), new Set<string>(), new Set(community.otherRanges)];
  let renameAliases: ((rule: string) => string) | undefined;

  const obstacle = (range: string) => {
    const [own, route] = [
      taken.overlapping(range),
      options.replacing ? undefined : collision(routes, [range]),
    ];
    return own
      ? `${range} overlaps the community's ${own}`
      : route && `${range} collides with this machine's route on ${route.device}`;
  };

  const place = (peer: OldPeer): Omit<ImportRow, "old_name" | "pubkey"> => {
    if (picked && !picked.has(peer)) return { skipped: NOT_PICKED };
    if (community.keys.has(peer.pubkey) || planned.has(peer.pubkey)) return { skipped: HERE_ALREADY };
    if (oldKeys.has(peer.pubkey.slice(0, 16))) return { skipped: IMPORTED_BEFORE };
    const { inside = [], outside = [] } = Object.groupBy(
      peer.ranges.flatMap((range) => hostOf(range) ?? []),
      (address) => networkOf(address) ? "inside" : "outside",
    );
    const hosts = [...inside, ...outside];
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
    const choice = options.choices?.get(peer.pubkey);
    const member = memberFor(line?.user ?? ((choice ?? options).owner || NOBODY));
    const typed = line?.name ?? peer.name;
    const stem = tidy(typed).slice(0, 58).replace(/-$/, "") || `peer-${ipv4.replaceAll(".", "-")}`;
    const device: Device = {
      ...NO_NOTES,
      ...freeDeviceName(earlier, member, freeName(member, stem)),
      displayName: displayNameFor(typed, stem),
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
      limited: member.name === NOBODY || choice?.isShared === true,
      internet: options.internet ?? peer.internet,
      rules: peer.rules.map(renameAliases ??= planAliases(draft, source.aliases)),
      routes: behind,
    };
    draft.edits.push({
      kind: "device",
      after: device,
      calling: { endpoint: peer.endpoint && parseEndpoint(peer.endpoint).text, keepalive: peer.keepalive },
    });
    draft.did(
      reworded(
        `imported device ${device.domain} (${ipv4})`,
        phrase("The device {name} was added.", { name: device.name }),
      ),
      device.user,
    );
    if (member.admin && !isLimited(device)) {
      draft.consequences.push(
        `Whoever has ${device.domain} will be an admin, and can manage every member and device.`,
      );
    }
    planned.add(peer.pubkey);
    for (const range of peer.ranges) claimed.add(range);
    for (const range of behind) taken.add(range);
    for (const home of homes) networks.add(home);
    return { device: deviceView(device, { community, now }) };
  };

  // Where a disabled peer has an enabled one's address, it is the one to give way.
  const ordered = source.peers.toSorted((a, b) => Number(b.enabled) - Number(a.enabled));
  const placed = new Map(ordered.map((peer, at) => {
    draft.progress(`Placing peers: ${counted(at + 1)} of ${counted(ordered.length)}`);
    return [peer, place(peer)];
  }));
  draft.progress("Checking the result");
  for (const range of networks) draft.edits.push(OLD_NETWORK.put(OLD_NETWORK.read([range])));
  return source.peers.map((peer) => ({ old_name: peer.name, pubkey: peer.pubkey, ...placed.get(peer) }));
}

/** An import that takes nobody has failed, unless it is a repeat: the operator would stop the old server for nothing. */
export function requireSomebody(rows: readonly ImportRow[]): void {
  if (rows.some(({ device, skipped }) => device || skipped === HERE_ALREADY || skipped === IMPORTED_BEFORE)) {
    return;
  }
  const reasons = rows.slice(0, 5).map(({ old_name, skipped }) =>
    `${old_name ? quote(old_name) : "A peer"} is left out: ${skipped}.`
  );
  throw invalid(
    `No peer can be imported, so nothing was done. ${reasons.join(" ") || "The files have no peers."}`,
  );
}

export interface ImportPreview {
  readonly rows: readonly ImportRow[];
  readonly reach: Reach;
}

export function previewImport(
  store: Store,
  actor: Actor,
  source: OldPeers & OldSetup,
  options: ImportOptions,
): Promise<ImportPreview> {
  return preview(store, actor, async (draft) => {
    const rows = await planImport(draft, source, options);
    const { community } = editConf(draft.conf, draft.edits);
    return { rows, reach: reachAfter({ ...draft, community }, source, rows, draft.now) };
  });
}

export function importPeers(
  store: Store,
  actor: Actor,
  source: OldPeers,
  options: ImportOptions,
): Promise<Done<ImportRow[]>> {
  return change(store, actor, async (draft) => {
    const rows = await planImport(draft, source, options);
    requireSomebody(rows);
    if (rows.some(({ device }) => device)) draft.notices.push(changesForClients(draft));
    return rows;
  });
}

export function changesForClients({ surroundings, settings }: Draft): string {
  return `The old configs still name the old server. Give each device a new config, or put Endpoint = ${settings.endpoint} and ` +
    `PublicKey = ${surroundings.serverKey()} into its old one.`;
}

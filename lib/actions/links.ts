// Links between communities: inviting, accepting, sharing, and what the two servers tell each other.
import * as v from "valibot";
import { farRoot, isConfined } from "../links/root.ts";
import { NOT_INTERNET } from "../model/access.ts";
import { type Community, isLimited } from "../model/community.ts";
import { contains, overlap, parseRange, prefixLength } from "../model/ip.ts";
import {
  Card,
  conforming,
  Key,
  type Link,
  type Neighbour,
  neighboursOf,
  type Offer,
  OfferSchema,
} from "../model/links.ts";
import { type Actor, requireAdmin } from "../model/permissions.ts";
import { isAtOrBelow } from "../model/records.ts";
import { quote, Refusal } from "../model/refusal.ts";
import { formatRule, parseRule, splitWords } from "../model/rules.ts";
import { parseTld } from "../model/tld.ts";
import { parseEndpoint } from "../model/values.ts";
import type { Done, Store } from "../store/store.ts";
import { newKeyPair, newPresharedKey, publicKeyOf } from "../wireguard/keys.ts";
import { checkRules } from "./access.ts";
import { change, type Draft, look } from "./plan.ts";
import { freeSlot, type Handshake, handshakeOf, requireFreeRanges, requireUnused } from "./sides.ts";

type Words = string | readonly string[];

/** An invitation has the preshared key. A reply names the key of the invitation that it answers. */
const Letter = v.object({
  wagonet_link: v.literal(1),
  ...Card.entries,
  preshared_key: v.optional(Key),
  answers: v.optional(Key),
});

export type Letter = v.InferOutput<typeof Letter>;

async function newLink(draft: Draft, behindNat: boolean, presharedKey: string): Promise<Link> {
  const slot = freeSlot(draft);
  const port = parseEndpoint(draft.settings.endpoint).port + slot;
  if (port > 65535) {
    throw new Refusal("conflict", "A link takes a port above the endpoint's, and there is none.");
  }
  if (!behindNat) draft.notices.push(`The link uses UDP port ${port}. Let that through your firewall.`);
  const { privateKey } = await newKeyPair();
  return {
    slot,
    port,
    private_key: privateKey,
    preshared_key: presharedKey,
    behind_nat: behindNat,
    far: null,
    routes: [],
  };
}

async function letterFor({ settings: { network, endpoint }, authority }: Draft, link: Link): Promise<Letter> {
  return {
    wagonet_link: 1,
    tld: network.tld,
    ipv4_range: network.ipv4Range,
    ipv6_range: network.ipv6Range,
    resolver: network.server.ipv4,
    endpoint: link.behind_nat ? null : endpoint.replace(/\d+$/, String(link.port)),
    pubkey: await publicKeyOf(link.private_key),
    root: authority.root().raw.toString("base64"),
  };
}

function put(draft: Draft, { slot, port, private_key, preshared_key, behind_nat, far, routes }: Link): void {
  draft.edits.push({
    kind: "put",
    entry: { kind: "link", value: { slot, port, private_key, preshared_key, behind_nat, far, routes } },
  });
}

function forget({ community: { entries }, edits }: Draft, tld: string): void {
  for (const value of entries.share) {
    if (value.tld === tld) edits.push({ kind: "drop", entry: { kind: "share", value } });
  }
  for (const value of entries.offer) {
    if (value.tld === tld) edits.push({ kind: "drop", entry: { kind: "offer", value } });
  }
}

export function invite(store: Store, actor: Actor, behindNat = false): Promise<Done<Letter>> {
  return change(store, actor, async (draft) => {
    requireAdmin(draft.caller);
    const link = await newLink(draft, behindNat, newPresharedKey());
    put(draft, link);
    draft.did(`made invitation ${link.slot} to a link`);
    draft.notices.push("It holds a secret: hand it to the other community's admin in private.");
    return { ...await letterFor(draft, link), preshared_key: link.preshared_key };
  });
}

/** Mail programs wrap lines and put text around them. No value here has a space in it. */
function readLetter(text: string): Letter {
  const what = "This invitation or reply";
  let value;
  try {
    value = JSON.parse(
      /\{.*\}/s.exec(text)![0].replace(/^\s*>+/gm, "").replace(/\s+/g, "").replace(/[“”]/g, '"'),
    );
  } catch {
    throw new Refusal("invalid", `${what} is cut off, or is no JSON. Take all of it, from { to }.`, "text");
  }
  return conforming(Letter, value, what, "text");
}

async function requireCompatible(draft: Draft, far: Card): Promise<void> {
  const { community } = draft;
  const refuse = (cause: string) => new Refusal("conflict", `${far.tld} cannot be linked: ${cause}.`, "text");
  const ours = community.network.tld;
  const clash = [
    ours,
    ...neighboursOf(community).map(({ far }) => far.tld),
    ...community.entries.provider.map(({ name }) => name),
  ]
    .find((tld) => isAtOrBelow(tld, far.tld) || isAtOrBelow(far.tld, tld));
  if (clash) {
    throw refuse(
      clash === ours
        ? `its names overlap this community's own, ${ours}`
        : `${clash} is linked already, or is an exit`,
    );
  }
  if (community.members.has(far.tld)) {
    throw refuse("a member here has that name, so an audience could mean either");
  }
  parseTld(far.tld);
  if (!contains(far.ipv4_range, far.resolver)) throw refuse("its resolver is outside its range");
  await requireFreeRanges(draft, [far.ipv4_range, far.ipv6_range], refuse);
}

/** Takes an invitation and gives the reply, or takes that reply and gives null. */
export function accept(
  store: Store,
  actor: Actor,
  text: string,
  behindNat = false,
): Promise<Done<Letter | null>> {
  return change(store, actor, async (draft) => {
    requireAdmin(draft.caller);
    const { preshared_key, answers, wagonet_link: _, ...far } = readLetter(text);
    await requireCompatible(draft, far);
    let link = !answers && preshared_key ? await newLink(draft, behindNat, preshared_key) : undefined;
    for (const open of draft.community.entries.link) {
      if (!open.far && await publicKeyOf(open.private_key) === answers) link = open;
    }
    if (!link) {
      throw new Refusal(
        "not-found",
        "This answers no open invitation of this community. Make a new one.",
        "text",
      );
    }
    if (link.behind_nat && !far.endpoint) {
      throw new Refusal(
        "conflict",
        "Both sides are behind NAT. One of them needs a port that the other can reach.",
        "text",
      );
    }
    const root = isConfined(far) ? farRoot(far)!.raw.toString("base64") : null;
    if (!root) {
      draft.notices.push(
        `${far.tld}'s root certificate could vouch for more than its own names, so it is not offered to members.`,
      );
    }
    // What an earlier link of this name left behind, through a hand edit or a restore, is not the new one's.
    forget(draft, far.tld);
    put(draft, { ...link, far: { ...far, root } });
    draft.did(`linked with ${far.tld} (${far.ipv4_range})`);
    draft.notices.push(
      `It answers for every name under ${far.tld} now, and reaches nothing here until you share it.`,
      `Configs from before need ${far.ipv4_range}, ${far.ipv6_range} added to their AllowedIPs.`,
    );
    return answers ? null : { ...await letterFor(draft, link), answers: far.pubkey };
  });
}

function findNeighbour(community: Community, tld: string): Neighbour {
  const found = neighboursOf(community).find(({ far }) => far.tld === tld.trim().toLowerCase());
  if (found) return found;
  throw new Refusal("not-found", `There is no link with ${quote(tld)}. Check it against the list.`, "tld");
}

/** Replaces what is shared. */
export function share(store: Store, actor: Actor, typedTld: string, typed: Words): Promise<Done<string[]>> {
  return change(store, actor, (draft) => {
    const { community } = draft;
    requireAdmin(draft.caller);
    const { tld } = findNeighbour(community, typedTld).far;
    const rules = [
      ...new Set(
        splitWords(typed).filter((word) => word !== "none").flatMap((word) => {
          const rule = parseRule(word);
          const site = community.entries.site.find(({ domain }) =>
            [rule.target, `${rule.target}.${community.network.tld}`].includes(domain)
          );
          return site && rule.kind === "name"
            ? formatRule({ deny: rule.deny, kind: "name", target: site.domain })
            : checkRules(community, word);
        }),
      ),
    ];
    const third = rules.map(parseRule).find(({ kind, target }) =>
      kind === "name" && !isAtOrBelow(target, community.network.tld)
    );
    if (third) {
      throw new Refusal(
        "invalid",
        `${third.target} is another community's, and not this one's to share.`,
        "rules",
      );
    }
    draft.edits.push({
      kind: rules.length > 0 ? "put" : "drop",
      entry: { kind: "share", value: { tld, rules } },
    });
    draft.did(`shared with ${tld}: ${rules.join(" ") || "nothing"}`);
    return rules;
  });
}

/** Replaces the far side's LANs that lead into the link. It cannot choose them itself, or it could draw in any traffic. */
export function routeLans(store: Store, actor: Actor, tld: string, typed: Words): Promise<Done<string[]>> {
  return change(store, actor, async (draft) => {
    requireAdmin(draft.caller);
    const link = findNeighbour(draft.community, tld);
    const routes: string[] = [];
    for (const word of splitWords(typed).filter((word) => word !== "none")) {
      const refuse = (cause: string) =>
        new Refusal("invalid", `${quote(word)} cannot lead to ${link.far.tld}: ${cause}.`, "routes");
      const range = parseRange(word);
      if (
        !range ||
        !NOT_INTERNET.some((inland) => overlap(inland, range) && prefixLength(inland) <= prefixLength(range))
      ) {
        throw refuse("it is not a private network like 192.168.1.0/24");
      }
      if (routes.some((other) => overlap(other, range))) throw refuse("it is given twice");
      if (!link.routes.includes(range)) await requireFreeRanges(draft, [range], refuse);
      routes.push(range);
    }
    put(draft, { ...link, routes });
    draft.did(`routed to ${link.far.tld}: ${routes.join(" ") || "no LAN"}`);
    return routes;
  });
}

/** By its TLD, or an open invitation by its number. */
export function removeLink(store: Store, actor: Actor, typed: string): Promise<Done<void>> {
  return change(store, actor, (draft) => {
    const { entries } = draft.community;
    requireAdmin(draft.caller);
    const link = entries.link.find(({ slot, far }) => !far && String(slot) === typed) ??
      findNeighbour(draft.community, typed);
    const tld = link.far?.tld ?? "";
    requireUnused(draft, tld);
    draft.edits.push({ kind: "drop", entry: { kind: "link", value: link } });
    forget(draft, tld);
    draft.did(tld ? `removed the link with ${tld}` : `withdrew invitation ${link.slot}`);
  });
}

export interface LinkView extends Handshake {
  readonly tld: string;
  readonly ranges: readonly string[];
  readonly routes: readonly string[];
  readonly we_share: readonly string[];
  readonly they_share: readonly string[];
  readonly members: readonly string[];
}

export async function listLinks(
  store: Store,
  actor: Actor,
): Promise<{ links: LinkView[]; invitations: number[] }> {
  const { community, caller } = look(store, actor);
  requireAdmin(caller);
  const links = neighboursOf(community).map(async ({ slot, far, ranges, routes, shares, offer }) => ({
    tld: far.tld,
    ranges,
    routes,
    we_share: shares,
    they_share: offer.shares,
    members: offer.members.map(({ name }) => name),
    ...await handshakeOf(store, slot),
  }));
  return {
    links: await Promise.all(links),
    invitations: community.entries.link.flatMap(({ far, slot }) => far ? [] : [slot]),
  };
}

/** What members are shown of each linked community. */
export function neighbourViews(store: Store, actor: Actor) {
  return neighboursOf(look(store, actor).community).map(({ far, ranges, routes, offer }) => ({
    tld: far.tld,
    ranges: [...ranges, ...routes],
    shares: offer.shares,
    // Judged again, since the file may have been edited by hand.
    root: isConfined(far) ? farRoot(far) : undefined,
  }));
}

/** For the far side's server, and nobody else. */
export function offerFor(store: Store, address: string): Offer {
  const { community } = store.readOrLastGood().snapshot;
  const neighbour = neighboursOf(community).find(({ far }) => far.resolver === address);
  if (!neighbour) throw new Refusal("forbidden", "Only the server of a linked community may ask this.");
  return {
    shares: neighbour.shares.flatMap((rule) =>
      community.entries.alias.find(({ name }) => rule === `@${name}`)?.rules ?? [rule]
    ),
    members: [...community.members.values()].map(({ name, number, devices }) => ({
      name,
      number,
      limited: devices.filter((device) => isLimited(device) && !device.imported).map(({ number }) => number),
    })),
  };
}

export async function learnOffer(store: Store, tld: string, said: unknown): Promise<void> {
  const { shares, members } = conforming(OfferSchema, said, `What ${tld} says`);
  const value = { tld, shares, members };
  const { snapshot, fault } = store.readOrLastGood();
  if (
    fault || snapshot.community.entries.offer.some((old) => JSON.stringify(old) === JSON.stringify(value))
  ) return;
  await change(store, "operator", ({ community, edits }) => {
    // The link may have been removed meanwhile.
    if (neighboursOf(community).some(({ far }) => far.tld === tld)) {
      edits.push({ kind: "put", entry: { kind: "offer", value } });
    }
  });
}

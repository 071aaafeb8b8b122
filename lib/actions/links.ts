// A link that stands: what is shared over it, what the two servers tell each other, and its removal.
import { farRoot, isConfined } from "../links/root.ts";
import { NOT_INTERNET } from "../model/access.ts";
import { type Community, isLimited } from "../model/community.ts";
import { overlap, parseRange, prefixLength } from "../model/ip.ts";
import { conforming, type Neighbour, neighboursOf, type Offer, OfferSchema } from "../model/links.ts";
import { type Actor, requireAdmin } from "../model/permissions.ts";
import { RangeSet } from "../model/range_set.ts";
import { isAtOrBelow } from "../model/records.ts";
import { quote, Refusal } from "../model/refusal.ts";
import { formatRule, parseRule, splitWords, type Words } from "../model/rules.ts";
import type { Done, Store } from "../store/store.ts";
import { checkRules, ruleWords } from "./access.ts";
import { forget, putLink } from "./linking.ts";
import { change, look } from "./plan.ts";
import { type Handshake, handshakeOf, requireFreeRanges, requireUnused } from "./sides.ts";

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
        ruleWords(community, typed).filter((word) => word !== "none").flatMap((word) => {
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

const MAX_ROUTES = 200;

/** Replaces the far side's LANs that lead into the link. It cannot choose them itself, or it could draw in any traffic. */
export function routeLans(store: Store, actor: Actor, tld: string, typed: Words): Promise<Done<string[]>> {
  return change(store, actor, async (draft) => {
    requireAdmin(draft.caller);
    const link = findNeighbour(draft.community, tld);
    const routes: string[] = [];
    const given = new RangeSet();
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
      if (given.overlapping(range)) throw refuse("it is given twice");
      if (routes.length >= MAX_ROUTES) throw refuse(`a link takes at most ${MAX_ROUTES} networks`);
      if (!link.routes.includes(range)) await requireFreeRanges(draft, [range], refuse);
      given.add(range);
      routes.push(range);
    }
    putLink(draft, { ...link, routes });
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
    draft.urgent = true;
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
    members: [...community.members.values()].map(({ name, number, devices, created }) => ({
      name,
      number,
      limited: devices.filter((device) => isLimited(device) && !device.imported).map(({ number }) => number),
      created: created === null ? undefined : Math.floor(created / 1000),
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

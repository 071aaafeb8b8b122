// A link that stands: what is shared over it, what the two servers tell each other, and its removal.
import { checkRules, ruleWords } from "../../core/actions/access.ts";
import { change, changeAsAdmin, readAsAdmin } from "../../core/actions/plan.ts";
import type { Community } from "../../core/model/community.ts";
import { siteNamed } from "../../core/model/hosts.ts";
import { NOT_INTERNET, overlap, parseRange, prefixLength, unpadded } from "../../core/model/ip.ts";
import { isAtOrBelow } from "../../core/model/names.ts";
import type { Actor } from "../../core/model/permissions.ts";
import { RangeSet } from "../../core/model/range_set.ts";
import { invalid, notFound, quote } from "../../core/model/refusal.ts";
import { formatRule, parseRule, splitWords, type Words } from "../../core/model/rules.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Done, Store } from "../../core/store/store.ts";
import { type Handshake, handshakeOf, requireUnused } from "../extra_tunnels/mod.ts";
import { LINK, linkedCommunities, type LinkedCommunity, OFFER, type Offer, SHARE } from "./entries.ts";
import { forget, putLink, requireFreeRanges } from "./invitations.ts";

export function findNeighbour(community: Community, tld: string): LinkedCommunity {
  const found = linkedCommunities(community).find(({ far }) => far.tld === tld.trim().toLowerCase());
  if (found) return found;
  throw notFound(`There is no link with ${quote(tld)}. Check it against the list.`, "tld");
}

/** Replaces what is shared. */
export function share(store: Store, actor: Actor, typedTld: string, typed: Words): Promise<Done<string[]>> {
  return changeAsAdmin(store, actor, (draft) => {
    const { community } = draft;
    const { tld } = findNeighbour(community, typedTld).far;
    const rules = [
      ...new Set(
        ruleWords(community, typed).filter((word) => word !== "none").flatMap((word) => {
          const rule = parseRule(word);
          const site = siteNamed(community, rule.target);
          return site && rule.kind === "name"
            ? formatRule({ deny: rule.deny, kind: "name", target: site.domain })
            : checkRules(community, word);
        }),
      ),
    ];
    const third = rules.map(parseRule).find(({ kind, target }) =>
      kind === "name" && !isAtOrBelow(target, community.network.tld)
    );
    if (third) throw invalid(`${third.target} is another community's, and not this one's to share.`, "rules");
    draft.edits.push(SHARE.putOrDrop(rules.length > 0, { tld, rules }));
    draft.did(`shared with ${tld}: ${rules.join(" ") || "nothing"}`);
    return rules;
  });
}

export const MAX_ROUTES = 200;

/** Replaces the far side's LANs that lead into the link. It cannot choose them itself, or it could draw in any traffic. */
export function routeLans(
  store: FileStore,
  actor: Actor,
  tld: string,
  typed: Words,
): Promise<Done<string[]>> {
  return changeAsAdmin(store, actor, async (draft) => {
    const link = findNeighbour(draft.community, tld);
    const routes: string[] = [];
    const given = new RangeSet();
    for (const word of splitWords(typed).filter((word) => word !== "none")) {
      const refuse = (cause: string) =>
        invalid(`${quote(word)} cannot lead to ${link.far.tld}: ${cause}.`, "routes");
      const range = parseRange(unpadded(word));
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
export function removeLink(store: FileStore, actor: Actor, typed: string): Promise<Done<void>> {
  return changeAsAdmin(store, actor, (draft) => {
    const { community } = draft;
    const link = LINK.of(community).find(({ slot, far }) => !far && String(slot) === typed) ??
      findNeighbour(draft.community, typed);
    const tld = link.far?.tld ?? "";
    requireUnused(draft, tld);
    draft.urgent = true;
    draft.edits.push(LINK.drop({ ...link, routes: [...link.routes] }));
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
  const { community } = readAsAdmin(store, actor);
  const links = linkedCommunities(community).map(async ({ slot, far, ranges, routes, shares, offer }) => ({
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
    invitations: LINK.of(community).flatMap(({ far, slot }) => far ? [] : [slot]),
  };
}

export async function keepOffer(store: FileStore, tld: string, { shares, members }: Offer): Promise<void> {
  const value = { tld, shares, members };
  const { snapshot, fault } = store.readOrLastGood();
  if (
    fault || OFFER.of(snapshot.community).some((old) => JSON.stringify(old) === JSON.stringify(value))
  ) return;
  await change(store, "operator", ({ community, edits }) => {
    // The link may have been removed meanwhile.
    if (linkedCommunities(community).some(({ far }) => far.tld === tld)) edits.push(OFFER.put(value));
  });
}

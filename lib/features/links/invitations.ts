// Making a link between two communities: an invitation, and the reply to it.
import * as v from "valibot";
import type { Draft } from "../../core/actions/draft.ts";
import { changeAsAdmin } from "../../core/actions/plan.ts";
import { communityRanges } from "../../core/model/access.ts";
import { contains, overlap, parseRange } from "../../core/model/ip.ts";
import { isAtOrBelow } from "../../core/model/names.ts";
import { neighbourRanges } from "../../core/model/neighbours.ts";
import type { Actor } from "../../core/model/permissions.ts";
import { conflict, notFound, type Refusal } from "../../core/model/refusal.ts";
import { Key } from "../../core/model/schemas.ts";
import { parseTld } from "../../core/model/tld.ts";
import { withPort } from "../../core/model/values.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import type { Done } from "../../core/store/store.ts";
import { collision, hostResolvers, hostRoutes } from "../../core/system/host.ts";
import { newKeyPair, newPresharedKey, publicKeyOf } from "../../core/wireguard/keys.ts";
import { freePort, freeSlot, tunnelsOf } from "../extra_tunnels/mod.ts";
import { Card, LINK, type Link, OFFER, SHARE } from "./entries.ts";

/** An invitation has the preshared key. A reply names the key of the invitation that it answers. */
export const Letter = v.object({
  wagonet_link: v.literal(1),
  ...Card.entries,
  preshared_key: v.optional(Key),
  answers: v.optional(Key),
});

export type Letter = v.InferOutput<typeof Letter>;

function newLink(draft: Draft, behindNat: boolean, presharedKey: string): Link {
  const slot = freeSlot(draft);
  const port = freePort(draft, slot);
  if (!behindNat) draft.notices.push(`The link uses UDP port ${port}. Let that through your firewall.`);
  const { privateKey } = newKeyPair();
  const keys = { private_key: privateKey, preshared_key: presharedKey };
  return { slot, port, ...keys, behind_nat: behindNat, far: null, routes: [] };
}

function letterFor({ settings: { network, endpoint }, root }: Draft, link: Link): Letter {
  return {
    wagonet_link: 1,
    tld: network.tld,
    ipv4_range: network.ipv4Range,
    ipv6_range: network.ipv6Range,
    resolver: network.server.ipv4,
    endpoint: link.behind_nat ? null : withPort(endpoint, link.port),
    pubkey: publicKeyOf(link.private_key),
    root: root().raw.toString("base64"),
  };
}

export function putLink(
  draft: Draft,
  { slot, port, private_key, preshared_key, behind_nat, far, routes }: Link,
): void {
  draft.edits.push(LINK.put({ slot, port, private_key, preshared_key, behind_nat, far, routes }));
}

export function forget({ community, edits }: Draft, tld: string): void {
  for (const value of SHARE.of(community)) {
    if (value.tld === tld) edits.push(SHARE.drop(value));
  }
  for (const value of OFFER.of(community)) {
    if (value.tld === tld) edits.push(OFFER.drop(value));
  }
}

export function invite(store: FileStore, actor: Actor, behindNat = false): Promise<Done<Letter>> {
  return changeAsAdmin(store, actor, (draft) => {
    const link = newLink(draft, behindNat, newPresharedKey());
    putLink(draft, link);
    draft.did(`made invitation ${link.slot} to a link`);
    draft.notices.push("It holds a secret: hand it to the other community's admin in private.");
    return { ...letterFor(draft, link), preshared_key: link.preshared_key };
  });
}

async function requireCompatible(draft: Draft, far: Card): Promise<void> {
  const { community } = draft;
  const refuse = (cause: string) => conflict(`${far.tld} cannot be linked: ${cause}.`, "text");
  const ours = community.network.tld;
  const clash = [ours, ...tunnelsOf(community).map(({ name }) => name)]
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
export function acceptLetter(
  store: FileStore,
  actor: Actor,
  letter: Letter,
  behindNat = false,
): Promise<Done<Letter | null>> {
  return changeAsAdmin(store, actor, async (draft) => {
    const { preshared_key, answers, wagonet_link: _, ...far } = letter;
    await requireCompatible(draft, far);
    let link = !answers && preshared_key ? newLink(draft, behindNat, preshared_key) : undefined;
    for (const open of LINK.of(draft.community)) {
      if (!open.far && publicKeyOf(open.private_key) === answers) link = open;
    }
    if (!link) throw notFound("This answers no open invitation of this community. Make a new one.", "text");
    if (link.behind_nat && !far.endpoint) {
      throw conflict("Both sides are behind NAT. One of them needs a port that the other can reach.", "text");
    }
    if (!far.root) {
      draft.notices.push(
        `${far.tld}'s root certificate could vouch for more than its own names, so it is not offered to members.`,
      );
    }
    // What an earlier link of this name left behind, through a hand edit or a restore, is not the new one's.
    forget(draft, far.tld);
    putLink(draft, { ...link, far });
    draft.did(`linked with ${far.tld} (${far.ipv4_range})`);
    draft.notices.push(
      `It answers for every name under ${far.tld} now, and reaches nothing here until you share it.`,
      `Configs from before need ${far.ipv4_range}, ${far.ipv6_range} added to their AllowedIPs.`,
    );
    return answers ? null : { ...letterFor(draft, link), answers: far.pubkey };
  });
}

export async function requireFreeRanges(
  { community }: Draft,
  ranges: readonly string[],
  refuse: (cause: string) => Refusal,
): Promise<void> {
  const routes = await hostRoutes();
  const taken = [
    ...communityRanges(community),
    ...neighbourRanges(community),
    ...hostResolvers().flatMap((address) => parseRange(address) ?? []),
  ];
  for (const range of ranges) {
    const rival = taken.find((other) => overlap(other, range)) ?? collision(routes, [range])?.range;
    if (rival) throw refuse(`${range} overlaps ${rival}, which is in use here`);
  }
}

// Links' lines in wg0.conf. Whatever came from the far side passes these schemas before it is kept.
import * as v from "valibot";
import { perCommunity } from "../../core/model/community.ts";
import { checkWord, entryKind } from "../../core/model/entries.ts";
import { parseAddress, parseRange } from "../../core/model/ip.ts";
import { isDomain, isLabel } from "../../core/model/names.ts";
import type { Neighbour } from "../../core/model/neighbours.ts";
import { makeNetwork, type Network } from "../../core/model/network.ts";
import { quoteValue, unquoteValue } from "../../core/model/quoting.ts";
import { tidyRules } from "../../core/model/rules.ts";
import { conforming, EndpointText, exactly, Key, upTo, wholeNumber } from "../../core/model/schemas.ts";
import { ZERO_KEY } from "../../core/model/values.ts";
import { HIGHEST_SLOT } from "../extra_tunnels/mod.ts";

/** What one community tells another about itself. */
export const Card = v.object({
  tld: exactly(isDomain),
  ipv4_range: exactly((text) => /^10\.\d+\.0\.0\/16$/.test(text) && parseRange(text)),
  ipv6_range: exactly((text) => /^f[cd]\w\w:.*\/96$/.test(text) && parseRange(text)),
  resolver: exactly((text) => /^10\.\d+\.0\.[1-9]/.test(text) && parseAddress(text)),
  pubkey: Key,
  /** Null behind NAT. */
  endpoint: v.nullable(EndpointText),
  /** The base64 of its DER. */
  root: v.nullable(v.pipe(v.string(), v.maxLength(8000), v.regex(/^[A-Za-z0-9+/]+=*$/))),
});

const LinkSchema = v.object({
  slot: wholeNumber(1, HIGHEST_SLOT),
  port: wholeNumber(1, 65535),
  private_key: Key,
  preshared_key: Key,
  behind_nat: v.boolean(),
  /** Null while it is an invitation. */
  far: v.nullable(Card),
  /** The far side's LANs that an admin here has chosen to route. */
  routes: v.array(exactly(parseRange)),
});

/** What the far side says over the tunnel. */
export const OfferSchema = v.object({
  shares: upTo(2000, exactly((text) => tidyRules([text])[0])),
  members: upTo(
    254,
    v.object({
      name: exactly(isLabel),
      number: wholeNumber(1, 254),
      limited: upTo(254, wholeNumber(1, 254)),
      /** In seconds. It tells a member from an earlier one with the same number. Older servers leave it out. */
      created: v.optional(wholeNumber(0, Number.MAX_SAFE_INTEGER)),
    }),
  ),
});

export type Card = v.InferOutput<typeof Card>;
export type Link = v.InferOutput<typeof LinkSchema>;
export type Offer = v.InferOutput<typeof OfferSchema>;

function farNetwork({ tld, ipv4_range, ipv6_range }: Card): Network {
  return makeNetwork(tld, Number(ipv4_range.split(".")[1]), ipv6_range, "hub");
}

export const LINK = entryKind<Link>({
  word: "link",
  web: "reads",
  read: (words) => conforming(LinkSchema, unquoteValue(words), "this link"),
  write: (link) => [quoteValue(link)],
  key: ({ slot }) => String(slot),
  // A second server needs a link's names and ranges, but not its keys.
  isLocal: true,
  copy: (link) => ({ ...link, private_key: ZERO_KEY, preshared_key: ZERO_KEY }),
  withoutSecrets: (link) => ({ ...link, private_key: ZERO_KEY, preshared_key: ZERO_KEY }),
  noteNames(names, before, after) {
    if (before?.far?.tld === after?.far?.tld) return;
    for (const link of [before, after]) if (link?.far) names.noteReplaced(link.far.tld);
  },
  loss: ({ far, slot }) =>
    far
      ? `The link with ${far.tld} will end, and its members will reach nothing here. Linking again takes a new invitation.`
      : `Invitation ${slot} will stop working, and so will a reply to it.`,
  barsMemberName: ({ far }, name) => far?.tld === name && "is a linked community",
});

/** What this community shares with a linked one. */
export const SHARE = entryKind<{ readonly tld: string; readonly rules: readonly string[] }>({
  word: "share",
  web: "changes",
  read: ([tld, ...rules]) => ({ tld: checkWord(tld, isDomain, "a TLD"), rules: tidyRules(rules) }),
  write: ({ tld, rules }) => [tld, ...rules],
  key: ({ tld }) => tld,
  // A site's name can stand here, which lies below a member's.
  follow: ({ tld, rules }, names) => ({
    tld,
    rules: names.rules(rules, (name) => names.followTarget(name) && names.followSubdomain(name)),
  }),
});

/** What a linked community last said. */
export const OFFER = entryKind<{ readonly tld: string } & Offer>({
  word: "offer",
  web: "reads",
  read: ([tld, ...words]) => ({
    tld: checkWord(tld, isDomain, "a TLD"),
    ...conforming(OfferSchema, unquoteValue(words), "this offer"),
  }),
  write: ({ tld, shares, members }) => [tld, quoteValue({ shares, members })],
  key: ({ tld }) => tld,
  // A member there is identified by their number, and by their time of creation if their server sends it.
  noteNames(names, before, after) {
    if (!after) return;
    const newcomers = new Set(after.members);
    for (const old of before?.members ?? []) {
      const same = after.members.find(({ number, created }) =>
        number === old.number &&
        (created === undefined || old.created === undefined || created === old.created)
      );
      if (same) newcomers.delete(same);
      names.noteMove(`${old.name}.${after.tld}`, same && `${same.name}.${after.tld}`);
    }
    for (const { name } of newcomers) names.noteMove(undefined, `${name}.${after.tld}`);
  },
});

/** A completed link. */
export interface LinkedCommunity extends Omit<Link, "routes">, Neighbour {
  readonly far: Card;
  readonly offer: Offer;
}

export const linkedCommunities = perCommunity((community) =>
  LINK.of(community).flatMap(({ far, ...link }): LinkedCommunity[] => {
    if (!far) return [];
    const { tld, pubkey, resolver, ipv4_range, ipv6_range } = far;
    const offer = OFFER.of(community).find((offer) => offer.tld === tld) ?? { shares: [], members: [] };
    const shares = SHARE.of(community).find((share) => share.tld === tld)?.rules ?? [];
    const [network, ranges] = [farNetwork(far), [ipv4_range, ipv6_range]];
    return [{ ...link, far, offer, tld, pubkey, resolver, network, ranges, shares, members: offer.members }];
  })
);

// What linked servers tell each other: what is shared, and the members' names. A server that is asked holds the question
// until its answer differs from the one that the asker has. So news arrives at once, and a quiet link costs next to nothing.
import { createHash } from "node:crypto";
import { isLimited } from "../../core/model/community.ts";
import { ALIAS } from "../../core/model/entries.ts";
import type { Neighbour } from "../../core/model/neighbours.ts";
import { forbidden } from "../../core/model/refusal.ts";
import { conforming } from "../../core/model/schemas.ts";
import type { Store } from "../../core/store/store.ts";
import { ask } from "../../core/system/http.ts";
import { linkedCommunities, OFFER, type Offer, OfferSchema } from "./entries.ts";
import { keepOffer } from "./jobs.ts";

/** For the far side's server, and nobody else. */
export function offerFor(store: Store, address: string): Offer {
  const { community } = store.current;
  const neighbour = linkedCommunities(community).find(({ far }) => far.resolver === address);
  if (!neighbour) throw forbidden("Only the server of a linked community may ask this.");
  return {
    shares: neighbour.shares.flatMap((rule) =>
      ALIAS.of(community).find(({ name }) => rule === `@${name}`)?.rules ?? [rule]
    ),
    members: [...community.members.values()].map(({ name, number, devices, created }) => ({
      name,
      number,
      limited: devices.filter((device) => isLimited(device) && !device.imported).map(({ number }) => number),
      created: created === null ? undefined : Math.floor(created / 1000),
    })),
  };
}

/** It also bounds how long a far side that has vanished goes unnoticed. */
const HOLD_MS = 15_000;

function tagOf({ shares, members }: Offer): string {
  const rows = members.map(({ name, number, limited, created }) => [name, number, limited, created]);
  return `"${createHash("sha256").update(JSON.stringify([shares, rows])).digest("hex").slice(0, 32)}"`;
}

/** Each linked server may have one question held. This has what lets it go. */
const held = new Map<string, () => void>();

/** Gives no offer if it is still the one with the `known` tag after a while. */
export async function awaitOffer(
  store: Store,
  address: string,
  known: string | null,
): Promise<{ tag: string; offer?: Offer }> {
  const answer = () => {
    const offer = offerFor(store, address);
    return { tag: tagOf(offer), offer: tagOf(offer) === known ? undefined : offer };
  };
  if (answer().offer) return answer();
  const { promise, resolve } = Promise.withResolvers<void>();
  held.get(address)?.();
  held.set(address, resolve);
  const [timer, stopListening] = [setTimeout(resolve, HOLD_MS), store.onChange(resolve)];
  await promise;
  clearTimeout(timer);
  stopListening();
  return answer();
}

export async function learnOffer(store: Store, tld: string, said: unknown): Promise<void> {
  await keepOffer(store, tld, conforming(OfferSchema, said, `What ${tld} says`));
}

const answering = new Set<string>();

/** Tells whether the far side answered. One on the first release ignores the tag, and answers at once. */
export async function pollOffer(store: Store, { tld, resolver }: Neighbour): Promise<boolean> {
  const known = OFFER.of(store.current.community).find((offer) => offer.tld === tld);
  // A far side that was away is asked outright, so that its return, or its staying away, shows within seconds.
  const tag = known && answering.has(resolver) ? tagOf(known) : undefined;
  const asking = tag ? { headers: { "if-none-match": tag }, timeout: HOLD_MS + 3000 } : { timeout: 3000 };
  const answer = await ask(resolver, "/api/link", asking).catch(() => undefined);
  const isThere = answer?.status === 200 || answer?.status === 304;
  if (isThere) answering.add(resolver);
  else answering.delete(resolver);
  if (answer?.status === 200) await learnOffer(store, tld, JSON.parse(answer.body));
  return isThere;
}

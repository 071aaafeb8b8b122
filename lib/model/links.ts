// Links to other communities, and exits. Whatever came from the far side passes these schemas before it is kept.
import * as v from "valibot";
import type { Community } from "./community.ts";
import { contains, parseAddress, parseRange } from "./ip.ts";
import { isDomain, isLabel } from "./names.ts";
import { makeNetwork, memberRanges, type Network } from "./network.ts";
import { Refusal } from "./refusal.ts";
import { tidyRules } from "./rules.ts";
import { isKey, parseEndpoint } from "./values.ts";

export const HIGHEST_SLOT = 99;

/** Text that is in its canonical form already. */
function exactly(read: (text: string) => unknown) {
  return v.pipe(
    v.string(),
    v.check((text) => {
      try {
        return [true, text].includes(read(text) as string);
      } catch {
        return false;
      }
    }),
  );
}

const whole = (least: number, most: number) =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));

/** A list whose length is checked before any of its items. */
export function upTo<T extends v.GenericSchema>(most: number, item: T) {
  return v.pipe(
    v.array(v.unknown()),
    v.maxLength(most, `has more than ${most} items`),
    v.array(item),
  );
}

export const Key = exactly(isKey);
const Endpoint = exactly((text) => parseEndpoint(text).text);

/** What one community tells another about itself. */
export const Card = v.object({
  tld: exactly(isDomain),
  ipv4_range: exactly((text) => /^10\.\d+\.0\.0\/16$/.test(text) && parseRange(text)),
  ipv6_range: exactly((text) => /^f[cd]\w\w:.*\/96$/.test(text) && parseRange(text)),
  resolver: exactly((text) => /^10\.\d+\.0\.[1-9]/.test(text) && parseAddress(text)),
  pubkey: Key,
  /** Null behind NAT. */
  endpoint: v.nullable(Endpoint),
  /** The base64 of its DER. */
  root: v.nullable(v.pipe(v.string(), v.maxLength(8000), v.regex(/^[A-Za-z0-9+/]+=*$/))),
});

export const LinkSchema = v.object({
  slot: whole(1, HIGHEST_SLOT),
  port: whole(1, 65535),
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
      number: whole(1, 254),
      limited: upTo(254, whole(1, 254)),
      /** In seconds. It tells a member from an earlier one with the same number. Older servers leave it out. */
      created: v.optional(whole(0, Number.MAX_SAFE_INTEGER)),
    }),
  ),
});

export const ExitSchema = v.object({
  slot: whole(1, HIGHEST_SLOT),
  name: exactly(isLabel),
  private_key: Key,
  addresses: v.pipe(upTo(2, exactly(parseAddress)), v.minLength(1)),
  mtu: v.nullable(whole(576, 9000)),
  pubkey: Key,
  preshared_key: v.nullable(Key),
  endpoint: Endpoint,
});

export type Card = v.InferOutput<typeof Card>;
export type Link = v.InferOutput<typeof LinkSchema>;
export type Offer = v.InferOutput<typeof OfferSchema>;
export type Exit = v.InferOutput<typeof ExitSchema>;

/** The refusal names the field but never its value, which may be a key. */
export function conforming<T>(
  schema: v.GenericSchema<unknown, T>,
  value: unknown,
  what: string,
  field?: string,
): T {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const path = v.getDotPath(issue);
  if (issue.type === "max_length") {
    throw new Refusal("invalid", `${what} has a "${path}" that is longer than ${issue.requirement}.`, field);
  }
  throw new Refusal(
    "invalid",
    `${what} ${path ? `has a missing or malformed "${path}"` : "is not a JSON object"}.`,
    field,
  );
}

/** A completed link. */
export interface Neighbour extends Link {
  readonly far: Card;
  readonly network: Network;
  /** Its own two ranges: the only sources from which it may open a connection. */
  readonly ranges: readonly string[];
  readonly shares: readonly string[];
  readonly offer: Offer;
}

export function farNetwork({ tld, ipv4_range, ipv6_range }: Card): Network {
  return makeNetwork(tld, Number(ipv4_range.split(".")[1]), ipv6_range, "hub");
}

const known = new WeakMap<object, Neighbour[]>();

export function neighboursOf({ entries }: Pick<Community, "entries">): readonly Neighbour[] {
  return known.getOrInsertComputed(entries, () =>
    entries.link.flatMap(({ far, ...link }) =>
      far
        ? [{
          ...link,
          far,
          network: farNetwork(far),
          ranges: [far.ipv4_range, far.ipv6_range],
          shares: entries.share.find(({ tld }) => tld === far.tld)?.rules ?? [],
          offer: entries.offer.find(({ tld }) => tld === far.tld) ?? { shares: [], members: [] },
        }]
        : []
    ));
}

/** All that lies beyond links. */
export function linkedRanges(community: Community): string[] {
  return neighboursOf(community).flatMap(({ ranges, routes }) => [...ranges, ...routes]);
}

export function neighbourAt(community: Community, address: string): Neighbour | undefined {
  return parseAddress(address)
    ? neighboursOf(community).find(({ ranges }) => ranges.some((range) => contains(range, address)))
    : undefined;
}

/** `*.other` is that whole community, and `carol.other` one of its members. */
export function rangesOfFarName(community: Community, name: string): string[] | undefined {
  const [, label, tld] = /^([^.]+)\.(.*)$/.exec(name) ?? [];
  const neighbour = neighboursOf(community).find(({ far }) => far.tld === tld);
  if (label === "*") return neighbour && [...neighbour.ranges];
  const member = neighbour?.offer.members.find(({ name }) => name === label);
  return member && Object.values(memberRanges(neighbour!.network, member.number));
}

/** Links and exits share the slots, and each has an interface named after its slot. */
export function sideInterface(tunnel: string, slot: number): string {
  return `${tunnel.slice(0, 12)}-${slot}`;
}

/** An exit is called by its own name, and a link as an exit by its TLD. */
export function slotOfExit(community: Community, name: string): number | undefined {
  return (community.entries.provider.find((exit) => exit.name === name) ??
    neighboursOf(community).find(({ far }) => far.tld === name))?.slot;
}

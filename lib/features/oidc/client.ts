// An app that may sign visitors in: its line in wg0.conf, and who may sign in to it.
import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import { knownRanges } from "../../core/model/access.ts";
import { type Community, isConfined } from "../../core/model/community.ts";
import { decide, type Target } from "../../core/model/decision.ts";
import { checkWord, entryKind } from "../../core/model/entries.ts";
import { featureHost } from "../../core/model/hosts.ts";
import { contains, parseAddress } from "../../core/model/ip.ts";
import { deviceNamed } from "../../core/model/lookup.ts";
import { isDomain, isWho } from "../../core/model/names.ts";
import { phrase } from "../../core/model/phrases.ts";
import { remark, reworded } from "../../core/model/remarks.ts";
import type { World } from "../../core/model/verdict.ts";
import { admits, type Visitor } from "../../core/model/visitors.ts";
import { followRedirect, isRedirect } from "./redirects.ts";

export interface Client {
  /** It is random, so that a later client of the same name cannot use this one's tokens. */
  readonly id: string;
  readonly label: string;
  /** The member whose client it is, as a full name. It is null for a client of the whole community. */
  readonly owner: string | null;
  /** An app on a phone or a desktop can keep no secret. */
  readonly secretHash: string | null;
  /** It is told mail addresses that nobody inherits. A client that an earlier release has registered is told `bob@mynet`. */
  readonly lasting: boolean;
  /** An admin has registered it, so visitors are not asked for their consent. */
  readonly trusted: boolean;
  /** Full names, beside the owner, or without one beside the admins. Null is the whole community. */
  readonly audience: readonly string[] | null;
  /** For an installed app: its site, whose visitors are the audience. */
  readonly site: string | null;
  readonly redirects: readonly string[];
}

export function newClientId(): string {
  return randomBytes(16).toString("hex");
}

/** A secret is 256 random bits, so a slow hash would add nothing. */
export function hashSecret(secret: string): string {
  return createHash("sha256").update(secret).digest("hex");
}

export function isSecretOf({ secretHash }: Client, secret = ""): boolean {
  return secretHash === null || timingSafeEqual(Buffer.from(secretHash), Buffer.from(hashSecret(secret)));
}

/** Any other app on the same phone could pose as one that has no secret (RFC 8252, 8.6). */
export function asksConsent({ trusted, secretHash }: Client): boolean {
  return !trusted || secretHash === null;
}

/** Like `wiki`, or `blog.bob` for a member's. */
export function clientName({ label, owner }: Pick<Client, "label" | "owner">): string {
  return owner ? `${label}.${owner.split(".")[0]}` : label;
}

const [NO_SECRET, LASTING] = ["no-secret", "mail=lasting"];

export const CLIENT = entryKind<Client>({
  word: "oidc-client",
  web: "changes",
  read([name, id, hash, ...words]) {
    const [label, ...owner] = checkWord(name, isDomain, "a name").split(".");
    const { redirects = [], sites = [], names = [] } = Object.groupBy(
      words.filter((word) => !["me", "trusted", LASTING].includes(word)),
      (word) => word.includes(":") ? "redirects" : word.startsWith("site=") ? "sites" : "names",
    );
    return {
      id: checkWord(id, (word) => /^[\da-f]{32}$/.test(word), "a client's id"),
      label: label!,
      owner: owner.join(".") || null,
      lasting: words.includes(LASTING),
      secretHash: hash === NO_SECRET
        ? null
        : checkWord(hash, (word) => /^[\da-f]{64}$/.test(word), "the hash of a secret"),
      trusted: words.includes("trusted"),
      audience: names.includes("community") ? null : names.map((word) => checkWord(word, isWho, "a name")),
      site: sites[0] ? checkWord(sites[0].slice("site=".length), isDomain, "a site") : null,
      redirects: redirects.map((word) => checkWord(word, isRedirect, "a redirect URL")),
    };
  },
  write: ({ id, label, owner, secretHash, lasting, trusted, audience, site, redirects }) => [
    owner ? `${label}.${owner}` : label,
    id,
    secretHash ?? NO_SECRET,
    ...lasting ? [LASTING] : [],
    ...trusted ? ["trusted"] : [],
    ...site ? [`site=${site}`] : audience ? ["me", ...audience] : ["community"],
    ...redirects,
  ],
  key: ({ id }) => id,
  describe: clientName,
  loss: (client) =>
    client.site
      ? undefined
      : phrase("The sign-in client {name} will be removed, and nobody can sign in through it any more.", {
        name: clientName(client),
      }),
  copy: (client, level) =>
    level >= 6 ? client : level === 5 && client.secretHash ? { ...client, lasting: false } : undefined,
  follow(client, names) {
    const owner = client.owner && names.followTarget(client.owner);
    if (owner === undefined) return undefined;
    const redirects = client.redirects.flatMap((url) => followRedirect(url, names) ?? []);
    if (redirects.length === 0) {
      if (!client.site) {
        names.notice(
          reworded(
            `The sign-in client ${clientName(client)} was removed, since its address is gone.`,
            phrase("The sign-in client {name} was removed.", { name: clientName(client) }),
          ),
        );
      }
      return undefined;
    }
    if (redirects.some((url) => !client.redirects.includes(url))) {
      const name = clientName({ ...client, owner });
      names.notice(
        remark(
          phrase("The sign-in client {name} now leads back to {url}. Tell its app so.", {
            name,
            url: redirects.join(" "),
          }),
        ),
      );
    }
    return { ...client, owner, redirects, audience: names.audience(client.audience) };
  },
});

export function clientWithId(community: Community, id: string | undefined): Client | undefined {
  return CLIENT.of(community).find((client) => client.id === id);
}

/** Where an app is, by a redirect URL. It is nothing for a place outside the community. */
function placeOf(community: Community, redirect: string): Target | undefined {
  const { hostname, port, protocol } = new URL(redirect);
  if (!/^https?:$/.test(protocol)) return undefined;
  const onGateway = featureHost(community, hostname)?.decide;
  if (onGateway) return { decide: onGateway };
  // A device may have names below its own.
  const labels = hostname.split(".");
  const host = hostname === community.network.server.domain
    ? community.network.server
    : labels.map((_, at) => deviceNamed(community, labels.slice(at).join("."))).find(Boolean);
  const typed = parseAddress(hostname.replace(/^\[|\]$/g, ""));
  const address = host?.ipv4 ??
    (typed && knownRanges(community).some((range) => contains(range, typed)) ? typed : undefined);
  if (!address) return undefined;
  return { kind: "port", address, protocol: "tcp", port: Number(port) || (protocol === "https:" ? 443 : 80) };
}

/**
 * A visitor must be in the audience, and be let in to one of the places that the app has in the community. No rule covers an
 * app that has none, or that is on their own device. A guest reaches only what was chosen for them, so for such an app the
 * audience must name them.
 */
export function maySignIn(
  world: World,
  visitor: Visitor,
  { owner, audience, site, redirects }: Client,
): boolean {
  const { community } = world;
  const isLetIn = (target: Target) => decide(world, visitor, target).allowed;
  if (site) {
    const bySite = featureHost(community, site)?.decide;
    return bySite !== undefined && isLetIn({ decide: bySite });
  }
  const owners = [...community.members.values()]
    .filter(({ name, admin }) => owner ? owner === `${name}.${community.network.tld}` : admin)
    .map(({ name }) => name);
  const mayGoOutside = !visitor.device || !isConfined(visitor.device) ||
    audience?.includes(visitor.domain) === true;
  const places = redirects.flatMap((redirect) => placeOf(community, redirect) ?? []);
  const isOwn = (place: Target) =>
    "address" in place && visitor.device !== undefined &&
    community.byAddress.get(place.address) === visitor.device;
  return admits(community, owners, audience, visitor) &&
    (places.length === 0
      ? mayGoOutside
      : places.some((place) => isOwn(place) ? mayGoOutside : isLetIn(place)));
}

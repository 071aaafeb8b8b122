// Registering, changing and removing the clients that may sign visitors in.
import { randomBytes } from "node:crypto";
import { checkAudience } from "../../core/actions/access.ts";
import { type ActionContext, dateMembers, type Draft } from "../../core/actions/draft.ts";
import { change, readAs } from "../../core/actions/plan.ts";
import { decide, worldOf } from "../../core/model/decision.ts";
import { findMember, withTld } from "../../core/model/lookup.ts";
import { parseName } from "../../core/model/names.ts";
import { neighboursOf } from "../../core/model/neighbours.ts";
import {
  type Actor,
  belowOwnName,
  ownsName,
  requireAdmin,
  requireOwnName,
  requireUnlimited,
} from "../../core/model/permissions.ts";
import { phrase } from "../../core/model/phrases.ts";
import { conflict, invalid, notFound, quote } from "../../core/model/refusal.ts";
import { remark, reworded } from "../../core/model/remarks.ts";
import { splitWords, type Words } from "../../core/model/rules.ts";
import { visitorAt } from "../../core/model/visitors.ts";
import { trustedName } from "../../core/server/trusted_names.ts";
import type { State } from "../../core/state.ts";
import type { Done, Store } from "../../core/store/store.ts";
import { asksConsent, CLIENT, type Client, clientName, hashSecret, newClientId } from "./client.ts";
import { issuerOf, PATHS } from "./endpoints.ts";
import { checkRedirect } from "./redirects.ts";

const [MAX_PER_MEMBER, MAX_REDIRECTS] = [20, 10];

export interface ClientView {
  readonly name: string;
  readonly client_id: string;
  /** It is given once, when it is made. */
  readonly client_secret?: string;
  readonly redirect_uris: readonly string[];
  readonly audience: readonly string[] | null;
  /** For an installed app's client: the site whose visitors may sign in. */
  readonly site: string | null;
  readonly has_secret: boolean;
  readonly asks_consent: boolean;
  readonly issuer: string;
  readonly discovery_url: string;
}

export interface ClientOptions {
  readonly redirect?: Words;
  readonly audience?: Words;
  readonly new_secret?: boolean;
}

function clientView(state: State, client: Client, secret?: string): ClientView {
  // An installed app can reach only the first issuer, and a client of an earlier release keeps that one.
  const isPublic = client.lasting && !client.site &&
    trustedName(state, state.settings.network.server.domain) !== undefined;
  const issuer = issuerOf(state, isPublic);
  return {
    name: clientName(client),
    client_id: client.id,
    ...secret && { client_secret: secret },
    redirect_uris: client.redirects,
    audience: client.audience,
    site: client.site,
    has_secret: client.secretHash !== null,
    asks_consent: asksConsent(client),
    issuer,
    discovery_url: issuer + PATHS.discovery,
  };
}

export function listClients(store: Store, actor: Actor, all: boolean): ClientView[] {
  const context = readAs(store, actor);
  const { community, caller } = context;
  (all ? requireAdmin : requireUnlimited)(caller);
  return CLIENT.of(community).filter(({ owner }) =>
    ownsName(community, { ...caller, admin: all }, owner ?? "")
  )
    .map((client) => clientView(context, client));
}

/** Clients are named as sites are: `blog.bob` is bob's, and `wiki` the community's. */
function ownName({ community, caller }: ActionContext, typed: string): Pick<Client, "label" | "owner"> {
  const { tld } = community.network;
  const whole = withTld(community, belowOwnName(community, caller, typed));
  const [label = "", user, ...rest] = whole.slice(0, -tld.length - 1).split(".");
  if (rest.length > 0) {
    throw invalid(phrase("A site is named like blog.alice, or for the whole community like wiki."), "name");
  }
  requireOwnName(community, caller, user ? `${user}.${tld}` : tld);
  return { label: parseName(label), owner: user ? `${findMember(community, user).name}.${tld}` : null };
}

function clientNamed({ community }: ActionContext, name: string): Client | undefined {
  return CLIENT.of(community).find((client) => clientName(client) === name);
}

export function hasClient(store: Store, typed: string): boolean {
  const context = readAs(store, "operator");
  return clientNamed(context, clientName(ownName(context, typed))) !== undefined;
}

function findClient(context: ActionContext, typed: string): Client {
  const client = clientNamed(context, clientName(ownName(context, typed)));
  if (!client) throw notFound(phrase("There is no sign-in client {name}.", { name: quote(typed) }), "name");
  if (!client.site) return client;
  throw conflict(
    `${client.label} belongs to an installed app. Its audience is that of the site ${client.site}.`,
  );
}

export function showClient(store: Store, actor: Actor, name: string): ClientView {
  const context = readAs(store, actor);
  return clientView(context, findClient(context, name));
}

function checkRedirects(draft: Draft, typed: Words, owner: string | null): string[] {
  // A comma may be part of a URL, so it separates two only before a scheme.
  const urls = [typed].flat().flatMap((text) => text.split(/,?\s+|,(?=[a-z][\w.+-]*:\/)/)).filter(Boolean);
  if (urls.length === 0 || urls.length > MAX_REDIRECTS) {
    throw invalid(phrase("Give between one and {most} redirect URLs.", { most: MAX_REDIRECTS }), "redirect");
  }
  return [...new Set(urls.map((url) => checkRedirect(draft, url, draft.caller.admin ? null : owner)))];
}

function noteLinks(draft: Draft, { audience }: Client): void {
  const { community, settings, notices, now } = draft;
  const { domain, ipv4: address } = community.network.server;
  for (const { tld, resolver } of neighboursOf(community)) {
    if (!audience?.some((name) => name.endsWith(`.${tld}`))) continue;
    const port = { kind: "port", address, protocol: "tcp", port: 443 } as const;
    if (trustedName(draft, domain)) {
      notices.push(
        remark(
          phrase(
            "Members of {tld} cannot sign in, since the sign-in is under the public domain, which they cannot look up.",
            { tld },
          ),
        ),
      );
    } else if (!decide(worldOf(settings, community), visitorAt(community, resolver, now), port).allowed) {
      notices.push(
        remark(
          phrase("Members of {tld} can sign in once an admin shares {rule} with that link.", {
            tld,
            rule: `${domain}:443/tcp`,
          }),
        ),
      );
    }
  }
}

/** Writes a client's line, and gives each member the time of creation that a sign-in will need. */
export function putClient(draft: Draft, client: Client): void {
  dateMembers(draft);
  draft.edits.push(CLIENT.put(client));
}

const DEEDS = {
  "added": phrase("The sign-in client {name} was added."),
  "changed": phrase("The sign-in client {name} was changed."),
  "made a new secret for": phrase("The sign-in client {name} got a new secret."),
};

function saveClient(
  draft: Draft,
  client: Client,
  verb: keyof typeof DEEDS,
  secret?: string,
): ClientView {
  putClient(draft, client);
  noteLinks(draft, client);
  const audience = client.audience
    ? client.audience.join(", ") || (client.owner ? "its owner" : "the admins")
    : "the community";
  draft.did(
    reworded(
      `${verb} the sign-in client ${clientName(client)}, for ${audience}, at ${client.redirects.join(" ")}`,
      phrase(DEEDS[verb].text, { name: clientName(client) }),
    ),
    client.owner ?? undefined,
  );
  return clientView(draft, client, secret);
}

const newSecret = () => randomBytes(32).toString("hex");

export function addClient(
  store: Store,
  actor: Actor,
  typed: ClientOptions & { readonly name: string; readonly no_secret?: boolean },
): Promise<Done<ClientView>> {
  return change(store, actor, (draft) => {
    const { community, caller } = draft;
    const named = ownName(draft, typed.name);
    if (clientNamed(draft, clientName(named))) {
      throw conflict(
        phrase("{domain} is taken. Choose another name.", { domain: clientName(named) }),
        "name",
      );
    }
    if (
      !caller.admin &&
      CLIENT.of(community).filter(({ owner }) => owner === named.owner).length >= MAX_PER_MEMBER
    ) {
      throw conflict(phrase("You have {most} sign-in clients. Remove one first.", { most: MAX_PER_MEMBER }));
    }
    const secret = typed.no_secret ? undefined : newSecret();
    const client = {
      ...named,
      id: newClientId(),
      secretHash: secret ? hashSecret(secret) : null,
      lasting: true,
      trusted: caller.admin,
      audience: checkAudience(draft, ["me", ...splitWords(typed.audience ?? "")]),
      site: null,
      redirects: checkRedirects(draft, typed.redirect ?? "", named.owner),
    };
    return saveClient(draft, client, "added", secret);
  });
}

export function changeClient(
  store: Store,
  actor: Actor,
  name: string,
  { redirect, audience, new_secret }: ClientOptions,
): Promise<Done<ClientView>> {
  return change(store, actor, (draft) => {
    const before = findClient(draft, name);
    const secret = new_secret ? newSecret() : undefined;
    if (secret) {
      draft.consequences.push(
        phrase("Nobody can sign in through {name} until its app has the new secret.", {
          name: clientName(before),
        }),
      );
    }
    const client = {
      ...before,
      ...secret && { secretHash: hashSecret(secret) },
      ...redirect !== undefined && { redirects: checkRedirects(draft, redirect, before.owner) },
      ...splitWords(audience ?? "").length > 0 && { audience: checkAudience(draft, audience!) },
      // An admin has vouched for the client as it was.
      trusted: before.trusted && draft.caller.admin,
    };
    return saveClient(draft, client, secret ? "made a new secret for" : "changed", secret);
  });
}

export function removeClient(store: Store, actor: Actor, name: string): Promise<Done<ClientView>> {
  return change(store, actor, (draft) => {
    const client = findClient(draft, name);
    draft.edits.push(CLIENT.drop(client));
    draft.did(
      reworded(
        `removed the sign-in client ${clientName(client)}`,
        phrase("The sign-in client {name} was removed.", { name: clientName(client) }),
      ),
      client.owner ?? undefined,
    );
    draft.urgent = true;
    return clientView(draft, client);
  });
}

// What a visitor may open, and telling members' own apps who their visitors are.
import { audienceWords } from "../../core/actions/access.ts";
import { readAs } from "../../core/actions/plan.ts";
import { decide, worldOf } from "../../core/model/decision.ts";
import { featureHost } from "../../core/model/hosts.ts";
import { parseAddress } from "../../core/model/ip.ts";
import { memberOfName } from "../../core/model/lookup.ts";
import type { Actor } from "../../core/model/permissions.ts";
import { forbidden } from "../../core/model/refusal.ts";
import type { Words } from "../../core/model/rules.ts";
import { parseWhole } from "../../core/model/values.ts";
import type { World } from "../../core/model/verdict.ts";
import { type Visitor, visitorAt } from "../../core/model/visitors.ts";
import { shownName } from "../../core/server/trusted_names.ts";
import type { Store } from "../../core/store/store.ts";
import { servedHost } from "../gateway/mod.ts";
import { decideApp } from "./decision.ts";
import { SITE } from "./site.ts";

export interface OpenSite {
  readonly domain: string;
  /** Under the public domain, if there is one. */
  readonly url: string;
  /** The member whose name it has. It is null for a site of the whole community. */
  readonly user: string | null;
}

/** The sites that the calling device may visit. A limited device may ask too, as it could find them by trying. */
export function listOpenSites(store: Store, actor: { readonly address: string }): OpenSite[] {
  const context = readAs(store, actor);
  const { community, settings, now } = context;
  const [world, visitor] = [worldOf(settings, community), visitorAt(community, actor.address, now)];
  return SITE.of(community)
    .filter(({ domain }) =>
      featureHost(community, domain) && decide(world, visitor, servedHost(community, domain)!).allowed
    )
    .map(({ domain }) => ({
      domain,
      url: `https://${shownName(context, domain)}`,
      user: memberOfName(community, domain) ?? null,
    }))
    .sort((a, b) => Number(a.user !== null) - Number(b.user !== null) || (a.domain < b.domain ? -1 : 1));
}

/**
 * For a member's own proxy. It only looks the address up, and grants nothing here. A limited device may ask: it may well
 * be the web server. With the app's port, the visitor's rules count too.
 */
export function identifyVisitor(
  store: Store,
  actor: Actor,
  address: string,
  audience: Words,
  port?: string,
): Visitor {
  const { community, settings, caller, now } = readAs(store, actor);
  const visitor = visitorAt(community, parseAddress(address.replace(/^\[|\]$/g, "")) ?? "", now);
  // A name that is nobody's any more must not lock everyone else out.
  const names = audienceWords(audience).filter((word) => word !== "me");
  const { tld } = community.network;
  // A linked community is named in full, as *.other: a member who has left must not come to mean one.
  const full = names.flatMap((name) =>
    ["community", "everyone"].includes(name) ? `*.${tld}` : [name, `${name}.${tld}`]
  );
  const app = {
    device: caller.device!,
    audience: full,
    port: port ? parseWhole(port, "port", 1, 65535) : undefined,
  } as const;
  const target = { decide: (world: World, visitor: Visitor) => decideApp(world, visitor, app) };
  if (decide(worldOf(settings, community), visitor, target).allowed) return visitor!;
  throw forbidden("This site is not open to you.");
}

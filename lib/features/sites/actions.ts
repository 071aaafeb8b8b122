// Adding, changing and removing sites.
import { checkAudience } from "../../core/actions/access.ts";
import type { ActionContext, Draft } from "../../core/actions/draft.ts";
import { change, readAs } from "../../core/actions/plan.ts";
import { requireUnclaimed } from "../../core/actions/unclaimed.ts";
import type { Community } from "../../core/model/community.ts";
import { withTld } from "../../core/model/lookup.ts";
import { parseName, tidy } from "../../core/model/names.ts";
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
import { type NextStep, remark, reworded } from "../../core/model/remarks.ts";
import { splitWords, type Words } from "../../core/model/rules.ts";
import type { Done, Store } from "../../core/store/store.ts";
import { requireNginx } from "../gateway/mod.ts";
import { moveGuests } from "./guests.ts";
import { keepPortClosed } from "./ports.ts";
import { SITE, type Site, targetText } from "./site.ts";
import { targetOf } from "./target.ts";

export const MAX_PER_MEMBER = 50;

export interface SiteView extends Site {
  readonly url: string;
}

export function siteView(site: Site): SiteView {
  return { ...site, url: `https://${site.domain}` };
}

export function listSites(store: Store, actor: Actor, all: boolean): SiteView[] {
  const { community, caller } = readAs(store, actor);
  (all ? requireAdmin : requireUnlimited)(caller);
  return SITE.of(community).filter(({ domain }) => ownsName(community, { ...caller, admin: all }, domain))
    .map(siteView);
}

export function hasSite(community: Community, typed: string): boolean {
  const domain = withTld(community, typed).split(".").map(tidy).join(".");
  return SITE.of(community).some((site) => site.domain === domain);
}

export function findSite({ community, caller }: ActionContext, typed: string): Site {
  const domain = withTld(community, belowOwnName(community, caller, typed)).split(".").map(tidy).join(".");
  requireOwnName(community, caller, domain);
  const site = SITE.of(community).find((site) => site.domain === domain);
  if (site) return site;
  throw notFound(
    phrase("There is no site {name}. Check it against the list.", { name: quote(typed) }),
    "name",
  );
}

export function freeSiteName(draft: Draft, typed: string): string {
  const { community, caller } = draft;
  const { tld, server } = community.network;
  const [label = "", user, ...rest] = withTld(community, belowOwnName(community, caller, typed)).slice(
    0,
    -tld.length - 1,
  ).split(".");
  const domain = [parseName(label), user, tld].filter(Boolean).join(".");
  if (rest.length > 0) {
    throw invalid(phrase("A site is named like blog.alice, or for the whole community like wiki."), "name");
  }
  requireOwnName(community, caller, user ? domain : tld);
  if (user && !community.members.has(user)) {
    throw notFound(
      phrase("There is no member {name}. Check the spelling, or add them first.", { name: quote(user) }),
      "name",
    );
  }
  const isTaken = user
    ? community.members.get(user)!.devices.some((d) => d.domain === domain)
    : domain === server.domain || community.members.has(parseName(label));
  if (isTaken) throw conflict(phrase("{domain} is taken. Choose another name.", { domain }), "name");
  requireUnclaimed(draft, domain, "name");
  return domain;
}

function toSite({ domain }: Site): NextStep {
  return { href: `/hosting/site/${domain}`, label: phrase("Open {name}", { name: domain }) };
}

export function sharesApp(a: Site, b: Site | undefined): boolean {
  return a.to === b?.to && a.address === b.address && a.port === b.port;
}

export function putSite(draft: Draft, site: Site, verb: string): SiteView {
  if (site.address && site.site_only) {
    throw invalid(
      reworded(
        "A port in a network behind a device cannot be closed for a site. Give --no-site-only, or site_only: false.",
        phrase("A port in a network behind a device cannot be closed. Turn off “Only through the site”."),
      ),
      "site_only",
    );
  }
  const sites = SITE.of(draft.community);
  const before = sites.find(({ domain }) => domain === site.domain);
  keepPortClosed(draft, before, site);
  if (before) moveGuests(draft, before, site);
  const twin = sites.find((other) =>
    other !== before && sharesApp(site, other) && (other.site_only || site.site_only)
  );
  if (twin) {
    draft.notices.push(
      remark(
        phrase("{name} leads to the same app, so its audience gets in too.", { name: twin.domain }),
        toSite(twin),
      ),
    );
  }
  draft.edits.push(SITE.put(site));
  const audience = site.audience ? site.audience.join(", ") || "its owner" : "the community";
  const only = site.site_only ? ", as the only way to that port" : "";
  draft.did(
    reworded(
      `${verb} the site https://${site.domain}, to ${targetText(site)}, for ${audience}${only}`,
      before
        ? phrase("The site {name} was changed.", { name: site.domain })
        : phrase("The site {name} was added.", { name: site.domain }),
    ),
    site.domain,
  );
  return siteView(site);
}

export function addSite(
  store: Store,
  actor: Actor,
  typed: { name: string; to: string; audience?: Words; site_only?: boolean },
): Promise<Done<SiteView>> {
  return change(store, actor, async (draft) => {
    const { community, caller } = draft;
    const domain = freeSiteName(draft, typed.name);
    if (
      !caller.admin &&
      SITE.of(community).filter((site) => ownsName(community, caller, site.domain)).length >= MAX_PER_MEMBER
    ) {
      throw conflict(phrase("You have {most} sites. Remove one first.", { most: MAX_PER_MEMBER }));
    }
    const site = {
      domain,
      ...targetOf(draft, domain, typed.to),
      audience: checkAudience(draft, ["me", ...splitWords(typed.audience ?? "")]),
      site_only: typed.site_only ?? false,
    };
    await requireNginx(store);
    return putSite(draft, site, "added");
  });
}

export function changeSite(
  store: Store,
  actor: Actor,
  name: string,
  typed: { to?: string; audience?: Words; site_only?: boolean },
): Promise<Done<SiteView>> {
  return change(store, actor, (draft) => {
    const site = findSite(draft, name);
    const audience = splitWords(typed.audience ?? "").length > 0
      ? checkAudience(draft, typed.audience!)
      : site.audience;
    return putSite(
      draft,
      {
        ...site,
        ...typed.to && targetOf(draft, site.domain, typed.to),
        audience,
        site_only: typed.site_only ?? site.site_only,
      },
      "changed",
    );
  });
}

export function removeSite(store: Store, actor: Actor, name: string): Promise<Done<SiteView>> {
  return change(store, actor, (draft) => {
    const site = findSite(draft, name);
    draft.edits.push(SITE.drop(site));
    draft.did(
      reworded(
        `removed the site ${site.domain}`,
        phrase("The site {name} was removed.", { name: site.domain }),
      ),
      site.domain,
    );
    draft.urgent = true;
    keepPortClosed(draft, site, undefined);
    moveGuests(draft, site, undefined);
    return siteView(site);
  });
}

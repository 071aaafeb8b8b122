// Adding, changing and removing sites.
import { checkAudience } from "../../core/actions/access.ts";
import type { ActionContext, Draft } from "../../core/actions/draft.ts";
import { change, readAs } from "../../core/actions/plan.ts";
import { requireUnclaimed } from "../../core/dns/zones.ts";
import { parseAddress } from "../../core/model/ip.ts";
import { completeName, findDevice, memberOfName, withTld } from "../../core/model/lookup.ts";
import { parseName } from "../../core/model/names.ts";
import {
  type Actor,
  belowOwnName,
  ownsName,
  requireAdmin,
  requireManager,
  requireOwnName,
  requireUnlimited,
} from "../../core/model/permissions.ts";
import { type Phrase, phrase } from "../../core/model/phrases.ts";
import { conflict, forbidden, invalid, notFound, quote } from "../../core/model/refusal.ts";
import { type NextStep, remark, reworded } from "../../core/model/remarks.ts";
import { splitWords, type Words } from "../../core/model/rules.ts";
import { parseWebAddress, parseWhole } from "../../core/model/values.ts";
import type { Done, Store } from "../../core/store/store.ts";
import { NGINX, versionOf } from "../gateway/mod.ts";
import { moveGuests } from "./guests.ts";
import { keepPortClosed } from "./ports.ts";
import { ownPorts } from "./proxy.ts";
import { SITE, type Site } from "./site.ts";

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

export function findSite({ community, caller }: ActionContext, typed: string): Site {
  const domain = withTld(community, typed);
  requireOwnName(community, caller, domain);
  const site = SITE.of(community).find((site) => site.domain === domain);
  if (site) return site;
  throw notFound(
    phrase("There is no site {name}. Check it against the list.", { name: quote(typed) }),
    "name",
  );
}

export type Destination = Pick<Site, "to" | "port" | "loopback">;

/** What listens on 127.0.0.1 trusts whoever is on the server, and an admin is not. So only the operator may lead there. */
export function onServer({ community, caller, settings }: Draft, domain: string, port: number): Destination {
  requireAdmin(caller);
  const { server, tld } = community.network;
  if (domain.slice(0, -tld.length - 1).includes(".")) {
    throw forbidden("A site on the server belongs to the whole community. Give it a name like wiki.", "name");
  }
  const reason = ownPorts(settings).get(port);
  if (reason) throw forbidden(`No site can lead to port ${port} of the server: it is ${reason}.`, "to");
  return { to: server.domain, port, loopback: !caller.device };
}

export function nameAndPort(typed: string): [name: string, port: number] {
  const refuse = (cause: Phrase) => invalid(cause, "to");
  const url = parseWebAddress(typed);
  if (url?.isSecure) {
    throw refuse(
      phrase("A site adds HTTPS itself, and speaks plain HTTP to the app. Give the app's http:// port."),
    );
  }
  if (url && !["", "/"].includes(url.path)) {
    throw refuse(phrase("A site leads to a whole app. Leave out {path}.", { path: quote(url.path) }));
  }
  const [, name, port] = /^(.+):(\d+)$/.exec(url ? `${url.host}:${url.port}` : typed.trim()) ?? [];
  if (!name || parseAddress(name) || /^localhost$|[[/]/i.test(name)) {
    throw refuse(phrase("A site leads to a device's name and a port, like pc.alice:8080."));
  }
  return [name, parseWhole(port!, "to", 1, 65535)];
}

/** A member's site leads to one of that member's devices, whoever sets it up. */
export function targetOf(draft: Draft, domain: string, typed: string): Destination {
  const { community, caller } = draft;
  const [name, port] = nameAndPort(typed);
  if (withTld(community, name) === community.network.server.domain) return onServer(draft, domain, port);
  const owner = memberOfName(community, domain);
  const whole = completeName(community, name, owner ?? caller.device?.user, "to");
  if (!whole.includes(".")) {
    const cause = phrase("There is no device {name} here. Name one with its member, like pc.alice:8080.", {
      name: quote(name),
    });
    throw invalid(cause, "to");
  }
  const device = findDevice(community, whole);
  requireManager(caller, device.user);
  if (owner && owner !== device.user) {
    throw forbidden(phrase("{domain} can lead only to {owner}'s devices.", { domain, owner }), "to");
  }
  return { to: device.domain, port, loopback: false };
}

export function freeSiteName({ community, caller, zones }: Draft, typed: string): string {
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
  requireUnclaimed(zones[0]!, community, domain, "name");
  return domain;
}

function toSite({ domain }: Site): NextStep {
  return { href: `/hosting/site/${domain}`, label: phrase("Open {name}", { name: domain }) };
}

export function sharesApp(a: Site, b: Site | undefined): boolean {
  return a.to === b?.to && a.port === b.port;
}

export function putSite(draft: Draft, site: Site, verb: string): SiteView {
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
      `${verb} the site https://${site.domain}, to ${site.to}:${site.port}, for ${audience}${only}`,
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
    const { community, caller, settings } = draft;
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
    if (store.isLive(settings)) await versionOf(NGINX);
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

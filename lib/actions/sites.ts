// Sites, and telling members' own apps who their visitors are.
import { versionOf } from "../daemons/daemon.ts";
import { requireUnclaimed } from "../dns/zones.ts";
import { worldOf } from "../firewall/world.ts";
import { findDevice } from "../model/community.ts";
import { decide } from "../model/decision.ts";
import { parseAddress } from "../model/ip.ts";
import { parseName } from "../model/names.ts";
import { type Actor, requireAdmin, requireManager, requireUnlimited } from "../model/permissions.ts";
import { quote, Refusal } from "../model/refusal.ts";
import { splitWords, type Words } from "../model/rules.ts";
import { completeName } from "../model/short_names.ts";
import { parseWebAddress, type Site } from "../model/sites.ts";
import { parseWhole } from "../model/values.ts";
import { type Visitor, visitorAt } from "../model/visitors.ts";
import type { Done, Store } from "../store/store.ts";
import { NGINX } from "../web/nginx.ts";
import { ownPorts } from "../web/own_ports.ts";
import { audienceWords, checkAudience } from "./access.ts";
import { change, type Draft, look } from "./plan.ts";
import { ownsName, requireOwnName, withTld } from "./records.ts";

const MAX_PER_MEMBER = 50;

export interface SiteView extends Site {
  readonly url: string;
}

function siteView(site: Site): SiteView {
  return { ...site, url: `https://${site.domain}` };
}

export function listSites(store: Store, actor: Actor, all: boolean): SiteView[] {
  const { community, caller } = look(store, actor);
  (all ? requireAdmin : requireUnlimited)(caller);
  return community.entries.site.filter(({ domain }) => ownsName(community, { ...caller, admin: all }, domain))
    .map(siteView);
}

function findSite({ community, caller }: Draft, typed: string): Site {
  const domain = withTld(community, typed);
  requireOwnName(community, caller, domain);
  const site = community.entries.site.find((site) => site.domain === domain);
  if (site) return site;
  throw new Refusal("not-found", `There is no site ${quote(typed)}. Check it against the list.`, "name");
}

type Destination = Pick<Site, "to" | "port" | "loopback">;

/** What listens on 127.0.0.1 trusts whoever is on the server, and an admin is not. So only the operator may lead there. */
function onServer({ community, caller, settings }: Draft, domain: string, port: number): Destination {
  requireAdmin(caller);
  const { server, tld } = community.network;
  if (domain.slice(0, -tld.length - 1).includes(".")) {
    throw new Refusal(
      "forbidden",
      "A site on the server belongs to the whole community. Give it a name like wiki.",
      "name",
    );
  }
  const reason = ownPorts(settings).get(port);
  if (reason) {
    throw new Refusal("forbidden", `No site can lead to port ${port} of the server: it is ${reason}.`, "to");
  }
  return { to: server.domain, port, loopback: !caller.device };
}

function nameAndPort(typed: string): [name: string, port: number] {
  const refuse = (cause: string) => new Refusal("invalid", cause, "to");
  const url = parseWebAddress(typed);
  if (url?.isSecure) {
    throw refuse("A site adds HTTPS itself, and speaks plain HTTP to the app. Give the app's http:// port.");
  }
  if (url && !["", "/"].includes(url.path)) {
    throw refuse(`A site leads to a whole app. Leave out ${quote(url.path)}.`);
  }
  const [, name, port] = /^(.+):(\d+)$/.exec(url ? `${url.host}:${url.port}` : typed.trim()) ?? [];
  if (!name || parseAddress(name) || /^localhost$|[[/]/i.test(name)) {
    throw refuse("A site leads to a device's name and a port, like pc.alice:8080.");
  }
  return [name, parseWhole(port!, "to", 1, 65535)];
}

/** A member's site leads to one of that member's devices, whoever sets it up. */
function targetOf(draft: Draft, domain: string, typed: string): Destination {
  const { community, caller } = draft;
  const [name, port] = nameAndPort(typed);
  if (withTld(community, name) === community.network.server.domain) return onServer(draft, domain, port);
  const owner = domain.slice(0, -community.network.tld.length - 1).split(".")[1];
  const whole = completeName(community, name, owner ?? caller.device?.user, "to");
  if (!whole.includes(".")) {
    const cause = `There is no device ${quote(name)} here. Name one with its member, like pc.alice:8080.`;
    throw new Refusal("invalid", cause, "to");
  }
  const device = findDevice(community, whole);
  requireManager(caller, device.user);
  if (owner && owner !== device.user) {
    throw new Refusal("forbidden", `${domain} can lead only to ${owner}'s devices.`, "to");
  }
  return { to: device.domain, port, loopback: false };
}

function freeSiteName({ community, caller, zones }: Draft, typed: string): string {
  const { tld, server } = community.network;
  const [label = "", user, ...rest] = withTld(community, typed).slice(0, -tld.length - 1).split(".");
  const domain = [parseName(label), user, tld].filter(Boolean).join(".");
  if (rest.length > 0) {
    throw new Refusal(
      "invalid",
      `A site is named like blog.alice, or for the whole community like wiki.`,
      "name",
    );
  }
  if (user) requireOwnName(community, caller, domain);
  else requireAdmin(caller);
  if (user && !community.members.has(user)) {
    throw new Refusal("not-found", `There is no member ${quote(user)}.`, "name");
  }
  const isTaken = user
    ? community.members.get(user)!.devices.some((d) => d.domain === domain)
    : domain === server.domain || community.members.has(parseName(label));
  if (isTaken) throw new Refusal("conflict", `${domain} is taken. Choose another name.`, "name");
  requireUnclaimed(zones[0]!, community, domain, "name");
  return domain;
}

function sharesApp(a: Site, b: Site | undefined): boolean {
  return a.to === b?.to && a.port === b.port;
}

/** The owner of an app that was reached only through its site may count on that still. */
function noteOpenedPort({ community, notices }: Draft, before: Site, after: Site | undefined): void {
  const remaining = [...community.entries.site.filter((site) => site !== before), ...after ? [after] : []];
  if (!before.site_only || remaining.some((site) => site.site_only && sharesApp(before, site))) return;
  notices.push(
    `Port ${before.port} of ${before.to} can be reached without the site again. Stop the app if that is not wanted.`,
  );
}

function putSite(draft: Draft, site: Site, verb: string): SiteView {
  const { site: sites } = draft.community.entries;
  const before = sites.find(({ domain }) => domain === site.domain);
  if (before) noteOpenedPort(draft, before, site);
  const twin = sites.find((other) =>
    other !== before && sharesApp(site, other) && (other.site_only || site.site_only)
  );
  if (twin) draft.notices.push(`${twin.domain} leads to the same app, so its audience gets in too.`);
  draft.edits.push({ kind: "put", entry: { kind: "site", value: site } });
  draft.did(
    `${verb} the site https://${site.domain}, to ${site.to}:${site.port}, for ${
      site.audience ? site.audience.join(", ") || "its owner" : "the community"
    }${site.site_only ? ", as the only way to that port" : ""}`,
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
      community.entries.site.filter((site) => ownsName(community, caller, site.domain)).length >=
        MAX_PER_MEMBER
    ) {
      throw new Refusal("conflict", `You have ${MAX_PER_MEMBER} sites. Remove one first.`);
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
    draft.edits.push({ kind: "drop", entry: { kind: "site", value: site } });
    draft.did(`removed the site ${site.domain}`);
    draft.urgent = true;
    noteOpenedPort(draft, site, undefined);
    return siteView(site);
  });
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
  const { community, settings, caller, now } = look(store, actor);
  const visitor = visitorAt(community, parseAddress(address.replace(/^\[|\]$/g, "")) ?? "", now);
  // A name that is nobody's any more must not lock everyone else out.
  const names = audienceWords(audience).filter((word) => word !== "me");
  const { tld } = community.network;
  // A linked community is named in full, as *.other: a member who has left must not come to mean one.
  const full = names.flatMap((name) =>
    ["community", "everyone"].includes(name) ? `*.${tld}` : [name, `${name}.${tld}`]
  );
  const app = {
    kind: "app",
    device: caller.device!,
    audience: full,
    port: port ? parseWhole(port, "port", 1, 65535) : undefined,
  } as const;
  if (decide(worldOf(settings, community), visitor, app).allowed) return visitor!;
  throw new Refusal("forbidden", "This site is not open to you.");
}

// Personal devices, guests and shared devices. Each kind is a preset for the limit, the expiry and the rules.
import { memberMayReach } from "../model/access.ts";
import {
  type Community,
  type Device,
  DEVICE_KINDS,
  type DeviceKind,
  isConfined,
} from "../model/community.ts";
import { withoutFields } from "../model/fields.ts";
import { hasOwnersRules, isGrantedInternet, withRules } from "../model/grants.ts";
import { type FeatureHost, featureHosts, siteNamed } from "../model/hosts.ts";
import { deviceNamed, memberOfName, withTld } from "../model/lookup.ts";
import { type Actor, ownsName, requireManager, requireOwnName } from "../model/permissions.ts";
import { phrase } from "../model/phrases.ts";
import { forbidden, invalid, quote } from "../model/refusal.ts";
import { reworded } from "../model/remarks.ts";
import { parseRule, splitWords, type Words } from "../model/rules.ts";
import { formatLocalTime, parseExpiry } from "../model/time.ts";
import { Store } from "../store/store.ts";
import { checkRules } from "./access.ts";
import type { ActionContext, Draft } from "./draft.ts";
import { readAs } from "./plan.ts";

export interface KindChoice {
  /** personal, guest or shared. */
  readonly kind?: string;
  /** For a guest: all that it may reach, as sites' names and rules. */
  readonly reach?: Words;
}

const USUAL_VISIT = "7d";

function parseKind(typed: string): DeviceKind {
  const kind = DEVICE_KINDS.find((kind) => kind === typed.trim().toLowerCase());
  if (kind) return kind;
  throw invalid(`The kind is personal, guest or shared, not ${quote(typed)}.`, "kind");
}

function siteCalled(community: Community, word: string): FeatureHost | undefined {
  return siteNamed(community, withTld(community, word));
}

/** A site of the whole community that lets everyone in. */
function isForEveryone(community: Community, { domain, site }: FeatureHost): boolean {
  return memberOfName(community, domain) === undefined && site!.admits(`*.${community.network.tld}`);
}

/** A member may open to a guest what is their own or everyone's, as far as they may reach it themselves. */
function mayOpen({ community, settings, caller }: ActionContext, text: string): boolean {
  if (caller.admin || text === "nobody") return true;
  const host = siteNamed(community, text);
  const { deny, kind, target } = parseRule(host?.site?.portRule ?? text);
  const { user } = caller.device!;
  const isTheirs = deviceNamed(community, target)?.user === user ||
    (host !== undefined && (isForEveryone(community, host) || memberOfName(community, host.domain) === user));
  return (kind === "name" || host !== undefined) && !deny && isTheirs &&
    memberMayReach(community, settings.access.default, community.members.get(user)!, text);
}

function rulesToReach(draft: Draft, typed: Words): string[] {
  const rules = checkRules(draft.community, typed);
  const name = rules.find((rule) => !mayOpen(draft, rule));
  if (!name) return rules;
  throw forbidden(
    phrase("You can open your own devices and sites to a guest. For {name}, ask an admin.", { name }),
    "reach",
  );
}

function withChosenRules(
  { caller }: Draft,
  device: Device,
  rules: readonly string[],
  confined: boolean,
): Device {
  if (String(rules.toSorted()) === String(device.rules.toSorted()) && confined === isConfined(device)) {
    return device;
  }
  if (!caller.admin && device.rules.length > 0 && !hasOwnersRules(device)) {
    throw forbidden(
      phrase("An admin decided what {domain} may reach, so only an admin can change that.", {
        domain: device.domain,
      }),
      "kind",
    );
  }
  return withRules({ ...device, confined }, rules, !caller.admin);
}

function asGuest(draft: Draft, device: Device, reach: Words | undefined): Device {
  const expires = device.expires ?? parseExpiry(USUAL_VISIT, draft.now)!;
  draft.notices.push(reworded(
    `${device.domain} is a guest until ${
      formatLocalTime(expires, draft.settings.timezone)
    }. Tell them to switch the tunnel off then, or no website will open for them.`,
    phrase("Tell your guest to switch the tunnel off when the visit ends, or no website will open for them."),
  ));
  const rules = reach === undefined ? device.rules : rulesToReach(draft, reach);
  const hasAllow = rules.some((rule) => !rule.startsWith("!"));
  const losesInternet = draft.caller.admin && reach !== undefined && !rules.includes("internet");
  const guest = { ...device, limited: true, expires };
  const after = losesInternet
    ? withoutFields({ ...guest, internet: false }, ({ grantsInternet }) => grantsInternet)
    : guest;
  return withChosenRules(draft, after, hasAllow ? rules : [...rules, "nobody"], true);
}

/** `device` has the expiry that was asked for already. A shared device keeps its rules, so that it gains no access unnoticed. */
export function withKind(
  draft: Draft,
  device: Device,
  { kind: typed, reach, expires, limited }: KindChoice & { expires?: string | null; limited?: boolean },
): Device {
  const kind = typed ? parseKind(typed) : reach === undefined ? undefined : "guest";
  if (!kind) return device;
  if (kind === "guest") {
    if (device.expires === null && expires) {
      throw invalid(phrase("A guest needs a last day. Choose a date."), "expires");
    }
    return asGuest(draft, device, reach);
  }
  if (reach !== undefined || (expires && device.expires !== null)) {
    throw invalid(
      `Only a guest has an expiry and a list of what it may reach. This device is to be ${kind}.`,
      "kind",
    );
  }
  if (kind === "personal" && limited) {
    throw invalid("A personal device is not limited. Make it shared.", "kind");
  }
  const after = { ...device, expires: null, limited: kind === "shared" };
  return kind === "shared" ? after : withChosenRules(draft, after, [], false);
}

/** A rule gets a guest as far as a site. This puts them into the audiences of the ticked sites, and takes them out of the others. */
export function admitGuest(draft: Draft, domain: string, reach: Words | undefined): void {
  if (reach === undefined) return;
  const { community, caller } = draft;
  const ticked = splitWords(reach).map((word) => siteCalled(community, word));
  for (const host of featureHosts(community)) {
    const [{ site }, isTicked] = [host, ticked.includes(host)];
    if (!site) continue;
    if (isTicked && !site.admits(domain)) requireOwnName(community, caller, host.domain);
    if (ownsName(community, caller, host.domain)) site.setAdmitted(draft, domain, isTicked);
  }
}

export interface GuestChoice {
  /** A word for `reach`. */
  readonly value: string;
  readonly kind: "site" | "device" | "internet" | "rule";
  readonly isTicked: boolean;
}

/** What the caller can offer to a guest of this member. What the guest has already is among it, whatever it is. */
export function guestChoices(store: Store, actor: Actor, user: string, guest?: string): GuestChoice[] {
  const context = readAs(store, actor);
  const { community, caller } = context;
  requireManager(caller, user);
  const device = guest ? deviceNamed(community, guest) : undefined;
  const rules = [
    ...new Set([
      ...device?.rules ?? [],
      ...caller.admin && device && isGrantedInternet(device) ? ["internet"] : [],
    ]),
  ];
  // An earlier version gave a guest the app's port in place of the site's name.
  const sites = featureHosts(community).flatMap((host) => {
    const { domain, site } = host;
    if (!site || !(ownsName(community, caller, domain) || isForEveryone(community, host))) return [];
    const rule = !rules.includes(domain) && rules.includes(site.portRule) ? site.portRule : domain;
    return [{
      value: domain,
      kind: "site" as const,
      rule,
      isTicked: rules.includes(rule) && site.admits(guest!),
    }];
  });
  const plain = (kind: GuestChoice["kind"]) => (rule: string) => ({
    value: rule,
    kind,
    rule,
    isTicked: rules.includes(rule),
  });
  const devices = (community.members.get(user)?.devices ?? []).filter(({ domain, expires }) =>
    domain !== guest && expires === null
  );
  const offered = [
    ...sites,
    ...devices.map(({ domain }) => domain).map(plain("device")),
    plain("internet")("internet"),
  ]
    .filter(({ rule }) => mayOpen(context, rule));
  const others = rules.filter((rule) =>
    rule !== "nobody" && !offered.some((one) => one.isTicked && one.rule === rule)
  );
  return [...offered, ...others.map(plain("rule"))].map(({ value, kind, isTicked }) => ({
    value,
    kind,
    isTicked,
  }));
}

// Personal devices, guests and shared devices. Each kind is a preset for the limit, the expiry and the rules.
import { type Clause, policyOf } from "../model/access.ts";
import {
  type Community,
  type Device,
  DEVICE_KINDS,
  type DeviceKind,
  deviceNamed,
  type Member,
  withTld,
} from "../model/community.ts";
import { hasOwnersRules, withRules } from "../model/grants.ts";
import { type FeatureHost, featureHost, featureHosts } from "../model/hosts.ts";
import { contains } from "../model/ip.ts";
import { addressesOf } from "../model/network.ts";
import { type Actor, ownsName, requireManager, requireOwnName } from "../model/permissions.ts";
import { phrase } from "../model/phrases.ts";
import { forbidden, invalid, quote } from "../model/refusal.ts";
import { parseRule, splitWords, type Words } from "../model/rules.ts";
import { formatTime, parseExpiry } from "../model/time.ts";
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
  const host = featureHost(community, withTld(community, word));
  return host?.guests && host;
}

/**
 * A member may open to a guest only what is their own, and what they may reach themselves. Otherwise a guest device
 * would be a way around their rules, also around those that an admin sets later.
 */
function mayOpen({ community, settings, caller }: ActionContext, text: string): boolean {
  if (caller.admin || text === "nobody") return true;
  const { deny, kind, target, ports, protocol } = parseRule(text);
  const device = kind === "name" && !deny ? deviceNamed(community, target) : undefined;
  if (device?.user !== caller.device!.user) return false;
  const covers = (clause: Clause) =>
    (clause.to === "community" ||
      (clause.to !== "internet" && clause.to.some((range) => contains(range, device.ipv4)))) &&
    (clause.protocol ?? protocol) === protocol &&
    (!clause.ports || (ports !== undefined && clause.ports[0] <= ports[0] && ports[1] <= clause.ports[1]));
  // The member's own denies hold for the guest as well. Those of the default would not, once the guest has an allow rule.
  const policy = policyOf(community, settings.access.default, community.members.get(device.user));
  const { denies = [], allows = [] } = Object.groupBy(policy, ({ deny }) => deny ? "denies" : "allows");
  const touches = ({ to, owner }: Clause) =>
    owner === "default" && to !== "internet" &&
    (to === "community" ||
      addressesOf(device).some((address) => to.some((range) => contains(range, address))));
  return allows.some(covers) && !denies.some(touches);
}

function rulesToReach(draft: Draft, typed: Words): string[] {
  const words = splitWords(typed).map((word) => siteCalled(draft.community, word)?.guests?.rule ?? word);
  const rules = checkRules(draft.community, words);
  const barred = rules.find((rule) => !mayOpen(draft, rule));
  if (barred) {
    throw forbidden(
      phrase("You can open your own devices and sites to a guest. For {name}, ask an admin.", {
        name: barred,
      }),
      "reach",
    );
  }
  // Without an allow rule, the community's default would apply.
  return rules.some((rule) => !rule.startsWith("!")) ? rules : [...rules, "nobody"];
}

function withChosenRules({ caller }: Draft, device: Device, rules: readonly string[]): Device {
  if (
    !caller.admin && device.rules.length > 0 && !hasOwnersRules(device) &&
    String(rules) !== String(device.rules)
  ) {
    throw forbidden(
      phrase("An admin decided what {domain} may reach, so only an admin can change that.", {
        domain: device.domain,
      }),
      "kind",
    );
  }
  return withRules(device, rules, !caller.admin);
}

/** What an admin has allowed for all of a member's devices, and so for their guests too. */
export function inheritedReach(owner: Member | undefined): string[] {
  const rules = owner?.rules.filter((rule) => !rule.startsWith("!") && rule !== "nobody") ?? [];
  return owner?.internet ? [...rules, "internet"] : rules;
}

/** `device` has the expiry that was asked for already. A shared device keeps its rules, so that it gains no access unnoticed. */
export function withKind(
  draft: Draft,
  device: Device,
  { kind: typed, reach, expires }: KindChoice & { expires?: string | null },
): Device {
  const kind = typed ? parseKind(typed) : reach === undefined ? undefined : "guest";
  if (!kind) return device;
  if (kind !== "guest") {
    if (reach !== undefined || (expires && device.expires !== null)) {
      throw invalid(
        `Only a guest has an expiry and a list of what it may reach. This device is to be ${kind}.`,
        "kind",
      );
    }
    const after = { ...device, expires: null, limited: kind === "shared" };
    return kind === "shared" ? after : withChosenRules(draft, after, []);
  }
  if (device.expires === null && expires) {
    throw invalid(phrase("A guest needs a last day. Choose a date."), "expires");
  }
  const isConfined = device.rules.some((rule) => !rule.startsWith("!"));
  const rules = reach === undefined && isConfined ? device.rules : rulesToReach(draft, reach ?? []);
  const after = { ...device, limited: true, expires: device.expires ?? parseExpiry(USUAL_VISIT, draft.now)! };
  const inherited = inheritedReach(draft.community.members.get(device.user));
  draft.notices.push(
    `${device.domain} is a guest until ${
      formatTime(after.expires)
    }. Tell them to switch the tunnel off then, since their DNS ends with it.`,
    ...inherited.length > 0
      ? [`Like all of ${device.user}'s devices, it may also reach: ${inherited.join(", ")}.`]
      : [],
  );
  return withChosenRules(draft, after, rules);
}

/** A rule gets a guest as far as a site. This also adds them to its audience, where the caller may change that. */
export function admitGuests(
  draft: Draft,
  guests: readonly (KindChoice & { readonly domain: string })[],
): void {
  const { community, caller } = draft;
  const visits = guests.flatMap(({ domain, reach = [] }) =>
    [...new Set(splitWords(reach).flatMap((word) => siteCalled(community, word) ?? []))].map((site) => ({
      site,
      domain,
    }))
  ).filter(({ site, domain }) => !site.guests!.admits(domain));
  for (const [site, group] of Map.groupBy(visits, ({ site }) => site)) {
    requireOwnName(community, caller, site.domain);
    const domains = group.map(({ domain }) => domain);
    draft.edits.push(site.guests!.admit(domains, draft.edits));
    draft.did(`added ${domains.join(", ")} to the audience of ${site.domain}`);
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
  const rules = (guest && deviceNamed(community, guest)?.rules) || [];
  const sites = featureHosts(community).flatMap(({ domain, guests }) =>
    guests && ownsName(community, caller, domain)
      ? [{
        value: domain,
        kind: "site" as const,
        rule: guests.rule,
        isTicked: rules.includes(guests.rule) && guests.admits(guest!),
      }]
      : []
  );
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

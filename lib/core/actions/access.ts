// Access rules, aliases, audiences, and what else decides where a device's packets may go.
import { knownRanges, rangesOfName } from "../model/access.ts";
import { type Community, type Device, internetFields, type Member } from "../model/community.ts";
import { ALIAS } from "../model/entries.ts";
import { fieldsOf } from "../model/fields.ts";
import { withRules } from "../model/grants.ts";
import { siteNamed } from "../model/hosts.ts";
import { parseRange, prefixLength, unpadded } from "../model/ip.ts";
import { completeName, withLabels } from "../model/lookup.ts";
import { parseName, tidy } from "../model/names.ts";
import { neighboursOf } from "../model/neighbours.ts";
import { type Actor, requireAdmin } from "../model/permissions.ts";
import { phrase } from "../model/phrases.ts";
import { RangeSet } from "../model/range_set.ts";
import { conflict, invalid, notFound, quote } from "../model/refusal.ts";
import { remark, reworded, toDevice } from "../model/remarks.ts";
import { formatRule, parseRule, splitWords, spreadPorts, type Words } from "../model/rules.ts";
import type { Done, Store } from "../store/store.ts";
import { collision, hostRoutes } from "../system/host.ts";
import type { Draft } from "./draft.ts";
import { type DeviceField, wantedFor } from "./fields.ts";
import { changeAsAdmin } from "./plan.ts";

/** A typed name with its TLD, if it is someone's. A member comes before a device of `user` that has the same name. */
export function fullName(community: Community, typed: string, field: string, user?: string): string {
  const { tld } = community.network;
  // One of our own comes before a linked community's that is spelt the same.
  const spellings = [...typed.endsWith(`.${tld}`) ? [typed] : [], `${typed}.${tld}`, typed, `*.${typed}`];
  const name = spellings.find((name) => rangesOfName(community, name));
  if (name) return name;
  const device = completeName(community, typed, user, field);
  if (device !== typed) return device;
  const far = neighboursOf(community).find(({ tld }) => typed.endsWith(`.${tld}`));
  if (far) {
    throw notFound(
      `${quote(typed)} is none of ${far.tld}'s members. Name a member, like carol.${far.tld}, or an address.`,
      field,
    );
  }
  throw notFound(
    phrase("There is no member or device {name}. Check the spelling.", { name: quote(typed) }),
    field,
  );
}

/** A member may be called 443, and is then meant by that word. */
export function ruleWords(community: Community, typed: Words): string[] {
  const words = splitWords(typed).map((word) =>
    word.replace(/[^!:/]+/, (name) => withLabels(community, name))
  );
  return spreadPorts(words, (word) => community.members.has(word));
}

export function checkRules(community: Community, typed: Words): string[] {
  const rules = ruleWords(community, typed).map(parseRule).map((rule) => {
    if (rule.kind === "alias" && !ALIAS.of(community).some(({ name }) => name === rule.target)) {
      throw notFound(`There is no alias @${rule.target}. Set it first.`, "rules");
    }
    const site = rule.kind === "name" && siteNamed(community, rule.target);
    if (site && (rule.ports || rule.protocol)) {
      throw invalid(
        `${site.domain} is a site, which is allowed or denied as a whole. Leave out the port.`,
        "rules",
      );
    }
    if (site) return formatRule({ ...rule, target: site.domain });
    return formatRule(
      rule.kind === "name" ? { ...rule, target: fullName(community, rule.target, "rules") } : rule,
    );
  });
  if (rules.length > 200) throw invalid("At most 200 rules fit here. Use wider ranges.", "rules");
  return [...new Set(rules)];
}

/** New rules replace the old ones, which surprises whoever meant to add one. */
export function noteDroppedRules(
  { notices }: Draft,
  before: { readonly rules: readonly string[] },
  after: Device | Member,
): void {
  const dropped = before.rules.filter((rule) => rule !== "nobody" && !after.rules.includes(rule));
  if (dropped.length === 0) return;
  notices.push(
    remark(
      phrase("These rules of {name} were dropped: {rules}", {
        name: "domain" in after ? after.domain : after.name,
        rules: dropped.join(" "),
      }),
    ),
  );
}

/** Room for every member, and a few devices. */
const MAX_AUDIENCE = 300;

export function audienceWords(typed: Words): string[] {
  const words = [...new Set(splitWords(typed).map((word) => word.toLowerCase()))];
  if (words.length <= MAX_AUDIENCE) return words;
  const cause =
    `An audience holds at most ${MAX_AUDIENCE} names. Name members in place of their devices, or say community.`;
  throw invalid(cause, "audience");
}

/** `me`, `everyone`, or names. */
export function checkAudience({ community, caller }: Draft, typed: Words): string[] | null {
  const words = audienceWords(typed);
  const { tld } = community.network;
  const names = words.filter((word) => !["me", "everyone", "community"].includes(word)).map((word) =>
    fullName(community, withLabels(community, word), "audience", caller.device?.user)
  );
  if (words.length > 0 && !words.includes("everyone") && !words.includes("community")) {
    return [...new Set(names)];
  }
  const far = names.filter((name) => !name.endsWith(`.${tld}`));
  return far.length > 0 ? [...new Set([`*.${tld}`, ...far])] : null;
}

async function checkRoutes({ community, settings }: Draft, device: Device, typed: Words): Promise<string[]> {
  const own = new Set(device.routes);
  const taken = new RangeSet(knownRanges(community).filter((range) => !own.has(range)));
  const routes = (await hostRoutes()).filter((route) => route.device !== settings.interface);
  return splitWords(typed).filter((word) => word !== "none").map((word) => {
    const range = parseRange(unpadded(word));
    const typed = quote(word);
    if (!range || prefixLength(range) < 8) {
      throw invalid(phrase("{typed} is not a network like 192.168.1.0/24.", { typed }), "routes");
    }
    const rival = taken.overlapping(range) ?? collision(routes, [range])?.range;
    if (rival) {
      throw invalid(
        phrase("{typed} overlaps {range}, which is in use here.", { typed, range: rival }),
        "routes",
      );
    }
    taken.add(range);
    return range;
  });
}

/** The new list, or what makes it of the old one under the lock. */
export type RulesChange = Words | ((draft: Draft, old: readonly string[]) => readonly string[]);

export function changedRules(draft: Draft, old: readonly string[], wanted: RulesChange): string[] {
  return checkRules(draft.community, typeof wanted === "function" ? wanted(draft, old) : wanted);
}

/** It may also have the features' fields, by their names. */
export interface AccessChange {
  readonly rules?: RulesChange;
  readonly internet?: boolean;
  readonly routes?: Words;
  readonly audience?: Words;
}

/** Who may reach a device is for its owner to say. What it may reach is for admins, since a rule can also widen that. */
export async function withAccess(draft: Draft, device: Device, wanted: AccessChange): Promise<Device> {
  const { rules, internet = device.internet, routes, audience } = wanted;
  if (rules !== undefined || wanted.internet !== undefined || routes !== undefined) {
    requireAdmin(draft.caller);
  }
  let routed = device;
  for (const field of fieldsOf<DeviceField>("device", draft.community)) {
    const value = wantedFor(wanted, field);
    if (value !== undefined) routed = await field.change(draft, routed, value);
  }
  const after = {
    ...rules === undefined ? routed : withRules(routed, changedRules(draft, device.rules, rules), false),
    internet,
    routes: routes === undefined ? device.routes : await checkRoutes(draft, device, routes),
    audience: audience === undefined ? device.audience : checkAudience(draft, audience),
  };
  if (internet !== device.internet || internetFields(after).length !== internetFields(device).length) {
    draft.notices.push(
      reworded(
        `${device.domain} needs a change in its own config for this. Its page and \`wagonet device show\` give the lines.`,
        phrase("{name} needs a change in its own config for this.", { name: device.name }),
        toDevice(device, "/config"),
      ),
    );
  }
  const added = after.routes.filter((range) => !device.routes.includes(range));
  if (added.length > 0) {
    draft.notices.push(
      remark(
        phrase("{domain} must forward to {ranges}. Older configs need that in their AllowedIPs.", {
          domain: device.domain,
          ranges: added.join(", "),
        }),
      ),
    );
  }
  return after;
}

/** Whether this names a device (`phone.bob`) or a member (`bob`). */
export function namesDevice(store: Store, typed: string): boolean {
  const { community, settings: { tld } } = store.read();
  const short = typed.toLowerCase().endsWith(`.${tld}`) ? typed.slice(0, -tld.length - 1) : typed;
  return short.includes(".") ||
    (!community.members.has(tidy(short)) && completeName(community, short) !== short);
}

/** With no rules, the alias is removed. */
export function setAlias(store: Store, actor: Actor, typedName: string, typed: Words): Promise<Done<void>> {
  return changeAsAdmin(store, actor, (draft) => {
    const { community, settings } = draft;
    const [name, rules] = [parseName(typedName.replace(/^@/, "")), checkRules(community, typed)];
    if (rules.length === 0) {
      if (!ALIAS.of(community).some((alias) => alias.name === name)) {
        throw notFound(`There is no alias @${name}.`, "name");
      }
      const users = [
        { name: "The default", rules: settings.access.default },
        ...community.members.values(),
        ...community.devices,
        ...neighboursOf(community).map(({ tld, shares }) => ({
          name: `The link with ${tld}`,
          rules: shares,
        })),
      ];
      const user = users.find(({ rules }) => rules.includes(`@${name}`) || rules.includes(`!@${name}`));
      if (user) throw conflict(`${user.name} has a rule with @${name}. Change that first.`, "name");
    }
    draft.edits.push(ALIAS.putOrDrop(rules.length > 0, ALIAS.read([name, ...rules])));
    draft.did(rules.length > 0 ? `set alias @${name} to ${rules.join(" ")}` : `removed alias @${name}`);
  });
}

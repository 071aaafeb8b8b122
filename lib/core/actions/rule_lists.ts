// Lists the rules, adds some to a device's or a member's list, and takes some away.
import { counterLabel } from "../firewall/syntax.ts";
import { ruleHits } from "../jobs.ts";
import { ALIAS } from "../model/entries.ts";
import { completeName, findDevice, findMember } from "../model/lookup.ts";
import { neighboursOf } from "../model/neighbours.ts";
import type { Actor } from "../model/permissions.ts";
import { invalid, notFound, quote } from "../model/refusal.ts";
import { splitWords, type Words } from "../model/rules.ts";
import type { Done, Store } from "../store/store.ts";
import { checkRules, namesDevice, type RulesChange } from "./access.ts";
import { changeDevices } from "./change_devices.ts";
import { readAsAdmin } from "./plan.ts";
import { changeUsers } from "./users.ts";

/** `who` is a device or a member. */
export function setRules(
  store: Store,
  actor: Actor,
  who: string,
  rules: RulesChange,
  internet?: boolean,
): Promise<Done<unknown>> {
  return (namesDevice(store, who) ? changeDevices : changeUsers)(store, actor, [who], { rules, internet });
}

/** `internet` turns their switch for that on. Unlike a rule, it leaves the default in force. */
export function addRules(
  store: Store,
  actor: Actor,
  who: string,
  typed: Words,
  internet?: true,
): Promise<Done<unknown>> {
  if (splitWords(typed).length === 0 && !internet) {
    throw invalid("Choose or type what it may reach.", "rules");
  }
  return setRules(store, actor, who, ({ community, notices }, old) => {
    const added = checkRules(community, typed);
    const allows = (rules: readonly string[]) => rules.some((rule) => !rule.startsWith("!"));
    if (allows(added) && !allows(old)) {
      notices.push("This is its first allow rule, so the community's default no longer applies to it.");
    }
    return [...old.filter((rule) => rule !== "nobody" || !allows(added)), ...added];
  }, internet);
}

/** Removing the last allow rule leaves `nobody`. Otherwise the default would apply, and removing would widen the access. */
export function removeRules(store: Store, actor: Actor, who: string, typed: Words): Promise<Done<unknown>> {
  // The list of rules shows the switch for the internet as one of them.
  const { community } = readAsAdmin(store, actor);
  const holder = namesDevice(store, who)
    ? findDevice(community, completeName(community, who))
    : findMember(community, who);
  const switched = holder.internet && splitWords(typed).includes("internet") ? ["internet"] : [];
  return setRules(store, actor, who, ({ community }, old) => {
    const gone = splitWords(typed).every((word) => old.includes(word))
      ? splitWords(typed)
      : checkRules(community, typed);
    const unknown = gone.find((rule) => ![...old, ...switched].includes(rule));
    if (unknown) throw notFound(`${quote(who)} has no rule ${unknown}. Check it against the list.`, "rules");
    const kept = old.filter((rule) => !gone.includes(rule));
    const losesLastAllow = gone.some((rule) =>
      old.includes(rule) && !rule.startsWith("!") && rule !== "nobody"
    ) &&
      kept.every((rule) => rule.startsWith("!"));
    return losesLastAllow ? [...kept, "nobody"] : kept;
  }, switched.length > 0 ? false : undefined);
}

export interface RuleView {
  /** A device's or member's domain, or "default". */
  readonly owner: string;
  readonly rule: string;
  /** Packets, since the tunnel was raised. */
  readonly hits: number;
}

export async function listRules(store: Store, actor: Actor) {
  const { community, settings } = readAsAdmin(store, actor);
  const hits = await ruleHits(store);
  const members = [...community.members.values()].map((member) => ({
    ...member,
    domain: `${member.name}.${settings.tld}`,
  }));
  const rules = [
    { domain: "default", rules: settings.access.default, internet: false },
    ...members,
    ...community.devices,
    ...neighboursOf(community).map(({ tld, shares }) => ({ domain: tld, rules: shares, internet: false })),
  ]
    .flatMap(({ domain: owner, rules, internet }) =>
      [...new Set([...rules, ...internet ? ["internet"] : []])].map((text): RuleView => ({
        owner,
        rule: text,
        hits: hits?.get(counterLabel({ owner, text })) ?? 0,
      }))
    );
  return { rules, aliases: ALIAS.of(community) };
}

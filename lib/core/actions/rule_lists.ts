// Adds rules to a device's or a member's list, takes some away, and sets the community's default.
import { completeName, findDevice, findMember } from "../model/lookup.ts";
import type { Actor } from "../model/permissions.ts";
import { invalid, notFound, quote } from "../model/refusal.ts";
import { parseRule, splitWords, type Words } from "../model/rules.ts";
import { type Done, Store } from "../store/store.ts";
import { checkRules, namesDevice, type RulesChange } from "./access.ts";
import { changeDevices } from "./change_devices.ts";
import { changeSetting } from "./change_setting.ts";
import { askFirst } from "./consequences.ts";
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

export function setDefaultRules(store: Store, actor: Actor, typed: Words): Promise<Done<string[]>> {
  return changeSetting(store, actor, ["access", "default"], ({ settings, community }) => {
    const rules = checkRules(community, typed);
    if (rules.length === 0) {
      throw invalid("Give at least one rule. For no access at all, that is nobody.", "rules");
    }
    const named = rules.find((rule) => parseRule(rule).kind === "name");
    if (named) {
      throw invalid(
        `The default cannot name ${named}, since it would not follow a rename. Put that into an alias, and name the alias.`,
        "rules",
      );
    }
    const old = settings.access.default;
    const lost = old.filter((rule) => !rules.includes(rule) && !/^(!|nobody$)/.test(rule));
    askFirst(
      actor,
      lost.map((rule) => `Every device without rules of its own will lose what the rule ${rule} allows.`),
    );
    return {
      value: rules,
      deed: `set the default rules to ${rules.join(" ")}, in place of ${old.join(" ")}`,
      isIn: ({ access }) => String(access.default) === String(rules),
    };
  });
}

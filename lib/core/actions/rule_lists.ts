// Adds rules to a device's or a member's list, takes some away, and sets the community's default.
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { deedOf } from "../model/deeds.ts";
import { type Actor, callerOf, requireAdmin } from "../model/permissions.ts";
import { conflict, invalid, notFound, quote } from "../model/refusal.ts";
import { parseRule, splitWords, type Words } from "../model/rules.ts";
import { withSetting } from "../settings/edit.ts";
import { parseSettings, requireFirstServer, SETTINGS_FILE } from "../settings/settings.ts";
import { copySettings } from "../store/copies.ts";
import { type Done, notInForce, Store } from "../store/store.ts";
import { writeAtomic } from "../system/files.ts";
import { decodeText } from "../system/text.ts";
import { checkRules, namesDevice, type RulesChange } from "./access.ts";
import { changeDevices } from "./change_devices.ts";
import { changeUsers } from "./users.ts";

/** `who` is a device or a member. */
export function setRules(
  store: Store,
  actor: Actor,
  who: string,
  rules: RulesChange,
): Promise<Done<unknown>> {
  return (namesDevice(store, who) ? changeDevices : changeUsers)(store, actor, [who], { rules });
}

export function addRules(store: Store, actor: Actor, who: string, typed: Words): Promise<Done<unknown>> {
  if (splitWords(typed).length === 0) throw invalid("Choose or type what it may reach.", "rules");
  return setRules(store, actor, who, ({ community, notices }, old) => {
    const added = checkRules(community, typed);
    const allows = (rules: readonly string[]) => rules.some((rule) => !rule.startsWith("!"));
    if (allows(added) && !allows(old)) {
      notices.push("This is its first allow rule, so the community's default no longer applies to it.");
    }
    return [...old.filter((rule) => rule !== "nobody" || !allows(added)), ...added];
  });
}

/** Removing the last allow rule leaves `nobody`. Otherwise the default would apply, and removing would widen the access. */
export function removeRules(store: Store, actor: Actor, who: string, typed: Words): Promise<Done<unknown>> {
  return setRules(store, actor, who, ({ community }, old) => {
    const gone = splitWords(typed).every((word) => old.includes(word))
      ? splitWords(typed)
      : checkRules(community, typed);
    const unknown = gone.find((rule) => !old.includes(rule));
    if (unknown) throw notFound(`${quote(who)} has no rule ${unknown}. Check it against the list.`, "rules");
    const kept = old.filter((rule) => !gone.includes(rule));
    const losesLastAllow = gone.some((rule) => !rule.startsWith("!") && rule !== "nobody") &&
      kept.every((rule) => rule.startsWith("!"));
    return losesLastAllow ? [...kept, "nobody"] : kept;
  });
}

/** The default is a setting, so this changes its line in wagonet.toml, and no other. */
export async function setDefaultRules(store: Store, actor: Actor, typed: Words): Promise<Done<string[]>> {
  // A hand edit of the settings that nobody has noticed yet must not vanish behind this change.
  await store.reconcile(["copies"]);
  const { rules, deed } = await store.locked(async () => {
    const { settings, settingsBytes, community } = store.read();
    const caller = callerOf(community, actor, store.now());
    requireAdmin(caller);
    requireFirstServer(settings);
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
    const bytes = Buffer.from(withSetting(decodeText(settingsBytes), "access", "default", rules));
    if (String(parseSettings(bytes, store.dir, store.features).access.default) !== String(rules)) {
      throw conflict(
        `${SETTINGS_FILE} has access.default in a form that cannot be changed from here. Edit it by hand.`,
      );
    }
    await writeAtomic(join(store.dir, SETTINGS_FILE), bytes, { mode: 0o644 });
    await copySettings(store.dir, bytes);
    return {
      rules,
      deed: deedOf(
        caller,
        `set the default rules to ${rules.join(" ")}, in place of ${settings.access.default.join(" ")}`,
      ),
    };
  });
  store.record([deed]);
  return { result: rules, notices: [], warnings: (await store.reconcile()).map(notInForce) };
}

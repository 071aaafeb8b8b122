// Sets the rules of every device that has none of its own.
import type { Actor } from "../model/permissions.ts";
import { invalid } from "../model/refusal.ts";
import { parseRule, type Words } from "../model/rules.ts";
import type { FileStore } from "../store/file_store.ts";
import type { Done } from "../store/store.ts";
import { checkRules } from "./access.ts";
import { changeSetting } from "./change_setting.ts";
import { askFirst } from "./consequences.ts";

export function setDefaultRules(store: FileStore, actor: Actor, typed: Words): Promise<Done<string[]>> {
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
      logEntry: `set the default rules to ${rules.join(" ")}, in place of ${old.join(" ")}`,
      isIn: ({ access }) => String(access.default) === String(rules),
    };
  });
}

// Rules and aliases. A device's and a member's own rules are fields of their PATCH.
import * as v from "valibot";
import { setAlias } from "../../../lib/core/actions/access.ts";
import { canReach } from "../../../lib/core/actions/reach.ts";
import { listRules } from "../../../lib/core/actions/rule_lists.ts";
import { setDefaultRules } from "../../../lib/core/jobs.ts";
import { changeAnswer, changeRoute, readRoute } from "../../frame/api_routes.ts";
import { text, Texts, words } from "../../frame/schemas.ts";

export const accessRoutes = [
  readRoute("/api/admin/rules", {
    summary: "Every rule with its hit count, and the aliases",
    fields: {
      rules: v.array(v.object({ owner: v.string(), rule: v.string(), hits: v.number() })),
      aliases: v.array(v.object({ name: v.string(), rules: Texts })),
    },
    read: ({ store, actor }) => listRules(store, actor),
  }),
  readRoute("/api/admin/reach", {
    summary: "Whether a device can reach a target, and by which rule",
    query: v.object({
      from: text("A device, or the address of one, here or in a linked community."),
      to: text("A site, a service, or a device or address, perhaps with :PORT and /udp."),
    }),
    fields: {
      allowed: v.boolean(),
      rule: v.nullable(v.string()),
      owner: v.nullable(v.string()),
      reason: v.string(),
    },
    read: ({ store, actor, query }) => canReach(store, actor, query.from, query.to),
  }),
  changeRoute("PUT", "/api/admin/rules/default", {
    summary: "Set what a device may reach unless it has an allow rule",
    body: v.strictObject({ rules: words("Rules that name no member or device.") }),
    answer: changeAnswer("rules", Texts),
    act: ({ store, actor, body }) => setDefaultRules(store, actor, body.rules),
  }),
  changeRoute("PUT", "/api/admin/aliases/:name", {
    summary: "Set an alias; with no rules, remove it",
    body: v.strictObject({ rules: words("Its targets.") }),
    act: ({ store, actor, param, body }) => setAlias(store, actor, param("name"), body.rules),
  }),
];

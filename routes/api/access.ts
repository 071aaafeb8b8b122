// Rules, aliases and the server's hooks. A device's and a member's own rules are fields of their PATCH.
import * as v from "valibot";
import { canReach, listRules, setAlias } from "../../lib/actions/access.ts";
import { serverHooks, setServerHooks } from "../../lib/actions/hooks.ts";
import { json } from "../reply.ts";
import { route } from "../route.ts";
import { HookFields, Remarks, text, words } from "../schemas.ts";
import { DONE_ANSWER, replyDone } from "./answers.ts";

const ServerHooks = {
  preUp: v.string(),
  postUp: v.string(),
  preDown: v.string(),
  postDown: v.string(),
  writable: v.boolean(),
};

export const accessRoutes = [
  route({
    method: "GET",
    path: "/api/admin/rules",
    summary: "Every rule with its hit count, and the aliases",
    access: "admin",
    answer: {
      json: v.object({
        rules: v.array(v.object({ owner: v.string(), rule: v.string(), hits: v.number() })),
        aliases: v.array(v.object({ name: v.string(), rules: v.array(v.string()) })),
      }),
    },
    handle: async ({ store, actor }) => json(await listRules(store, actor)),
  }),
  route({
    method: "GET",
    path: "/api/admin/reach",
    summary: "Whether a device can reach a target, and by which rule",
    access: "admin",
    query: v.object({
      from: text("A device, or the address of one, here or in a linked community."),
      to: text("A site, a service, or a device or address, perhaps with :PORT and /udp."),
    }),
    answer: {
      json: v.object({
        allowed: v.boolean(),
        rule: v.nullable(v.string()),
        owner: v.nullable(v.string()),
        reason: v.string(),
      }),
    },
    handle: ({ store, actor, query }) => json(canReach(store, actor, query.from, query.to)),
  }),
  route({
    method: "PUT",
    path: "/api/admin/aliases/:name",
    summary: "Set an alias; with no rules, remove it",
    access: "admin",
    body: v.strictObject({ rules: words("Its targets.") }),
    answer: DONE_ANSWER,
    handle: async ({ store, actor, param, body }) =>
      replyDone(await setAlias(store, actor, param("name"), body.rules)),
  }),
  route({
    method: "GET",
    path: "/api/admin/hooks",
    summary: "The server's wg-quick hooks",
    access: "admin",
    answer: { json: v.object(ServerHooks) },
    handle: async ({ store, actor }) => json(await serverHooks(store, actor)),
  }),
  route({
    method: "POST",
    path: "/api/admin/hooks",
    summary: "Set the server's hooks, if hooks_from_web allows it",
    access: "admin",
    body: HookFields,
    answer: { json: v.object({ ...ServerHooks, ...Remarks }) },
    async handle({ store, actor, body }) {
      const { notices, warnings } = await setServerHooks(store, actor, body);
      return json({ ...await serverHooks(store, actor), notices, warnings });
    },
  }),
];

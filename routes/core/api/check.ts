import * as v from "valibot";
import { check } from "../../../lib/core/actions/check.ts";
import { json } from "../../frame/reply.ts";
import { route } from "../../frame/route.ts";

export const Finding = v.object({
  subject: v.string(),
  problem: v.string(),
  remedy: v.string(),
  fixable: v.boolean(),
});
const Findings = v.array(Finding);

export const checkRoutes = (["GET", "POST"] as const).map((method) =>
  route({
    method,
    path: "/api/admin/check",
    summary: method === "GET" ? "Compare the files with the machine" : "The same, and mend what is safe",
    access: "admin",
    answer: { json: v.object({ ok: v.boolean(), problems: Findings, fixed: Findings }) },
    handle: async ({ store, actor }) => json(await check(store, actor, method === "POST")),
  })
);

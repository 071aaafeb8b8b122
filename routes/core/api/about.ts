// Routes about the server itself.
import * as v from "valibot";
import { check, problems } from "../../../lib/core/jobs.ts";
import { VERSION } from "../../../lib/core/version.ts";
import { ACROSS_SCHEMES, json } from "../../frame/reply.ts";
import { route } from "../../frame/route.ts";
import { Texts } from "../../frame/schemas.ts";

export const Health = v.object({
  ok: v.boolean(),
  version: v.string(),
  uptime_seconds: v.number(),
  problems: Texts,
  subjects: v.pipe(Texts, v.description("For each problem, the part of the server that found it.")),
});

export const healthRoute = route({
  method: "GET",
  path: "/healthz",
  light: true,
  summary: "Whether all is well; 503 with the same fields if not",
  access: "anyone",
  answer: { json: Health },
  otherAnswers: [{ status: 503, description: "Something is wrong.", json: Health }],
  async handle({ store }) {
    const found = await problems(store);
    const ok = found.length === 0;
    return json(
      {
        ok,
        version: VERSION,
        uptime_seconds: Math.floor(performance.now() / 1000),
        problems: found.map(({ problem }) => problem),
        subjects: found.map(({ subject }) => subject),
      },
      ok ? 200 : 503,
      ACROSS_SCHEMES,
    );
  },
});

export const openApiRoute = route({
  method: "GET",
  path: "/openapi.json",
  summary: "This description",
  answer: { types: ["application/json"] },
  handle: async ({ features }) =>
    json((await import("../../frame/openapi.ts")).describe(features.flatMap(({ api }) => api ?? []))),
});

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
    summary: method === "GET"
      ? "Compare the files with the machine"
      : "The same, and fix what is safe to fix",
    access: "admin",
    answer: { json: v.object({ ok: v.boolean(), problems: Findings, warnings: Findings, fixed: Findings }) },
    handle: async ({ store, actor }) => json(await check(store, actor, method === "POST")),
  })
);

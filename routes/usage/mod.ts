// The API of usage, and its series in /metrics.
import * as v from "valibot";
import { lifetimeTotals, usageCsv, usageReport } from "../../lib/features/usage/jobs.ts";
import type { UsageQuery } from "../../lib/features/usage/report.ts";
import { readRoute } from "../frame/api_routes.ts";
import { adminPageAt, pageAt } from "../frame/page_routes.ts";
import { download } from "../frame/reply.ts";
import { type Call, type Metric, route, type WebFeature } from "../frame/route.ts";
import { text } from "../frame/schemas.ts";
import { ownUsagePage, usageContent, usageLink } from "./page.tsx";

const OwnQuery = v.object({
  period: v.optional(
    text("A year, a month or a day, like 2027, 2027-03 or 2027-03-01. Default: this month."),
  ),
  device: v.optional(text("Only this device.")),
});
const AdminQuery = v.object({
  ...OwnQuery.entries,
  member: v.optional(text("Only this member's devices.")),
  by: v.optional(text('For a spreadsheet: "member" gives the total of each member.')),
});

const AMOUNTS = { sent_bytes: v.number(), received_bytes: v.number() };
const STANDING = { last_seen: v.nullable(v.string()), removed: v.boolean() };

const fields = {
  enabled: v.boolean(),
  period: v.string(),
  parts: v.array(v.object({ period: v.string(), ...AMOUNTS })),
  devices: v.array(
    v.object({
      domain: v.string(),
      display_name: v.nullable(v.string()),
      user: v.string(),
      ...AMOUNTS,
      ...STANDING,
    }),
  ),
  members: v.array(
    v.object({ name: v.string(), display_name: v.nullable(v.string()), ...AMOUNTS, ...STANDING }),
  ),
};

const routes = [true, false].flatMap((own) => {
  const [path, whose] = own ? ["/api/usage", "The caller's"] : ["/api/admin/usage", "Everyone's"];
  const query: v.GenericSchema<unknown, UsageQuery> = own ? OwnQuery : AdminQuery;
  return [
    readRoute(path, {
      summary: `${whose} traffic and last-seen times`,
      query,
      fields,
      read: ({ store, actor, query }) => usageReport(store, actor, query, own),
    }),
    route({
      method: "GET",
      path: `${path}.csv`,
      summary: `${whose} traffic, for a spreadsheet`,
      access: own ? undefined : "admin",
      query,
      answer: { types: ["text/csv"] },
      async handle({ store, actor, query }) {
        const { period, text } = await usageCsv(store, actor, query, own);
        return download(text, "text/csv; charset=utf-8", `usage-${period}.csv`);
      },
    }),
  ];
});

async function metrics({ store }: Call): Promise<Metric[]> {
  const totals = await lifetimeTotals(store);
  return ["sent", "received"].map((way, at) => ({
    name: `usage_${way}_bytes_total`,
    help: `Bytes that a device has ${way}, across restarts and new keys.`,
    series: totals.map((
      { domain, user, total },
    ) => [`device="${domain}",user="${user}"`, total[at]!]),
  }));
}

export const usageWeb: WebFeature = {
  api: { tag: "usage", description: "Traffic by day and month.", routes },
  pages: [
    adminPageAt({ at: "/admin/usage", title: "Usage" }, (call) => usageContent(call, false), AdminQuery).view,
    pageAt("/usage", ownUsagePage, OwnQuery).view,
  ],
  adminTab: ["/admin/usage", "Usage"],
  sections: { belowDevices: usageLink },
  metrics,
};

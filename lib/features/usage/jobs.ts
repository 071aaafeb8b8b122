// The jobs that read the record of traffic.
import * as v from "valibot";
import type { Actor } from "../../core/model/permissions.ts";
import { Asker } from "../../core/processes/asker.ts";
import { job, MaybeFlag, MaybeTyped } from "../../core/processes/job.ts";
import type { UsageQuery } from "./report.ts";

const Query = v.object({ period: MaybeTyped, member: MaybeTyped, device: MaybeTyped, by: MaybeTyped });

export const usageReport = job(
  "usage",
  "Gives the traffic of a day, a month or a year.",
  [Asker, Query, MaybeFlag],
  async (store, actor: Actor, query: UsageQuery, own?: boolean) =>
    await (await import("./report.ts")).usageReport(store, actor, query, own),
);

export const usageCsv = job(
  "usage as CSV",
  "Gives the traffic of a day, a month or a year for a spreadsheet.",
  [Asker, Query, MaybeFlag],
  async (store, actor: Actor, query: UsageQuery, own?: boolean) =>
    await (await import("./report.ts")).usageCsv(store, actor, query, own),
);

export const lifetimeTotals = job(
  "usage in all",
  "Gives each device's traffic since it was first recorded.",
  [],
  async (store) =>
    (await import("./report.ts")).lifetimeTotals(store.current).map((
      { device: { domain, user }, total },
    ) => ({ domain, user, total })),
);

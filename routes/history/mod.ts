// The API of the history.
import * as v from "valibot";
import { plainEvents } from "../../lib/features/history/activity_search.ts";
import {
  ownActivity,
  searchActivity,
  searchDaemonLogs,
  searchProblems,
} from "../../lib/features/history/jobs.ts";
import { readRoute } from "../frame/api_routes.ts";
import type { WebFeature } from "../frame/route.ts";
import { ActivityQuery, DaemonQuery, devicesOfLost, FilterQuery, logPages, newsOfDevices } from "./pages.tsx";

const Events = {
  events: v.array(v.object({
    time: v.string(),
    actor: v.string(),
    text: v.string(),
    source: v.string(),
    address: v.nullable(v.string()),
    by: v.nullable(v.string()),
  })),
  more: v.boolean(),
};

const routes = [
  readRoute("/api/log", {
    summary: "What the caller's devices changed, and what was changed about them; the newest first",
    query: FilterQuery,
    fields: Events,
    read: async ({ store, actor, query }) => plainEvents(await ownActivity(store, actor, query)),
  }),
  readRoute("/api/admin/log", {
    summary: "Who changed what; the newest first",
    query: ActivityQuery,
    fields: Events,
    read: async ({ store, actor, query }) => plainEvents(await searchActivity(store, actor, query)),
  }),
  readRoute("/api/admin/log/daemons", {
    summary: "The daemons' logs; the newest first",
    query: DaemonQuery,
    fields: {
      lines: v.array(v.object({ time: v.nullable(v.string()), service: v.string(), text: v.string() })),
    },
    read: async ({ store, actor, query }) => ({ lines: await searchDaemonLogs(store, actor, query) }),
  }),
  readRoute("/api/admin/log/problems", {
    summary: "When each problem came and went; the newest first",
    query: FilterQuery,
    fields: {
      problems: v.array(
        v.object({
          subject: v.string(),
          problem: v.string(),
          began: v.string(),
          ended: v.nullable(v.string()),
        }),
      ),
    },
    read: async ({ store, actor, query }) => ({ problems: await searchProblems(store, actor, query) }),
  }),
];

export { healthForm } from "./pages.tsx";

export const historyWeb: WebFeature = {
  api: { tag: "history", description: "Past changes and problems, and the daemons' logs.", routes },
  pages: logPages,
  adminTab: ["/admin/log", "Log"],
  sections: { belowDevices: newsOfDevices, deviceLost: devicesOfLost },
};

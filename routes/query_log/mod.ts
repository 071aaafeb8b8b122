// A member's own latest queries, in the API.
import * as v from "valibot";
import { recentQueries } from "../../lib/features/query_log/recent.ts";
import { json } from "../frame/reply.ts";
import { route, type WebFeature } from "../frame/route.ts";

const routes = [
  route({
    method: "GET",
    path: "/api/queries",
    summary: "The caller's own latest DNS queries, while the log is on",
    answer: {
      json: v.object({
        enabled: v.boolean(),
        queries: v.array(
          v.object({ time: v.string(), device: v.string(), name: v.string(), type: v.string() }),
        ),
      }),
    },
    handle: async ({ store, actor }) => json(await recentQueries(store, actor)),
  }),
];

export const queryLogWeb: WebFeature = {
  api: { tag: "queries", description: "The query log.", routes },
};

// A member's own latest queries, in the API and on the hosting page.
import * as v from "valibot";
import { recentQueries } from "../../lib/features/query_log/actions.ts";
import { Panel } from "../frame/parts/bits.tsx";
import { Rows } from "../frame/parts/lists.tsx";
import { json } from "../frame/reply.ts";
import { type Call, route, type WebFeature } from "../frame/route.ts";

function queriesSection({ store, actor }: Call) {
  const { enabled, queries } = recentQueries(store, actor);
  return enabled && (
    <Panel
      title="Your latest queries"
      about="The query log is on. It is kept in memory, and of the members only you see these. Reload for the newest."
    >
      <Rows
        heads={["UTC", "Device", "Name"]}
        items={queries.slice(0, 50)}
        row={(q) => [q.time.slice(11, 19), q.device.split(".")[0], `${q.name} ${q.type}`]}
        empty="None yet."
      />
    </Panel>
  );
}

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
    handle: ({ store, actor }) => json(recentQueries(store, actor)),
  }),
];

export const queryLogWeb: WebFeature = {
  api: { tag: "queries", description: "The query log.", routes },
  sections: { hosting: queriesSection },
};

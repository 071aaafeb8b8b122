// A member's own latest queries, in the API and on the page about blocking.
import * as v from "valibot";
import { recentQueries } from "../../lib/features/query_log/actions.ts";
import { Panel } from "../frame/parts/bits.tsx";
import { Rows } from "../frame/parts/lists.tsx";
import { json } from "../frame/reply.ts";
import { type Call, route, type WebFeature } from "../frame/route.ts";

function queriesSection({ t, store, actor }: Call) {
  const { enabled, queries } = recentQueries(store, actor);
  return (
    <Panel
      title={t("Names that your devices looked up")}
      about={enabled &&
        t("No other member sees these, and they are not saved to disk. Reload for the newest.")}
    >
      <Rows
        heads={["UTC", t("Device"), t("Name")]}
        items={queries.slice(0, 50)}
        row={(q) => [q.time.slice(11, 19), q.device.split(".")[0], `${q.name} ${q.type}`]}
        empty={enabled ? t("None yet.") : t("The server keeps no list of them. An admin can turn that on.")}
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
  sections: { blocking: queriesSection },
};

// The API of the DNS filter.
import * as v from "valibot";
import * as actions from "../../lib/features/filter/actions.ts";
import { addList, blockAds, refreshLists, removeList, showFilter } from "../../lib/features/filter/jobs.ts";
import { KNOWN_LISTS } from "../../lib/features/filter/known_lists.ts";
import { setQueryLog } from "../../lib/features/query_log/mod.ts";
import { changeRoute } from "../frame/api_routes.ts";
import { json } from "../frame/reply.ts";
import { route, type WebFeature } from "../frame/route.ts";
import { flag, text } from "../frame/schemas.ts";
import { blockAdsToDo, blockingRoutes, blockingTile, deviceBlocking } from "./blocking.tsx";
import { FILTER_FIELDS } from "./fields.ts";
import { adminFilterRoutes } from "./page.tsx";

const Source = v.strictObject({ source: text("The list's URL.") });

const routes = [
  route({
    method: "GET",
    path: "/api/admin/filter",
    summary: "The blocklists, the exceptions, and whether queries are logged",
    access: "admin",
    answer: {
      json: v.object({
        lists: v.array(
          v.object({
            source: v.string(),
            names: v.number(),
            skipped: v.number(),
            subdomains: v.boolean(),
            fetched: v.nullable(v.string()),
          }),
        ),
        exceptions: v.array(v.object({ name: v.string(), answer: v.string() })),
        query_log: v.boolean(),
      }),
    },
    handle: async ({ store, actor }) => json(await showFilter(store, actor)),
  }),
  changeRoute("PATCH", "/api/admin/filter", {
    summary: "Turn the query log on or off",
    body: v.strictObject({ query_log: flag("Whether queries are kept, in memory.") }),

    act: ({ store, actor, body }) => setQueryLog(store, actor, body.query_log),
  }),
  changeRoute("PUT", "/api/admin/filter/ads", {
    summary: "Block ads and trackers with one of the well-known lists, or stop that",
    body: v.strictObject({ list: text(`${KNOWN_LISTS.map(({ name }) => name).join(", ")} or off.`) }),
    act: ({ store, actor, body }) => blockAds(store, actor, body.list),
  }),
  changeRoute("POST", "/api/admin/filter/lists", {
    summary: "Add a blocklist",
    body: v.strictObject({
      ...Source.entries,
      subdomains: v.optional(flag("Hosts lines also block what is below them.")),
    }),
    status: 200,
    act: ({ store, actor, body }) => addList(store, actor, body.source, body.subdomains),
  }),
  changeRoute("DELETE", "/api/admin/filter/lists", {
    summary: "Remove a blocklist",
    body: Source,
    act: ({ store, actor, body }) => removeList(store, actor, body.source),
  }),
  changeRoute("POST", "/api/admin/filter/refresh", {
    summary: "Fetch the blocklists now",
    status: 200,
    act: ({ store, actor }) => refreshLists(store, actor),
  }),
  changeRoute("PUT", "/api/admin/filter/names/:name", {
    summary: "Make an exception for a name",
    body: v.strictObject({ answer: text("allow, block, or an address. Empty removes the exception.") }),
    act: ({ store, actor, param, body }) => actions.setException(store, actor, param("name"), body.answer),
  }),
];

export const filterWeb: WebFeature = {
  fields: FILTER_FIELDS,
  api: { tag: "filter", description: "Blocklists and exceptions.", routes },
  pages: [...adminFilterRoutes, ...blockingRoutes],
  sections: { toDo: blockAdsToDo, tiles: blockingTile, deviceStatus: deviceBlocking },
  adminTab: ["/admin/filter", "Filter"],
};

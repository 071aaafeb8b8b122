// Records, filtering and the query log.
import * as v from "valibot";
import {
  addList,
  recentQueries,
  refreshLists,
  removeList,
  setException,
  setQueryLog,
  showFilter,
} from "../../lib/actions/filter.ts";
import { addRecord, listRecords, removeRecords } from "../../lib/actions/records.ts";
import { json } from "../reply.ts";
import { route } from "../route.ts";
import { flag, Remarks, text } from "../schemas.ts";
import { DONE_ANSWER, replyDone } from "./answers.ts";

export const Record = v.strictObject({
  name: text("With or without the TLD."),
  type: text("A, AAAA, CNAME, TXT, SRV or MX."),
  value: text("As in a zone file. A TXT value needs no quotes; quoted parts are joined."),
});
const Source = v.strictObject({ source: text("The list's URL.") });
const ADMIN = { access: "admin", answer: DONE_ANSWER } as const;

export const dnsRoutes = [
  ...[false, true].map((all) =>
    route({
      method: "GET",
      path: all ? "/api/admin/records" : "/api/records",
      summary: all ? "Every DNS record that was added" : "The DNS records under the caller's name",
      answer: { json: v.object({ records: v.array(Record) }) },
      handle: ({ store, actor }) => json({ records: listRecords(store, actor, all) }),
    })
  ),
  route({
    method: "POST",
    path: "/api/records",
    summary: "Add a record under one's own name, or as an admin anywhere",
    body: Record,
    answer: { status: 201, json: v.object({ record: Record, ...Remarks }) },
    async handle({ store, actor, body }) {
      const { result: record, notices, warnings } = await addRecord(store, actor, body);
      return json({ record, notices, warnings }, 201);
    },
  }),
  route({
    method: "DELETE",
    path: "/api/records/:name",
    summary: "Remove the records at a name",
    query: v.partial(v.omit(Record, ["name"])),
    answer: DONE_ANSWER,
    handle: async ({ store, actor, param, query }) =>
      replyDone(await removeRecords(store, actor, { ...query, name: param("name") })),
  }),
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
    handle: ({ store, actor }) => json(showFilter(store, actor)),
  }),
  route({
    ...ADMIN,
    method: "PATCH",
    path: "/api/admin/filter",
    summary: "Turn the query log on or off",
    body: v.strictObject({ query_log: flag("Whether queries are kept, in memory.") }),
    handle: async ({ store, actor, body }) => replyDone(await setQueryLog(store, actor, body.query_log)),
  }),
  route({
    ...ADMIN,
    method: "POST",
    path: "/api/admin/filter/lists",
    summary: "Add a blocklist",
    body: v.strictObject({
      ...Source.entries,
      subdomains: v.optional(flag("Hosts lines also block what is below them.")),
    }),
    handle: async ({ store, actor, body }) =>
      replyDone(await addList(store, actor, body.source, body.subdomains)),
  }),
  route({
    ...ADMIN,
    method: "DELETE",
    path: "/api/admin/filter/lists",
    summary: "Remove a blocklist",
    body: Source,
    handle: async ({ store, actor, body }) => replyDone(await removeList(store, actor, body.source)),
  }),
  route({
    ...ADMIN,
    method: "POST",
    path: "/api/admin/filter/refresh",
    summary: "Fetch the blocklists now",
    handle: async ({ store, actor }) => replyDone(await refreshLists(store, actor)),
  }),
  route({
    ...ADMIN,
    method: "PUT",
    path: "/api/admin/filter/names/:name",
    summary: "Make an exception for a name",
    body: v.strictObject({ answer: text("allow, block, or an address. Empty removes the exception.") }),
    handle: async ({ store, actor, param, body }) =>
      replyDone(await setException(store, actor, param("name"), body.answer)),
  }),
];

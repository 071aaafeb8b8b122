import * as v from "valibot";
import {
  listMailAliases,
  listServices,
  ownServices,
  setMailAlias,
  switchService,
} from "../../lib/actions/services.ts";
import { json } from "../reply.ts";
import { route } from "../route.ts";
import { flag, words } from "../schemas.ts";
import { changing, listing } from "./admin_routes.ts";

const Named = { name: v.string(), title: v.string(), summary: v.string() };

export const serviceRoutes = [
  route({
    method: "GET",
    path: "/api/services",
    summary: "The services that are on, with the caller's settings for each",
    answer: {
      json: v.object({
        services: v.array(v.object({ ...Named, settings: v.record(v.string(), v.string()) })),
      }),
    },
    handle: ({ store, actor }) => json({ services: ownServices(store, actor) }),
  }),
  listing(
    "services",
    "Every service, its health and its last log lines",
    {
      services: v.array(
        v.object({ ...Named, enabled: v.boolean(), running: v.boolean(), log: v.array(v.string()) }),
      ),
      mail_aliases: v.array(v.object({ name: v.string(), to: v.array(v.string()) })),
    },
    async ({ store, actor }) => ({
      services: await listServices(store, actor),
      mail_aliases: listMailAliases(store, actor),
    }),
  ),
  changing(
    ["PUT", "services/:name"],
    "Turn a service on or off",
    ({ store, actor, param, body }) => switchService(store, actor, param("name"), body.enabled),
    v.strictObject({ enabled: flag("Off keeps members' data.") }),
  ),
  changing(
    ["PUT", "mail-aliases/:name"],
    "Give members another mail address",
    ({ store, actor, param, body }) => setMailAlias(store, actor, param("name"), body.members),
    v.strictObject({ members: words("Who gets its mail, and may send as it. None removes it.") }),
  ),
];

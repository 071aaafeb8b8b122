// The API of the services.
import * as v from "valibot";
import * as actions from "../../lib/features/services/actions.ts";
import { changeRoute, readRoute } from "../frame/api_routes.ts";
import type { WebFeature } from "../frame/route.ts";
import { flag, Texts, words } from "../frame/schemas.ts";
import { adminServiceRoutes, ownServicesRoute, serviceTiles } from "./page.tsx";

const Named = { name: v.string(), title: v.string(), summary: v.string() };

const routes = [
  readRoute("/api/services", {
    summary: "The services that are on, with the caller's settings for each",
    fields: {
      services: v.array(
        v.object({ ...Named, url: v.nullable(v.string()), settings: v.record(v.string(), v.string()) }),
      ),
    },
    read: ({ store, actor }) => ({ services: actions.ownServices(store, actor) }),
  }),
  readRoute("/api/admin/services", {
    summary: "Every service, its health and its last log lines",
    fields: {
      services: v.array(v.object({ ...Named, enabled: v.boolean(), running: v.boolean(), log: Texts })),
      mail_aliases: v.array(v.object({ name: v.string(), to: Texts })),
    },
    read: async ({ store, actor }) => ({
      services: await actions.listServices(store, actor),
      mail_aliases: actions.listMailAliases(store, actor),
    }),
  }),
  changeRoute("PUT", "/api/admin/services/:name", {
    summary: "Turn a service on or off",
    body: v.strictObject({ enabled: flag("Off keeps members' data.") }),
    act: ({ store, actor, param, body }) => actions.switchService(store, actor, param("name"), body.enabled),
  }),
  changeRoute("PUT", "/api/admin/mail-aliases/:name", {
    summary: "Give members another mail address",
    body: v.strictObject({ members: words("Who gets its mail, and may send as it. None removes it.") }),
    act: ({ store, actor, param, body }) => actions.setMailAlias(store, actor, param("name"), body.members),
  }),
];

export const servicesWeb: WebFeature = {
  api: { tag: "services", description: "Services and mail aliases.", routes },
  pages: [...adminServiceRoutes, ownServicesRoute],
  adminTab: ["/admin/services", "Services"],
  sections: { tiles: serviceTiles },
};

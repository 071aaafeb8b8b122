// The API of the services.
import * as v from "valibot";
import * as actions from "../../lib/features/services/actions.ts";
import { listServices, switchService } from "../../lib/features/services/jobs.ts";
import { listStorage, ownStorage } from "../../lib/features/services/storage_views.ts";
import { changeRoute, readRoute } from "../frame/api_routes.ts";
import type { Call, WebFeature } from "../frame/route.ts";
import { flag, Texts, words } from "../frame/schemas.ts";
import { SERVICES_FIELDS } from "./fields.ts";
import { adminServiceRoutes, dataOfMember, ownServicesRoute, serviceTiles, storageToDo } from "./page.tsx";
import { profileRoute } from "./setup.tsx";

const Named = { name: v.string(), title: v.string(), summary: v.string() };

export { Steps, StorageMeter } from "./setup.tsx";

/** The web's side of a service that answers under its own name. */
export interface ServiceWeb extends WebFeature {
  /** Each answers the requests that nginx passes on from the gateway's name with this first label. */
  readonly gatewayPages?: Readonly<Record<string, (call: Call) => Promise<Response>>>;
}

const Storage = v.object({
  files_bytes: v.number(),
  bin_bytes: v.number(),
  mail_bytes: v.number(),
  calendar_bytes: v.number(),
  used_bytes: v.number(),
  quota_bytes: v.nullable(v.number()),
});

const routes = [
  readRoute("/api/storage", {
    summary: "What the caller stores in the services, and their quota",
    fields: { storage: v.nullable(Storage) },
    read: async ({ store, actor }) => ({ storage: await ownStorage(store, actor) }),
  }),
  readRoute("/api/admin/storage", {
    summary: "What each member and the shared folder store, and the room on the disk",
    fields: {
      members: v.array(v.object({ name: v.string(), ...Storage.entries })),
      shared: Storage,
      disk: v.nullable(v.object({ room_bytes: v.number(), kept_free_bytes: v.number() })),
    },
    read: ({ store, actor }) => listStorage(store, actor),
  }),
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
      services: await listServices(store, actor),
      mail_aliases: actions.listMailAliases(store, actor),
    }),
  }),
  changeRoute("PUT", "/api/admin/services/:name", {
    summary: "Turn a service on or off",
    body: v.strictObject({ enabled: flag("Off keeps members' data.") }),
    act: ({ store, actor, param, body }) => switchService(store, actor, param("name"), body.enabled),
  }),
  changeRoute("PUT", "/api/admin/mail-aliases/:name", {
    summary: "Give members another mail address",
    body: v.strictObject({ members: words("Who gets its mail, and may send as it. None removes it.") }),
    act: ({ store, actor, param, body }) => actions.setMailAlias(store, actor, param("name"), body.members),
  }),
];

export { SERVICES_PAGE, servicesForm } from "./page.tsx";

export const servicesWeb: WebFeature = {
  fields: SERVICES_FIELDS,
  api: { tag: "services", description: "Services and mail aliases.", routes },
  pages: [...adminServiceRoutes, ownServicesRoute, profileRoute],
  adminTab: ["/admin/services", "Services"],
  sections: { tiles: serviceTiles, toDo: storageToDo, memberDeletion: dataOfMember },
};

// The API of apps. A change answers at once, and the container follows in the background.
import * as v from "valibot";
import type { Done } from "../../lib/core/store/store.ts";
import {
  appLog,
  installApp,
  listApps,
  removeApp,
  showApp,
  showCatalogue,
  switchApp,
  updateApp,
} from "../../lib/features/apps/jobs.ts";
import { APP_STATES } from "../../lib/features/apps/views.ts";
import { changeAnswer, changeRoute, readRoute } from "../frame/api_routes.ts";
import type { Call, WebFeature } from "../frame/route.ts";
import { flag, text, Texts, words } from "../frame/schemas.ts";
import { appPages, AT } from "./page.tsx";

const [MaybeText, MaybeNumber] = [v.nullable(v.string()), v.nullable(v.number())];

const App = v.object({
  name: v.string(),
  url: v.string(),
  state: v.picklist(APP_STATES),
  problem: MaybeText,
  last_update: MaybeText,
  image: MaybeText,
  container: v.string(),
  sign_in: MaybeText,
  audience: v.nullable(Texts),
  internet: v.boolean(),
  memory_limit_bytes: MaybeNumber,
  data_folder: v.string(),
  data_bytes: MaybeNumber,
  image_bytes: MaybeNumber,
  note: MaybeText,
});
const Offer = v.object({
  name: v.string(),
  summary: v.string(),
  image: v.string(),
  docs: MaybeText,
  sign_in: v.string(),
  memory_limit_bytes: v.number(),
  internet: v.boolean(),
  from: v.string(),
});
const APP_ANSWER = changeAnswer("app", App);

async function withApp({ store, actor }: Call, change: Promise<Done<string>>): Promise<Done<unknown>> {
  const done = await change;
  return { ...done, result: await showApp(store, actor, done.result) };
}

const routes = [
  readRoute("/api/admin/app-catalog", {
    summary: "The apps that can be installed by name",
    fields: { apps: v.array(Offer), problems: Texts },
    read: ({ store, actor }) => showCatalogue(store, actor),
  }),
  readRoute("/api/admin/apps", {
    summary: "The installed apps, with their health and disk use",
    fields: { apps: v.array(App) },
    read: async ({ store, actor }) => ({ apps: await listApps(store, actor) }),
  }),
  changeRoute("POST", "/api/admin/apps", {
    summary: "Install an app from the catalogue",
    status: 202,
    body: v.strictObject({
      app: text("Its name in the catalogue."),
      name: v.optional(text("Its name here, and so its site's. Default: the same.")),
      audience: v.optional(
        words("community (the default), me for the admins, or members' and devices' names."),
      ),
    }),
    answer: APP_ANSWER,
    act: (call) => withApp(call, installApp(call.store, call.actor, call.body)),
  }),
  changeRoute("PATCH", "/api/admin/apps/:name", {
    summary: "Start or stop an app",
    status: 202,
    body: v.strictObject({ running: flag("Whether it is to run.") }),
    answer: APP_ANSWER,
    act: (call) => withApp(call, switchApp(call.store, call.actor, call.param("name"), call.body.running)),
  }),
  changeRoute("POST", "/api/admin/apps/:name/update", {
    summary: "Update an app. The old image comes back if the new one is not healthy",
    status: 202,
    answer: APP_ANSWER,
    act: (call) => withApp(call, updateApp(call.store, call.actor, call.param("name"))),
  }),
  readRoute("/api/admin/apps/:name/logs", {
    summary: "The last lines that an app has written",
    fields: { lines: Texts },
    read: async ({ store, actor, param }) => ({ lines: await appLog(store, actor, param("name")) }),
  }),
  changeRoute("DELETE", "/api/admin/apps/:name", {
    summary: "Remove an app. Its data stays",
    act: ({ store, actor, param }) => removeApp(store, actor, param("name")),
  }),
];

export const appsWeb: WebFeature = {
  api: {
    tag: "apps",
    description: "Apps that run on the server.",
    routes,
    schemas: { App, AppChange: APP_ANSWER.json },
  },
  pages: appPages,
  adminTab: [AT, "Apps"],
};

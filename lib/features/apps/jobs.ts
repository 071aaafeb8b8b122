// The apps' jobs. None takes a manifest or an image: those come from the catalogue, or from the operator's command.
import * as v from "valibot";
import type { Actor } from "../../core/model/permissions.ts";
import { wholeNumber } from "../../core/model/schemas.ts";
import { Asker } from "../../core/processes/asker.ts";
import { job, MaybeTyped, Typed, TypedWords } from "../../core/processes/job.ts";
import * as actions from "./actions.ts";
import * as views from "./views.ts";
import { andSync } from "./watch.ts";

export const listApps = job(
  "list apps",
  "Gives the state of each app.",
  [Asker],
  views.listApps,
);

export const showApp = job(
  "show an app",
  "Gives the state of one app.",
  [Asker, Typed],
  views.showApp,
);

export const showCatalogue = job(
  "show the catalogue",
  "Lists the apps of the catalogue, and of the operator's index.",
  [Asker],
  views.showCatalogue,
);

export const appLog = job(
  "app's log",
  "Gives the end of an app's log, without the secrets that wagonet gave it.",
  [Asker, Typed, v.optional(wholeNumber(1, 1000))],
  views.appLog,
);

export const installApp = job(
  "install an app",
  "Installs an app of the catalogue or of the operator's index, by its name there.",
  [Asker, v.object({ app: Typed, name: MaybeTyped, audience: v.optional(TypedWords) })],
  (store, actor: Actor, typed: actions.Installing & { app: string }) =>
    andSync(store, actions.installApp(store, actor, typed)),
);

export const updateApp = job(
  "update an app",
  "Updates an app from where it came.",
  [Asker, Typed],
  (store, actor: Actor, name: string) => andSync(store, actions.updateApp(store, actor, name, {})),
);

export const switchApp = job(
  "switch an app",
  "Starts or stops an app.",
  [Asker, Typed, v.boolean()],
  (store, actor: Actor, name: string, isOn: boolean) =>
    andSync(store, actions.switchApp(store, actor, name, isOn)),
);

export const removeApp = job(
  "remove an app",
  "Removes an app, and keeps its data.",
  [Asker, Typed],
  (store, actor: Actor, name: string) => andSync(store, actions.removeApp(store, actor, name)),
);

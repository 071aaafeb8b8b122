// Apps: one container each, run by podman, behind a site and with its sign-in.
import type { State } from "../../core/state.ts";
import { statIfThere } from "../../core/system/files.ts";
import type { DataFeature } from "../data/mod.ts";
import { guardSites } from "./actions.ts";
import { addressOf, APP, dataFolder, stateFolder, volumeFolders } from "./app.ts";
import { commands } from "./commands.ts";
import { appLines } from "./firewall.ts";
import * as jobs from "./jobs.ts";
import { PODMAN_PACKAGES } from "./podman.ts";
import { APP_SETTINGS } from "./settings.ts";
import { checkApps, failingApps } from "./views.ts";
import { appsChore, stopApps } from "./watch.ts";

const hasApps = ({ community }: State) => APP.of(community).length > 0;

export const appsFeature: DataFeature = {
  name: "apps",
  jobs: Object.values(jobs),
  entries: [APP],
  settings: APP_SETTINGS,
  files: ({ settings, community }) => [
    ...statIfThere(stateFolder(settings)) ? [{ path: stateFolder(settings) }] : [],
    ...hasApps({ settings, community })
      ? [{ path: settings.paths.data, notInBackup: `the apps' data, in ${dataFolder(settings)}` }]
      : [],
  ],
  dataFolders: ({ settings, community }) => APP.of(community).flatMap((app) => volumeFolders(settings, app)),
  packages: (state) => hasApps(state) ? [{ units: PODMAN_PACKAGES }] : [],
  beforeChange: guardSites,
  firewall: appLines,
  named: ({ settings, community }) => ({
    outsiders: APP.of(community).filter(({ internet }) => internet).map((app) => addressOf(settings, app)),
  }),
  stop: stopApps,
  check: checkApps,
  concerns: (store) => failingApps(store.current),
  chores: (store) => [appsChore(store)],
  commands,
};

// Alerts: the operator hears of trouble by ntfy or by mail, and of a dead server by a heartbeat that stops.
import { dirname, join } from "node:path";
import { changeCommand, listCommand } from "../../core/cli/plain_commands.ts";
import type { Feature } from "../../core/feature.ts";
import type { Finding } from "../../core/model/finding.ts";
import { SETTINGS_FILE } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import { checkMode } from "../../core/system/check.ts";
import { alertConcerns, channelProbes, testAlerts } from "./actions.ts";
import * as jobs from "./jobs.ts";
import { CALLER, sentAlerts } from "./sending.ts";
import { ALERT_SETTINGS, alertSettings } from "./settings.ts";
import { alertsChore } from "./telling.ts";
import { quietDevices, WATCH } from "./watched.ts";

export { offerAlerts } from "./offer.ts";

const commands = [
  changeCommand({
    name: "alert test",
    summary: "Send a test alert, and call the heartbeat",
    details: "It names each setting under [alerts] that is wrong, and then exits with 1.",
    field: "reached",
    act: (store) => testAlerts(store, "operator"),
  }),
  listCommand({
    name: "alert list",
    summary: "List the last alerts that were sent",
    field: "alerts",
    list: (store) => sentAlerts(store.readSettings().paths.dir).slice(-100),
    table: { heads: ["TIME", "BY", "ALERT"], row: ({ time, channel, title }) => [time, channel, title] },
  }),
];

function exposedPassword({ settings }: State): Finding[] {
  const { ntfy, smtp } = alertSettings(settings);
  if (![ntfy, smtp].some((url) => url && new URL(url).password)) return [];
  return checkMode(join(settings.paths.dir, SETTINGS_FILE), 0o044).map((found) => ({
    ...found,
    problem: `${found.problem} It holds a password under [alerts].`,
    isWarning: true,
  }));
}

export const alertsFeature: Feature = {
  name: "alerts",
  runsOnCopy: true,
  settings: ALERT_SETTINGS,
  files({ settings }) {
    const { ntfy_token_file, smtp_password_file } = alertSettings(settings);
    return [ntfy_token_file, smtp_password_file].filter((path) => path !== undefined).map((path) => ({
      path,
      isSecret: true,
      notInBackup: dirname(path) === settings.paths.dir ? undefined : `what alerts are sent with, in ${path}`,
    }));
  },
  deviceFields: [WATCH],
  check: exposedPassword,
  probes: channelProbes,
  concerns: async (store) => [...alertConcerns(store), ...await quietDevices(store)],
  chores: (store) => [alertsChore(store)],
  jobs: Object.values(jobs),
  parsers: [CALLER],
  commands,
};

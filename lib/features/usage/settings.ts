// The table [usage] in wagonet.toml.
import { join } from "node:path";
import * as v from "valibot";
import { dayOf } from "../../core/model/time.ts";
import { type Settings, settingsOf } from "../../core/settings/settings.ts";
import { historyPath } from "../../core/store/history.ts";
import * as setting from "../../core/settings/values.ts";

export const USAGE_SETTINGS = {
  key: "usage",
  hasNoSecrets: true as const,
  schema: v.optional(
    setting.table({
      enabled: v.optional(v.boolean("must be true or false"), true),
      keep_days: v.optional(setting.whole(1, 36_500), 400),
    }),
    {},
  ),
  template: `# [usage]
# Each device's traffic by day, and when it was last seen. It holds no addresses
# that a device came from or went to. Turning it off deletes what was recorded.
# enabled = true
# keep_days = 400
`,
};

export function usageSettings(settings: Settings): v.InferOutput<typeof USAGE_SETTINGS.schema> {
  return settingsOf(settings, USAGE_SETTINGS);
}

export function usagePath({ paths }: Settings, name = ""): string {
  return historyPath(paths.dir, join("usage", name));
}

/** Nothing from before this day is kept. */
export function oldestDay(settings: Settings, now: number): string {
  return dayOf(now, settings.timezone, -usageSettings(settings).keep_days);
}

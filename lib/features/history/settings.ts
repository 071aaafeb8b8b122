// The table [history] in wagonet.toml.
import * as v from "valibot";
import { DAY } from "../../core/model/time.ts";
import { type Settings, settingsOf } from "../../core/settings/settings.ts";
import * as setting from "../../core/settings/values.ts";

export const HISTORY_SETTINGS = {
  key: "history",
  hasNoSecrets: true as const,
  schema: v.optional(setting.table({ keep_days: v.optional(setting.whole(1, 36_500), 400) }), {}),
  template: `# [history]
# How long changes and problems stay in "wagonet log".
# keep_days = 400
`,
};

/** Nothing from before this time is kept. */
export function oldestKept(settings: Settings, now: number): number {
  return now - settingsOf(settings, HISTORY_SETTINGS).keep_days * DAY;
}

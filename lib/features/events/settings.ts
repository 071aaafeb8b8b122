// The tables [[events]] in wagonet.toml.
import * as v from "valibot";
import { type Settings, settingsOf } from "../../core/settings/settings.ts";
import * as setting from "../../core/settings/values.ts";

const EVENTS = [
  "member.added",
  "member.removed",
  "device.added",
  "device.removed",
  "device.expired",
  "device.connected",
  "device.gone",
  "problem.began",
  "problem.ended",
  "backup.failed",
] as const;

export const EVENT_SETTINGS = {
  key: "events",
  schema: v.optional(
    setting.list(v.pipe(
      setting.table({
        on: setting.list(v.picklist(EVENTS, `must be among ${EVENTS.join(", ")}`)),
        command: v.optional(
          v.pipe(setting.list(v.string("must be text")), v.nonEmpty("must name a program")),
        ),
        webhook: v.optional(setting.url),
        timeout: v.optional(setting.whole(1, 600), 10),
      }),
      v.check(({ command, webhook }) => Boolean(command || webhook), "needs a command or a webhook"),
    )),
    [],
  ),
  template: `# A command or a webhook for when something happens. There may be several.
# [[events]]
# on = ["device.added", "device.removed"]
# command = ["/usr/local/bin/tell-me"]
# webhook = "https://example.org/hook"
# timeout = 10
`,
};

export type EventHook = v.InferOutput<typeof EVENT_SETTINGS.schema>[number];

export function eventHooks(settings: Settings): readonly EventHook[] {
  return settingsOf(settings, EVENT_SETTINGS);
}

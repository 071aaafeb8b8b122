// The setting extra_ports.
import * as v from "valibot";
import { type Settings, settingsOf } from "../../core/settings/settings.ts";
import * as setting from "../../core/settings/values.ts";

export const EXTRA_PORTS: setting.SettingsTable<readonly number[]> = {
  key: "extra_ports",
  isOneKey: true,
  hasNoSecrets: true,
  schema: v.optional(setting.list(setting.whole(1, 65535)), []),
  template: `# More UDP ports to answer on, for schools and hotels that block the usual one.
# extra_ports = [443]
`,
};

export function extraPorts(settings: Settings): readonly number[] {
  return settingsOf(settings, EXTRA_PORTS);
}

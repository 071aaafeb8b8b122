// The one setting that makes a server a second one.
import * as v from "valibot";
import { isLabel } from "../../core/model/names.ts";
import * as setting from "../../core/settings/values.ts";

export const FOLLOWS: setting.SettingsTable<string | undefined> = {
  key: "follows",
  isOneKey: true,
  schema: v.optional(setting.text("one DNS label", setting.lowerIf(isLabel))),
  template: `# On a second server: the one whose copy this is. "server join" sets it.
# follows = "hub"
`,
  hasNoSecrets: true,
  originalOn: (label) => label,
};

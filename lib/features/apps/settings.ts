// The table [apps] in wagonet.toml.
import * as v from "valibot";
import * as setting from "../../core/settings/values.ts";

/** An index says what runs on this server, so nobody on the way must be able to change it. */
function isSafe({ protocol, hostname }: URL): boolean {
  return protocol === "https:" || (protocol === "http:" && ["localhost", "127.0.0.1"].includes(hostname));
}

export const APP_SETTINGS = {
  key: "apps",
  schema: v.optional(
    setting.table({
      index: v.optional(setting.text("an https URL", (typed) => isSafe(new URL(typed)) ? typed : undefined)),
    }),
    {},
  ),
  template: `# [apps]
# A TOML file with more manifests, beside the built-in catalogue. Without it, none is fetched.
# index = "https://example.org/apps.toml"
`,
};

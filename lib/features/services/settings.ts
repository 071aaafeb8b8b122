// The table [services] in wagonet.toml.
import * as v from "valibot";
import { parseSize } from "../../core/model/sizes.ts";
import { type Settings, settingsOf } from "../../core/settings/settings.ts";
import * as setting from "../../core/settings/values.ts";

const size = setting.text('a size like "500M" or "10G", or "none"', (typed) => parseSize(typed, "size"));

export const SERVICE_SETTINGS = {
  key: "services",
  hasNoSecrets: true as const,
  schema: v.optional(
    setting.table({
      quota: v.optional(size, "none"),
      shared_quota: v.optional(size),
      keep_free: v.optional(v.pipe(size, v.finite('must be a size like "2G"'))),
    }),
    {},
  ),
  template: `# [services]
# How much each member may store in files, mail and calendars together.
# "wagonet user set NAME --quota 20G" gives one member another limit.
# quota = "none"

# How much the shared folder may hold. Left out: as much as one member may.
# shared_quota = "50G"

# Nobody can store more once the disk has less free space than this. Left out:
# a tenth of the disk, but at most 2G.
# keep_free = "2G"
`,
};

export function serviceSettings(settings: Settings): v.InferOutput<typeof SERVICE_SETTINGS.schema> {
  return settingsOf(settings, SERVICE_SETTINGS);
}

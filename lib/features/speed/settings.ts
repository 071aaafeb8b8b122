// The table [speed_test] in wagonet.toml.
import { namesPort, parseEndpoint } from "../../core/model/values.ts";
import { type Settings, settingsOf } from "../../core/settings/settings.ts";
import * as setting from "../../core/settings/values.ts";
import * as v from "valibot";

export const SPEED_SETTINGS = {
  key: "speed_test",
  schema: v.optional(
    v.pipe(
      setting.table({
        iperf3: v.optional(setting.text("HOST or HOST:PORT", (typed) => {
          const hasPort = namesPort(typed);
          const { text, port } = parseEndpoint(typed);
          return {
            host: text.slice(0, text.lastIndexOf(":")).replace(/[[\]]/g, ""),
            port: hasPort ? port : 5201,
          };
        })),
        url: v.optional(setting.url),
        every: v.optional(setting.interval, "1d"),
        seconds: v.optional(setting.whole(1, 60), 5),
      }),
      v.check(({ iperf3, url }) => !iperf3 || !url, "takes iperf3 or url, and not both"),
    ),
    {},
  ),
  template: `# [speed_test]
# Measures this server's own connection on a schedule. Name an iperf3 server, or a
# large file to download. Each test uses the whole line for some seconds.
# iperf3 = "iperf.example.org:5201"
# url = "https://example.org/large-file"
# every = "1d"
# seconds = 5
`,
};

export type SpeedPlan = v.InferOutput<typeof SPEED_SETTINGS.schema>;

/** Nothing unless the operator has named something to test against. */
export function speedPlan(settings: Settings): SpeedPlan | undefined {
  const plan = settingsOf(settings, SPEED_SETTINGS);
  return plan.iperf3 || plan.url ? plan : undefined;
}

/** A URL's path may be a secret, so only its host is ever shown. */
export function targetOf({ iperf3, url }: SpeedPlan): string {
  return iperf3?.host ?? new URL(url!).host;
}

// Dynamic DNS: keeps the endpoint's name pointed at a public address that changes.
import type { Feature } from "../../core/feature.ts";
import type { Chore } from "../../core/server/schedule.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { updateDdns } from "./ddns.ts";
import { DDNS_SETTINGS, ddnsOf } from "./settings.ts";

export { askCloudflare, cloudflareRecordsPath } from "./cloudflare.ts";
export { PROVIDERS } from "./providers.ts";
export { callProvider, Declined } from "./request.ts";
export { ddnsOf } from "./settings.ts";

function keepDdns(store: FileStore): Chore {
  let last: { settings?: Settings; at: number; outcome?: Promise<unknown> } = { at: 0 };
  return {
    name: "dynamic DNS",
    get every() {
      return (last.settings && ddnsOf(last.settings)?.interval || 60) < 60 ? 1000 : 6000;
    },
    async run() {
      const { settings } = store.current;
      if (
        settings !== last.settings ||
        performance.now() >= last.at + (ddnsOf(settings)?.interval ?? Infinity) * 1000
      ) {
        last = {
          settings,
          at: performance.now(),
          outcome: updateDdns(settings, store.now()).then((logEntry) => logEntry && store.log(logEntry)),
        };
      }
      // Between two looks, the last one's problem stands.
      await last.outcome;
    },
  };
}

export const ddnsFeature: Feature = {
  name: "ddns",
  runsOnCopy: true,
  settings: DDNS_SETTINGS,
  files({ settings }) {
    const path = ddnsOf(settings)?.token_file;
    return path ? [{ path, notInBackup: `the dynamic DNS token, in ${path}`, isSecret: true }] : [];
  },
  chores: (store) => [keepDdns(store)],
};

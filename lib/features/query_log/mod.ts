// The members' latest DNS queries, in the running server's memory.
import { command, JSON_OPTION, usage } from "../../core/cli/command.ts";
import { concludeChange, printJson, printTable, say } from "../../core/cli/output.ts";
import type { Feature } from "../../core/feature.ts";
import { keepQueryLog, namedPart, QUERY_LOG, setQueryLog } from "./actions.ts";
import * as jobs from "./jobs.ts";
import { askForQueries, QUERIES_SOCKET } from "./recent.ts";

export { QUERY_LOG, setQueryLog } from "./actions.ts";
export { recentQueries } from "./recent.ts";

const commands = [
  command({
    name: "filter log",
    args: "[on|off]",
    summary: "Show the latest DNS queries, or turn their log on or off",
    options: JSON_OPTION,
    async run({ args: [word], flags, open }) {
      if (word && word !== "on" && word !== "off") throw usage("filter log takes on, off or nothing.");
      if (word) return concludeChange(undefined, await setQueryLog(open(), "operator", word === "on"), flags);
      const found = await askForQueries(open());
      if (flags.json) return printJson(found);
      if (!found.enabled) return say("The query log is off. Turn it on with `wagonet filter log on`.");
      printTable([
        ["TIME", "DEVICE", "TYPE", "NAME"],
        ...found.queries.map(({ time, device, type, name }) => [time, device, type, name]),
      ]);
    },
  }),
];

export const queryLogFeature: Feature = {
  name: "query_log",
  jobs: Object.values(jobs),
  runsOnCopy: true,
  entries: [QUERY_LOG],
  named: namedPart,
  sockets: [QUERIES_SOCKET],
  chores: (store) => [keepQueryLog(store)],
  commands,
};

// Scheduled tests of the server's own connection to the internet.
import { command, JSON_OPTION } from "../../core/cli/command.ts";
import { printJson, printTable, say } from "../../core/cli/output.ts";
import type { Feature } from "../../core/feature.ts";
import * as jobs from "./jobs.ts";
import { formatSpeed, listSpeedTests, speedChore, testSpeed } from "./results.ts";
import { SPEED_SETTINGS, speedPlan } from "./settings.ts";

const speedCommand = command({
  name: "speed",
  summary: "Show the tests of the server's connection, or run one",
  details: "It tests against the iperf3 server or the URL under [speed_test] in wagonet.toml.",
  options: { now: { help: "Run a test now; exits 1 if it fails" }, ...JSON_OPTION },
  async run({ flags, open }) {
    const store = open();
    const tests = flags.now ? [await testSpeed(store, "operator")] : listSpeedTests(store, "operator");
    if (flags.json) printJson({ tests });
    else {
      printTable([
        ["TIME", "AGAINST", "DOWN", "UP", ""],
        ...tests.slice(-100).map((
          test,
        ) => [
          test.time,
          test.target,
          formatSpeed(test.down_bits_per_second),
          formatSpeed(test.up_bits_per_second),
          test.problem ?? "",
        ]),
      ]);
      if (!speedPlan(store.readSettings())) {
        say("No tests are scheduled. Set iperf3 or url under [speed_test] in wagonet.toml.");
      }
    }
    return flags.now && tests[0]!.problem ? 1 : 0;
  },
});

export const speedFeature: Feature = {
  name: "speed",
  jobs: Object.values(jobs),
  runsOnCopy: true,
  settings: SPEED_SETTINGS,
  packages: ({ settings }) => speedPlan(settings)?.iperf3 ? [{ units: { iperf3: ["iperf3"] } }] : [],
  chores: (store) => [speedChore(store)],
  commands: [speedCommand],
};

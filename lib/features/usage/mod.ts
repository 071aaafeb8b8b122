// Each device's traffic by day and month, and when it was last seen.
import { command, JSON_OPTION, usage } from "../../core/cli/command.ts";
import { print, printJson, printTable, say } from "../../core/cli/output.ts";
import type { Feature } from "../../core/feature.ts";
import { formatBytes } from "../../core/model/format.ts";
import { countingChore, lastSeen, takeReading } from "./counting.ts";
import * as jobs from "./jobs.ts";
import type { Amounts } from "./report.ts";
import { USAGE_SETTINGS, usageSettings } from "./settings.ts";

const usageCommand = command({
  name: "usage",
  args: "[PERIOD]",
  summary: "Show who used how much traffic, and when they were last seen",
  details:
    "PERIOD is a year, a month or a day, like 2027, 2027-03 or 2027-03-01, or else `year`, `today` or `yesterday`. " +
    "The default is this month. Days follow the setting `timezone`.",
  examples: [
    "usage",
    "usage 2027 --by member",
    "usage --member bob --by time",
    "usage 2027-03 --csv > march.csv",
  ],
  options: {
    member: { value: "NAME", help: "Only this member's devices" },
    device: { value: "DEVICE", help: "Only this device" },
    by: {
      value: "WHAT",
      help:
        "A line for each `device`, `member`, or `time`: a month's days or a year's months. Default: device",
    },
    csv: { help: "Print CSV for a spreadsheet: each device's days, or with --by member each member's total" },
    ...JSON_OPTION,
  },
  async run({ args: [period], flags, open }) {
    const [store, query, { by = "device" }] = [open(), { ...flags, period }, flags];
    if (!["device", "member", "time"].includes(by)) throw usage("--by takes device, member or time.");
    if (flags.csv && flags.json) throw usage("--csv and --json do not go together.");
    const { byAmount, usageCsv, usageReport } = await import("./report.ts");
    if (!usageSettings(store.readSettings()).enabled) {
      say("Usage is not recorded, since it is turned off under [usage] in wagonet.toml.");
    }
    if (flags.csv) return print((await usageCsv(store, "operator", query)).text);
    const report = await usageReport(store, "operator", query);
    if (flags.json) return printJson(report);
    const bytes = ({ sent_bytes, received_bytes }: Amounts) => [sent_bytes, received_bytes].map(formatBytes);
    say(`Traffic in ${report.period}:`);
    if (by === "time") {
      return printTable([
        ["PERIOD", "SENT", "RECEIVED"],
        ...report.parts.map((part) => [part.period, ...bytes(part)]),
      ]);
    }
    const rows = by === "member"
      ? report.members
      : report.devices.map((device) => ({ ...device, name: device.domain }));
    printTable([
      [by.toUpperCase(), "SENT", "RECEIVED", "LAST SEEN"],
      ...rows.toSorted(byAmount).map((
        row,
      ) => [row.name + (row.removed ? " (removed)" : ""), ...bytes(row), row.last_seen ?? "-"]),
    ]);
  },
});

export const usageFeature: Feature = {
  name: "usage",
  jobs: Object.values(jobs),
  runsOnCopy: true,
  settings: USAGE_SETTINGS,
  readCounters: (snapshot) => takeReading(snapshot),
  lastSeen,
  chores: (store) => [countingChore(store)],
  commands: [usageCommand],
};

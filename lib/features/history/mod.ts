// Who did what, when each problem came and went, and what the daemons have said.
import { command, JSON_OPTION, usage } from "../../core/cli/command.ts";
import { printJson, printTable, say } from "../../core/cli/output.ts";
import type { Feature } from "../../core/feature.ts";
import { formatLocalTime, formatTime } from "../../core/model/time.ts";
import type { Chore } from "../../core/server/schedule.ts";
import type { Settings } from "../../core/settings/settings.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { historyPath } from "../../core/store/history.ts";
import { readStart, removeIfThere } from "../../core/system/files.ts";
import { readEnd, replaceLog } from "../../core/system/log_files.ts";
import { activityFiles, keepLogEntries } from "./activity.ts";
import { plainEvents, searchActivity } from "./activity_search.ts";
import * as jobs from "./jobs.ts";
import { PROBLEMS_FILE, problemsChore, searchProblems } from "./problems.ts";
import { HISTORY_SETTINGS, oldestKept } from "./settings.ts";

/** Drops the lines that are older than the settings allow. Every line starts with its time. */
function forgetOldLines(settings: Settings, now: number): void {
  const { dir } = settings.paths;
  const oldest = formatTime(oldestKept(settings, now));
  const isKept = (line: string) => (/^\{"time":"([^"]+)"/.exec(line)?.[1] ?? "") >= oldest;
  for (const path of [...activityFiles(dir), PROBLEMS_FILE].map((name) => historyPath(dir, name))) {
    const start = readStart(path, 100);
    if (!start || isKept(start)) continue;
    const kept = readEnd(path).split("\n").filter(isKept);
    if (kept.length > 0) replaceLog(path, `${kept.join("\n")}\n`);
    else removeIfThere(path);
  }
}

function retentionChore(store: FileStore): Chore {
  let done: string | undefined;
  return {
    name: "history",
    every: 3_600_000,
    async run() {
      const [{ settings }, now] = [store.current, store.now()];
      const day = formatTime(oldestKept(settings, now)).slice(0, 10);
      if (done === day) return;
      done = day;
      // On a full disk the old lines stay until tomorrow. Searches leave them out all the same.
      await store.locked(() => Promise.try(() => forgetOldLines(settings, now))).catch(() => {});
    },
  };
}

const logCommand = command({
  name: "log",
  args: "[WORD...]",
  summary: "Show who changed what, past problems, or the daemons' logs",
  details:
    "It shows the newest entries that hold all the words, with the last at the bottom. Times follow the setting `timezone`.",
  examples: [
    "log",
    "log removed --since 7d",
    "log --member bob",
    "log --problems",
    "log --service mail --since 2h",
  ],
  options: {
    actor: { value: "WHO", help: "Only what a device, a member, `operator` or `file` did" },
    member: { value: "NAME", help: "Only what this member did, or what concerns them" },
    since: { value: "TIME", help: "From this date or time on, or a span like 2h" },
    until: { value: "TIME", help: "Up to this date or time" },
    limit: { value: "COUNT", help: "At most so many. Default: 100" },
    problems: { help: "Show when each problem came and went" },
    service: { value: "NAME", help: "Show the log of a daemon or a service, or `all`" },
    ...JSON_OPTION,
  },
  async run({ args, flags, open }) {
    const [store, filter] = [open(), { ...flags, q: args.join(" ") }];
    const kinds = [flags.problems, flags.service !== undefined, flags.actor ?? flags.member].filter(Boolean);
    if (kinds.length > 1) {
      throw usage("--problems and --service go neither together, nor with --actor or --member.");
    }
    const local = (time: string) => formatLocalTime(Date.parse(time), store.current.settings.timezone);
    const show = <Item>(
      field: string,
      items: readonly Item[],
      heads: string[],
      row: (item: Item) => string[],
      rest = {},
    ) =>
      flags.json
        ? printJson({ [field]: items.toReversed(), ...rest })
        : printTable([heads, ...items.toReversed().map(row)]);
    if (flags.problems) {
      const episodes = searchProblems(store, "operator", filter);
      return show(
        "problems",
        episodes,
        ["BEGAN", "ENDED", "PROBLEM"],
        ({ began, ended, problem }) => [local(began), ended ? local(ended) : "not yet", problem],
      );
    }
    if (flags.service !== undefined) {
      const lines = await (await import("./daemon_logs.ts")).searchDaemonLogs(store, "operator", filter);
      return show(
        "lines",
        lines,
        ["TIME", "SERVICE", "LINE"],
        ({ time, service, text }) => [time ? local(time) : "-", service, text],
      );
    }
    // Without a running server, a hand edit may not have been noticed yet. On a read-only disk it cannot be recorded.
    await open({ log: () => {} }).reconcile(["copies"]).catch(() => {});
    const { events, more } = plainEvents(searchActivity(store, "operator", filter));
    if (more && !flags.json) say("There are older entries. --limit shows more.");
    show(
      "events",
      events,
      ["TIME", "WHO", "WHAT"],
      ({ time, actor, by, text }) => [local(time), by ?? actor, text],
      { more },
    );
  },
});

export const historyFeature: Feature = {
  name: "history",
  jobs: Object.values(jobs),
  runsOnCopy: true,
  settings: HISTORY_SETTINGS,
  onLogEntries: keepLogEntries,
  chores: (store) => [problemsChore(store), retentionChore(store)],
  commands: [logCommand],
};

// The benchmark. docs/performance.md describes each figure.
import { formatTable } from "../../lib/core/model/format.ts";
import { measureBlocklist } from "./blocklist.ts";
import { FULL } from "./communities.ts";
import { measureFiles } from "./files.ts";
import { measureHistory } from "./history.ts";
import { median, ms, percent } from "./measuring.ts";
import { measureProcesses } from "./processes.ts";
import { measureFeatures, measureIdle, measureRules } from "./scaling.ts";
import { measureSize } from "./sizes.ts";
import { measureRelay, measureSite, measureThroughput } from "./traffic.ts";

const PARTS = {
  idle: measureIdle,
  processes: measureProcesses,
  rules: measureRules,
  features: measureFeatures,
  blocklist: measureBlocklist,
  throughput: measureThroughput,
  relay: measureRelay,
  site: measureSite,
  files: measureFiles,
  history: measureHistory,
};

const megabytes = ({ resting, now, peak }) => `${resting} / ${now} / ${peak}`;
const share = ([own, bare]) => `${percent(own / bare)}: ${Math.round(own)} of ${Math.round(bare)}`;
const times = ([small, large], digits = 1) =>
  `${(large / small).toFixed(digits)} times: ${ms(large)} against ${ms(small)}`;

const SIZE_ROWS = {
  "Reads a second on loopback, of bare Hono's": ({ reads }) => share(reads.loopback),
  "Reads a second through the tunnel": ({ reads }) => share(reads.tunnel),
  "Add: the request": ({ times }) => ms(median(times.request)),
  "Add: until it resolves": ({ times }) => ms(median(times.resolving)),
  "Add: until certificate and key are downloaded": ({ times }) => ms(median(times.whole)),
  "Giving a device its first rules": ({ times }) => ms(median(times.firstRules)),
  "Changing them": ({ times }) => ms(median(times.rules)),
  "Slowest read during an add": ({ size, times }) => size === FULL ? ms(Math.max(...times.slowestRead)) : "",
  "Memory in MB: at rest / right after all that / peak": ({ memory }) => megabytes(memory),
  "The same, run from a checkout": ({ fromSource }) => fromSource ? megabytes(fromSource) : "",
  "CLI device add, with a server running": ({ command }) => ms(command),
  "CLI device add, without one": ({ commandAlone }) => ms(commandAlone),
  "Start to first answer": ({ start }) => ms(start),
};

/** Each row is left out unless the parts that it needs were run. */
function targetRows(
  {
    idle,
    processes,
    rules,
    features,
    blocklist,
    throughput,
    relay,
    site,
    files,
    history,
    250: small,
    2500: middle,
    [FULL]: full,
  },
) {
  const load = ({ own, total, others }) => `${percent(own)}; with the daemons ${percent(total)} (${others})`;
  const { wagonet, ec, rsa } = small?.againstScript ?? {};
  return [
    idle && ["Idle CPU, 2,500 devices with distinct rules", "under 0.5 %", load(idle.ruled)],
    idle && ["Idle CPU, a small server with everything on", "under 0.5 %", load(idle.everything)],
    ...processes
      ? [
        ["Reads at 2,500, of the single process's", "90 %", share(processes.reads)],
        [
          "An add at 2,500, against the single process's",
          "at most 1.25 times",
          times(processes.adds.toReversed(), 2),
        ],
        ["All processes at 2,500 (PSS)", "150 MB", `${processes.memory} MB`],
        ["The same with the public process", "200 MB", `${processes.withPublic} MB`],
        ["Until a killed web process serves again", "2 s", ms(processes.back)],
      ]
      : [],
    rules && ["One rule change at 2,500, against 250", "at most 1.5 times", times(rules.times)],
    small && ["The script with P-256, against add until certificate", "6 times", times([wagonet, ec])],
    small && ["The same with RSA-2048 in the script", "", times([wagonet, rsa])],
    small && full &&
    [
      "Add until it resolves at 64,516, against 250",
      "at most 10 times",
      times([small, full].map((one) => median(one.times.resolving))),
    ],
    full && ["CLI device add at 64,516, with a server running", "1 s", ms(full.command)],
    features &&
    ["Add with 500 sites and 5,000 records, against a tenth", "at most 3 times", times(features.times)],
    middle &&
    ["GET /api/admin/devices at 2,500", "290 a second", `${Math.round(middle.reads.list)} a second`],
    rules && ["Memory at 2,500 with distinct rules", "150 MB", megabytes(rules.memory)],
    features && ["Memory with 500 sites and 5,000 records", "", megabytes(features.memory)],
    blocklist && ["Loading 2 million names: memory at its peak", "250 MB", `${blocklist.memory.peak} MB`],
    blocklist &&
    [
      "Loading 2 million names: the longest read",
      "100 ms",
      `${ms(blocklist.longestRead)}, in ${ms(blocklist.loading)}`,
    ],
    throughput && ["Mbit/s between members, of plain wg-quick's", "95 %", share(throughput)],
    relay && ["Mbit/s through a relay, of the direct path's", "80 %", share(relay.open)],
    relay && ["The same on a line of 100 Mbit/s", "80 %", share(relay.onLine)],
    site && ["Requests a second through a site, of nginx's alone", "50 %", share(site)],
    ...files
      ? [
        [
          "A large file in Mbit/s, up / down",
          "",
          `${files.rates.join(" / ")}, with ${files.memory.peak} MB at the peak`,
        ],
        ["Storing / deleting a small file", "", `${ms(files.put)} / ${ms(files.remove)}`],
        ["The page of a folder with 20,000 files", "", ms(files.page)],
      ]
      : [],
    ...history
      ? [
        ["A year of history for 2,500 devices", "30 MB", `${history.megabytes.toFixed(1)} MB`],
        [
          "Opening a month / the year / a search of the log",
          "1 s",
          [history.month, history.year, history.log].map(ms).join(" / "),
        ],
        ["Memory at its peak meanwhile", "", `${history.memory.peak} MB`],
      ]
      : [],
  ].filter(Boolean);
}

const wanted = Deno.args.length > 0 ? Deno.args : ["10", "250", "2500", String(FULL), ...Object.keys(PARTS)];
const unknown = wanted.find((word) => !Object.hasOwn(PARTS, word) && !(word >= 7 && word <= FULL));
if (unknown) {
  throw new Error(
    `"${unknown}" is neither a size from 7 to ${FULL} nor one of: ${Object.keys(PARTS).join(", ")}.`,
  );
}

const results = {};
for (const word of wanted) {
  console.error(`Measuring ${word}${word in PARTS ? "" : " devices"}.`);
  results[word] = await (PARTS[word]?.() ?? measureSize(Number(word)));
}
const sizes = Object.values(results).filter(({ size }) => size);
if (sizes.length > 0) {
  const rows = Object.entries(SIZE_ROWS).map(([name, cell]) => [name, ...sizes.map(cell)]);
  console.log(formatTable([["Devices", ...sizes.map(({ size }) => String(size))], ...rows]));
}
console.log(formatTable([["", "Target", "Result"], ...targetRows(results)]));

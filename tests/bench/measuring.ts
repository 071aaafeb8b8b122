// The instruments that the parts of the benchmark share.
import { join } from "node:path";
import { pause } from "../../lib/core/system/waiting.ts";
import { childOf, statusOf } from "../lab/processes.ts";

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
export const ms = (time) => `${time.toFixed(time < 100 ? 1 : 0)} ms`;
export const percent = (share) => `${(100 * share).toFixed(share < 0.1 ? 2 : 0)} %`;

/** The command that runs a script of this folder. */
export function script(name, ...args) {
  return [
    Deno.execPath(),
    "run",
    "-A",
    "--cached-only",
    join(import.meta.dirname, name),
    ...args.map(String),
  ];
}

export async function requestRate(host, wrkArgs, seconds) {
  const report = await host.run(["wrk", "-t1", "-c16", `-d${seconds}s`, ...[wrkArgs].flat()]);
  if (/Non-2xx|Socket errors/.test(report)) throw new Error(report);
  return Number(/Requests\/sec: +([\d.]+)/.exec(report)[1]);
}

/** Runs the measurements in turns, so that a slow spell of the machine hits all of them. Gives the median of each. */
export async function inTurns(rounds, ...measurements) {
  const results = measurements.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [at, measure] of measurements.entries()) results[at].push(await measure());
  }
  return results.map(median);
}

/** Requests a second for each URL. */
export async function requestRates(host, ...urls) {
  for (const url of urls) await requestRate(host, url, 1);
  return await inTurns(3, ...urls.map((url) => () => requestRate(host, url, 1)));
}

/** The times of a line of bash, taken inside the host so that entering it is not counted. `$n` is the round. */
export async function timeInside(host, rounds, line, after = ":") {
  const loop =
    `for n in $(seq ${rounds}); do start=$EPOCHREALTIME; ${line}; echo $start $EPOCHREALTIME; ${after}; done`;
  const rows = (await host.run(loop)).trim().split("\n").map((row) => row.split(" "));
  return rows.map(([start, end]) => (end - start) * 1000);
}

/** The ids of a server's own processes. */
export function processesOf({ host, process }) {
  return [process.pid, ...["web", "public"].flatMap((role) => childOf(host, role) ?? [])];
}

/** The resident size of a server's processes in MB: now, and the sum of their peaks. Deno's own program counts once. */
export function memoryOf(server) {
  const each = (field) => processesOf(server).map((pid) => parseInt(statusOf(pid, field)) * 1024 / 1e6);
  const files = each("RssFile");
  const total = (field) =>
    Math.round(each(field).reduce((sum, size, at) => sum + size - files[at], Math.max(...files)));
  return { now: total("VmRSS"), peak: total("VmHWM") };
}

/** The same, and its size after a quiet spell, in which the server gives memory back. */
export async function memoryAfterWork(server) {
  const busy = memoryOf(server);
  await pause(13_000);
  return { ...busy, resting: memoryOf(server).now };
}

/** The processor time of each program on a host in seconds, with that of its children that have ended. */
function processorTimes(host) {
  const times = new Map();
  for (const pid of host.processes()) {
    try {
      const [, name, rest] = /\((.*)\) (.*)/s.exec(Deno.readTextFileSync(`/proc/${pid}/stat`));
      const ticks = rest.split(" ").slice(11, 15).reduce((sum, field) => sum + Number(field), 0);
      const program = name.startsWith("wagonet-") ? "deno" : name;
      times.set(program, (times.get(program) ?? 0) + ticks / 100);
    } catch {
      // It has just ended, and its time is now counted with its parent's.
    }
  }
  return times;
}

/** The share of a core that is used while nobody asks anything: by wagonet with the programs that it runs, and by all. */
export async function idleLoad(host, seconds) {
  await pause(30_000);
  const before = processorTimes(host);
  await pause(seconds * 1000);
  const after = processorTimes(host);
  const shares = [...new Set([...before.keys(), ...after.keys()])]
    .map((name) => [name, ((after.get(name) ?? 0) - (before.get(name) ?? 0)) / seconds])
    .sort((a, b) => b[1] - a[1]);
  return {
    own: new Map(shares).get("deno"),
    total: shares.reduce((sum, [, share]) => sum + share, 0),
    others: shares.filter(([name]) => name !== "deno").slice(0, 3).map(([name, share]) =>
      `${name} ${percent(share)}`
    ).join(", "),
  };
}

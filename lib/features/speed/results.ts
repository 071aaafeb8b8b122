// The speed tests that were made, and their schedule.
import * as v from "valibot";
import { readAsAdmin } from "../../core/actions/plan.ts";
import type { Actor } from "../../core/model/permissions.ts";
import { invalid, messageOf } from "../../core/model/refusal.ts";
import { formatTime } from "../../core/model/time.ts";
import type { Chore } from "../../core/server/schedule.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { appendHistory, historyPath, readJsonLines } from "../../core/store/history.ts";
import { readEnd } from "../../core/system/log_files.ts";
import { measureSpeed, type Speeds } from "./measuring.ts";
import { type SpeedPlan, speedPlan, targetOf } from "./settings.ts";

const FILE = "speed.log";

export const SpeedLine = v.object({
  time: v.string(),
  target: v.string(),
  down_bits_per_second: v.nullable(v.number()),
  up_bits_per_second: v.nullable(v.number()),
  problem: v.nullable(v.string()),
});

export type SpeedResult = v.InferOutput<typeof SpeedLine>;

/** The oldest first. */
export function listSpeedTests(store: FileStore, actor: Actor): SpeedResult[] {
  readAsAdmin(store, actor);
  return readJsonLines(readEnd(historyPath(store.dir, FILE)), SpeedLine);
}

async function test(store: FileStore, plan: SpeedPlan): Promise<SpeedResult> {
  const time = formatTime(store.now());
  const { down = null, up = null, problem = null } = await measureSpeed(plan)
    .catch((error) => ({ problem: messageOf(error) })) as Partial<Speeds & { problem: string }>;
  const result = {
    time,
    target: targetOf(plan),
    down_bits_per_second: down,
    up_bits_per_second: up,
    problem,
  };
  appendHistory(store.dir, FILE, [JSON.stringify(result)]);
  return result;
}

/** Two tests at once would each get half of the line. */
let underWay: Promise<SpeedResult> | undefined;

export function testSpeed(store: FileStore, actor: Actor): Promise<SpeedResult> {
  const plan = speedPlan(readAsAdmin(store, actor).settings);
  if (!plan) {
    throw invalid("Nothing is named to test against. Set iperf3 or url under [speed_test] in wagonet.toml.");
  }
  return underWay ??= test(store, plan).finally(() => underWay = undefined);
}

export function speedChore(store: FileStore): Chore {
  // The file may be deleted, or the disk full, so the last time is also held here.
  let last: { target: string; time: number } | undefined;
  return {
    name: "speed test",
    every: 300_000,
    run() {
      const [plan, now] = [speedPlan(store.current.settings), store.now()];
      if (!plan || store.isFilesOnly) return Promise.resolve();
      const stored = last
        ? undefined
        : readJsonLines(readEnd(historyPath(store.dir, FILE), 4096), SpeedLine).at(-1);
      last ??= stored && { target: stored.target, time: Date.parse(stored.time) };
      if (last?.target === targetOf(plan) && Math.abs(now - last.time) < plan.every) return Promise.resolve();
      last = { target: targetOf(plan), time: now };
      // It is not waited for, so that it cannot delay the server's end.
      underWay ??= test(store, plan).finally(() => underWay = undefined);
      return Promise.resolve();
    },
  };
}

export function formatSpeed(bitsPerSecond: number | null): string {
  return bitsPerSecond === null
    ? "-"
    : `${(bitsPerSecond / 1e6).toFixed(bitsPerSecond < 1e7 ? 1 : 0)} Mbit/s`;
}

// When each problem came and went.
import * as v from "valibot";
import { troublesOf } from "../../core/health/concerns.ts";
import type { Actor } from "../../core/model/permissions.ts";
import { formatTime } from "../../core/model/time.ts";
import type { Chore } from "../../core/server/schedule.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { appendHistory, historyPath, readJsonLines } from "../../core/store/history.ts";
import { readEnd } from "../../core/system/log_files.ts";
import { announce } from "../events/mod.ts";
import { type Filter, hasWords, readHistoryAs, sieveOf } from "./filters.ts";
import { oldestKept } from "./settings.ts";

export const PROBLEMS_FILE = "problems.log";

const Stored = v.object({ time: v.string(), subject: v.string(), problem: v.nullable(v.string()) });

export interface Episode {
  readonly subject: string;
  /** In the words that it began with. */
  readonly problem: string;
  readonly began: string;
  /** Null while it lasts. */
  readonly ended: string | null;
}

/** The oldest first. A line without a problem ends its subject's episode. */
function readEpisodes(dir: string): Episode[] {
  const episodes: Episode[] = [];
  const open = new Map<string, number>();
  for (const { time, subject, problem } of readJsonLines(readEnd(historyPath(dir, PROBLEMS_FILE)), Stored)) {
    const at = open.get(subject);
    if (at !== undefined) episodes[at] = { ...episodes[at]!, ended: time };
    if (problem === null) open.delete(subject);
    else open.set(subject, episodes.push({ subject, problem, began: time, ended: null }) - 1);
  }
  return episodes;
}

/** The newest first. An episode counts if any of it lies within the span. */
export function searchProblems(store: FileStore, actor: Actor, filter: Filter): Episode[] {
  const { settings, now } = readHistoryAs(store, actor);
  const sieve = sieveOf(filter, { settings, now });
  const since = Math.max(sieve.since, oldestKept(settings, now));
  return readEpisodes(store.dir).reverse().filter(({ subject, problem, began, ended }) =>
    Date.parse(began) <= sieve.until && (!ended || Date.parse(ended) >= since) &&
    hasWords(sieve, `${subject} ${problem}`)
  ).slice(0, sieve.limit);
}

/** A daemon that is just starting is no problem worth a message. */
const SETTLED_MS = 3000;

/** After a start, every probe has been run within this time. Until then, a problem that is not reported may still be there. */
const FIRST_LOOK_MS = 15_000;

export function problemsChore(store: FileStore): Chore {
  let told: Map<string, string> | undefined;
  const inherited = new Set<string>();
  /** The subjects that are not as they were last told, and since when. */
  const changing = new Map<string, { at: number; time: string }>();
  const start = performance.now();
  return {
    name: "history of problems",
    get every() {
      return changing.size > 0 || inherited.size > 0 ? 2000 : 10_000;
    },
    run() {
      if (!told) {
        told = new Map(
          readEpisodes(store.dir).filter(({ ended }) => !ended).map((
            { subject, problem },
          ) => [subject, problem]),
        );
        for (const subject of told.keys()) inherited.add(subject);
      }
      const [now, troubles] = [performance.now(), troublesOf(store)];
      for (const subject of new Set([...troubles.keys(), ...told.keys(), ...changing.keys()])) {
        const [problem, old] = [troubles.get(subject), told.get(subject)];
        if (problem || now - start > FIRST_LOOK_MS) inherited.delete(subject);
        if (Boolean(problem) === Boolean(old) || inherited.has(subject)) {
          changing.delete(subject);
          continue;
        }
        const { at, time } = changing.getOrInsert(subject, { at: now, time: formatTime(store.now()) });
        if (now - at < SETTLED_MS) continue;
        changing.delete(subject);
        if (problem) told.set(subject, problem);
        else told.delete(subject);
        appendHistory(store.dir, PROBLEMS_FILE, [
          JSON.stringify({ time, subject, problem: problem ?? null }),
        ]);
        announce(store, store.current.settings, [{
          event: problem ? "problem.began" : "problem.ended",
          subject,
          problem: problem ?? old,
        }]);
      }
      return Promise.resolve();
    },
  };
}

// When each certificate was last asked for, and how that went. It is a file, so that a server that keeps restarting
// does not use up the CA's patience. Deleting it only allows a new try at once.
import { createHash } from "node:crypto";
import * as v from "valibot";
import { DAY } from "../../core/model/time.ts";
import type { Settings } from "../../core/settings/settings.ts";
import { remember, rememberedPath } from "../../core/store/remembered.ts";
import { readTextIfThere, statIfThere } from "../../core/system/files.ts";
import { backOff } from "../../core/system/waiting.ts";
import { publicOf } from "./settings.ts";

const Attempts = v.record(
  v.string(),
  v.object({
    /** A digest of the settings that were tried. */
    settings: v.string(),
    failures: v.number(),
    at: v.number(),
    problem: v.optional(v.string()),
    /** The CA has asked not to be asked before this. */
    barredUntil: v.optional(v.number()),
    issued: v.array(v.number()),
  }),
);

type Attempts = v.InferOutput<typeof Attempts>;

// Let's Encrypt allows five failures an hour and five certificates a week for a name, and fifty a week for a domain.
const FIRST_PAUSE_MS = 5 * 60_000;
const [MOST_FOR_A_NAME, MOST_IN_ALL] = [4, 40];
const WEEK = 7 * DAY;

const FILE = "public-attempts.json";

function digestOf(settings: Settings): string {
  const table = publicOf(settings);
  const tokenTime = table?.dns_token_file && statIfThere(table.dns_token_file)?.mtime;
  return createHash("sha256").update(JSON.stringify([table, tokenTime])).digest("hex").slice(0, 16);
}

export function readAttempts(settings: Settings): Attempts {
  try {
    return v.parse(Attempts, JSON.parse(readTextIfThere(rememberedPath(settings, FILE)) ?? "{}"));
  } catch {
    return {};
  }
}

/** Before this, not even the operator's command asks: the CA would refuse. */
export function limitedUntil(attempts: Attempts, name: string): number {
  const weekAfter = (times: readonly number[], most: number) =>
    (times.toSorted((a, b) => a - b).at(-most) ?? -WEEK) + WEEK;
  return Math.max(
    attempts[name]?.barredUntil ?? 0,
    weekAfter(attempts[name]?.issued ?? [], MOST_FOR_A_NAME),
    weekAfter(Object.values(attempts).flatMap(({ issued }) => issued), MOST_IN_ALL),
  );
}

/**
 * The pause doubles with each failure, up to a day. New settings or a new token end it. A first try that was cut off
 * is repeated at once, since `setup` restarts a server that may just have begun one.
 */
export function nextAttempt(settings: Settings, attempts: Attempts, name: string): number {
  const last = attempts[name];
  const isFailing = last && last.failures > (last.problem ? 0 : 1) && last.settings === digestOf(settings);
  const pause = isFailing ? last.at + backOff(last.failures, FIRST_PAUSE_MS, DAY) : 0;
  return Math.max(pause, limitedUntil(attempts, name));
}

export type Outcome =
  | { readonly kind: "begun" | "issued" }
  | { readonly kind: "failed"; readonly problem: string; readonly wait?: number };

/** A try counts as failed from its beginning, so that one that is cut off counts too. Callers hold the lock for these. */
export async function noteAttempt(
  settings: Settings,
  name: string,
  outcome: Outcome,
  now: number,
): Promise<void> {
  const attempts = readAttempts(settings);
  const last = attempts[name];
  const issued = last?.issued.filter((time) => time > now - WEEK) ?? [];
  const failures = last?.settings === digestOf(settings) ? last.failures : 0;
  const common = { settings: digestOf(settings), at: now, issued };
  attempts[name] = outcome.kind === "failed"
    ? {
      ...common,
      failures: Math.max(1, failures),
      problem: outcome.problem,
      barredUntil: outcome.wait && now + outcome.wait,
    }
    : outcome.kind === "begun"
    ? { ...common, failures: failures + 1, problem: failures > 0 ? last?.problem : undefined }
    : { ...common, failures: 0, issued: [...issued, now] };
  await remember(settings, FILE, attempts);
}

// Whether the server that was just started works.
import { askServer } from "../../core/health/watch.ts";
import { messageOf } from "../../core/model/refusal.ts";
import type { Settings } from "../../core/settings/settings.ts";
import { eventually } from "../../core/system/waiting.ts";
import { tunnelIsUp } from "../../core/wireguard/live.ts";

/** It says nothing about the program, and lasts until the next backup. */
const ALWAYS_EXCUSED = "last backup";

const PATIENCE_MS = 60_000;

/** A program that ends soon after each start answers in between, so it must last this long. */
export const TRIAL_MS = 10_000;

/** The subjects of the running server's problems, or null if it does not answer. */
export async function presentProblems(settings: Settings): Promise<string[] | null> {
  const said = tunnelIsUp(settings) ? await askServer(settings).catch(() => undefined) : undefined;
  return said ? said.subjects ?? [] : null;
}

async function newProblems(settings: Settings, excused: readonly string[]): Promise<string[]> {
  if (!tunnelIsUp(settings)) return [`The interface ${settings.interface} is not up.`];
  try {
    const { problems, subjects = [] } = await askServer(settings);
    return problems.filter((_, at) => ![ALWAYS_EXCUSED, ...excused].includes(subjects[at]!));
  } catch (error) {
    return [`The dashboard does not answer: ${messageOf(error)}.`];
  }
}

/**
 * Waits until the server has had no problem for `steadyMs`, but for those with these subjects. If that does not come to
 * pass, it gives the last problems.
 */
export async function awaitHealth(
  settings: Settings,
  excused: readonly string[] = [],
  steadyMs = 0,
): Promise<string[]> {
  let [last, wellSince] = [[] as string[], Infinity];
  const isSteady = async () => {
    const problems = await newProblems(settings, excused);
    if (problems.length > 0) [last, wellSince] = [problems, Infinity];
    else wellSince = Math.min(wellSince, performance.now());
    return performance.now() - wellSince >= steadyMs;
  };
  return await eventually(isSteady, PATIENCE_MS + steadyMs) ? [] : last;
}

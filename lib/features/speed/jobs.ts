// The speed test's jobs.
import { Asker } from "../../core/processes/asker.ts";
import { job } from "../../core/processes/job.ts";
import * as results from "./results.ts";
import { speedPlan, targetOf } from "./settings.ts";

export const listSpeedTests = job(
  "list speed tests",
  "Gives the results of the speed tests.",
  [Asker],
  results.listSpeedTests,
);

export const speedSchedule = job(
  "speed test's schedule",
  "Names the host that is tested against, and how often.",
  [],
  (store) => {
    const plan = speedPlan(store.current.settings);
    return plan && { target: targetOf(plan), every: plan.every };
  },
);

export const testSpeed = job(
  "test the speed",
  "Runs the speed test that the settings describe.",
  [Asker],
  results.testSpeed,
);

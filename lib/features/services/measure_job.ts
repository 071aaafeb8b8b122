// The job that measures, which the code behind the other jobs calls too.
import * as v from "valibot";
import { job } from "../../core/processes/job.ts";
import * as spaces from "./spaces.ts";

export const measureSpace = job(
  "measure storage",
  "Adds up what one member stores, or what the shared folder holds.",
  [v.optional(v.pipe(v.string(), v.regex(/^\d{1,3}_\d{1,12}$/)))],
  spaces.measureSpace,
);

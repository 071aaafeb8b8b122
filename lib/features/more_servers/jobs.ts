// The job that serves a second server.
import * as v from "valibot";
import { job, Typed } from "../../core/processes/job.ts";
import * as actions from "./actions.ts";

export const copyForCaller = job(
  "second server's copy",
  "Gives a second server its copy, with the devices' preshared keys, if that server's token is right.",
  [Typed, Typed, v.nullable(v.string()), v.number()],
  actions.copyForCaller,
);

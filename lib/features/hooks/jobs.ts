// The jobs for the server's hooks.
import * as v from "valibot";
import { Asker } from "../../core/processes/asker.ts";
import { job } from "../../core/processes/job.ts";
import * as actions from "./actions.ts";
import { HOOK_NAMES } from "./scripts.ts";

export const serverHooks = job(
  "server's hooks",
  "Gives the hooks under `[Interface]`, as admins see them.",
  [Asker],
  actions.serverHooks,
);

export const setServerHooks = job(
  "set the server's hooks",
  "Refuses, unless the operator has set `hooks_from_web = true`. Then it sets hooks, which run as root.",
  [Asker, v.record(v.picklist(HOOK_NAMES), v.string())],
  actions.setServerHooks,
);

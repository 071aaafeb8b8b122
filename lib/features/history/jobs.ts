// The jobs that search the history and the logs.
import * as v from "valibot";
import type { Actor } from "../../core/model/permissions.ts";
import { Asker } from "../../core/processes/asker.ts";
import { job, MaybeTyped, Typed } from "../../core/processes/job.ts";
import * as activity from "./activity_search.ts";
import * as holders from "./config_holders.ts";
import type { Filter } from "./filters.ts";
import * as problems from "./problems.ts";

const FILTER = {
  q: MaybeTyped,
  since: MaybeTyped,
  until: MaybeTyped,
  limit: v.optional(v.union([v.string(), v.number()])),
};

export const searchActivity = job(
  "search changes",
  "Searches the record of who did what.",
  [Asker, v.object({ ...FILTER, actor: MaybeTyped, member: MaybeTyped })],
  activity.searchActivity,
);

export const ownActivity = job(
  "member's changes",
  "Searches the changes that concern one member.",
  [Asker, v.object(FILTER)],
  activity.ownActivity,
);

export const formerMembers = job(
  "former members",
  "Lists the members whose removal is in the record of changes.",
  [Asker],
  activity.formerMembers,
);

export const devicesFromOthers = job(
  "configs made by others",
  "Lists a member's devices for which an admin has lately made a config.",
  [Asker],
  holders.devicesFromOthers,
);

export const devicesFrom = job(
  "configs made by a device",
  "Lists the devices for which one device has made a config.",
  [Asker, Typed],
  holders.devicesFrom,
);

export const searchProblems = job(
  "search problems",
  "Searches when each problem came and went.",
  [Asker, v.object(FILTER)],
  problems.searchProblems,
);

export const loggedServices = job(
  "list logs",
  "Names the daemons that have a log.",
  [],
  async (store) => (await import("./daemon_logs.ts")).loggedServices(store.current),
);

export const searchDaemonLogs = job(
  "search logs",
  "Searches the logs of wagonet's own daemons.",
  [Asker, v.object({ ...FILTER, service: MaybeTyped })],
  async (store, actor: Actor, filter: Filter & { service?: string }) =>
    await (await import("./daemon_logs.ts")).searchDaemonLogs(store, actor, filter),
);

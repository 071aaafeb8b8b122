// The services' jobs.
import * as v from "valibot";
import { readAsAdmin } from "../../core/actions/plan.ts";
import { findMember } from "../../core/model/lookup.ts";
import type { Actor } from "../../core/model/permissions.ts";
import { Asker } from "../../core/processes/asker.ts";
import { job, Typed } from "../../core/processes/job.ts";
import * as actions from "./actions.ts";
import { dataAfterRemoval } from "./data.ts";

export const listServices = job(
  "list services",
  "Says which services run, and gives the ends of their logs.",
  [Asker],
  actions.listServices,
);

export const switchService = job(
  "switch a service",
  "Turns one of the services on or off, and installs its Debian packages if they are missing.",
  [Asker, Typed, v.boolean()],
  actions.switchService,
);

export const setSharedQuota = job(
  "set the shared quota",
  "Replaces the value of `services.shared_quota` in the settings with a size.",
  [Asker, Typed],
  actions.setSharedQuota,
);

export const describeKeptData = job(
  "member's data",
  "Says whether a member has data that would be kept after their removal.",
  [Asker, Typed],
  (store, actor: Actor, name: string) => {
    const { settings, community } = readAsAdmin(store, actor);
    return dataAfterRemoval(settings, findMember(community, name));
  },
);

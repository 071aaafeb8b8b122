// The filter's jobs.
import * as v from "valibot";
import type { Actor } from "../../core/model/permissions.ts";
import { upTo } from "../../core/model/schemas.ts";
import { Asker } from "../../core/processes/asker.ts";
import { job, MaybeFlag, Typed } from "../../core/processes/job.ts";
import * as actions from "./actions.ts";
import * as known from "./known_lists.ts";
import * as verdicts from "./verdicts.ts";

export const showFilter = job(
  "show the filter",
  "Lists the blocklists with their sizes, and the exceptions.",
  [Asker],
  actions.showFilter,
);

export const addList = job(
  "add a blocklist",
  "Adds a list from an HTTP or HTTPS URL.",
  [Asker, Typed, MaybeFlag],
  actions.addList,
);

export const removeList = job(
  "remove a blocklist",
  "Removes a list and its copy.",
  [Asker, Typed],
  async (store, actor: Actor, typed: string) => ({
    ...await actions.removeList(store, actor, typed),
    result: undefined,
  }),
);

export const refreshLists = job(
  "refresh the blocklists",
  "Fetches the lists again.",
  [Asker],
  (store, actor: Actor) => actions.refreshLists(store, actor),
);

export const blockAds = job(
  "block ads",
  "Uses one of the well-known lists in place of the others.",
  [Asker, Typed],
  known.blockAds,
);

export const blockedAmong = job(
  "blocked names",
  "Says which of some names the lists block.",
  [upTo(20_000, v.pipe(v.string(), v.regex(/^[!-~]{0,255}$/)))],
  (store, names: string[]) => verdicts.blockedAmong(store.current, names),
);

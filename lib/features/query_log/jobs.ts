// The query log's job.
import { wholeNumber } from "../../core/model/schemas.ts";
import { job } from "../../core/processes/job.ts";
import { logOf } from "./actions.ts";

export const loggedQueries = job(
  "logged queries",
  "Gives the members' latest DNS questions as named has logged them, unread.",
  [wholeNumber(0, Number.MAX_SAFE_INTEGER)],
  (store, after: number) => {
    const { records } = logOf(store);
    return {
      oldest: records[0]?.number ?? Infinity,
      records: records.filter(({ number }) => number > after),
    };
  },
);

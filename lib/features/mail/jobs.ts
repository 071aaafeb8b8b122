// The jobs for mail.
import { join } from "node:path";
import * as v from "valibot";
import { wholeNumber } from "../../core/model/schemas.ts";
import { job } from "../../core/processes/job.ts";
import { statIfThere } from "../../core/system/files.ts";
import * as limits from "./limits.ts";

const Bytes = wholeNumber(0, Number.MAX_SAFE_INTEGER);

export const limitMail = job(
  "limit mail",
  "Takes how much each member stores, and tells Dovecot and Postfix how much room that leaves.",
  [v.map(v.string(), v.object({ total: Bytes, mail: Bytes }))],
  limits.limitMail,
);

export const stillQueued = job(
  "mail in the queue",
  "Says which of some messages have not been delivered yet.",
  [v.array(v.pipe(v.string(), v.regex(/^\w{0,40}$/)))],
  (store, ids: string[]) =>
    ids.filter((id) => {
      // In the order in which a message moves, and round again, so that one that moves just now is not missed.
      const places = ["incoming", "active", join("deferred", id.slice(0, 1)), "incoming", "active"];
      return id &&
        places.some((place) => statIfThere(join(store.current.settings.paths.data, "mail-queue", place, id)));
    }),
);

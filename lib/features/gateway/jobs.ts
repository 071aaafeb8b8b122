// The gateway's jobs.
import * as v from "valibot";
import { versionOf } from "../../core/daemons/daemon.ts";
import { wholeNumber } from "../../core/model/schemas.ts";
import { job } from "../../core/processes/job.ts";
import { NGINX } from "./nginx.ts";
import * as visits from "./open_visits.ts";

const Word = v.pipe(v.string(), v.regex(/^[!-~]{0,300}$/));

export const recordVisit = job(
  "record a visit",
  "Notes a connection to a site or a service, so that it can be ended when its visitor loses access.",
  [v.object({
    address: Word,
    domain: Word,
    upstream: Word,
    port: wholeNumber(0, 65535),
    serial: Word,
    user: Word,
  })],
  visits.recordVisit,
);

export const requireNginx = job(
  "nginx is usable",
  "Refuses if nginx is missing, or is a build that cannot serve sites.",
  [],
  async (store) => void (store.isLive(store.current.settings) && await versionOf(NGINX)),
);

// An ACME server for members' devices. The web process speaks the protocol, and the jobs keep its records.

import type { Feature } from "../../core/feature.ts";
import * as jobs from "./jobs.ts";
export const acmeFeature: Feature = {
  name: "acme",
  jobs: Object.values(jobs),
};

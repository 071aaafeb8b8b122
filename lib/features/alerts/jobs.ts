// The alerts' jobs.
import { Asker } from "../../core/processes/asker.ts";
import { job } from "../../core/processes/job.ts";
import * as actions from "./actions.ts";

export const alertStatus = job(
  "alerts' state",
  "Says which kinds of alert are set up, what was sent last, and what fails.",
  [Asker],
  actions.alertStatus,
);

export const testAlerts = job(
  "test alerts",
  "Sends a fixed message to where the settings say.",
  [Asker],
  actions.testAlerts,
);

// The backups' jobs.
import { Asker } from "../../core/processes/asker.ts";
import { job } from "../../core/processes/job.ts";
import * as status from "./status.ts";

export const backupStatus = job(
  "backups' state",
  "Says when the last good backup was made, and what is wrong.",
  [Asker],
  status.backupStatus,
);

export const startBackup = job(
  "start a backup",
  "Starts a backup to the repository that the settings name.",
  [Asker],
  status.startBackup,
);

export const backupFigures = job(
  "backups' figures",
  "Gives the time of the last good backup, and whether the last one failed.",
  [],
  status.backupFigures,
);

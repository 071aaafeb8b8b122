// The jobs for a member's export.
import * as v from "valibot";
import { Asker } from "../../core/processes/asker.ts";
import { job, Typed } from "../../core/processes/job.ts";
import * as reading from "./reading.ts";

export const contentsOf = job(
  "export's contents",
  "Says which kinds of data a member has, and how much.",
  [Asker, Typed],
  reading.contentsOf,
);

export const beginExport = job(
  "begin an export",
  "Says what a member has stored, and logs that it is downloaded.",
  [Asker, Typed],
  reading.beginExport,
);

export const readPart = job(
  "read for an export",
  "Gives a member's files, mail or calendars as a tar archive, which is made by the account that owns them.",
  [Asker, Typed, v.picklist(Object.keys(reading.PARTS) as reading.Part[])],
  reading.readPart,
);

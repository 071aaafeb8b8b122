// The jobs on members' files. Each takes only paths within their folders and bins.
import * as v from "valibot";
import { wholeNumber } from "../../core/model/schemas.ts";
import { job, Typed } from "../../core/processes/job.ts";
import * as owner from "./as_owner.ts";
import { type ScriptName, SCRIPTS } from "./scripts.ts";

export const runScript = job(
  "file script",
  "Runs one of a fixed list of scripts on members' files, as `www-data`: to list, measure, zip, bin, restore or erase.",
  [v.picklist(Object.keys(SCRIPTS) as ScriptName[]), v.array(v.string())],
  owner.runScript,
);

export const kindAt = job(
  "file's kind",
  "Says whether a member's file is there, and whether it is a link.",
  [Typed],
  owner.kindAt,
);

export const isOnReadOnlyDisk = job(
  "files' disk",
  "Says whether the disk of a member's folder takes no writes.",
  [Typed],
  owner.isOnReadOnlyDisk,
);

export const makeBin = job(
  "make a bin",
  "Makes a member's bin, or the shared one.",
  [Typed],
  owner.makeBin,
);

export const shrinkPicture = job(
  "shrink a picture",
  "Makes a small copy of a member's picture, as `nobody`.",
  [Typed, wholeNumber(1, 2000)],
  owner.shrinkPicture,
);

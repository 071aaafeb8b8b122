// Disks that will soon be full.
import { statfsSync } from "node:fs";
import type { Concern } from "../model/finding.ts";
import { formatBytes } from "../model/format.ts";
import { statIfThere } from "../system/files.ts";

const [LEAST_SHARE, PLENTY] = [0.15, 50e9];

/** A disk must gain this much more room to be in order again, or one at the limit would come and go all day. */
const MARGIN = 1.2;

/** Each disk is named by the first of these folders that lies on it. */
export function fillingDisks(folders: readonly string[], standing: ReadonlyMap<string, Concern>): Concern[] {
  const disks = Map.groupBy(folders.filter(statIfThere), (folder) => Deno.statSync(folder).dev);
  return [...disks.values()].flatMap(([folder]) => {
    const { blocks, bfree, bavail, bsize } = statfsSync(folder!);
    // As in `df`, what is reserved for root counts as neither used nor free.
    const [free, size] = [bavail * bsize, (blocks - bfree + bavail) * bsize];
    const name = `filling disk ${folder}`;
    if (free >= Math.min(size * LEAST_SHARE, PLENTY) * (standing.has(name) ? MARGIN : 1)) return [];
    return {
      name,
      subject: "disk",
      problem: `The disk of ${folder} is filling up: ${formatBytes(free)} of ${formatBytes(size)} are free.`,
      remedy: "Free some space, or move the data to a larger disk.",
      isWarning: true,
    };
  });
}

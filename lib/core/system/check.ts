// What can be wrong with files, whatever they hold.
import { statfsSync } from "node:fs";
import { join } from "node:path";
import type { Finding } from "../model/finding.ts";
import { unavailable } from "../model/refusal.ts";
import { removeIfThere, statIfThere, writeFailure } from "./files.ts";

/** `forbidden` are the mode bits that the file must not have. */
export function checkMode(path: string, forbidden: number): Finding[] {
  const mode = (statIfThere(path)?.mode ?? 0) & 0o7777;
  if ((mode & forbidden) === 0) return [];
  const safe = mode & ~forbidden;
  return [{
    subject: "files",
    problem: `${path} has mode ${mode.toString(8)}, so others can ${
      mode & forbidden & 0o022 ? "change" : "read"
    } it.`,
    remedy: `Run: chmod ${safe.toString(8)} ${path}`,
    fix: () => Deno.chmodSync(path, safe),
  }];
}

/** Only with `trial` does it write anything. */
export function requireWritable(folder: string, trial: boolean): void {
  const probe = join(folder, `.probe-${Deno.pid}`);
  try {
    if (trial) Deno.writeTextFileSync(probe, "probe");
    // A read-only file system refuses a rename before it looks whether the file is there.
    else Deno.renameSync(probe, probe);
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw writeFailure(folder, error);
  } finally {
    // A read-only file system refuses this too, and its error would replace the clear one.
    if (trial && statIfThere(probe)) removeIfThere(probe);
  }
}

/** Refuses if a file of this size could not be written to the folder. */
export function requireRoom(folder: string, size: number, trial: boolean): void {
  if (!statIfThere(folder)) return;
  requireWritable(folder, trial);
  const { bfree, bsize, blocks } = statfsSync(folder);
  if (blocks > 0 && bfree * bsize < size + 65_536) {
    throw unavailable(`The disk of ${folder} is full. Free some space.`);
  }
}

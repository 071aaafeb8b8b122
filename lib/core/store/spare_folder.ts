// What takes the place of run/ while `up` runs on a disk that is full or read-only: a folder in memory.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { RUNTIME } from "../settings/runtime_folder.ts";
import { statIfThere } from "../system/files.ts";

export function spareFolder(dir: string): string {
  return join(RUNTIME, `spare-${createHash("sha256").update(dir).digest("hex").slice(0, 12)}`);
}

/** The folder for generated files: the spare one while it exists, and else run/. */
export function runFolder(dir: string): string {
  const spare = spareFolder(dir);
  const isSpare = Deno.permissions.querySync({ name: "read", path: spare }).state === "granted" &&
    statIfThere(spare);
  return isSpare ? spare : join(dir, "run");
}

/** A lock needs no writing, so the one in run/ serves wherever it exists. */
export function lockPath(dir: string): string {
  const own = join(dir, "run", "lock");
  return statIfThere(own) ? own : join(runFolder(dir), "lock");
}

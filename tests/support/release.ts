// The released versions, taken from this repository's history, to hold later ones to their promises.
import { join } from "node:path";
import { ROOT, run, tempDir, WAGONET } from "./basics.ts";

export const FIRST_RELEASE = "bb1c38d20a03ae490cc1c1669173607d740b30cb";
export const SECOND_RELEASE = "af859a30dd27b52c4740de22c32327ed79697afc";

export const RELEASES = { first: FIRST_RELEASE, second: SECOND_RELEASE };

/** A checkout of that commit, with the command that runs it. A shallow clone fetches its history first. */
export async function release(commit = FIRST_RELEASE) {
  const folder = tempDir();
  await run([
    "bash",
    "-euo",
    "pipefail",
    "-c",
    'git -C "$0" cat-file -e "$1" || git -C "$0" fetch -q --unshallow; git -C "$0" archive "$1" | tar x -C "$2"',
    ROOT,
    commit,
    folder.path,
  ]);
  return { ...folder, program: WAGONET.with(-1, join(folder.path, "main.ts")) };
}

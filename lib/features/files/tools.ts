// The web process cannot enter members' folders. It has the scripts of scripts.ts run there.
import { Buffer } from "node:buffer";
import type { Store } from "../../core/store/store.ts";
import { diskIsFull } from "../services/mod.ts";
import type { Piece } from "./as_owner.ts";
import { kindAt, runScript } from "./jobs.ts";
import type { FilePlace } from "./places.ts";
import type { ScriptName } from "./scripts.ts";

/** Runs a script with these arguments, which are bytes. Gives its output as bytes, or nothing if it fails. */
export async function runAsOwner(
  store: Store,
  script: ScriptName,
  ...args: string[]
): Promise<string | undefined> {
  let output = "";
  for await (const piece of await runScript(store, script, args)) {
    if (piece === "disk is full") throw diskIsFull();
    if (piece === "failed") return undefined;
    output += Buffer.from(piece).toString("latin1");
  }
  return output;
}

/** The same for output of any length. `ended` is called when it is over, or its reader has gone away. */
export async function streamAsOwner(
  store: Store,
  script: ScriptName,
  args: string[],
  ended: () => void,
): Promise<ReadableStream<Uint8Array>> {
  const { readable, writable } = new TransformStream<Piece, Uint8Array>({
    transform(piece, controller) {
      // A download that could not be finished must not look whole.
      if (typeof piece === "string") controller.error(new Error("The files could not all be read."));
      else controller.enqueue(piece);
    },
  });
  const output = await runScript(store, script, args).catch((error) => (ended(), Promise.reject(error)));
  output.pipeTo(writable).catch(() => {}).finally(ended);
  return readable;
}

/** The room that a file or folder takes on the disk, or 0 if it is not there. */
export async function sizeOnDisk(store: Store, { path }: FilePlace): Promise<number> {
  return parseInt(await runAsOwner(store, "size", path) || "0");
}

/** Whether any path at or below this place has more bytes than that. */
export async function hasPathOver(store: Store, { path }: FilePlace, bytes: number): Promise<boolean> {
  if (await kindAt(store, path) === "file") return path.length > bytes;
  return await runAsOwner(store, "findLongPath", path, `${"?".repeat(Math.max(0, bytes + 1))}*`) === "found";
}

/** Removes the unfinished uploads below a path. Call it only where none can be under way. */
export async function clearUnfinished(store: Store, path: string): Promise<void> {
  await runAsOwner(store, "clearUnfinished", path);
}

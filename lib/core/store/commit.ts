// Replaces wg0.conf without overwriting a hand edit. Editors do not take the lock, so the file is looked at again.
import { Buffer } from "node:buffer";
import { messageOf, Refusal } from "../model/refusal.ts";
import { readAll } from "../system/cached_file.ts";
import { writeAtomic } from "../system/files.ts";
import { eventually } from "../system/waiting.ts";
import { confBytes } from "../wireguard/sections.ts";
import type { Conf } from "../wireguard/shapes.ts";
import type { FileSnapshot, Reader } from "./reader.ts";

/** Someone else saved wg0.conf meanwhile. Their version stands, and the change can be planned again. */
export class Overtaken extends Refusal {
  constructor(path: string) {
    super("conflict", `${path} keeps being changed by someone else. Try again.`);
  }
}

export async function commit(
  reader: Reader,
  before: FileSnapshot,
  conf: Conf,
): Promise<{ after: FileSnapshot; warnings: string[] }> {
  const bytes = confBytes(conf, before);
  const warnings = [];
  let after = before;
  using replaced = Deno.openSync(conf.path);
  const seen = replaced.statSync();
  try {
    await writeAtomic(conf.path, bytes, {
      mode: 0o600,
      beforeRename() {
        if (!before.confFile.holds(before.confBytes)) throw new Overtaken(conf.path);
      },
      afterRename: () => after = reader.wrote(before, bytes, conf),
    });
  } catch (error) {
    if (after === before) throw error;
    warnings.push(`The change is saved, but may not survive a power cut: ${messageOf(error)}`);
  }
  const { size, mtime } = replaced.statSync();
  if (size !== seen.size || mtime?.getTime() !== seen.mtime?.getTime()) {
    await rescue(replaced, before, conf.path);
  }
  return { after, warnings };
}

/** A writer that had the file open at the moment of the rename has written to the replaced one. */
async function rescue(replaced: Deno.FsFile, before: FileSnapshot, path: string): Promise<void> {
  let edited: Buffer = Buffer.alloc(0);
  await eventually(() => {
    const last = edited;
    edited = readAll(replaced);
    return edited.length > 0 && edited.equals(last);
  }, 1000);
  const old = before.confBytes;
  if (edited.subarray(0, old.length).equals(old)) {
    using file = Deno.openSync(path, { append: true });
    file.writeSync(edited.subarray(old.length));
    return;
  }
  await writeAtomic(path, edited, { mode: 0o600 });
  throw new Overtaken(path);
}

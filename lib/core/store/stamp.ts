// state/version names the newest version that has changed or served the community, so that an older one keeps off.
import { join } from "node:path";
import { Refusal } from "../model/refusal.ts";
import { makeFolder, readTextIfThere, writeIfChanged } from "../system/files.ts";
import { fromNewerVersion, hasNewerFiles, VERSION } from "../version.ts";

export const STAMP_FILE = "state/version";

export function versionIn(text: string | undefined): string | undefined {
  return /^\d+\.\d+\.\d+/.exec(text ?? "")?.[0];
}

export function requireNotNewer(what: string, version: string | undefined): void {
  if (version && hasNewerFiles(version)) throw new Refusal("broken-file", fromNewerVersion(what, version));
}

export function requireOwnFiles(dir: string): void {
  let text;
  try {
    text = readTextIfThere(join(dir, STAMP_FILE));
  } catch {
    // Whoever may not read this cannot read wg0.conf either, and is told so.
  }
  requireNotNewer(`The community in ${dir}`, versionIn(text));
}

/** A full disk must not keep a device from being removed, so this cannot fail. */
export async function stampFiles(dir: string): Promise<void> {
  await Promise.try(() => {
    makeFolder(join(dir, "state"), 0o700);
    return writeIfChanged(join(dir, STAMP_FILE), `${VERSION}\n`, { mode: 0o600 });
  }).catch(() => {});
}

// What the kernel's table was last made from, in files that the server and all commands share.
import { Buffer } from "node:buffer";
import { join } from "node:path";
import type { Settings } from "../settings/settings.ts";
import { CachedFile } from "../system/cached_file.ts";
import { readTextIfThere, removeIfThere, writeAtomic, writeIfChanged } from "../system/files.ts";

/** Either of these shows that the kernel still holds the table as it was loaded. */
export interface Evidence {
  /** The generation of the ruleset just afterwards. See generation.ts. */
  readonly mark?: string;
  /** A digest of nft's listing. An edit of the table leaves none, so that it need not list the whole table. */
  readonly listing?: string;
}

/** The table that this process loaded last, while the disk would not take the files that say so. */
let unrecorded: { rules: string; evidence: Evidence } | undefined;

function rulesPath(settings: Settings): string {
  return join(settings.paths.run, "rules.nft");
}

function evidencePath(settings: Settings): string {
  return join(settings.paths.run, "rules.listing");
}

export function lastRules(settings: Settings): string | undefined {
  return unrecorded?.rules ?? readTextIfThere(rulesPath(settings));
}

export function lastEvidence(settings: Settings): Evidence {
  if (unrecorded) return unrecorded.evidence;
  const [, mark, listing] =
    /^mark=(\S*) listing=(\S*)\n$/.exec(readTextIfThere(evidencePath(settings)) ?? "") ?? [];
  return { mark: mark || undefined, listing: listing || undefined };
}

/** With evidence the table is in force, so a disk that takes no copy of it is no failure of the firewall. */
export async function recordTable(settings: Settings, rules: string, evidence?: Evidence): Promise<void> {
  const options = { mode: 0o644, durable: false };
  try {
    // In this order, a crash leaves files that do not vouch for the table.
    const bytes = Buffer.from(rules, "latin1");
    if (!new CachedFile(rulesPath(settings)).holds(bytes)) {
      removeIfThere(evidencePath(settings));
      await writeAtomic(rulesPath(settings), bytes, options);
    }
    if (evidence) {
      await writeIfChanged(
        evidencePath(settings),
        `mark=${evidence.mark ?? ""} listing=${evidence.listing ?? ""}\n`,
        options,
      );
    }
    unrecorded = undefined;
  } catch (error) {
    if (!evidence) throw error;
    unrecorded = { rules, evidence };
  }
}

/** Tries again to write what the disk did not take. */
export async function recordAgain(settings: Settings): Promise<void> {
  if (unrecorded) await recordTable(settings, unrecorded.rules, unrecorded.evidence);
}

// The copies in run/last-good/, which are served while the real files do not parse. Every change renews them under
// the lock, so a wg0.conf that differs from its copy was edited by someone else.
import { dirname } from "node:path";
import type { Device } from "../model/community.ts";
import type { LogEntry } from "../model/log_entries.ts";
import { Refusal } from "../model/refusal.ts";
import { parseSettings, SETTINGS_FILE } from "../settings/settings.ts";
import { CachedFile } from "../system/cached_file.ts";
import { makeFolder, removeIfThere, writeAtomic } from "../system/files.ts";
import { parseConf } from "../wireguard/conf.ts";
import { editedSections } from "../wireguard/sections.ts";
import type { Conf } from "../wireguard/shapes.ts";
import { changedSettings, type Difference, differences } from "./differences.ts";
import { keepVersion, logDepartures, logHandEdit } from "./history.ts";
import { type FileSnapshot, lastGoodPaths } from "./reader.ts";
import type { Pass } from "./step.ts";

const COPY = { mode: 0o600, durable: false };
const MAX_LINES_LOGGED = 50;

function departed(gone: readonly (Device | undefined)[], { peers }: Conf): Device[] {
  return gone.filter((device) => device !== undefined).filter(({ pubkey }) => !peers.has(pubkey));
}

/** Runs the work on the copy of wg0.conf, and removes it on a failure: an outdated one could bring a deleted device back. */
async function renewing(
  { settings }: FileSnapshot,
  work: (paths: ReturnType<typeof lastGoodPaths>) => Promise<void>,
): Promise<void> {
  const paths = lastGoodPaths(settings.paths.dir);
  try {
    makeFolder(dirname(paths.conf), 0o700);
    await work(paths);
  } catch (error) {
    try {
      removeIfThere(paths.conf);
    } catch {
      // The disk is read-only. The first error says so.
    }
    throw error;
  }
}

/** The copy no longer parses once the settings have another TLD, range or server. */
function parseCopy(copy: CachedFile, { conf, community }: FileSnapshot): Conf | undefined {
  try {
    return parseConf(copy.path, copy.read()!, community, conf);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

export function handEdit(difference: Difference): LogEntry {
  return { ...difference, source: "edit", by: "a hand edit" };
}

function editedSettings(copy: CachedFile, { settings }: FileSnapshot): string[] {
  try {
    const bytes = copy.read();
    return bytes
      ? changedSettings(parseSettings(bytes, settings.paths.dir, settings.features), settings)
      : [];
  } catch (error) {
    if (error instanceof Refusal) return [];
    throw error;
  }
}

/** For settings that this process has just written, which must not pass for a hand edit. If it fails, the reconcile tries again. */
export function copySettings(dir: string, bytes: Buffer): Promise<void> {
  return writeAtomic(lastGoodPaths(dir).settings, bytes, COPY).catch(() => {});
}

/** Brings the copies up to date with files that this process did not write, and logs how wg0.conf was edited. */
export function copyFound(snapshot: FileSnapshot, now: number, record: Pass["record"]): Promise<void> {
  const { settings: { paths: { dir }, copyOf }, settingsBytes, conf, confBytes } = snapshot;
  return renewing(snapshot, async (paths) => {
    const copy = new CachedFile(paths.conf);
    if (!copy.holds(confBytes)) {
      // A read-only copy is replaced by the feature that keeps it, and not by hand.
      const old = copyOf || !copy.read() ? undefined : parseCopy(copy, snapshot);
      if (old) {
        const all = differences(old, conf);
        const shown = all.slice(0, MAX_LINES_LOGGED);
        if (all.length > shown.length) shown.push({ text: `made ${all.length - shown.length} more changes` });
        record(shown.map(handEdit));
        logHandEdit(
          dir,
          all.length > 0 ? shown.map(({ text }) => text) : ["changed no member, device or entry"],
          now,
        );
        logDepartures(dir, departed(old.community.devices, conf), "hand", now);
        keepVersion(dir, paths.conf, "hand", now);
      }
      await writeAtomic(paths.conf, confBytes, COPY);
    }
    const settingsCopy = new CachedFile(paths.settings);
    if (settingsCopy.holds(settingsBytes)) return;
    const changed = copyOf ? [] : editedSettings(settingsCopy, snapshot);
    if (changed.length > 0) record([handEdit({ text: `changed ${changed.join(", ")} in ${SETTINGS_FILE}` })]);
    await writeAtomic(paths.settings, settingsBytes, COPY);
  });
}

/** The same after a change that this process made. `isTight` says that the disk has no room for old versions. */
export function copyChanged(
  before: FileSnapshot,
  after: FileSnapshot,
  now: number,
  isTight: boolean,
): Promise<void> {
  const { dir } = after.settings.paths;
  return renewing(after, async (paths) => {
    const gone = editedSections(before.conf, after.conf).gone.map(({ device }) => device);
    logDepartures(dir, departed(gone, after.conf), "wagonet", now);
    if (!isTight) keepVersion(dir, paths.conf, "wagonet", now);
    await writeAtomic(paths.conf, after.confBytes, COPY);
  });
}

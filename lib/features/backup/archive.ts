// A community's state as a tar archive, and back. Both kinds of backup hold it in this form.
import { Buffer } from "node:buffer";
import { dirname, join, relative } from "node:path";
import { packTar, unpackTar } from "modern-tar";
import type { BareFeature } from "../../core/model/bare_feature.ts";
import { conflict, invalid, quote } from "../../core/model/refusal.ts";
import { formatTime } from "../../core/model/time.ts";
import { parseSettings, type Settings, SETTINGS_FILE } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import { featureFiles } from "../../core/store/feature_files.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { noteRestoration } from "../../core/store/history.ts";
import type { FileSnapshot } from "../../core/store/reader.ts";
import { requireNotNewer, STAMP_FILE, versionIn } from "../../core/store/stamp.ts";
import type { Done } from "../../core/store/store.ts";
import { listIfThere, makeFolder, statIfThere, syncFolder, writeAtomic } from "../../core/system/files.ts";
import { counted, type Progress } from "../../core/system/long_work.ts";
import { VERSION } from "../../core/version.ts";
import { parseConf } from "../../core/wireguard/conf.ts";
import type { Conf } from "../../core/wireguard/shapes.ts";

/** The feature that keeps a read-only copy of the files. */
export interface KeepsCopy extends BareFeature {
  /** The wg0.conf of a backup, with what the copy knew last. */
  broughtUpToDate(old: Conf, copy: Conf): string;
}

interface Packed {
  readonly name: string;
  readonly mode: number;
  /** Absent for a folder. */
  readonly bytes?: Uint8Array;
  /** In an archive: when it was packed. */
  readonly packed?: Date;
}

/** The archive always has the default layout, wherever the settings put these. */
function placesOf({ paths }: Settings): Record<string, string> {
  return { "wg0.conf": paths.wireguard, "zones": paths.zones, "certs": paths.certs };
}

function* entriesAt(path: string, name: string): Generator<Packed> {
  const info = statIfThere(path);
  const mode = (info?.mode ?? 0) & 0o777;
  if (info?.isFile) yield { name, mode, bytes: Deno.readFileSync(path) };
  if (!info?.isDirectory) return;
  yield { name, mode };
  for (const entry of listIfThere(path)) {
    if (!/^\..*\.new$/.test(entry.name)) yield* entriesAt(join(path, entry.name), `${name}/${entry.name}`);
  }
}

function stateEntries(state: State, progress: Progress): Packed[] {
  const { settings } = state;
  const kept = featureFiles(state).filter(({ notInBackup }) => !notInBackup).map(({ path }) => path);
  const own = [join(settings.paths.dir, SETTINGS_FILE), ...kept].map((path) =>
    [relative(settings.paths.dir, path), path] as const
  );
  return [...own, ...Object.entries(placesOf(settings))].values().flatMap(([name, path]) =>
    entriesAt(path, name)
  )
    .map((entry, at) => {
      progress(`Reading files: ${counted(at + 1)}`);
      return entry;
    }).toArray();
}

/** What the community needs, or uses, that lies outside its backup. */
export function notInBackup(state: State, holdsData: boolean): string[] {
  const { dns: { update_key }, paths } = state.settings;
  const outside = featureFiles(state).filter(({ path }) => !holdsData || path !== paths.data).flatMap((
    { notInBackup },
  ) => notInBackup ?? []);
  return [...outside, ...update_key ? [`the key for DNS updates, in ${update_key}`] : []];
}

/** The files are read under the lock, so they are all of one moment. */
export async function packState(store: FileStore): Promise<State & { tar: Uint8Array }> {
  const { settings, community, entries } = await store.locked(() => {
    const { settings, community } = store.read();
    return Promise.resolve({
      settings,
      community,
      entries: stateEntries({ settings, community }, store.progress),
    });
  });
  const stamp: Packed[] = [
    { name: dirname(STAMP_FILE), mode: 0o700 },
    { name: STAMP_FILE, mode: 0o600, bytes: Buffer.from(`${VERSION}\n`) },
  ];
  const tar = await packTar([...stamp, ...entries].map(({ name, mode, bytes }) => ({
    header: bytes
      ? { name, mode, size: bytes.length }
      : { name: `${name}/`, mode, size: 0, type: "directory" as const },
    body: bytes,
  })));
  return { settings, community, tar };
}

async function unpack(path: string, tar: Uint8Array): Promise<Packed[]> {
  const files = await unpackTar(tar).catch(() =>
    Promise.reject(invalid(`${path} does not open: it is damaged or no backup.`))
  );
  return files.flatMap(({ header: { name: typed, mode = 0o600, type, mtime }, data }) => {
    const name = typed.replace(/^\.\/|\/$/g, "");
    if (name.startsWith("/") || name.split("/").includes("..") || (type !== "file" && type !== "directory")) {
      throw invalid(`${path} holds ${quote(typed)}, which no backup does. Nothing was restored.`);
    }
    return name
      ? [{
        name,
        mode: mode & 0o777,
        packed: mtime,
        bytes: type === "file" ? data ?? new Uint8Array() : undefined,
      }]
      : [];
  });
}

export interface Restoring {
  /** With a second server's state, members and devices are as that one knew them last, and not as in the backup. */
  readonly second?: FileSnapshot;
  /** For a backup that holds members' data. It runs once nothing stands in the way, and before any state is written. */
  restoreData?(settings: Settings): Promise<void>;
}

/** `path` names the backup in messages. */
export async function restoreState(
  store: FileStore,
  path: string,
  tar: Uint8Array,
  { second, restoreData }: Restoring,
): Promise<Done<void>> {
  let entries = await unpack(path, tar);
  const version = versionIn(
    Buffer.from(entries.find(({ name }) => name === STAMP_FILE)?.bytes ?? []).toString(),
  );
  requireNotNewer(path, version);
  const required = (name: string) => {
    const bytes = entries.find((entry) => entry.name === name)?.bytes;
    if (!bytes) throw invalid(`${path} is not a wagonet backup: it has no ${name}.`);
    return Buffer.from(bytes);
  };
  const settings = parseSettings(required(SETTINGS_FILE), store.dir, store.features);
  const conf = parseConf(`${path} (wg0.conf)`, required("wg0.conf"), settings);
  if (second) {
    if (
      settings.copyOf || second.settings.copyOf !== settings.network.server.domain ||
      second.settings.ipv6_range !== settings.ipv6_range
    ) {
      throw conflict(
        `${second.settings.paths.dir} does not follow the server in ${path}. Nothing was restored.`,
      );
    }
    const keeper = store.features.find((feature): feature is KeepsCopy => "broughtUpToDate" in feature)!;
    const bytes = Buffer.from(keeper.broughtUpToDate(conf, second.conf), "latin1");
    parseConf(`${path} with ${second.conf.path}`, bytes, settings);
    entries = entries.map((entry) => entry.name === "wg0.conf" ? { ...entry, bytes } : entry);
  }

  const places = placesOf(settings);
  const placed = entries.map((entry) => {
    const top = entry.name.split("/")[0]!;
    return {
      ...entry,
      path: Object.hasOwn(places, top)
        ? join(places[top]!, relative(top, entry.name))
        : join(store.dir, entry.name),
    };
  });
  // A file that is the same already is from a restore that was interrupted.
  const taken = placed.find(({ path, bytes }) =>
    bytes && statIfThere(path) && !Buffer.from(bytes).equals(Deno.readFileSync(path))
  );
  if (taken) {
    throw conflict(
      `${taken.path} exists, and restore never overwrites. Use another --dir, or move the old state away.`,
    );
  }
  await restoreData?.(settings);
  makeFolder(store.dir, 0o755, false);
  // The settings come last, since that file is what makes the folder a community.
  placed.sort((a, b) => Number(a.name === SETTINGS_FILE) - Number(b.name === SETTINGS_FILE));
  for (const [at, { path, mode, bytes }] of placed.entries()) {
    store.progress(`Writing files: ${counted(at + 1)} of ${counted(placed.length)}`);
    if (makeFolder(bytes ? dirname(path) : path, bytes ? 0o755 : mode)) {
      await syncFolder(dirname(bytes ? dirname(path) : path));
    }
    if (bytes) await writeAtomic(path, bytes, { mode });
  }
  const { community } = store.read();
  const made = formatTime(entries.find(({ name }) => name === SETTINGS_FILE)!.packed?.getTime() ?? 0);
  const notices = notInBackup({ settings, community }, restoreData !== undefined).map((what) =>
    `The backup does not hold ${what}. Copy that here yourself.`
  );
  if (!second) {
    const numbers = [...community.members.values()].map(({ number }) => number);
    noteRestoration(store.dir, {
      backup: made,
      highestMember: Math.max(community.highestMember, ...numbers),
    });
    notices.unshift(
      `The backup was made at ${made}, by wagonet ${
        version ?? "0.2 or earlier"
      }, and knows nothing that happened later. Devices that were removed, disabled or ` +
        "re-keyed since then can connect with their old configs: do that again. Members and devices that were added " +
        "since then are gone, and their addresses will be given out again.",
    );
  }
  return { result: undefined, notices, warnings: await store.reconcile() };
}

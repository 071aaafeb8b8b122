// One file that holds a community: a tar archive, encrypted with age. Stock `age` and `tar` open it.
import { Buffer } from "node:buffer";
import { basename, dirname, join, relative } from "node:path";
import * as age from "age-encryption";
import { packTar, unpackTar } from "modern-tar";
import { featureFiles, type State } from "../../core/feature.ts";
import { conflict, invalid, notFound, quote } from "../../core/model/refusal.ts";
import { formatTime } from "../../core/model/time.ts";
import { parseSettings, type Settings, SETTINGS_FILE } from "../../core/settings/settings.ts";
import { noteRestoration } from "../../core/store/history.ts";
import type { Snapshot } from "../../core/store/reader.ts";
import type { Done, Store } from "../../core/store/store.ts";
import { listIfThere, makeFolder, statIfThere, syncFolder, writeAtomic } from "../../core/system/files.ts";
import { counted, type Progress } from "../../core/system/long_work.ts";
import { parseConf } from "../../core/wireguard/conf.ts";
import { broughtUpToDate } from "../more_servers/mod.ts";

/** A passphrase, or age's keys: recipients to encrypt, identities to decrypt. */
export type Secret = { readonly passphrase: string } | { readonly keys: readonly string[] };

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
    [basename(path), path] as const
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
function notInBackup(state: State): string[] {
  const { update_key } = state.settings.dns;
  const outside = featureFiles(state).flatMap(({ notInBackup }) => notInBackup ?? []);
  return [...outside, ...update_key ? [`the key for DNS updates, in ${update_key}`] : []];
}

export async function backup(
  store: Store,
  path: string,
  secret: Secret,
): Promise<{ members: number; devices: number; lacks: string[] }> {
  const encrypter = new age.Encrypter();
  if ("passphrase" in secret) encrypter.setPassphrase(secret.passphrase);
  for (const key of "keys" in secret ? secret.keys : []) {
    try {
      encrypter.addRecipient(key);
    } catch {
      throw invalid("A recipient is an age public key, which starts with age1. `age-keygen` makes one.");
    }
  }
  const start = statIfThere(path)?.size
    ? Buffer.from(Deno.readFileSync(path)).toString("latin1", 0, 18)
    : undefined;
  if (start !== undefined && start !== "age-encryption.org") {
    throw conflict(`${path} exists and is not a backup, so it is not overwritten. Choose another name.`);
  }
  const { settings, community, entries } = await store.locked(() => {
    const { settings, community } = store.read();
    return Promise.resolve({
      settings,
      community,
      entries: stateEntries({ settings, community }, store.progress),
    });
  });
  const tar = await packTar(entries.map(({ name, mode, bytes }) => ({
    header: bytes
      ? { name, mode, size: bytes.length }
      : { name: `${name}/`, mode, size: 0, type: "directory" as const },
    body: bytes,
  })));
  store.progress(`Encrypting ${counted(Math.ceil(tar.length / 1000))} kB`);
  await writeAtomic(path, await encrypter.encrypt(tar), { mode: 0o600 });
  return {
    members: community.members.size,
    devices: community.devices.length,
    lacks: notInBackup({ settings, community }),
  };
}

async function open(path: string, secret: Secret): Promise<Packed[]> {
  if (!statIfThere(path)) throw notFound(`There is no file ${path}.`);
  let files;
  try {
    const decrypter = new age.Decrypter();
    if ("passphrase" in secret) decrypter.addPassphrase(secret.passphrase);
    else secret.keys.forEach((key) => decrypter.addIdentity(key));
    const bytes = Deno.readFileSync(path);
    const isArmored = Buffer.from(bytes.subarray(0, 64)).includes("-----BEGIN AGE");
    files = await unpackTar(
      await decrypter.decrypt(isArmored ? age.armor.decode(new TextDecoder().decode(bytes)) : bytes),
    );
  } catch {
    const wrong = "passphrase" in secret
      ? "the passphrase is wrong, it needs --identity"
      : "the key is not its key";
    throw invalid(`${path} does not open: ${wrong}, or it is damaged or no backup.`);
  }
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

/** With a second server's state, members and devices are as that one knew them last, and not as in the backup. */
export async function restore(
  store: Store,
  path: string,
  secret: Secret,
  second?: Snapshot,
): Promise<Done<void>> {
  store.progress("Decrypting the backup");
  let entries = await open(path, secret);
  const required = (name: string) => {
    const bytes = entries.find((entry) => entry.name === name)?.bytes;
    if (!bytes) throw invalid(`${path} is not a wagonet backup: it has no ${name}.`);
    return Buffer.from(bytes);
  };
  const settings = parseSettings(required(SETTINGS_FILE), store.dir, store.features);
  const conf = parseConf(`${path} (wg0.conf)`, required("wg0.conf"), settings);
  if (second) {
    if (
      settings.follows || second.settings.follows !== settings.server ||
      second.settings.ipv6_range !== settings.ipv6_range
    ) {
      throw conflict(
        `${second.settings.paths.dir} does not follow the server in ${path}. Nothing was restored.`,
      );
    }
    const bytes = Buffer.from(broughtUpToDate(conf, second.conf), "latin1");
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
  const notices = notInBackup({ settings, community }).map((what) =>
    `The backup does not hold ${what}. Copy that here yourself.`
  );
  if (!second) {
    const numbers = [...community.members.values()].map(({ number }) => number);
    noteRestoration(store.dir, {
      backup: made,
      highestMember: Math.max(community.highestMember, ...numbers),
    });
    notices.unshift(
      `The backup was made at ${made}, and knows nothing that happened later. Devices that were removed, disabled or ` +
        "re-keyed since then can connect with their old configs: do that again. Members and devices that were added " +
        "since then are gone, and their addresses will be given out again.",
    );
  }
  return { result: undefined, notices, warnings: await store.reconcile() };
}

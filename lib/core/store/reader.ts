// Files to snapshot. Every call checks the files, and what is kept in memory only spares parsing them again.
import type { Buffer } from "node:buffer";
import { join, resolve } from "node:path";
import { type ManagedZone, managedZones } from "../dns/zones.ts";
import type { BareFeature } from "../model/bare_feature.ts";
import type { Community } from "../model/community.ts";
import { serverNameClash } from "../model/hosts.ts";
import { brokenFile, Refusal } from "../model/refusal.ts";
import { Authority } from "../pki/authority.ts";
import { parseSettings, type Settings, SETTINGS_FILE } from "../settings/settings.ts";
import { CachedFile } from "../system/cached_file.ts";
import { parseConf } from "../wireguard/conf.ts";
import type { Conf } from "../wireguard/shapes.ts";
import { runFolder } from "./reserve.ts";
import type { Snapshot } from "./store.ts";

/** All that follows from the settings file. */
export interface Installation extends Pick<Snapshot, "root"> {
  readonly settingsBytes: Buffer;
  readonly settings: Settings;
  readonly confFile: CachedFile;
  /** The forward zone comes first. */
  readonly zones: readonly ManagedZone[];
  readonly authority: Authority;
}

/** A snapshot with the keys, and with the files that it was read from. */
export interface FileSnapshot extends Installation, Snapshot {
  readonly confBytes: Buffer;
}

export function installationOf(settingsBytes: Buffer, settings: Settings, confPath: string): Installation {
  const authority = new Authority(settings.paths.certs);
  return {
    settingsBytes,
    settings,
    confFile: new CachedFile(confPath),
    zones: managedZones(settings.network, settings.paths.zones),
    authority,
    root: () => authority.root(),
  };
}

/** The copies that every reconcile leaves, to be served while the real files do not parse. */
export function lastGoodPaths(dir: string): { settings: string; conf: string } {
  return {
    settings: join(dir, "run", "last-good", SETTINGS_FILE),
    conf: join(dir, "run", "last-good", "wg0.conf"),
  };
}

/** Reads one pair of files: the real ones, or the last good copies. */
export class Reader {
  readonly #settingsFile: CachedFile;
  #installation?: Installation;
  #snapshot?: FileSnapshot;
  /** A broken file is parsed once, not at every request. */
  #failure?: { installation: Installation; bytes: Buffer; error: unknown };

  constructor(
    readonly dir: string,
    readonly features: readonly BareFeature[],
    readonly copies?: { settings: string; conf: string },
  ) {
    this.#settingsFile = new CachedFile(copies?.settings ?? join(dir, SETTINGS_FILE));
  }

  /** The last snapshot that `read` gave. */
  get latest(): FileSnapshot | undefined {
    return this.#snapshot;
  }

  read(): FileSnapshot {
    const installation = this.readInstallation();
    const bytes = installation.confFile.read();
    if (!bytes) {
      throw new Refusal(
        "broken-file",
        `${installation.confFile.path} is missing. Put it back, or restore a backup.`,
      );
    }
    const old = this.#snapshot;
    if (old?.settings === installation.settings && old.confBytes === bytes) return old;
    if (this.#failure?.installation === installation && this.#failure.bytes === bytes) {
      throw this.#failure.error;
    }
    try {
      const conf = parseConf(installation.confFile.path, bytes, installation.settings, old?.conf);
      if (!this.copies) this.#refuseNewClash(installation, conf);
      return this.#remember(installation, bytes, conf);
    } catch (error) {
      this.#failure = { installation, bytes, error };
      throw error;
    }
  }

  /** A clash that the last good state has too is only reported by a probe, since there is nothing better to serve. */
  #refuseNewClash({ settingsBytes }: Installation, { community }: Conf): void {
    const clash = serverNameClash(community);
    if (!clash) return;
    let before: Community | undefined;
    try {
      before = new Reader(this.dir, this.features, lastGoodPaths(this.dir)).read().community;
    } catch {
      // There is no last good state.
    }
    if (!before || serverNameClash(before)) return;
    const line = settingsBytes.toString().split("\n").findIndex((line) => /^\s*server\s*=/i.test(line)) + 1;
    throw brokenFile(join(this.dir, SETTINGS_FILE), line || 1, `${clash} Choose another name.`);
  }

  /** Takes note of a wg0.conf that this process has just written. */
  wrote(installation: Installation, bytes: Buffer, conf: Conf): FileSnapshot {
    installation.confFile.wrote(bytes);
    return this.#remember(installation, bytes, conf);
  }

  #remember(installation: Installation, confBytes: Buffer, conf: Conf): FileSnapshot {
    this.#failure = undefined;
    return this.#snapshot = { ...installation, confBytes, conf, community: conf.community };
  }

  readInstallation(): Installation {
    const settingsBytes = this.#settingsFile.read();
    if (!settingsBytes) {
      const hint = `Create one with \`wagonet init\`, or name its folder with --dir or WAGONET_DIR.`;
      throw new Refusal(
        "broken-file",
        `There is no community in ${this.dir}: ${SETTINGS_FILE} is missing. ${hint}`,
      );
    }
    if (settingsBytes === this.#installation?.settingsBytes) return this.#installation;
    const parsed = parseSettings(settingsBytes, resolve(this.dir), this.features);
    const settings = { ...parsed, paths: { ...parsed.paths, run: runFolder(parsed.paths.dir) } };
    return this.#installation = installationOf(
      settingsBytes,
      settings,
      this.copies?.conf ?? settings.paths.wireguard,
    );
  }
}

// The one reconcile: makes everything else follow from the files. It can be run at any time, any number of times.
import { dirname } from "node:path";
import { controlOf, loadZones, writeNamedConf, writeZone } from "../dns/dns.ts";
import { renderRules, syncTable } from "../firewall/firewall.ts";
import { revoke, staleDomains } from "../pki/revocation.ts";
import { CachedFile } from "../system/cached_file.ts";
import { makeFolder, removeIfThere, writeAtomic } from "../system/files.ts";
import { editedSections } from "../wireguard/conf.ts";
import { syncInterface } from "../wireguard/live.ts";
import { lastGoodPaths, type Snapshot } from "./reader.ts";

export interface Pass {
  readonly snapshot: Snapshot;
  readonly now: number;
  /** What this subject is known to match already. Without it, the subject looks at the real thing. */
  readonly known?: { readonly snapshot: Snapshot; readonly now: number };
  /** The tunnel is up on this machine, and daemons are to be told. */
  readonly live: boolean;
  /** The files do not parse, and the snapshot is the last good one: daemons are kept going, and that is all. */
  readonly degraded: boolean;
}

/** What is left to do that need not hold the lock. */
export type FollowUp = () => Promise<void>;

/** Subjects run side by side, and one that fails does not stop the others. */
export const SUBJECTS = { copies, wireguard, firewall, dns, certificates } satisfies Record<
  string,
  (pass: Pass) => Promise<FollowUp | void>
>;

export type Subject = keyof typeof SUBJECTS;

async function copies({ snapshot, known, degraded }: Pass): Promise<void> {
  if (degraded || known?.snapshot === snapshot) return;
  const paths = lastGoodPaths(snapshot.settings.paths.dir);
  try {
    makeFolder(dirname(paths.conf), 0o700);
    for (
      const [path, bytes] of [[paths.settings, snapshot.settingsBytes], [
        paths.conf,
        snapshot.confBytes,
      ]] as const
    ) {
      const isNew = known ? bytes !== known.snapshot.settingsBytes : !new CachedFile(path).holds(bytes);
      if (isNew) await writeAtomic(path, bytes, { mode: 0o600, durable: false });
    }
  } catch (error) {
    // An outdated copy could bring a deleted device back.
    removeIfThere(paths.conf);
    throw error;
  }
}

async function wireguard({ snapshot, now, known, live }: Pass): Promise<void> {
  if (!live) return;
  await syncInterface(
    snapshot.settings.interface,
    snapshot.conf,
    now,
    known && { ...known, conf: known.snapshot.conf },
  );
}

async function firewall({ snapshot: { settings }, known, live }: Pass): Promise<void> {
  if (known) return;
  await syncTable(settings, renderRules(settings), live);
}

async function dns({ snapshot, now, known, live }: Pass): Promise<FollowUp | void> {
  const { settings, conf, zones, community } = snapshot;
  const control = controlOf(settings, conf);
  const written = await Promise.all(zones.map((zone) => writeZone(zone, settings, community, now)));
  const failed = written.find(({ failure }) => failure);
  const digest = known && !failed ? undefined : await writeNamedConf(settings, control, written);
  const serials = new Map(
    written.flatMap(({ name, serial }) => serial === undefined ? [] : [[name, serial]]),
  );
  if (!live && failed) throw failed.failure;
  if (!live) return;
  return async () => {
    await loadZones(control, digest, serials, 5000 + community.devices.length / 4);
    if (failed) throw failed.failure;
  };
}

async function certificates(
  { snapshot: { authority, community, conf }, now, known, degraded }: Pass,
): Promise<void> {
  const touched = known &&
    editedSections(known.snapshot.conf, conf).gone.flatMap(({ device }) => device ?? []);
  const stale = degraded ? [] : staleDomains(authority, community, touched);
  if (!known || stale.length > 0) await revoke(authority, stale, now);
}

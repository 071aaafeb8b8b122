// The DNS part of the reconcile: named's config, the zone files, and named's own view of them.
import { Buffer } from "node:buffer";
import { dirname, join } from "node:path";
import type { BareFeature } from "../model/bare_feature.ts";
import type { Community } from "../model/community.ts";
import { Refusal, unavailable } from "../model/refusal.ts";
import type { Settings } from "../settings/settings.ts";
import type { State } from "../state.ts";
import type { FileSnapshot } from "../store/reader.ts";
import type { FollowUp, Pass } from "../store/step.ts";
import { CachedFile } from "../system/cached_file.ts";
import { attempt, MissingProgram } from "../system/command.ts";
import {
  listIfThere,
  makeFolder,
  readTextIfThere,
  statIfThere,
  writeAtomic,
  writeIfChanged,
} from "../system/files.ts";
import { hostResolvers } from "../system/host.ts";
import { tunnelIsUp } from "../wireguard/live.ts";
import type { Conf } from "../wireguard/shapes.ts";
import { type Control, tellNamed } from "./control.ts";
import { LARGE_ZONE_BYTES, type LargeZone, renewWorkingCopy, workingCopyPath } from "./large_zones.ts";
import { loadZones, type NamedConf, tellOfZones } from "./loading.ts";
import { namedRuns } from "./named.ts";
import { controlSecret, type NamedPart, namedPaths, renderKey, runsOwnNamed } from "./named_conf.ts";
import { renderNamedConf } from "./named_text.ts";
import { sendUpdates } from "./updates.ts";
import { ManagedZone, type WrittenZone, zonePath } from "./zones.ts";

export function controlOf(settings: Settings, conf: Conf): Control {
  // named takes no commands while it loads a zone, which at the full size lasts seconds.
  const folder = dirname(namedPaths(settings).conf);
  const policyBytes = listIfThere(folder).filter(({ name }) => name.endsWith(".rpz"))
    .reduce((sum, { name }) => sum + (statIfThere(join(folder, name))?.size ?? 0), 0);
  const patience = 2000 + conf.sections.length / 4 + policyBytes / 500;
  const secret = writtenSecret(settings) ?? controlSecret(conf.interface.privateKey);
  return { port: settings.dns.control_port, secret, patience };
}

/** It is the one that a running named has, also just after the server's key was changed. */
function writtenSecret(settings: Settings): string | undefined {
  return /secret "(.{44})"/.exec(readTextIfThere(namedPaths(settings).key) ?? "")?.[1];
}

/** A config that named refuses would keep it from starting again, so the old one stays in its place. */
async function requireSound(text: string): Promise<void> {
  const outcome = await attempt("named-checkconf", ["/dev/stdin"], { input: text }).catch((error) => {
    if (!(error instanceof MissingProgram)) throw error;
  });
  if (!outcome || outcome.ok) return;
  const words = `${outcome.stdout}${outcome.stderr}`.split("\n")[0]!.replace("/dev/stdin:", "line ");
  throw unavailable(`The installed named refuses wagonet's config, and keeps the old one: ${words}`);
}

/** It comes before the features' parts, which may put keys of their own beside it. */
async function writeControlKey({ settings, conf }: FileSnapshot, live: boolean): Promise<void> {
  const { key, work } = namedPaths(settings);
  for (const folder of [dirname(key), work]) makeFolder(folder, 0o755);
  const [old, secret] = [writtenSecret(settings), controlSecret(conf.interface.privateKey)];
  // A named that runs must be told of a new secret with the old one, and a pass on the files alone cannot do that.
  const inUse = old !== undefined && old !== secret && tunnelIsUp(settings) && controlOf(settings, conf);
  if (inUse && !live) return;
  await writeIfChanged(key, renderKey("wagonet", secret), { mode: 0o600, durable: false });
  if (inUse && runsOwnNamed(settings)) await tellNamed(inUse, "reconfig").catch(() => {});
}

async function writeNamedConf(
  { settings, community }: State,
  zones: readonly WrittenZone[],
  parts: readonly NamedPart[],
  large: readonly string[] = [],
): Promise<NamedConf> {
  const { conf } = namedPaths(settings);
  const files = new Map(
    zones.map(({ name, path }) => [name, large.includes(name) ? workingCopyPath(settings, name) : path]),
  );
  const { text, digest } = renderNamedConf({ settings, community }, files, hostResolvers(), parts, large);
  const isNew = readTextIfThere(conf) !== text;
  if (isNew) {
    await requireSound(text);
    await writeAtomic(conf, text, { mode: 0o644, durable: false });
  }
  const views = parts.flatMap(({ views = [] }) =>
    views.filter(({ resolver }) => resolver).map(({ name }) => name)
  );
  const copies = new Map(parts.flatMap(({ zones = [] }) => zones.map(({ name }) => [name, views])));
  return { digest, isNew, copies, logsToFile: parts.some(({ logsQueries }) => logsQueries) };
}

/**
 * Writes a zone. In two cases named is given a stand-in. While the operator's part is broken, it is made of the last
 * good part: named would otherwise serve no name at all after its next start. With $INCLUDE, it has the included
 * text in place, since named would look for the file in a folder of its own.
 */
async function writeZone(
  managed: ManagedZone,
  { paths }: Settings,
  community: Community,
  now: number,
): Promise<WrittenZone> {
  const { zone, network, path } = managed;
  const lastGood = zonePath(join(paths.run, "last-good"), zone.name);
  let failure;
  try {
    const version = await managed.write(community, now);
    const own = Buffer.from(managed.ownText(), "latin1");
    makeFolder(dirname(lastGood), 0o700);
    if (!new CachedFile(lastGood).holds(own)) {
      await writeAtomic(lastGood, own, { mode: 0o600, durable: false });
    }
    if (!managed.hasIncludes()) return { name: zone.name, path, ...version };
  } catch (error) {
    // After any other failure the file itself is sound, though it may be behind.
    const isBroken = error instanceof Refusal && error.kind === "broken-file";
    if (!isBroken) return { name: zone.name, path, failure: error };
    failure = error;
  }
  const standIn = new ManagedZone(zone, network, join(paths.named ?? paths.run, "stand-in"));
  makeFolder(standIn.folder, 0o755);
  const text = (new CachedFile(lastGood).read() ?? Buffer.alloc(0)).toString("latin1");
  const own = failure ? await managed.usablePartOf(text, community) : text;
  return { name: zone.name, path: standIn.path, ...await standIn.write(community, now, own), failure };
}

/** Picks the zones that named serves from a working copy, and gives it a fresh one wherever it cannot have its own open. */
function largeZonesOf(settings: Settings, zones: readonly WrittenZone[], live: boolean): LargeZone[] {
  return zones.flatMap(
    ({ name, path, step, isRewritten = false, serial = 0, size = statIfThere(path)?.size ?? 0 }) => {
      if (size <= LARGE_ZONE_BYTES) return [];
      const [zone, copy] = [{ name, path, step, isRewritten, serial, size }, workingCopyPath(settings, name)];
      const isInUse = statIfThere(copy) &&
        readTextIfThere(namedPaths(settings).conf)?.includes(`"${copy}"`) &&
        (live || namedRuns(settings));
      if (!isInUse) renewWorkingCopy(settings, zone);
      return [zone];
    },
  );
}

export async function syncDns({ snapshot, now, known, live, progress }: Pass): Promise<FollowUp | void> {
  const { settings, conf, zones, community } = snapshot;
  // The zones come first, so that no failure below keeps a removed device in them.
  const own = settings.copyOf ? [] : zones;
  const written = await Promise.all(own.map((zone) => writeZone(zone, settings, community, now)));
  await writeControlKey(snapshot, live);
  const parts = await Promise.all(
    settings.features.flatMap((feature: HasNamedPart) => feature.named?.(snapshot, now) ?? []),
  );
  const featureZones = parts.flatMap(({ zones }) => zones ?? []);
  if (settings.copyOf) {
    makeFolder(settings.paths.zones, 0o755);
    const copies = [...zones.map(({ zone }) => zone), ...featureZones]
      .map(({ name }) => ({ name, path: `wagonet-${name}.copy` }));
    const namedConf = await writeNamedConf(snapshot, copies, parts);
    return live ? () => loadZones(controlOf(settings, conf), namedConf, []) : undefined;
  }
  const added = await Promise.all(featureZones.map((zone) => zone.write(progress)));
  const failed = written.find(({ failure }) => failure);
  const large = settings.dns.update_key ? [] : largeZonesOf(settings, written, live);
  const namedConf = await writeNamedConf(
    snapshot,
    [...written, ...added],
    parts,
    large.map(({ name }) => name),
  );
  const updated = live && settings.dns.update_key &&
    await sendUpdates(settings, written, known === undefined);
  const control = () => live && runsOwnNamed(settings) ? controlOf(settings, conf) : undefined;
  const isLoaded = known !== undefined && !namedConf.isNew;
  const small = settings.dns.update_key
    ? []
    : written.filter(({ name }) => !large.some((zone) => zone.name === name));
  const behind = <Zone extends WrittenZone>(zones: readonly Zone[]) =>
    zones.filter(({ isRewritten }) => isRewritten || !isLoaded);
  const jobs: (() => Promise<unknown>)[] = [];

  const named = control();
  if (named && (!isLoaded || behind([...small, ...added, ...large]).length > 0)) {
    jobs.push(() =>
      tellOfZones(settings, named, { ...namedConf, isLoaded }, behind([...small, ...added]), behind(large))
    );
  }
  // Our own named only passes questions on then, and would go on giving the answers that it remembers.
  if (named && updated) jobs.push(() => tellNamed(named, "flush"));
  for (const zone of added.filter(({ finish }) => finish)) {
    jobs.push(async () => {
      const serial = await zone.finish!();
      // How long named may take depends on the size of what was just written.
      const named = control();
      if (named) progress("Waiting for named to load the blocked names");
      if (named) await loadZones(named, namedConf, [{ ...zone, serial }]);
    });
  }
  if (jobs.length === 0) return failed && Promise.reject(failed.failure);
  return async () => {
    for (const job of jobs) await job();
    if (failed) throw failed.failure;
  };
}

export interface HasNamedPart extends BareFeature {
  /** Its part of named's config. */
  named?(snapshot: FileSnapshot, now: number): NamedPart | Promise<NamedPart>;
}

// The DNS part of the reconcile: named's config, the zone files, and named's own view of them.
import { Buffer } from "node:buffer";
import { dirname, join } from "node:path";
import type { State } from "../feature.ts";
import type { Community } from "../model/community.ts";
import { Refusal, unavailable } from "../model/refusal.ts";
import type { Settings } from "../settings/settings.ts";
import type { FollowUp, Pass } from "../store/reconcile.ts";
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
import { eventually } from "../system/waiting.ts";
import type { Conf } from "../wireguard/conf.ts";
import { type Control, serialOf, talkToNamed, tellNamed } from "./control.ts";
import {
  controlSecret,
  type NamedPart,
  namedPaths,
  renderKey,
  renderNamedConf,
  runsOwnNamed,
} from "./named_conf.ts";
import { sendUpdates } from "./updates.ts";
import { ManagedZone, zonePath } from "./zones.ts";

export function controlOf(settings: Settings, conf: Conf): Control {
  // named takes no commands while it loads a zone, which at the full size lasts seconds.
  const folder = dirname(namedPaths(settings).conf);
  const policyBytes = listIfThere(folder).filter(({ name }) => name.endsWith(".rpz"))
    .reduce((sum, { name }) => sum + (statIfThere(join(folder, name))?.size ?? 0), 0);
  const patience = 2000 + conf.sections.length / 4 + policyBytes / 500;
  return { port: settings.dns.control_port, secret: controlSecret(conf.interface.privateKey), patience };
}

/** What named is to have read. */
export interface NamedConf {
  readonly digest: string;
  readonly logsToFile: boolean;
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
async function writeControlKey(settings: Settings, secret: string): Promise<void> {
  const { key, work } = namedPaths(settings);
  for (const folder of [dirname(key), work]) makeFolder(folder, 0o755);
  await writeIfChanged(key, renderKey("wagonet", secret), { mode: 0o600, durable: false });
}

async function writeNamedConf(
  { settings, community }: State,
  zones: readonly WrittenZone[],
  parts: readonly NamedPart[],
): Promise<NamedConf> {
  const { conf } = namedPaths(settings);
  const files = new Map(zones.map(({ name, path }) => [name, path]));
  const { text, digest } = renderNamedConf({ settings, community }, files, hostResolvers(), parts);
  if (readTextIfThere(conf) !== text) {
    await requireSound(text);
    await writeAtomic(conf, text, { mode: 0o644, durable: false });
  }
  return { digest, logsToFile: parts.some(({ logsQueries }) => logsQueries) };
}

export interface WrittenZone {
  readonly name: string;
  /** The file for named to load. */
  readonly path: string;
  /** Absent if nothing could be written. */
  readonly serial?: number;
  readonly failure?: unknown;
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
    const serial = await managed.write(community, now);
    const own = Buffer.from(managed.ownText(), "latin1");
    makeFolder(dirname(lastGood), 0o700);
    if (!new CachedFile(lastGood).holds(own)) {
      await writeAtomic(lastGood, own, { mode: 0o600, durable: false });
    }
    if (!managed.hasIncludes()) return { name: zone.name, path, serial };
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
  return { name: zone.name, path: standIn.path, serial: await standIn.write(community, now, own), failure };
}

/** Has named read its config, if that has this digest and named's has not, and then serve these serials. */
function loadZones(
  control: Control,
  { digest, logsToFile }: NamedConf,
  serials: ReadonlyMap<string, number>,
  patience: number,
) {
  return talkToNamed(control, async (tell) => {
    if (!(await tell("status")).includes(digest)) {
      // A new config does not switch this. Left on without its file, it would send every question to the system's log.
      await tell("querylog off");
      await tell("reconfig");
      if (logsToFile) await tell("querylog on");
    }
    for (const zone of serials.keys()) await tell(`reload ${zone}`);
    for (const [zone, serial] of serials) {
      let asked = performance.now();
      const loaded = await eventually(async () => {
        // A later change may have overtaken this one.
        if ((await serialOf(tell, zone) ?? -1) >= serial) return true;
        // named loads in the background, and ignores a reload that comes meanwhile.
        if (performance.now() - asked > 50) {
          asked = performance.now();
          await tell(`reload ${zone}`);
        }
        return false;
      }, patience);
      if (!loaded) {
        throw unavailable(
          `named has not loaded the zone ${zone}. Run named-checkzone on its file to see why.`,
        );
      }
    }
  });
}

export async function syncDns({ snapshot, now, known, live }: Pass): Promise<FollowUp | void> {
  const { settings, conf, zones, community } = snapshot;
  // The zones come first, so that no failure below keeps a removed device in them.
  const own = settings.follows ? [] : zones;
  const written = await Promise.all(own.map((zone) => writeZone(zone, settings, community, now)));
  await writeControlKey(settings, controlSecret(conf.interface.privateKey));
  const parts = await Promise.all(
    settings.features.flatMap((feature) => feature.named?.(snapshot, now) ?? []),
  );
  const featureZones = parts.flatMap(({ zones }) => zones ?? []);
  if (settings.follows) {
    makeFolder(settings.paths.zones, 0o755);
    const copies = [...zones.map(({ zone }) => zone), ...featureZones]
      .map(({ name }) => ({ name, path: `wagonet-${name}.copy` }));
    const namedConf = await writeNamedConf(snapshot, copies, parts);
    return live ? () => loadZones(controlOf(settings, conf), namedConf, new Map(), 0) : undefined;
  }
  const added = await Promise.all(featureZones.map((zone) => zone.write()));
  const failed = written.find(({ failure }) => failure);
  const namedConf = await writeNamedConf(snapshot, [...written, ...added], parts);
  const served = [...settings.dns.update_key ? [] : written, ...added];
  const serials = new Map(served.flatMap(({ name, serial }) => serial === undefined ? [] : [[name, serial]]));
  const updated = live && settings.dns.update_key &&
    await sendUpdates(settings, written, known === undefined);
  if (!live || !runsOwnNamed(settings)) return failed && Promise.reject(failed.failure);
  return async () => {
    const control = controlOf(settings, conf);
    await loadZones(control, namedConf, serials, 3000 + control.patience);
    // Our own named only passes questions on then, and would go on giving the answers that it remembers.
    if (updated) await tellNamed(control, "flush");
    if (failed) throw failed.failure;
  };
}

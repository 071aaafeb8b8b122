// The DNS part of the reconcile: named's config, the zone files, and named's own view of them.
import { Buffer } from "node:buffer";
import { dirname, join } from "node:path";
import type { Community } from "../model/community.ts";
import { Refusal } from "../model/refusal.ts";
import { sharedSecret } from "../servers/copy.ts";
import type { Settings } from "../settings/settings.ts";
import { CachedFile } from "../system/cached_file.ts";
import { attempt, MissingProgram } from "../system/command.ts";
import {
  makeFolder,
  readTextIfThere,
  removeIfThere,
  statIfThere,
  writeAtomic,
  writeIfChanged,
} from "../system/files.ts";
import { hostResolvers } from "../system/host.ts";
import { eventually } from "../system/waiting.ts";
import type { Conf } from "../wireguard/conf.ts";
import { type Control, serialOf, talkToNamed } from "./control.ts";
import { POLICY_ZONES, policyPath } from "./filter.ts";
import {
  controlSecret,
  namedPaths,
  queryChannel,
  renderKey,
  renderNamedConf,
  transferKeyName,
} from "./named_conf.ts";
import { ZoneKeeper, zonePath } from "./zones.ts";

export function controlOf(settings: Settings, conf: Conf): Control {
  // named takes no commands while it loads a zone, which at the full size lasts seconds.
  const patience = 2000 + conf.sections.length / 4 +
    (statIfThere(policyPath(settings, POLICY_ZONES[1]))?.size ?? 0) / 500;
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
  throw new Refusal(
    "unavailable",
    `The installed named refuses wagonet's config, and keeps the old one: ${words}`,
  );
}

export async function writeNamedConf(
  settings: Settings,
  wireguard: Conf,
  control: Control,
  zones: readonly WrittenZone[],
): Promise<NamedConf> {
  const { community } = wireguard;
  const queries = await queryChannel(community);
  const { conf, key, transfer, work } = namedPaths(settings);
  const { text, digest } = renderNamedConf(
    settings,
    community,
    new Map(zones.map(({ name, path }) => [name, path])),
    hostResolvers(),
    queries,
  );
  for (const folder of [dirname(conf), work]) makeFolder(folder, 0o755);
  await writeIfChanged(key, renderKey("wagonet", control.secret), { mode: 0o600, durable: false });
  if (community.entries.server.length === 0) removeIfThere(transfer);
  else {
    const keys = community.entries.server.map((server) =>
      renderKey(transferKeyName(settings, server), sharedSecret(wireguard, server, "transfer"))
    );
    // Whoever may read the one key is named, which needs these too.
    const { gid, mode } = Deno.statSync(key);
    if (await writeIfChanged(transfer, keys.join(""), { mode: mode! & 0o777, durable: false })) {
      Deno.chownSync(transfer, null, gid);
    }
  }
  if (readTextIfThere(conf) !== text) {
    await requireSound(text);
    await writeAtomic(conf, text, { mode: 0o644, durable: false });
  }
  return { digest, logsToFile: queries === "file" };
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
export async function writeZone(
  keeper: ZoneKeeper,
  { paths }: Settings,
  community: Community,
  now: number,
): Promise<WrittenZone> {
  const { zone, network, path } = keeper;
  const lastGood = zonePath(join(paths.run, "last-good"), zone.name);
  let failure;
  try {
    const serial = await keeper.write(community, now);
    const own = Buffer.from(keeper.ownText(), "latin1");
    makeFolder(dirname(lastGood), 0o700);
    if (!new CachedFile(lastGood).holds(own)) {
      await writeAtomic(lastGood, own, { mode: 0o600, durable: false });
    }
    if (!keeper.hasIncludes()) return { name: zone.name, path, serial };
  } catch (error) {
    // After any other failure the file itself is sound, though it may be behind.
    const isBroken = error instanceof Refusal && error.kind === "broken-file";
    if (!isBroken) return { name: zone.name, path, failure: error };
    failure = error;
  }
  const standIn = new ZoneKeeper(zone, network, join(paths.named ?? paths.run, "stand-in"));
  makeFolder(standIn.folder, 0o755);
  const text = (new CachedFile(lastGood).read() ?? Buffer.alloc(0)).toString("latin1");
  const own = failure ? await keeper.usablePartOf(text, community) : text;
  return { name: zone.name, path: standIn.path, serial: await standIn.write(community, now, own), failure };
}

/** Has named read its config, if that has this digest and named's has not, and then serve these serials. */
export function loadZones(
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
        throw new Refusal(
          "unavailable",
          `named has not loaded the zone ${zone}. Run named-checkzone on its file to see why.`,
        );
      }
    }
  });
}

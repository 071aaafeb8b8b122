// The DNS part of the reconcile: named's config, the zone files, and named's own view of them.
import type { Community } from "../model/community.ts";
import { Refusal } from "../model/refusal.ts";
import type { Settings } from "../settings/settings.ts";
import { makeFolder, writeIfChanged } from "../system/files.ts";
import { hostResolvers } from "../system/host.ts";
import { eventually } from "../system/waiting.ts";
import { type Control, servedSerial, tellNamed } from "./control.ts";
import { controlSecret, namedPaths, renderControlKey, renderNamedConf } from "./named_conf.ts";
import type { ZoneKeeper } from "./zones.ts";

export function controlOf(settings: Settings, serverPrivateKey: string): Control {
  return { port: settings.dns.control_port, secret: controlSecret(serverPrivateKey) };
}

/** Tells whether anything changed. */
export async function writeNamedConf(settings: Settings, control: Control): Promise<boolean> {
  const { conf, key, work } = namedPaths(settings);
  makeFolder(settings.paths.run, 0o755);
  makeFolder(work, 0o755);
  const written = [
    await writeIfChanged(key, renderControlKey(control.secret), { mode: 0o600, durable: false }),
    await writeIfChanged(conf, renderNamedConf(settings, hostResolvers()), { mode: 0o644, durable: false }),
  ];
  return written.includes(true);
}

/** Writes every zone that can be written, and only then reports one that could not. Returns the serials by zone. */
export async function writeZones(
  zones: readonly ZoneKeeper[],
  community: Community,
  now: number,
): Promise<Map<string, number>> {
  const results = await Promise.allSettled(
    zones.map(async (z) => [z.zone.name, await z.write(community, now)] as const),
  );
  return new Map(results.map((result) => {
    if (result.status === "rejected") throw result.reason;
    return result.value;
  }));
}

export async function startLoading(control: Control, zones: Iterable<string>): Promise<void> {
  await Promise.all([...zones].map((zone) => tellNamed(control, `reload ${zone}`)));
}

/** Waits until named serves these serials. It loads in the background, and ignores a reload that comes meanwhile. */
export async function awaitLoaded(control: Control, serials: ReadonlyMap<string, number>, patience: number) {
  await Promise.all([...serials].map(async ([zone, serial]) => {
    const loaded = await eventually(async () => {
      // A later change may have overtaken this one.
      if ((await servedSerial(control, zone) ?? -1) >= serial) return true;
      await startLoading(control, [zone]);
      return false;
    }, patience);
    if (!loaded) {
      throw new Refusal(
        "unavailable",
        `named has not loaded the zone ${zone}. Its log says why, and so does named-checkzone.`,
      );
    }
  }));
}

// Has the running named take up a new config and new versions of the zones.
import type { Settings } from "../settings/settings.ts";
import { eventually } from "../system/waiting.ts";
import { type Control, serialOf, talkToNamed, tellOfZone } from "./control.ts";
import { type LargeZone, requireLoaded, serveLargeZones } from "./large_zones.ts";
import type { WrittenZone } from "./zones.ts";

/** What named is to have read. */
export interface NamedConf {
  readonly digest: string;
  readonly logsToFile: boolean;
  /** By zone: the further views that load it too. */
  readonly copies: ReadonlyMap<string, readonly string[]>;
  /** It was written just now. */
  readonly isNew: boolean;
  /** named is known to have read it, which spares asking. */
  readonly isLoaded?: boolean;
}

/** Has named read its config, if that has this digest and named's has not, and then load these zones. */
export function loadZones(
  control: Control,
  { digest, logsToFile, isLoaded, copies }: NamedConf,
  zones: readonly WrittenZone[],
): Promise<void> {
  const wanted = zones.flatMap(({ name, serial }) =>
    serial === undefined ? [] : [undefined, ...copies.get(name) ?? []].map((view) => ({ name, serial, view }))
  );
  return talkToNamed(control, async (tell) => {
    if (!isLoaded && !(await tell("status")).includes(digest)) {
      // A new config does not switch this. Left on without its file, it would send every question to the system's log.
      await tell("querylog off");
      await tell("reconfig");
      if (logsToFile) await tell("querylog on");
    }
    for (const { name, view } of wanted) await tellOfZone(tell, "reload", name, view);
    for (const { name, serial, view } of wanted) {
      let asked = performance.now();
      const loaded = eventually(async () => {
        // A later change may have overtaken this one.
        if ((await serialOf(tell, name, view) ?? -1) >= serial) return true;
        // named loads in the background, and ignores a reload that comes meanwhile.
        if (performance.now() - asked > 50) {
          asked = performance.now();
          await tellOfZone(tell, "reload", name, view);
        }
        return false;
      }, 3000 + control.patience);
      await requireLoaded(name, loaded);
    }
  });
}

export async function tellOfZones(
  settings: Settings,
  control: Control,
  conf: NamedConf,
  small: readonly WrittenZone[],
  large: readonly LargeZone[],
): Promise<void> {
  const loading = (!conf.isLoaded || small.length > 0) && loadZones(control, conf, small);
  // Only a new config can make a zone one that takes updates.
  if (conf.isNew) await loading;
  await Promise.all([loading, large.length > 0 && serveLargeZones(settings, control, large)]);
}

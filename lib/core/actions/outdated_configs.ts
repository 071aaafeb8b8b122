// Tells whose config is out of date, and what to put into it.
import type { Device } from "../model/community.ts";
import { setFields } from "../model/fields.ts";
import { type Actor, maySee } from "../model/permissions.ts";
import type { Store } from "../store/store.ts";
import {
  type ConfigChange,
  configChanges,
  type ConfigLines,
  linesToPaste,
} from "../wireguard/config_contents.ts";
import { visibleDevice } from "./devices.ts";
import { readAs, readAsAdmin } from "./plan.ts";

export interface ConfigState extends ConfigLines {
  readonly outdated: boolean;
  /** The lines are all that it lacks. Otherwise it needs a new config. */
  readonly editable: boolean;
  readonly changes: readonly ConfigChange[];
}

export function showConfigState(store: Store, actor: Actor, typed: string): ConfigState {
  const context = readAs(store, actor);
  const device = visibleDevice(context, typed);
  const changes = configChanges(context)(device);
  const editable = !setFields(device).some(({ outdatesConfig }) => outdatesConfig);
  return { outdated: changes.length > 0, editable, changes, ...linesToPaste(context, device, changes) };
}

/** The caller's own, or with `all` everyone's. */
export function listOutdated(store: Store, actor: Actor, all: boolean): Device[] {
  const context = all ? readAsAdmin(store, actor) : readAs(store, actor);
  const { community, caller } = context;
  const changesOf = configChanges(context);
  const devices = all ? community.devices : community.members.get(caller.device!.user)!.devices;
  return devices.filter((device) => maySee(caller, device) && changesOf(device).length > 0);
}

// How things stand: who is online, and whether all is well.
import { type Actor, requireAdmin } from "../model/permissions.ts";
import { messageOf } from "../model/refusal.ts";
import type { Store } from "../store/store.ts";
import { showOwnInterface } from "../wireguard/live.ts";
import { type Activity, activityOf } from "./activity.ts";
import { isDueToLapse, lapseDevices } from "./devices.ts";
import { look } from "./plan.ts";
import { type DeviceView, deviceView } from "./views.ts";

export interface Status {
  readonly tld: string;
  readonly interface: string;
  readonly up: boolean;
  readonly endpoint: string;
  readonly devices: readonly (DeviceView & Activity)[];
}

export async function status(store: Store, actor: Actor): Promise<Status> {
  const { settings, conf, community, caller, now } = look(store, actor);
  requireAdmin(caller);
  const up = store.isLive(settings);
  const live = up ? await showOwnInterface(settings.interface, conf) : undefined;
  const devices = [...community.members.values()].flatMap((member) => member.devices)
    .map((device) => ({ ...deviceView(device, now), ...activityOf(device, live?.peers, now) }));
  return { tld: settings.tld, interface: settings.interface, up, endpoint: settings.endpoint, devices };
}

/** What is wrong, in sentences. The files are looked at now; the daemons are as the server last found them. */
export function problems(store: Store): string[] {
  const { snapshot, fault } = store.readOrLastGood();
  const found = new Set([fault?.message, ...store.problems.values()]);
  for (const zone of snapshot.zones) {
    try {
      zone.read();
    } catch (error) {
      found.add(messageOf(error));
    }
  }
  return [...found].filter((problem) => problem !== undefined);
}

/** Reconciles now. Returns what could not be mended. */
export async function sync(store: Store): Promise<string[]> {
  if (store.read().community.devices.some((device) => isDueToLapse(device, store.now()))) {
    await lapseDevices(store);
  }
  return await store.reconcile();
}

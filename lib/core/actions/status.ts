// How things stand: who is online, and whether all is well.
import { refreshHealth } from "../health/watch.ts";
import type { Actor } from "../model/permissions.ts";
import { messageOf } from "../model/refusal.ts";
import { rememberedVisits } from "../store/counters.ts";
import type { FileStore } from "../store/file_store.ts";
import type { Store } from "../store/store.ts";
import { showOwnInterface } from "../wireguard/live.ts";
import { type Activity, activityOf } from "./activity.ts";
import { settleDevices, unsettledDevices } from "./devices.ts";
import { readAsAdmin } from "./plan.ts";
import { type DeviceView, deviceView } from "./views.ts";

export interface Status {
  readonly tld: string;
  readonly interface: string;
  readonly up: boolean;
  readonly endpoint: string;
  readonly devices: readonly (DeviceView & Activity)[];
}

export async function status(store: Store, actor: Actor): Promise<Status> {
  const { settings, conf, community, now } = readAsAdmin(store, actor);
  const up = store.isLive(settings);
  const live = up ? await showOwnInterface(settings, conf) : undefined;
  const sample = { peers: live?.peers, lastSeen: rememberedVisits({ settings, community }) };
  const devices = [...community.members.values()].flatMap((member) => member.devices)
    .map((device) => ({ ...deviceView(device, { community, now }), ...activityOf(device, sample, now) }));
  return { tld: settings.tld, interface: settings.interface, up, endpoint: settings.endpoint, devices };
}

/** What is wrong, in sentences, each with the part of the server that found it. */
export async function problems(store: FileStore): Promise<{ subject: string; problem: string }[]> {
  await refreshHealth(store);
  const { snapshot, fault } = store.readOrLastGood();
  const subjects = new Map([...store.problems].map(([subject, problem]) => [problem, subject]));
  if (fault) subjects.set(fault.message, "files");
  for (const zone of snapshot.zones) {
    try {
      zone.read();
    } catch (error) {
      subjects.set(messageOf(error), "dns");
    }
  }
  return [...subjects].map(([problem, subject]) => ({ subject, problem }));
}

/** Reconciles now. Returns what could not be mended. */
export async function sync(store: FileStore): Promise<string[]> {
  if (unsettledDevices(store.read().community, store.now()).length > 0) await settleDevices(store);
  return await store.reconcile();
}

// Finds in the record of who did what the devices whose configs someone else may hold.
import { visibleDevice } from "../../core/actions/devices.ts";
import { readAs } from "../../core/actions/plan.ts";
import { type Device, personMark } from "../../core/model/community.ts";
import { deviceNamed } from "../../core/model/lookup.ts";
import { HIGHEST_NUMBER } from "../../core/model/network.ts";
import { type Actor, maySee, requireUnlimited } from "../../core/model/permissions.ts";
import { DAY, formatTime } from "../../core/model/time.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { activityFiles, eventsOf, isOfAnAdmin, ownMember, readEvents } from "./activity.ts";

const NEWS_FOR_MS = 7 * DAY;

/**
 * The caller's devices for which someone else has got a config within the last week. Whoever holds such a config acts as
 * the member. For an admin, the operator is most likely themselves.
 */
export function devicesFromOthers(store: FileStore, actor: Actor): Device[] {
  const context = readAs(store, actor);
  const [member, { caller, now }] = [ownMember(context), context];
  const since = Math.max(now - NEWS_FOR_MS, (member.created ?? 0) + 1000);
  const texts = eventsOf(store.dir, member, {
    files: activityFiles(store.dir).filter(isOfAnAdmin),
    hints: [" device "],
    fits: ({ time, text, doer, source }) =>
      Date.parse(time) > since &&
      (doer ? doer !== personMark(member) : !member.admin && source !== "invitation") &&
      /^(added|re-keyed|imported) device |^changed device .*pubkey/.test(text),
    most: HIGHEST_NUMBER,
    lastBytes: 100_000,
  }).map(({ text }) => text);
  return member.devices.filter((device) =>
    device !== caller.device && texts.some((text) => text.includes(`(${device.ipv4})`))
  );
}

/** The devices for which this one has got a config, and which the caller may see. Whoever has a lost device may hold those. */
export function devicesFrom(
  store: FileStore,
  actor: Actor,
  typed: string,
): { device: Device; time: string }[] {
  const context = readAs(store, actor);
  const { community, caller } = context;
  requireUnlimited(caller);
  const lost = visibleDevice(context, typed);
  const events = readEvents(store.dir, {
    files: activityFiles(store.dir),
    hints: [lost.ipv4],
    fits: ({ address, time, text }) =>
      address === lost.ipv4 && Date.parse(time) >= (lost.created ?? 0) &&
      /^((added|re-keyed|imported) device|invited) /.test(text),
    most: 1000,
  });
  const found = new Map<Device, string>();
  for (const { text, time } of events) {
    const [, invited, address = ""] = /^invited (\S+),|\((.*)\)$/.exec(text) ?? [];
    const device = invited ? deviceNamed(community, invited) : community.byAddress.get(address);
    if (device && device !== lost && maySee(caller, device) && !found.has(device)) {
      found.set(device, formatTime(Date.parse(time)));
    }
  }
  return [...found].map(([device, time]) => ({ device, time }));
}

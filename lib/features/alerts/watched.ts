// Devices that should always be connected, such as a NAS or a camera.
import { seenAt } from "../../core/actions/activity.ts";
import type { DeviceField } from "../../core/actions/fields.ts";
import { type Device, isActive, perCommunity } from "../../core/model/community.ts";
import { fieldValue, FLAG, withField } from "../../core/model/fields.ts";
import type { Concern } from "../../core/model/finding.ts";
import { requireAdmin } from "../../core/model/permissions.ts";
import { phrase } from "../../core/model/phrases.ts";
import { formatLocalTime } from "../../core/model/time.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { readBook } from "./book.ts";
import { alertSettings } from "./settings.ts";

export const WATCH: DeviceField<boolean, boolean> = {
  ...FLAG,
  name: "watch",
  word: "watch",
  unset: false,
  level: 7,
  option: { help: "Send an alert when it has been away for a while" },
  change({ caller, settings, notices }, device, wanted) {
    if (wanted === fieldValue(device, WATCH)) return device;
    requireAdmin(caller);
    if (wanted && (device.keepalive ?? settings.clients.keepalive) === 0) {
      notices.push(`${device.domain} has no keepalive, so it counts as away whenever it sends nothing.`);
    }
    return withField(device, WATCH, wanted);
  },
  sentence: (name) => phrase("{name} was changed.", { name }),
};

const watchedDevices = perCommunity(({ devices }) => devices.filter((device) => fieldValue(device, WATCH)));

/** By its address, which a rename keeps and a namesake does not get. */
function nameOf({ ipv4 }: Device): string {
  return `quiet device ${ipv4}`;
}

/** Since when this process has watched each device. */
const watchedSince = new WeakMap<FileStore, Map<string, number>>();

export async function quietDevices(store: FileStore): Promise<Concern[]> {
  const [{ settings, community }, now] = [store.current, store.now()];
  // A device may well be connected to the first server alone.
  const devices = settings.copyOf
    ? []
    : watchedDevices(community).filter((one) => isActive(community, one, now));
  const before = watchedSince.get(store);
  const since = new Map(devices.map(({ ipv4 }) => [ipv4, Math.min(now, before?.get(ipv4) ?? now)]));
  watchedSince.set(store, since);
  if (devices.length === 0) return [];
  const [sample, { quiet_after }] = [await store.monitor.sample(), alertSettings(settings)];
  const told = new Map(readBook(settings).episodes);
  return devices.flatMap((device) => {
    const seen = seenAt(device, sample);
    // After a start, a device gets its time to come back. One that was away before stays so until it is seen.
    const isKnown = told.has(nameOf(device)) ||
      (sample.peers && now - since.get(device.ipv4)! >= quiet_after);
    if (!isKnown || (seen !== undefined && now - seen < quiet_after)) return [];
    return {
      name: nameOf(device),
      subject: "devices",
      problem: seen === undefined
        ? `${device.domain} is watched, and does not connect.`
        : `${device.domain} has not been connected since ${formatLocalTime(seen, settings.timezone)}.`,
      remedy:
        `See whether it has power and internet. To stop watching it: wagonet device set ${device.domain} --no-watch`,
      isWarning: true,
    };
  });
}

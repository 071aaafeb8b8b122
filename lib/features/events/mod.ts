// Event hooks: a command or a webhook for when something happens.
import { isOnline } from "../../core/actions/activity.ts";
import type { Feature } from "../../core/feature.ts";
import type { Community } from "../../core/model/community.ts";
import type { Chore } from "../../core/server/schedule.ts";
import type { FileStore } from "../../core/store/file_store.ts";
import { interfaceBytes } from "../../core/system/host.ts";
import { announce, deviceEvent, eventsOf } from "./events.ts";
import { EVENT_SETTINGS, eventHooks } from "./settings.ts";
export { announce } from "./events.ts";

/** Without traffic or a change, nobody has connected, and who is gone shows only after three minutes anyway. */
const QUIET_PAUSE_MS = 30_000;

function announcePresence(store: FileStore): Chore {
  let online: Set<string> | undefined;
  let last: { received?: number; community?: Community; at: number } = { at: 0 };
  return {
    name: "presence",
    get every() {
      return last.at > 0 ? 4000 : 60_000;
    },
    async run() {
      const { settings, community } = store.current;
      const isWanted = eventHooks(settings).some(({ on }) =>
        on.includes("device.connected") || on.includes("device.gone")
      );
      if (!isWanted) return void (online = undefined);
      const { received } = interfaceBytes(settings.interface);
      const isQuiet = received === last.received && community === last.community;
      if (online && isQuiet && performance.now() - last.at < QUIET_PAUSE_MS) return;
      const { peers, at } = await store.monitor.sample();
      // A sample that was taken for someone else may be from before that traffic.
      last = { received: Date.now() - at < 100 ? received : undefined, community, at: performance.now() };
      const before = online;
      online = peers &&
        new Set(
          community.devices.filter(({ pubkey }) => isOnline(peers.get(pubkey), at)).map(({ ipv4 }) => ipv4),
        );
      // Who is there at the start has not just connected.
      const changed = before && online
        ? community.devices.filter(({ ipv4 }) => before.has(ipv4) !== online!.has(ipv4))
        : [];
      announce(
        store,
        settings,
        changed.map((device) =>
          deviceEvent(online!.has(device.ipv4) ? "device.connected" : "device.gone", device)
        ),
      );
    },
  };
}

export const eventsFeature: Feature = {
  name: "events",
  runsOnCopy: true,
  settings: EVENT_SETTINGS,
  files: ({ settings }) =>
    [...new Set(eventHooks(settings).flatMap(({ command }) => command?.[0] ?? []))]
      .filter((path) => path.startsWith("/")).map((path) => ({
        path,
        notInBackup: `the event hook ${path}`,
      })),
  afterChange(store, { settings, community }, edits) {
    const isMember = (number: number) =>
      community.members.values().some((member) => member.number === number);
    return announce(store, settings, eventsOf(edits, isMember, store.now()));
  },
  chores: (store) => [announcePresence(store)],
};

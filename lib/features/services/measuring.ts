import { type Chore, Pace } from "../../core/server/schedule.ts";
import { Store } from "../../core/store/store.ts";
import { storesData } from "./data.ts";
import { diskOf, limitedSpaces, sharedSpace, usageOf } from "./storage.ts";

/** Mail and calendars grow out of wagonet's sight. So whatever has a quota is measured again when the disk has changed. */
export function measuringChore(store: Store): Chore {
  const pace = new Pace(100, 4000, 900_000);
  let [isWanted, roomThen] = [false, NaN];
  return {
    name: "quotas",
    get every() {
      return isWanted ? 2000 : 3_600_000;
    },
    async run() {
      const { settings, community } = store.current;
      const limited = storesData(community) && store.isLive(settings)
        ? [...limitedSpaces(settings, community), sharedSpace(settings)].filter(({ limit }) =>
          limit !== Infinity
        )
        : [];
      if (!(isWanted = limited.length > 0)) return;
      for (const space of limited) await usageOf(space, Infinity);
      const { room } = diskOf(settings);
      if (!pace.isDue || Math.abs(room - roomThen) < 100_000) return;
      roomThen = room;
      await pace.time(async () => {
        for (const space of limited) await usageOf(space);
      });
    },
  };
}

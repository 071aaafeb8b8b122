import { type Chore, Pace } from "../../core/server/schedule.ts";
import type { Store } from "../../core/store/store.ts";
import { storesData } from "./data.ts";
import { limitedSpaces, sharedSpace } from "./spaces.ts";
import { freeBytes, freeWhenMeasured, usageOf } from "./storage.ts";

/** Mail and calendars grow out of wagonet's sight. So whatever has a quota is measured again when the disk has changed. */
export function measuringChore(store: Store): Chore {
  const pace = new Pace(100, 4000, 900_000);
  let isWanted = false;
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
      // Someone who has just made room does not wait for their mail.
      for (const space of limited) if (freeWhenMeasured(space) === undefined) await usageOf(store, space);
      const free = freeBytes(settings.paths.data);
      const outdated = limited.filter((space) => Math.abs(free - (freeWhenMeasured(space) ?? 0)) >= 100_000);
      if (!pace.isDue || outdated.length === 0) return;
      await pace.time(async () => {
        for (const space of outdated) await usageOf(store, space);
      });
    },
  };
}

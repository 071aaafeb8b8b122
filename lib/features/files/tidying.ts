// The web process empties the bins of what is old, and clears away what broken uploads have left.
import { DAY } from "../../core/model/time.ts";
import type { Chore } from "../../core/server/schedule.ts";
import type { Store } from "../../core/store/store.ts";
import { homeOf, isEnabled, sharedSpace, tenantsOf } from "../services/mod.ts";
import { expireBins } from "./bin.ts";
import { runAsOwner } from "./tools.ts";

export function tidyingChore(store: Store): Chore {
  let [expired, swept] = [-Infinity, -Infinity];
  return {
    name: "bins",
    every: 600_000,
    async run() {
      const [{ settings, community }, now] = [store.current, performance.now()];
      if (!isEnabled(community, "files") || !store.isLive(settings) || now - expired < 300_000) return;
      expired = now;
      await expireBins(store);
      if (now - swept < DAY) return;
      swept = now;
      const homes = tenantsOf(community).map(({ id }) => homeOf(settings, id, "files"));
      await runAsOwner(store, "sweep", sharedSpace(settings).folders.files!, ...homes);
    },
  };
}

// The web process keeps count of what members store, and tells the privileged one, which holds their mail to the rest.
import type { Chore } from "../../core/server/schedule.ts";
import type { Store } from "../../core/store/store.ts";
import { isEnabled, knownUsage, limitedSpaces } from "../services/mod.ts";
import { limitMail } from "./jobs.ts";

export function storedChore(store: Store): Chore {
  let told = "[]";
  const spaces = ({ settings, community } = store.current) =>
    isEnabled(community, "mail") ? limitedSpaces(settings, community) : [];
  return {
    name: "members' storage",
    get every() {
      return spaces().length > 0 ? 2000 : 3_600_000;
    },
    async run() {
      const stored = spaces().map((space) => {
        const { total, parts: { mail } } = knownUsage(space);
        return [space.member!.id, { total, mail }] as const;
      });
      if (JSON.stringify(stored) === told) return;
      await limitMail(store, new Map(stored));
      told = JSON.stringify(stored);
    },
  };
}

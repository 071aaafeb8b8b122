// Keeps links and exits up, learns what each far side shares, and follows an endpoint that has moved.
import { learnOffer } from "../actions/links.ts";
import { handshakeOf } from "../actions/sides.ts";
import { pointAgain, sidesOf } from "../links/interfaces.ts";
import { neighboursOf } from "../model/links.ts";
import type { Store } from "../store/store.ts";
import { interfaceAddresses } from "../system/host.ts";
import { ask } from "../system/http.ts";
import type { Chore } from "./keeper.ts";

export function keepSides(store: Store): Chore {
  return {
    name: "far sides",
    every: 2000,
    async run() {
      const { settings, community } = store.readOrLastGood().snapshot;
      const sides = sidesOf(settings, community);
      if (sides.length === 0 || !store.isLive(settings)) return;
      const raised = sides.filter(({ name }) => interfaceAddresses(name).length > 0);
      if (raised.length < sides.length) await store.reconcile(["sides"]);
      // A far side that is away, or talks nonsense, is no fault of this server: the list of links shows it, /healthz does not.
      await Promise.allSettled(raised.map(async (side) => {
        const far = neighboursOf(community).find(({ slot }) => slot === side.slot)?.far;
        const answer = far && await ask(far.resolver, "/api/link", { timeout: 3000 }).catch(() => undefined);
        if (answer?.status === 200) await learnOffer(store, far!.tld, JSON.parse(answer.body));
        else if (far || !(await handshakeOf(store, side.slot)).online) await pointAgain(side);
      }));
    },
  };
}

// Only the web process does this, since it parses the far side's certificate.
import { readAs } from "../../core/actions/plan.ts";
import type { Actor } from "../../core/model/permissions.ts";
import type { Store } from "../../core/store/store.ts";
import { linkedCommunities } from "./entries.ts";
import { farRoot, isConfined } from "./root.ts";

/** What members are shown of each linked community. */
export function neighbourViews(store: Store, actor: Actor) {
  return linkedCommunities(readAs(store, actor).community).map(({ far, ranges, routes, offer }) => ({
    tld: far.tld,
    ranges: [...ranges, ...routes],
    shares: offer.shares,
    // Judged again, since the file may have been edited by hand.
    root: isConfined(far) ? farRoot(far) : undefined,
  }));
}

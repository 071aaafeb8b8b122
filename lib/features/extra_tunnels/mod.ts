// Raises, routes and guards the tunnels of links and exits, and sends a device's internet traffic through one.
import type { Draft } from "../../core/actions/draft.ts";
import type { Feature } from "../../core/feature.ts";
import { meaningOf, reportWithheld } from "../../core/firewall/withheld.ts";
import { communityRanges, sharePolicy } from "../../core/model/access.ts";
import type { Community } from "../../core/model/community.ts";
import { findingFor } from "../../core/model/finding.ts";
import { conflict, notFound, quote } from "../../core/model/refusal.ts";
import type { State } from "../../core/state.ts";
import type { FollowUp, Pass } from "../../core/store/step.ts";
import { exitViews } from "./dns.ts";
import { EXIT, newExitIn } from "./exit_field.ts";
import { tunnelLines } from "./firewall.ts";
import { interfacesOf, pointNew, syncInterfaces } from "./interfaces.ts";
import { contactPeers, raiseTunnels } from "./keep.ts";
import { exitUsers, tunnelNamed, tunnelsOf } from "./tunnel.ts";
import * as jobs from "./jobs.ts";

export { withholdResolver } from "./dns.ts";
export { FORWARDING_HOOKS } from "./far_side.ts";
export { handshakeOf } from "./jobs.ts";
export { INTERNET, tableOf } from "./routing.ts";
export {
  askingAddress,
  exitUsers,
  type ExtraTunnel,
  freePort,
  freeSlot,
  type Handshake,
  HIGHEST_SLOT,
  interfaceOfSlot,
  requireUnused,
  type TunnelFeature,
  tunnelNamed,
  tunnelsOf,
} from "./tunnel.ts";

export { usableExits } from "./tunnel.ts";
export { EXIT, hasOwnersExit, newExitIn, type OpensExits, ownerMayPickExit } from "./exit_field.ts";

const STEP = "extra tunnels";

function requireUsableExits({ community, edits }: Draft): void {
  for (const edit of edits) {
    const exit = newExitIn(edit);
    if (edit.kind !== "device" || !exit) continue;
    const { domain, imported } = edit.after!;
    const tunnel = tunnelNamed(community, exit);
    if (!tunnel) {
      throw notFound(`There is no exit or link ${quote(exit)}. Check it against the list.`, "exit");
    }
    if (imported && tunnel.neighbour) {
      const cause = `${domain} has an address from an older network, which a link does not carry.`;
      throw conflict(cause, "exit");
    }
  }
}

/** All that the firewall's table says about the tunnel in a slot. It has no lines at all for a new one. */
function treatmentOf(community: Community, slot: number): string | undefined {
  const tunnel = tunnelsOf(community).find((tunnel) => tunnel.slot === slot);
  if (!tunnel?.neighbour) return tunnel && (tunnel.wayIn ? "a way in" : "an exit");
  return JSON.stringify([
    tunnel.neighbour.pubkey,
    tunnel.neighbour.routes,
    meaningOf(sharePolicy(community, tunnel.neighbour)),
  ]);
}

async function syncTunnels({ snapshot, known, live, oldTable }: Pass): Promise<FollowUp | void> {
  const { settings, community } = snapshot;
  const stateOf = (state: State) => JSON.stringify([interfacesOf(state), communityRanges(state.community)]);
  if (!live || (known && !oldTable && stateOf(known.snapshot) === stateOf(snapshot))) return;
  const isGuarded = (slot: number) =>
    !oldTable ||
    (oldTable.madeFrom && treatmentOf(oldTable.madeFrom.community, slot) === treatmentOf(community, slot));
  const { wanted = [], held = [] } = Object.groupBy(
    interfacesOf(snapshot),
    ({ slot }) => isGuarded(slot) ? "wanted" : "held",
  );
  await syncInterfaces({ settings, community }, wanted);
  reportWithheld(held.map(({ name }) => name));
  if (wanted.length > 0) return () => pointNew(wanted);
}

export const extraTunnelsFeature: Feature = {
  name: "extra_tunnels",
  jobs: Object.values(jobs),
  // It raises none there, and lowers those that are left from a time as the first server.
  runsOnCopy: true,
  deviceFields: [EXIT],
  beforeChange: requireUsableExits,
  firewall: tunnelLines,
  named: exitViews,
  step: { name: STEP, run: syncTunnels },
  stop: ({ settings, community }) => syncInterfaces({ settings, community }, []),
  check: ({ settings, community }) =>
    findingFor(
      [...exitUsers(community)].flatMap(([exit, users]) =>
        settings.copyOf || tunnelNamed(community, exit) ? [] : users
      )
        .map(({ domain }) => domain),
      "These devices have an exit that is gone, and so no internet",
      "Set their exit again.",
    ),
  chores: (store) => [raiseTunnels(store, STEP)],
  webChores: (store) => [contactPeers(store)],
};

// Links: a tunnel to another community, which reaches here only what is shared with it.
import { addressesOf } from "../../core/model/network.ts";
import { ask } from "../../core/system/http.ts";
import type { TunnelFeature } from "../extra_tunnels/mod.ts";
import { learnOffer } from "./actions.ts";
import { linkCommands } from "./commands.ts";
import { LINK, linkedCommunities, OFFER, SHARE } from "./entries.ts";

export const linksFeature: TunnelFeature = {
  name: "links",
  entries: [LINK, SHARE, OFFER],
  neighbours: linkedCommunities,
  reservedSlots: (community) => LINK.of(community).map(({ slot }) => slot),
  tunnels: (community) =>
    linkedCommunities(community).map((link) => ({
      slot: link.slot,
      name: link.tld,
      addresses: addressesOf(community.network.server),
      privateKey: link.private_key,
      port: link.port,
      peer: { pubkey: link.far.pubkey, presharedKey: link.preshared_key, endpoint: link.far.endpoint },
      neighbour: link,
      offersInternet: link.offer.shares.includes("internet"),
      async greet(store) {
        const answer = await ask(link.resolver, "/api/link", { timeout: 3000 }).catch(() => undefined);
        if (answer?.status === 200) await learnOffer(store, link.tld, JSON.parse(answer.body));
        return answer?.status === 200;
      },
    })),
  commands: linkCommands,
};

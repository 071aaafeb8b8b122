// A host on the LAN is nobody. Without rules, the core's guard drops all that it sends to the community.
import type { FirewallLines } from "../../core/firewall/rules.ts";
import { policyChain } from "../../core/firewall/syntax.ts";
import { sharePolicy } from "../../core/model/access.ts";
import type { State } from "../../core/state.ts";
import { gatewayOf } from "../gateway/mod.ts";
import { lanRules, servedLan } from "./lan.ts";

export function lanLines(state: State): FirewallLines {
  const [{ settings, community }, lan, rules] = [state, servedLan(state), lanRules(state)];
  if (!lan || rules.length === 0) return {};
  const [server, gateway] = [settings.network.server, gatewayOf(settings.network)];
  const fromLan =
    `iifname "${lan.interface}" ct direction original ip saddr ${lan.subnet} ip daddr @community4`;
  const admits = sharePolicy(community, { tld: "lan", shares: rules });
  return {
    admits,
    chains: [policyChain("from_lan", admits)],
    arriving: [`${fromLan} accept`],
    // Sites and services are for members, whatever the rules say.
    input: [`${fromLan} ip daddr ${gateway.ipv4} goto refuse`, `${fromLan} goto from_lan`],
    forward: [`${fromLan} goto from_lan`],
    // Members' configs do not route the LAN, so their answers must go to the server.
    leaving: [`${fromLan} snat ip to ${server.ipv4}`],
  };
}

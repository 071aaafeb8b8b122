// Serves the dashboard under its public name, at an address of its own inside the tunnel.
import { WEB_PORTS } from "../../core/model/network.ts";
import { HttpsListeners, listen } from "../../core/server/listeners.ts";
import type { Chore } from "../../core/server/schedule.ts";
import { dashboardUrl } from "../../core/server/trusted_names.ts";
import type { Store } from "../../core/store/store.ts";
import type { Handler } from "../../core/system/http.ts";
import { openTrustedDashboard } from "./jobs.ts";
import { publicNames, trustedDashboard } from "./names.ts";

export function keepTrustedDashboard(store: Store, dashboard: Handler): Chore {
  const https = new HttpsListeners(dashboard);
  const plain = new Set<string>();
  // Without a certificate, this leads to the private name.
  const redirect = (request: Request) => {
    const { pathname, search } = new URL(request.url);
    return new Response(null, {
      status: 307,
      headers: { location: dashboardUrl(store.current) + pathname.slice(1) + search },
    });
  };
  return {
    name: "public names",
    // An interface that was raised anew lacks the addresses.
    get every() {
      return plain.size > 0 ? 6000 : 60_000;
    },
    async run() {
      const state = store.current;
      const { network } = state.settings;
      const name = publicNames(state).get(network.server.domain);
      const addresses = Object.values(trustedDashboard(network));
      const certificate = name ? await openTrustedDashboard(store) : undefined;
      for (const address of name ? addresses.filter((address) => !plain.has(address)) : []) {
        await listen(redirect, address, WEB_PORTS[80]);
        plain.add(address);
      }
      await https.keep(addresses, certificate);
    },
  };
}

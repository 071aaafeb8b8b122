// The gateway: nginx and the other daemons on the server's second address, which sites and services stand on.
import { type Daemon, stopDaemon } from "../../core/daemons/daemon.ts";
import type { Feature } from "../../core/feature.ts";
import { runtimeFolder } from "../../core/settings/settings.ts";
import type { State } from "../../core/state.ts";
import { statIfThere } from "../../core/system/files.ts";
import { unprivileged } from "../../core/system/privilege.ts";
import { gatewayOf } from "./address.ts";
import { allDaemons, dueDaemons, gatewayDaemons, wantedDaemons } from "./host.ts";
import { AUTH_SOCKET, NGINX } from "./nginx.ts";
import { isUndone, syncGateway } from "./reconcile.ts";
import { daemonChore, daemonProbe } from "./watch.ts";
import * as jobs from "./jobs.ts";
import { LISTENER, servicePortLines } from "./listener.ts";

export { gatewayOf } from "./address.ts";
export { admit, visitorHeaders } from "./admission.ts";
export { endConnections } from "./connections.ts";
export { configure, requireAccepted, retire, retireIfUpgraded } from "./daemon_config.ts";
export {
  allDaemons,
  type GatewayFeature,
  type GatewayHost,
  onGateway,
  servedHost,
  wantedDaemons,
  type WebRequest,
} from "./host.ts";
export { awaitInForce, PATIENCE_MS } from "./in_force.ts";
export { requireNginx } from "./jobs.ts";
export { identityHeaders } from "./identity.ts";
export { NGINX, type VirtualHost } from "./nginx.ts";
export { makeRuntimeFolders } from "./reconcile.ts";
export { daemonChore, daemonProbe } from "./watch.ts";

const isWanted = (daemon: Daemon) => ({ community }: State) => wantedDaemons(community).includes(daemon);

export const gatewayFeature: Feature = {
  name: "gateway",
  jobs: Object.values(jobs),
  address: (network) => ({ ...gatewayOf(network), listener: LISTENER }),
  firewall: servicePortLines,
  step: { name: "gateway", order: "last", endsAccess: true, run: syncGateway, isUndone },
  async stop({ settings }) {
    const started = allDaemons(settings.features).filter(({ name }) =>
      statIfThere(runtimeFolder(settings, name))
    );
    await Promise.all(started.map((daemon) => stopDaemon(settings, daemon)));
  },
  probes: (features) =>
    gatewayDaemons(features).map((daemon) =>
      daemonProbe(daemon, (state) => dueDaemons(state).includes(daemon))
    ),
  sockets: [{
    ...AUTH_SOCKET,
    isWanted: isWanted(NGINX),
    handler: async (store) => (await unprivileged(() => import("./auth_socket.ts"))).authHandler(store),
  }],
  chores: (store) =>
    gatewayDaemons(store.features).map((daemon) => daemonChore(store, daemon, isWanted(daemon))),
};

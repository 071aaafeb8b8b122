// The gateway: nginx and the other daemons on the server's second address, which sites and services stand on.
import type { Feature, State } from "../../core/feature.ts";
import { runtimeFolder, type Settings } from "../../core/settings/settings.ts";
import { statIfThere } from "../../core/system/files.ts";
import { serveAuth } from "./auth_socket.ts";
import { type Daemon, stopDaemon } from "./daemon.ts";
import { allDaemons, gatewayDaemons, wantedDaemons } from "./host.ts";
import { authSocket, NGINX } from "./nginx.ts";
import { lacksAddresses, syncGateway } from "./reconcile.ts";
import { daemonChore, daemonProbe } from "./watch.ts";

export { visitorHeaders } from "./admission.ts";
export { endConnections } from "./connections.ts";
export {
  type Daemon,
  DROPS_ROOT,
  hasUnit,
  isRunning,
  lastLines,
  logPath,
  requireInstalled,
  unitName,
  versionOf,
} from "./daemon.ts";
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
export { IDENTITY_HEADERS, NGINX, type VirtualHost } from "./nginx.ts";
export { makeRuntimeFolders } from "./reconcile.ts";
export { daemonChore, daemonProbe } from "./watch.ts";

const isWanted = (daemon: Daemon) => ({ community }: State) => wantedDaemons(community).includes(daemon);

export const gatewayFeature: Feature = {
  name: "gateway",
  step: { name: "gateway", order: "last", run: syncGateway, isUndone: lacksAddresses },
  async stop({ settings }) {
    const started = allDaemons(settings.features).filter(({ name }) =>
      statIfThere(runtimeFolder(settings, name))
    );
    await Promise.all(started.map((daemon) => stopDaemon(settings, daemon)));
  },
  probes: (features) => gatewayDaemons(features).map((daemon) => daemonProbe(daemon, isWanted(daemon))),
  chores(store) {
    const auth = { path: authSocket, open: (settings: Settings) => serveAuth(store, settings) };
    return gatewayDaemons(store.features)
      .map((daemon) => daemonChore(store, daemon, isWanted(daemon), daemon === NGINX ? auth : undefined));
  },
};

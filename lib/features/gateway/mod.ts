// The gateway: nginx and the other daemons on the server's second address, which sites and services stand on.
import type { Feature } from "../../core/feature.ts";
import { causeOf, type Probe } from "../../core/health/probes.ts";
import { Hangs } from "../../core/health/probing.ts";
import type { Chore } from "../../core/server/schedule.ts";
import { runtimeFolder } from "../../core/settings/settings.ts";
import type { Store } from "../../core/store/store.ts";
import { statIfThere } from "../../core/system/files.ts";
import { serveAuth } from "./auth_socket.ts";
import { type Daemon, isRunning, keepDaemon, killDaemon, logPath, stopDaemon } from "./daemon.ts";
import { allDaemons, wantedDaemons } from "./host.ts";
import { authSocket, NGINX } from "./nginx.ts";
import { syncGateway } from "./reconcile.ts";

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
export { configure, requireAccepted, retire } from "./daemon_config.ts";
export {
  allDaemons,
  type GatewayFeature,
  type GatewayHost,
  onGateway,
  wantedDaemons,
  type WebRequest,
} from "./host.ts";
export { IDENTITY_HEADERS, NGINX, type VirtualHost } from "./nginx.ts";
export { makeRuntimeFolders } from "./reconcile.ts";

function daemonChores(store: Store): Chore[] {
  let auth: Deno.HttpServer | undefined;
  return allDaemons(store.features).map((daemon) => {
    let starts = { count: 0, at: 0 };
    return {
      name: daemon.name,
      get every() {
        return starts.count > 0 ? 1000 : 6000;
      },
      async run() {
        const { settings, community } = store.current;
        if (!wantedDaemons(community).includes(daemon)) return void (starts = { count: 0, at: 0 });
        if (
          daemon === NGINX && statIfThere(runtimeFolder(settings)) &&
          (!auth || !statIfThere(authSocket(settings)))
        ) {
          await auth?.shutdown().catch(() => {});
          auth = serveAuth(store, settings);
        }
        await keepDaemon(settings, daemon, starts);
      },
    };
  });
}

function daemonProbe(daemon: Daemon): Probe {
  return {
    name: `${daemon.name}'s answers`,
    subject: "services",
    every: 120_000,
    applies: ({ live, community }) => live && wantedDaemons(community).includes(daemon),
    async ask({ settings, authority }) {
      try {
        await daemon.probe({ settings, root: authority.root().toString() });
      } catch (error) {
        const [runs, log] = [await isRunning(settings, daemon), logPath(settings, daemon)];
        return {
          problem: `${daemon.name} ${runs ? `does not answer: ${causeOf(error)}` : "is not running"}.`,
          remedy: `A running server starts it again. If that does not help, see ${log}.`,
          hangs: runs && error instanceof Hangs,
        };
      }
    },
    replace: ({ settings }) => killDaemon(settings, daemon).then(() => true),
  };
}

export const gatewayFeature: Feature = {
  name: "gateway",
  step: { name: "gateway", order: "last", run: syncGateway },
  async stop({ settings }) {
    const started = allDaemons(settings.features).filter(({ name }) =>
      statIfThere(runtimeFolder(settings, name))
    );
    await Promise.all(started.map((daemon) => stopDaemon(settings, daemon)));
  },
  probes: (features) => allDaemons(features).map(daemonProbe),
  chores: daemonChores,
};

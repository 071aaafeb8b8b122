// The core, and the list of features. Their pages and API are listed in routes/features.ts.
import { commandsOf, main } from "./lib/core/cli/main.ts";
import type { Feature } from "./lib/core/feature.ts";
import type { SocketHandler } from "./lib/core/processes/socket_keeper.ts";
import type { JobRunner, Store } from "./lib/core/store/store.ts";
import type { Handler } from "./lib/core/system/http.ts";
import { unprivileged } from "./lib/core/system/privilege.ts";
import { acmeFeature } from "./lib/features/acme/mod.ts";
import { adoptFeature } from "./lib/features/adopt/mod.ts";
import { alertsFeature } from "./lib/features/alerts/mod.ts";
import { appsFeature } from "./lib/features/apps/mod.ts";
import { atHomeFeature } from "./lib/features/at_home/mod.ts";
import { backupFeature } from "./lib/features/backup/mod.ts";
import { calendarFeature } from "./lib/features/calendar/mod.ts";
import { dataFeature } from "./lib/features/data/mod.ts";
import { ddnsFeature } from "./lib/features/ddns/mod.ts";
import { dhcpFeature } from "./lib/features/dhcp/mod.ts";
import { diagnosticsFeature } from "./lib/features/diagnostics/mod.ts";
import { dnsFallbackFeature } from "./lib/features/dns_fallback/mod.ts";
import { endpointFeature } from "./lib/features/endpoint/mod.ts";
import { eventsFeature } from "./lib/features/events/mod.ts";
import { exitsFeature } from "./lib/features/exits/mod.ts";
import { extraTunnelsFeature } from "./lib/features/extra_tunnels/mod.ts";
import { filesFeature } from "./lib/features/files/mod.ts";
import { filterFeature } from "./lib/features/filter/mod.ts";
import { gatewayFeature } from "./lib/features/gateway/mod.ts";
import { historyFeature } from "./lib/features/history/mod.ts";
import { hooksFeature } from "./lib/features/hooks/mod.ts";
import { importFeature } from "./lib/features/import/mod.ts";
import { invitationsFeature } from "./lib/features/invitations/mod.ts";
import { linksFeature } from "./lib/features/links/mod.ts";
import { mailFeature } from "./lib/features/mail/mod.ts";
import { memberExportFeature } from "./lib/features/member_export/mod.ts";
import { moreServersFeature } from "./lib/features/more_servers/mod.ts";
import { oidcFeature } from "./lib/features/oidc/mod.ts";
import { describePublic, publicFeature } from "./lib/features/public/mod.ts";
import { queryLogFeature } from "./lib/features/query_log/mod.ts";
import { recordsFeature } from "./lib/features/records/mod.ts";
import { relaysFeature } from "./lib/features/relays/mod.ts";
import { serverKeyFeature } from "./lib/features/server_key/mod.ts";
import { servicesFeature } from "./lib/features/services/mod.ts";
import { setupFeature } from "./lib/features/setup/mod.ts";
import { sitesFeature } from "./lib/features/sites/mod.ts";
import { speedFeature } from "./lib/features/speed/mod.ts";
import { timeFeature } from "./lib/features/time/mod.ts";
import { topFeature } from "./lib/features/top/mod.ts";
import { tuneFeature } from "./lib/features/tune/mod.ts";
import { usageFeature } from "./lib/features/usage/mod.ts";
import { voiceFeature } from "./lib/features/voice/mod.ts";

export async function loadPublicHandler(link: JobRunner): Promise<SocketHandler> {
  await (await unprivileged(() => import("./routes/frame/assets.ts"))).loadScripts(link.log);
  return (await unprivileged(() => import("./routes/public_app.ts"))).createPublicHandler(
    link,
    describePublic,
  );
}

export const FEATURES: readonly Feature[] = [
  importFeature,
  adoptFeature,
  hooksFeature,
  recordsFeature,
  filterFeature,
  diagnosticsFeature,
  dataFeature,
  gatewayFeature,
  sitesFeature,
  acmeFeature,
  oidcFeature,
  appsFeature,
  servicesFeature(async (store) =>
    (await unprivileged(() => import("./routes/services/app.ts"))).createServiceHandler(store)
  ),
  filesFeature,
  calendarFeature,
  mailFeature,
  memberExportFeature,
  timeFeature,
  voiceFeature,
  dhcpFeature,
  endpointFeature,
  relaysFeature,
  extraTunnelsFeature,
  linksFeature,
  exitsFeature,
  moreServersFeature,
  dnsFallbackFeature,
  atHomeFeature,
  queryLogFeature,
  ddnsFeature,
  publicFeature(loadPublicHandler),
  invitationsFeature,
  serverKeyFeature,
  eventsFeature,
  alertsFeature,
  historyFeature,
  usageFeature,
  speedFeature,
  topFeature,
  tuneFeature,
  backupFeature,
  setupFeature,
];

export const COMMANDS = commandsOf(FEATURES);

async function loadHandler(store: Store, localAddress?: string): Promise<Handler> {
  await (await unprivileged(() => import("./routes/frame/assets.ts"))).loadScripts(store.log);
  return (await unprivileged(() => import("./routes/app.ts"))).createHandler(store, localAddress);
}

if (import.meta.main) {
  Deno.exit(await main({ features: FEATURES, commands: COMMANDS, loadHandler }, Deno.args));
}

// The features that have pages or an API. Their tabs and sections appear in this order.
import { acmeWeb } from "./acme/mod.ts";
import { alertsWeb } from "./alerts/mod.tsx";
import { appsWeb } from "./apps/mod.ts";
import { atHomeWeb } from "./at_home/mod.tsx";
import { backupWeb } from "./backup/mod.tsx";
import { calendarWeb } from "./calendar/mod.tsx";
import { dhcpWeb } from "./dhcp/mod.tsx";
import { diagnosticsWeb } from "./diagnostics/mod.ts";
import { dnsFallbackWeb } from "./dns_fallback/mod.ts";
import { endpointWeb } from "./endpoint/mod.tsx";
import { exitsWeb } from "./exits/mod.ts";
import { extraTunnelsWeb } from "./extra_tunnels/mod.ts";
import { filesWeb } from "./files/mod.ts";
import { filterWeb } from "./filter/mod.ts";
import type { WebFeature } from "./frame/route.ts";
import { historyWeb } from "./history/mod.ts";
import { hooksWeb } from "./hooks/mod.tsx";
import { importWeb } from "./import/mod.tsx";
import { invitationsWeb } from "./invitations/mod.ts";
import { linksWeb } from "./links/mod.ts";
import { memberExportWeb } from "./member_export/mod.tsx";
import { moreServersWeb } from "./more_servers/mod.tsx";
import { oidcWeb } from "./oidc/mod.ts";
import { queryLogWeb } from "./query_log/mod.ts";
import { recordsWeb } from "./records/mod.tsx";
import { relaysWeb } from "./relays/mod.tsx";
import { serverKeyWeb } from "./server_key/mod.ts";
import { servicesWeb } from "./services/mod.ts";
import { sitesWeb } from "./sites/mod.ts";
import { speedWeb } from "./speed/mod.tsx";
import { usageWeb } from "./usage/mod.ts";

export const WEB_FEATURES: readonly WebFeature[] = [
  invitationsWeb,
  importWeb,
  hooksWeb,
  sitesWeb,
  oidcWeb,
  appsWeb,
  recordsWeb,
  servicesWeb,
  filesWeb,
  calendarWeb,
  dhcpWeb,
  filterWeb,
  queryLogWeb,
  extraTunnelsWeb,
  linksWeb,
  exitsWeb,
  moreServersWeb,
  relaysWeb,
  endpointWeb,
  dnsFallbackWeb,
  atHomeWeb,
  usageWeb,
  historyWeb,
  speedWeb,
  diagnosticsWeb,
  acmeWeb,
  backupWeb,
  alertsWeb,
  serverKeyWeb,
  memberExportWeb,
];

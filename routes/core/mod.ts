// The pages and the API of the core.
import { DEVICE_ANSWER, DONE_ANSWER, USER_ANSWER } from "../frame/api_routes.ts";
import type { Route, RouteGroup, WebFeature } from "../frame/route.ts";
import { Device, Problem, PublicDeviceSchema, User } from "../frame/schemas.ts";
import { checkRoutes, Finding, Health, healthRoute, openApiRoute } from "./api/about.ts";
import { accessRoutes } from "./api/access.ts";
import { certificateRoutes } from "./api/certificates.ts";
import { DeviceConfig } from "./api/config_answer.ts";
import { deviceRoutes } from "./api/devices.ts";
import { liveRoutes } from "./api/live.ts";
import { memberRoutes } from "./api/members.ts";
import { addDeviceRoutes } from "./pages/add_device.tsx";
import { adminRoute } from "./pages/admin.tsx";
import { adminAddRoutes } from "./pages/admin_add.tsx";
import { adminCheckRoutes } from "./pages/admin_check.tsx";
import { adminMemberRoutes } from "./pages/admin_members.tsx";
import { adminRuleRoutes } from "./pages/admin_rules.tsx";
import { deviceAccessRoutes } from "./pages/device/access.tsx";
import { certificatePage } from "./pages/device/certificate.tsx";
import { configRoutes } from "./pages/device/config.tsx";
import { connectionRoutes } from "./pages/device/connection.tsx";
import { lostPage } from "./pages/device/lost.tsx";
import { endVisitForm, overviewPage } from "./pages/device/overview.tsx";
import { settingsRoutes } from "./pages/device/settings.tsx";
import { directoryRoute } from "./pages/directory.tsx";
import { downloadsRoute } from "./pages/downloads.ts";
import { homeRoute } from "./pages/home.tsx";
import { hostingRoute } from "./pages/hosting.tsx";
import { trustRoute } from "./pages/trust.tsx";

const PAGES: readonly Route[] = [
  homeRoute,
  ...addDeviceRoutes,
  overviewPage.view,
  endVisitForm,
  lostPage.view,
  ...configRoutes,
  ...deviceAccessRoutes,
  ...settingsRoutes,
  ...connectionRoutes,
  certificatePage.view,
  hostingRoute,
  directoryRoute,
  trustRoute,
  downloadsRoute,
  adminRoute,
  ...adminAddRoutes,
  ...adminMemberRoutes,
  ...adminCheckRoutes,
  ...adminRuleRoutes,
];

const API: readonly RouteGroup[] = [
  {
    tag: "devices",
    description: "Devices and their configs.",
    routes: deviceRoutes,
    schemas: {
      Device,
      DeviceChange: DEVICE_ANSWER.json,
      DeviceConfig,
      PublicDevice: PublicDeviceSchema,
    },
  },
  {
    tag: "members",
    description: "Members and their devices, for admins.",
    routes: memberRoutes,
    schemas: { User, UserChange: USER_ANSWER.json },
  },
  { tag: "activity", description: "The directory, live figures and metrics.", routes: liveRoutes },
  { tag: "certificates", description: "The root and devices' certificates.", routes: certificateRoutes },
  { tag: "access", description: "Rules and aliases.", routes: accessRoutes },
  {
    tag: "server",
    description: "The server's health, and this description.",
    routes: [...checkRoutes, healthRoute, openApiRoute],
    schemas: { Done: DONE_ANSWER.json, Finding, Health, Problem },
  },
];

export const CORE_WEB: readonly WebFeature[] = [{ pages: PAGES }, ...API.map((api) => ({ api }))];

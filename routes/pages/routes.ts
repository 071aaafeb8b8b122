import { adminAddRoutes } from "./admin_add.tsx";
import { adminCheckRoutes } from "./admin_check.tsx";
import { adminFilterRoutes } from "./admin_filter.tsx";
import { adminImportRoutes } from "./admin_import.tsx";
import { adminLinkRoutes } from "./admin_links.tsx";
import { adminMemberRoutes } from "./admin_members.tsx";
import { adminRuleRoutes } from "./admin_rules.tsx";
import { adminServiceRoutes } from "./admin_services.tsx";
import { adminToolRoutes } from "./admin_tools.tsx";
import { adminRoute } from "./admin.tsx";
import { dashboardRoutes } from "./dashboard.tsx";
import { devicePageRoutes } from "./device_forms.ts";
import { directoryRoute } from "./directory.tsx";
import { hostingRoutes } from "./hosting.tsx";
import { trustRoute } from "./trust.tsx";

export const pageRoutes = [
  ...dashboardRoutes,
  ...devicePageRoutes,
  directoryRoute,
  trustRoute,
  adminRoute,
  ...adminAddRoutes,
  ...adminMemberRoutes,
  ...adminCheckRoutes,
  ...adminRuleRoutes,
  ...adminFilterRoutes,
  ...adminLinkRoutes,
  ...adminServiceRoutes,
  ...adminToolRoutes,
  ...hostingRoutes,
  ...adminImportRoutes,
];

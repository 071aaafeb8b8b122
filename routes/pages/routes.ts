import { adminRoute } from "./admin.tsx";
import { adminAddRoutes } from "./admin_add.tsx";
import { adminMemberRoutes } from "./admin_members.tsx";
import { dashboardRoutes } from "./dashboard.tsx";
import { devicePageRoutes } from "./device_forms.ts";
import { directoryRoute } from "./directory.tsx";
import { trustRoute } from "./trust.tsx";
import { adminCheckRoutes } from "./admin_check.tsx";
import { adminImportRoutes } from "./admin_import.tsx";
import { adminFilterRoutes } from "./admin_filter.tsx";
import { adminRuleRoutes } from "./admin_rules.tsx";
import { adminToolRoutes } from "./admin_tools.tsx";
import { hostingRoutes } from "./hosting.tsx";
import { adminLinkRoutes } from "./admin_links.tsx";
import { adminServiceRoutes } from "./admin_services.tsx";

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

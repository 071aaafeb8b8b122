import type { Community } from "../model/community.ts";
import type { World } from "../model/decision.ts";
import { servicePorts } from "../services/all.ts";
import type { Settings } from "../settings/settings.ts";

/** What the decision about access needs to know. `nearby` matters only for addresses outside the community. */
export function worldOf(settings: Settings, community: Community, nearby: readonly string[] = []): World {
  return { community, defaults: settings.access.default, nearby, servicePorts: servicePorts(community) };
}

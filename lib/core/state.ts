// The settings and the community together, which is what most code is given.
import type { Community } from "./model/community.ts";
import type { Settings } from "./settings/settings.ts";

export interface State {
  readonly settings: Settings;
  readonly community: Community;
}

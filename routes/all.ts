// The core's pages and API together with the features'.
import { CORE_WEB } from "./core/mod.ts";
import { WEB_FEATURES } from "./features.ts";
import { withFeatureFields } from "./frame/feature_fields.ts";

export const ALL_WEB = withFeatureFields([...CORE_WEB, ...WEB_FEATURES]);

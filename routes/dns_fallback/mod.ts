// What pages and the API say of a config with a second resolver.
import * as v from "valibot";
import { phrase } from "../../lib/core/model/phrases.ts";
import { BARRED, HAS_FALLBACK } from "../../lib/features/dns_fallback/mod.ts";
import type { WebFeature } from "../frame/route.ts";

export const dnsFallbackWeb: WebFeature = {
  fields: { device: [{ name: HAS_FALLBACK.name, shown: v.boolean() }] },
  configReasons: {
    [BARRED]: phrase(
      "This config has a second DNS server, which would get around its ad blocking or its exit.",
    ),
  },
};

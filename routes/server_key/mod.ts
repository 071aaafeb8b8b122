// What pages and the API say of a config that has an earlier key of the server's.
import * as v from "valibot";
import { phrase } from "../../lib/core/model/phrases.ts";
import { OLD_SERVER_KEY } from "../../lib/features/server_key/marks.ts";
import type { WebFeature } from "../frame/route.ts";

export const serverKeyWeb: WebFeature = {
  fields: { device: [{ name: OLD_SERVER_KEY.name, shown: v.nullable(v.string()) }] },
  configReasons: {
    [OLD_SERVER_KEY.outdatesConfig!]: phrase("Our server has a new key, so this config no longer connects."),
  },
};

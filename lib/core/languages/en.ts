// English is the language of the source, so this has only the texts with {count}, which have a singular too.
import type { Dictionary } from "../model/phrases.ts";
import type { Catalogue } from "./catalogue.ts";

export const catalogue: Record<keyof Catalogue, Dictionary> = {
  common: {},
  script: {},
  server: {
    "{count} devices": { one: "{count} device", other: "{count} devices" },
    "{count} members": { one: "{count} member", other: "{count} members" },
  },
};

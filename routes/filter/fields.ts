// The filter's fields in the API and in the admin's form.
import * as v from "valibot";
import { shownIn } from "../../lib/core/model/fields.ts";
import { FILTER_LOCKED, UNFILTERED } from "../../lib/features/filter/fields.ts";
import { checkbox } from "../frame/parts/forms.tsx";
import type { WebFeature } from "../frame/route.ts";
import { flag } from "../frame/schemas.ts";

export const FILTER_FIELDS: WebFeature["fields"] = {
  device: [{
    name: UNFILTERED.name,
    shown: v.boolean(),
    input: v.optional(flag("The DNS filter does not apply to it.")),
  }],
  member: [{
    name: FILTER_LOCKED.name,
    shown: v.boolean(),
    input: v.optional(flag("They cannot turn the DNS filter off for their devices.")),
    inForm: {
      isBox: true,
      input: (_, user) =>
        checkbox(FILTER_LOCKED.name, "Lock the DNS filter on", shownIn(user, FILTER_LOCKED), {
          hint: "They cannot turn the filter off for any of their devices.",
        }),
    },
  }],
};

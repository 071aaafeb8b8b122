// The services' fields in the API and in the admin's form.
import * as v from "valibot";
import { shownIn } from "../../lib/core/model/fields.ts";
import { MAY_USE_SERVICES, QUOTA } from "../../lib/features/services/fields.ts";
import { checkbox, field } from "../frame/parts/forms.tsx";
import type { WebFeature } from "../frame/route.ts";
import { flag, text } from "../frame/schemas.ts";

export const SERVICES_FIELDS: WebFeature["fields"] = {
  member: [{
    name: MAY_USE_SERVICES.name,
    shown: v.boolean(),
    input: v.optional(flag("Whether they may use the services.")),
    inForm: {
      isBox: true,
      input: (_, user) =>
        checkbox(MAY_USE_SERVICES.name, "May use the services", shownIn(user, MAY_USE_SERVICES), {
          hint: "These are files, calendars, mail, calls and time. Their data is kept either way.",
        }),
    },
  }, {
    name: QUOTA.name,
    shown: v.nullable(v.string()),
    input: v.optional(
      v.nullable(text('How much they may store, like "10G" or "none". Null is the default.')),
    ),
    inForm: {
      input: (_, user) =>
        field(QUOTA.name, "Quota", {
          value: shownIn(user, QUOTA) ?? "",
          placeholder: "default",
          hint:
            "How much they may store in files, mail and calendars together, like 10G. For no limit, type none.",
        }),
    },
  }],
};

// A device's exit in the API and in the admin's form.
import * as v from "valibot";
import { shownIn } from "../../lib/core/model/fields.ts";
import { EXIT } from "../../lib/features/extra_tunnels/exit_field.ts";
import { usableExits } from "../../lib/features/extra_tunnels/tunnel.ts";
import { field, plainChoices } from "../frame/parts/forms.tsx";
import type { WebField } from "../frame/route.ts";
import { text } from "../frame/schemas.ts";

export const EXIT_FIELD: WebField = {
  name: EXIT.name,
  shown: v.nullable(v.string()),
  input: v.nullish(
    text(
      "The exit, or the link's TLD, that carries its internet traffic. Null or empty for none. Members can pick only from /api/exits.",
    ),
  ),
  inForm: {
    input({ t, store }, device) {
      const exit = shownIn(device, EXIT);
      const names = new Set([
        ...usableExits(store.current.community).map(({ name }) => name),
        ...exit ? [exit] : [],
      ]);
      return field(EXIT.name, t("Exit"), {
        kind: "select",
        value: exit ?? "",
        choices: [{ value: "", label: t("None") }, ...plainChoices([...names])],
        hint: t("All its internet traffic then leaves through that exit, or not at all."),
      });
    },
  },
};

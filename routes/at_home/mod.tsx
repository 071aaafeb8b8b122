// The switch for a device that never leaves home.
import * as v from "valibot";
import { showDevice } from "../../lib/core/actions/devices.ts";
import { fieldChange } from "../../lib/core/actions/fields.ts";
import { shownIn } from "../../lib/core/model/fields.ts";
import { phrase } from "../../lib/core/model/phrases.ts";
import { AT_HOME } from "../../lib/features/at_home/mod.ts";
import { connectionPage } from "../core/pages/device/connection.tsx";
import { checkbox, FormPanel } from "../frame/parts/forms.tsx";
import type { Call, WebFeature } from "../frame/route.ts";
import { flag } from "../frame/schemas.ts";

function atHomeSection({ t, store, actor, param }: Call) {
  const device = showDevice(store, actor, param("domain"));
  const isOn = shownIn(device, AT_HOME);
  return (isOn || store.current.community.routed.length > 0) && (
    <FormPanel
      title={t("At home")}
      about={t(
        "A device that is always at home reaches the printer and the like directly. Its config then leads to no home's network through the tunnel.",
      )}
      action={`/devices/${device.domain}/at-home`}
      submit={t("Save")}
      fields={[checkbox(AT_HOME.name, t("This device never leaves home"), isOn, {})]}
    />
  );
}

export const atHomeWeb: WebFeature = {
  pages: [
    connectionPage.form(
      "at-home",
      ["at_home?"],
      (call) => connectionPage.save(call, fieldChange(AT_HOME, call.body.at_home)),
    ),
  ],
  sections: { deviceConnection: atHomeSection },
  fields: {
    device: [{
      name: AT_HOME.name,
      shown: v.boolean(),
      input: v.optional(flag("It never travels, so its config routes none of the community's LANs.")),
    }],
  },
  configReasons: {
    [AT_HOME.word]: phrase(
      "This device stays at home, and its config still leads to a home's network through the tunnel.",
    ),
  },
};

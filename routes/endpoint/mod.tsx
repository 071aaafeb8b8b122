// A config for another port, and what pages say of one whose endpoint is out of date.
import * as v from "valibot";
import { showDevice } from "../../lib/core/actions/devices.ts";
import { fieldChange } from "../../lib/core/actions/fields.ts";
import { shownIn } from "../../lib/core/model/fields.ts";
import { phrase } from "../../lib/core/model/phrases.ts";
import { parseEndpoint } from "../../lib/core/model/values.ts";
import { OLD_ENDPOINT, PORT } from "../../lib/features/endpoint/fields.ts";
import { MOVED, PORT_CHOSEN, PORT_CLOSED } from "../../lib/features/endpoint/mod.ts";
import { extraPorts } from "../../lib/features/endpoint/settings.ts";
import { configPage } from "../core/pages/device/config.tsx";
import { connectionPage } from "../core/pages/device/connection.tsx";
import { field, FormPanel, plainChoices } from "../frame/parts/forms.tsx";
import type { Call, WebFeature } from "../frame/route.ts";

function portSection({ t, store, actor, param }: Call) {
  const { settings } = store.current;
  const usual = parseEndpoint(settings.endpoint).port;
  const others = extraPorts(settings).filter((port) => port !== usual).map(String);
  if (others.length === 0) return undefined;
  const device = showDevice(store, actor, param("domain"));
  return (
    <FormPanel
      title={t("Another port")}
      about={t(
        "Some schools and hotels block the usual port, and another may get through. Choose it before you go there. Where all UDP is blocked, the WireGuard app has no way in.",
      )}
      action={`/devices/${device.domain}/port`}
      submit={t("Use this port")}
      fields={[field(PORT.name, t("Port"), {
        kind: "select",
        value: String(shownIn(device, PORT) ?? ""),
        choices: [
          { value: "", label: t("{port}, the usual one", { port: String(usual) }) },
          ...plainChoices(others),
        ],
      })]}
    />
  );
}

export const endpointWeb: WebFeature = {
  pages: [
    connectionPage.form("port", ["port"], (call) => configPage.save(call, fieldChange(PORT, call.body.port))),
  ],
  sections: { deviceConnection: portSection },
  fields: {
    device: [
      {
        name: PORT.name,
        shown: v.nullable(v.number()),
        input: v.nullish(
          v.pipe(
            v.union([v.number(), v.string()]),
            v.description(
              "One of the server's extra_ports, for its config. Null or empty for the usual one.",
            ),
          ),
        ),
      },
      { name: OLD_ENDPOINT.name, shown: v.nullable(v.string()) },
    ],
  },
  configReasons: {
    [MOVED]: phrase("This config calls our server at an earlier address or port, which may stop working."),
    [PORT_CHOSEN]: phrase("This config does not have the chosen port yet."),
    [PORT_CLOSED]: phrase("This config calls our server at a port where it no longer answers."),
  },
};

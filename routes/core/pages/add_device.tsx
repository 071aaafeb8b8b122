// The page on which a member adds a device of their own, or a guest's.
import { addDevices } from "../../../lib/core/actions/devices.ts";
import { readAs } from "../../../lib/core/actions/plan.ts";
import { requireUnlimited } from "../../../lib/core/model/permissions.ts";
import { pageAt, sectionsAt } from "../../frame/page_routes.ts";
import { Panel } from "../../frame/parts/bits.tsx";
import { ConfigForm, field, handoverReply, withKeys } from "../../frame/parts/forms.tsx";
import { page } from "../../frame/parts/page.tsx";
import { chosenKind, KIND_FIELDS, kindField } from "../../frame/parts/pickers.ts";
import type { Call } from "../../frame/route.ts";

async function addDevicePage(call: Call): Promise<Response> {
  const { t, store, actor } = call;
  const { caller } = readAs(store, actor);
  requireUnlimited(caller);
  const name = field("name", t("What is it called?"), { placeholder: t("phone"), required: true });
  return page(
    call,
    { title: t("Add a device"), tab: "/" },
    <>
      <a class="back" href="/">{t("Home")}</a>
      <h1>{t("Add a device")}</h1>
      <div class="card flush">
        <Panel
          title={t("A device that is with you")}
          about={t("You get a code to scan with it, or a file to import.")}
        >
          <ConfigForm
            action="/devices"
            fields={[name, kindField(call, caller.device!.user)]}
            submit={t("Add device")}
          />
        </Panel>
        {await sectionsAt("addDevice", call)}
      </div>
    </>,
  );
}

const { view, form } = pageAt("/devices", addDevicePage, undefined, "/");

/** For the features' forms on this page. */
export const addDeviceForm = form;

export const addDeviceRoutes = [
  view,
  addDeviceForm("devices", ["name", ...KIND_FIELDS, "limited?", "pubkeys"], async (call) => {
    const { body } = call;
    const requests = withKeys([body.name], body.pubkeys).map((named) => ({
      ...named,
      limited: body.limited,
      ...chosenKind(call),
    }));
    return handoverReply(call, await addDevices(call.store, call.actor, requests), "/", "/");
  }),
];

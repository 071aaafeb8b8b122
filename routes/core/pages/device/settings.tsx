// A device's names and owner, and disabling and deleting it.
import { removeDevices, showDevice } from "../../../../lib/core/actions/devices.ts";
import { Panel } from "../../../frame/parts/bits.tsx";
import { DisplayNamePanel } from "../../../frame/parts/display_name.tsx";
import {
  confirmFields,
  field,
  Form,
  FormPanel,
  hidden,
  requireConfirmed,
} from "../../../frame/parts/forms.tsx";
import { memberChoices } from "../../../frame/parts/pickers.ts";
import { redirect } from "../../../frame/sending.ts";
import { devicePageAt, homeOf } from "./frame.tsx";

const { view, form, save } = devicePageAt("/settings", (call, { device, me, isThis, at }) => {
  const { t } = call;
  return (
    <>
      <div class="card flush">
        <FormPanel
          title={t("Name")}
          about={t("The device stays connected. Certificates for the old name are revoked.")}
          action={`${at}/name`}
          submit={t("Rename")}
          fields={[field("name", t("Name"), { value: device.name, required: true })]}
        />
        <DisplayNamePanel at={at} of={device} />
        {me.admin && device.imported && (
          <FormPanel
            title={t("Owner")}
            about={t(
              "An imported device can be handed to a member. It keeps its old address until it gets a new config.",
            )}
            action={`${at}/owner`}
            submit={t("Hand over")}
            fields={[
              field("user", t("Member"), {
                kind: "select",
                choices: memberChoices(call),
                value: device.user,
                required: true,
              }),
            ]}
          />
        )}
        {!isThis && !device.expired && (
          <Panel
            title={device.enabled ? t("Disable") : t("Enable")}
            about={t("A disabled device cannot connect. It keeps its name, address and config.")}
          >
            {!me.admin && device.admin_bounds.includes("disabled")
              ? <p>{t("An admin disabled it, and only an admin can enable it again.")}</p>
              : (
                <Form
                  action={`${at}/enabled`}
                  submit={device.enabled ? t("Disable device") : t("Enable device")}
                  fields={hidden("enabled", !device.enabled)}
                />
              )}
          </Panel>
        )}
        {!isThis && (
          <FormPanel
            title={t("Delete")}
            about={t("Its config, its name, its certificates and its sites end for good.")}
            action={`${at}/delete`}
            submit={t("Delete {name}", { name: device.name })}
            tone="danger"
            fields={confirmFields(t("Type {name} to confirm", { name: device.name }))}
          />
        )}
      </div>
      {isThis && (
        <p class="hint">
          {t("You are using this device. To cut it off, use another of your devices, or ask an admin.")}
        </p>
      )}
    </>
  );
});

export const settingsRoutes = [
  view,
  form("name", ["name"], (call) => save(call, call.body)),
  form("display-name", ["display_name"], (call) => save(call, call.body)),
  form("owner", ["user"], (call) => save(call, call.body), { access: "admin" }),
  form("enabled", ["enabled?"], (call) => save(call, call.body)),
  form("delete", ["confirm"], async (call) => {
    const { name, user, domain, display_name } = showDevice(call.store, call.actor, call.param("domain"));
    requireConfirmed(call.body.confirm, name, `${name}.${user}`, domain, display_name);
    const { path } = homeOf(call, user);
    return redirect(path, await removeDevices(call.store, call.actor, [domain]));
  }),
];

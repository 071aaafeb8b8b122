// The panels of a device's page about its traffic: who reaches it, and what it reaches.
import type { DeviceView, UserView } from "../../../lib/core/actions/views.ts";
import { checkbox, field, FormPanel, ruleFields } from "../../frame/parts/forms.tsx";

export function Reach({ device, owner, admin }: { device: DeviceView; owner: UserView; admin: boolean }) {
  const at = `/devices/${device.domain}`;
  const audience = device.audience ? device.audience.join(", ") || "me" : "everyone";
  const unfiltered = checkbox("unfiltered", "Do not filter its DNS", device.unfiltered, { more: true });
  return (
    <>
      <FormPanel
        title="Visitors"
        about="Who may open connections to this device. Its owner's other devices always may."
        action={`${at}/visitors`}
        submit="Save visitors"
        fields={[
          field("audience", "Who may reach it", {
            value: audience,
            hint: "“me”, “everyone”, or members' names.",
          }),
          ...owner.filter_locked ? [] : [unfiltered],
        ]}
      />
      {admin && (
        <FormPanel
          title="What it may reach"
          about="Beside its owner's rules. A device with rules of its own is limited."
          action={`${at}/rules`}
          submit="Save rules"
          fields={[
            ...ruleFields(device),
            field("routes", "Networks behind it", {
              value: device.routes.join(", "),
              placeholder: "192.168.1.0/24",
            }),
            field("exit", "Exit", {
              value: device.exit ?? "",
              placeholder: "none",
              hint: "An exit from the Links page. All its internet traffic then leaves there, or not at all.",
            }),
          ]}
        />
      )}
    </>
  );
}

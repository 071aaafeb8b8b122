// The panels of a device's page about its traffic: why it does not connect, who reaches it, what it reaches, hooks.
import type { FieldSpec } from "../../islands/field.tsx";
import { SpeedTest } from "../../islands/speed_test.tsx";
import type { DeviceView, UserView } from "../../lib/actions/views.ts";
import { HOOK_HINT, hookFields, ruleFields } from "./parts/access_fields.ts";
import { Panel } from "./parts/bits.tsx";
import { type Again, Form } from "./parts/forms.tsx";
import { Island } from "./parts/page.tsx";

export function Diagnosis({ findings, isThis }: { findings: readonly string[]; isThis: boolean }) {
  return (
    <Panel title="Not connecting?" about="What the server knows.">
      <div>{findings.map((finding) => <p key={finding}>{finding}</p>)}</div>
      {isThis && <Island name="SpeedTest" of={SpeedTest} props={{}} />}
    </Panel>
  );
}

export function Reach(
  { device, owner, admin, again }: { device: DeviceView; owner: UserView; admin: boolean; again?: Again },
) {
  const at = `/devices/${device.domain}`;
  const audience = device.audience ? device.audience.join(", ") || "me" : "everyone";
  const unfiltered: FieldSpec = {
    name: "unfiltered",
    label: "Do not filter its DNS",
    kind: "checkbox",
    value: String(device.unfiltered),
    more: true,
  };
  return (
    <>
      <Panel
        title="Visitors"
        about="Who may open connections to this device. Its owner's other devices always may."
      >
        <Form
          action={`${at}/visitors`}
          submit="Save visitors"
          again={again}
          fields={[
            {
              name: "audience",
              label: "Who may reach it",
              value: audience,
              hint: "“me”, “everyone”, or members' names.",
            },
            ...owner.filter_locked ? [] : [unfiltered],
          ]}
        />
      </Panel>
      {admin && (
        <Panel
          title="What it may reach"
          about="Beside its owner's rules. A device with rules of its own is limited."
        >
          <Form
            action={`${at}/rules`}
            submit="Save rules"
            again={again}
            fields={[...ruleFields(device), {
              name: "routes",
              label: "Networks behind it",
              value: device.routes.join(", "),
              placeholder: "192.168.1.0/24",
            }, {
              name: "exit",
              label: "Exit",
              value: device.exit ?? "",
              placeholder: "none",
              hint: "An exit from the Links page. All its internet traffic then leaves there, or not at all.",
            }]}
          />
        </Panel>
      )}
      <Panel
        title="Hooks"
        about={`Commands for its next config, which wg-quick runs as root on it. Phones take none. ${HOOK_HINT}`}
      >
        <details class="more" open={device.hooks !== null || again?.action === `${at}/hooks`}>
          <summary>Edit the hooks</summary>
          <Form action={`${at}/hooks`} submit="Save hooks" again={again} fields={hookFields(device.hooks)} />
        </details>
      </Panel>
    </>
  );
}

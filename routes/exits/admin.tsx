// Exits on the admin's page of links.
import {
  addDeviceExit,
  addExit,
  addTorExit,
  changeExit,
  listExits,
  removeExit,
} from "../../lib/features/exits/jobs.ts";
import { NOT_TOR_BROWSER } from "../../lib/features/exits/tor.ts";
import type { ExitView } from "../../lib/features/exits/views.ts";
import { LINKS_PAGE, linksForm } from "../extra_tunnels/mod.ts";
import { HealthList } from "../frame/parts/admin.tsx";
import { Panel } from "../frame/parts/bits.tsx";
import { checkbox, field, Form } from "../frame/parts/forms.tsx";
import { rowButton } from "../frame/parts/lists.tsx";
import type { Call } from "../frame/route.ts";

const KINDS = { provider: "WireGuard", openvpn: "OpenVPN", tor: "Tor", link: "A link", device: "A device" };

function ExitRow({ exit }: { exit: ExitView }) {
  const { name, kind, through, works, problem, devices, for_members } = exit;
  const detail = [
    `${through ?? KINDS[kind]}.`,
    problem ?? "It works.",
    devices.length > 0 && `Used by ${devices.join(", ")}.`,
    for_members && "Members may pick it.",
  ];
  return (
    <div class="stack">
      <HealthList rows={[{ name, state: works ? "ok" : "bad", detail: detail.filter(Boolean).join(" ") }]} />
      <div class="actions">
        {rowButton(
          `${LINKS_PAGE}/open-exit`,
          { name, for_members: String(!for_members) },
          name,
          for_members ? "Keep it to admins" : "Let members pick it",
        )}
        {kind !== "link" && rowButton(`${LINKS_PAGE}/remove-exit`, { name }, name)}
      </div>
    </div>
  );
}

const NEW_EXIT = [
  field("name", "Name", { placeholder: "sweden", required: true }),
  field("kind", "Where does it lead?", {
    kind: "radio",
    value: "provider",
    choices: [
      {
        value: "provider",
        label: "To a VPN provider",
        fields: [
          field("config", "The provider's WireGuard or OpenVPN config", {
            kind: "lines",
            hint: "No command in it is ever run. Certificates must stand in the text itself.",
          }),
          field("user", "User name", {
            hint: "Only for OpenVPN. It is often not the one for the provider's website.",
          }),
          field("password", "Password", { kind: "password" }),
        ],
      },
      {
        value: "device",
        label: "Through a member's device",
        hint: "It must run Linux. Its owner is asked first, and it needs one more UDP port of this server.",
        fields: [field("device", "Device", { placeholder: "nas.bob" })],
      },
      { value: "tor", label: "Through Tor", hint: NOT_TOR_BROWSER },
    ],
  }),
  checkbox("for_members", "Members may pick it", false, { hint: "That gives them the internet through it." }),
];

export async function exitsSection({ store, actor }: Call) {
  const exits = await listExits(store, actor);
  return (
    <div class="card flush">
      <Panel
        title="Exits"
        about="Choose one on a device's page. While an exit is down, its devices have no internet."
      >
        {exits.length === 0 && <p class="hint">No exits.</p>}
        {exits.map((exit) => <ExitRow key={exit.name} exit={exit} />)}
      </Panel>
      <Panel
        title="New exit"
        about="The first one for OpenVPN or Tor installs that program, which takes a minute."
      >
        <Form action={`${LINKS_PAGE}/exit`} submit="Add exit" fields={NEW_EXIT} />
      </Panel>
    </div>
  );
}

export const adminForms = [
  linksForm(
    "exit",
    ["name", "kind", "config", "user", "password", "device", "for_members?"],
    ({ store, actor, body }) => {
      const { name, kind, config, device, for_members } = body;
      if (kind === "tor") return addTorExit(store, actor, name, { for_members });
      if (kind === "device") return addDeviceExit(store, actor, name, device, { for_members });
      return addExit(store, actor, name, config, body);
    },
  ),
  linksForm(
    "open-exit",
    ["name", "for_members?"],
    ({ store, actor, body }) => changeExit(store, actor, body.name, body),
  ),
  linksForm("remove-exit", ["name"], ({ store, actor, body }) => removeExit(store, actor, body.name)),
];

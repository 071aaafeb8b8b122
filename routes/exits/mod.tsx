// Exits in the API, and on the page of links.
import * as v from "valibot";
import { describeSeen } from "../../lib/core/actions/views.ts";
import { addExit, listExits, removeExit } from "../../lib/features/exits/actions.ts";
import { LINKS_PAGE, linksForm } from "../extra_tunnels/mod.ts";
import { changeAnswer, changeRoute, readRoute } from "../frame/api_routes.ts";
import { Panel } from "../frame/parts/bits.tsx";
import { field, Form } from "../frame/parts/forms.tsx";
import { rowButton, Rows } from "../frame/parts/lists.tsx";
import type { Call, WebFeature } from "../frame/route.ts";
import { Seen, text, Texts } from "../frame/schemas.ts";

async function exitsSection({ store, actor }: Call) {
  const ways = await listExits(store, actor);
  return (
    <div class="card flush">
      <Panel
        title="Exits"
        about="Choose one on a device's page. While an exit is down, its devices have no internet."
      >
        <Rows
          heads={["Exit", "Handshake", "Devices", ""]}
          empty="No exits."
          items={ways}
          row={(exit) => [
            exit.name,
            describeSeen(exit),
            exit.devices.join(", "),
            exit.kind === "provider" &&
            rowButton(`${LINKS_PAGE}/remove-exit`, { name: exit.name }, exit.name),
          ]}
        />
        <Form
          action={`${LINKS_PAGE}/exit`}
          submit="Add exit"
          fields={[
            field("name", "Name", { placeholder: "sweden", required: true }),
            field("config", "The provider's WireGuard config", {
              kind: "lines",
              hint: "Its hooks are never run.",
              required: true,
            }),
          ]}
        />
      </Panel>
    </div>
  );
}

const Exit = v.object({ name: v.string(), kind: v.string(), devices: Texts, interface: v.string(), ...Seen });

const routes = [
  readRoute("/api/admin/exits", {
    summary: "Exits, and links that offer their internet",
    fields: { exits: v.array(Exit) },
    read: async ({ store, actor }) => ({ exits: await listExits(store, actor) }),
  }),
  changeRoute("POST", "/api/admin/exits", {
    summary: "Import a provider's WireGuard config as an exit",
    body: v.strictObject({
      name: text("One DNS label."),
      config: text("The config's text. Its hooks are never run."),
    }),
    answer: changeAnswer("name", v.string()),
    act: ({ store, actor, body }) => addExit(store, actor, body.name, body.config),
  }),
  changeRoute("DELETE", "/api/admin/exits/:name", {
    summary: "Remove an exit that no device uses",
    act: ({ store, actor, param }) => removeExit(store, actor, param("name")),
  }),
];

export const exitsWeb: WebFeature = {
  api: { tag: "exits", description: "VPN providers' tunnels.", routes, schemas: { Exit } },
  pages: [
    linksForm(
      "exit",
      ["name", "config"],
      ({ store, actor, body }) => addExit(store, actor, body.name, body.config),
    ),
    linksForm("remove-exit", ["name"], ({ store, actor, body }) => removeExit(store, actor, body.name)),
  ],
  sections: { links: exitsSection },
  exits: async ({ store, actor }) => (await listExits(store, actor)).map(({ name }) => name),
};

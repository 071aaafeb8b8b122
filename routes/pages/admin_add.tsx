// Adding members and devices, one or several at once.
import type { FieldSpec } from "../../islands/field.tsx";
import { addDevices } from "../../lib/actions/devices.ts";
import { addUsers, listUsers } from "../../lib/actions/users.ts";
import { splitNames } from "../../lib/model/handover.ts";
import { type Call, route } from "../route.ts";
import { AdminHead } from "./parts/admin.tsx";
import {
  ACCESS_FIELDS,
  accessOf,
  type Again,
  ConfigForm,
  formRoute,
  handoverReply,
  withKeys,
} from "./parts/forms.tsx";
import { HTML, page } from "./parts/page.tsx";

function namesField(label: string, placeholder: string): FieldSpec {
  return {
    name: "names",
    label,
    placeholder,
    kind: "lines",
    required: true,
    hint: "For several at once, one on each line.",
  };
}

function addPage(call: Call, again?: Again): Response {
  const choices = listUsers(call.store, call.actor).map(({ name }) => [name, name] as const).sort();
  const user = new URL(call.request.url).searchParams.get("user") ?? "";
  return page(
    call,
    { title: "Add", tab: "/admin", status: again?.status },
    <>
      <AdminHead at="/admin/add" title="Add members and devices" />
      <p class="lead">
        You get each new config once, to hand over in person or by a private message. You can also{" "}
        <a href="/admin/import">import peers</a> from another product.
      </p>
      <div class="columns even">
        <section class="card">
          <h2>New members</h2>
          <p class="hint">Each gets a first device, and can add more from it.</p>
          <ConfigForm
            action="/admin/add/members"
            submit="Add members"
            again={again}
            fields={[
              namesField("Members' names", "carol"),
              { name: "device", label: "Their first device", value: "phone", required: true },
              { name: "admin", label: "Make them admins", kind: "checkbox", more: true },
              ...ACCESS_FIELDS,
            ]}
          />
        </section>
        <section class="card">
          <h2>Devices for a member</h2>
          <p class="hint">For someone who lost their last device, or would like a hand.</p>
          <ConfigForm
            action="/admin/add/devices"
            submit="Add devices"
            again={again}
            fields={[
              namesField("Devices' names", "laptop"),
              {
                name: "user",
                label: "Whose they are",
                kind: "select",
                choices: [["", "Choose a member"], ...choices],
                value: user,
                required: true,
              },
              ...ACCESS_FIELDS,
            ]}
          />
        </section>
      </div>
    </>,
  );
}

export const adminAddRoutes = [
  route({
    method: "GET",
    path: "/admin/add",
    summary: "The page that adds members and devices",
    access: "admin",
    answer: HTML,
    handle: (call) => addPage(call),
  }),
  formRoute({
    path: "/admin/add/members",
    summary: "The form that adds members",
    access: "admin",
    fields: ["names", "device", "admin", "expires", "limited", "pubkeys"],
    blame: { name: "names" },
    async act(call) {
      const { body } = call;
      const requests = withKeys(splitNames(body.names), body.pubkeys).map(({ name, pubkey }) => (
        { name, admin: body.admin === "true", device: { name: body.device, pubkey, ...accessOf(body) } }
      ));
      return handoverReply(
        call,
        await addUsers(call.store, call.actor, requests),
        "/admin",
        "/admin/members",
      );
    },
    again: addPage,
  }),
  formRoute({
    path: "/admin/add/devices",
    summary: "The form that adds devices for a member",
    access: "admin",
    fields: ["names", "user", "expires", "limited", "pubkeys"],
    blame: { name: "names" },
    async act(call) {
      const { body } = call;
      const requests = withKeys(splitNames(body.names), body.pubkeys).map((named) => ({
        ...named,
        user: body.user,
        ...accessOf(body),
      }));
      const done = await addDevices(call.store, call.actor, requests);
      return handoverReply(call, done, "/admin", `/admin/members/${done.result[0]!.device.user}`);
    },
    again: addPage,
  }),
];

// Adding members and devices, one or several at once.
import type { FieldSpec } from "../../../islands/field.tsx";
import { addDevices } from "../../../lib/core/actions/devices.ts";
import { addUsers, listUsers } from "../../../lib/core/actions/users.ts";
import { splitNames } from "../../../lib/core/model/handover.ts";
import { adminPageAt, sectionsAt } from "../../frame/page_routes.ts";
import { ACCESS_FIELDS, ConfigForm, field, handoverReply, withKeys } from "../../frame/parts/forms.tsx";
import type { Call } from "../../frame/route.ts";

function namesField(label: string, placeholder: string): FieldSpec {
  return field("names", label, {
    placeholder,
    kind: "lines",
    required: true,
    hint: "For several at once, one on each line.",
  });
}

async function addPage(call: Call) {
  const choices = listUsers(call.store, call.actor).map(({ name }) => [name, name] as const).sort();
  const user = new URL(call.request.url).searchParams.get("user") ?? "";
  return (
    <>
      <p class="lead">
        You get each new config once, to hand over in person or by a private message.{" "}
        {await sectionsAt("add", call)}
      </p>
      <div class="columns even">
        <section class="card">
          <h2>New members</h2>
          <p class="hint">Each gets a first device, and can add more from it.</p>
          <ConfigForm
            action="/admin/add/members"
            submit="Add members"
            fields={[
              namesField("Members' names", "carol"),
              field("device", "Their first device", { value: "phone", required: true }),
              field("admin", "Make them admins", { kind: "checkbox", more: true }),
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
            fields={[
              namesField("Devices' names", "laptop"),
              field("user", "Whose they are", {
                kind: "select",
                choices: [["", "Choose a member"], ...choices],
                value: user,
                required: true,
              }),
              ...ACCESS_FIELDS,
            ]}
          />
        </section>
      </div>
    </>
  );
}

const { view, form } = adminPageAt(
  { at: "/admin/add", title: "Add", heading: "Add members and devices" },
  addPage,
);

export const adminAddRoutes = [
  view,
  form("members", ["names", "device", "admin?", "expires", "limited?", "pubkeys"], async (call) => {
    const { body } = call;
    const requests = withKeys(splitNames(body.names), body.pubkeys).map(({ name, pubkey }) => (
      {
        name,
        admin: body.admin,
        device: { name: body.device, pubkey, expires: body.expires, limited: body.limited },
      }
    ));
    return handoverReply(call, await addUsers(call.store, call.actor, requests), "/admin", "/admin/members");
  }, { blame: { name: "names" } }),
  form("devices", ["names", "user", "expires", "limited?", "pubkeys"], async (call) => {
    const { body } = call;
    const requests = withKeys(splitNames(body.names), body.pubkeys).map((named) => ({
      ...named,
      user: body.user,
      expires: body.expires,
      limited: body.limited,
    }));
    const done = await addDevices(call.store, call.actor, requests);
    return handoverReply(call, done, "/admin", `/admin/members/${done.result[0]!.device.user}`);
  }, { blame: { name: "names" } }),
];

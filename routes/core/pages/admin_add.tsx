// Adding members and devices, one or several at once.
import type { FieldSpec } from "../../../islands/field.tsx";
import { addDevices, whoAmI } from "../../../lib/core/actions/devices.ts";
import { addUsers } from "../../../lib/core/actions/users.ts";
import { splitNames } from "../../../lib/core/model/handover.ts";
import { adminPageAt, sectionsAt } from "../../frame/page_routes.ts";
import { ConfigForm, field, handoverReply, peopleIn, withKeys } from "../../frame/parts/forms.tsx";
import { chosenKind, KIND_FIELDS, kindField, memberChoices } from "../../frame/parts/pickers.ts";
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
  const choices = memberChoices(call);
  const user = new URL(call.request.url).searchParams.get("user") ?? "";
  const kind = kindField(
    call,
    choices.some(({ value }) => value === user) ? user : whoAmI(call.store, call.actor.address).user,
  );
  return (
    <>
      <p class="lead">
        Each new config is shown to you once. Hand it over in person, or in a private message.{" "}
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
              { ...kind, value: "personal", more: true },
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
                choices: [{ value: "", label: "Choose a member" }, ...choices],
                value: user,
                required: true,
              }),
              kind,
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
  form("members", ["names", "device", "admin?", ...KIND_FIELDS, "limited?", "pubkeys"], async (call) => {
    const { body } = call;
    const { names, actor } = peopleIn(call, body.names);
    const requests = withKeys(names, body.pubkeys).map(({ name, pubkey }) => (
      {
        name,
        admin: body.admin,
        device: { name: body.device, pubkey, limited: body.limited, ...chosenKind(call) },
      }
    ));
    return handoverReply(call, await addUsers(call.store, actor, requests), "/admin", "/admin/members");
  }, { blame: { name: "names" } }),
  form("devices", ["names", "user", ...KIND_FIELDS, "limited?", "pubkeys"], async (call) => {
    const { body } = call;
    const requests = withKeys(splitNames(body.names), body.pubkeys).map((named) => ({
      ...named,
      user: body.user,
      limited: body.limited,
      ...chosenKind(call),
    }));
    const done = await addDevices(call.store, call.actor, requests);
    return handoverReply(call, done, "/admin", `/admin/members/${done.result[0]!.device.user}`);
  }, { blame: { name: "names" } }),
];

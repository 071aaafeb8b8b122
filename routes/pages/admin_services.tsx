import { listMailAliases, listServices, setMailAlias, switchService } from "../../lib/actions/services.ts";
import type { Call } from "../route.ts";
import { AdminHead, adminPageRoutes, HealthList } from "./parts/admin.tsx";
import { Panel, Snippet } from "./parts/bits.tsx";
import { type Again, Form } from "./parts/forms.tsx";
import { page } from "./parts/page.tsx";
import { RowButton, Rows } from "./parts/rows.tsx";

const AT = "/admin/services";

async function servicesPage(call: Call, again?: Again): Promise<Response> {
  const found = await listServices(call.store, call.actor);
  const aliases = listMailAliases(call.store, call.actor);
  return page(
    call,
    { title: "Services", tab: "/admin", status: again?.status },
    <>
      <AdminHead at={AT} title="Services" />
      <p class="lead">
        Every member has a service as soon as it is on. The first time, its packages are installed, which
        takes a minute.
      </p>
      <div class="card flush">
        {found.map(({ name, title, summary, enabled, running, log }) => (
          <Panel key={name} title={title} about={summary}>
            <HealthList
              rows={[
                running
                  ? { name: "On", state: "ok", detail: "It is running." }
                  : enabled
                  ? { name: "On", state: "bad", detail: "It is not running yet." }
                  : { name: "Off", state: "off", detail: "" },
              ]}
            />
            {log.length > 0 && <Snippet title={`Last log lines of ${name}`} text={log.join("\n")} />}
            <Form
              action={`${AT}/${name}/switch`}
              submit={`Turn ${name} ${enabled ? "off" : "on"}`}
              again={again}
              fields={[{ name: "on", label: "", kind: "hidden", value: String(!enabled) }]}
            />
          </Panel>
        ))}
        <Panel
          title="Mail aliases"
          about="Its members get its mail, and may send as it. postmaster is the admins unless you say otherwise."
        >
          <Rows
            heads={["Alias", "Members", ""]}
            empty="No aliases."
            rows={aliases.map((
              { name, to },
            ) => [
              name,
              to.join(", "),
              <RowButton key={name} action={`${AT}/alias`} values={{ name }} what={name} />,
            ])}
          />
          <Form
            action={`${AT}/alias`}
            submit="Save alias"
            again={again}
            fields={[
              { name: "name", label: "Alias", placeholder: "board", required: true },
              { name: "user", label: "Members", placeholder: "alice, bob", required: true },
            ]}
          />
        </Panel>
      </div>
    </>,
  );
}

const { view, form } = adminPageRoutes(AT, servicesPage);

export const adminServiceRoutes = [
  view("The page of services"),
  form(
    ":name/switch",
    "turns a service on or off",
    ["on"],
    ({ store, actor, param, body }) => switchService(store, actor, param("name"), body.on === "true"),
  ),
  form(
    "alias",
    "sets a mail alias",
    ["name", "user"],
    ({ store, actor, body }) => setMailAlias(store, actor, body.name, body.user),
  ),
];

// The admin's page of services, and a member's own on the dashboard.
import * as actions from "../../lib/features/services/actions.ts";
import { adminPageAt } from "../frame/page_routes.ts";
import { HealthList } from "../frame/parts/admin.tsx";
import { Copyable, Facts, Panel, Snippet } from "../frame/parts/bits.tsx";
import { field, Form, hidden } from "../frame/parts/forms.tsx";
import { rowButton, Rows } from "../frame/parts/lists.tsx";
import type { Call } from "../frame/route.ts";

const AT = "/admin/services";

async function servicesPage(call: Call) {
  const found = await actions.listServices(call.store, call.actor);
  const aliases = actions.listMailAliases(call.store, call.actor);
  return (
    <>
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
              fields={hidden("on", !enabled)}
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
            items={aliases}
            row={({ name, to }) => [name, to.join(", "), rowButton(`${AT}/alias`, { name }, name)]}
          />
          <Form
            action={`${AT}/alias`}
            submit="Save alias"
            fields={[
              field("name", "Alias", { placeholder: "board", required: true }),
              field("user", "Members", { placeholder: "alice, bob", required: true }),
            ]}
          />
        </Panel>
      </div>
    </>
  );
}

const { view, form } = adminPageAt({ at: AT, title: "Services" }, servicesPage);

export const adminServiceRoutes = [
  view,
  form(
    ":name/switch",
    ["on?"],
    ({ store, actor, param, body }) => actions.switchService(store, actor, param("name"), body.on),
  ),
  form(
    "alias",
    ["name", "user"],
    ({ store, actor, body }) => actions.setMailAlias(store, actor, body.name, body.user),
  ),
];

export function ownServicesSection({ store, actor }: Call) {
  const services = actions.ownServices(store, actor);
  return services.length === 0 ? null : (
    <div class="stack services">
      <h2>Your services</h2>
      <p class="hint">
        <a href="/trust">Trust the root</a> first. Where an app asks for a password, type anything.
      </p>
      {services.map(({ name, title, summary, settings }) => (
        <div key={name} class="card">
          <h3>{title}</h3>
          <p class="hint">{summary}</p>
          <Facts
            rows={Object.fromEntries(
              Object.entries(settings).map(([term, text]) => [term, <Copyable key={term} text={text} />]),
            )}
          />
        </div>
      ))}
    </div>
  );
}

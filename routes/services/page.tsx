// The admin's page of services, and a member's own on the dashboard.
import {
  listMailAliases,
  listServices,
  ownServices,
  setMailAlias,
  switchService,
} from "../../lib/features/services/actions.ts";
import { pageAt } from "../frame/page_routes.ts";
import { adminPage, HealthList } from "../frame/parts/admin.tsx";
import { Copyable, Facts, Panel, Snippet } from "../frame/parts/bits.tsx";
import { Form, hidden } from "../frame/parts/forms.tsx";
import { rowButton, Rows } from "../frame/parts/rows.tsx";
import type { Call } from "../frame/route.ts";

const AT = "/admin/services";

async function servicesPage(call: Call): Promise<Response> {
  const found = await listServices(call.store, call.actor);
  const aliases = listMailAliases(call.store, call.actor);
  return adminPage(
    call,
    { at: AT, title: "Services" },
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
              { name: "name", label: "Alias", placeholder: "board", required: true },
              { name: "user", label: "Members", placeholder: "alice, bob", required: true },
            ]}
          />
        </Panel>
      </div>
    </>,
  );
}

const { view, form } = pageAt(AT, servicesPage);

export const adminServiceRoutes = [
  view,
  form(
    ":name/switch",
    ["on"],
    ({ store, actor, param, body }) => switchService(store, actor, param("name"), body.on === "true"),
  ),
  form(
    "alias",
    ["name", "user"],
    ({ store, actor, body }) => setMailAlias(store, actor, body.name, body.user),
  ),
];

export function ownServicesSection({ store, actor }: Call) {
  const services = ownServices(store, actor);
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

// The admin's page of services, and a member's page of their own settings.
import { trustedName } from "../../lib/core/feature.ts";
import * as actions from "../../lib/features/services/actions.ts";
import { adminPageAt, pageAt } from "../frame/page_routes.ts";
import { HealthList } from "../frame/parts/admin.tsx";
import { Copyable, Facts, Panel, Snippet, Tile } from "../frame/parts/bits.tsx";
import { field, Form, hidden } from "../frame/parts/forms.tsx";
import { rowButton, Rows } from "../frame/parts/lists.tsx";
import { Note, page } from "../frame/parts/page.tsx";
import type { Call } from "../frame/route.ts";

const AT = "/admin/services";

async function servicesPage(call: Call) {
  const found = await actions.listServices(call.store, call.actor);
  const aliases = actions.listMailAliases(call.store, call.actor);
  return (
    <>
      <p class="lead">
        Every member can use a service as soon as you turn it on. The first time, that installs its packages,
        which takes a minute.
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
          about="Everyone in an alias receives its mail and can send from its address. Mail to postmaster goes to the admins, unless you make that an alias."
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

export function serviceTiles({ t, store, actor }: Call) {
  const services = actions.ownServices(store, actor, t);
  return services.length > 0 &&
    services.map(({ name, title, summary, url }) => (
      <Tile key={name} href={url ?? `/services#${name}`} title={title} about={summary} />
    ));
}

export const ownServicesRoute = pageAt("/services", (call) => {
  const { t, store, actor } = call;
  const services = actions.ownServices(store, actor, t);
  return page(
    call,
    { title: t("Services"), tab: "/" },
    <>
      <a class="back" href="/">{t("Home")}</a>
      <h1>{t("Services")}</h1>
      <p class="lead">
        {services.length > 0
          ? t("Put these settings into your apps. Where an app asks for a password, type anything.")
          : t("No service is on for you.")}
      </p>
      {services.length > 0 && !trustedName(store.current, store.current.settings.network.server.domain) && (
        <Note kind="lock">
          <a href="/trust">{t("Install our certificate first, or the apps will not connect.")}</a>
        </Note>
      )}
      {services.map(({ name, title, summary, settings }) => (
        <section key={name} id={name} class="card services">
          <h2>{title}</h2>
          <p class="hint">{summary}</p>
          <Facts
            rows={Object.fromEntries(
              Object.entries(settings).map(([term, text]) => [term, <Copyable key={term} text={text} />]),
            )}
          />
        </section>
      ))}
    </>,
  );
}).view;

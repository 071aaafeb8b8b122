// The admin's page of services, and a member's page of their own settings.
import { withLanguage } from "../../lib/core/languages/languages.ts";
import { personName } from "../../lib/core/model/display_names.ts";
import { formatBytes } from "../../lib/core/model/format.ts";
import { writeSize } from "../../lib/core/model/sizes.ts";
import { trustedName } from "../../lib/core/server/trusted_names.ts";
import { storesData } from "../../lib/features/services/data.ts";
import {
  describeKeptData,
  listServices,
  setSharedQuota,
  switchService,
} from "../../lib/features/services/jobs.ts";
import { serviceSettings } from "../../lib/features/services/settings.ts";
import {
  describeDisk,
  isNearlyFull,
  listStorage,
  ownStorage,
} from "../../lib/features/services/storage_views.ts";
import { adminPageAt, pageAt, sectionsAt } from "../frame/page_routes.ts";
import { HealthList } from "../frame/parts/admin.tsx";
import { Panel, Snippet, Tile, ToDo } from "../frame/parts/bits.tsx";
import { field, Form, hidden } from "../frame/parts/forms.tsx";
import { rowButton, Rows } from "../frame/parts/lists.tsx";
import { Note } from "../frame/parts/notes.tsx";
import { page } from "../frame/parts/page.tsx";
import { audienceText } from "../frame/parts/pickers.ts";
import type { Call } from "../frame/route.ts";
import { ServiceCard, StorageMeter } from "./setup.tsx";
import * as actions from "../../lib/features/services/actions.ts";

const AT = "/admin/services";

async function storagePanel({ store, actor }: Call) {
  const { members, shared, disk } = await listStorage(store, actor);
  const { shared_quota } = serviceSettings(store.current.settings);
  const largest = members.toSorted((a, b) => b.used_bytes - a.used_bytes);
  return (
    <Panel
      title="Storage"
      about="A member's quota is set on their page. The default is under [services] in wagonet.toml."
    >
      {disk && <p>{describeDisk(disk)}</p>}
      <Rows
        heads={["Member", "In use", "Quota"]}
        empty=""
        items={[{ name: "", ...shared }, ...largest]}
        row={({ name, used_bytes, quota_bytes }) => [
          name
            ? <a key={name} href={`/admin/members/${name}`}>{personName(store.current.community, name)}</a>
            : "The shared folder",
          formatBytes(used_bytes),
          quota_bytes === null ? "No limit" : `of ${formatBytes(quota_bytes)}`,
        ]}
      />
      <Form
        action={`${AT}/shared-quota`}
        submit="Save the quota"
        fields={[field("quota", "Quota of the shared folder", {
          value: shared_quota === undefined ? "" : writeSize(shared_quota),
          placeholder: "as much as one member",
          hint: "Like 50G. It covers its bin and the common calendar too. For no limit, type none.",
        })]}
      />
    </Panel>
  );
}

async function servicesPage(call: Call) {
  const found = await listServices(call.store, call.actor);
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
                  ? { name: "On", state: "bad", detail: "It is not running. Check says why." }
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
        {await sectionsAt("services", call)}
        {storesData(call.store.current.community) && await storagePanel(call)}
        <Panel
          title="Mail aliases"
          about="Everyone in an alias receives its mail and can send from its address. Mail to postmaster goes to the admins, unless you make that an alias."
        >
          <Rows
            heads={["Alias", "Members", ""]}
            empty="No aliases."
            items={aliases}
            row={({ name, to }) => [name, audienceText(call, to), rowButton(`${AT}/alias`, { name }, name)]}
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
export { AT as SERVICES_PAGE, form as servicesForm };

export const adminServiceRoutes = [
  view,
  form(
    ":name/switch",
    ["on?"],
    ({ store, actor, param, body }) => switchService(store, actor, param("name"), body.on),
  ),
  form(
    "shared-quota",
    ["quota"],
    ({ store, actor, body }) => setSharedQuota(store, actor, body.quota),
  ),
  form(
    "alias",
    ["name", "user"],
    ({ store, actor, body }) => actions.setMailAlias(store, actor, body.name, body.user),
  ),
];

/** Mail that is refused shows only to its sender, so the member is told here before it comes to that. */
export function storageToDo({ t, store, actor }: Call) {
  return isNearlyFull(store, actor) && (
    <ToDo href="/services" action={t("See why")}>
      {t("Your storage is nearly full. Once it is full, you get no more mail and cannot add files.")}
    </ToDo>
  );
}

/** On a member's page, beside the form that deletes them. */
export async function dataOfMember({ store, actor, param }: Call) {
  return await describeKeptData(store, actor, param("name")) ??
    "They have no files, mail or calendars here.";
}

export function serviceTiles({ t, store, actor, request }: Call) {
  const services = actions.ownServices(store, actor, t);
  return services.length > 0 &&
    services.map(({ name, title, summary, url }) => (
      <Tile
        key={name}
        href={url ? withLanguage(request, url) : `/services#${name}`}
        title={title}
        about={summary}
      />
    ));
}

export const ownServicesRoute = pageAt("/services", async (call) => {
  const { t, store, actor } = call;
  const [services, storage] = [actions.ownServices(store, actor, t), await ownStorage(store, actor)];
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
      {storage && (
        <div class="card">
          <StorageMeter title={t("Your storage")} storage={storage} />
        </div>
      )}
      {services.map((service) => <ServiceCard key={service.name} call={call} service={service} />)}
      {await sectionsAt("ownServices", call)}
    </>,
  );
}).view;

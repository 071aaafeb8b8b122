// A member's names: their sites, their DNS records, and their devices' latest queries.
import { whoAmI } from "../../lib/actions/devices.ts";
import { recentQueries } from "../../lib/actions/filter.ts";
import { addRecord, listRecords, removeRecords } from "../../lib/actions/records.ts";
import { addSite, listSites, removeSite } from "../../lib/actions/sites.ts";
import { describeAudience } from "../../lib/actions/views.ts";
import { RECORD_TYPES } from "../../lib/model/records.ts";
import { type Call, route } from "../route.ts";
import { Panel } from "./parts/bits.tsx";
import { type Again, Form, formRoute, redirect } from "./parts/forms.tsx";
import { HTML, page } from "./parts/page.tsx";
import { RowButton, Rows } from "./parts/rows.tsx";

export function hostingPage(call: Call, again?: Again): Response {
  const { store, actor } = call;
  const { user, admin } = whoAmI(store, actor.address);
  const { tld, network } = store.readOrLastGood().snapshot.settings;
  const { enabled, queries } = recentQueries(store, actor);
  const records = listRecords(store, actor, admin).map((record) => {
    const remove = (
      <RowButton action="/hosting/records/delete" values={record} what={`${record.name} ${record.type}`} />
    );
    return [record.name, record.type, record.value, remove];
  });
  const sites = listSites(store, actor, admin).map(({ url, domain, to, port, audience, site_only }) => {
    const remove = <RowButton action="/hosting/sites/delete" values={{ name: domain }} what={domain} />;
    return [
      <a key="link" href={url}>{domain}</a>,
      `${to}:${port}${site_only ? " (only through the site)" : ""}`,
      describeAudience(audience),
      remove,
    ];
  });
  return page(
    call,
    { title: "Hosting", tab: "/hosting", status: again?.status },
    <>
      <h1>Hosting</h1>
      <p class="lead">
        Every name that ends in {user}.{tld} is yours{admin && `, and as an admin you manage all of ${tld}`}.
      </p>
      <div class="card flush">
        <Panel
          title="Sites"
          about={`A name with HTTPS for an app on one of your devices. The app gets its visitor's name as Remote-User; believe that only from ${network.gateway.ipv4}.`}
        >
          <Rows heads={["Site", "Leads to", "For", ""]} rows={sites} empty="No sites yet." />
          <Form
            action="/hosting/sites"
            submit="Add site"
            again={again}
            fields={[
              { name: "name", label: "Site's name", placeholder: `blog.${user}`, required: true },
              { name: "to", label: "Device and port", placeholder: `pc.${user}:8080`, required: true },
              {
                name: "audience",
                label: "Who may visit",
                value: "me",
                hint: "“me”, “community”, or members' names.",
              },
              {
                name: "site_only",
                label: "Only through the site",
                kind: "checkbox",
                value: "true",
                hint:
                  "Nobody can go around the site to the app's own port, not even your other devices. Removing the site opens that port again.",
              },
            ]}
          />
        </Panel>
        <Panel
          title="DNS records"
          about="Your devices have theirs already, and so has every name below a device's."
        >
          <Rows heads={["Name", "Type", "Value", ""]} rows={records} empty="No records yet." />
          <Form
            action="/hosting/records"
            submit="Add record"
            again={again}
            fields={[
              { name: "name", label: "Record's name", placeholder: `www.${user}`, required: true },
              {
                name: "type",
                label: "Type",
                kind: "select",
                value: "CNAME",
                choices: RECORD_TYPES.map((type) => [type, type]),
              },
              { name: "value", label: "Value", placeholder: `pc.${user}`, required: true },
            ]}
          />
        </Panel>
        {enabled && (
          <Panel
            title="Your latest queries"
            about="The query log is on. It is kept in memory, and of the members only you see these. Reload for the newest."
          >
            <Rows
              heads={["UTC", "Device", "Name"]}
              rows={queries.slice(0, 50).map((
                q,
              ) => [q.time.slice(11, 19), q.device.split(".")[0], `${q.name} ${q.type}`])}
              empty="None yet."
            />
          </Panel>
        )}
      </div>
    </>,
  );
}

export const hostingRoutes = [
  formRoute({
    path: "/hosting/sites",
    summary: "The form that adds a site",
    fields: ["name", "to", "audience", "site_only"],
    act: async ({ store, actor, body }) =>
      redirect(
        "/hosting",
        "saved",
        await addSite(store, actor, { ...body, site_only: body.site_only === "true" }),
      ),
    again: hostingPage,
  }),
  formRoute({
    path: "/hosting/sites/delete",
    summary: "The form that removes a site",
    fields: ["name"],
    act: async ({ store, actor, body }) =>
      redirect("/hosting", "deleted", await removeSite(store, actor, body.name)),
    again: hostingPage,
  }),
  route({
    method: "GET",
    path: "/hosting",
    summary: "A member's records and sites",
    answer: HTML,
    handle: (call) => hostingPage(call),
  }),
  ...([["", "adds", addRecord, "saved"], ["/delete", "removes", removeRecords, "deleted"]] as const).map((
    [tail, verb, act, key],
  ) =>
    formRoute({
      path: `/hosting/records${tail}`,
      summary: `The form that ${verb} a DNS record`,
      fields: ["name", "type", "value"],
      act: async ({ store, actor, body }) => redirect("/hosting", key, await act(store, actor, body)),
      again: hostingPage,
    })
  ),
];

// A member's names: their DNS records, and their devices' latest queries.
import { whoAmI } from "../../lib/actions/devices.ts";
import { recentQueries } from "../../lib/actions/filter.ts";
import { addRecord, listRecords, removeRecords } from "../../lib/actions/records.ts";
import { RECORD_TYPES } from "../../lib/model/records.ts";
import { type Call, route } from "../route.ts";
import { Panel } from "./parts/bits.tsx";
import { type Again, Form, formRoute, redirect } from "./parts/forms.tsx";
import { HTML, page } from "./parts/page.tsx";
import { RowButton, Rows } from "./parts/rows.tsx";

export function hostingPage(call: Call, again?: Again): Response {
  const { store, actor } = call;
  const { user, admin } = whoAmI(store, actor.address);
  const { tld } = store.readOrLastGood().snapshot.settings;
  const { enabled, queries } = recentQueries(store, actor);
  const records = listRecords(store, actor, admin).map((record) => {
    const remove = (
      <RowButton action="/hosting/records/delete" values={record} what={`${record.name} ${record.type}`} />
    );
    return [record.name, record.type, record.value, remove];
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

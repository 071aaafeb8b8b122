// Records in the API, and on the hosting page.
import * as v from "valibot";
import { whoAmI } from "../../lib/core/actions/devices.ts";
import { type DnsRecord, RECORD_TYPES } from "../../lib/core/dns/records.ts";
import { addRecord, listRecords, removeRecords } from "../../lib/features/records/actions.ts";
import { hostingForm } from "../core/pages/hosting.tsx";
import { changeAnswer, changeRoute, ownAndAllRoutes } from "../frame/api_routes.ts";
import { Panel } from "../frame/parts/bits.tsx";
import { field, Form, plainChoices } from "../frame/parts/forms.tsx";
import { rowButton, Rows } from "../frame/parts/lists.tsx";
import type { Call, WebFeature } from "../frame/route.ts";
import { text } from "../frame/schemas.ts";

const FIELDS = ["name", "type", "value"] as const;

function recordsSection({ t, store, actor, again }: Call) {
  const { user, admin } = whoAmI(store, actor.address);
  const row = (record: DnsRecord) => {
    const { name, type, value } = record;
    return [name, type, value, rowButton("/hosting/records/delete", record, `${name} ${type}`, t("Remove"))];
  };
  const records = listRecords(store, actor, admin);
  return (
    <Panel
      title={t("DNS records")}
      about={t("These are for experts. Your devices and sites have their names already.")}
    >
      <Rows
        heads={[t("Name"), t("Type"), t("Value"), ""]}
        items={records}
        row={row}
        empty={t("No records yet.")}
      />
      <details class="more" open={again?.action === "/hosting/records"}>
        <summary>{t("Add a record")}</summary>
        <Form
          action="/hosting/records"
          submit={t("Add record")}
          fields={[
            field("name", t("Record's name"), { placeholder: `www.${user}`, required: true }),
            field("type", t("Type"), { kind: "select", value: "CNAME", choices: plainChoices(RECORD_TYPES) }),
            field("value", t("Value"), { placeholder: `pc.${user}`, required: true }),
          ]}
        />
      </details>
    </Panel>
  );
}

const RecordFields = v.strictObject({
  name: text("With or without the TLD."),
  type: text("A, AAAA, CNAME, TXT, SRV or MX."),
  value: text("As in a zone file. A TXT value needs no quotes; quoted parts are joined."),
});

const routes = [
  ...ownAndAllRoutes("records", RecordFields, listRecords),
  changeRoute("POST", "/api/records", {
    summary: "Add a record under one's own name, or as an admin anywhere",
    body: RecordFields,
    answer: changeAnswer("record", RecordFields),
    act: ({ store, actor, body }) => addRecord(store, actor, body),
  }),
  changeRoute("DELETE", "/api/records/:name", {
    summary: "Remove the records at a name",
    query: v.partial(v.omit(RecordFields, ["name"])),
    act: ({ store, actor, param, query }) => removeRecords(store, actor, { ...query, name: param("name") }),
  }),
];

export const recordsWeb: WebFeature = {
  api: {
    tag: "records",
    description: "DNS records that members add.",
    routes,
    schemas: { DnsRecord: RecordFields },
  },
  pages: [
    hostingForm("records", FIELDS, ({ store, actor, body }) => addRecord(store, actor, body)),
    hostingForm("records/delete", FIELDS, ({ store, actor, body }) => removeRecords(store, actor, body)),
  ],
  sections: { hosting: recordsSection },
};

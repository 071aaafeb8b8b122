// The LAN's hosts, on the admin's page of services and in the API.
import * as v from "valibot";
import { type LanHost, setLanRules, unreserve } from "../../lib/features/dhcp/actions.ts";
import { reserve, showLan } from "../../lib/features/dhcp/jobs.ts";
import { isOn } from "../../lib/features/dhcp/lan.ts";
import { changeRoute, readRoute } from "../frame/api_routes.ts";
import { Moment, Panel } from "../frame/parts/bits.tsx";
import { field, Form, FormPanel } from "../frame/parts/forms.tsx";
import { rowButton, Rows } from "../frame/parts/lists.tsx";
import type { Call, WebFeature } from "../frame/route.ts";
import { text, Texts, words } from "../frame/schemas.ts";
import { SERVICES_PAGE, servicesForm } from "../services/mod.ts";

function hostRow({ name, address, mac, reserved, expires }: LanHost) {
  return [
    name ?? "No name",
    <span key="addresses">
      {address} <span class="hint">{mac}</span>
    </span>,
    expires ? <Moment key="end" time={expires} /> : "No lease",
    reserved && rowButton(`${SERVICES_PAGE}/unreserve`, { name }, name!, "Unreserve"),
  ];
}

async function lanSection({ store, actor }: Call) {
  if (!isOn(store.current)) return undefined;
  const { hosts, rules } = await showLan(store, actor);
  return (
    <>
      <Panel
        title="Hosts on the LAN"
        about="A reservation gives a host a fixed address and name. For a host in the list, one of its two addresses is enough."
      >
        <Rows
          heads={["Host", "Address", "Lease ends", ""]}
          items={hosts}
          row={hostRow}
          empty="No host has asked yet."
        />
        <Form
          action={`${SERVICES_PAGE}/reserve`}
          submit="Reserve"
          fields={[
            field("name", "Host's name", { placeholder: "printer", required: true }),
            field("address", "Its address", { placeholder: "192.168.1.20" }),
            field("mac", "Its hardware address", { placeholder: "02:1a:2b:3c:4d:5e" }),
          ]}
        />
      </Panel>
      <FormPanel
        title="What the LAN may reach"
        about="A host on the LAN is never a member. These rules hold for everyone who can join that network."
        action={`${SERVICES_PAGE}/lan-rules`}
        submit="Save the LAN's rules"
        fields={[field("rules", "Rules", { value: rules.join(" "), placeholder: "nas.bob:445/tcp" })]}
      />
    </>
  );
}

const MaybeText = v.nullable(v.string());
const Host = v.object({
  name: MaybeText,
  domain: MaybeText,
  address: v.string(),
  mac: v.string(),
  reserved: v.boolean(),
  expires: MaybeText,
});

const routes = [
  readRoute("/api/admin/lan", {
    summary: "The LAN's leases and reservations, and what its hosts may reach",
    fields: { hosts: v.array(Host), rules: Texts },
    read: ({ store, actor }) => showLan(store, actor),
  }),
  changeRoute("PUT", "/api/admin/lan/reservations/:name", {
    summary: "Reserve an address and a name. For a host that has a lease, one of the two fields is enough",
    body: v.strictObject({
      mac: v.optional(text("Its hardware address.")),
      address: v.optional(text("Its IPv4 address.")),
    }),
    act: ({ store, actor, param, body }) => reserve(store, actor, { ...body, name: param("name") }),
  }),
  changeRoute("DELETE", "/api/admin/lan/reservations/:name", {
    summary: "Remove a reservation",
    act: ({ store, actor, param }) => unreserve(store, actor, param("name")),
  }),
  changeRoute("PUT", "/api/admin/lan/rules", {
    summary: "Set what the LAN's hosts may reach in the community",
    body: v.strictObject({ rules: words("The whole list. It may be empty.") }),
    act: ({ store, actor, body }) => setLanRules(store, actor, body.rules),
  }),
];

export const dhcpWeb: WebFeature = {
  api: { tag: "lan", description: "The hosts of the dhcp service.", routes },
  pages: [
    servicesForm(
      "reserve",
      ["name", "address", "mac"],
      ({ store, actor, body }) => reserve(store, actor, body),
    ),
    servicesForm("unreserve", ["name"], ({ store, actor, body }) => unreserve(store, actor, body.name)),
    servicesForm("lan-rules", ["rules"], ({ store, actor, body }) => setLanRules(store, actor, body.rules)),
  ],
  sections: { services: lanSection },
};

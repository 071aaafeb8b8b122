// The list of members, and one member's page.
import { Icon } from "../../islands/icon.tsx";
import { type LiveUser, type Search, searchDevices, searchMembers } from "../../lib/actions/browse.ts";
import { whoAmI } from "../../lib/actions/devices.ts";
import { memberOverview } from "../../lib/actions/overview.ts";
import { changeUsers, removeUsers, type UserChange } from "../../lib/actions/users.ts";
import { type Call, route } from "../route.ts";
import { ruleFields } from "./parts/access_fields.ts";
import { AddressMap, AdminHead, DeviceTable } from "./parts/admin.tsx";
import { Copyable, count, Day, Facts, Panel } from "./parts/bits.tsx";
import { DisplayName, DisplayNamePanel } from "./parts/display_name.tsx";
import { type Again, Form, formRoute, redirect, requireConfirmed } from "./parts/forms.tsx";
import { type Column, SearchBox, SearchQuery, Table } from "./parts/lists.tsx";
import { type DoneKey, HTML, page } from "./parts/page.tsx";

const COLUMNS: readonly Column<LiveUser>[] = [
  {
    key: "name",
    label: "Member",
    cell: (user) => (
      <>
        <a href={`/admin/members/${user.name}`}>{user.name}</a> <DisplayName of={user} />
      </>
    ),
  },
  {
    key: "role",
    label: "Role",
    cell: ({ admin, enabled }) =>
      !enabled
        ? <span class="badge">Disabled</span>
        : admin
        ? <span class="badge accent">Admin</span>
        : "Member",
  },
  { key: "address", label: "Range", wide: true, cell: ({ ipv4_range }) => <code>{ipv4_range}</code> },
  { key: "devices", label: "Devices", cell: ({ device_count }) => device_count },
  {
    key: "online",
    label: "Online",
    cell: ({ online }) => <span class={online > 0 ? "presence online" : "presence"}>{online}</span>,
  },
];

async function membersPage(call: Call<unknown, Search>): Promise<Response> {
  const found = await searchMembers(call.store, call.actor, call.query);
  const listing = { path: "/admin/members", query: call.query, found, noun: "member" };
  return page(
    call,
    { title: "Members", tab: "/admin" },
    <>
      <AdminHead at="/admin/members" title="Members" />
      <div id="list" class="toolbar">
        <SearchBox listing={listing} placeholder="A name, a range, “admin”" />
        <a class="button primary" href="/admin/add">
          <Icon name="plus" />Add
        </a>
      </div>
      <Table listing={listing} columns={COLUMNS} />
    </>,
  );
}

async function memberPage(call: Call, again?: Again): Promise<Response> {
  const { user, slots } = await memberOverview(call.store, call.actor, call.param("name"));
  const [at, query] = [`/admin/members/${user.name}`, call.query as Search ?? {}];
  const listing = {
    path: at,
    query,
    found: await searchDevices(call.store, call.actor, query, user.name),
    noun: "device",
  };
  return page(
    call,
    { title: user.name, tab: "/admin", status: again?.status },
    <>
      <AdminHead at="/admin/members" title={user.name} />
      <div class="columns">
        <section class="card">
          <h2>Addresses</h2>
          <AddressMap slots={slots} addressOf={(number) => user.ipv4_range.replace("0/24", String(number))} />
        </section>
        <div class="card">
          <Facts
            rows={{
              Called: user.display_name && <DisplayName of={user} />,
              Role: user.admin ? "Admin" : "Member",
              State: !user.enabled && "Disabled",
              IPv4: <Copyable text={user.ipv4_range} />,
              IPv6: <Copyable text={user.ipv6_range} />,
              Joined: user.created && <Day time={user.created} />,
            }}
          />
        </div>
      </div>
      <div id="list" class="toolbar">
        <h2>Devices</h2>
        <a class="button primary" href={`/admin/add?user=${user.name}`}>
          <Icon name="plus" />Add
        </a>
      </div>
      <DeviceTable listing={listing} />
      <div class="card flush">
        <Panel title="What they may reach" about="For all their devices.">
          <Form action={`${at}/rules`} submit="Save rules" again={again} fields={ruleFields(user)} />
        </Panel>
        <Panel title="Filter and services" about="Only an admin can change these.">
          <Form
            action={`${at}/limits`}
            submit="Save limits"
            again={again}
            fields={[{
              name: "filter_locked",
              label: "Lock the DNS filter on",
              kind: "checkbox",
              value: String(user.filter_locked),
              hint: "They cannot turn the filter off for any of their devices.",
            }, {
              name: "services",
              label: "May use the services",
              kind: "checkbox",
              value: String(user.services),
              hint: "These are files, calendars, mail and time. Their data is kept either way.",
            }]}
          />
        </Panel>
        <Panel
          title={user.enabled ? "Disable" : "Enable"}
          about="None of a disabled member's devices can connect, and only an admin can undo that. Their names, configs and data stay."
        >
          <Form
            action={`${at}/enabled`}
            submit={user.enabled ? "Disable member" : "Enable member"}
            again={again}
            fields={[{ name: "enabled", label: "", kind: "hidden", value: String(!user.enabled) }]}
          />
        </Panel>
        <Panel title="Role" about="An admin manages every member and device.">
          <Form
            action={`${at}/role`}
            submit={user.admin ? "Take the admin role away" : "Make an admin"}
            again={again}
            fields={[{ name: "admin", label: "", kind: "hidden", value: String(!user.admin) }]}
          />
        </Panel>
        <Panel
          title="Name"
          about="Their devices stay connected under the new name. Their certificates are revoked."
        >
          <Form
            action={`${at}/name`}
            submit="Rename"
            again={again}
            fields={[{ name: "name", label: "Name", value: user.name, required: true }]}
          />
        </Panel>
        <DisplayNamePanel at={at} of={user} again={again} />
        <Panel
          title="Delete"
          about={`Removes ${user.name} and their ${count(user.device_count, "device")} for good.`}
        >
          <Form
            action={`${at}/delete`}
            submit="Delete member"
            tone="danger"
            again={again}
            fields={[{ name: "confirm", label: `Type ${user.name} to confirm`, required: true }]}
          />
        </Panel>
      </div>
    </>,
  );
}

async function save({ store, actor, param }: Call, wanted: UserChange, key: DoneKey): Promise<Response> {
  const done = await changeUsers(store, actor, [param("name")], wanted);
  // An admin who has just stepped down may no longer see this page.
  return redirect(
    whoAmI(store, actor.address).admin ? `/admin/members/${done.result[0]!.name}` : "/",
    key,
    done,
  );
}

const LISTS = { method: "GET", access: "admin", query: SearchQuery, answer: HTML } as const;

export const adminMemberRoutes = [
  route({ ...LISTS, path: "/admin/members", summary: "The list of members", handle: membersPage }),
  route({
    ...LISTS,
    path: "/admin/members/:name",
    summary: "A member's page",
    handle: (call) => memberPage(call),
  }),
  formRoute({
    path: "/admin/members/:name/role",
    summary: "The form that changes a member's role",
    access: "admin",
    fields: ["admin"],
    act: (call) => save(call, { admin: call.body.admin === "true" }, "saved"),
    again: memberPage,
  }),
  formRoute({
    path: "/admin/members/:name/enabled",
    summary: "The form that disables or enables a member",
    access: "admin",
    fields: ["enabled"],
    act: (call) => save(call, { enabled: call.body.enabled === "true" }, "saved"),
    again: memberPage,
  }),
  formRoute({
    path: "/admin/members/:name/limits",
    summary: "The form for a member's DNS filter and services",
    access: "admin",
    fields: ["filter_locked", "services"],
    act: (call) =>
      save(call, {
        filter_locked: call.body.filter_locked === "true",
        services: call.body.services === "true",
      }, "saved"),
    again: memberPage,
  }),
  formRoute({
    path: "/admin/members/:name/rules",
    summary: "The form that says what a member may reach",
    access: "admin",
    fields: ["rules", "internet"],
    act: (call) => save(call, { rules: call.body.rules, internet: call.body.internet === "true" }, "saved"),
    again: memberPage,
  }),
  formRoute({
    path: "/admin/members/:name/name",
    summary: "The form that renames a member",
    access: "admin",
    fields: ["name"],
    act: (call) => save(call, call.body, "renamed"),
    again: memberPage,
  }),
  formRoute({
    path: "/admin/members/:name/display-name",
    summary: "The form for a member's display name",
    access: "admin",
    fields: ["display_name"],
    act: (call) => save(call, call.body, "saved"),
    again: memberPage,
  }),
  formRoute({
    path: "/admin/members/:name/delete",
    summary: "The form that deletes a member",
    access: "admin",
    fields: ["confirm"],
    async act({ store, actor, param, body }) {
      requireConfirmed(body.confirm, param("name"));
      return redirect("/admin/members", "deleted", await removeUsers(store, actor, [param("name")]));
    },
    again: memberPage,
  }),
];

// The list of members, and one member's page.
import { Icon } from "../../../islands/icon.tsx";
import {
  type LiveUser,
  type Search,
  searchDevices,
  searchMembers,
} from "../../../lib/core/actions/browse.ts";
import { whoAmI } from "../../../lib/core/actions/devices.ts";
import { memberOverview } from "../../../lib/core/actions/overview.ts";
import { changeUsers, removeUsers, showUser, type UserChange } from "../../../lib/core/actions/users.ts";
import { personName } from "../../../lib/core/model/display_names.ts";
import { fieldInputs } from "../../frame/feature_fields.ts";
import { adminPageAt, pageAt, sectionsAt } from "../../frame/page_routes.ts";
import { AddressMap, adminPage, DeviceTable } from "../../frame/parts/admin.tsx";
import { Copyable, count, Day, Facts } from "../../frame/parts/bits.tsx";
import { DisplayNamePanel, MemberLink } from "../../frame/parts/display_name.tsx";
import { confirmFields, field, FormPanel, hidden, requireConfirmed } from "../../frame/parts/forms.tsx";
import { type Column, SearchBox, SearchQuery, Table } from "../../frame/parts/lists.tsx";
import { ruleFields } from "../../frame/parts/pickers.ts";
import type { Call } from "../../frame/route.ts";
import { type Outcome, redirect } from "../../frame/sending.ts";

const COLUMNS: readonly Column<LiveUser>[] = [
  {
    key: "name",
    label: "Member",
    cell: (user) => <MemberLink user={user} />,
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

async function membersPage(call: Call) {
  const query = call.query as Search;
  const found = await searchMembers(call.store, call.actor, query);
  const listing = { path: "/admin/members", query, found, noun: "member" as const };
  return (
    <>
      <div id="list" class="toolbar">
        <SearchBox listing={listing} placeholder="A name, a range, “admin”" />
        <a class="button primary" href="/admin/add">
          <Icon name="plus" />Add
        </a>
      </div>
      <Table listing={listing} columns={COLUMNS} />
    </>
  );
}

async function memberPage(call: Call): Promise<Response> {
  const { user, slots } = await memberOverview(call.store, call.actor, call.param("name"));
  const [at, query] = [`/admin/members/${user.name}`, call.query as Search ?? {}];
  const found = await searchDevices(call.store, call.actor, query, user.name);
  const shown = personName(call.store.current.community, user.name);
  const listing = { path: at, query, found, noun: "device" as const };
  return adminPage(
    call,
    { at: "/admin/members", title: shown },
    <>
      <div class="columns">
        <section class="card">
          <h2>Addresses</h2>
          <AddressMap slots={slots} addressOf={(number) => user.ipv4_range.replace("0/24", String(number))} />
        </section>
        <div class="card">
          <Facts
            rows={{
              Name: user.name,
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
      <DeviceTable call={call} listing={listing} />
      <div class="card flush">
        <FormPanel
          title="What they may reach"
          about="These rules hold for all their devices. For their guests, only the denies do."
          action={`${at}/rules`}
          submit="Save rules"
          fields={ruleFields(call, user)}
        />
        <FormPanel
          title="Filter and services"
          about="Only an admin can change these."
          action={`${at}/limits`}
          submit="Save limits"
          fields={await fieldInputs(call, "member", user)}
        />
        <FormPanel
          title={user.enabled ? "Disable" : "Enable"}
          about="None of a disabled member's devices can connect, and only an admin can undo that. Their names, configs and data stay."
          action={`${at}/enabled`}
          submit={user.enabled ? "Disable member" : "Enable member"}
          fields={hidden("enabled", !user.enabled)}
        />
        <FormPanel
          title="Role"
          about="An admin manages every member and device."
          action={`${at}/role`}
          submit={user.admin ? "Take the admin role away" : "Make an admin"}
          fields={hidden("admin", !user.admin)}
        />
        <FormPanel
          title="Name"
          about="This is their name in addresses. Their devices stay connected under the new one, and their certificates are revoked."
          action={`${at}/name`}
          submit="Rename"
          fields={[field("name", "Name", { value: user.name, required: true })]}
        />
        <DisplayNamePanel
          at={at}
          of={user}
          about="The pages call them by this name, which can be in any script."
        />
        <FormPanel
          title="Delete"
          about={
            <>
              Removes {shown} and their {count(user.device_count, "device")} for good.{" "}
              {await sectionsAt("memberDeletion", call)}
            </>
          }
          action={`${at}/delete`}
          submit="Delete member"
          tone="danger"
          fields={confirmFields(`Type ${user.name} to confirm`)}
        />
      </div>
    </>,
  );
}

async function save(
  { store, actor, param }: Call,
  wanted: UserChange,
): Promise<Outcome> {
  const done = await changeUsers(store, actor, [param("name")], wanted);
  // An admin who has just stepped down may no longer see this page.
  const { admin } = whoAmI(store, actor.address);
  return redirect(admin ? `/admin/members/${done.result[0]!.name}` : "/", done);
}

const { view, form } = pageAt("/admin/members/:name", memberPage, SearchQuery);

export const adminMemberRoutes = [
  adminPageAt({ at: "/admin/members", title: "Members" }, membersPage, SearchQuery).view,
  view,
  form("role", ["admin?"], (call) => save(call, call.body)),
  form("enabled", ["enabled?"], (call) => save(call, call.body)),
  form("limits", [], (call) => save(call, call.body), { fieldsOf: "member" }),
  form("rules", ["rules", "internet?"], (call) => save(call, call.body)),
  form("name", ["name"], (call) => save(call, call.body)),
  form("display-name", ["display_name"], (call) => save(call, call.body)),
  form("delete", ["confirm"], async ({ store, actor, param, body }) => {
    const { name, display_name } = showUser(store, actor, param("name"));
    requireConfirmed(body.confirm, name, display_name);
    return redirect("/admin/members", await removeUsers(store, actor, [param("name")]));
  }),
];

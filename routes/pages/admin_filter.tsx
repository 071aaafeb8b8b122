import {
  addList,
  refreshLists,
  removeList,
  setException,
  setQueryLog,
  showFilter,
} from "../../lib/actions/filter.ts";
import { Refusal } from "../../lib/model/refusal.ts";
import type { Call } from "../route.ts";
import { AdminHead, adminPageRoutes } from "./parts/admin.tsx";
import { Day, Panel } from "./parts/bits.tsx";
import { type Again, Form } from "./parts/forms.tsx";
import { page } from "./parts/page.tsx";
import { RowButton, Rows } from "./parts/rows.tsx";

const AT = "/admin/filter";

function filterPage(call: Call, again?: Again): Response {
  const { lists, exceptions, query_log } = showFilter(call.store, call.actor);
  const listRow = ({ source, names, skipped, subdomains, fetched }: typeof lists[number]) => {
    const remove = <RowButton action={`${AT}/remove`} values={{ source }} what={source} />;
    const count = `${names.toLocaleString("en")}${subdomains ? ", with subdomains" : ""}`;
    return [source, count, skipped.toLocaleString("en"), fetched && <Day key="day" time={fetched} />, remove];
  };
  return page(
    call,
    { title: "Filter", tab: "/admin", status: again?.status },
    <>
      <AdminHead at={AT} title="DNS filter" />
      <div class="card flush">
        <Panel
          title="Blocklists"
          about="Hosts files, lists of domains, or Adblock, dnsmasq, unbound or RPZ syntax. They are fetched daily. A member can opt a device out."
        >
          <Rows
            heads={["List", "Names", "Lines passed over", "Fetched", ""]}
            rows={lists.map(listRow)}
            empty="Nothing is blocked."
          />
          <Form
            action={`${AT}/add`}
            submit="Add list"
            again={again}
            fields={[{ name: "source", label: "The list's URL", required: true }, {
              name: "subdomains",
              label: "Block subdomains too",
              kind: "checkbox",
              hint: "Otherwise a line of a hosts file blocks only the name on it.",
            }]}
          />
          {lists.length > 0 && <Form action={`${AT}/refresh`} submit="Fetch them now" again={again} />}
        </Panel>
        <Panel title="Exceptions" about="They come before the lists, and cover all names below too.">
          <Rows
            heads={["Name", "Answer", ""]}
            rows={exceptions.map((
              { name, answer },
            ) => [
              name,
              answer,
              <RowButton key={name} action={`${AT}/answer`} values={{ name }} what={name} />,
            ])}
            empty="No exceptions."
          />
          <Form
            action={`${AT}/answer`}
            submit="Save exception"
            again={again}
            fields={[
              { name: "name", label: "Domain", placeholder: "example.com", required: true },
              {
                name: "answer",
                label: "Answer",
                value: "allow",
                hint: "“allow”, “block”, or an address.",
                required: true,
              },
            ]}
          />
        </Panel>
        <Panel
          title="Query log"
          about="Kept in memory. Each member sees only their own queries, under Hosting."
        >
          <Form
            action={`${AT}/log`}
            submit={query_log ? "Turn the log off" : "Turn the log on"}
            again={again}
            fields={[{ name: "on", label: "", kind: "hidden", value: String(!query_log) }]}
          />
        </Panel>
      </div>
    </>,
  );
}

const { view, form } = adminPageRoutes(AT, filterPage);

export const adminFilterRoutes = [
  view("The page of blocklists"),
  form(
    "add",
    "adds a blocklist",
    ["source", "subdomains"],
    ({ store, actor, body }) => addList(store, actor, body.source, body.subdomains === "true"),
  ),
  form(
    "remove",
    "removes a blocklist",
    ["source"],
    ({ store, actor, body }) => removeList(store, actor, body.source),
  ),
  form(
    "answer",
    "sets an exception",
    ["name", "answer"],
    ({ store, actor, body }) => setException(store, actor, body.name, body.answer),
  ),
  form(
    "log",
    "switches the query log",
    ["on"],
    ({ store, actor, body }) => setQueryLog(store, actor, body.on === "true"),
  ),
  form("refresh", "fetches the blocklists", [], async ({ store, actor }) => {
    const done = await refreshLists(store, actor);
    if (done.warnings.length > 0) throw new Refusal("unavailable", done.warnings.join(" "));
    return done;
  }),
];

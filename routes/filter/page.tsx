import { unavailable } from "../../lib/core/model/refusal.ts";
import * as actions from "../../lib/features/filter/actions.ts";
import { setQueryLog } from "../../lib/features/query_log/mod.ts";
import { adminPageAt } from "../frame/page_routes.ts";
import { Day, Panel } from "../frame/parts/bits.tsx";
import { checkbox, field, Form, FormPanel, hidden } from "../frame/parts/forms.tsx";
import { rowButton, Rows } from "../frame/parts/lists.tsx";
import type { Call } from "../frame/route.ts";

const AT = "/admin/filter";

function filterPage(call: Call) {
  const { lists, exceptions, query_log } = actions.showFilter(call.store, call.actor);
  const listRow = ({ source, names, skipped, subdomains, fetched }: typeof lists[number]) => {
    const remove = rowButton(`${AT}/remove`, { source }, source);
    const count = `${names.toLocaleString("en")}${subdomains ? ", with subdomains" : ""}`;
    return [source, count, skipped.toLocaleString("en"), fetched && <Day key="day" time={fetched} />, remove];
  };
  return (
    <div class="card flush">
      <Panel
        title="Blocklists"
        about="Hosts files, lists of domains, or Adblock, dnsmasq, unbound or RPZ syntax. They are fetched daily. A member can opt a device out."
      >
        <Rows
          heads={["List", "Names", "Lines passed over", "Fetched", ""]}
          items={lists}
          row={listRow}
          empty="Nothing is blocked."
        />
        <Form
          action={`${AT}/add`}
          submit="Add list"
          fields={[
            field("source", "The list's URL", { required: true }),
            checkbox("subdomains", "Block subdomains too", false, {
              hint: "Otherwise a line of a hosts file blocks only the name on it.",
            }),
          ]}
        />
        {lists.length > 0 && <Form action={`${AT}/refresh`} submit="Fetch them now" />}
      </Panel>
      <Panel title="Exceptions" about="They come before the lists, and cover all names below too.">
        <Rows
          heads={["Name", "Answer", ""]}
          items={exceptions}
          row={({ name, answer }) => [name, answer, rowButton(`${AT}/answer`, { name }, name)]}
          empty="No exceptions."
        />
        <Form
          action={`${AT}/answer`}
          submit="Save exception"
          fields={[
            field("name", "Domain", { placeholder: "example.com", required: true }),
            field("answer", "Answer", {
              value: "allow",
              hint: "“allow”, “block”, or an address.",
              required: true,
            }),
          ]}
        />
      </Panel>
      <FormPanel
        title="Query log"
        about="Kept in memory. Each member sees only their own queries, under Hosting."
        action={`${AT}/log`}
        submit={query_log ? "Turn the log off" : "Turn the log on"}
        fields={hidden("on", !query_log)}
      />
    </div>
  );
}

const { view, form } = adminPageAt({ at: AT, title: "Filter", heading: "DNS filter" }, filterPage);

export const adminFilterRoutes = [
  view,
  form(
    "add",
    ["source", "subdomains?"],
    ({ store, actor, body }) => actions.addList(store, actor, body.source, body.subdomains),
  ),
  form("remove", ["source"], ({ store, actor, body }) => actions.removeList(store, actor, body.source)),
  form(
    "answer",
    ["name", "answer"],
    ({ store, actor, body }) => actions.setException(store, actor, body.name, body.answer),
  ),
  form("log", ["on?"], ({ store, actor, body }) => setQueryLog(store, actor, body.on)),
  form("refresh", [], async ({ store, actor }) => {
    const done = await actions.refreshLists(store, actor);
    if (done.warnings.length > 0) throw unavailable(done.warnings.join(" "));
    return done;
  }),
];

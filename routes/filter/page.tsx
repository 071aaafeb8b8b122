import { unavailable } from "../../lib/core/model/refusal.ts";
import * as actions from "../../lib/features/filter/actions.ts";
import { addList, blockAds, refreshLists, removeList, showFilter } from "../../lib/features/filter/jobs.ts";
import { KNOWN_LISTS, knownListsInUse } from "../../lib/features/filter/known_lists.ts";
import { setQueryLog } from "../../lib/features/query_log/mod.ts";
import { adminPageAt } from "../frame/page_routes.ts";
import { count, Day, Panel } from "../frame/parts/bits.tsx";
import { checkbox, field, Form, FormPanel, hidden } from "../frame/parts/forms.tsx";
import { rowButton, Rows } from "../frame/parts/lists.tsx";
import type { Call } from "../frame/route.ts";

const AT = "/admin/filter";

async function filterPage(call: Call) {
  const { lists, exceptions, query_log } = await showFilter(call.store, call.actor);
  const listRow = ({ source, names, skipped, subdomains, fetched }: typeof lists[number]) => {
    const remove = rowButton(`${AT}/remove`, { source }, source);
    const size = `${names.toLocaleString("en")}${subdomains ? ", with subdomains" : ""}`;
    return [source, size, skipped.toLocaleString("en"), fetched && <Day key="day" time={fetched} />, remove];
  };
  const known = knownListsInUse(call.store.current.community);
  const others = lists.length - known.length;
  const state = lists.length > 0
    ? `Blocking is on, with ${count(lists.length, "list")}.`
    : exceptions.some(({ answer }) => answer === "block")
    ? "No list is in use. Only the exceptions below block names."
    : "Blocking is off.";
  return (
    <div class="card flush">
      <FormPanel
        title="Block ads and trackers"
        about={
          <>
            <strong>{state}</strong>{" "}
            A list holds for every connected device, and members can turn blocking off for their own. The
            server fetches the list from its publisher now, and again each day.
          </>
        }
        action={`${AT}/ads`}
        submit="Save"
        tone="primary"
        fields={[field("list", "List", {
          kind: "radio",
          required: true,
          value: known[0]?.name ?? "off",
          choices: [
            others > 0
              ? {
                value: "off",
                label: "Only my own lists",
                hint: "They stand below, and block until you remove them there.",
              }
              : { value: "off", label: "Off" },
            ...KNOWN_LISTS.map(({ name, title, about }) => ({ value: name, label: title, hint: about })),
          ],
        })]}
      />
      <Panel
        title="All blocklists"
        about="You can add any hosts file or list of domains, and lists in Adblock, dnsmasq, unbound or RPZ syntax."
      >
        <Rows
          heads={["List", "Names", "Lines skipped", "Fetched", ""]}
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
      <Panel
        title="Exceptions"
        about="An exception overrules every list. It covers the name and all names below it."
      >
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
        about="The log lists the names that devices look up, and is kept in memory only. Each member sees their own, under Ad blocking on their home page."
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
  form("ads", ["list"], ({ store, actor, body }) => blockAds(store, actor, body.list)),
  form(
    "add",
    ["source", "subdomains?"],
    ({ store, actor, body }) => addList(store, actor, body.source, body.subdomains),
  ),
  form("remove", ["source"], ({ store, actor, body }) => removeList(store, actor, body.source)),
  form(
    "answer",
    ["name", "answer"],
    ({ store, actor, body }) => actions.setException(store, actor, body.name, body.answer),
  ),
  form("log", ["on?"], ({ store, actor, body }) => setQueryLog(store, actor, body.on)),
  form("refresh", [], async ({ store, actor }) => {
    const done = await refreshLists(store, actor);
    if (done.warnings.length > 0) throw unavailable(done.warnings.join(" "));
    return { ...done, notices: ["The lists were fetched again."] };
  }),
];

// Rules with their hits, aliases, and "can A reach B?".
import { listRules, setAlias } from "../../../lib/core/actions/access.ts";
import { canReach } from "../../../lib/core/actions/reach.ts";
import type { Verdict } from "../../../lib/core/model/decision.ts";
import { pageAt, sectionsAt } from "../../frame/page_routes.ts";
import { adminPage } from "../../frame/parts/admin.tsx";
import { Panel } from "../../frame/parts/bits.tsx";
import { field, Form } from "../../frame/parts/forms.tsx";
import { rowButton, Rows } from "../../frame/parts/lists.tsx";
import { Note } from "../../frame/parts/page.tsx";
import type { Call } from "../../frame/route.ts";

async function rulesPage(call: Call, asked?: Verdict & { from: string; to: string }): Promise<Response> {
  const { rules, aliases } = await listRules(call.store, call.actor);
  const { tld } = call.store.current.settings;
  const link = (owner: string) => {
    if (owner === "default") return "Default";
    if (!owner.endsWith(`.${tld}`)) return <a href="/admin/links">{owner}</a>;
    const short = owner.slice(0, -tld.length - 1);
    return <a href={short.includes(".") ? `/devices/${owner}` : `/admin/members/${short}`}>{short}</a>;
  };
  const aliasRow = (
    { name, rules }: typeof aliases[number],
  ) => [`@${name}`, rules.join(" "), rowButton("/admin/rules/alias", { name }, name)];
  return adminPage(
    call,
    { at: "/admin/rules", title: "Rules" },
    <>
      <div class="card flush">
        <Panel title="Can it reach…?" about="Answered from the rules, without sending a packet.">
          {asked && (
            <Note kind={asked.allowed ? "good" : "warn"}>{asked.allowed ? "Yes" : "No"}. {asked.reason}</Note>
          )}
          <Form
            action="/admin/rules/test"
            submit="Ask"
            fields={[
              field("from", "From this device", {
                placeholder: "tv.bob",
                value: asked?.from,
                required: true,
              }),
              field("to", "To", { placeholder: "pc.alice:22", value: asked?.to, required: true }),
            ]}
          />
        </Panel>
        <Panel
          title="In force"
          about="Change a device's or a member's rules on their page, and the default in wagonet.toml."
        >
          <Rows
            heads={["Whose", "Rule", "Packets"]}
            items={rules.slice(0, 1000)}
            row={({ owner, rule, hits }) => [link(owner), rule, hits.toLocaleString("en")]}
            empty="No rules, so nothing is reachable."
          />
          {rules.length > 1000 && (
            <p class="hint">
              These are the first 1,000. <code>wagonet rules list</code> has all.
            </p>
          )}
        </Panel>
        <Panel title="Aliases" about="A name for a list of targets, used as @name.">
          <Rows heads={["Alias", "Targets", ""]} items={aliases} row={aliasRow} empty="No aliases yet." />
          <Form
            action="/admin/rules/alias"
            submit="Save alias"
            fields={[
              field("name", "Alias", { placeholder: "printers", required: true }),
              field("rules", "Its targets", { placeholder: "192.168.1.9:631/tcp", required: true }),
            ]}
          />
        </Panel>
        {await sectionsAt("rules", call)}
      </div>
    </>,
  );
}

const { view, form } = pageAt("/admin/rules", rulesPage);

export const rulesForm = form;

export const adminRuleRoutes = [
  view,
  form("test", ["from", "to"], (call) =>
    rulesPage(call, {
      ...call.body,
      ...canReach(call.store, call.actor, call.body.from, call.body.to),
    }), { blame: { name: "from", rules: "to" } }),
  form("alias", ["name", "rules"], ({ store, actor, body }) => setAlias(store, actor, body.name, body.rules)),
];

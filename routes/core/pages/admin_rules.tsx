// Rules with their hits, aliases, and "can A reach B?".
import type { Choice, FieldSpec } from "../../../islands/field.tsx";
import { ruleWords, setAlias } from "../../../lib/core/actions/access.ts";
import { canReach } from "../../../lib/core/actions/reach.ts";
import { addRules, listRules, removeRules } from "../../../lib/core/actions/rule_lists.ts";
import { setDefaultRules } from "../../../lib/core/jobs.ts";
import { personName } from "../../../lib/core/model/display_names.ts";
import type { Verdict } from "../../../lib/core/model/verdict.ts";
import { pageAt, sectionsAt } from "../../frame/page_routes.ts";
import { adminPage } from "../../frame/parts/admin.tsx";
import { Panel } from "../../frame/parts/bits.tsx";
import { field, Form, FormPanel, plainChoices } from "../../frame/parts/forms.tsx";
import { rowButton, Rows } from "../../frame/parts/lists.tsx";
import { Note } from "../../frame/parts/notes.tsx";
import { memberChoices, rulesField } from "../../frame/parts/pickers.ts";
import type { Call } from "../../frame/route.ts";

const DEFAULTS = [
  { value: "community", label: "The whole community" },
  { value: "community,internet", label: "The whole community, and the internet through the server" },
  { value: "nobody", label: "Nothing but the home page and the services" },
];

function defaultField({ store }: Call): FieldSpec {
  const present = store.current.settings.access.default;
  const preset = DEFAULTS.findIndex(({ value }) => value === String(present));
  const typed = field("rules", "Rules", {
    value: present.join(" "),
    hint: "Like community 192.168.1.0/24 @printers",
  });
  return field("preset", "Devices may reach", {
    kind: "radio",
    value: preset < 0 ? "typed" : String(preset),
    choices: [...DEFAULTS.map(({ label }, at) => ({ value: String(at), label })), {
      value: "typed",
      label: "What I type",
      fields: [typed],
    }],
  });
}

/** In a large community, a device's rules are set on its own page. */
function whoChoices(call: Call): Choice[] {
  const { devices } = call.store.current.community;
  return [
    { value: "", label: "Choose a member or a device" },
    ...memberChoices(call).map(({ value, label }) => ({ value, label: `All devices of ${label}` })),
    ...plainChoices(devices.length > 500 ? [] : devices.map(({ domain }) => domain)),
  ];
}

async function rulesPage(call: Call, asked?: Verdict & { from: string; to: string }): Promise<Response> {
  const { rules, aliases } = await listRules(call.store, call.actor);
  const { tld } = call.store.current.settings;
  const link = (owner: string) => {
    if (owner === "default") return "Default";
    if (!owner.endsWith(`.${tld}`)) return <a href="/admin/links">{owner}</a>;
    const short = owner.slice(0, -tld.length - 1);
    return (
      <a href={short.includes(".") ? `/devices/${owner}` : `/admin/members/${short}`}>
        {personName(call.store.current.community, short)}
      </a>
    );
  };
  const aliasRow = (
    { name, rules }: typeof aliases[number],
  ) => [`@${name}`, rules.join(" "), rowButton("/admin/rules/alias", { name }, name)];
  return adminPage(
    call,
    { at: "/admin/rules", title: "Rules" },
    <>
      <div class="card flush">
        <Panel title="Can it reach…?" about="The answer comes from the rules. No packet is sent.">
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
              field("to", "To", {
                placeholder: "pc.alice:22 or example.org",
                value: asked?.to,
                required: true,
              }),
            ]}
          />
        </Panel>
        <FormPanel
          title="The default"
          about="This holds for every device that has no allow rule, neither its own nor its owner's."
          action="/admin/rules/default"
          submit="Save the default"
          fields={[defaultField(call)]}
        />
        <FormPanel
          title="Add a rule"
          about="The first allow rule replaces the default for that member or device, unless it is for the internet. A device that has its own rules is no longer personal."
          action="/admin/rules/add"
          submit="Add rule"
          fields={[
            field("who", "For whom", { kind: "select", required: true, choices: whoChoices(call) }),
            field("effect", "Effect", {
              kind: "radio",
              value: "allow",
              choices: [{ value: "allow", label: "Allow" }, {
                value: "deny",
                label: "Deny",
                hint: "A deny wins over every allow.",
              }],
            }),
            rulesField(
              call,
              "What",
              [],
              "To name a port, type it like pc.alice:22/tcp.",
              "The internet, through the server",
            ),
          ]}
        />
        <Panel title="In force" about="Packets are counted since the tunnel was started.">
          <Rows
            heads={["Whose", "Rule", "Packets", ""]}
            items={rules.slice(0, 1000)}
            row={({ owner, rule, hits }) => [
              link(owner),
              rule,
              hits.toLocaleString("en"),
              owner.endsWith(`.${tld}`) &&
              rowButton("/admin/rules/remove", { who: owner, rules: rule }, `${rule} of ${owner}`),
            ]}
            empty="No rules, so nothing is reachable."
          />
          {rules.length > 1000 && (
            <p class="hint">
              These are the first 1,000. <code>wagonet rules list</code> has all.
            </p>
          )}
        </Panel>
        <Panel title="Aliases" about="An alias names a list of targets. Rules use it as @name.">
          <Rows heads={["Alias", "Targets", ""]} items={aliases} row={aliasRow} empty="No aliases yet." />
          <Form
            action="/admin/rules/alias"
            submit="Save alias"
            fields={[
              field("name", "Alias", { placeholder: "printers", required: true }),
              field("rules", "Its targets", { placeholder: "192.168.1.9:631/tcp nas.bob", required: true }),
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
  form(
    "default",
    ["preset", "rules"],
    ({ store, actor, body }) =>
      setDefaultRules(store, actor, DEFAULTS[parseInt(body.preset)]?.value ?? body.rules),
  ),
  form("add", ["who", "effect", "rules"], ({ store, actor, body }) => {
    const rules = ruleWords(store.current.community, body.rules);
    if (body.effect === "deny") {
      return addRules(
        store,
        actor,
        body.who,
        rules.map((rule) => rule.replace(/^!?/, "!")),
      );
    }
    return addRules(
      store,
      actor,
      body.who,
      rules.filter((rule) => rule !== "internet"),
      rules.includes("internet") || undefined,
    );
  }),
  form(
    "remove",
    ["who", "rules"],
    ({ store, actor, body }) => removeRules(store, actor, body.who, body.rules),
  ),
  form("alias", ["name", "rules"], ({ store, actor, body }) => setAlias(store, actor, body.name, body.rules)),
];

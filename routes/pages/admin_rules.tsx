// Rules with their hits, aliases, "can A reach B?", and the server's hooks.
import { Icon } from "../../islands/icon.tsx";
import { canReach, listRules, setAlias } from "../../lib/actions/access.ts";
import { serverHooks, setServerHooks } from "../../lib/actions/hooks.ts";
import type { Verdict } from "../../lib/model/decision.ts";
import { HOOK_NAMES, hookKey } from "../../lib/model/hooks.ts";
import type { Call } from "../route.ts";
import { HOOK_HINT, hookFields } from "./parts/access_fields.ts";
import { AdminHead, adminPageRoutes } from "./parts/admin.tsx";
import { Panel } from "./parts/bits.tsx";
import { type Again, Form, formRoute } from "./parts/forms.tsx";
import { page } from "./parts/page.tsx";
import { RowButton, Rows } from "./parts/rows.tsx";

async function rulesPage(
  call: Call,
  again?: Again,
  asked?: Verdict & { from: string; to: string },
): Promise<Response> {
  const [{ rules, aliases }, hooks] = await Promise.all([
    listRules(call.store, call.actor),
    serverHooks(call.store, call.actor),
  ]);
  const { tld } = call.store.readOrLastGood().snapshot.settings;
  const link = (owner: string) => {
    if (owner === "default") return "Default";
    if (!owner.endsWith(`.${tld}`)) return <a href="/admin/links">{owner}</a>;
    const short = owner.slice(0, -tld.length - 1);
    return <a href={short.includes(".") ? `/devices/${owner}` : `/admin/members/${short}`}>{short}</a>;
  };
  const aliasRow = (
    { name, rules }: typeof aliases[number],
  ) => [
    `@${name}`,
    rules.join(" "),
    <RowButton key={name} action="/admin/rules/alias" values={{ name }} what={name} />,
  ];
  return page(
    call,
    { title: "Rules", tab: "/admin", status: again?.status },
    <>
      <AdminHead at="/admin/rules" title="Rules" />
      <div class="card flush">
        <Panel title="Can it reach…?" about="Answered from the rules, without sending a packet.">
          {asked && (
            <div class={`note ${asked.allowed ? "good" : "warn"}`}>
              <Icon name={asked.allowed ? "check" : "alert"} />
              <p>{asked.allowed ? "Yes" : "No"}. {asked.reason}</p>
            </div>
          )}
          <Form
            action="/admin/rules/test"
            submit="Ask"
            again={again}
            fields={[
              {
                name: "from",
                label: "From this device",
                placeholder: "tv.bob",
                value: asked?.from,
                required: true,
              },
              { name: "to", label: "To", placeholder: "pc.alice:22", value: asked?.to, required: true },
            ]}
          />
        </Panel>
        <Panel
          title="In force"
          about="Change a device's or a member's rules on their page, and the default in wagonet.toml."
        >
          <Rows
            heads={["Whose", "Rule", "Packets"]}
            rows={rules.slice(0, 1000).map((
              { owner, rule, hits },
            ) => [link(owner), rule, hits.toLocaleString("en")])}
            empty="No rules, so nothing is reachable."
          />
          {rules.length > 1000 && (
            <p class="hint">
              These are the first 1,000. <code>wagonet rules list</code> has all.
            </p>
          )}
        </Panel>
        <Panel title="Aliases" about="A name for a list of targets, used as @name.">
          <Rows heads={["Alias", "Targets", ""]} rows={aliases.map(aliasRow)} empty="No aliases yet." />
          <Form
            action="/admin/rules/alias"
            submit="Save alias"
            again={again}
            fields={[{ name: "name", label: "Alias", placeholder: "printers", required: true }, {
              name: "rules",
              label: "Its targets",
              placeholder: "192.168.1.9:631/tcp",
              required: true,
            }]}
          />
        </Panel>
        <Panel title="The server's hooks" about={`wg-quick runs them as root. ${HOOK_HINT}`}>
          {hooks.writable
            ? (
              <Form
                action="/admin/rules/hooks"
                submit="Save hooks"
                again={again}
                fields={hookFields(hooks)}
              />
            )
            : (
              <>
                {HOOK_NAMES.map((name) =>
                  hooks[name] && <pre key={name} class="wrap">{hookKey(name)} = {hooks[name]}</pre>
                )}
                <p class="hint">
                  They can be changed only on the server, unless <code>hooks_from_web</code> is set there.
                </p>
              </>
            )}
        </Panel>
      </div>
    </>,
  );
}

const { view, form } = adminPageRoutes("/admin/rules", rulesPage);

export const adminRuleRoutes = [
  view("The page of rules and hooks"),
  formRoute({
    access: "admin",
    again: rulesPage,
    path: "/admin/rules/test",
    summary: "The form that asks whether a device can reach a target",
    fields: ["from", "to"],
    blame: { name: "from", rules: "to" },
    act: (call) =>
      rulesPage(call, undefined, {
        ...call.body,
        ...canReach(call.store, call.actor, call.body.from, call.body.to),
      }),
  }),
  form(
    "alias",
    "sets or removes an alias",
    ["name", "rules"],
    ({ store, actor, body }) => setAlias(store, actor, body.name, body.rules),
  ),
  form(
    "hooks",
    "sets the server's hooks",
    HOOK_NAMES,
    ({ store, actor, body }) => setServerHooks(store, actor, body),
  ),
];

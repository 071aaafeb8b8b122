// wg-quick's hooks: the server's on the page of rules, and a device's on its own page.
import * as v from "valibot";
import type { FieldSpec } from "../../islands/field.tsx";
import { showDevice } from "../../lib/core/actions/devices.ts";
import { fieldChange } from "../../lib/core/actions/fields.ts";
import { shownIn } from "../../lib/core/model/fields.ts";
import { DEVICE_HOOKS } from "../../lib/features/hooks/device_hooks.ts";
import { serverHooks, setServerHooks } from "../../lib/features/hooks/jobs.ts";
import { HOOK_NAMES, hookKey, type Hooks } from "../../lib/features/hooks/scripts.ts";
import { rulesForm } from "../core/pages/admin_rules.tsx";
import { connectionPage } from "../core/pages/device/connection.tsx";
import { readRoute } from "../frame/api_routes.ts";
import { Panel } from "../frame/parts/bits.tsx";
import { Form } from "../frame/parts/forms.tsx";
import { json } from "../frame/reply.ts";
import { type Call, route, type WebFeature } from "../frame/route.ts";
import { Remarks, text } from "../frame/schemas.ts";

const Script = v.optional(text("A bash script, with {{variables}}. Empty removes it."));

const HookFields = v.strictObject({
  preUp: Script,
  postUp: Script,
  preDown: Script,
  postDown: Script,
});

function hookFields(hooks: Hooks | null): FieldSpec[] {
  return HOOK_NAMES.map((name) => ({ name, label: hookKey(name), kind: "lines", value: hooks?.[name] }));
}

const VARIABLES = "{{port}}, {{device}}, {{interface}}, {{ipv4Cidr}}, {{ipv6Cidr}}";

async function serverSection({ store, actor }: Call) {
  const hooks = await serverHooks(store, actor);
  return (
    <Panel title="The server's hooks" about={`wg-quick runs them as root. Variables: ${VARIABLES}.`}>
      {hooks.writable
        ? <Form action="/admin/rules/hooks" submit="Save hooks" fields={hookFields(hooks)} />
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
  );
}

function deviceSection(call: Call) {
  const { t } = call;
  const device = showDevice(call.store, call.actor, call.param("domain"));
  const [at, hooks] = [`/devices/${device.domain}`, shownIn(device, DEVICE_HOOKS)];
  return (
    <Panel
      title={t("Hooks")}
      about={t(
        "Commands for its next config, which wg-quick runs as root on it. Phones take none. You can use these variables: {names}",
        { names: VARIABLES },
      )}
    >
      <details class="more" open={hooks !== null || call.again?.action === `${at}/hooks`}>
        <summary>{t("Edit the hooks")}</summary>
        <Form action={`${at}/hooks`} submit={t("Save hooks")} fields={hookFields(hooks)} />
      </details>
    </Panel>
  );
}

const ServerHooks = {
  preUp: v.string(),
  postUp: v.string(),
  preDown: v.string(),
  postDown: v.string(),
  writable: v.boolean(),
};

const routes = [
  readRoute("/api/admin/hooks", {
    summary: "The server's wg-quick hooks",
    fields: ServerHooks,
    read: ({ store, actor }) => serverHooks(store, actor),
  }),
  route({
    method: "POST",
    path: "/api/admin/hooks",
    summary: "Set the server's hooks, if hooks_from_web allows it",
    access: "admin",
    body: HookFields,
    answer: { json: v.object({ ...ServerHooks, ...Remarks }) },
    async handle({ store, actor, body }) {
      const { notices, warnings } = await setServerHooks(store, actor, body);
      return json({ ...await serverHooks(store, actor), notices, warnings });
    },
  }),
];

export const hooksWeb: WebFeature = {
  api: { tag: "hooks", description: "The server's hooks.", routes, schemas: { Hooks: HookFields } },
  fields: {
    device: [{ name: DEVICE_HOOKS.name, shown: v.nullable(HookFields), input: v.optional(HookFields) }],
  },
  pages: [
    rulesForm("hooks", HOOK_NAMES, ({ store, actor, body }) => setServerHooks(store, actor, body)),
    connectionPage.form(
      "hooks",
      HOOK_NAMES,
      (call) => connectionPage.save(call, fieldChange(DEVICE_HOOKS, call.body)),
    ),
  ],
  sections: { rules: serverSection, deviceConnection: deviceSection },
};

// What a device is, who reaches it, and what it reaches.
import { deviceLive } from "../../../../lib/core/actions/browse.ts";
import { showDevice, whoAmI } from "../../../../lib/core/actions/devices.ts";
import { reachOf } from "../../../../lib/core/actions/reach.ts";
import { spokenName } from "../../../../lib/core/model/display_names.ts";
import { listed } from "../../../../lib/core/model/phrases.ts";
import { fieldInputs, formFields } from "../../../frame/feature_fields.ts";
import { sectionsAt } from "../../../frame/page_routes.ts";
import { Panel } from "../../../frame/parts/bits.tsx";
import { field, Form, FormPanel } from "../../../frame/parts/forms.tsx";
import {
  AUDIENCE_FIELDS,
  audienceField,
  chosenAudience,
  chosenKind,
  KIND_FIELDS,
  kindField,
  ruleFields,
} from "../../../frame/parts/pickers.ts";
import type { Call } from "../../../frame/route.ts";
import { devicePageAt, type Shown } from "./frame.tsx";

async function adminPanel(call: Call, { device, at }: Shown) {
  const { t } = call;
  const routes = field("routes", t("Networks behind it"), {
    value: device.routes.join(", "),
    placeholder: "192.168.1.0/24",
  });
  return (
    <Panel
      title={t("Rules")}
      about={t(
        "Only admins see this. A device that has its own rules is no longer personal: it cannot add devices or use the services.",
      )}
    >
      <details class="more" open={call.again?.action === `${at}/rules`}>
        <summary>{t("Rules, internet, exit and networks")}</summary>
        <Form
          action={`${at}/rules`}
          submit={t("Save rules")}
          fields={[...ruleFields(call, device), ...await fieldInputs(call, "device", device), routes]}
        />
      </details>
    </Panel>
  );
}

function mayChooseReach({ me, rulesAreOwners }: Pick<Shown, "me" | "rulesAreOwners">): boolean {
  return me.admin || rulesAreOwners;
}

const { view, form, save } = devicePageAt("/access", async (call, shown) => {
  const { t, store, actor } = call;
  const { device, me, isThis, at } = shown;
  const { allowed, denied } = reachOf(store, actor, device.domain);
  const words: Record<string, string> = { community: t("the whole community"), internet: t("the internet") };
  const names = (rules: string[]) =>
    listed(
      t,
      rules.map((rule) =>
        Object.hasOwn(words, rule)
          ? words[rule]!
          : rule.includes("/")
          ? rule
          : spokenName(store.current.community, rule)
      ),
    );
  const reach = [
    allowed.length > 0
      ? t("It may reach {names}.", { names: names(allowed) })
      : t("It may reach nothing but these pages."),
    denied.length > 0 && t("It may not reach {names}.", { names: names(denied) }),
    !mayChooseReach(shown) && t("An admin decided that."),
  ];
  return (
    <div class="card flush">
      <Panel title={t("Kind of device")} about={reach.filter(Boolean).join(" ")}>
        {isThis
          ? (
            <p>
              {t(
                "You are using this device, so it stays personal. To change that, use another of your devices.",
              )}
            </p>
          )
          : (
            <Form
              action={`${at}/kind`}
              submit={t("Save the kind")}
              fields={[kindField(call, device.user, device, mayChooseReach(shown))]}
            />
          )}
      </Panel>
      <FormPanel
        title={t("Visitors")}
        about={t("This matters for a device that offers something, such as shared folders or a printer.")}
        action={`${at}/audience`}
        submit={t("Save visitors")}
        fields={[audienceField(call, t("Who may reach it?"), device.user, device.audience)]}
      />
      {await sectionsAt("deviceAccess", call)}
      {me.admin && await adminPanel(call, shown)}
    </div>
  );
});

export { form as deviceAccessForm, save as saveDeviceAccess };

export const deviceAccessRoutes = [
  view,
  form("kind", KIND_FIELDS, async (call) => {
    const { store, actor } = call;
    const { device, rulesAreOwners } = await deviceLive(store, actor, call.param("domain"));
    return save(
      call,
      chosenKind(call, device, mayChooseReach({ me: whoAmI(store, actor.address), rulesAreOwners })),
    );
  }),
  form("audience", AUDIENCE_FIELDS, (call) => save(call, { audience: chosenAudience(call.body) })),
  form("rules", ["rules", "internet?", "routes"], (call) => {
    // Naming a field's value makes it the admin's choice, and this form names each every time.
    const device = new Map(Object.entries(showDevice(call.store, call.actor, call.param("domain"))));
    const own = formFields(call.features, "device").map(({ name }) => name);
    const wanted = Object.entries(call.body).filter(([name, value]) =>
      !own.includes(name) || value !== device.get(name)
    );
    return save(call, Object.fromEntries(wanted));
  }, { access: "admin", fieldsOf: "device" }),
  // No page has this form, but scripts that were written against the first release may post it.
  form("access", ["expires", "limited?"], (call) => save(call, call.body)),
];

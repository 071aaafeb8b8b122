// Brings a device's config up to date: with lines to paste, or with a new config.
import { createHash } from "node:crypto";
import type { ComponentChildren } from "preact";
import { Copy } from "../../../../islands/copy.tsx";
import { Say, useT } from "../../../../islands/words.tsx";
import { rekeyDevices } from "../../../../lib/core/actions/devices.ts";
import { type ConfigState, showConfigState } from "../../../../lib/core/actions/outdated_configs.ts";
import { systemOf } from "../../../../lib/core/model/apps.ts";
import { type Phrase, phrase } from "../../../../lib/core/model/phrases.ts";
import { conflict } from "../../../../lib/core/model/refusal.ts";
import type { ConfigChange } from "../../../../lib/core/wireguard/config_contents.ts";
import { Panel } from "../../../frame/parts/bits.tsx";
import { Island } from "../../../frame/parts/document.tsx";
import { Form, handoverReply, hidden } from "../../../frame/parts/forms.tsx";
import { Note } from "../../../frame/parts/notes.tsx";
import { devicePageAt, homeOf } from "./frame.tsx";
import { NewConfigForm } from "./new_config.tsx";

const REASONS: Readonly<Record<ConfigChange, Phrase>> = {
  "internet": phrase(
    "This device may now use the internet through our server, and its config does not do that yet.",
  ),
  "no-internet": phrase(
    "This device may no longer use the internet through our server. With its present config, it has no internet while the tunnel is on.",
  ),
  "networks": phrase(
    "There are new networks that this device may reach, and its config does not lead there.",
  ),
  "servers": phrase("The community's servers have changed, and this config does not have them all right."),
};

function Lines(
  { text, copied = text, children }: { text: string; copied?: string; children: ComponentChildren },
) {
  const t = useT();
  return (
    <li class="stack">
      <p>{children}</p>
      {text && <pre class="wrap">{text}</pre>}
      {text && (
        <div class="actions">
          <Island
            name="Copy"
            of={Copy}
            props={{ text: copied, what: text.split(/\s/)[0]!, label: t("Copy") }}
          />
        </div>
      )}
    </li>
  );
}

/** What the page showed, so that lines which came up since are not taken for pasted. */
function digestOf(state: ConfigState): string {
  return createHash("sha256").update(JSON.stringify(state)).digest("hex").slice(0, 16);
}

export const configPage = devicePageAt(
  "/config",
  ({ t, store, actor, request, features }, shown) => {
    const { device, me, isThis, at } = shown;
    const state = showConfigState(store, actor, device.domain);
    // The phone apps have a field for each value, where the others edit the file's text.
    const isPhone = ["iOS", "Android"].includes(systemOf(request.headers.get("user-agent")) ?? "");
    const forApp = (line: string) => isPhone ? line.split(" = ")[1] : line;
    const reasons: Record<string, Phrase> = Object.assign(
      {},
      REASONS,
      ...features.map(({ configReasons }) => configReasons),
    );
    const { outdated, changes, endpoint, mtu, allowed_ips, dns, hooks, peers } = state;
    return (
      <>
        {changes.map((change) => <Note key={change} kind="warn">{t(reasons[change]!)}</Note>)}
        <div class="card flush">
          {!isThis && (
            <Panel
              title={t("New config")}
              about={t("The present config stops working at once, so have the device with you.")}
            >
              <NewConfigForm shown={shown} submit={t("Make a new config")} />
            </Panel>
          )}
          {outdated && state.editable && (
            <Panel
              title={t("Edit the present config")}
              about={t("In the WireGuard app, choose the tunnel, and then Edit. Save it when you are done.")}
            >
              <ul class="stack">
                {endpoint && (
                  <Lines text={endpoint} copied={forApp(endpoint)}>
                    {t("Replace the endpoint of the first peer.")}
                  </Lines>
                )}
                {mtu && <Lines text={mtu} copied={forApp(mtu)}>{t("Set the MTU.")}</Lines>}
                {allowed_ips && (
                  <Lines text={allowed_ips} copied={forApp(allowed_ips)}>
                    <Say text="Replace the allowed IPs of the first peer. In a phone's app, paste only what follows the `=`." />
                  </Lines>
                )}
                {dns && <Lines text={dns} copied={forApp(dns)}>{t("Replace the DNS servers.")}</Lines>}
                {hooks && <Lines text={hooks}>{t("Add these lines to the section [Interface].")}</Lines>}
                {peers !== null && (
                  <Lines text={peers}>
                    {peers
                      ? t(
                        "Keep the first peer, and replace any others with these. Give each the same preshared key as the first.",
                      )
                      : t("Keep the first peer, and delete the others.")}
                  </Lines>
                )}
              </ul>
              {!me.device.limited && (
                <Form
                  action={`${at}/config`}
                  submit={t("I have made these changes")}
                  fields={hidden("seen", digestOf(state))}
                />
              )}
            </Panel>
          )}
          {isThis && !outdated && <p class="empty">{t("This config is up to date.")}</p>}
        </div>
      </>
    );
  },
  { forLimited: true },
);

const { view, form, save } = configPage;

export const configRoutes = [
  view,
  form("config", ["seen"], (call) => {
    if (call.body.seen !== digestOf(showConfigState(call.store, call.actor, call.param("domain")))) {
      throw conflict(phrase("Something has changed again meanwhile. Compare the lines once more."));
    }
    return save(call, { config_updated: true });
  }),
  form("key", ["replaces", "enable?", "pubkeys"], async (call) => {
    const { store, actor, param, body } = call;
    const done = await rekeyDevices(
      store,
      actor,
      [param("domain")],
      body.pubkeys,
      body.replaces || undefined,
      body.enable,
    );
    const { user, domain } = done.result[0]!.device;
    return handoverReply(call, done, homeOf(call, user).tab, `/devices/${domain}`);
  }),
];

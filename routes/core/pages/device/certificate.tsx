// A device's certificate, and how to use it in a web server.
import { Icon } from "../../../../islands/icon.tsx";
import { Say } from "../../../../islands/words.tsx";
import { certificateExpiry } from "../../../../lib/core/jobs.ts";
import { Day, Panel, Snippet } from "../../../frame/parts/bits.tsx";
import { field, Form } from "../../../frame/parts/forms.tsx";
import { devicePageAt } from "./frame.tsx";
import {
  caddyIdentitySnippet,
  caddySnippet,
  certbotSnippet,
  fetchSnippet,
  nginxIdentitySnippet,
  nginxSnippet,
} from "./snippets.ts";

export const certificatePage = devicePageAt(
  "/certificate",
  async ({ t, store, actor }, { device, owner }) => {
    const { network } = store.current.settings;
    const expires = await certificateExpiry(store, actor, device.domain);
    const api = `/api/devices/${device.domain}`;
    return (
      <div class="card flush">
        <Panel
          title={t("Certificate")}
          about={t(
            "You need this only to run a web server with HTTPS on this device. It covers the device's name, all names under it, and its addresses.",
          )}
        >
          <p>
            {expires
              ? (
                <Say
                  text="Valid until {day}. A download in the last third of its life renews it."
                  values={{ day: <Day time={expires} /> }}
                />
              )
              : t("It is issued at the first download.")}
          </p>
          <div class="actions">
            {["server.crt", "server.key", "server.p12"].map((file) => (
              <a key={file} class="button" href={`${api}/${file}`} download={file}>
                <Icon name="download" />
                {file}
              </a>
            ))}
          </div>
          <div>
            <Snippet title={t("Fetch it with curl")} text={fetchSnippet(device, network)} />
            <Snippet
              title={t("Use it in {program}", { program: "nginx" })}
              text={nginxSnippet(device, owner, network)}
            />
            <Snippet
              title={t("Use it in {program}", { program: "Caddy" })}
              text={caddySnippet(device, owner, network)}
            />
            <Snippet title={t("Keep the key here, with certbot")} text={certbotSnippet(device, network)} />
            <Snippet
              title={t("Know your visitors, in {program}", { program: "nginx" })}
              text={nginxIdentitySnippet(device, network)}
            />
            <Snippet
              title={t("Know your visitors, in {program}", { program: "Caddy" })}
              text={caddyIdentitySnippet(device, network)}
            />
            <details class="snippet">
              <summary>{t("A .p12 with a password, or RSA")}</summary>
              <Form
                action={`${api}/server.p12`}
                submit={t("Download")}
                fields={[
                  field("password", t("Password"), {
                    kind: "password",
                    hint: t("Apple's systems and Java need one."),
                  }),
                  field("key", t("Kind of key"), {
                    kind: "select",
                    choices: [{ value: "ec", label: "P-256" }, {
                      value: "rsa",
                      label: t("RSA, for old software"),
                    }],
                  }),
                ]}
              />
            </details>
          </div>
        </Panel>
      </div>
    );
  },
  { forLimited: true },
);

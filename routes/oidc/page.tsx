// Sign-in clients on the hosting page, and the page on which one is edited.
import type { FieldSpec } from "../../islands/field.tsx";
import { whoAmI } from "../../lib/core/actions/devices.ts";
import type { Done } from "../../lib/core/store/store.ts";
import {
  addClient,
  changeClient,
  type ClientView,
  listClients,
  removeClient,
  showClient,
} from "../../lib/features/oidc/actions.ts";
import { audienceWarnings } from "../../lib/features/oidc/audiences.ts";
import { clientWithId } from "../../lib/features/oidc/client.ts";
import { issuerOf } from "../../lib/features/oidc/endpoints.ts";
import { hostingForm } from "../core/pages/hosting.tsx";
import { pageAt } from "../frame/page_routes.ts";
import { Copyable, Facts, Panel } from "../frame/parts/bits.tsx";
import { checkbox, field, Form, FormPanel, hidden } from "../frame/parts/forms.tsx";
import { Rows } from "../frame/parts/lists.tsx";
import { Note, remarksOf } from "../frame/parts/notes.tsx";
import { page } from "../frame/parts/page.tsx";
import { AUDIENCE_FIELDS, audienceField, audienceText, chosenAudience } from "../frame/parts/pickers.ts";
import type { Call } from "../frame/route.ts";
import type { Said } from "../frame/said.ts";
import { type Outcome, redirect } from "../frame/sending.ts";

function clientFields(call: Call, user: string, client?: ClientView): FieldSpec[] {
  const { t, store } = call;
  return [
    field("redirect", t("Redirect URL"), {
      required: true,
      value: client?.redirect_uris.join(" "),
      placeholder: `https://blog.${user}.${store.current.settings.tld}/callback`,
      hint: t("The app's manual names it. Put a space between several."),
    }),
    audienceField(
      call,
      t("Who may sign in?"),
      client ? client.name.split(".")[1] : user,
      client ? client.audience : [],
    ),
  ];
}

export function clientsSection(call: Call) {
  const { t, store, actor } = call;
  const { user, admin } = whoAmI(store, actor.address);
  const row = ({ name, audience }: ClientView) => [
    name,
    audienceText(call, audience),
    <a key="edit" class="button" href={`/hosting/client/${name}`} aria-label={`${t("Edit")}: ${name}`}>
      {t("Edit")}
    </a>,
  ];
  const name = field("name", t("Client's name"), { placeholder: `blog.${user}`, required: true });
  return (
    <Panel
      title={t("Sign-in for apps")}
      about={t(
        "An app that offers OpenID Connect can sign its visitors in without a password. Add a client for it here.",
      )}
    >
      <Rows
        heads={[t("Client"), t("Visitors"), ""]}
        items={listClients(store, actor, admin).filter(({ site }) => !site)}
        row={row}
        empty={t("No clients yet.")}
      />
      <details class="more" open={call.again?.action === "/hosting/clients"}>
        <summary>{t("New client")}</summary>
        <Form
          action="/hosting/clients"
          submit={t("Add client")}
          fields={[
            name,
            ...clientFields(call, user),
            checkbox("no_secret", t("It is an app on a phone or a desktop, and has no secret"), false, {
              more: true,
            }),
          ]}
        />
      </details>
    </Panel>
  );
}

/** With a client that has just been given its secret, this is the one time that the secret is shown. */
function clientPage(call: Call, client: ClientView, notes?: readonly Said[]): Response {
  const { t, store, actor } = call;
  const { name, client_id, client_secret, issuer, discovery_url } = client;
  const at = `/hosting/client/${name}`;
  const { community } = store.current;
  const warnings = notes ? [] : audienceWarnings(community, clientWithId(community, client_id)!);
  const facts = {
    "Issuer": <Copyable text={issuer} />,
    "Discovery URL": <Copyable text={discovery_url} />,
    "Client ID": <Copyable text={client_id} />,
    "Client secret": client_secret && <Copyable text={client_secret} />,
  };
  return page(
    call,
    { title: name, tab: "/hosting", notes, ...client_secret && { secret: true, status: 201 } },
    <>
      <a class="back" href="/hosting">{t("Hosting")}</a>
      <h1>{name}</h1>
      {client_secret && <Note kind="lock">{t("Copy the secret now. It is shown only this once.")}</Note>}
      <div class="card flush">
        <Panel
          title={t("Enter these in the app")}
          about={issuer === issuerOf(store.current) && t("The app must also trust our certificate.")}
        >
          <Facts rows={facts} wide />
        </Panel>
        <Panel title={t("Edit")} about={warnings.map(({ onPage }) => t(onPage[0]!)).join(" ")}>
          <Form
            action={at}
            submit={t("Save")}
            tone="primary"
            fields={clientFields(call, whoAmI(store, actor.address).user, client)}
          />
        </Panel>
        {client.has_secret && (
          <FormPanel
            title={t("New secret")}
            about={t("The old secret stops working at once.")}
            action={`${at}/secret`}
            submit={t("Make a new secret")}
          />
        )}
        <FormPanel
          title={t("Remove")}
          about={t("Nobody can sign in to the app through this client any more.")}
          action="/hosting/clients/delete"
          submit={t("Remove client")}
          tone="danger"
          fields={hidden("name", name)}
        />
      </div>
    </>,
  );
}

const editing = pageAt(
  "/hosting/client/:name",
  (call) => clientPage(call, showClient(call.store, call.actor, call.param("name"))),
);

async function withSecret(call: Call, change: Promise<Done<ClientView>>): Promise<Response | Outcome> {
  const done = await change;
  if (!done.result.client_secret) return redirect(`/hosting/client/${done.result.name}`, done);
  return clientPage(call, done.result, remarksOf(call, done));
}

export const clientForms = [
  hostingForm("clients", ["name", "redirect", ...AUDIENCE_FIELDS, "no_secret?"], (call) => {
    const { store, actor, body } = call;
    return withSecret(call, addClient(store, actor, { ...body, audience: chosenAudience(body) }));
  }),
  hostingForm("clients/delete", ["name"], ({ store, actor, body }) => removeClient(store, actor, body.name)),
  editing.view,
  editing.form("", ["redirect", ...AUDIENCE_FIELDS], async ({ store, actor, param, body }) => {
    const wanted = { redirect: body.redirect, audience: chosenAudience(body) };
    return redirect("/hosting", await changeClient(store, actor, param("name"), wanted));
  }),
  editing.form(
    "secret",
    [],
    (call) =>
      withSecret(call, changeClient(call.store, call.actor, call.param("name"), { new_secret: true })),
  ),
];

// The admin's pages of apps: the list with the catalogue, and one for each installed app.
import { spokenName } from "../../lib/core/model/display_names.ts";
import { formatBytes } from "../../lib/core/model/format.ts";
import type { Done } from "../../lib/core/store/store.ts";
import { NOT_RUN } from "../../lib/features/apps/catalogue.ts";
import {
  appLog,
  installApp,
  listApps,
  removeApp,
  showApp,
  showCatalogue,
  switchApp,
  updateApp,
} from "../../lib/features/apps/jobs.ts";
import type { AppView } from "../../lib/features/apps/views.ts";
import { adminPageAt, pageAt } from "../frame/page_routes.ts";
import { adminPage } from "../frame/parts/admin.tsx";
import { Facts, Panel } from "../frame/parts/bits.tsx";
import { confirmFields, field, Form, FormPanel, requireConfirmed } from "../frame/parts/forms.tsx";
import { Rows } from "../frame/parts/lists.tsx";
import { Note, takeNotes } from "../frame/parts/notes.tsx";
import type { Call } from "../frame/route.ts";
import { type Outcome, redirect } from "../frame/sending.ts";

export const AT = "/admin/apps";

const STATES: Readonly<Record<AppView["state"], string>> = {
  healthy: "Running",
  unhealthy: "Not healthy",
  fetching: "Downloading",
  starting: "Starting",
  updating: "Updating",
  stopped: "Stopped",
  failed: "Failed",
};

function State({ app: { state } }: { app: AppView }) {
  const tone = state === "healthy" ? "accent" : state === "failed" || state === "unhealthy" ? "warn" : "";
  return <span class={`badge ${tone}`}>{STATES[state]}</span>;
}

/** A page that waits for something reloads itself. One with a note, which is shown only once, leaves time to read that. */
function whileBusy(response: Response, { state }: AppView, hasNews: boolean, at: string): Response {
  if (["fetching", "starting", "updating"].includes(state)) {
    response.headers.set("refresh", `${hasNews ? 30 : 3}; url=${at}`);
  }
  return response;
}

const size = (bytes: number | null) => bytes === null ? "not known" : formatBytes(bytes);

async function appsPage({ store, actor }: Call) {
  const [apps, catalogue] = await Promise.all([listApps(store, actor), showCatalogue(store, actor)]);
  const audience = field("audience", "Who may use it?", {
    kind: "select",
    choices: [{ value: "community", label: "Everyone in the community" }, {
      value: "me",
      label: "Only the admins, for now",
    }],
  });
  return (
    <>
      <p class="lead">
        An app runs on this server, under a name of its own. It appears on the home page of everyone who may
        use it, and they are signed in already.
      </p>
      {apps.length > 0 && (
        <div class="card stack">
          <h2>Installed</h2>
          <Rows
            heads={["App", "State", "Data", ""]}
            items={apps}
            empty=""
            row={(app) => [
              <a key="site" href={app.url}>{app.name}</a>,
              <State key="state" app={app} />,
              size(app.data_bytes),
              <a key="manage" class="button" href={`${AT}/${app.name}`} aria-label={`Manage ${app.name}`}>
                Manage
              </a>,
            ]}
          />
        </div>
      )}
      <Note>{NOT_RUN}</Note>
      {catalogue.problems.map((problem) => <Note key={problem} kind="warn">{problem}</Note>)}
      <div class="card flush">
        {catalogue.apps.map(({ name, summary, image, docs, memory_limit_bytes, internet }) => (
          <Panel
            key={name}
            title={name}
            about={
              <>
                {summary} Version {image.split(":").at(-1)!.slice(0, 20)}. It may use{" "}
                {formatBytes(memory_limit_bytes)} of memory, and {internet ? "may" : "cannot"}{" "}
                reach the internet. {docs && <a href={docs} rel="noreferrer">Its docs</a>}
              </>
            }
          >
            <Form
              action={`${AT}/catalog/${name}/install`}
              submit={`Install ${name}`}
              fields={[field("name", "Its name here", { value: name, required: true }), audience]}
            />
          </Panel>
        ))}
      </div>
    </>
  );
}

async function appPage(call: Call): Promise<Response> {
  const { store, actor, param } = call;
  const app = await showApp(store, actor, param("name"));
  const [{ name, state }, at] = [app, `${AT}/${app.name}`];
  const domain = `${name}.${store.current.settings.tld}`;
  const facts = {
    "Site": <a href={app.url}>{app.url}</a>,
    "Open to": (
      <a href={`/hosting/site/${domain}`}>
        {app.audience
          ? ["The admins", ...app.audience.map((name) => spokenName(store.current.community, name))].join(
            ", ",
          )
          : "Everyone in the community"}
      </a>
    ),
    "Image": `${app.image ?? "Not known"} (${size(app.image_bytes)})`,
    "Data": `${app.data_folder} (${size(app.data_bytes)})`,
    "Memory limit": size(app.memory_limit_bytes),
    "Internet": app.internet ? "It may reach the internet." : "It cannot reach the internet.",
  };
  const isOff = state === "stopped" || state === "failed";
  const content = (
    <>
      {app.problem && <Note kind="warn">{app.problem}</Note>}
      {app.last_update && <Note>{app.last_update}</Note>}
      <div class="card flush">
        <Panel title="State" about={app.note}>
          <p>
            <State app={app} />
          </p>
          <Facts rows={facts} wide />
          <div class="actions">
            {isOff && (
              <Form
                action={`${at}/start`}
                submit={state === "failed" ? "Try again" : "Start"}
                tone="primary"
              />
            )}
            {state !== "stopped" && <Form action={`${at}/stop`} submit="Stop" />}
          </div>
        </Panel>
        <FormPanel
          title="Update"
          about="If the new version is not healthy, the old one comes back. What it did to the data is not undone, so make a backup first."
          action={`${at}/update`}
          submit="Update"
        />
        <FormPanel
          title="Remove"
          about="The app and its site go. Its data stays on the server, and an app that is installed under this name gets it."
          action={`${at}/remove`}
          submit="Remove app"
          tone="danger"
          fields={confirmFields(`Type ${name} to confirm`)}
        />
      </div>
      <div class="card stack">
        <h2>Log</h2>
        <pre
          tabindex={0}
          role="group"
          aria-label="Log"
        >{(await appLog(store, actor, name, 50)).join("\n") || "It has written nothing."}</pre>
      </div>
    </>
  );
  const notes = takeNotes(call);
  const hasNews = call.again !== undefined || notes.some(({ kind }) => kind !== "good");
  return whileBusy(adminPage(call, { at: AT, title: name, notes }, content), app, hasNews, at);
}

const list = adminPageAt({ at: AT, title: "Apps" }, appsPage);
const one = pageAt(`${AT}/:name`, appPage);

async function toApp(change: Promise<Done<string>>): Promise<Outcome> {
  const done = await change;
  return redirect(`${AT}/${done.result}`, done);
}

export const appPages = [
  list.view,
  list.form(
    "catalog/:app/install",
    ["name", "audience"],
    (call) => toApp(installApp(call.store, call.actor, { ...call.body, app: call.param("app") })),
  ),
  one.view,
  ...["start", "stop"].map((verb) =>
    one.form(
      verb,
      [],
      (call) => toApp(switchApp(call.store, call.actor, call.param("name"), verb === "start")),
    )
  ),
  one.form("update", [], (call) => toApp(updateApp(call.store, call.actor, call.param("name")))),
  one.form("remove", ["confirm"], async ({ store, actor, param, body }) => {
    requireConfirmed(body.confirm, param("name"));
    return redirect(AT, await removeApp(store, actor, param("name")));
  }),
];

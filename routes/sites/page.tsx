// Sites on the home page and on the hosting page, and the page on which one is edited.
import type { FieldSpec } from "../../islands/field.tsx";
import { listVisibleDevices, whoAmI } from "../../lib/core/actions/devices.ts";
import { readAs } from "../../lib/core/actions/plan.ts";
import { personName } from "../../lib/core/model/display_names.ts";
import { memberOfName } from "../../lib/core/model/lookup.ts";
import { type Phrase, phrase } from "../../lib/core/model/phrases.ts";
import { remark } from "../../lib/core/model/remarks.ts";
import { parseWhole } from "../../lib/core/model/values.ts";
import { shownName } from "../../lib/core/server/trusted_names.ts";
import type { Done } from "../../lib/core/store/store.ts";
import { gatewayOf, servedHost } from "../../lib/features/gateway/mod.ts";
import {
  addSite,
  changeSite,
  findSite,
  listSites,
  removeSite,
  type SiteView,
  siteView,
} from "../../lib/features/sites/actions.ts";
import { hostAndPort, SCHEMES, targetText } from "../../lib/features/sites/site.ts";
import { listOpenSites, type OpenSite } from "../../lib/features/sites/visiting.ts";
import { hostingForm } from "../core/pages/hosting.tsx";
import { pageAt } from "../frame/page_routes.ts";
import { Panel, Tile } from "../frame/parts/bits.tsx";
import { checkbox, field, Form, FormPanel, hidden, plainChoices } from "../frame/parts/forms.tsx";
import { Rows } from "../frame/parts/lists.tsx";
import { Note } from "../frame/parts/notes.tsx";
import { page } from "../frame/parts/page.tsx";
import { AUDIENCE_FIELDS, audienceField, audienceText, chosenAudience } from "../frame/parts/pickers.ts";
import type { Call } from "../frame/route.ts";
import { redirect } from "../frame/sending.ts";

const SHOWN = 12;

export function openSitesSection({ t, store, actor }: Call) {
  const sites = listOpenSites(store, actor);
  if (sites.length === 0) return undefined;
  const tiles = (some: readonly OpenSite[]) => (
    <ul class="tiles">
      {some.map(({ domain, url, user }) => (
        <Tile
          key={domain}
          href={url}
          title={domain.split(".")[0]!}
          about={user
            ? t("From {user}", { user: personName(store.current.community, user) })
            : t("For the whole community")}
        />
      ))}
    </ul>
  );
  return (
    <section class="stack">
      <h2>{t("Sites")}</h2>
      {tiles(sites.slice(0, SHOWN))}
      {sites.length > SHOWN && (
        <details class="more">
          <summary>{t("{count} more", { count: sites.length - SHOWN })}</summary>
          {tiles(sites.slice(SHOWN))}
        </details>
      )}
    </section>
  );
}

const TARGET_FIELDS = ["device", "port", "scheme", "to"] as const;

/** `user` is whose devices are offered. */
function siteFields(call: Call, user: string, site?: SiteView): FieldSpec[] {
  const { t, store, actor } = call;
  const { network } = store.current.settings;
  const devices = listVisibleDevices(store, actor, user).filter(({ kind }) => kind !== "guest").map((
    { domain },
  ) => domain);
  const mayUseServer = whoAmI(store, actor.address).admin &&
    !(site && memberOfName(store.current.community, site.domain));
  const targets = new Set([
    ...devices,
    ...mayUseServer ? [network.server.domain] : [],
    ...site ? [site.address ?? site.to] : [],
  ]);
  return [
    field("device", t("Which device runs the app?"), {
      kind: "select",
      choices: plainChoices([...targets]),
      value: site?.address ?? site?.to,
    }),
    field("port", t("The app's port"), {
      value: site && String(site.port),
      placeholder: "8080",
      hint: t("The number after the colon in the app's own address."),
    }),
    field("scheme", t("What the app speaks"), {
      kind: "select",
      value: site?.scheme ?? "http",
      choices: SCHEMES.map((value) => ({ value, label: `${value}://` })),
    }),
    audienceField(
      call,
      t("Who may visit?"),
      site && memberOfName(store.current.community, site.to) || user,
      site ? site.audience : [],
    ),
    checkbox("site_only", t("Only through the site"), site?.site_only ?? true, {
      hint: t(
        "Nobody can go around the site to the app's own port, not even your other devices. That port stays closed when the site is removed.",
      ),
    }),
    field("to", t("Or another device and port"), {
      more: true,
      placeholder: `pc.${user}:8080`,
      hint: t(
        "The app gets its visitor's name in the header Remote-User. It should believe that only from {address}.",
        { address: gatewayOf(network).ipv4 },
      ),
    }),
  ];
}

function chosenTarget({ device, port, scheme, to }: Record<typeof TARGET_FIELDS[number], string>): string {
  const target = to.trim() || !device ? to.trim() : hostAndPort(device, parseWhole(port, "port", 1, 65535));
  return !scheme || scheme === "http" || target.includes("://") ? target : `${scheme}://${target}`;
}

export function sitesSection(call: Call) {
  const { t, store, actor } = call;
  const { user, admin } = whoAmI(store, actor.address);
  const row = ({ domain, audience, ...target }: SiteView) => [
    <a key="link" href={`https://${shownName(store.current, domain)}`}>{shownName(store.current, domain)}</a>,
    targetText(target),
    audienceText(call, audience),
    <a key="edit" class="button" href={`/hosting/site/${domain}`} aria-label={`${t("Edit")}: ${domain}`}>
      {t("Edit")}
    </a>,
  ];
  const name = field("name", t("Site's name"), {
    placeholder: admin ? `blog.${user}` : "blog",
    required: true,
  });
  return (
    <Panel
      title={t("Sites")}
      about={t(
        "A site gives an app a name and a padlock, and puts it on the home page of everyone who may visit it.",
      )}
    >
      <Rows
        heads={[t("Site"), t("Leads to"), t("Visitors"), ""]}
        items={listSites(store, actor, admin)}
        row={row}
        empty={t("No sites yet.")}
      />
      <Form action="/hosting/sites" submit={t("Add site")} fields={[name, ...siteFields(call, user)]} />
    </Panel>
  );
}

function siteOf({ store, actor, param }: Call): SiteView {
  return siteView(findSite(readAs(store, actor), param("name")));
}

function diagnosisOf({ store }: Call, { domain }: SiteView): Promise<Phrase | undefined> | undefined {
  const { settings, community } = store.current;
  return store.isLive(settings) ? servedHost(community, domain)?.diagnose?.(settings) : undefined;
}

/** Says at once if the site will not work as it is. */
async function withDiagnosis(call: Call, change: Promise<Done<SiteView>>): Promise<Done<SiteView>> {
  const done = await change;
  const diagnosis = await diagnosisOf(call, done.result);
  const next = { href: `/hosting/site/${done.result.domain}`, label: phrase("Edit") };
  return diagnosis ? { ...done, notices: [...done.notices, remark(diagnosis, next)] } : done;
}

const editing = pageAt("/hosting/site/:name", async (call) => {
  const { t, store, actor } = call;
  const site = siteOf(call);
  const user = memberOfName(store.current.community, site.domain) ?? whoAmI(store, actor.address).user;
  const diagnosis = await diagnosisOf(call, site);
  return page(
    call,
    { title: site.domain, tab: "/hosting" },
    <>
      <a class="back" href="/hosting">{t("Hosting")}</a>
      <h1>{site.domain}</h1>
      {diagnosis && <Note kind="warn">{t(diagnosis)}</Note>}
      <div class="card flush">
        <Panel title={t("Edit")}>
          <Form
            action={`/hosting/site/${site.domain}`}
            submit={t("Save site")}
            tone="primary"
            fields={siteFields(call, user, site)}
          />
        </Panel>
        <FormPanel
          title={t("Remove")}
          about={t("The name stops working. The app itself runs on.")}
          action="/hosting/sites/delete"
          submit={t("Remove site")}
          tone="danger"
          fields={hidden("name", site.domain)}
        />
      </div>
    </>,
  );
});

export const siteForms = [
  hostingForm(
    "sites",
    ["name", ...TARGET_FIELDS, ...AUDIENCE_FIELDS, "site_only?"],
    (call) => {
      const { store, actor, body } = call;
      return withDiagnosis(
        call,
        addSite(store, actor, { ...body, to: chosenTarget(body), audience: chosenAudience(body) }),
      );
    },
  ),
  hostingForm("sites/delete", ["name"], ({ store, actor, body }) => removeSite(store, actor, body.name)),
  editing.view,
  editing.form("", [...TARGET_FIELDS, ...AUDIENCE_FIELDS, "site_only?"], async (call) => {
    const { store, actor, body } = call;
    const [site, target] = [siteOf(call), chosenTarget(body)];
    // Naming the same target again would take away what only the operator can give: the way to an app on 127.0.0.1.
    const to = target === targetText(site) ? undefined : target;
    return redirect(
      "/hosting",
      await withDiagnosis(
        call,
        changeSite(store, actor, site.domain, {
          to,
          audience: chosenAudience(body),
          site_only: body.site_only,
        }),
      ),
    );
  }),
];

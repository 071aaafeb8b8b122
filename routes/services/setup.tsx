// How a member sets a service up: their settings, the steps for each system, and what they store.
import { Platforms } from "../../islands/platforms.tsx";
import { Say, useT } from "../../islands/words.tsx";
import { withLanguage } from "../../lib/core/languages/languages.ts";
import { systemOf } from "../../lib/core/model/apps.ts";
import { formatBytes } from "../../lib/core/model/format.ts";
import { type Phrase, phrase } from "../../lib/core/model/phrases.ts";
import { notFound } from "../../lib/core/model/refusal.ts";
import { ownService, ownServices } from "../../lib/features/services/actions.ts";
import { appleProfile } from "../../lib/features/services/apple_profile.ts";
import { visitOf } from "../../lib/features/services/pages.ts";
import type { StorageView } from "../../lib/features/services/storage_views.ts";
import { Copyable, Facts } from "../frame/parts/bits.tsx";
import { page } from "../frame/parts/page.tsx";
import { download, reply } from "../frame/reply.ts";
import { type Call, route } from "../frame/route.ts";

export function Steps({ call: { store, actor, request, away }, name }: { call: Call; name: string }) {
  const t = useT();
  const { service: { steps = {} }, user } = ownService(store, actor, name);
  const { member, community: { network: { tld } }, host } = user;
  const values = {
    host,
    tld,
    user: member.name,
    address: `${member.name}@${tld}`,
    url: `https://${host}/`,
    certificate: <a href={`${away?.dashboard ?? ""}/ca.crt`}>ca.crt</a>,
    profile: <a href={`${away?.dashboard ?? ""}${PROFILE_PATH}`}>{t("Get the profile")}</a>,
  };
  const isNeeded = ({ text }: Phrase) => !text.includes("{certificate}") || host === `${name}.${tld}`;
  const item = ({ text }: Phrase) => (
    <li key={text}>
      <Say text={text} values={values} />
    </li>
  );
  return (
    <Platforms
      steps={Object.fromEntries(
        Object.entries(steps).map(([system, list]) => [system, list.filter(isNeeded).map(item)]),
      )}
      open={systemOf(request.headers.get("user-agent"))}
      group={name}
    />
  );
}

export const PROFILE_PATH = "/services/apple.mobileconfig";

export function StorageMeter({ title, storage }: { title: string; storage: StorageView }) {
  const t = useT();
  const { used_bytes, quota_bytes } = storage;
  const used = formatBytes(used_bytes);
  const parts = ([
    [t("Files"), storage.files_bytes],
    [t("Bin"), storage.bin_bytes],
    [t("Mail"), storage.mail_bytes],
    [t("Calendars and contacts"), storage.calendar_bytes],
  ] as const).filter(([, bytes]) => bytes > 0);
  return (
    <div>
      <h2>{title}</h2>
      <p>
        {quota_bytes === null
          ? t("{used} in use", { used })
          : t("{used} of {limit} in use", { used, limit: formatBytes(quota_bytes) })}
      </p>
      {quota_bytes !== null && (
        <meter max={quota_bytes} high={quota_bytes * 0.9} optimum={0} value={used_bytes} aria-label={title} />
      )}
      <p class="hint">{parts.map(([name, bytes]) => `${name} ${formatBytes(bytes)}`).join(" · ")}</p>
    </div>
  );
}

export function ServiceCard(
  { call, service: { name, title, summary, settings } }: { call: Call; service: OwnService },
) {
  const more = ownService(call.store, call.actor, name).service.page;
  // Apps have one field for the server, and another for its port.
  const rows = Object.entries(settings).flatMap(([term, text]) => {
    const [, host, port] = /^([\w.-]+):(\d+)$/.exec(text) ?? [];
    return host ? [[term, host], [call.t("{name}: port", { name: term }), port!]] : [[term, text]];
  }).map(([term, text]) => [term, <Copyable key={term} text={text!} />]);
  return (
    <section id={name} class="card stack services">
      <div>
        <h2>{title}</h2>
        <p class="hint">{summary}</p>
      </div>
      <Facts rows={Object.fromEntries(rows)} />
      <Steps call={call} name={name} />
      {more && (
        <p>
          <a
            class="button"
            href={call.away ? withLanguage(call.request, call.away.dashboard + more.href) : more.href}
          >
            {call.t(more.label)}
          </a>
        </p>
      )}
    </section>
  );
}

type OwnService = ReturnType<typeof ownServices>[number];

/** What a service's own name answers, unless its feature has pages of its own: a document for apps, or else the steps. */
export function setupPage(call: Call): Response {
  const { t, store, actor, request } = call;
  const { service: { name, documents = {} }, target } = visitOf(store, request);
  const path = target.split("?")[0]!;
  if (Object.hasOwn(documents, path)) {
    const { type, text } = documents[path]!(ownService(store, actor, name).user);
    return reply(text, type);
  }
  if (path !== "/") throw notFound(phrase("There is no page at this address."));
  const service = ownServices(store, actor, t).find((service) => service.name === name)!;
  return page(
    call,
    { title: service.title, tab: "" },
    <>
      <h1>{t("Set up your apps")}</h1>
      <p class="lead">
        {t("Put these settings into your apps. Where an app asks for a password, type anything.")}
      </p>
      <ServiceCard call={call} service={service} />
    </>,
  );
}

export const profileRoute = route({
  method: "GET",
  path: PROFILE_PATH,
  answer: { types: ["application/x-apple-aspen-config"] },
  handle: ({ store, actor }) =>
    download(
      appleProfile(store, actor),
      "application/x-apple-aspen-config",
      `${store.current.settings.tld}.mobileconfig`,
    ),
});

// The admin's log, with its three views, and a member's page of what concerns them.
import type { ComponentChildren } from "preact";
import * as v from "valibot";
import { Fields, type FieldSpec } from "../../islands/field.tsx";
import { logSentence } from "../../lib/core/model/log_entries.ts";
import { listed, spelledDay, type Translator } from "../../lib/core/model/phrases.ts";
import { Refusal } from "../../lib/core/model/refusal.ts";
import { describeSpan } from "../../lib/core/model/time.ts";
import type { ShownEvent } from "../../lib/features/history/activity_search.ts";
import type { Filter } from "../../lib/features/history/filters.ts";
import {
  devicesFrom,
  devicesFromOthers,
  formerMembers,
  loggedServices,
  ownActivity,
  searchActivity,
  searchDaemonLogs,
  searchProblems,
} from "../../lib/features/history/jobs.ts";
import { pageAt, sectionsAt } from "../frame/page_routes.ts";
import { adminPage } from "../frame/parts/admin.tsx";
import { Moment } from "../frame/parts/bits.tsx";
import { field, plainChoices } from "../frame/parts/forms.tsx";
import { Rows } from "../frame/parts/lists.tsx";
import { Note, Sentence } from "../frame/parts/notes.tsx";
import { page } from "../frame/parts/page.tsx";
import { memberChoices } from "../frame/parts/pickers.ts";
import { statusOf } from "../frame/problem.ts";
import type { Call, Route } from "../frame/route.ts";
import { text } from "../frame/schemas.ts";

const AT = "/admin/log";
const VIEWS = [[AT, "Changes"], [`${AT}/daemons`, "Daemons"], [`${AT}/health`, "Health"]];

export const FilterQuery = v.object({
  q: v.optional(text("Words that must all occur.")),
  since: v.optional(text("A date or a time in the community's time zone, or a span like 2h.")),
  until: v.optional(text("The same.")),
  limit: v.optional(text("At most so many. Default: 100.")),
});

export const ActivityQuery = v.object({
  ...FilterQuery.entries,
  actor: v.optional(text('A device, a member, "operator" or "file".')),
  member: v.optional(text("Only what this member did, or what concerns them.")),
});

export const DaemonQuery = v.object({
  ...FilterQuery.entries,
  service: v.optional(text("A daemon or a service. Default: all.")),
});

interface Line {
  readonly time: string | null;
  readonly who: string;
  readonly what: ComponentChildren;
}

function Lines({ lines, empty }: { lines: readonly Line[]; empty: string }) {
  if (lines.length === 0) return <p class="card hint">{empty}</p>;
  return (
    <ul class="card flush events">
      {lines.map(({ time, who, what }, at) => (
        <li key={at}>
          <p>{what}</p>
          <p class="hint">{time && <Moment time={time} />}{time ? ` · ${who}` : who}</p>
        </li>
      ))}
    </ul>
  );
}

/** A link to a longer list, if the one shown is full. */
function More({ call: { request, t }, count }: { call: Call; count: number }) {
  const query = new URL(request.url).searchParams;
  const limit = Number(query.get("limit") || 100);
  query.set("limit", String(limit * 5));
  return count >= limit && limit < 2500
    ? (
      <p>
        <a class="button" href={`?${query}`}>{t("Show more")}</a>
      </p>
    )
    : null;
}

function spanFields({ t: { timeZone = "UTC" } }: Call): FieldSpec[] {
  return [
    field("since", `From (${timeZone})`, { placeholder: "2h, or a date" }),
    field("until", `Until (${timeZone})`),
  ];
}

/** A mistyped filter is shown beside its field. */
function logView(
  tail: string,
  schema: Route["query"],
  fields: (call: Call) => FieldSpec[] | Promise<FieldSpec[]>,
  search: (call: Call<unknown, Record<string, string>>) => Line[] | Promise<Line[]>,
  below?: (call: Call) => Promise<ComponentChildren>,
): ReturnType<typeof pageAt> {
  async function render(call: Call): Promise<Response> {
    const values = call.query as Record<string, string>;
    let [lines, refusal]: [Line[], Refusal?] = [[]];
    try {
      lines = await search({ ...call, query: values });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusal = error;
    }
    const specs = [field("q", "Words"), ...await fields(call), ...spanFields(call)].map((spec) => ({
      ...spec,
      value: values[spec.name] ?? "",
    }));
    return adminPage(
      call,
      { at: AT, title: "Log", status: refusal && statusOf(refusal) },
      <>
        <nav aria-label="Log">
          {VIEWS.map(([href, name]) => (
            <a key={href} href={href} aria-current={href === AT + tail ? "page" : undefined}>{name}</a>
          ))}
        </nav>
        <form class="card filters" role="search">
          {specs.map((spec) => <Fields key={spec.name} form="filter" fields={[spec]} />)}
          <button type="submit" class="button">Search</button>
        </form>
        {refusal
          ? <Note kind="warn" role="status">{refusal.message}</Note>
          : <Lines lines={lines} empty="Nothing was found." />}
        <More call={call} count={lines.length} />
        {await below?.(call)}
      </>,
    );
  }
  return pageAt(AT + tail, render, schema);
}

const choice = (name: string, label: string, all: string, values: readonly string[]) =>
  field(name, label, { kind: "select", choices: [{ value: "", label: all }, ...plainChoices(values)] });

function whoOf(t: Translator, { actor, source, doer }: ShownEvent): string {
  if (source === "web") return doer && doer !== actor.split(".")[1] ? `${doer} (${actor})` : actor;
  if (source === "invitation") return t("An invitation");
  return source === "expiry"
    ? t("The server itself")
    : source === "edit"
    ? t("An edit of the server's files")
    : t("The server's command line");
}

/** The admin reads the log's own line, which has all the details, and whom it concerns. */
function logLine(t: Translator, event: ShownEvent): Line {
  const { time, text, about } = event;
  const what = text.replace(/^./, (first) => first.toUpperCase());
  return {
    time,
    who: whoOf(t, event),
    what: about && !text.includes(about)
      ? (
        <>
          {what} · <bdi>{about}</bdi>
        </>
      )
      : what,
  };
}

/** An admin's own log entries on the admin's pages are in English, and so is what an earlier version has recorded. */
function ownLine(t: Translator, event: ShownEvent): Line {
  const { time, text, said } = event;
  const what = said ? said.map((one) => t(one)).join(" ") : <span lang="en">{logSentence(text)}</span>;
  return { time, who: whoOf(t, event), what };
}

async function memberField(call: Call): Promise<FieldSpec> {
  const former = (await formerMembers(call.store, call.actor)).map(({ name, display_name, mark, left }) => ({
    value: mark,
    label: `${display_name ?? name}, removed on ${spelledDay(call.t, left, "short")}`,
  }));
  return field("member", "Member", {
    kind: "select",
    choices: [{ value: "", label: "Anyone" }, ...memberChoices(call), ...former],
  });
}

const health = logView(
  "/health",
  FilterQuery,
  () => [],
  async ({ store, actor, query }) =>
    (await searchProblems(store, actor, query)).map(({ problem, began, ended }) => ({
      time: began,
      who: ended
        ? `It lasted ${describeSpan(Date.parse(ended) - Date.parse(began))}.`
        : "It has not ended yet.",
      what: <Sentence of={problem} />,
    })),
  (call) => sectionsAt("healthHistory", call),
);

/** For the features' forms on the page of health. */
export const healthForm = health.form;

export const logPages = [
  logView(
    "",
    ActivityQuery,
    async (
      call,
    ) => [field("actor", "Done by", { placeholder: "pc.alice, operator" }), await memberField(call)],
    async ({ store, actor, query, t }) =>
      (await searchActivity(store, actor, query)).events.map((event) => logLine(t, event)),
  ).view,
  logView(
    "/daemons",
    DaemonQuery,
    async ({ store }) => [choice("service", "Service", "All", await loggedServices(store))],
    async ({ store, actor, query }) =>
      (await searchDaemonLogs(store, actor, query)).map(({ time, service, text }) => ({
        time,
        who: service,
        what: <code>{text}</code>,
      })),
  ).view,
  health.view,
  pageAt("/activity", async (call) => {
    const { t, store, actor } = call;
    const { events } = await ownActivity(store, actor, call.query as Filter);
    return page(
      call,
      { title: t("Recent changes"), tab: "/" },
      <>
        <a class="back" href="/">{t("Home")}</a>
        <h1>{t("Recent changes")}</h1>
        <p class="lead">
          {t(
            "This lists what your devices changed, and what others changed about them. If you do not recognise something, ask an admin.",
          )}
        </p>
        <Lines lines={events.map((event) => ownLine(t, event))} empty={t("None yet.")} />
        <More call={call} count={events.length} />
      </>,
    );
  }, FilterQuery).view,
];

export async function newsOfDevices({ t, store, actor }: Call) {
  const devices = await devicesFromOthers(store, actor);
  return (
    <>
      {devices.length > 0 && (
        <Note kind="warn">
          {t(
            "In the last week, an admin made a config in your name for: {names}. If you did not expect that, ask them.",
            {
              names: listed(t, devices.slice(0, 10).map(({ name }) => name)),
            },
          )}
        </Note>
      )}
      <a class="button" href="/activity">{t("Recent changes")}</a>
    </>
  );
}

export async function devicesOfLost({ t, store, actor, param }: Call) {
  const found = await devicesFrom(store, actor, param("domain"));
  return found.length > 0 && (
    <section class="card stack">
      <h2>{t("Devices that it has added")}</h2>
      <p class="hint">
        {t(
          "These got their configs through this device, and stay connected when it is cut off. Cut off any that you do not recognise.",
        )}
      </p>
      <Rows
        heads={[t("Device"), t("Added")]}
        items={found}
        row={({ device: { domain, name, user }, time }) => [
          <a key="link" href={`/devices/${domain}/lost`}>{name}.{user}</a>,
          <Moment key="time" time={time} />,
        ]}
        empty=""
      />
    </section>
  );
}

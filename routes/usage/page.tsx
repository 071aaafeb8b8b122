// The page of usage: everyone's for an admin, and a member's own.
import { personName } from "../../lib/core/model/display_names.ts";
import { formatBytes } from "../../lib/core/model/format.ts";
import { spelledAge, type Translator } from "../../lib/core/model/phrases.ts";
import { dayOf } from "../../lib/core/model/time.ts";
import { usageReport } from "../../lib/features/usage/jobs.ts";
import {
  type Amounts,
  byAmount,
  type DeviceUsage,
  type MemberUsage,
  type UsageQuery,
} from "../../lib/features/usage/report.ts";
import { usageSettings } from "../../lib/features/usage/settings.ts";
import { Chart } from "../frame/parts/chart.tsx";
import { Rows } from "../frame/parts/lists.tsx";
import { page } from "../frame/parts/page.tsx";
import type { Call } from "../frame/route.ts";

const MOST_ROWS = 50;

function periodName({ locale }: Translator, period: string, isShort = false): string {
  const [, month, day] = period.split("-");
  return new Date(`${period}-01-01`.slice(0, 10)).toLocaleDateString(locale, {
    timeZone: "UTC",
    year: isShort ? undefined : "numeric",
    month: month ? isShort ? "short" : "long" : undefined,
    day: day ? "numeric" : undefined,
  });
}

/** The year, month or day that lies so many after this one. */
function shifted(period: string, steps: number): string {
  const parts = period.split("-").map(Number);
  const [year, month = 1, day = 1] = parts.with(-1, parts.at(-1)! + steps);
  return new Date(Date.UTC(year!, month - 1, day)).toISOString().slice(0, period.length);
}

export async function usageContent(call: Call, own: boolean) {
  const { t, store, actor } = call;
  const query = call.query as UsageQuery;
  const { enabled, period, parts, devices, members } = await usageReport(store, actor, query, own);
  if (!enabled) return <p class="lead">{t("This server does not record usage.")}</p>;
  const { community } = store.current;
  const address = (change: UsageQuery) =>
    `?${new URLSearchParams(Object.entries({ ...query, period, ...change }).filter(([, value]) => value))}`;
  const bytes = (
    { sent_bytes, received_bytes }: Amounts,
  ) => [
    `↓ ${formatBytes(received_bytes)}`,
    `↑ ${formatBytes(sent_bytes)}`,
    <strong key="sum">Σ {formatBytes(sent_bytes + received_bytes)}</strong>,
  ];
  const heads = (first: string) => [first, t("Received"), t("Sent"), t("Total"), t("Last seen")];
  const row = (name: string, only: UsageQuery, usage: DeviceUsage | MemberUsage) => [
    usage.removed
      ? (
        <>
          {name} <span class="badge">{t("Removed")}</span>
        </>
      )
      : <a key="link" href={address(only)}>{name}</a>,
    ...bytes(usage),
    usage.last_seen ? spelledAge(t, store.now() - Date.parse(usage.last_seen)) : "",
  ];
  const sum = (...ways: (keyof Amounts)[]) =>
    formatBytes(parts.flatMap((part) => ways.map((way) => part[way])).reduce((a, b) => a + b, 0));
  const [title, chosen] = [
    periodName(t, period),
    query.device ?? (query.member && personName(community, query.member)),
  ];
  const busy = parts.filter(({ sent_bytes, received_bytes }) => sent_bytes + received_bytes > 0);
  return (
    <>
      <div class="toolbar">
        <h2>{title}{chosen && ` · ${chosen}`}</h2>
        <a class="button" href={address({ period: shifted(period, -1) })}>{t("Previous")}</a>
        {shifted(period, 1) <= dayOf(store.now(), t.timeZone) && (
          <a class="button" href={address({ period: shifted(period, 1) })}>{t("Next")}</a>
        )}
        {period.length > 4 && (
          <a class="button" href={address({ period: period.slice(0, -3) })}>
            {periodName(t, period.slice(0, -3))}
          </a>
        )}
        {chosen && <a class="button" href={address({ member: "", device: "" })}>{t("All devices")}</a>}
      </div>
      <section class="card stack">
        <p>
          {t("Received")} <strong>{sum("received_bytes")}</strong> · {t("Sent")}{" "}
          <strong>{sum("sent_bytes")}</strong> · {t("Total")}{" "}
          <strong>{sum("received_bytes", "sent_bytes")}</strong>
        </p>
        {parts.length > 1 && (
          <>
            <Chart
              title={title}
              isStacked
              series={[t("Received"), t("Sent")]}
              format={formatBytes}
              bars={parts.map((part) => ({
                label: periodName(t, part.period, true),
                values: [part.received_bytes, part.sent_bytes],
              }))}
            />
            <details class="more">
              <summary>{t("Show the figures")}</summary>
              <Rows
                heads={heads(title).slice(0, 4)}
                empty={t("None yet.")}
                items={busy}
                row={(
                  part,
                ) => [
                  <a key="link" href={address({ period: part.period })}>{periodName(t, part.period)}</a>,
                  ...bytes(part),
                ]}
              />
            </details>
          </>
        )}
      </section>
      {!own && !chosen && (
        <section class="card stack">
          <h2>Members</h2>
          <Rows
            heads={heads("Member")}
            empty="None yet."
            items={members.toSorted(byAmount)}
            row={(one) =>
              row(one.removed ? one.name : personName(community, one.name), { member: one.name }, one)}
          />
        </section>
      )}
      <section class="card stack">
        <h2>
          {own
            ? t("Your devices")
            : devices.length > MOST_ROWS && !chosen
            ? `The ${MOST_ROWS} busiest devices`
            : "Devices"}
        </h2>
        <Rows
          heads={heads(t("Name"))}
          empty={t("None yet.")}
          items={devices.toSorted(byAmount).slice(0, own || chosen ? undefined : MOST_ROWS)}
          row={(one) =>
            row(
              own
                ? one.domain.split(".")[0]!
                : `${one.domain.split(".")[0]} (${one.removed ? one.user : personName(community, one.user)})`,
              { device: one.domain },
              one,
            )}
        />
      </section>
      <p class="hint">
        {t(
          "This counts only what passes through the tunnel, and not where it goes. Days are those of {zone}.",
          { zone: t.timeZone ?? "UTC" },
        )}{" "}
        <a href={`/api${own ? "" : "/admin"}/usage.csv${address({})}`}>{t("Download for a spreadsheet")}</a>
        {!own && (
          <>
            · <a href={`/api/admin/usage.csv${address({ by: "member" })}`}>Download each member's total</a>
          </>
        )}
      </p>
    </>
  );
}

export async function ownUsagePage(call: Call): Promise<Response> {
  const { t } = call;
  return page(
    call,
    { title: t("Usage"), tab: "/" },
    <>
      <a class="back" href="/">{t("Home")}</a>
      <h1>{t("Usage")}</h1>
      {await usageContent(call, true)}
    </>,
  );
}

export function usageLink({ t, store }: Call) {
  return usageSettings(store.current.settings).enabled && <a class="button" href="/usage">{t("Usage")}</a>;
}

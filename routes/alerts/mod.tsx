// The alerts, on the admin's overview and in the API.
import * as v from "valibot";
import type { Health } from "../../lib/core/actions/overview.ts";
import { shownIn } from "../../lib/core/model/fields.ts";
import { describeSpan } from "../../lib/core/model/time.ts";
import type { AlertStatus } from "../../lib/features/alerts/actions.ts";
import { alertStatus, testAlerts } from "../../lib/features/alerts/jobs.ts";
import { Sent } from "../../lib/features/alerts/sending.ts";
import { WATCH } from "../../lib/features/alerts/watched.ts";
import { overviewForm } from "../core/pages/admin.tsx";
import { changeAnswer, changeRoute, readRoute } from "../frame/api_routes.ts";
import { HealthList } from "../frame/parts/admin.tsx";
import { checkbox, Form } from "../frame/parts/forms.tsx";
import type { Call, WebFeature } from "../frame/route.ts";
import { flag, Texts } from "../frame/schemas.ts";

function alertHealth({ channels, heartbeat, waiting, last, problems }: AlertStatus): Health {
  const ways = channels.map((channel) => channel === "ntfy" ? "to ntfy" : "by mail").join(" and ");
  const said = [
    ways
      ? `They are sent ${ways}.`
      : "You are not told of trouble. To be, set ntfy or smtp under [alerts] in wagonet.toml.",
    heartbeat && "A heartbeat is set.",
    last && `The last one was sent ${describeSpan(Math.max(0, Date.now() - Date.parse(last.time)))} ago.`,
    waiting > 0 && `${waiting} ${waiting === 1 ? "is" : "are"} waiting.`,
    ...problems,
  ];
  return {
    name: "Alerts",
    state: problems.length > 0 ? "bad" : ways ? "ok" : "off",
    detail: said.filter(Boolean).join(" "),
  };
}

async function alertSection({ store, actor }: Call) {
  const status = await alertStatus(store, actor);
  return (
    <div class="stack">
      <HealthList rows={[alertHealth(status)]} />
      {status.last && (
        <details>
          <summary>{status.last.title}</summary>
          {status.last.text.split("\n\n").map((paragraph) => <p key={paragraph} class="hint">{paragraph}</p>)}
        </details>
      )}
      {status.channels.length > 0 && <Form action="/admin/test-alert" submit="Send a test alert" />}
    </div>
  );
}

const routes = [
  readRoute("/api/admin/alerts", {
    summary: "How alerts are sent, the last one, and what fails",
    fields: {
      channels: Texts,
      heartbeat: v.boolean(),
      waiting: v.number(),
      last: v.nullable(Sent),
      problems: Texts,
    },
    read: ({ store, actor }) => alertStatus(store, actor),
  }),
  changeRoute("POST", "/api/admin/alerts/test", {
    summary: "Send a test alert, and call the heartbeat",
    status: 200,
    answer: changeAnswer("reached", Texts),
    act: ({ store, actor }) => testAlerts(store, actor),
  }),
];

export const alertsWeb: WebFeature = {
  api: { tag: "alerts", description: "Word of trouble, by ntfy or by mail.", routes },
  pages: [overviewForm("test-alert", [], ({ store, actor }) => testAlerts(store, actor))],
  sections: { overview: alertSection },
  fields: {
    device: [{
      name: WATCH.name,
      shown: v.boolean(),
      input: v.optional(flag("An alert is sent when it has been away for a while. For admins.")),
      inForm: {
        isBox: true,
        input: ({ t }, device) =>
          checkbox(WATCH.name, t("Send an alert when it is away"), shownIn(device, WATCH), {}),
      },
    }],
  },
};

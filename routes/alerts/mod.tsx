// The alerts, on the admin's overview and in the API.
import * as v from "valibot";
import { showDevice, whoAmI } from "../../lib/core/actions/devices.ts";
import { fieldChange } from "../../lib/core/actions/fields.ts";
import type { Health } from "../../lib/core/actions/overview.ts";
import { shownIn } from "../../lib/core/model/fields.ts";
import { describeSpan } from "../../lib/core/model/time.ts";
import type { AlertStatus } from "../../lib/features/alerts/actions.ts";
import { alertStatus, testAlerts } from "../../lib/features/alerts/jobs.ts";
import { Sent } from "../../lib/features/alerts/sending.ts";
import { WATCH } from "../../lib/features/alerts/watched.ts";
import { overviewForm } from "../core/pages/admin.tsx";
import { overviewPage } from "../core/pages/device/overview.tsx";
import { changeAnswer, changeRoute, readRoute } from "../frame/api_routes.ts";
import { HealthList } from "../frame/parts/admin.tsx";
import { Panel } from "../frame/parts/bits.tsx";
import { Form } from "../frame/parts/forms.tsx";
import { rowButton } from "../frame/parts/lists.tsx";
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
    <div class="stack after">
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

async function watchSection({ t, store, actor, param }: Call) {
  if (!whoAmI(store, actor.address).admin) return undefined;
  const [device, status] = [showDevice(store, actor, param("domain")), await alertStatus(store, actor)];
  const isWatched = shownIn(device, WATCH);
  if (!isWatched && status.channels.length === 0) return undefined;
  const about = isWatched
    ? t("You are told when it has not been connected for {minutes} min.", {
      minutes: Math.round(status.quiet_after_seconds / 60),
    })
    : t("This is for a device that should always be connected, such as a NAS or a camera.");
  return (
    <Panel title={t("Alerts")} about={about}>
      {rowButton(
        `/devices/${device.domain}/watch`,
        { watch: String(!isWatched) },
        device.name,
        isWatched ? t("Stop these alerts") : t("Send an alert when it is away"),
      )}
    </Panel>
  );
}

const routes = [
  readRoute("/api/admin/alerts", {
    summary: "How alerts are sent, the last one, and what fails",
    fields: {
      channels: Texts,
      heartbeat: v.boolean(),
      quiet_after_seconds: v.number(),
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
  pages: [
    overviewForm("test-alert", [], ({ store, actor }) => testAlerts(store, actor)),
    overviewPage.form(
      "watch",
      ["watch?"],
      (call) => overviewPage.save(call, fieldChange(WATCH, call.body.watch)),
      { access: "admin" },
    ),
  ],
  sections: { overview: alertSection, deviceStatus: watchSection },
  fields: {
    device: [{
      name: WATCH.name,
      shown: v.boolean(),
      input: v.optional(flag("An alert is sent when it has been away for a while. For admins.")),
    }],
  },
};

// What members see of the filter: a switch for each of their devices.
import type { ComponentChildren } from "preact";
import { changeDevices } from "../../lib/core/actions/change_devices.ts";
import { listOwnDevices, showDevice, whoAmI } from "../../lib/core/actions/devices.ts";
import { fieldChange } from "../../lib/core/actions/fields.ts";
import { readAs } from "../../lib/core/actions/plan.ts";
import type { DeviceView } from "../../lib/core/actions/views.ts";
import { fieldValue, shownIn } from "../../lib/core/model/fields.ts";
import { requireUnlimited } from "../../lib/core/model/permissions.ts";
import { BLOCKLIST, EXCEPTION } from "../../lib/features/filter/entries.ts";
import { FILTER_LOCKED, UNFILTERED } from "../../lib/features/filter/fields.ts";
import { QUERY_LOG } from "../../lib/features/query_log/mod.ts";
import { deviceAccessForm, saveDeviceAccess } from "../core/pages/device/access.tsx";
import { overviewPage } from "../core/pages/device/overview.tsx";
import { pageAt } from "../frame/page_routes.ts";
import { Panel, Tile, ToDo } from "../frame/parts/bits.tsx";
import { rowButton, Rows } from "../frame/parts/lists.tsx";
import { page } from "../frame/parts/page.tsx";
import type { Call } from "../frame/route.ts";
import { allowName, queriesSection } from "./queries.tsx";

const AT = "/blocking";

function isBlocking({ store }: Call): boolean {
  const { community } = store.current;
  return BLOCKLIST.of(community).length + EXCEPTION.of(community).length > 0;
}

function isLocked({ store }: Call, { user }: DeviceView): boolean {
  return fieldValue(store.current.community.members.get(user)!, FILTER_LOCKED);
}

function stateAndSwitch(call: Call, action: string, device: DeviceView): ComponentChildren[] {
  const { t } = call;
  const isOff = shownIn(device, UNFILTERED) && !isLocked(call, device);
  return [
    isOff ? t("Nothing is blocked.") : t("Ads and trackers are blocked."),
    isLocked(call, device) ? t("An admin keeps this on.") : rowButton(
      action,
      { device: device.domain, unfiltered: String(!isOff) },
      device.name,
      isOff ? t("Start blocking") : t("Stop blocking"),
    ),
  ];
}

const { view, form } = pageAt(AT, async (call) => {
  const { t, store, actor } = call;
  requireUnlimited(readAs(store, actor).caller);
  return page(
    call,
    { title: t("Ad blocking"), tab: "/" },
    <>
      <a class="back" href="/">{t("Home")}</a>
      <h1>{t("Ad blocking")}</h1>
      <div class="card flush">
        <Panel
          title={t("Your devices")}
          about={t(
            "If a website or an app does not work properly, stop blocking on that device. It can take a few minutes to show.",
          )}
        >
          <Rows
            heads={[t("Device"), t("State"), ""]}
            items={isBlocking(call) ? listOwnDevices(store, actor) : []}
            row={(device) => [device.name, ...stateAndSwitch(call, AT, device)]}
            empty={t("Nothing is blocked. An admin can turn that on.")}
          />
        </Panel>
        {await queriesSection(call)}
      </div>
    </>,
  );
});

export const blockingRoutes = [
  view,
  form(
    "",
    ["device", "unfiltered?"],
    ({ store, actor, body }) =>
      changeDevices(store, actor, [body.device], fieldChange(UNFILTERED, body.unfiltered)),
  ),
  form("allow", ["name"], allowName, { access: "admin" }),
  overviewPage.form(
    "blocking",
    ["device", "unfiltered?"],
    (call) => overviewPage.save(call, fieldChange(UNFILTERED, call.body.unfiltered)),
  ),
  // No page has this form, but scripts that were written against the first release may post it.
  deviceAccessForm("visitors", ["audience", "unfiltered?"], (call) => saveDeviceAccess(call, call.body)),
];

export function blockingTile(call: Call) {
  const { t, store } = call;
  const isOn = isBlocking(call) || QUERY_LOG.of(store.current.community).length > 0;
  return isOn && (
    <Tile
      href={AT}
      title={t("Ad blocking")}
      about={t("Turn it off for a device, and see what your devices look up.")}
    />
  );
}

export function deviceBlocking(call: Call) {
  const { t, store, actor, param } = call;
  if (!isBlocking(call) || whoAmI(store, actor.address).device.limited) return undefined;
  const device = showDevice(store, actor, param("domain"));
  const [state, control] = stateAndSwitch(call, `/devices/${device.domain}/blocking`, device);
  return <Panel title={t("Ad blocking")} about={state}>{control}</Panel>;
}

/** It is offered while the founder is alone, and does not nag a community that has chosen to do without. */
export function blockAdsToDo(call: Call) {
  const { t, store, actor } = call;
  const isOffered = whoAmI(store, actor.address).admin && store.current.community.members.size === 1 &&
    !isBlocking(call);
  return isOffered && (
    <ToDo href="/admin/filter" action={t("Choose a list")}>
      {t("If you like, block ads and trackers for everyone.")}
    </ToDo>
  );
}
